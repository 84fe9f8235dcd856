//! The congestion heatmap, with the route of the moment drawn link by link.

use std::rc::Rc;

use super::input::{Input, Request};
use super::model::Cue;
use crate::base::text::{counted, number, percent, significant, with_prefix};
use crate::engine::{Frame, Plan, Snapshot, Span, View, doubling};
use crate::math::greatest;
use crate::math::phase::Phase;
use crate::network::Network;
use crate::params::Values;
use crate::scene::axis::Format;
use crate::scene::network::{Map, heat_key};
use crate::scene::{Anchor, Colour, Font, Paint, Point, Rect, Region, Scene, ease, leading_part, part};

pub(super) struct State {
    pub(super) input: Rc<Input>,
    /// Real loads, as shares of capacity.
    pub(super) loads: Vec<f64>,
    pub(super) phase: Option<Phase>,
    /// The request handled last.
    pub(super) request: Option<Request>,
}

/// What the links are coloured by.
struct Heat {
    title: &'static str,
    format: Format,
    figures: Vec<f64>,
    high: f64,
}

impl Heat {
    fn real(loads: Vec<f64>, view: &View) -> Self {
        let high = if view.peak == 0.0 || view.peak >= 0.5 { view.peak.max(1.0) } else { view.peak };
        Self { title: "load, %", format: Format::Percent, figures: loads, high }
    }

    fn label(&self, edge: usize) -> String {
        match self.figures[edge] {
            figure if self.format == Format::Percent => significant(figure * 100.0, 2),
            figure => significant(figure, 2),
        }
    }
}

fn prices(phase: &Phase, request: Option<&Request>, network: &Network) -> Vec<f64> {
    (0..phase.loads.len())
        .map(|edge| request.map_or(0.0, |request| phase.price(edge, request.load_on(edge as u32, network))))
        .collect()
}

fn highest_finite(figures: &[f64]) -> f64 {
    greatest(figures.iter().copied().filter(|figure| figure.is_finite()))
}

impl Snapshot for State {
    type Cue = Cue;

    fn draw(frame: &Frame<Self>, view: &View, scene: &mut Scene) {
        let network = &frame.after.input.network;
        let request = frame.after.request.as_ref().filter(|_| !frame.cues.is_empty());
        let terminals = request.map_or(&[][..], |request| &request.terminals);
        let doubled = frame.find(|cue| if let Cue::Double(doubled) = cue { Some(doubled) } else { None });
        // The first request sets Λ, and its prices need it.
        let opened =
            frame.after.phase.as_ref().filter(|_| {
                frame.before.phase.as_ref().is_some_and(|phase| phase.estimate == 0.0) && frame.cues.len() > 1
            });
        let phase = doubled.map(|(doubled, _)| &doubled.phase).or(frame.before.phase.as_ref());
        let mut drawing = Drawing::new(network, view, scene);

        // A new phase starts the search afresh.
        let searched = frame.find(|cue| match cue {
            Cue::Search { route, rival } => Some(Some((route, rival))),
            Cue::Double(_) => Some(None),
            _ => None,
        });
        let mut route: &[u32] = &[];
        if let Some((Some((found, rival)), progress)) = searched {
            route = found;
            drawing.draw_route(
                scene,
                terminals[0],
                found,
                ease(progress),
                Paint::stroke(Colour::Halo, 6.0 + 11.0 * drawing.map.weight),
            );
            drawing.rival = rival.iter().flatten().copied().filter(|edge| !found.contains(edge)).collect();
        }
        let reserved = frame.find(|cue| if let Cue::Reserve(route) = cue { Some(route) } else { None });
        let passed = reserved.map_or(0.0, |(route, progress)| route.len() as f64 * part(progress, 0.0, 0.7));
        let mut heat = heat(frame.before, phase, request, view);
        if reserved.is_some() && heat.title != "price" {
            let after = self::heat(frame.after, frame.after.phase.as_ref(), request, view);
            route
                .iter()
                .take(passed.round() as usize)
                .for_each(|&edge| heat.figures[edge as usize] = after.figures[edge as usize]);
            heat.high = after.high;
        }
        let weighed = frame.find(|cue| match cue {
            Cue::Weigh { figures, title, format } => Some(Some((figures, *title, *format))),
            Cue::Double(_) => Some(None),
            _ => None,
        });
        if let Some((Some((figures, title, format)), _)) = weighed
            && (heat.title == title || (view.unhurried && reserved.is_none()))
        {
            let high =
                if format == Format::Percent { Heat::real(Vec::new(), view).high } else { highest_finite(figures) };
            heat = Heat { title, format, figures: figures.clone(), high };
        }

        drawing.draw_links(scene, &heat, &frame.after.loads);
        if let Some(Cue::Fail(Some(edge))) = frame.cues.last() {
            scene.path(
                drawing.map.links[*edge as usize].clone(),
                Paint::stroke(Colour::Danger, 6.0 + 10.0 * ease(frame.progress)).faded(0.55),
            );
        }
        let refused = matches!(frame.cues.last(), Some(Cue::Refuse));
        drawing.draw_nodes(scene, terminals, if frame.cues.len() == 1 { frame.progress } else { 1.0 }, refused);
        drawing.draw_labels(scene, &heat, terminals, route);
        if passed > 0.0 && passed < route.len() as f64 {
            let lines = drawing.oriented(terminals[0], route);
            let head = leading_part(&lines[passed as usize], passed.fract()).last().copied().unwrap_or_default();
            scene.circle(head, 6.0, Paint::fill(view.colour).outlined(Colour::Card, 2.0));
        }
        let banner_at = Point::new(scene.width / 2.0, 14.0);
        if refused {
            scene.badge(
                banner_at,
                "× refused: no path",
                Font::FIGURE.coloured(Colour::Card),
                Paint::fill(Colour::Danger),
            );
        }
        if let Some((doubled, progress)) = doubled {
            doubled.draw(scene, banner_at, progress, Format::Percent);
        } else if let Some(phase) = opened.or(phase) {
            let font = Font::NOTE.sized(11.0).anchored(Anchor::End).haloed();
            scene.text(Point::new(scene.width, 7.0), doubling::status(phase, Format::Percent), font);
        }
    }

