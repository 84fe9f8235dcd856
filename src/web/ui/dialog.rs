//! A modal dialog. The browser keeps the focus inside it, and gives it back on closing.

use wasm_bindgen_futures::spawn_local;
use web_sys::HtmlDialogElement;
use yew::prelude::*;

use crate::base::parts::{Part, modes};
use crate::web::page;
use crate::web::parts::{self, Turn};

#[derive(Properties, PartialEq)]
pub(super) struct DialogProps {
    pub(super) title: &'static str,
    pub(super) on_close: Callback<()>,
    pub(super) children: Html,
}

#[component]
pub(super) fn Dialog(props: &DialogProps) -> Html {
    let node = use_node_ref();
    use_effect_with(node.clone(), |node| {
        if let Some(dialog) = node.cast::<HtmlDialogElement>() {
            let _ = dialog.show_modal();
        }
    });
    let close = {
        let node = node.clone();
        move |_| {
            if let Some(dialog) = node.cast::<HtmlDialogElement>() {
                dialog.close();
            }
        }
    };
    html! {
        <dialog ref={node} class="card" aria-label={props.title} onclose={props.on_close.reform(|_| ())}>
            <h2>{props.title}</h2>
            {props.children.clone()}
            <button class="plain close" aria-label="Close" onclick={close}>{"×"}</button>
        </dialog>
    }
}

#[derive(Properties, PartialEq)]
pub(super) struct OpenerProps {
    pub(super) label: &'static str,
    pub(super) title: &'static str,
    #[prop_or_default]
    pub(super) class: Classes,
    #[prop_or_default]
    pub(super) on_open: Callback<()>,
    /// The parts that the dialog needs. It opens once they have loaded.
    #[prop_or(vec![modes::PART])]
    pub(super) needs: Vec<Part>,
    /// Gets a way to close the dialog.
    pub(super) content: Callback<Callback<()>, Html>,
}

/// A button, and the dialog that it opens.
#[component]
pub(super) fn Opener(props: &OpenerProps) -> Html {
    let shown = use_state(|| false);
    let open = {
        let shown = shown.clone();
        let on_open = props.on_open.clone();
        let needs = props.needs.clone();
        move |_| {
            on_open.emit(());
            if parts::missing(&needs).is_empty() {
                return shown.set(true);
            }
            let (turn, needs, shown) = (Turn::take(), needs.clone(), shown.clone());
            spawn_local(async move {
                let loaded = turn.load(&|| parts::missing(&needs)).await;
                page::alert_on(loaded.map(|()| shown.set(true)));
            });
        }
    };
    let close = {
        let shown = shown.clone();
        Callback::from(move |()| shown.set(false))
    };
    html! {
        <>
            <button class={props.class.clone()} aria-haspopup="dialog" onclick={open}>{props.label}</button>
            if *shown {
                <Dialog title={props.title} on_close={close.clone()}>{props.content.emit(close)}</Dialog>
            }
        </>
    }
}
