//! What an axis is asked to show.

/// Beyond this, the distance between two coordinates could overflow.
const LARGEST_COORDINATE: f64 = 1e300;

#[derive(Clone, Debug, Default)]
pub struct Axis {
    pub label: String,
    pub log: bool,
    /// Instead of that of the data.
    pub range: Option<[f64; 2]>,
    /// Instead of round numbers.
    pub ticks: Vec<f64>,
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

    /// The value, or its log₁₀ on a logarithmic axis. None if it has no place on this axis.
    pub(super) fn coordinate(&self, value: f64) -> Option<f64> {
        let coordinate = if self.log { value.log10() } else { value };
        (coordinate.abs() < LARGEST_COORDINATE).then_some(coordinate)
    }
}
