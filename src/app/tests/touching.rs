//! Sliders, panels, and changes that are made on the picture.

use serde_json::{Value, json};

use super::tab::Tab;
use crate::app::{Action, MapEdit, Panel};
use crate::labs;
use crate::params::Setting;
use crate::scenario::history::Direction;
use crate::scene::{Grip, Point};

fn input(tab: &Tab) -> Value {
    tab.bench().open.instance.input(0).unwrap().to_value()
}

fn grip(table: &'static str, row: usize, column: usize) -> Grip {
    Grip {
        table,
        row,
        column,
        value: 1.0,
        per_pixel: Point::new(0.0, -0.1),
    }
}

#[test]
fn a_slider_shows_the_outcome_of_a_run_that_has_not_begun_and_keeps_any_other_place() {
    let param = &labs::find("bins").unwrap().sliders[0];
    for (from, to) in [(0, 60), (7, 7), (40, 60)] {
        let mut tab = Tab::at(&format!("lab=bins&step={from}"));
        tab.send(Action::Slide { param, value: 60.0 });
        assert_eq!(tab.bench().place.step, to);
    }
}

#[test]
fn every_stop_of_every_slider_runs_on_its_labs_first_screen() {
    for lab in labs::ALL {
        assert!(lab.sliders.len() >= 2, "{}", lab.id);
        let first = crate::scenario::Scenario::preset(lab, &lab.presets[0]);
        for param in lab.sliders {
            for stop in param.slider.unwrap().stops() {
                let mut scenario = first.clone();
                scenario.params.set(param.id, Setting::Number(stop));
                if let Err(error) = scenario.prepare() {
                    panic!("{}, {} = {stop}: {error}", lab.id, param.id);
                }
            }
        }
    }
}

#[test]
fn a_whole_drag_is_one_step_for_undo_and_for_back() {
    let mut tab = Tab::at("lab=machines&workload=identical&jobs=3&step=3");
    let before = input(&tab);
    for (value, begins) in [(20.0, true), (30.0, false), (40.0, false)] {
        tab.send(Action::Drag {
            grip: grip("sizes", 1, 0),
            value,
            begins,
        });
    }
    assert_eq!(
        input(&tab)["sizes"],
        json!([before["sizes"][0], 40, before["sizes"][2]])
    );
    assert_eq!(tab.history.len(), 2);
    tab.send(Action::StepHistory(Direction::Undo));
    assert_eq!(input(&tab), before);
    tab.send(Action::StepHistory(Direction::Redo));
    assert_eq!(input(&tab)["sizes"][1], 40);
}

#[test]
fn a_drag_reaches_a_grid_and_a_record_and_is_refused_elsewhere() {
    let drag = |link: &str, grip: Grip| {
        let mut tab = Tab::at(link);
        tab.attempt(Action::Drag {
            grip,
            value: 0.5,
            begins: true,
        })
        .map(|()| input(&tab))
    };
    let unrelated = "lab=machines&workload=unrelated";
    assert_eq!(
        drag(unrelated, grip("loads", 2, 1)).unwrap()["loads"][2][1],
        0.5
    );
    assert_eq!(
        drag("lab=routing", grip("edges", 3, 2)).unwrap()["network"]["edges"][3]["capacity"],
        0.5
    );
    // A link here holds a whole number of broadcasts, and at least one.
    assert_eq!(
        drag("lab=multicast", grip("edges", 3, 2)).unwrap()["network"]["edges"][3]["capacity"],
        1
    );
    assert!(
        drag(unrelated, grip("loads", 999, 1))
            .unwrap_err()
            .to_string()
            .contains("cannot be dragged")
    );
}

#[test]
fn every_network_can_start_blank_and_two_nodes_make_a_request() {
    for lab in ["routing", "admission", "multicast"] {
        let mut tab = Tab::at(&format!("lab={lab}"));
        tab.send(Action::EditMap(MapEdit::StartBlank));
        assert_eq!(tab.bench().open.steps(), 0);
        assert_eq!(input(&tab)["network"]["nodes"].as_array().unwrap().len(), 2);
        if lab != "multicast" {
            tab.send(Action::AddRequest([1, 0]));
            assert_eq!(input(&tab)["requests"][0]["terminals"], json!([1, 0]));
        }
    }
}

#[test]
fn panels_stay_open_within_a_lab_and_a_selection_opens_the_close_up() {
    let mut tab = Tab::at("lab=packing");
    tab.send(Action::SetPanel(Panel::Charts, true));
    tab.visit("lab=packing&seed=2&select=0:item:0&step=3");
    assert_eq!(tab.app.panels, [Panel::CloseUp, Panel::Charts]);
    tab.visit("lab=bins");
    assert_eq!(tab.app.panels, []);
}
