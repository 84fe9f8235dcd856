//! Writes the core and its parts as modules of their own.
//!
//! A part imports the core's memory, tables and globals, and those of its functions that it calls. Instantiating the
//! part fills in its slots of the function table and its stretches of constant data. That is all the linking there is.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::convert::Infallible;
use std::ops::Range;

use anyhow::{Context, Result};
use wasm_encoder::reencode::{Error, Reencode, RoundtripReencoder};
use wasm_encoder::{
    CodeSection, ConstExpr, DataSection, ElementSection, Elements, EntityType, ExportKind,
    ExportSection, FunctionSection, GlobalSection, ImportSection, MemorySection, TableSection,
    TypeSection,
};
use wasmparser::ExternalKind;

use crate::linked::Needs;
use crate::module::Module;

/// The name under which a part imports from the core. It is empty, since it stands in every import.
const CORE: &str = "";
/// A new data segment costs about this many bytes, so a shorter gap is filled instead.
const SHORTEST_GAP: usize = 8;

/// What goes into one module. Functions have their numbers in the whole module.
struct Piece {
    imported: Vec<u32>,
    defined: Vec<u32>,
    slots: BTreeSet<u32>,
    /// Whether it holds each byte of the memory.
    bytes: Vec<bool>,
}

struct Renumbering(HashMap<u32, u32>);

impl Reencode for Renumbering {
    type Error = Infallible;

    fn function_index(&mut self, function: u32) -> Result<u32, Error> {
        Ok(self.0[&function])
    }
}

fn marked(length: usize, stretches: &[Range<u32>]) -> Vec<bool> {
    let mut bytes = vec![false; length];
    for stretch in stretches {
        // The optimiser drops the zeros at the end.
        let end = length.min(stretch.end as usize);
        bytes[end.min(stretch.start as usize)..end].fill(true);
    }
    bytes
}

/// Returns the core, and then the parts in their order.
pub fn cut(whole: &Module, core: &Needs, parts: &[&Needs]) -> Result<(Vec<u8>, Vec<Vec<u8>>)> {
    let core = core_piece(whole, core, parts);
    let in_core: BTreeSet<u32> = core.imported.iter().chain(&core.defined).copied().collect();
    let parts: Vec<Piece> = parts
        .iter()
        .map(|needs| part_piece(whole, needs, &core, &in_core))
        .collect();
    let shared: BTreeSet<u32> = parts
        .iter()
        .flat_map(|part| part.imported.clone())
        .collect();
    let names: BTreeMap<u32, String> = (0..)
        .zip(shared)
        .map(|(number, function): (u32, u32)| (function, number.to_string()))
        .collect();
    let written = parts.iter().map(|part| write_part(whole, part, &names));
    Ok((
        write_core(whole, &core, &names)?,
        written.collect::<Result<_>>()?,
    ))
}

/// The core takes what it needs, and also whatever no part lays claim to.
fn core_piece(whole: &Module, needs: &Needs, parts: &[&Needs]) -> Piece {
    let is_claimed = |slot: &u32| parts.iter().any(|part| part.slots.contains(slot));
    let all_slots = whole.slots.keys().copied();
    let slots: BTreeSet<u32> = all_slots.filter(|slot| !is_claimed(slot)).collect();
    let exported = whole
        .exports
        .iter()
        .filter(|export| export.kind == ExternalKind::Func)
        .map(|export| export.index);
    let roots = slots.iter().map(|slot| whole.slots[slot]).chain(exported);
    let imports = whole.imports.len() as u32;
    let claimed: Vec<Range<u32>> = parts.iter().flat_map(|part| part.data.clone()).collect();
    let [claimed, needed] = [&claimed, &needs.data].map(|data| marked(whole.image.len(), data));
    Piece {
        imported: (0..imports).collect(),
        defined: Vec::from_iter(
            whole
                .called_from(roots.collect(), &BTreeSet::new())
                .split_off(&imports),
        ),
        slots,
        bytes: (claimed.iter().zip(needed))
            .map(|(&is_claimed, is_needed)| is_needed || !is_claimed)
            .collect(),
    }
}

fn part_piece(whole: &Module, needs: &Needs, core: &Piece, in_core: &BTreeSet<u32>) -> Piece {
    let mut slots = needs.slots.clone();
    slots.retain(|slot| whole.slots.contains_key(slot));
    let roots = slots.iter().map(|slot| whole.slots[slot]).collect();
    let (imported, defined) = whole
        .called_from(roots, in_core)
        .into_iter()
        .partition(|function| in_core.contains(function));
    let needed = marked(whole.image.len(), &needs.data);
    Piece {
        imported,
        defined,
        slots,
        bytes: (needed.iter().zip(&core.bytes))
            .map(|(&is_needed, &is_in_core)| is_needed && !is_in_core)
            .collect(),
    }
}

