//! Whether stored runs are the fresh ones, up to round-off.

use std::collections::BTreeMap;
use std::fmt::{Debug, Display};

use bbm_harness::results::{
    ByQuantity, CloseUp, ErrorCurve, GaugeSummary, ReferenceRun, Run, Sketch, SpaceTime, Wave,
};
use bbm_tables::excerpt;

/// Numbers that are stored with all their digits may differ by this share, plus their floor.
const FULL: f64 = 1e-6;
/// Estimates and curves have three or four digits. For a curve this is a share of its largest value.
const ROUNDED: f64 = 1e-2;
/// The floor of whatever is no error, and so has none of its own.
const FLOOR: f64 = 1e-11;

/// The first difference, in words that start with its place.
type Compared = Result<(), String>;

pub fn compare(stored: &[Run], fresh: &[Run]) -> Compared {
    lists("runs", stored, fresh, run)
}

fn run(place: &str, stored: &Run, fresh: &Run) -> Compared {
    // Without `..`, so that no new field can be forgotten.
    let Run {
        method,
        degree,
        cells,
        dx,
        dt,
        seed,
        relaxation,
        steps,
        time,
        failure,
        errors,
        floor,
        time_error,
        projection_error,
        reference,
        sampling,
        gauges,
        experiment,
        error_curves,
        summary,
        average,
        folder,
        sketch,
    } = stored;
    let at = |field: &str| format!("{place}.{field}");
    let case = (&fresh.method, &fresh.degree, &fresh.cells, &fresh.seed, &fresh.relaxation);
    equal(place, (method, degree, cells, seed, relaxation), case)?;
    equal(place, (steps, failure, folder), (&fresh.steps, &fresh.failure, &fresh.folder))?;
    number(&at("dx"), dx, &fresh.dx)?;
    number(&at("dt"), dt, &fresh.dt)?;
    number(&at("time"), time, &fresh.time)?;

    let floors = fresh.floor.as_ref();
    maps(&at("errors"), errors, &fresh.errors, |place, a, b| {
        by_quantity(place, a, b, FULL, floors)
    })?;
    let estimate =
        |place: &str, a: &ByQuantity, b: &ByQuantity| by_quantity(place, a, b, ROUNDED, floors);
    options(&at("floor"), floor, &fresh.floor, estimate)?;
    options(&at("time_error"), time_error, &fresh.time_error, estimate)?;
    options(&at("projection_error"), projection_error, &fresh.projection_error, estimate)?;
    options(&at("reference"), reference, &fresh.reference, |place, stored, fresh| {
        let ReferenceRun { cells, dt, error, failure } = stored;
        equal(place, (cells, failure), (&fresh.cells, &fresh.failure))?;
        number(place, dt, &fresh.dt)?;
        estimate(place, error, &fresh.error)
    })?;
    equal(&at("sampling"), sampling, &fresh.sampling)?;
    lists(&at("gauges"), gauges, &fresh.gauges, gauge)?;
    // No built-in study has an experiment, as the records are not ours to pass on.
    equal(&at("experiment"), experiment, &fresh.experiment)?;
    maps(&at("error_curves"), error_curves, &fresh.error_curves, error_curve)?;
    maps(&at("summary"), summary, &fresh.summary, number)?;
    options(&at("average"), average, &fresh.average, |place, a, b| lists(place, a, b, number))?;
    options(&at("sketch"), sketch, &fresh.sketch, sketches)
}

fn gauge(place: &str, stored: &GaugeSummary, fresh: &GaugeSummary) -> Compared {
    let GaugeSummary { x, peak, peak_time, arrival_time } = stored;
    number(place, x, &fresh.x)?;
    number(place, peak, &fresh.peak)?;
    options(place, peak_time, &fresh.peak_time, |place, &a, &b| curve(place, &[a], &[b]))?;
    options(place, arrival_time, &fresh.arrival_time, number)
}

fn by_quantity(
    place: &str,
    stored: &ByQuantity,
    fresh: &ByQuantity,
    share: f64,
    floors: Option<&ByQuantity>,
) -> Compared {
    same_keys(place, stored, fresh)?;
    stored.values().zip(fresh).try_for_each(|(&stored, (quantity, &fresh))| {
        // Without a floor the comparison is only stricter.
        let floor = floors.and_then(|floors| floors.get(quantity)).copied().unwrap_or(0.0);
        within(&format!("{place}.{quantity}"), stored, fresh, share * fresh.abs() + floor)
    })
}

/// Only errors far above their floor have a curve, so this needs none.
fn error_curve(place: &str, stored: &ErrorCurve, fresh: &ErrorCurve) -> Compared {
    let ErrorCurve { peak, lows, highs, close_up: CloseUp { vertices, error, top } } = stored;
    let at = |field: &str| format!("{place}.{field}");
    let levels = |field: &str, stored: &[i16], fresh: &[i16]| {
        lists(&at(field), stored, fresh, |place, &a, &b| {
            within(place, a.into(), b.into(), ROUNDED * ErrorCurve::STEPS)
        })
    };
    within(&at("peak"), *peak, fresh.peak, ROUNDED * fresh.peak)?;
    levels("lows", lows, &fresh.lows)?;
    levels("highs", highs, &fresh.highs)?;
    lists(&at("close_up.vertices"), vertices, &fresh.close_up.vertices, number)?;
    levels("close_up.error", error, &fresh.close_up.error)?;
    levels("close_up.top", top, &fresh.close_up.top)
}