    fn span(&self, options: &Values) -> Span {
        Span::up_to(match &self.phase {
            Some(phase) if options.choice("colour") == "price" => {
                highest_finite(&prices(phase, self.request.as_ref(), &self.input.network))
            }
            _ => 0.0,
        })
    }
}

fn heat(state: &State, phase: Option<&Phase>, request: Option<&Request>, view: &View) -> Heat {
    match (phase, view.options.choice("colour")) {
        (Some(phase), "phase") => Heat {
            title: "phase load, %",
            format: Format::Percent,
            figures: phase.loads.clone(),
            high: phase.ceiling(),
        },
        (Some(phase), "price") => {
            let figures = prices(phase, request, &state.input.network);
            Heat { title: "price", format: Format::Number, high: view.span.high.max(highest_finite(&figures)), figures }
        }
        _ => Heat::real(state.loads.clone(), view),
    }
}

pub(super) fn draw_plan(network: &Network, plan: &Plan, view: &View, scene: &mut Scene) {
    let (mut drawing, heat) = (Drawing::new(network, view, scene), Heat::real(plan.numbers.clone(), view));
    drawing.draw_links(scene, &heat, &plan.numbers);
    drawing.draw_nodes(scene, &[], 1.0, false);
    drawing.draw_labels(scene, &heat, &[], &[]);
}

struct Drawing<'a> {
    network: &'a Network,
    map: Map,
    /// The links of the shortest route that the chosen one does not use.
    rival: Vec<u32>,
}

impl<'a> Drawing<'a> {
    fn new(network: &'a Network, view: &View, scene: &Scene) -> Self {
        let map = Map::new(
            &network.graph,
            network.positions(),
            scene.bounds().inset(0.0, 14.0, 0.0, 17.0),
            view.camera,
            scene,
        );
        Self { network, map, rival: Vec::new() }
    }

    /// Each link's line, pointing away from the start.
    fn oriented(&self, start: u32, route: &[u32]) -> Vec<Vec<Point>> {
        let mut reached = std::collections::BTreeSet::from([start]);
        let line = |&edge: &u32| {
            let ((from, to), mut line) =
                (self.network.graph.ends[edge as usize], self.map.links[edge as usize].clone());
            if !reached.contains(&from) {
                line.reverse();
            }
            reached.extend([from, to]);
            line
        };
        route.iter().map(line).collect()
    }

    fn draw_route(&self, scene: &mut Scene, start: u32, route: &[u32], progress: f64, paint: Paint) {
        for (index, line) in self.oriented(start, route).into_iter().enumerate() {
            let share = (progress * route.len() as f64 - index as f64).min(1.0);
            if share > 0.0 {
                scene.path(leading_part(&line, share), paint);
            }
        }
    }

