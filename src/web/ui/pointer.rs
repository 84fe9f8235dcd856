//! A stage canvas under a mouse, a finger or the keyboard: tips, panning and zooming.

use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::HtmlCanvasElement;
use yew::prelude::*;

use super::observing::use_resize;
use crate::engine::Selection;
use crate::scene::{Camera, Hit, Point, Scene};
use crate::web::stage;

const ZOOM_STEP: f64 = 1.5;
const MIDDLE: Point = Point::new(0.5, 0.5);

#[derive(Properties, PartialEq)]
pub(super) struct SurfaceProps {
    /// The value of `data-stage`: a pane's index, or "offline". The close-up has none.
    pub(super) stage: Option<String>,
    /// The pane that a click selects, in a lab with a close-up.
    pub(super) selects: Option<usize>,
    pub(super) name: String,
    pub(super) zoomable: bool,
}

/// What is being asked about.
#[derive(Clone, Copy, PartialEq)]
enum Probe {
    At(Point),
    Nth(isize),
}

/// Where an event lies, in pixels and in shares of the canvas.
fn position(canvas: &HtmlCanvasElement, event: &MouseEvent) -> (Point, Point) {
    let bounds = canvas.get_bounding_client_rect();
    let at = Point::new(f64::from(event.client_x()) - bounds.left(), f64::from(event.client_y()) - bounds.top());
    let zoom = crate::web::browser::zoom(canvas);
    (Point::new(at.x / zoom, at.y / zoom), Point::new(at.x / bounds.width().max(1.0), at.y / bounds.height().max(1.0)))
}

#[component]
pub(super) fn Surface(props: &SurfaceProps) -> Html {
    let (node, probe, zoomable) = (use_node_ref(), use_state_eq(|| None::<Probe>), props.zoomable);
    // The pointers that are down, each where it was last.
    let pressed = use_mut_ref(Vec::<(i32, Point)>::new);
    let again = use_force_update();
    use_resize(&node, Callback::from(|()| stage::repaint()));
    use_effect_with(props.stage.clone(), |_| stage::repaint());
    use_effect_with((node.clone(), zoomable), |(node, zoomable)| {
        let listener = node.cast::<HtmlCanvasElement>().filter(|_| *zoomable).map(listen_to_wheel);
        move || drop(listener)
    });
    // A tip follows the run while it is on show.
    use_effect_with(probe.is_some(), move |&shown| {
        let ticker = shown.then(|| gloo_timers::callback::Interval::new(200, move || again.force_update()));
        move || drop(ticker)
    });

    let track = Callback::from({
        let (probe, pressed) = (probe.clone(), pressed.clone());
        move |event: PointerEvent| {
            let (at, share) = position(&event.target_unchecked_into(), &event);
            let mut pressed = pressed.borrow_mut();
            let own = pressed.iter().position(|pointer| pointer.0 == event.pointer_id());
            let last = own.map(|index| pressed.remove(index).1);
            if event.buttons() != 0 {
                if let Some(last) = last.filter(|_| zoomable) {
                    stage::move_camera(|camera| gesture(camera, last, share, pressed.first().map(|other| other.1)));
                }
                pressed.push((event.pointer_id(), share));
            }
            probe.set(Some(Probe::At(at)));
        }
    });
    let release = Callback::from({
        let probe = probe.clone();
        move |event: PointerEvent| {
            pressed.borrow_mut().retain(|pointer| pointer.0 != event.pointer_id());
            // A finger leaves as it lifts, and its tip stays until the canvas loses the focus.
            if event.pointer_type() == "mouse" {
                probe.set(None);
            }
        }
    });
    // A drag ends in a click too, which selects nothing.
    let (pressed_at, selects) = (use_mut_ref(Point::default), props.selects);
    let onpointerdown = track.reform({
        let pressed_at = pressed_at.clone();
        move |event: PointerEvent| {
            pressed_at.replace(position(&event.target_unchecked_into(), &event).0);
            event
        }
    });
    let onclick = move |event: MouseEvent| {
        let canvas = event.target_unchecked_into();
        let at = position(&canvas, &event).0;
        selects
            .filter(|_| at.distance(*pressed_at.borrow()) < 8.0)
            .into_iter()
            .for_each(|pane| select(&canvas, pane, Some(Probe::At(at))));
    };
    let onkeydown = {
        let probe = probe.clone();
        move |event: KeyboardEvent| {
            let index = if let Some(Probe::Nth(index)) = *probe { index } else { -1 };
            let pan = |dx: f64, dy: f64| stage::move_camera(|camera| camera.dragged(dx, dy));
            match event.key().as_str() {
                "ArrowDown" => probe.set(Some(Probe::Nth(index + 1))),
                "ArrowUp" => probe.set(Some(Probe::Nth(index - 1))),
                "Enter" => selects.into_iter().for_each(|pane| select(&event.target_unchecked_into(), pane, *probe)),
                "Escape" => probe.set(None),
                "w" if zoomable => pan(0.0, 0.2),
                "a" if zoomable => pan(0.2, 0.0),
                "s" if zoomable => pan(0.0, -0.2),
                "d" if zoomable => pan(-0.2, 0.0),
                _ => return,
            }
            event.prevent_default();
        }
    };
    let zoom = |label: &'static str, sign: &'static str, factor: f64| {
        let probe = probe.clone();
        let onclick = move |_| {
            stage::move_camera(|camera| camera.zoomed(factor, MIDDLE));
            probe.set(None);
        };
        html! { <button aria-label={label} title={label} {onclick}>{sign}</button> }
    };
    let tip = node.cast::<HtmlCanvasElement>().zip(*probe).and_then(|(canvas, probe)| tip(&canvas, probe));
    let onblur = {
        let probe = probe.clone();
        move |_| probe.set(None)
    };
    html! {
        <div class="surface">
            <canvas ref={node} data-stage={props.stage.clone()} data-detail={props.stage.is_none().then_some("")} tabindex="0" role="img"
                aria-label={format!("Picture of {}. The up and down arrows read its parts{}.", props.name, if selects.is_some() { ", and Enter selects one" } else { "" })}
                {onpointerdown} {onclick} onpointermove={track} onpointerleave={release.clone()} onpointercancel={release} {onkeydown} {onblur} />
            <div aria-live="polite">{tip}</div>
            if zoomable {
                <div class="zoom">{zoom("Zoom out", "−", 1.0 / ZOOM_STEP)}{zoom("Zoom in", "+", ZOOM_STEP)}</div>
            }
        </div>
    }
}

