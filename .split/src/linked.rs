//! Finds what each part needs, in the module as the linker wrote it.
//!
//! Only that module says which numbers in the code are addresses, in its relocations. The optimiser then rewrites the
//! functions, but it moves no data and no slot of the function table. So the answer is given in those two.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::ops::Range;

use anyhow::{Context, Result, ensure};
use wasmparser::{
    DataKind, ExternalKind, KnownCustom, Linking, Name, Parser, Payload, RelocationEntry,
    RelocationType, SymbolInfo, TypeRef,
};

use crate::module::{constant, slots_in};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Item {
    Function(u32),
    /// Holds the number of its symbol.
    Data(u32),
}

/// The slots of the function table, and the stretches of memory, that some code can reach.
#[derive(Default)]
pub struct Needs {
    pub slots: BTreeSet<u32>,
    pub data: Vec<Range<u32>>,
    /// The bytes of its code and data by the Rust module that they come from, before the optimiser has run.
    pub profile: BTreeMap<String, usize>,
}

/// The part that an item of this name leads into, if it is a door. `src/base/parts.rs` says what a door is.
fn part_behind(name: &str) -> Option<&str> {
    match name.split("::").collect::<Vec<_>>()[..] {
        ["binsight", "labs", lab, "LAB"] => Some(lab),
        ["binsight", "base", "parts", part, "door"] => Some(part),
        _ => None,
    }
}

#[derive(Default)]
pub struct Linked {
    names: HashMap<Item, String>,
    sizes: HashMap<Item, usize>,
    /// What each item calls, and the data and the functions whose address it holds.
    calls: HashMap<Item, Vec<Item>>,
    points_at: HashMap<Item, Vec<Item>>,
    slots: HashMap<u32, u32>,
    addresses: HashMap<u32, Range<u32>>,
    /// The exports, and all data that can change: a part that brought that along would reset it.
    roots: Vec<Item>,
}

/// Where the items of one section lie within it, in order.
type Layout = Vec<(Range<usize>, Item)>;

impl Linked {
    pub fn read(bytes: &[u8]) -> Result<Self> {
        let mut linked = Self::default();
        let mut next_function = 0;
        let (mut code, mut code_start) = (Layout::new(), 0);
        // Each has its place in the section, and its address.
        let mut segments: Vec<(usize, u32)> = Vec::new();
        let mut is_constant: Vec<bool> = Vec::new();
        let mut symbols: Vec<SymbolInfo> = Vec::new();
        let mut relocations: HashMap<&str, Vec<RelocationEntry>> = HashMap::new();
        for payload in Parser::new(0).parse_all(bytes) {
            match payload? {
                Payload::ImportSection(imports) => {
                    for import in imports.into_imports() {
                        next_function += u32::from(matches!(import?.ty, TypeRef::Func(_)));
                    }
                }
                Payload::ExportSection(exports) => {
                    for export in exports {
                        let export = export?;
                        if export.kind == ExternalKind::Func {
                            linked.roots.push(Item::Function(export.index));
                        }
                    }
                }
                Payload::ElementSection(elements) => {
                    let slots = slots_in(elements)?.into_iter();
                    linked.slots = slots.map(|(slot, function)| (function, slot)).collect();
                }
                Payload::CodeSectionStart {
                    unchecked_range, ..
                } => code_start = unchecked_range.start as usize,
                Payload::CodeSectionEntry(body) => {
                    let Range { start, end } = body.range();
                    let place = start as usize - code_start..end as usize - code_start;
                    code.push((place, Item::Function(next_function)));
                    next_function += 1;
                }
                Payload::DataSection(section) => {
                    let section_start = section.range().start as usize;
                    for segment in section {
                        let segment = segment?;
                        if let DataKind::Active { offset_expr, .. } = segment.kind {
                            let start = segment.range.end as usize - segment.data.len();
                            segments.push((start - section_start, constant(&offset_expr)?));
                        }
                    }
                }
                Payload::CustomSection(custom) => match custom.as_known() {
                    KnownCustom::Reloc(section) => {
                        let entries = section.entries().into_iter().collect::<Result<_, _>>()?;
                        relocations.insert(custom.name(), entries);
                    }
                    KnownCustom::Linking(subsections) => {
                        for subsection in subsections {
                            match subsection? {
                                Linking::SymbolTable(table) => {
                                    symbols = table.into_iter().collect::<Result<_, _>>()?;
                                }
                                Linking::SegmentInfo(table) => {
                                    for segment in table {
                                        is_constant.push(segment?.name.starts_with(".rodata"));
                                    }
                                }
                                _ => {}
                            }
                        }
                    }
                    KnownCustom::Name(subsections) => linked.read_names(subsections)?,
                    _ => {}
                },
                _ => {}
            }
        }
        ensure!(!symbols.is_empty(), "link it with --emit-relocs");
        let data = linked.place_data(&symbols, &segments, &is_constant);
        for (layout, section) in [(code, "reloc.CODE"), (data, "reloc.DATA")] {
            let entries = relocations.get(section).context(section)?;
            linked.connect(&layout, entries, &symbols);
        }
        Ok(linked)
    }

