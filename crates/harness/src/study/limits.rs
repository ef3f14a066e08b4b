//! Limits on the size of a study, far above real use. They are checked before anything large is
//! allocated.

use bbm_solver::{Real, Tableau};
use bbm_tables::Result;

use super::Case;
use crate::study::Setup;
use crate::study::item::Section;
use crate::terms::{Precision, Refinement};

pub const MAX_CELLS: usize = 5_000_000;
pub const MAX_RUNS: usize = 5_000;
/// In the units of [`Case::work`]: hours on the vectorised back end, and days on the sparse one.
const MAX_WORK: f64 = 1e13;
/// Rows of profiles and gauge records, which stay in memory until the report is written.
const MAX_RECORDED: f64 = 5e8;

/// Whether the limit on work applies.
#[derive(Clone, Copy, PartialEq)]
pub enum Work {
    Limited,
    Unlimited,
}

impl Case {
    /// Stages × coefficients, with a few more cells for the fixed cost of a stage.
    pub fn work(&self, setup: &Setup, tableau: &Tableau) -> f64 {
        let stages = (setup.end / self.dt.to_f64()).ceil() * tableau.nodes().len() as f64;
        let weight = if setup.precision == Precision::DoubleDouble { 100.0 } else { 1.0 };
        weight * stages * ((self.cells + 16) * (self.degree + 1)) as f64
    }
}

impl Setup {
    /// How many times smaller than the smallest step the reference of a study in time takes its
    /// own: enough for a thousandth of the error.
    pub fn reference_refinement(&self) -> f64 {
        1e3f64.powf(1.0 / self.integrator_order as f64).ceil().min(100.0)
    }
}

impl Work {
    pub(super) fn check(
        self,
        top: &Section,
        setup: &Setup,
        cases: &[Case],
        tableau: &Tableau,
        snapshots: usize,
        is_simulation: bool,
    ) -> Result<()> {
        let item = top.get("dt").unwrap_or(top.require("end")?);
        let extra = if setup.refines == Some(Refinement::Time) {
            setup.reference_refinement()
        } else {
            0.0
        };
        let work: f64 = cases.iter().map(|case| (1.0 + extra) * case.work(setup, tableau)).sum();
        if self == Self::Limited && !(work <= MAX_WORK) {
            return Err(item.error(format!(
                "the study's work (stages × coefficients) is {work:.1e}, more than the limit of {MAX_WORK:e}; check `end`, `dt` and the meshes, or lift the limit with --no-work-limit"
            )));
        }
        let rows = |case: &Case| {
            let gauged = if setup.gauges.is_empty() {
                0.0
            } else {
                setup.gauges.len() as f64 * setup.end / case.dt.to_f64()
            };
            (snapshots + 2) as f64 * (case.cells * case.degree) as f64 + gauged
        };
        let recorded: f64 = cases.iter().map(rows).sum();
        if is_simulation && !(recorded <= MAX_RECORDED) {
            let item = top.get("gauges").or(top.get("snapshots")).unwrap_or(item);
            return Err(item.error(format!("the profiles and gauge records would have {recorded:.1e} rows, more than the limit of {MAX_RECORDED:e}")));
        }
        Ok(())
    }
}
