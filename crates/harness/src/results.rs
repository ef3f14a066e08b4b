//! What a study found: the content of `results.json`, from which its whole report is drawn.
//!
//! Users keep these files. A new field needs `#[serde(default)]`, and any other change a new
//! [`FORMAT`] with a migration.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::study::Setup;
use crate::terms::{Invariant, Measure, Method, Named, Quantity, Refinement, named};

pub use bbm_orders::Verdict;

pub const FORMAT: u32 = 1;

named! {
    /// Why a row has no part in a verdict.
    LeftOut { RoundOff = "round-off", TimeError = "time error", PreAsymptotic = "pre-asymptotic", Parity = "other parity" }
    /// How a published value compares with ours.
    Agreement { Reproduced = "reproduced", RoundOff = "both round-off", Differs = "differs", Unexplained = "unexplained" }
}

impl From<bbm_orders::LeftOut> for LeftOut {
    fn from(why: bbm_orders::LeftOut) -> Self {
        match why {
            bbm_orders::LeftOut::RoundOff => Self::RoundOff,
            bbm_orders::LeftOut::TimeError => Self::TimeError,
            bbm_orders::LeftOut::PreAsymptotic => Self::PreAsymptotic,
        }
    }
}

pub type ByQuantity = BTreeMap<Quantity, f64>;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Results {
    pub format: u32,
    pub name: String,
    pub verdict: Verdict,
    pub reason: String,
    pub setup: Setup,
    pub warnings: Vec<String>,
    pub series: Vec<Series>,
    pub conservation: Vec<Conservation>,
    pub audit: Option<Audit>,
    pub runs: Vec<Run>,
}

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
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub floor: ByQuantity,
    /// The part of the error that is due to the time step.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub time_error: ByQuantity,
    /// The error of the exact solution's projection: about the least that the mesh allows.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub projection_error: ByQuantity,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub summary: BTreeMap<String, f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub folder: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub sketch: Option<Sketch>,
}

impl Run {
    pub fn error(&self, measure: Measure, quantity: Quantity) -> Option<f64> {
        self.errors.get(&measure)?.get(&quantity).copied()
    }

    /// The step that a refinement varies.
    pub fn size(&self, refinement: Refinement) -> f64 {
        if refinement == Refinement::Time { self.dt } else { self.dx }
    }
}

/// A simulation at the resolution of its plots. The run's CSV files have the full one.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Sketch {
    /// Times, and for each name the values at those times.
    pub times: Vec<f64>,
    pub history: BTreeMap<String, Vec<f64>>,
    /// η at some of the snapshots, and the u of solitary waves at the start, at equally spaced
    /// points from end to end.
    pub profiles: Vec<Snapshot>,
    pub initial_u: Vec<f64>,
    /// η at each gauge, at equally spaced times.
    pub gauges: Vec<Vec<f64>>,
    pub space_time: Option<SpaceTime>,
    /// The Petviashvili iteration of each solitary wave.
    pub waves: Vec<Wave>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Snapshot {
    pub t: f64,
    pub eta: Vec<f64>,
}

/// η on a grid, a letter a point: `m` is zero, and the letter k places later stands for
/// `peak`·k|k|/[`SpaceTime::LEVELS`]², so that small waves show beside large ones.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SpaceTime {
    pub peak: f64,
    /// From t = 0 to the time reached.
    pub rows: Vec<String>,
}

impl SpaceTime {
    pub const LEVELS: i32 = 8;

    pub fn new(rows: &[Vec<f64>], peak: f64) -> Self {
        let letter = |eta: &f64| {
            let level = (eta.abs() / peak).sqrt().copysign(*eta) * f64::from(Self::LEVELS);
            char::from(b'm'.saturating_add_signed(level.round() as i8))
        };
        Self { peak, rows: rows.iter().map(|row| row.iter().map(letter).collect()).collect() }
    }

    /// The elevation that a level stands for.
    pub fn eta(&self, level: i32) -> f64 {
        self.peak * f64::from(level * level.abs()) / f64::from(Self::LEVELS.pow(2))
    }

    pub fn levels(row: &str) -> impl Iterator<Item = i32> {
        row.bytes().map(|letter| i32::from(letter) - i32::from(b'm'))
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Wave {
    pub speed: f64,
    pub amplitude: f64,
    pub residuals: Vec<f64>,
}

/// One error on a ladder of sizes, and the verdict on its order.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Series {
    pub method: Option<Method>,
    pub degree: Option<usize>,
    pub quantity: String,
    /// Between each row and the next.
    pub rates: Vec<Option<f64>>,
    pub order: Option<f64>,
    pub expected: Option<f64>,
    pub verdict: Verdict,
    pub reason: String,
    /// The study's reason for not letting this series count.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub ignored: Option<String>,
    /// From coarse to fine.
    pub sizes: Vec<f64>,
    pub errors: Vec<Option<f64>>,
    pub left_out: Vec<Option<LeftOut>>,
}

impl Series {
    pub fn name(&self) -> String {
        match (self.method, self.degree) {
            (Some(method), Some(degree)) => format!("{method}, r = {degree}, {}", self.quantity),
            _ => self.quantity.clone(),
        }
    }
}

/// Whether the drift of an invariant vanishes as the mesh is refined.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Conservation {
    pub method: Method,
    pub degree: usize,
    pub invariant: Invariant,
    /// On the coarsest and on the finest mesh.
    pub drift: [f64; 2],
    pub conserved: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Audit {
    pub source: String,
    pub cells: Vec<AuditCell>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct AuditCell {
    /// Where the value is printed.
    pub place: String,
    pub method: Method,
    pub degree: usize,
    pub dx: f64,
    pub quantity: String,
    pub published: f64,
    pub ours: Option<f64>,
    /// ours/published − 1.
    pub deviation: Option<f64>,
    pub tolerance: f64,
    pub agreement: Agreement,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
}

/// The runs of one method and degree, each group from coarse to fine.
pub fn ladders(runs: &[Run]) -> impl Iterator<Item = &[Run]> {
    runs.chunk_by(|a, b| (a.method, a.degree) == (b.method, b.degree))
}

/// The runs of a ladder by size. A size has several runs only on random meshes, one for each seed.
pub fn rungs(ladder: &[Run]) -> impl Iterator<Item = &[Run]> {
    ladder.chunk_by(|a, b| (a.cells, a.dt) == (b.cells, b.dt))
}

/// The geometric mean of a value over the runs of a rung, if all of them have it.
pub fn mean(rung: &[Run], value: impl Fn(&Run) -> Option<f64>) -> Option<f64> {
    let exponent = 1.0 / rung.len() as f64;
    rung.iter().map(|run| Some(value(run)?.powf(exponent))).product()
}

/// The rate between two rows `(size, error)`, if both errors are positive and finite.
pub fn rate(coarse: (f64, Option<f64>), fine: (f64, Option<f64>)) -> Option<f64> {
    Some((coarse.1?.ln() - fine.1?.ln()) / (coarse.0.ln() - fine.0.ln()))
        .filter(|rate| rate.is_finite())
}

impl Results {
    pub fn series_of(&self, method: Method, degree: usize, quantity: Quantity) -> Option<&Series> {
        self.series.iter().find(|series| {
            (series.method, series.degree, &*series.quantity)
                == (Some(method), Some(degree), &quantity.to_string())
        })
    }

    /// The published counterpart of one of a run's values.
    pub fn published(&self, run: &Run, quantity: &str) -> Option<&AuditCell> {
        self.audit
            .as_ref()?
            .cells
            .iter()
            .find(|cell| cell.quantity == quantity && cell.concerns(run))
    }
}
