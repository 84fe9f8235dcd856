//! The congestion heatmap, with the route of the moment drawn link by link.

use std::rc::Rc;

use super::input::{Input, Request};
use super::model::Cue;
use crate::base::text::{counted, number, percent, significant, with_prefix};
use crate::engine::{Frame, Plan, Snapshot, Span, View, doubling};
use crate::math::greatest;
use crate::math::phase::Phase;
use crate::network::Network;
use crate::network::drawing::{Drawing, coolest_first, draw_refusal};
use crate::params::Values;
use crate::scene::axis::Format;
use crate::scene::network::heat_key;
use crate::scene::{Anchor, Colour, Font, Paint, Point, Scene, ease, part};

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
        let high = if view.peak == 0.0 || view.peak >= 0.03 { view.peak.max(1.0) } else { view.peak };
        Self { title: "load, %", format: Format::Percent, figures: loads, high }
    }

    /// One overloaded link would leave all others grey, so a scale that reaches far past full is bent.
    fn share(&self, figure: f64) -> f64 {
        let share = if figure > 0.0 { (figure / self.high).min(1.0) } else { 0.0 };
        if self.format == Format::Percent && self.high > 2.0 { share.sqrt() } else { share }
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
        let (mut route, mut rival): (&[u32], Vec<u32>) = (&[], Vec::new());
        if let Some((Some((found, shortest)), progress)) = searched {
            route = found;
            drawing.draw_route(scene, terminals[0], found, ease(progress));
            rival = shortest.iter().flatten().copied().filter(|edge| !found.contains(edge)).collect();
        }
        let reserved = frame.find(|cue| if let Cue::Reserve(route) = cue { Some(route) } else { None });
        // A person's route comes with no search.
        if let Some((told, progress)) = reserved.filter(|_| searched.is_none()) {
            route = told;
            drawing.draw_route(scene, terminals[0], told, part(progress, 0.0, 0.7));
        }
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

        draw_links(&drawing, scene, &heat, &frame.after.loads, &rival);
        if let Some(Cue::Fail(Some(edge))) = frame.cues.last() {
            scene.path(
                drawing.map.links[*edge as usize].clone(),
                Paint::stroke(Colour::Danger, 6.0 + 10.0 * ease(frame.progress)).faded(0.55),
            );
        }
        let refused = matches!(frame.cues.last(), Some(Cue::Refuse));
        drawing.draw_terminals(scene, terminals, if frame.cues.len() == 1 { frame.progress } else { 1.0 }, refused);
        draw_labels(&mut drawing, scene, &heat, terminals, route);
        drawing.draw_traveller(scene, terminals, route, passed, view.colour);
        let banner_at = Point::new(scene.width / 2.0, 14.0);
        if refused {
            draw_refusal(scene, 9.0, "no path");
        } else if let Some((doubled, progress)) = doubled {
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
    draw_links(&drawing, scene, &heat, &plan.numbers, &[]);
    draw_labels(&mut drawing, scene, &heat, &[], &[]);
}

/// `rival` are the links of the shortest route that the chosen one does not use.
fn draw_links(drawing: &Drawing, scene: &mut Scene, heat: &Heat, loads: &[f64], rival: &[u32]) {
    let network = drawing.network;
    for edge in coolest_first(&heat.figures) {
        let figure = heat.figures[edge];
        drawing.draw_heat(scene, edge, figure.is_finite().then(|| heat.share(figure)));
        scene.hit(|| {
            let (capacity, assumed) =
                (network.capacities[edge], if network.assumed[edge] { " (the default)" } else { "" });
            let shown = if heat.title == "load, %" {
                String::new()
            } else {
                format!("; {} {}", heat.title.trim_end_matches(", %"), heat.format.show(figure))
            };
            let used = format!("{} of {}{assumed}", with_prefix(loads[edge] * capacity), with_prefix(capacity));
            (
                drawing.link_region(edge),
                format!("{}: {used}, {}{shown}", network.link_name(edge as u32), percent(loads[edge])),
            )
        });
    }
    for &edge in rival {
        // On a pale line, since ink would not show on a hot link.
        for paint in [Paint::stroke(Colour::Card, 3.4), Paint::stroke(Colour::Ink, 1.8).dashed()] {
            scene.path(drawing.map.links[edge as usize].clone(), paint);
        }
    }
    for node in 0..network.graph.nodes() as u32 {
        scene.hit(|| {
            let kind = if network.graph.directed { "outgoing link" } else { "link" };
            (
                drawing.node_region(node),
                format!("{}: {}", network.name(node), counted(network.graph.exits(node).len() as u64, kind)),
            )
        });
    }
    drawing.draw_nodes(scene);
}

fn draw_labels(drawing: &mut Drawing, scene: &mut Scene, heat: &Heat, terminals: &[u32], route: &[u32]) {
    drawing.draw_labels(scene, &heat.figures, |edge| heat.label(edge), terminals, route);
    heat_key(
        scene,
        heat.title,
        "0",
        &if heat.format == Format::Percent { percent(heat.high) } else { number(heat.high) },
    );
}
