//! A scenario held still at one place.

use super::link::Link;
use crate::base::Result;
use crate::engine::{Moment, Movie, Optima, Viewer};
use crate::scene::{Point, Scene, svg};

/// A movie at the link's place, with the whole run surveyed so that its scale is the page's.
pub(crate) fn movie_at(link: &Link) -> Result<Movie> {
    let instance = link.scenario.prepare()?;
    link.check_place(instance.facts().steps)?;
    let mut movie = Movie::new(instance, link.scenario.panes.len());
    while !movie.is_surveyed() {
        movie.work_on_survey();
    }
    for (pane, _) in link.scenario.rules() {
        if let Some(fault) = movie.refusal(pane) {
            return Err(fault.clone());
        }
    }
    let is_under_way = is_within_a_step(link, &movie);
    movie.seek_now(link.place.step + u64::from(is_under_way));
    Ok(movie)
}

/// Whether the link stops at a beat of the next step, and not between two steps.
fn is_within_a_step(link: &Link, movie: &Movie) -> bool {
    link.place.beat > 0 && link.place.step < movie.steps()
}

/// Every pane at the link's place, or the picture of its claim.
pub(crate) fn svg_of(link: &Link) -> Result<String> {
    if let Some(argument) = link.argument {
        let mut scene = Scene::new(780.0, 420.0);
        super::arguments::examine(&link.scenario, argument)?.draw(
            link.claim,
            f64::INFINITY,
            &mut scene,
        );
        return Ok(svg::document(
            scene.width,
            scene.height,
            &[(Point::default(), scene)],
        ));
    }
    let movie = movie_at(link)?;
    let moment = if is_within_a_step(link, &movie) {
        Moment {
            beat: link.place.beat - 1,
            progress: 1.0,
        }
    } else {
        Moment::END
    };
    let options = link.scenario.filled_view();
    let mut optima = Optima::new();
    if super::poster::shows_offline(&link.scenario, movie.facts()) {
        let step = movie.handled(moment);
        if let Some(offline) = link.scenario.prepare()?.offline(0, step) {
            optima.insert((0, step), offline.into());
        }
    }
    let viewer = Viewer {
        selection: link.selection,
        ..Viewer::still(moment, &options, &optima)
    };
    let poster = super::poster::poster(&link.scenario, &movie, &viewer);
    Ok(svg::document(poster.size.x, poster.size.y, &poster.scenes))
}
