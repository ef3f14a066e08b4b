//! The error of a run along x, at the resolution of its plot.

use serde::{Deserialize, Serialize};

/// The error of one field at the end of a run. Its values count in [`ErrorCurve::STEPS`] of `peak`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ErrorCurve {
    pub peak: f64,
    /// The least and the greatest error in each of some equal parts of the domain.
    pub lows: Vec<i16>,
    pub highs: Vec<i16>,
    pub close_up: CloseUp,
}

/// A few cells around the peak. Each has equally many values, equally spaced from end to end.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct CloseUp {
    pub vertices: Vec<f64>,
    pub error: Vec<i16>,
    /// Its part in the top mode.
    pub top: Vec<i16>,
}

impl ErrorCurve {
    /// Finer than a pixel, and short to write.
    pub const STEPS: f64 = 500.0;

    /// How an error is stored beside this `peak`.
    pub fn level(peak: f64, error: f64) -> i16 {
        (Self::STEPS * error / peak).round() as i16
    }

    /// The error that a level stands for.
    pub fn value(&self, level: i16) -> f64 {
        self.peak * f64::from(level) / Self::STEPS
    }
}
