//! Ranges and ticks. A logarithmic axis is a linear one of log₁₀: `plotters`' own has no ticks
//! below 2e-16, hangs on an empty range and panics on NaN.

use std::ops::Range;

use bbm_text::short;

use super::axis::Axis;
use crate::text::with_minus_signs;

/// A given range that is narrower than this share of its end is round-off, and is ignored.
const NARROWEST_GIVEN_RANGE: f64 = 1e-12;
/// The room on each side of the data, as a share of their range.
const MARGIN: f64 = 0.06;
/// A smaller margin means that all data are zero.
const SMALLEST_MARGIN: f64 = 1e-300;
/// Enough to hold two powers of ten as ticks.
const FEWEST_DECADES: f64 = 2.1;
/// A factor of two, which is enough where the ticks are given.
const FEWEST_DECADES_WITH_TICKS: f64 = 0.3;
/// A linear range is at least this share of its values, so that short labels tell its ticks apart.
const NARROWEST_LINEAR_RANGE: f64 = 4e-3;

/// Given ticks may stand this many times closer than round ones before some are dropped.
const GIVEN_TICK_CROWDING: f64 = 1.6;
/// Values with these powers of ten are written out; any other power moves to the axis' label.
const WRITTEN_OUT_POWERS: Range<f64> = -2.0..5.0;
/// The share of a step by which round-off may put a tick outside the range.
const TICK_SLACK: f64 = 1e-9;
/// More ticks than any panel has room for. It ends the count if a step is lost in round-off.
const TICK_LIMIT: u32 = 20;

/// An axis fitted to data, in coordinates that are linear on the page.
pub(super) struct Scale {
    pub label: String,
    pub ticks: Vec<Tick>,
    range: Interval,
}

pub(super) struct Tick {
    pub coordinate: f64,
    pub label: String,
}

#[derive(Clone, Copy, Default)]
struct Interval {
    low: f64,
    high: f64,
}

impl Scale {
    /// Fits an axis to coordinates, with at most about `most_ticks` ticks.
    pub fn fit(axis: &Axis, coordinates: impl Iterator<Item = f64>, most_ticks: f64) -> Self {
        let range =
            given_range(axis).unwrap_or_else(|| padded(axis, Interval::around(coordinates)));
        let mut label = axis.label.clone();
        let ticks = if !axis.ticks.is_empty() {
            given_ticks(axis, range, most_ticks)
        } else if axis.log {
            decade_ticks(range, most_ticks)
        } else {
            linear_ticks(range, most_ticks, &mut label)
        };
        Self { label, ticks, range }
    }

    /// Drops the ticks whose labels would run into the last. `room` is a label's share of the axis.
    pub fn keep_apart(&mut self, room: impl Fn(&str) -> f64) {
        let length = self.range.length();
        self.ticks.dedup_by(|next, kept| {
            (next.coordinate - kept.coordinate).abs() / length
                < room(&next.label).midpoint(room(&kept.label))
        });
    }

    /// How far along the axis a coordinate lies, from 0 to 1.
    pub fn fraction(&self, coordinate: f64) -> f64 {
        (coordinate - self.range.low) / self.range.length()
    }
}

impl Interval {
    /// The smallest that holds all coordinates, or just zero if there are none.
    fn around(coordinates: impl Iterator<Item = f64>) -> Self {
        coordinates
            .map(|c| Self { low: c, high: c })
            .reduce(|a, b| Self { low: a.low.min(b.low), high: a.high.max(b.high) })
            .unwrap_or_default()
    }

    fn length(self) -> f64 {
        self.high - self.low
    }

    fn magnitude(self) -> f64 {
        self.low.abs().max(self.high.abs())
    }

    fn contains(self, coordinate: f64) -> bool {
        (self.low..=self.high).contains(&coordinate)
    }

    fn multiples_of(self, step: f64) -> impl Iterator<Item = f64> {
        let first = (self.low / step - TICK_SLACK).ceil();
        (0..TICK_LIMIT)
            .map(move |i| (first + f64::from(i)) * step)
            .take_while(move |&multiple| multiple <= self.high + TICK_SLACK * step)
    }
}

/// The range that the axis asks for, if it can be drawn.
fn given_range(axis: &Axis) -> Option<Interval> {
    let [low, high] = axis.range?;
    let range = Interval { low: axis.coordinate(low)?, high: axis.coordinate(high)? };
    (range.length() > NARROWEST_GIVEN_RANGE * range.high.abs()).then_some(range)
}