    fn read_names(&mut self, subsections: wasmparser::NameSectionReader) -> Result<()> {
        for subsection in subsections {
            let Name::Function(names) = subsection? else {
                continue;
            };
            for naming in names {
                let naming = naming?;
                let name = format!("{:#}", rustc_demangle::demangle(naming.name));
                self.names.insert(Item::Function(naming.index), name);
            }
        }
        Ok(())
    }

    fn place_data(
        &mut self,
        symbols: &[SymbolInfo],
        segments: &[(usize, u32)],
        is_constant: &[bool],
    ) -> Layout {
        let mut layout = Layout::new();
        for (number, symbol) in (0..).zip(symbols) {
            let SymbolInfo::Data {
                symbol: Some(place),
                name,
                ..
            } = symbol
            else {
                continue;
            };
            // Data that starts as zeros has no segment.
            let Some(&(segment_start, segment_address)) = segments.get(place.index as usize) else {
                continue;
            };
            let item = Item::Data(number);
            let (start, address) = (
                segment_start + place.offset as usize,
                segment_address + place.offset,
            );
            layout.push((start..start + place.size as usize, item));
            self.names
                .insert(item, format!("{:#}", rustc_demangle::demangle(name)));
            self.addresses.insert(number, address..address + place.size);
            if !is_constant[place.index as usize] {
                self.roots.push(item);
            }
        }
        layout
    }

    fn connect(&mut self, layout: &Layout, entries: &[RelocationEntry], symbols: &[SymbolInfo]) {
        let mut entries = entries.to_vec();
        entries.sort_by_key(|entry| entry.offset);
        for (place, item) in layout {
            self.sizes.insert(*item, place.len());
            let first = entries.partition_point(|entry| (entry.offset as usize) < place.start);
            let within = entries[first..]
                .iter()
                .take_while(|entry| (entry.offset as usize) < place.end);
            // This kind holds the number of a type, and not of a symbol.
            for entry in within.filter(|entry| entry.ty != RelocationType::TypeIndexLeb) {
                let (edges, target) = match symbols[entry.index as usize] {
                    SymbolInfo::Data { .. } => (&mut self.points_at, Item::Data(entry.index)),
                    SymbolInfo::Func { index, .. }
                        if entry.ty == RelocationType::FunctionIndexLeb =>
                    {
                        (&mut self.calls, Item::Function(index))
                    }
                    SymbolInfo::Func { index, .. } => (&mut self.points_at, Item::Function(index)),
                    _ => continue,
                };
                edges.entry(*item).or_default().push(target);
            }
        }
    }

    fn part_behind(&self, item: Item) -> Option<&str> {
        part_behind(self.names.get(&item)?)
    }

    /// All that the `roots` lead to without passing a door, apart from what is `known` already.
    fn reach(&self, mut roots: Vec<Item>, known: &BTreeSet<Item>) -> BTreeSet<Item> {
        let mut reached = BTreeSet::new();
        while let Some(item) = roots.pop() {
            if known.contains(&item) || !reached.insert(item) {
                continue;
            }
            roots.extend(self.calls.get(&item).into_iter().flatten());
            let pointed_at = self.points_at.get(&item).into_iter().flatten();
            roots.extend(pointed_at.filter(|&&target| self.part_behind(target).is_none()));
        }
        reached
    }

    /// What the core needs, and what each part needs beyond that. Parts may overlap, so each loads without the others.
    pub fn plan(&self) -> (Needs, BTreeMap<String, Needs>) {
        let core = self.reach(self.roots.clone(), &BTreeSet::new());
        let mut doors: BTreeMap<&str, Vec<Item>> = BTreeMap::new();
        for &item in self.names.keys() {
            if let Some(part) = self.part_behind(item) {
                doors.entry(part).or_default().push(item);
            }
        }
        let parts = doors
            .into_iter()
            .map(|(part, doors)| (part.to_owned(), self.needs(&self.reach(doors, &core))));
        (self.needs(&core), parts.collect())
    }

    fn needs(&self, items: &BTreeSet<Item>) -> Needs {
        let mut needs = Needs::default();
        for item in items {
            match item {
                Item::Function(function) => needs.slots.extend(self.slots.get(function)),
                Item::Data(symbol) => needs.data.extend(self.addresses.get(symbol).cloned()),
            }
            let origin = match (item, self.names.get(item)) {
                (Item::Function(_), Some(name)) => origin(name),
                _ => "data".to_owned(),
            };
            *needs.profile.entry(origin).or_default() += self.sizes.get(item).unwrap_or(&0);
        }
        needs
    }
}

/// The crate of a function, and for one of ours its module too.
fn origin(function: &str) -> String {
    let path = function.trim_start_matches(['<', '&']);
    let steps = if path.starts_with("binsight") { 2 } else { 1 };
    path.split("::").take(steps).collect::<Vec<_>>().join("::")
}
