//! Where a teacher writes a lesson. The draft stays with the tab.

use yew::prelude::*;

use super::super::{problem, select, typed};
use super::{body, folded};
use crate::scenario::lesson::{BUILT_IN, Lesson, Reading};
use crate::web::browser::window;
use crate::web::files;

const DRAFT: &str = "binsight.lesson";
const OUTLINE: &str = "# My lesson\n\n## The first stop\n\n```binsight\nlab=bins&bins=20&step=12\n```\n\nPut a link from Share between the fences. \
    Formulas go between dollar signs: $\\frac{\\ln n}{\\ln \\ln n}$.\n\n## An exercise\n\nA stop with no scenario keeps the one before.\n\n\
    ### Answer\n\nThis stays hidden until it is asked for.\n\n## Glossary\n\n| Symbol | Meaning |\n| --- | --- |\n| $n$ | The number of bins |\n";

#[component]
pub(in crate::web::ui) fn Writer() -> Html {
    let storage = || window().session_storage().ok().flatten();
    let source =
        use_state(|| storage().and_then(|storage| storage.get_item(DRAFT).ok()?).unwrap_or_else(|| OUTLINE.to_owned()));
    let kept =
        use_memo((*source).clone(), |source| storage().is_some_and(|storage| storage.set_item(DRAFT, source).is_ok()));
    let lesson = Lesson::read(&source);
    let oninput = {
        let source = source.setter();
        move |event: InputEvent| source.set(typed(&event))
    };
    let (text, saved) = ((*source).clone(), (*source).clone());
    let teach = move |_| Reading::of(&text).into_iter().for_each(|reading| super::turn(&reading, Some(0)));
    let examples = BUILT_IN.iter().map(|(id, source)| {
        ((*id).to_owned(), source.lines().next().unwrap_or_default().trim_start_matches("# ").to_owned())
    });
    let example = select(
        "Download an example",
        [(String::new(), "Download an example…".to_owned())].into_iter().chain(examples),
        "",
        |id| {
            BUILT_IN
                .iter()
                .filter(|lesson| lesson.0 == id)
                .for_each(|(id, source)| files::download(&format!("{id}.md"), source, "text/markdown"));
        },
    );
    html! {
        <main class="writer">
            <section class="card editor" aria-label="Source">
                <h1>{"Write a lesson"}</h1>
                <textarea aria-label="Lesson in Markdown" spellcheck="false" value={(*source).clone()} {oninput} />
                {problem(lesson.as_ref().err().map(|error| error.sentence()).as_ref())}
                if !*kept { <p class="problem">{"The browser will not keep this draft. Download it before you leave."}</p> }
                <div class="row">
                    <button class="primary" disabled={lesson.is_err()} onclick={teach}>{"Open as a lesson"}</button>
                    <button onclick={move |_| files::download("lesson.md", &saved, "text/markdown")}>{"Download"}</button>
                    {example}
                </div>
                <p class="note">{"Once it is open, Share gives its link, and the browser’s Back returns here."}</p>
            </section>
            <section class="card prose" aria-label="Preview">
                if let Ok(lesson) = &lesson {
                    {for lesson.stops.iter().map(|stop| html! {
                        <article>{body(stop)}<p class="note">{format!("Beside it: {}, at step {}.", stop.link.scenario.lab.title, stop.link.place.step)}</p></article>
                    })}
                    {folded("Glossary", &lesson.glossary)}
                }
            </section>
        </main>
    }
}
