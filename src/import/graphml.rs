//! GraphML, as the Internet Topology Zoo and NetworkX write it.

use std::collections::BTreeMap;

use roxmltree::{Document, Node, ParsingOptions};
use serde_json::Value;

use crate::base::text::{counted, quoted};
use crate::base::{Error, Result, fail, json};

const MOST_DEPTH: usize = 64;

/// The network in the scenario format, with nodes and edges in the file's order, and notes on it.
pub(super) fn read(text: &str) -> Result<(Value, Vec<String>)> {
    check_depth(text)?;
    // A declaration must come first, and editors leave blank lines above it.
    let blank_lines = text[..text.len() - text.trim_start().len()].matches('\n').count() as u32;
    let options = ParsingOptions { allow_dtd: !text.contains("<!ENTITY"), ..ParsingOptions::default() };
    let document = Document::parse_with_options(text.trim_start(), options).map_err(|error| {
        let position = format!(" at {}", error.pos());
        match error.to_string() {
            cause if cause.contains(&position) => Error::new(format!(
                "line {}: not valid XML: {}.",
                error.pos().row + blank_lines,
                cause.replace(&position, "")
            )),
            cause => Error::new(format!("not valid XML: {cause}. The file may have been cut short.")),
        }
    })?;
    let root = document.root_element();
    if root.tag_name().name() != "graphml" {
        fail!("this is XML, but not GraphML: it opens with {}.", quoted(root.tag_name().name()));
    }
    let graphs: Vec<Node> = children(root, "graph").collect();
    let Some(&graph) = graphs.first() else { fail!("it holds no <graph>.") };
    let reader = Reader { node_keys: keys(root, "node"), edge_keys: keys(root, "edge"), blank_lines };
    let (network, mut notes) = reader.graph(graph)?;
    if graphs.len() > 1 {
        notes.push(format!("The file holds {} graphs, and the first was opened.", graphs.len()));
    }
    Ok((network, notes))
}

/// The parser recurses, so nesting is bounded before it runs. Tags in comments count too, which is harmless.
fn check_depth(text: &str) -> Result<()> {
    let mut depth = 0usize;
    for tag in text.split('<').skip(1) {
        let mut quote = None;
        let closes_tag = |c: char| {
            quote = if quote == Some(c) { None } else { quote.or(Some(c).filter(|c| matches!(c, '"' | '\''))) };
            quote.is_none() && c == '>'
        };
        match tag.chars().next() {
            Some('/') => depth = depth.saturating_sub(1),
            Some('?' | '!') => {}
            _ if tag.find(closes_tag).is_some_and(|end| tag[..end].ends_with('/')) => {}
            _ => depth += 1,
        }
        if depth > MOST_DEPTH {
            fail!("its elements nest more than {MOST_DEPTH} deep, the limit.");
        }
    }
    Ok(())
}

fn children<'a>(parent: Node<'a, 'a>, name: &'static str) -> impl Iterator<Item = Node<'a, 'a>> {
    parent.children().filter(move |child| child.tag_name().name() == name)
}

/// By lower-case attribute name, each key's id and default. Ids differ from file to file.
type Keys<'a> = BTreeMap<String, Vec<(&'a str, Option<&'a str>)>>;

fn keys<'a>(root: Node<'a, 'a>, domain: &str) -> Keys<'a> {
    let mut keys = Keys::new();
    for key in
        children(root, "key").filter(|key| key.attribute("for").is_none_or(|used| used == domain || used == "all"))
    {
        let id = key.attribute("id").unwrap_or_default();
        let same_name = keys.entry(key.attribute("attr.name").unwrap_or(id).trim().to_lowercase()).or_default();
        // NetworkX declares a name once for each type that its values have.
        if same_name.len() < 8 {
            same_name.push((id, children(key, "default").next().and_then(|default| default.text())));
        }
    }
    keys
}

/// The first of the named attributes that an element has.
fn attribute<'a>(keys: &Keys<'a>, element: Node<'a, 'a>, names: &[&str]) -> Option<&'a str> {
    let declared = || names.iter().filter_map(|name| keys.get(*name)).flatten();
    let own = declared()
        .filter_map(|key| children(element, "data").find(|data| data.attribute("key") == Some(key.0))?.text());
    own.chain(declared().filter_map(|key| key.1)).map(str::trim).find(|text| !text.is_empty())
}

struct Reader<'a> {
    node_keys: Keys<'a>,
    edge_keys: Keys<'a>,
    blank_lines: u32,
}

