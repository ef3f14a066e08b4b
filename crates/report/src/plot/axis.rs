//! Ranges and ticks. A logarithmic axis is a linear one of log₁₀: `plotters`' own has no ticks
//! below 2e-16, hangs on an empty range and panics on NaN.

use crate::short;

#[derive(Clone, Debug, Default)]
pub struct Axis {
    pub label: String,
    pub log: bool,
    /// Instead of that of the data.
    pub range: Option<[f64; 2]>,
    /// Instead of round numbers.
    pub ticks: Vec<f64>,
}

/// An axis fitted to data, in coordinates that are linear on the page.
pub(super) struct Scale {
    pub label: String,
    pub range: [f64; 2],
    pub ticks: Vec<(f64, String)>,
}

impl Axis {
    pub fn linear(label: impl ToString) -> Self {
        Self { label: label.to_string(), ..Self::default() }
    }

    pub fn log(label: impl ToString) -> Self {
        Self { log: true, ..Self::linear(label) }
    }

    pub fn over(self, range: [f64; 2]) -> Self {
        Self { range: Some(range), ..self }
    }

    pub fn with_ticks(self, ticks: Vec<f64>) -> Self {
        Self { ticks, ..self }
    }

    /// None for a value that has no place on this axis.
    pub(super) fn coordinate(&self, value: f64) -> Option<f64> {
        Some(if self.log { value.log10() } else { value })
            .filter(|coordinate| coordinate.abs() < 1e300)
    }

    /// Fits the axis to coordinates, with at most about `most` ticks.
    pub(super) fn fit(&self, coordinates: impl Iterator<Item = f64>, most: f64) -> Scale {
        let given = self
            .range
            .and_then(|[low, high]| Some([self.coordinate(low)?, self.coordinate(high)?]));
        let [low, high] =
            given.filter(|[low, high]| high - low > 1e-12 * high.abs()).unwrap_or_else(|| {
                let [low, high] = coordinates
                    .fold(None, |range: Option<[f64; 2]>, c| {
                        Some(range.map_or([c, c], |[low, high]| [low.min(c), high.max(c)]))
                    })
                    .unwrap_or([0.0; 2]);
                let least = match self.log {
                    // Enough for two powers of ten.
                    true if self.ticks.is_empty() => 2.1,
                    true => 0.3,
                    false => 4e-3 * high.abs().max(low.abs()),
                };
                let margin = (0.06 * (high - low)).max((least - (high - low)) / 2.0);
                if margin > 1e-300 { [low - margin, high + margin] } else { [-1.0, 1.0] }
            });
        let inside = |(c, _): &(f64, String)| (low..=high).contains(c);
        let mut label = self.label.clone();
        let ticks = if !self.ticks.is_empty() {
            let mut ticks: Vec<(f64, String)> = self
                .ticks
                .iter()
                .filter_map(|&tick| Some((self.coordinate(tick)?, tick_label(tick))))
                .filter(inside)
                .collect();
            ticks.dedup_by(|next, kept| (next.0 - kept.0).abs() < (high - low) / (1.6 * most));
            ticks
        } else if self.log {
            multiples([low, high], ((high - low) / most).ceil())
                .map(|power| (power, power_of_ten(power)))
                .collect()
        } else {
            let rough = (high - low) / most;
            let decade = 10f64.powf(rough.log10().floor());
            let step = [1.0, 2.0, 5.0]
                .map(|digit| digit * decade)
                .into_iter()
                .find(|&step| step >= rough)
                .unwrap_or(10.0 * decade);
            let power = Some(low.abs().max(high.abs()).log10().floor())
                .filter(|power| !(-2.0..5.0).contains(power));
            label.extend(power.map(|power| format!("  (×{})", power_of_ten(power))));
            let unit = 10f64.powf(power.unwrap_or(0.0));
            multiples([low, high], step)
                .map(|tick| (tick, short(tick / unit).replace('-', "−")))
                .collect()
        };
        Scale { label, range: [low, high], ticks }
    }
}

fn multiples([low, high]: [f64; 2], step: f64) -> impl Iterator<Item = f64> {
    let first = (low / step - 1e-9).ceil();
    (0..20)
        .map(move |i| (first + f64::from(i)) * step)
        .take_while(move |&tick| tick <= high + 1e-9 * step)
}

pub(super) fn tick_label(value: f64) -> String {
    short(format!("{value:.2e}").parse().unwrap_or(value)).replace('-', "−")
}

fn power_of_ten(power: f64) -> String {
    let raise = |c: char| {
        c.to_digit(10).and_then(|digit| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(digit as usize)).unwrap_or('⁻')
    };
    format!("10{}", (power as i64).to_string().chars().map(raise).collect::<String>())
}
