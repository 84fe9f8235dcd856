//! Writes `static/gallery.html`, the first screen, from the labs and the lessons. The test fails while that file is out
//! of date, and `INSTA_UPDATE=always` renews it.

use html_escape::{encode_double_quoted_attribute as attribute, encode_text as text};

use crate::app::{MARKING, WRITER};
use crate::engine::{Lab, Moment, Optima, Viewer};
use crate::labs;
use crate::scenario::lesson::{BUILT_IN, Lesson, built_in_fragment};
use crate::scenario::link::Link;
use crate::scenario::{Scenario, assignment, still};
use crate::scene::{Scene, set_dark, svg};

const FILE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/static/gallery.html");

/// A lab's picture, drawn by its own view, as one SVG element a line.
fn thumbnail(lab: &'static Lab, is_dark: bool) -> Vec<String> {
    set_dark(is_dark);
    let link = Link::read(&format!("lab={}&{}", lab.id, lab.thumbnail)).unwrap();
    let movie = still::movie_at(&link).unwrap();
    let moment = Moment {
        beat: movie.beats().saturating_sub(1),
        progress: 0.56,
    };
    let (options, optima) = (link.scenario.filled_view(), Optima::new());
    let viewer = Viewer {
        unhurried: false,
        ..Viewer::still(moment, &options, &optima)
    };
    let mut scene = Scene::new(320.0, 230.0);
    movie.draw(link.scenario.panes.len() - 1, &viewer, &mut scene);
    assert!(scene.shapes.len() > 10, "{} has no picture", lab.id);
    let elements: String = scene.shapes.iter().map(svg::element).collect();
    let lines = elements.replace("><", ">\n<");
    lines.lines().map(str::to_owned).collect()
}

/// The pictures' paints as classes, which makes them short and lets them follow the theme.
#[derive(Default)]
struct Paints(Vec<[String; 2]>);

/// Splits an element into its geometry, its paint as CSS, and the rest.
fn parts_of(element: &str) -> (&str, String, &str) {
    let start = element
        .find(" font-size=")
        .or(element.find(" fill="))
        .unwrap();
    let end = element.find("/>").or(element.find('>')).unwrap();
    let mut rules = Vec::new();
    for pair in element[start..end].trim().split("\" ") {
        match pair.trim_end_matches('"').split_once("=\"").unwrap() {
            ("aria-hidden", _) => {}
            ("font-size", size) => rules.push(format!("font-size:{size}px")),
            (name, value) => rules.push(format!("{name}:{value}")),
        }
    }
    (&element[..start], rules.join(";"), &element[end..])
}

impl Paints {
    fn picture(&mut self, lab: &'static Lab) -> String {
        let (dark, light) = (thumbnail(lab, true), thumbnail(lab, false));
        assert_eq!(light.len(), dark.len());
        let mut picture = String::new();
        for (light, dark) in light.iter().zip(&dark) {
            let (geometry, light, rest) = parts_of(light);
            let paint = [light, parts_of(dark).1];
            if !self.0.contains(&paint) {
                self.0.push(paint.clone());
            }
            let class = self.0.iter().position(|known| *known == paint).unwrap();
            let geometry = geometry.replace(".00\"", "\"").replace(".0\"", "\"");
            let geometry = geometry.replace(" rx=\"0\"", "");
            picture += &format!("{geometry} class=\"p{class}\"{rest}");
        }
        format!(r#"<svg viewBox="0 0 320 230" aria-hidden="true">{picture}</svg>"#)
    }

    fn styles(&self) -> String {
        let rule = |(class, [light, dark]): (usize, &[String; 2])| {
            let differing = dark.split(';').filter(|rule| !light.contains(rule));
            let differing = Vec::from_iter(differing).join(";");
            format!(".p{class}{{{light}}}.dark .p{class}{{{differing}}}")
        };
        self.0.iter().enumerate().map(rule).collect()
    }
}

fn opening(lab: &'static Lab) -> String {
    Link::to(Scenario::preset(lab, &lab.presets[0])).write()
}

fn tile(address: &str, heading: &str, words: &str) -> String {
    let (address, words) = (attribute(address), text(words));
    format!("<a class=\"card tile\" href=\"{address}\">{heading}<p>{words}</p></a>\n")
}

fn lesson_tiles(lessons: &[(&str, &str)], [address, title, words]: [&str; 3]) -> String {
    let heading = |title: &str| format!("<h3>{}</h3>", text(title));
    let of_lesson = |(id, source): &(&str, &str)| {
        let lesson = Lesson::read(source).unwrap();
        let first_paragraph = lesson.introduction.trim().split("\n\n").next().unwrap();
        tile(
            &built_in_fragment(id),
            &heading(&lesson.title),
            first_paragraph,
        )
    };
    lessons.iter().map(of_lesson).collect::<String>() + &tile(address, &heading(title), words)
}

fn gallery() -> String {
    let mut paints = Paints::default();
    let of_lab = |lab: &'static Lab| {
        let heading = format!("{}<h2>{}</h2>", paints.picture(lab), text(lab.title));
        tile(&opening(lab), &heading, lab.question)
    };
    let labs: String = labs::all().map(of_lab).collect();
    let writer = "A lesson or an assignment in Markdown, shared by link or by file.";
    let lessons = lesson_tiles(&BUILT_IN, [WRITER, "Write your own", writer]);
    let marking = "Drop a class’s files, and get a table of marks.";
    let homework = lesson_tiles(&assignment::BUILT_IN, [MARKING, "Mark hand-ins", marking]);
    format!(
        r#"<!-- Written by src/conformance/gallery.rs. Do not edit it by hand. -->
<main class="gallery">
<style>{styles}</style>
<h1>Decide now. See what it costs later.</h1>
<p class="lead">An online algorithm must place each ball, job or request before it sees the next one. Race several on the same input, read the reason for every choice, and compare them with the best that hindsight allows.</p>
<a class="button primary" href="{first_lab}">Start with {first_title}</a>
<a class="button" href="{first_lesson}">Take the first lesson</a>
<button class="button" id="to-homework">Homework</button>
<div class="tiles">
{labs}</div>
<h2>Lessons</h2>
<div class="tiles lessons">
{lessons}</div>
<h2 id="homework">Homework</h2>
<div class="tiles lessons">
{homework}</div>
<p class="note">Everything runs on your own machine. Drop a network, a table, a trace or a scenario file anywhere on this page to open it.</p>
</main>
"#,
        styles = paints.styles(),
        first_lab = attribute(&opening(labs::ALL[0])),
        first_title = labs::ALL[0].title.to_lowercase(),
        first_lesson = attribute(&built_in_fragment(BUILT_IN[0].0)),
    )
}

#[test]
fn the_gallery_is_up_to_date() {
    if std::env::var("INSTA_UPDATE").is_ok_and(|update| update == "always") {
        std::fs::write(FILE, gallery()).unwrap();
    }
    let is_current = std::fs::read_to_string(FILE).unwrap() == gallery();
    assert!(is_current, "renew {FILE} with INSTA_UPDATE=always");
}
