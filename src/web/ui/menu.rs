//! A button that drops down further controls.

use gloo_events::EventListener;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement, Node, ScrollIntoViewOptions, ScrollLogicalPosition};
use yew::prelude::*;

use crate::web::browser::document;

#[derive(Properties, PartialEq)]
pub(super) struct MenuProps {
    pub(super) label: &'static str,
    #[prop_or_default]
    pub(super) class: Classes,
    /// It holds the mode that is on show.
    #[prop_or_default]
    pub(super) is_current: bool,
    /// Its buttons are pressed several times over, or open a dialog, so a click leaves it open.
    #[prop_or_default]
    pub(super) stays_open: bool,
    pub(super) children: Html,
}

#[component]
pub(super) fn Menu(props: &MenuProps) -> Html {
    let whole = use_node_ref();
    let button = use_node_ref();
    let items = use_node_ref();
    let is_open = use_state_eq(|| false);
    // A menu near the top or the bottom of the screen would open partly out of sight.
    use_effect_with(*is_open, {
        let items = items.clone();
        move |&is_open| {
            if is_open && let Some(items) = items.cast::<Element>() {
                let no_further_than_needed = ScrollIntoViewOptions::new();
                no_further_than_needed.set_block(ScrollLogicalPosition::Nearest);
                items.scroll_into_view_with_scroll_into_view_options(&no_further_than_needed);
            }
        }
    });
    use_effect_with(*is_open, {
        let whole = whole.clone();
        let is_open = is_open.setter();
        move |&listens| {
            let close_on = |kind: &'static str| {
                let whole = whole.clone();
                let is_open = is_open.clone();
                EventListener::new(&document(), kind, move |event| {
                    let target = event
                        .target()
                        .and_then(|target| target.dyn_into::<Node>().ok());
                    if !whole
                        .get()
                        .is_some_and(|whole| whole.contains(target.as_ref()))
                    {
                        is_open.set(false);
                    }
                })
            };
            let listeners = listens.then(|| ["pointerdown", "focusin"].map(close_on));
            move || drop(listeners)
        }
    });
    let close = {
        let is_open = is_open.setter();
        let button = button.clone();
        Callback::from(move |()| {
            is_open.set(false);
            if let Some(button) = button.cast::<HtmlElement>() {
                let _ = button.focus();
            }
        })
    };
    let onkeydown = {
        let close = close.clone();
        move |event: KeyboardEvent| {
            let closes_a_dialog = matches!(document().query_selector("dialog[open]"), Ok(Some(_)));
            if event.key() == "Escape" && !closes_a_dialog {
                close.emit(());
            }
        }
    };
    let on_item = (!props.stays_open).then(|| close.reform(|_: MouseEvent| ()));
    let toggle = {
        let is_open = is_open.clone();
        move |_| is_open.set(!*is_open)
    };
    html! {
        <div ref={whole} class={classes!("menu", props.class.clone())} {onkeydown}>
            <button ref={button} aria-expanded={is_open.to_string()} aria-current={props.is_current.then_some("page")} onclick={toggle}>
                {props.label}<span class="caret" aria-hidden="true">{"▾"}</span>
            </button>
            <div ref={items} class="card items" hidden={!*is_open} onclick={on_item}>{props.children.clone()}</div>
        </div>
    }
}
