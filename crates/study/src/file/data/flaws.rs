//! What may be wrong with a record or a survey, though it can be read.

use bbm_text::short;

/// A step in time is a gap if it is this many times the usual one.
const GAP: f64 = 4.5;
/// Water is still if it moves by at most this share of its peak.
const STILL: f64 = 1e-3;
/// A fill value lies beyond the real readings by this many times their range.
const OUTLYING: f64 = 3.0;
/// Beside numbers made of nines, loggers write the ends of a 16-bit integer, or a huge number.
const SIXTEEN_BITS: [f64; 3] = [32767.0, 32768.0, 65535.0];
const HUGE: f64 = 1e20;
/// In a survey, 9.9 or 99 may well be a depth.
const LEAST_IN_A_SURVEY: f64 = 999.0;

/// The index of a reading, and what is wrong there.
type Flaw = Option<(usize, String)>;

/// A test for the readings that stand for "no value", such as −999 or 99.99.
pub fn fill_values(readings: &[f64]) -> impl Fn(f64) -> bool + use<> {
    outlying(real_range(readings))
}

fn outlying([low, high]: [f64; 2]) -> impl Fn(f64) -> bool {
    let margin = OUTLYING * (high - low);
    move |reading| low <= high && !(low - margin..=high + margin).contains(&reading)
}

/// Makes NaN of those of a survey, and returns the first. Its real readings may all be near one of them, as the
/// heights of a lake's bed are, so it also has to lie half its own size away.
pub fn blank_fill_values(readings: &mut [f64]) -> Option<f64> {
    let range @ [low, high] = real_range(readings);
    let (is_fill, mut first) = (outlying(range), None);
    for reading in readings {
        let (size, beyond) = (reading.abs(), (low - *reading).max(*reading - high));
        if size >= LEAST_IN_A_SURVEY && beyond >= size / 2.0 && is_fill(*reading) {
            first.get_or_insert(std::mem::replace(reading, f64::NAN));
        }
    }
    first
}

/// That of the readings which are no conventional mark.
fn real_range(readings: &[f64]) -> [f64; 2] {
    let real = readings.iter().copied().filter(|&reading| !is_conventional(reading));
    real.fold([f64::INFINITY, f64::NEG_INFINITY], |[low, high], reading| {
        [low.min(reading), high.max(reading)]
    })
}

fn is_conventional(reading: f64) -> bool {
    let size = reading.abs();
    let is_nines = || size.to_string().bytes().all(|byte| matches!(byte, b'9' | b'.'));
    size >= HUGE
        || SIXTEEN_BITS.contains(&size)
        || size > 9.0 && (size + 1.0).floor() % 10.0 == 0.0 && is_nines()
}

/// The longest gap that reaches into a span. Several long steps through still water are none.
pub fn gap(times: &[f64], eta: &[f64], [from, to]: [f64; 2]) -> Flaw {
    let step = |i: usize| times[i] - times[i - 1];
    let mut steps: Vec<f64> = (1..times.len()).map(step).collect();
    let (_, &mut usual, _) = steps.select_nth_unstable_by((times.len() - 2) / 2, f64::total_cmp);
    let peak = eta.iter().fold(0.0, |peak, eta| eta.abs().max(peak));
    let is_long = |i: usize| (1..times.len()).contains(&i) && step(i) > GAP * usual;
    let is_sparse = |i: usize| {
        (is_long(i - 1) || is_long(i + 1)) && (eta[i] - eta[i - 1]).abs() <= STILL * peak
    };
    let gaps = (1..times.len())
        .filter(|&i| is_long(i) && !is_sparse(i) && times[i] > from && times[i - 1] < to);
    let longest = gaps.clone().max_by(|&a, &b| step(a).total_cmp(&step(b)))?;
    let [before, after, usual] = [times[longest - 1], times[longest], usual].map(short);
    let others = match gaps.count() {
        1 => String::new(),
        count => format!(", the longest of {count}"),
    };
    Some((
        longest,
        format!("has a gap from t = {before} to {after}{others}, where its usual step is {usual}"),
    ))
}

/// The elevation within a span that is furthest beyond the still water's `depth`, up or down.
pub fn height(times: &[f64], eta: &[f64], [from, to]: [f64; 2], depth: f64) -> Flaw {
    let beyond =
        (0..eta.len()).filter(|&i| (from..=to).contains(&times[i]) && eta[i].abs() >= depth);
    let i = beyond.max_by(|&a, &b| eta[a].abs().total_cmp(&eta[b].abs()))?;
    let what = if eta[i] < 0.0 {
        "puts the surface under the bottom"
    } else {
        "stands higher than the water is deep"
    };
    let [eta, t, depth] = [eta[i], times[i], depth].map(short);
    Some((i, format!("{what}: η = {eta} at t = {t}, where D = {depth}; check `level` and `scale`")))
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_survey_keeps_the_nines_that_may_be_real() {
        for (mut readings, blanked) in [
            ([3.0, 3.5, -9999.0], Some(-9999.0)),
            ([f64::NAN, 3.0, 1.70141e38], Some(1.70141e38)),
            ([2.0, 2.0, 9.9], None),
            ([1000.0, 1000.0, 999.0], None),
            ([10.0, 400.0, 999.0], None),
        ] {
            assert_eq!(super::blank_fill_values(&mut readings), blanked);
            assert_eq!(readings[2].is_nan(), blanked.is_some());
        }
    }
}