impl<'a> Reader<'a> {
    fn fault(&self, element: Node, cause: String) -> Error {
        Error::new(format!(
            "line {}: {cause}",
            element.document().text_pos_at(element.range().start).row + self.blank_lines
        ))
    }

    fn number(&self, keys: &Keys<'a>, element: Node<'a, 'a>, names: &[&str]) -> Result<Option<f64>> {
        let read = |text: &str| {
            let number = text.parse::<f64>().ok().filter(|number| number.is_finite());
            number.ok_or_else(|| {
                self.fault(element, format!("the {} {} is not a number. Write it like 1234.5.", names[0], quoted(text)))
            })
        };
        attribute(keys, element, names).map(read).transpose()
    }

    fn graph(&self, graph: Node<'a, 'a>) -> Result<(Value, Vec<String>)> {
        if let Some(odd) =
            graph.descendants().skip(1).find(|element| ["graph", "hyperedge"].contains(&element.tag_name().name()))
        {
            return Err(self.fault(odd, "nested graphs and hyperedges cannot be routed over.".to_owned()));
        }
        let mut indices: BTreeMap<&str, usize> = BTreeMap::new();
        let mut nodes = Vec::new();
        for node in children(graph, "node") {
            let id = node.attribute("id").ok_or_else(|| self.fault(node, "a <node> has no id.".to_owned()))?;
            if indices.insert(id, nodes.len()).is_some() {
                return Err(self.fault(node, format!("the node id {} stands twice.", quoted(id))));
            }
            nodes.push(self.node(node, id)?);
        }
        let is_directed = |edge: Node| {
            edge.attribute("directed")
                .map_or(graph.attribute("edgedefault") == Some("directed"), |flag| flag == "true" || flag == "1")
        };
        let directed = children(graph, "edge").next().is_some_and(is_directed);
        if let Some(odd) = children(graph, "edge").find(|&edge| is_directed(edge) != directed) {
            return Err(self.fault(
                odd,
                "the graph mixes directed and undirected edges. Make them all one or the other.".to_owned(),
            ));
        }
        let edges: Vec<Value> = children(graph, "edge").map(|edge| self.edge(edge, &indices)).collect::<Result<_>>()?;
        let note = format!(
            "Opened a network of {} and {}.",
            counted(nodes.len() as u64, "node"),
            counted(edges.len() as u64, "link")
        );
        Ok((
            json::object([("directed", directed.into()), ("nodes", nodes.into()), ("edges", edges.into())]),
            vec![note],
        ))
    }

    fn node(&self, node: Node<'a, 'a>, id: &str) -> Result<Value> {
        let mut entries = vec![("label", attribute(&self.node_keys, node, &["label", "name"]).unwrap_or(id).into())];
        let (x, y) = (
            self.number(&self.node_keys, node, &["longitude", "lon", "x"])?,
            self.number(&self.node_keys, node, &["latitude", "lat", "y"])?,
        );
        if let Some((x, y)) = x.zip(y) {
            entries.extend([("x", json::number(x)), ("y", json::number(y))]);
        }
        Ok(json::object(entries))
    }

    fn edge(&self, edge: Node<'a, 'a>, indices: &BTreeMap<&str, usize>) -> Result<Value> {
        let end = |side: &str| {
            let id = edge.attribute(side).ok_or_else(|| self.fault(edge, format!("an <edge> has no {side}.")))?;
            let index = indices.get(id).ok_or_else(|| {
                self.fault(edge, format!("an edge’s {side} is {}, and no node has that id.", quoted(id)))
            })?;
            Ok(Value::from(*index))
        };
        let mut entries = vec![("from", end("source")?), ("to", end("target")?)];
        if let Some(speed) = self.speed(edge)? {
            json::positive(&speed.into()).map_err(|error| self.fault(edge, format!("a link’s speed: {error}")))?;
            entries.push(("capacity", json::number(speed)));
        }
        Ok(json::object(entries))
    }

    /// In bits a second, if the file uses the Zoo's attributes.
    fn speed(&self, edge: Node<'a, 'a>) -> Result<Option<f64>> {
        if let Some(speed) = self.number(&self.edge_keys, edge, &["linkspeedraw", "capacity"])? {
            return Ok(Some(speed));
        }
        let unit = attribute(&self.edge_keys, edge, &["linkspeedunits"])
            .and_then(|unit| crate::params::parse_number(&format!("1{}", unit.to_uppercase())));
        let speed = attribute(&self.edge_keys, edge, &["linkspeed"]).and_then(|speed| speed.parse::<f64>().ok());
        Ok(speed.zip(unit).map(|(speed, unit)| speed * unit))
    }
}
