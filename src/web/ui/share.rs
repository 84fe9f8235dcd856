//! Share: the link, its QR code, a snippet to embed, and the exports.

use qrcode::{Color, EcLevel, QrCode};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::animation::Animation;
use super::field::Typed;
use crate::app::{App, Bench};
use crate::base::text::count;
use crate::scenario::link::{Link, Mode};
use crate::web::browser::window;
use crate::web::export::{self, Format};
use crate::web::shared::Shared;
use crate::web::{address, files, page};

/// Some chat and mail programs cut links longer than this, and a QR code of it is hard to scan.
const SAFE_LINK_LENGTH: usize = 2000;

/// Always dark on white, which is what cameras expect.
pub(super) fn qr_code(url: &str) -> Html {
    let code = if url.len() <= SAFE_LINK_LENGTH {
        QrCode::with_error_correction_level(url, EcLevel::L).ok()
    } else {
        None
    };
    let Some(code) = code else {
        return html! { <p class="note">{"This link is too long for a QR code. Put it on your course page, and show a code of that page. "}{"Or hand out the file from Share, which opens when it is dropped on Binsight."}</p> };
    };
    let width = code.width();
    let mut path = String::new();
    for (index, colour) in code.into_colors().into_iter().enumerate() {
        if colour == Color::Dark {
            path += &format!("M{} {}h1v1h-1z", index % width, index / width);
        }
    }
    // A camera needs four blank squares on every side.
    let view_box = format!("-4 -4 {0} {0}", width + 8);
    html! { <svg class="qr" viewBox={view_box} role="img" aria-label="QR code of the link"><path d={path} /></svg> }
}

/// A page that runs from a disk has no address that others could open, so it asks for one.
pub(super) fn site_field(on_change: Callback<()>) -> Html {
    let on_enter = move |site: String| address::set_site(&site).map(|()| on_change.emit(()));
    html! {
        if address::is_on_disk() {
            <Typed label="Site address, where a copy of Binsight is hosted" placeholder="https://example.org/binsight/"
                value={address::site().unwrap_or_default()} {on_enter} />
        }
    }
}

/// Says whether the text reached the clipboard.
async fn copy(text: &str) -> bool {
    // Only a secure page has a clipboard.
    let clipboard = window().navigator().clipboard();
    !clipboard.unchecked_ref::<JsValue>().is_undefined()
        && JsFuture::from(clipboard.write_text(text)).await.is_ok()
}

fn select_text(field: &NodeRef) {
    if let Some(field) = field.cast::<HtmlInputElement>() {
        let _ = field.focus();
        field.select();
    }
}

#[derive(Properties, PartialEq)]
pub(super) struct SnippetProps {
    pub(super) snippet: String,
    /// What the text is called, what the button says, and what it says afterwards.
    pub(super) words: [&'static str; 3],
    /// What is on the clipboard, if this dialog put it there.
    pub(super) copied: UseStateHandle<Option<String>>,
}

#[component]
pub(super) fn Snippet(
    SnippetProps {
        snippet,
        words: [name, copy_it, is_copied],
        copied,
    }: &SnippetProps,
) -> Html {
    let field = use_node_ref();
    let refused = use_state(|| false);
    let copy_snippet = {
        let snippet = snippet.clone();
        let field = field.clone();
        let copied = copied.setter();
        let refused = refused.setter();
        async move || {
            let is_copied = copy(&snippet).await;
            refused.set(!is_copied);
            if is_copied {
                copied.set(Some(snippet))
            } else {
                select_text(&field)
            }
        }
    };
    let onclick = move |_| wasm_bindgen_futures::spawn_local(copy_snippet.clone()());
    html! {
        <>
            <div class="row">
                <input ref={field} readonly=true aria-label={*name} value={snippet.clone()} />
                <button {onclick}>{if copied.as_ref() == Some(snippet) { *is_copied } else { *copy_it }}</button>
            </div>
            if *refused {
                <p class="problem" role="alert">
                    {"This browser does not let the page copy. The text is selected, so you can copy it yourself."}
                </p>
            }
        </>
    }
}

#[derive(Properties, PartialEq)]
pub(super) struct SharingProps {
    /// It can change under the open dialog, as by the Back button.
    pub(super) fragment: Option<String>,
}

#[component]
pub(super) fn Sharing(props: &SharingProps) -> Html {
    let copied = use_state(|| None::<String>);
    let field = use_node_ref();
    let redraw = use_force_update();
    let url = props.fragment.as_deref().and_then(address::shareable);
    use_effect_with(url.clone(), {
        let field = field.clone();
        let copied = copied.setter();
        move |url| {
            select_text(&field);
            let Some(url) = url.clone() else { return };
            wasm_bindgen_futures::spawn_local(async move {
                if copy(&url).await {
                    copied.set(Some(url));
                }
            });
        }
    });
    page::read(|app| {
        // A task's own scenario would give its answer away.
        let bench = app.bench().filter(|bench| bench.open.task.is_none());
        html! {
            <>
                {site_field(Callback::from(move |()| redraw.force_update()))}
                if let Some(url) = &url {
                    {link(url, what_it_opens(app), copied.as_ref() == Some(url), field)}
                }
                if let Some(snippet) = bench.and_then(snippet) {
                    <Snippet {snippet} words={["Embed snippet", "Copy to embed", "Snippet copied"]} copied={copied.clone()} />
                }
                {downloads(app, bench)}
                if let Some(bench) = bench.filter(|bench| bench.open.mode.has_stage() && bench.open.steps() > 0) {
                    <Animation open={Shared::from(bench.open.clone())} />
                }
            </>
        }
    })
}

fn what_it_opens(app: &App) -> &'static str {
    match app.mode() {
        _ if app
            .reading
            .as_ref()
            .is_some_and(|reading| reading.current().task.is_some()) =>
        {
            "this assignment, without your answers"
        }
        _ if app.bench().is_some_and(Bench::is_begun) => "this game as it stands",
        _ if app.reading.is_some() => "this lesson at this stop",
        Some(Mode::Why) => "this argument at this claim",
        Some(Mode::Experiment) => "this experiment, and runs it again",
        _ => "this scenario at this very step",
    }
}