    fn draw_links(&self, scene: &mut Scene, heat: &Heat, loads: &[f64]) {
        let mut coolest_first: Vec<usize> = (0..heat.figures.len()).collect();
        coolest_first.sort_by(|&a, &b| heat.figures[a].total_cmp(&heat.figures[b]));
        for edge in coolest_first {
            let (figure, line) = (heat.figures[edge], &self.map.links[edge]);
            let share = if figure > 0.0 { (figure / heat.high).min(1.0) } else { 0.0 };
            let (colour, width) = if figure.is_finite() {
                (Colour::Heat(share), (1.6 + 7.0 * share) * self.map.weight)
            } else {
                (Colour::Rule, 1.0)
            };
            scene.path(line.clone(), Paint::stroke(colour, width.max(0.7)));
            if self.network.graph.directed && self.map.weight > 0.4 {
                self.map.draw_arrow(scene, edge, colour, width);
            }
            scene.hit(|| {
                let (capacity, assumed) =
                    (self.network.capacities[edge], if self.network.assumed[edge] { " (the default)" } else { "" });
                let shown = if heat.title == "load, %" {
                    String::new()
                } else {
                    format!("; {} {}", heat.title.trim_end_matches(", %"), heat.format.show(figure))
                };
                let used = format!("{} of {}{assumed}", with_prefix(loads[edge] * capacity), with_prefix(capacity));
                (
                    Region::Along(line.clone()),
                    format!("{}: {used}, {}{shown}", self.network.link_name(edge as u32), percent(loads[edge])),
                )
            });
        }
        for &edge in &self.rival {
            let line = &self.map.links[edge as usize];
            scene.path(line.clone(), Paint::stroke(Colour::Ink, 1.8).dashed());
        }
    }

    fn draw_nodes(&self, scene: &mut Scene, terminals: &[u32], appeared: f64, refused: bool) {
        let radius = self.map.node_radius();
        for (node, &centre) in (0..).zip(&self.map.nodes) {
            scene.circle(centre, radius, Paint::fill(Colour::Card).outlined(Colour::Ink, 1.5 * self.map.weight));
            scene.hit(|| {
                let links = counted(
                    self.network.graph.exits(node).len() as u64,
                    if self.network.graph.directed { "outgoing link" } else { "link" },
                );
                (
                    Region::Area(Rect::around(centre, 2.0 * radius + 8.0, 2.0 * radius + 8.0)),
                    format!("{}: {links}", self.network.name(node)),
                )
            });
        }
        let colour = if refused { Colour::Danger } else { Colour::Ink };
        for &terminal in terminals {
            let centre = self.map.nodes[terminal as usize];
            scene.circle(centre, radius + 3.0 + 14.0 * appeared, Paint::stroke(colour, 2.0).faded(1.0 - appeared));
            scene.circle(centre, radius + 3.0, Paint::fill(colour).outlined(Colour::Card, 1.5));
            if refused && terminal != terminals[0] {
                scene.path(
                    vec![self.map.nodes[terminals[0] as usize], centre],
                    Paint::stroke(Colour::Danger, 1.6).dashed(),
                );
            }
        }
    }

    /// The hottest link and the terminals come first, then the route's links, and then whatever fits.
    fn draw_labels(&mut self, scene: &mut Scene, heat: &Heat, terminals: &[u32], route: &[u32]) {
        let (network, map) = (self.network, &mut self.map);
        let mut links: Vec<usize> = (0..heat.figures.len()).filter(|&edge| heat.figures[edge].is_finite()).collect();
        links.sort_by(|&a, &b| heat.figures[b].total_cmp(&heat.figures[a]));
        let plate = |edge: usize| {
            Paint::fill(Colour::Card)
                .outlined(if route.contains(&(edge as u32)) { Colour::Ink } else { Colour::Rule }, 1.0)
        };
        map.reserve_nodes();
        if let Some(&hottest) = links.first().filter(|&&edge| heat.figures[edge] > 0.0) {
            map.label_link(scene, links.remove(0), true, || heat.label(hottest), plate(hottest));
        }
        let mut unnamed: Vec<u32> = (0..network.graph.nodes() as u32).collect();
        unnamed.sort_by_key(|node| !terminals.contains(node));
        for node in unnamed {
            map.label_node(
                scene,
                &network.graph,
                node as usize,
                terminals.iter().take(12).any(|&other| other == node),
                || network.short_name(node),
            );
        }
        for edge in links.into_iter().filter(|&edge| heat.figures[edge] > 0.0) {
            map.label_link(scene, edge, false, || heat.label(edge), plate(edge));
        }
        heat_key(
            scene,
            heat.title,
            &if heat.format == Format::Percent { percent(heat.high) } else { number(heat.high) },
        );
    }
}
