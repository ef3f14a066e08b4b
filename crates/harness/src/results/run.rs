//! The numbers of one run.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::along_x::ErrorCurve;
use super::sketch::Sketch;
use crate::terms::{Diagnostic, Field, Measure, Method, Quantity, Refinement};

pub type ByQuantity = BTreeMap<Quantity, f64>;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Run {
    pub method: Method,
    pub degree: usize,
    pub cells: usize,
    pub dx: f64,
    pub dt: f64,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub seed: Option<u64>,
    pub relaxation: bool,
    pub steps: usize,
    pub time: f64,
    /// Why the run stopped early.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub failure: Option<String>,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub errors: BTreeMap<Measure, ByQuantity>,
    /// The size of error that round-off alone could explain.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub floor: Option<ByQuantity>,
    /// The part of the error that is due to the time step.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub time_error: Option<ByQuantity>,
    /// The error of the exact solution's projection: about the least that the mesh allows.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub projection_error: Option<ByQuantity>,
    /// Only one run of each method and degree has these.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub error_curves: BTreeMap<Field, ErrorCurve>,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub summary: BTreeMap<Diagnostic, f64>,
    /// The times between which the errors of a solitary wave are averaged.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub average: Option<[f64; 2]>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub folder: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub sketch: Option<Sketch>,
}

impl Run {
    pub fn error(&self, measure: Measure, quantity: Quantity) -> Option<f64> {
        self.errors.get(&measure)?.get(&quantity).copied()
    }

    /// Whether a true error is at most so many times its floor.
    pub fn is_near_floor(&self, quantity: Quantity, times: f64) -> bool {
        let floor = self.floor.as_ref().and_then(|floors| floors.get(&quantity));
        let error = self.error(Measure::Exact, quantity);
        error.zip(floor).is_some_and(|(error, floor)| error <= times * floor)
    }

    /// None if the run has no such diagnostic, or it is not finite.
    pub fn diagnostic(&self, diagnostic: Diagnostic) -> Option<f64> {
        self.summary.get(&diagnostic).copied()
    }

    /// Whether the two differ only in their mesh and step.
    pub fn shares_ladder(&self, other: &Self) -> bool {
        self.method == other.method && self.degree == other.degree
    }

    /// The step that a refinement varies.
    pub fn size(&self, refinement: Refinement) -> f64 {
        match refinement {
            Refinement::Space => self.dx,
            Refinement::Time => self.dt,
        }
    }
}
