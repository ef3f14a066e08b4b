//! What an axis is asked to show.

/// Beyond this, the distance between two coordinates could overflow.
const LARGEST_COORDINATE: f64 = 1e300;

/// An axis, which fits itself to the data unless told otherwise.
#[derive(Clone, Debug, Default)]
pub struct Axis {
    /// The name of its quantity.
    pub label: String,
    /// Whether it is logarithmic. It then leaves out values that are not positive.
    pub log: bool,
    /// Its low and high end, instead of those of the data.
    pub range: Option<[f64; 2]>,
    /// The values to mark, instead of round numbers.
    pub ticks: Vec<f64>,
}

impl Axis {
    /// A linear axis.
    pub fn linear(label: impl ToString) -> Self {
        Self { label: label.to_string(), ..Self::default() }
    }

    /// A logarithmic axis.
    pub fn log(label: impl ToString) -> Self {
        Self { log: true, ..Self::linear(label) }
    }

    /// The axis with a fixed low and high end.
    pub fn over(self, range: [f64; 2]) -> Self {
        Self { range: Some(range), ..self }
    }

    /// The axis with ticks at these values.
    pub fn with_ticks(self, ticks: Vec<f64>) -> Self {
        Self { ticks, ..self }
    }

    /// The value, or its log₁₀ on a logarithmic axis. None if it has no place on this axis.
    pub(super) fn coordinate(&self, value: f64) -> Option<f64> {
        let coordinate = if self.log { libm::log10(value) } else { value };
        (coordinate.abs() < LARGEST_COORDINATE).then_some(coordinate)
    }
}
