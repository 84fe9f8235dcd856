//! The page: it turns events into the app's actions, carries out their effects, and draws the app.
//! Its workers run the same core, with the parts that their jobs need.

mod address;
mod api;
mod browser;
mod export;
mod files;
mod filming;
mod interpreter;
mod page;
mod parts;
mod shared;
mod stage;
mod storage;
mod theme;
mod ui;
mod workers;

use std::process::ExitCode;

pub(crate) fn main() -> ExitCode {
    // Set through Yew, which would otherwise replace the hook with its own.
    yew::set_custom_panic_hook(Box::new(|panic| browser::report_crash(&panic.to_string())));
    parts::start();
    if web_sys::window().is_none() {
        workers::serve();
        return ExitCode::SUCCESS;
    }
    wasm_bindgen_futures::spawn_local(async {
        workers::prepare().await;
        theme::start();
        page::start().await;
        ui::mount();
        api::install();
        browser::keep_for_offline_use();
    });
    ExitCode::SUCCESS
}
