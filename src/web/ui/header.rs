//! The bar across the top: where you are, the mode, and Share.

use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::dialog::Opener;
use super::saved::Shelf;
use super::{file_button, select};
use crate::base::text::count;
use crate::engine::Playback;
use crate::labs;
use crate::scenario::Scenario;
use crate::scenario::link::{Link, Mode};
use crate::web::browser::window;
use crate::web::session::{self, Open};
use crate::web::shared::Shared;
use crate::web::{address, stage};

/// Some chat and mail programs cut links longer than this.
const SAFE_LINK_LENGTH: usize = 2000;

#[derive(Properties, PartialEq)]
pub(super) struct HeaderProps {
    pub(super) open: Option<Shared<Open>>,
}

#[component]
pub(super) fn Header(HeaderProps { open }: &HeaderProps) -> Html {
    let choices = [(String::new(), "All labs".to_owned())]
        .into_iter()
        .chain(labs::ALL.iter().map(|lab| (lab.id.to_owned(), lab.title.to_owned())));
    let go = |id: String| match labs::find(&id) {
        Ok(lab) => session::alert_on(session::open(Link::to(Scenario::preset(lab, &lab.presets[0])))),
        Err(_) => drop(window().location().set_hash("")),
    };
    let tab = |open: &Open, mode: Mode, name: &'static str| {
        let onclick = move |_| {
            session::alert_on(session::edit_link("", |link| {
                link.mode = mode;
                Ok(())
            }))
        };
        html! { <button class="tab" aria-current={(open.link.mode == mode).then_some("page")} {onclick}>{name}</button> }
    };
    html! {
        <header class="top">
            <div class="where">
                <a class="brand" href="#">{"Binsight"}</a>
                <span aria-hidden="true">{"/"}</span>
                {select("Lab", choices, open.as_ref().map_or("", |open| open.link.scenario.lab.id), go)}
            </div>
            <nav aria-label="Mode">
                if let Some(open) = open { {tab(open, Mode::Watch, "Watch")}{tab(open, Mode::Experiment, "Experiment")} }
            </nav>
            <div class="actions">
                {file_button("Open a file…", Callback::noop())}
                <Opener label="Saved" title="Saved scenarios" content={|close| html! { <Shelf {close} /> }} />
                if let Some(open) = open { <Share open={open.clone()} /> }
            </div>
        </header>
    }
}

#[component]
fn Share(super::LabProps { open }: &super::LabProps) -> Html {
    // The link on show, and whether it has reached the clipboard.
    let (shown, field) = (use_state(|| None::<(String, bool)>), use_node_ref());
    use_effect_with(open.clone(), {
        let shown = shown.clone();
        move |_| shown.set(None)
    });
    use_effect_with(shown.is_some(), {
        let field = field.clone();
        move |_| {
            field.cast::<HtmlInputElement>().into_iter().for_each(|field| {
                let _ = field.focus();
                field.select();
            })
        }
    });
    let share = {
        let shown = shown.clone();
        move |_| {
            stage::command(Playback::pause);
            let (url, shown) = (address::with_fragment(&session::fragment().unwrap_or_default()), shown.clone());
            shown.set(Some((url.clone(), false)));
            // Only a secure page has a clipboard.
            let clipboard = window().navigator().clipboard();
            if !clipboard.unchecked_ref::<JsValue>().is_undefined() {
                wasm_bindgen_futures::spawn_local(async move {
                    if JsFuture::from(clipboard.write_text(&url)).await.is_ok() {
                        shown.set(Some((url, true)));
                    }
                });
            }
        }
    };
    let close = Callback::from({
        let shown = shown.clone();
        move |()| shown.set(None)
    });
    let onkeydown = close.filter_reform(|event: KeyboardEvent| (event.key() == "Escape").then_some(()));
    let what = if open.link.mode == Mode::Watch {
        "this scenario at this very step"
    } else {
        "this experiment, and runs it again"
    };
    html! {
        <div class="share">
            <button class="primary" onclick={share}>{"Share"}</button>
            if let Some((url, copied)) = &*shown {
                <div class="card popover" role="dialog" aria-label="Share" onkeydown={move |event| { onkeydown.emit(event); }}>
                    <p role="status"><strong>{if *copied { "Link copied. " } else { "Copy this link. " }}</strong>{format!("It opens {what}.")}</p>
                    <input ref={field} readonly=true aria-label="Link" value={url.clone()} />
                    if url.len() > SAFE_LINK_LENGTH {
                        <p class="note">{format!("It has {} characters, and some chat and mail programs cut links that long. A file is safer.", count(url.len() as u64))}</p>
                        <button onclick={|_| crate::web::files::download_scenario()}>{"Download this scenario"}</button>
                    }
                    <button onclick={close.reform(|_| ())}>{"Close"}</button>
                </div>
            }
        </div>
    }
}
