//! Every parameter at its limits gives a result or a refusal, and past them a refusal.

use serde_json::json;

use super::pictures;
use super::support::refusal;
use crate::engine::PaneSetup;
use crate::labs;
use crate::params::{Kind, Param, Setting};
use crate::scenario::Scenario;

/// Longer runs are started, and stepped this far.
const MOST_STEPS: u64 = 2000;

fn limits(param: &Param) -> Vec<Setting> {
    match param.kind {
        Kind::Whole { least, most } => [least, least + 1, most].map(|value| Setting::Number(value as f64)).to_vec(),
        Kind::Real { least, most } => [least, most].map(Setting::Number).to_vec(),
        Kind::Choice(options) => options.iter().map(|option| Setting::Choice(option.0)).collect(),
    }
}

fn finishes_or_refuses(scenario: &Scenario, draw: bool) {
    let name = crate::scenario::link::Link::to(scenario.clone()).write();
    let instance = match scenario.prepare() {
        Ok(instance) => instance,
        Err(error) => return assert!(error.to_string().len() > 20, "{name}"),
    };
    let steps = instance.facts().steps;
    for mut run in (0..scenario.panes.len()).filter_map(|pane| instance.start(pane).ok()) {
        run.advance(0..steps.min(MOST_STEPS));
        assert!(run.metrics()[0].is_finite() && run.metrics().iter().all(|metric| !metric.is_infinite()), "{name}");
    }
    if draw && steps <= MOST_STEPS {
        pictures::check(&name, scenario, steps <= 60 && instance.facts().step_cost < 20_000);
    }
}

#[test]
fn each_parameter_at_each_limit() {
    for lab in labs::ALL {
        let panes = (lab.algorithms)()
            .into_iter()
            .map(|algorithm| PaneSetup { algorithm, params: Default::default() })
            .take(4)
            .collect();
        let base = Scenario { panes, ..Scenario::new(lab) };
        for (param, setting) in
            lab.params.iter().flat_map(|param| limits(param).into_iter().map(move |setting| (param, setting)))
        {
            let mut scenario = base.clone();
            scenario.params.set(param.id, setting);
            finishes_or_refuses(&scenario, true);
            // A choice changes what the sizes mean, so each is tried with them too.
            for size in lab
                .params
                .iter()
                .filter(|size| matches!((param.kind, size.kind), (Kind::Choice(_), Kind::Whole { .. })))
            {
                for setting in limits(size) {
                    let mut scenario = scenario.clone();
                    scenario.params.set(size.id, setting);
                    finishes_or_refuses(
                        &scenario,
                        setting.number() <= Some(3.0) && ["nodes", "bins", "machines"].contains(&size.id),
                    );
                }
            }
        }
        for (pane, setup) in base.panes.iter().enumerate() {
            for (param, setting) in setup
                .algorithm
                .params
                .iter()
                .flat_map(|param| limits(param).into_iter().map(move |setting| (param, setting)))
            {
                let mut scenario = Scenario { panes: vec![base.panes[pane].clone()], ..base.clone() };
                scenario.panes[0].params.set(param.id, setting);
                finishes_or_refuses(&scenario, true);
            }
        }
    }
}

#[test]
fn each_parameter_past_its_limits_is_refused_by_name() {
    for lab in labs::ALL {
        for param in lab.params {
            for value in [json!(-1), json!(1e31), json!("many"), json!([]), json!(true)] {
                let message = refusal(&json!({ "lab": lab.id, "params": { param.id: value } }));
                assert!(message.starts_with(&format!("params.{}: ", param.id)), "{message}");
            }
        }
    }
}
