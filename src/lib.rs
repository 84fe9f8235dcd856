//! Binsight is a browser laboratory for online allocation algorithms.
//!
//! The library's whole interface is [`run`]. It speaks the same JSON as the page and the command line.

// Natively, what only the page calls is unused. The wasm build finds the code that is really dead.
#![cfg_attr(not(target_arch = "wasm32"), allow(dead_code, unused_imports))]

mod app;
mod base;
mod bursty;
#[cfg(target_arch = "wasm32")]
mod charts;
#[cfg(not(target_arch = "wasm32"))]
mod cli;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod conformance;
mod engine;
#[cfg(fuzzing)]
pub mod fuzzing;
mod import;
// The page uses only its protocol, and loads the rest as a module of its own.
#[cfg_attr(feature = "app", allow(dead_code, unused_imports))]
mod interpreter;
mod labs;
mod math;
mod network;
mod params;
mod scenario;
mod scene;
#[cfg(target_arch = "wasm32")]
mod web;

pub use base::Error;

/// Runs a scenario, given as JSON, and returns its report as JSON.
///
/// ```
/// let report = binsight::run(r#"{ "lab": "bins", "params": { "bins": 1, "balls": 3 } }"#)?;
/// assert!(report.contains(r#""max_load":3"#));
/// # Ok::<(), binsight::Error>(())
/// ```
pub fn run(scenario: &str) -> Result<String, Error> {
    let scenario = scenario::Scenario::read_json(scenario)?;
    Ok(scenario::report::written(&scenario, scenario::report::Detail::Full)?.into_string())
}

/// The entry point of this crate's own binaries, and no part of its interface.
#[doc(hidden)]
pub fn start() -> std::process::ExitCode {
    #[cfg(not(target_arch = "wasm32"))]
    return cli::main();
    #[cfg(target_arch = "wasm32")]
    return web::main();
}
