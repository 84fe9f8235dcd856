//! Cuts the page's wasm module into a core and parts, which the page loads when it first needs them.
//!
//! `split LINKED OPTIMISED FOLDER` takes the module as the linker wrote it, and the same after wasm-bindgen and
//! wasm-opt. It writes `core.wasm`, a file for each part and `whole.wasm` into the folder, and prints what is
//! largest in each.

mod linked;
mod module;
mod pieces;

use std::fs;
use std::path::PathBuf;

use anyhow::{Result, bail};

use linked::{Linked, Needs};
use module::Module;

const ORIGINS_PRINTED: usize = 16;

fn print_profile(name: &str, needs: &Needs) {
    let mut origins = Vec::from_iter(&needs.profile);
    origins.sort_by_key(|(_, bytes)| std::cmp::Reverse(**bytes));
    let largest = origins.iter().take(ORIGINS_PRINTED);
    let shown = largest.map(|(origin, bytes)| format!("{origin} {}", *bytes / 1000));
    let total = needs.profile.values().sum::<usize>() / 1000;
    println!("{name}, {total} KB: {}", Vec::from_iter(shown).join(", "));
}

/// The module without its custom sections, which the relocations have made large.
fn without_notes(bytes: &[u8]) -> Result<Vec<u8>> {
    let mut module = wasm_encoder::Module::new();
    for payload in wasmparser::Parser::new(0).parse_all(bytes) {
        if let Some((id @ 1.., range)) = payload?.as_section() {
            let data = &bytes[range.start as usize..range.end as usize];
            module.section(&wasm_encoder::RawSection { id, data });
        }
    }
    Ok(module.finish())
}

fn main() -> Result<()> {
    let paths: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    let [linked, optimised, folder] = &paths[..] else {
        bail!("usage: split LINKED OPTIMISED FOLDER")
    };
    let (core_needs, needs) = Linked::read(&fs::read(linked)?)?.plan();
    let optimised = fs::read(optimised)?;
    let whole = Module::read(&optimised)?;
    let (core, parts) = pieces::cut(&whole, &core_needs, &Vec::from_iter(needs.values()))?;
    fs::write(folder.join("core.wasm"), core)?;
    fs::write(folder.join("whole.wasm"), without_notes(&optimised)?)?;
    print_profile("core", &core_needs);
    for ((name, needs), part) in needs.iter().zip(parts) {
        fs::write(folder.join(format!("{name}.wasm")), part)?;
        print_profile(name, needs);
    }
    Ok(())
}
