//! What is asked of a series.

use crate::thresholds::{SETTLED, SETTLED_SHARE, STALL};

/// How far the observed order may lie from the expected one, on either side. It is well below
/// the half order that separates the results of most error analyses.
pub const DEFAULT_TOLERANCE: f64 = 0.2;

/// How the observed order is taken from the rows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Estimate {
    /// The rate between the two finest usable rows.
    #[default]
    LastRate,
    /// The least-squares slope through all usable rows. It is for errors whose single rates mean
    /// little, as on random meshes.
    FittedSlope,
}

/// The order that a series should have, and how closely.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Criterion {
    /// The expected order. Zero expects no convergence, and `None` convergence at any order.
    pub expected: Option<f64>,
    /// How far the observed order may lie from it, on either side.
    pub tolerance: f64,
    /// How the observed order is found.
    pub estimate: Estimate,
}

impl Criterion {
    /// Expects an order, such as `2.0`, or with `None` any convergence. The tolerance is the
    /// [`DEFAULT_TOLERANCE`].
    pub fn new(expected: impl Into<Option<f64>>) -> Self {
        Self {
            expected: expected.into(),
            tolerance: DEFAULT_TOLERANCE,
            estimate: Estimate::default(),
        }
    }

    /// With another tolerance.
    pub fn with_tolerance(self, tolerance: f64) -> Self {
        Self { tolerance, ..self }
    }

    /// With another way to find the order.
    pub fn with_estimate(self, estimate: Estimate) -> Self {
        Self { estimate, ..self }
    }

    /// Whether an earlier rate agrees with the order well enough for that to have settled.
    pub(crate) fn agree(&self, rate: f64, order: f64) -> bool {
        (rate - order).abs() <= self.tolerance.max(SETTLED).max(SETTLED_SHARE * order)
    }

    /// The order up to which the error stalls. A very low expected order lowers it.
    pub(crate) fn stall(&self) -> f64 {
        self.expected.filter(|&order| order > 0.0).map_or(STALL, |order| STALL.min(order / 2.0))
    }
}