fn sketches(place: &str, stored: &Sketch, fresh: &Sketch) -> Compared {
    let Sketch { times, history, profiles, initial_u, gauges, overlays, space_time, waves } =
        stored;
    let at = |field: &str| format!("{place}.{field}");
    curve(&at("times"), times, &fresh.times)?;
    maps(&at("history"), history, &fresh.history, |place, a, b| curve(place, a, b))?;
    lists(&at("profiles"), profiles, &fresh.profiles, |place, a, b| {
        curve(place, &[a.t], &[b.t])?;
        curve(place, &a.eta, &b.eta)
    })?;
    curve(&at("initial_u"), initial_u, &fresh.initial_u)?;
    lists(&at("gauges"), gauges, &fresh.gauges, |place, a, b| curve(place, a, b))?;
    equal(&at("overlays"), overlays, &fresh.overlays)?;
    options(&at("space_time"), space_time, &fresh.space_time, picture)?;
    lists(&at("waves"), waves, &fresh.waves, wave)
}

/// A point may round to the next shade.
fn picture(place: &str, stored: &SpaceTime, fresh: &SpaceTime) -> Compared {
    curve(place, &[stored.peak], &[fresh.peak])?;
    lists(place, &stored.rows, &fresh.rows, |place, a, b| {
        let mut shades = SpaceTime::levels(a).zip(SpaceTime::levels(b));
        require(a.len() == b.len() && shades.all(|(a, b)| (a - b).abs() <= 1), place, a, b)
    })
}

fn wave(place: &str, Wave { speed, amplitude, residuals }: &Wave, fresh: &Wave) -> Compared {
    number(place, speed, &fresh.speed)?;
    number(place, amplitude, &fresh.amplitude)?;
    curve(place, residuals, &fresh.residuals)
}

fn curve(place: &str, stored: &[f64], fresh: &[f64]) -> Compared {
    let largest = fresh.iter().fold(0.0, |largest, value| value.abs().max(largest));
    lists(place, stored, fresh, |place, &a, &b| within(place, a, b, ROUNDED * largest + FLOOR))
}

fn number(place: &str, &stored: &f64, &fresh: &f64) -> Compared {
    within(place, stored, fresh, FULL * fresh.abs() + FLOOR)
}

fn lists<T>(
    place: &str,
    stored: &[T],
    fresh: &[T],
    each: impl Fn(&str, &T, &T) -> Compared,
) -> Compared {
    equal(&format!("the length of {place}"), stored.len(), fresh.len())?;
    stored
        .iter()
        .zip(fresh)
        .enumerate()
        .try_for_each(|(i, (a, b))| each(&format!("{place}[{i}]"), a, b))
}

fn options<T>(
    place: &str,
    stored: &Option<T>,
    fresh: &Option<T>,
    each: impl Fn(&str, &T, &T) -> Compared,
) -> Compared {
    equal(&format!("the presence of {place}"), stored.is_some(), fresh.is_some())?;
    stored.iter().zip(fresh).try_for_each(|(a, b)| each(place, a, b))
}

fn maps<K: Display, V>(
    place: &str,
    stored: &BTreeMap<K, V>,
    fresh: &BTreeMap<K, V>,
    each: impl Fn(&str, &V, &V) -> Compared,
) -> Compared {
    same_keys(place, stored, fresh)?;
    stored.values().zip(fresh).try_for_each(|(a, (key, b))| each(&format!("{place}.{key}"), a, b))
}

fn same_keys<K: Display, V>(
    place: &str,
    stored: &BTreeMap<K, V>,
    fresh: &BTreeMap<K, V>,
) -> Compared {
    let keys = |map: &BTreeMap<K, V>| map.keys().map(K::to_string).collect::<Vec<_>>();
    equal(place, keys(stored), keys(fresh))
}

fn within(place: &str, stored: f64, fresh: f64, tolerance: f64) -> Compared {
    require((stored - fresh).abs() <= tolerance, place, stored, fresh)
}

fn equal<T: PartialEq + Debug>(place: &str, stored: T, fresh: T) -> Compared {
    require(stored == fresh, place, stored, fresh)
}

fn require(agree: bool, place: &str, stored: impl Debug, fresh: impl Debug) -> Compared {
    if agree {
        return Ok(());
    }
    let [stored, fresh] = [format!("{stored:?}"), format!("{fresh:?}")].map(|text| excerpt(&text));
    Err(format!("{place} is {stored}, but a fresh run gives {fresh}"))
}