impl Piece {
    fn renumbering(&self) -> Renumbering {
        let functions = self.imported.iter().chain(&self.defined).copied();
        Renumbering(functions.zip(0..).collect())
    }

    /// A module with the sections that come before the tables.
    fn begin(&self, whole: &Module, imports: &ImportSection) -> Result<wasm_encoder::Module> {
        let mut types = TypeSection::new();
        RoundtripReencoder.parse_type_section(&mut types, whole.types.clone().context("types")?)?;
        let mut functions = FunctionSection::new();
        for &function in &self.defined {
            functions.function(whole.signatures[function as usize]);
        }
        let mut module = wasm_encoder::Module::new();
        module.section(&types).section(imports).section(&functions);
        Ok(module)
    }

    /// Adds the sections that come after the exports.
    fn finish(&self, whole: &Module, mut module: wasm_encoder::Module) -> Result<Vec<u8>> {
        let mut renumbering = self.renumbering();
        let mut elements = ElementSection::new();
        let slots = Vec::from_iter(self.slots.iter().copied());
        for run in slots.chunk_by(|slot, next| slot + 1 == *next) {
            let functions = run.iter().map(|slot| renumbering.0[&whole.slots[slot]]);
            let start = ConstExpr::i32_const(run[0] as i32);
            elements.active(None, &start, Elements::Functions(functions.collect()));
        }
        let mut code = CodeSection::new();
        for &function in &self.defined {
            let body = whole.bodies[function as usize - whole.imports.len()].clone();
            renumbering.parse_function_body(&mut code, body)?;
        }
        let mut data = DataSection::new();
        // Memory starts as zeros, so they need not be written.
        let is_written = |&address: &usize| self.bytes[address] && whole.image[address] != 0;
        let addresses = Vec::from_iter((0..whole.image.len()).filter(is_written));
        for run in addresses.chunk_by(|address, next| next - address <= SHORTEST_GAP) {
            let bytes = &whole.image[run[0]..=run[run.len() - 1]];
            data.active(0, &ConstExpr::i32_const(run[0] as i32), bytes.to_vec());
        }
        module.section(&elements).section(&code).section(&data);
        let bytes = module.finish();
        wasmparser::validate(&bytes)?;
        Ok(bytes)
    }
}

fn write_core(whole: &Module, core: &Piece, names: &BTreeMap<u32, String>) -> Result<Vec<u8>> {
    let mut renumbering = core.renumbering();
    let mut imports = ImportSection::new();
    for (import, &signature) in whole.imports.iter().zip(&whole.signatures) {
        imports.import(import.module, import.name, EntityType::Function(signature));
    }
    let mut exports = ExportSection::new();
    for export in &whole.exports {
        renumbering.parse_export(&mut exports, *export)?;
    }
    for (function, name) in names {
        exports.export(name, ExportKind::Func, renumbering.0[function]);
    }
    let mut tables = TableSection::new();
    for (index, table) in (0..).zip(&whole.tables) {
        renumbering.parse_table(&mut tables, table.clone())?;
        exports.export(&format!("table{index}"), ExportKind::Table, index);
    }
    let mut memories = MemorySection::new();
    for (index, &memory) in (0..).zip(&whole.memories) {
        memories.memory(renumbering.memory_type(memory)?);
        exports.export(&format!("memory{index}"), ExportKind::Memory, index);
    }
    let mut globals = GlobalSection::new();
    for (index, global) in (0..).zip(&whole.globals) {
        renumbering.parse_global(&mut globals, global.clone())?;
        exports.export(&format!("global{index}"), ExportKind::Global, index);
    }
    let mut module = core.begin(whole, &imports)?;
    module.section(&tables).section(&memories);
    module.section(&globals).section(&exports);
    core.finish(whole, module)
}

fn write_part(whole: &Module, part: &Piece, names: &BTreeMap<u32, String>) -> Result<Vec<u8>> {
    let mut imports = ImportSection::new();
    for function in &part.imported {
        let signature = whole.signatures[*function as usize];
        imports.import(CORE, &names[function], EntityType::Function(signature));
    }
    for (index, table) in whole.tables.iter().enumerate() {
        let kind = RoundtripReencoder.table_type(table.ty)?;
        imports.import(CORE, &format!("table{index}"), kind);
    }
    for (index, &memory) in whole.memories.iter().enumerate() {
        let kind = RoundtripReencoder.memory_type(memory)?;
        imports.import(CORE, &format!("memory{index}"), kind);
    }
    for (index, global) in whole.globals.iter().enumerate() {
        let kind = RoundtripReencoder.global_type(global.ty)?;
        imports.import(CORE, &format!("global{index}"), kind);
    }
    part.finish(whole, part.begin(whole, &imports)?)
}
