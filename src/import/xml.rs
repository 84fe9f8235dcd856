//! Parses XML within limits, and hands it to the reader for its root element.

use roxmltree::{Document, Node, ParsingOptions};

use super::builder::{Found, at_line};
use super::{MOST_DEPTH, graphml, sndlib};
use crate::base::text::quoted;
use crate::base::{Error, Result, fail};

const MOST_ATTRIBUTES: usize = 500;

pub(super) fn read(text: &str) -> Result<Found> {
    check_limits(text)?;
    // A declaration must come first, and editors leave blank lines above it. They move behind it, to keep the lines' numbers.
    let (blank, rest) = text.split_at(text.len() - text.trim_start().len());
    let declaration = if rest.starts_with("<?xml") { rest.find("?>").map_or(0, |end| end + 2) } else { 0 };
    let text = [&rest[..declaration], blank, &rest[declaration..]].concat();
    let options = ParsingOptions { allow_dtd: !text.contains("<!ENTITY"), ..ParsingOptions::default() };
    let document = Document::parse_with_options(&text, options).map_err(|error| {
        let position = format!(" at {}", error.pos());
        match error.to_string() {
            cause if cause.contains(&position) => {
                Error::new(format!("line {}: not valid XML: {}.", error.pos().row, cause.replace(&position, "")))
            }
            cause => Error::new(format!("not valid XML: {cause}. The file may have been cut short.")),
        }
    })?;
    let root = document.root_element();
    match root.tag_name().name() {
        "graphml" => graphml::read(root),
        "network" => sndlib::read_xml(root),
        other => fail!("this is XML, but not GraphML or SNDlib: it opens with {}.", quoted(other)),
    }
}

pub(super) fn fault(element: Node, error: Error) -> Error {
    at_line(element.document().text_pos_at(element.range().start).row)(error)
}

/// The parser compares each attribute with every other, so they are counted before it runs.
fn check_limits(mut text: &str) -> Result<()> {
    let mut depth = 0usize;
    while let Some((_, tag)) = text.split_once('<') {
        let passages = [("!--", "-->"), ("![CDATA[", "]]>"), ("?", "?>"), ("!", "")];
        if let Some((_, close)) = passages.into_iter().find(|passage| tag.starts_with(passage.0)) {
            text = tag.split_once(close).map_or("", |parts| parts.1);
            continue;
        }
        let (mut quote, mut attributes) = (None, 0);
        let closes_tag = |c: char| {
            quote = if quote == Some(c) { None } else { quote.or(Some(c).filter(|c| matches!(c, '"' | '\''))) };
            attributes += usize::from(quote.is_none() && c == '=');
            quote.is_none() && c == '>'
        };
        let inside;
        (inside, text) = tag.split_at(tag.find(closes_tag).unwrap_or(tag.len()));
        depth =
            if inside.starts_with('/') { depth.saturating_sub(1) } else { depth + usize::from(!inside.ends_with('/')) };
        if attributes > MOST_ATTRIBUTES {
            fail!("an element has more than {MOST_ATTRIBUTES} attributes, the limit.");
        }
        if depth > MOST_DEPTH {
            fail!("its elements nest more than {MOST_DEPTH} deep, the limit.");
        }
    }
    Ok(())
}

pub(super) fn children<'a>(parent: Node<'a, 'a>, name: &'static str) -> impl Iterator<Item = Node<'a, 'a>> {
    parent.children().filter(move |child| child.tag_name().name() == name)
}
