//! Whether a survey has water all over a mesh, and if not, what the likely cause is.

use bbm_plane::{Point, Rectangle};
use bbm_results::Place;
use bbm_text::{Result, short};

use super::domain::{Domain, extent, in_words};
use super::survey::Survey;
use crate::file::item::Item;

/// A survey that misses a mesh by less than this share of it is the right one, cut too closely.
const NEAR_MISS: f64 = 1e-2;

/// On the globe, and away from the origin, where a tank's own coordinates would start.
pub fn may_be_degrees(bounds @ [[west, east], [south, north]]: Rectangle) -> bool {
    let is_apart = |[from, to]: [f64; 2]| from.max(-to) > to - from;
    west >= -180.0
        && east <= 360.0
        && south >= -90.0
        && north <= 90.0
        && bounds.into_iter().any(is_apart)
}

/// Those of a survey at the `points`, all of which must have water.
pub fn covered_depths(
    item: &Item,
    survey: &Survey,
    points: &[Point],
    domain: &Domain,
) -> Result<Vec<f64>> {
    let depths: Vec<Option<f64>> = points.iter().map(|&point| survey.depth(point)).collect();
    let first = |is_bad: fn(Option<f64>) -> bool| {
        depths.iter().position(|&depth| is_bad(depth)).map(|i| (Place::from(points[i]), depths[i]))
    };
    if let Some((place, _)) = first(|depth| depth.is_none()) {
        let error = item.error(format!(
            "the survey does not cover the mesh at {place}: its points lie in {}, and the mesh in {}",
            in_words(survey.bounds),
            in_words(domain.bounds())
        ));
        Err(error.with_any_hint(why_uncovered(survey, domain.bounds())))
    } else if let Some((place, _)) = first(|depth| depth.is_some_and(|depth| !depth.is_finite())) {
        let error =
            item.error(format!("the survey has no data at {place}, which lies in the mesh"));
        let mark = |value| format!("{} is taken for a mark of missing data", short(value));
        Err(error.with_any_hint(survey.fill_value.map(mark)))
    } else if let Some((place, Some(depth))) = first(|depth| depth <= Some(0.0)) {
        let error = item.error(format!(
            "the ground is dry at {place}: the depth must be positive, but is {}",
            short(depth + 0.0)
        ));
        let are_heights =
            depths.iter().filter(|&&depth| depth <= Some(0.0)).count() > depths.len() / 2;
        Err(error.with_hint(match are_heights {
            true => "if these are heights of the bed, `scale = -1` and the water's `level` make depths of them",
            false => "the equations know no dry ground, so the mesh has to leave it out",
        }))
    } else {
        Ok(depths.into_iter().flatten().collect())
    }
}

fn why_uncovered(survey: &Survey, mesh: Rectangle) -> Option<String> {
    let holds =
        |outer: Rectangle| (0..2).all(|i| outer[i][0] <= mesh[i][0] && mesh[i][1] <= outer[i][1]);
    let [along, across] = survey.bounds;
    let gap = (0..2)
        .map(|i| (survey.bounds[i][0] - mesh[i][0]).max(mesh[i][1] - survey.bounds[i][1]))
        .fold(0.0, f64::max);
    Some(if gap == 0.0 {
        "a depth is known only between points, so they must surround the mesh".into()
    } else if gap < NEAR_MISS * extent(mesh) {
        format!("it falls short by {}", short(gap))
    } else if holds([across, along]) {
        "x and y seem to be swapped".into()
    } else if may_be_degrees(survey.bounds) && extent(mesh) > 100.0 * extent(survey.bounds) {
        "the survey's coordinates look like degrees".into()
    } else {
        survey
            .is_guessed
            .then_some("its first two columns were taken for x and y, and a header names others")?
            .into()
    })
}