fn link(url: &str, opens: &str, is_copied: bool, field: NodeRef) -> Html {
    html! {
        <>
            if url.len() <= address::LONGEST {
                <p role="status">
                    <strong>{if is_copied { "Link copied. " } else { "Copy this link. " }}</strong>{format!("It opens {opens}.")}
                </p>
                <input ref={field} readonly=true aria-label="Link" value={url.to_owned()} />
            }
            if url.len() <= SAFE_LINK_LENGTH {
                {qr_code(url)}
            } else {
                <p class="note assumed">
                    {format!("The link has {} characters, ", count(url.len() as u64))}
                    {"which is too long for a QR code and for some chat and mail programs. Send the file, which opens when it is dropped on "}
                    {"Binsight. Or put the link on your course page."}
                </p>
            }
        </>
    }
}

/// The HTML that puts the stage into a course page. An experiment has no stage.
fn snippet(bench: &Bench) -> Option<String> {
    if bench.open.mode == Mode::Experiment {
        return None;
    }
    let url = address::shareable(
        &Link {
            embed: true,
            ..bench.link()
        }
        .write(),
    )?;
    if url.len() > address::LONGEST {
        return None;
    }
    let lab = bench.open.scenario.lab;
    let has_two_rows = bench.open.labels.len() > 2;
    let has_close_up = !lab.selectable.is_empty();
    let height = 560 + 140 * (usize::from(has_two_rows) + usize::from(has_close_up));
    Some(format!(
        r#"<iframe src="{}" title="Binsight: {}" width="100%" height="{height}" style="border:0" loading="lazy"></iframe>"#,
        html_escape::encode_double_quoted_attribute(&url),
        lab.title
    ))
}

fn downloads(app: &App, bench: Option<&Bench>) -> Html {
    html! {
        <div class="row">
            if let Some(reading) = app.reading.clone() {
                <button onclick={move |_| files::download("lesson.md", &reading.source, "text/markdown")}>
                    {"Download this lesson"}
                </button>
            }
            {bench.map(downloads_of)}
        </div>
    }
}

fn downloads_of(bench: &Bench) -> Html {
    let open = bench.open.clone();
    html! {
        <>
            <button onclick={|_| files::download_scenario()}>{"Download this scenario"}</button>
            if open.mode == Mode::Why {
                <button onclick={|_| export::claim(Format::Svg)}>{"Picture as SVG"}</button>
                <button onclick={|_| export::claim(Format::Png)}>{"Picture as PNG"}</button>
            } else if open.mode.has_stage() {
                <button onclick={|_| export::stage(Format::Svg)}>{"Stage as SVG"}</button>
                <button onclick={|_| export::stage(Format::Png)}>{"Stage as PNG"}</button>
                <button onclick={move |_| export::run(&open)}>{"Run as CSV"}</button>
            }
        </>
    }
}
