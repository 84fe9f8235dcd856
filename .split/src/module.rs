//! The optimised module, as far as cutting it up needs to know it.

use std::collections::{BTreeMap, BTreeSet};

use anyhow::{Result, bail};
use wasmparser::{
    ConstExpr, DataKind, ElementItems, ElementKind, ElementSectionReader, Export, FunctionBody,
    Global, Import, MemoryType, Operator, Parser, Payload, Table, TypeRef, TypeSectionReader,
};

#[derive(Default)]
pub struct Module<'a> {
    pub types: Option<TypeSectionReader<'a>>,
    /// All are functions, and they come first among the functions.
    pub imports: Vec<Import<'a>>,
    /// Each function's type, the imported ones included.
    pub signatures: Vec<u32>,
    pub tables: Vec<Table<'a>>,
    pub memories: Vec<MemoryType>,
    pub globals: Vec<Global<'a>>,
    pub exports: Vec<Export<'a>>,
    /// The function in each slot of the first table.
    pub slots: BTreeMap<u32, u32>,
    pub bodies: Vec<FunctionBody<'a>>,
    /// The memory at the start.
    pub image: Vec<u8>,
    /// For each function, those that it calls.
    calls: Vec<Vec<u32>>,
}

pub fn constant(expression: &ConstExpr) -> Result<u32> {
    match expression.get_operators_reader().read()? {
        Operator::I32Const { value } => Ok(value as u32),
        other => bail!("expected a number, and found {other:?}"),
    }
}

pub fn slots_in(elements: ElementSectionReader) -> Result<BTreeMap<u32, u32>> {
    let mut slots = BTreeMap::new();
    for element in elements {
        let element = element?;
        let (
            ElementKind::Active {
                table_index: None | Some(0),
                offset_expr,
            },
            ElementItems::Functions(functions),
        ) = (element.kind, element.items)
        else {
            bail!("only plain segments of the first table can be split");
        };
        for (slot, function) in (constant(&offset_expr)?..).zip(functions) {
            slots.insert(slot, function?);
        }
    }
    Ok(slots)
}

fn calls_in(body: &FunctionBody) -> Result<Vec<u32>> {
    let mut calls = Vec::new();
    for operator in body.get_operators_reader()? {
        if let Operator::Call { function_index } | Operator::ReturnCall { function_index } =
            operator?
        {
            calls.push(function_index);
        }
    }
    Ok(calls)
}

fn all<T>(items: impl IntoIterator<Item = wasmparser::Result<T>>) -> Result<Vec<T>> {
    Ok(items.into_iter().collect::<Result<_, _>>()?)
}

impl<'a> Module<'a> {
    pub fn read(bytes: &'a [u8]) -> Result<Self> {
        let mut module = Self::default();
        for payload in Parser::new(0).parse_all(bytes) {
            match payload? {
                Payload::TypeSection(types) => module.types = Some(types),
                Payload::ImportSection(imports) => {
                    module.imports = all(imports.into_imports())?;
                    for import in &module.imports {
                        let TypeRef::Func(signature) = import.ty else {
                            bail!("the import {} is not a function", import.name)
                        };
                        module.signatures.push(signature);
                        module.calls.push(Vec::new());
                    }
                }
                Payload::FunctionSection(signatures) => module.signatures.extend(all(signatures)?),
                Payload::TableSection(tables) => module.tables = all(tables)?,
                Payload::MemorySection(memories) => module.memories = all(memories)?,
                Payload::GlobalSection(globals) => module.globals = all(globals)?,
                Payload::ExportSection(exports) => module.exports = all(exports)?,
                Payload::ElementSection(elements) => module.slots = slots_in(elements)?,
                Payload::CodeSectionEntry(body) => {
                    module.calls.push(calls_in(&body)?);
                    module.bodies.push(body);
                }
                Payload::DataSection(segments) => {
                    for segment in all(segments)? {
                        let DataKind::Active { offset_expr, .. } = segment.kind else {
                            bail!("only data with a fixed address can be split")
                        };
                        let start = constant(&offset_expr)? as usize;
                        let end = start + segment.data.len();
                        module.image.resize(end.max(module.image.len()), 0);
                        module.image[start..end].copy_from_slice(segment.data);
                    }
                }
                Payload::Version { .. }
                | Payload::CodeSectionStart { .. }
                | Payload::DataCountSection { .. }
                | Payload::CustomSection(_)
                | Payload::End(_) => {}
                other => bail!("cannot split a module that has {other:?}"),
            }
        }
        Ok(module)
    }

    /// The `roots` and all that they call. The search stops at those that are `known`, which it includes.
    pub fn called_from(&self, mut roots: Vec<u32>, known: &BTreeSet<u32>) -> BTreeSet<u32> {
        let mut reached = BTreeSet::new();
        while let Some(function) = roots.pop() {
            if reached.insert(function) && !known.contains(&function) {
                roots.extend(&self.calls[function as usize]);
            }
        }
        reached
    }
}