/// One pointer drags. With another one down, it pinches about that.
fn gesture(camera: Camera, from: Point, to: Point, other: Option<Point>) -> Camera {
    match other {
        Some(other) => camera.zoomed(to.distance(other).max(0.01) / from.distance(other).max(0.01), other),
        None => camera.dragged(to.x - from.x, to.y - from.y),
    }
}

/// The wheel zooms only with Ctrl, as a trackpad's pinch does, or once zoomed in. Otherwise the page scrolls.
fn listen_to_wheel(canvas: HtmlCanvasElement) -> EventListener {
    EventListener::new_with_options(
        &canvas.clone(),
        "wheel",
        EventListenerOptions::enable_prevent_default(),
        move |event| {
            let event: &WheelEvent = event.unchecked_ref();
            if event.ctrl_key() || stage::is_zoomed() {
                event.prevent_default();
                stage::move_camera(|camera| {
                    camera.zoomed(libm::exp(-event.delta_y().clamp(-50.0, 50.0) / 150.0), position(&canvas, event).1)
                });
            }
        },
    )
}

/// The thing that is asked about, and the point to speak from.
fn find(scene: &Scene, probe: Probe) -> Option<(&Hit, Point)> {
    match probe {
        Probe::At(at) => Some((scene.hit_at(at)?, at)),
        Probe::Nth(index) => {
            let hit = scene.hits().get(index.checked_rem_euclid(scene.hits().len() as isize)? as usize)?;
            Some((hit, hit.region.centre()))
        }
    }
}

fn select(canvas: &HtmlCanvasElement, pane: usize, probe: Option<Probe>) {
    let pick = stage::probe(canvas).zip(probe).and_then(|(scene, probe)| find(&scene, probe)?.0.pick);
    stage::select(Some(Selection { pane, pick }));
}

fn tip(canvas: &HtmlCanvasElement, probe: Probe) -> Option<Html> {
    let scene = stage::probe(canvas)?;
    let (hit, at) = find(&scene, probe)?;
    // The tip slides across its point as that crosses the canvas, so it never leaves the pane.
    let (share, y) = ((at.x / scene.width).clamp(0.0, 1.0) * 100.0, at.y.clamp(0.0, scene.height));
    let dot = html! { if matches!(probe, Probe::Nth(_)) { <i class="spot" style={format!("left:{share:.1}%;top:{y:.0}px")} /> } };
    Some(
        html! { <>{dot}<p class="tip" style={format!("left:{share:.1}%;top:{y:.0}px;--slide:-{share:.1}%")}>{&hit.tip}</p></> },
    )
}
