//! What a run saw at its gauges, and how that compares with what was measured there.

use std::fmt;

use bbm_text::{coordinate, short};
use serde::{Deserialize, Serialize};

/// A wave has arrived when η has left its initial value by this share of its greatest departure.
pub const ARRIVED: f64 = 0.1;

/// A point of a line, or of a plane.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd, Serialize, Deserialize)]
pub struct Place {
    pub x: f64,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub y: Option<f64>,
}

impl Place {
    pub fn coordinates(self) -> impl Iterator<Item = f64> {
        [self.x].into_iter().chain(self.y)
    }
}

impl From<f64> for Place {
    fn from(x: f64) -> Self {
        Self { x, y: None }
    }
}

impl From<[f64; 2]> for Place {
    fn from([x, y]: [f64; 2]) -> Self {
        Self { x, y: Some(y) }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.y {
            Some(y) => write!(f, "x = {}, y = {}", coordinate(self.x), coordinate(y)),
            None => write!(f, "x = {}", short(self.x)),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct GaugeSummary {
    #[serde(flatten)]
    pub place: Place,
    /// The highest η.
    pub peak: f64,
    /// Both are None if the water stayed still.
    pub peak_time: Option<f64>,
    pub arrival_time: Option<f64>,
    /// The lowest η.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub trough: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub trough_time: Option<f64>,
}

/// One gauge against its record, within a window of time.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Comparison {
    #[serde(flatten)]
    pub place: Place,
    pub window: [f64; 2],
    /// The root mean square of the difference at the measured times, over that of the measured η.
    /// None if that is zero.
    pub misfit: Option<f64>,
    pub peak: f64,
    pub measured_peak: f64,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub trough: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub measured_trough: Option<f64>,
    /// By how much the computed waves come later than the measured ones, where the two fit best.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub lag: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub misfit_at_lag: Option<f64>,
}
