//! Typing or pasting a part of the input that is a list of texts.

use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use super::{problem, value_of};
use crate::app::{Action, Open};
use crate::base::Error;
use crate::engine::{ListUse, TextList};
use crate::web::page;
use crate::web::shared::Shared;

/// A longer generated list is not put in the box, which would be slow and of no use.
const MOST_STEPS_SHOWN: u64 = 2000;

#[derive(Properties, PartialEq)]
pub(super) struct ListProps {
    pub(super) open: Shared<Open>,
    pub(super) list: &'static TextList,
}

/// What the box holds until something is typed in it.
fn entries(open: &Open, list: &TextList) -> String {
    let is_own = open.scenario.input.has(list.key);
    if list.usage == ListUse::Replace && (is_own || open.steps() <= MOST_STEPS_SHOWN) {
        open.instance.texts(list.key).join("\n")
    } else {
        String::new()
    }
}

#[component]
pub(super) fn ListEditor(props: &ListProps) -> Html {
    let list = props.list;
    let node = use_node_ref();
    let refusal = use_state(|| None::<Error>);
    // Set only when the list itself changes, so that a draft survives other edits.
    use_effect_with(entries(&props.open, list), {
        let node = node.clone();
        move |entries| {
            if list.usage == ListUse::Replace
                && let Some(area) = node.cast::<HtmlTextAreaElement>()
            {
                area.set_value(entries);
            }
        }
    });
    let onsubmit = {
        let node = node.clone();
        let refusal = refusal.clone();
        move |event: SubmitEvent| {
            event.prevent_default();
            if let Some(field) = node.get() {
                refusal.set(page::attempt(Action::EnterList(list, value_of(&field))).err());
            }
        }
    };
    html! {
        <form class="field list" {onsubmit}>
            <label class="stacked">
                <span class="name">{list.label}</span>
                if list.usage == ListUse::Replace {
                    <textarea ref={node} rows="4" spellcheck="false" />
                } else {
                    <input ref={node} autocomplete="off" autocapitalize="off" spellcheck="false" />
                }
            </label>
            <button>{list.action}</button>
            {problem(refusal.as_ref())}
        </form>
    }
}
