//! The charts of a run, with a mark and a caption for each pane whose result does not count.
//!
//! A chart may be exported without the page's warnings, so it must carry its own.

use crate::engine::{Lab, Movie, Objection, Optima};
use crate::scene::Colour;
use crate::scene::chart::Chart;

/// A pane whose result does not count, now or at an earlier step.
struct Flagged<'a> {
    pane: usize,
    label: &'a str,
    objection: Objection,
    /// The objection holds at the step where the charts end.
    still_holds: bool,
}

/// Charts up to `step`, which is the shown step or the one before. `labels` name the panes.
pub(crate) fn up_to(
    step: u64,
    movie: &Movie,
    lab: &Lab,
    labels: &[String],
    optima: &Optima,
) -> Vec<Chart> {
    let mut flagged = Vec::new();
    for (pane, label) in labels.iter().enumerate() {
        let now = lab.objection(movie.metrics(pane, step == movie.shown()));
        if let Some(objection) = now.or_else(|| objection_before(step, movie, lab, pane)) {
            flagged.push(Flagged {
                pane,
                label,
                objection,
                still_holds: now.is_some(),
            });
        }
    }
    let mut charts = movie.charts(lab, labels, step, optima);
    for chart in &mut charts {
        mark(chart, &flagged);
    }
    for (pane, label) in labels.iter().enumerate() {
        if let Some(advantage) = movie.facts().advantage_of(pane) {
            explain_advantage(
                &mut charts,
                pane,
                &format!("{label} gets no ratio. {advantage}"),
            );
        }
    }
    charts
}

/// A pane that plays by easier rules may beat the optimum on the first chart, and has no line on the chart of ratios.
fn explain_advantage(charts: &mut [Chart], pane: usize, explanation: &str) {
    for (index, chart) in charts.iter_mut().enumerate() {
        let lacks_its_line = chart
            .series
            .iter()
            .any(|series| series.colour == Colour::Pane(pane) && series.points.is_empty());
        if index == 0 || lacks_its_line {
            add_to_caption(chart, explanation);
        }
    }
}

fn add_to_caption(chart: &mut Chart, sentences: &str) {
    if !chart.note.is_empty() {
        chart.note.push(' ');
    }
    chart.note += sentences;
}

fn objection_before(step: u64, movie: &Movie, lab: &Lab, pane: usize) -> Option<Objection> {
    movie
        .samples()?
        .iter()
        .take_while(|(sampled_step, _)| *sampled_step < step)
        .find_map(|(_, by_pane)| lab.objection(by_pane[pane].as_deref()?))
}

fn mark(chart: &mut Chart, flagged: &[Flagged]) {
    let mut explained = Vec::new();
    for pane in flagged {
        let own_line = chart
            .series
            .iter_mut()
            .find(|series| series.colour == Colour::Pane(pane.pane) && series.label == pane.label);
        let Some(line) = own_line else { continue };
        let mark = pane.objection.mark();
        let when = if pane.still_holds { "" } else { " earlier" };
        line.label = format!("{} ({mark}{when})", pane.label);
        if !explained.contains(&pane.objection) {
            explained.push(pane.objection);
        }
    }
    if explained.is_empty() {
        return;
    }
    for objection in explained {
        add_to_caption(chart, &objection.explanation());
    }
    add_to_caption(
        chart,
        "It may look better than the optimum, so the line of its ratio leaves those steps out.",
    );
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests {
    use super::*;
    use crate::scenario::link::Link;
    use crate::scenario::still::movie_at;

    const RING: &str = "lab=admission&seed=33&network=ring&nodes=4&requests=8&on=0.05&peak=70&panes=peak-greedy,priced-bursty";

    fn charts_at(link: &str, step: u64) -> Vec<Chart> {
        let link = Link::read(&format!("{link}&step={step}")).unwrap();
        let movie = movie_at(&link).unwrap();
        let labels = link.scenario.pane_labels();
        up_to(step, &movie, link.scenario.lab, &labels, &Optima::new())
    }

    #[test]
    fn a_pane_that_breaks_a_rule_is_marked_and_explained_on_every_chart() {
        let charts = charts_at(RING, 8);
        assert!(charts.len() > 1);
        for chart in charts {
            assert!(!chart.series[0].label.contains("too risky"));
            assert!(chart.series[1].label.ends_with("(too risky)"));
            assert!(chart.note.contains("“too risky” means"), "{}", chart.note);
        }
    }

    #[test]
    fn a_pane_with_easier_rules_is_explained_beside_the_optimum_and_among_the_ratios() {
        let charts = charts_at("lab=bins&bins=3&balls=5&d=1&panes=index-greedy", 5);
        for chart in [&charts[0], &charts[charts.len() - 1]] {
            assert!(chart.note.contains("gets no ratio"), "{}", chart.title);
        }
    }

    #[test]
    fn a_pane_is_not_marked_before_it_breaks_a_rule() {
        for chart in charts_at(RING, 1) {
            assert!(
                !chart.series[1].label.contains("too risky") && !chart.note.contains("too risky")
            );
        }
    }
}
