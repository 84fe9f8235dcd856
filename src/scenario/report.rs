//! Runs a scenario to its end, and reports on it.

use serde_json::Value;

use super::Scenario;
use crate::base::json::Written;
use crate::base::text::count;
use crate::base::{Error, Result, fail, json};
use crate::engine::rule::Printed;
use crate::engine::{Instance, Lab, Offline, Outcome, Run};

/// The method of an outcome that was got by taking every step.
pub(crate) const STEPPED: &str = "step-by-step";
const MOST_LINKS_LISTED: usize = 10_000_000;

#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub(crate) enum Detail {
    Summary,
    WithoutOptimum,
    Full,
}

fn finished(instance: &dyn Instance, mut run: Box<dyn Run>) -> Box<dyn Run> {
    run.advance(0..instance.facts().steps);
    run
}

pub(crate) fn outcome(instance: &dyn Instance, pane: usize) -> Result<Outcome> {
    match instance.shortcut(pane) {
        Some(outcome) => Ok(outcome),
        None => Ok(Outcome {
            metrics: finished(instance, instance.start(pane)?).metrics(),
            method: STEPPED.to_owned(),
        }),
    }
}

pub(crate) fn metrics_json(lab: &Lab, metrics: &[f64]) -> Value {
    let applying = lab
        .metrics
        .iter()
        .zip(metrics)
        .filter(|(_, value)| !value.is_nan());
    json::object(applying.map(|(metric, &value)| (metric.id, json::number(value))))
}

fn offline_json(offline: Option<Offline>) -> Written {
    let answer = offline.map_or(Value::Null, |offline| {
        json::object([
            ("kind", offline.kind.id().into()),
            ("value", json::number(offline.value)),
        ])
    });
    answer.into()
}

fn printed_json(Printed { arrival, text }: Printed) -> Value {
    json::object([("arrival", arrival.into()), ("text", text.into())])
}

#[cfg(all(test, not(target_arch = "wasm32")))]
pub(crate) fn report(scenario: &Scenario, detail: Detail) -> Result<Value> {
    Ok(written(scenario, detail)?.to_value())
}

pub(crate) fn written(scenario: &Scenario, detail: Detail) -> Result<Written> {
    let instance = scenario.prepare()?;
    let facts = instance.facts();
    let mut filled = Scenario {
        params: scenario.filled_params(),
        panes: scenario.filled_panes(),
        ..scenario.clone()
    };
    for (id, setting) in facts.settled.iter() {
        filled.params.set(id, setting);
    }
    let offline = |pane: usize| {
        offline_json(if detail == Detail::Full {
            instance.offline(pane, facts.steps)
        } else {
            None
        })
    };

    let mut report = vec![("scenario", filled.written())];
    if detail != Detail::Summary {
        report.push((
            "input",
            instance
                .input(0)
                .map_err(|error| Error::new(format!("{error} Ask for a summary.")))?,
        ));
    }
    let mut panes = Vec::new();
    let mut listed = 0;
    for (index, pane) in scenario.panes.iter().enumerate() {
        let mut entries = vec![("algorithm", Value::from(pane.algorithm.id).into())];
        if detail == Detail::Summary {
            entries.push((
                "metrics",
                metrics_json(scenario.lab, &outcome(&*instance, index)?.metrics).into(),
            ));
        } else {
            let run = finished(&*instance, instance.start_for_report(index)?);
            listed += run.links_listed();
            if listed > MOST_LINKS_LISTED {
                fail!(
                    "a report’s routes have at most {} links in all. Ask for a summary.",
                    count(MOST_LINKS_LISTED as u64)
                );
            }
            entries.extend([
                ("metrics", metrics_json(scenario.lab, &run.metrics()).into()),
                ("result", run.result()),
            ]);
            let printed = instance.printed(index);
            if !printed.is_empty() {
                entries.push((
                    "printed",
                    Written::list(printed.into_iter().map(printed_json)),
                ));
            }
            if facts.adaptive {
                entries.extend([
                    ("input", instance.input(index)?),
                    ("offline", offline(index)),
                ]);
            }
        }
        panes.push(Written::object(entries));
    }
    report.push(("panes", Written::list(panes)));
    if detail != Detail::Summary {
        report.push(("offline", offline(0)));
    }
    Ok(Written::object(report))
}