/// The range of the data, with room around them.
fn padded(axis: &Axis, data: Interval) -> Interval {
    let least_length = if !axis.log {
        NARROWEST_LINEAR_RANGE * data.magnitude()
    } else if axis.ticks.is_empty() {
        FEWEST_DECADES
    } else {
        FEWEST_DECADES_WITH_TICKS
    };
    let margin = (MARGIN * data.length()).max((least_length - data.length()) / 2.0);
    if margin > SMALLEST_MARGIN {
        Interval { low: data.low - margin, high: data.high + margin }
    } else {
        Interval { low: -1.0, high: 1.0 }
    }
}

fn given_ticks(axis: &Axis, range: Interval, most_ticks: f64) -> Vec<Tick> {
    let mut ticks = Vec::new();
    for &value in &axis.ticks {
        if let Some(coordinate) = axis.coordinate(value)
            && range.contains(coordinate)
        {
            ticks.push(Tick { coordinate, label: tick_label(value) });
        }
    }
    let closest = range.length() / (GIVEN_TICK_CROWDING * most_ticks);
    ticks.dedup_by(|next, kept| (next.coordinate - kept.coordinate).abs() < closest);
    ticks
}

fn decade_ticks(range: Interval, most_ticks: f64) -> Vec<Tick> {
    let step = (range.length() / most_ticks).ceil();
    let tick = |power| Tick { coordinate: power, label: power_of_ten(power) };
    range.multiples_of(step).map(tick).collect()
}

/// What all their labels would share goes to the axis' `label`: an origin, as on a map, and a power of ten.
fn linear_ticks(range: Interval, most_ticks: f64, label: &mut String) -> Vec<Tick> {
    let origin = distant_origin(range);
    if origin != 0.0 {
        *label += &format!(" {} {}", if origin > 0.0 { '−' } else { '+' }, origin.abs());
    }
    let range = Interval { low: range.low - origin, high: range.high - origin };
    let power = common_power(range);
    label.extend(power.map(|power| format!("  (×{})", power_of_ten(power))));
    let ticks = round_ticks(range, most_ticks, libm::pow(10.0, power.unwrap_or(0.0)));
    ticks.into_iter().map(|tick| Tick { coordinate: origin + tick.coordinate, ..tick }).collect()
}

/// A round number just below a range that is far narrower than a padded one can be, and else zero.
fn distant_origin(range: Interval) -> f64 {
    if range.length() > NARROWEST_LINEAR_RANGE / 2.0 * range.magnitude() {
        return 0.0;
    }
    let power = libm::log10(range.length()).ceil();
    let count = (range.low / libm::pow(10.0, power)).floor();
    // In decimal, so that it prints without round-off.
    format!("{count}e{power}").parse().unwrap_or(0.0)
}

/// Ticks at multiples of 1, 2 or 5 times a power of ten, labelled in multiples of `unit`.
fn round_ticks(range: Interval, most_ticks: f64, unit: f64) -> Vec<Tick> {
    let least_step = range.length() / most_ticks;
    let decade = libm::pow(10.0, libm::log10(least_step).floor());
    let steps = [decade, 2.0 * decade, 5.0 * decade];
    let step = steps.into_iter().find(|&step| step >= least_step).unwrap_or(10.0 * decade);
    let tick = |coordinate| Tick { coordinate, label: with_minus_signs(&short(coordinate / unit)) };
    range.multiples_of(step).map(tick).collect()
}

/// The power of ten to take out of labels that would be long with it.
fn common_power(range: Interval) -> Option<f64> {
    let power = libm::log10(range.magnitude()).floor();
    (!WRITTEN_OUT_POWERS.contains(&power)).then_some(power)
}

/// The value to three significant digits.
pub(super) fn tick_label(value: f64) -> String {
    let rounded = format!("{value:.2e}").parse().unwrap_or(value);
    with_minus_signs(&short(rounded))
}

/// As in 10⁻³.
fn power_of_ten(power: f64) -> String {
    const RAISED_DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    let raise = |c: char| c.to_digit(10).map_or('⁻', |digit| RAISED_DIGITS[digit as usize]);
    let exponent: String = (power as i64).to_string().chars().map(raise).collect();
    format!("10{exponent}")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_distant_range_is_counted_from_a_round_origin() {
        for (low, high, name, first) in [
            (6_123_457.0, 6_123_517.0, "y − 6123400", (6_123_460.0, "60")),
            (-512_446.0, -512_346.0, "y + 512500", (-512_440.0, "60")),
            (100.0, 160.0, "y", (100.0, "100")),
        ] {
            let mut label = "y".to_owned();
            let ticks = linear_ticks(Interval { low, high }, 6.0, &mut label);
            assert_eq!((&*label, (ticks[0].coordinate, &*ticks[0].label)), (name, first));
        }
    }
}
