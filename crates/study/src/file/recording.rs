//! What a simulation records: snapshots, gauges and figures.

use bbm_results::{Geometry, Place, Refinement};
use bbm_solver::{DoubleDouble, Real};
use bbm_text::Result;

use super::formulas::Formulas;
use super::item::{Item, Section};
use super::plan::Plan;
use super::sizes::STEP_SLACK;

/// The water that a study's gauges stand in.
pub trait Waters {
    /// Reads a place, which has to lie in it.
    fn place(&self, item: &Item, formulas: &mut Formulas) -> Result<Place>;

    /// That of the still water at such a place.
    fn depth(&self, place: Place) -> f64;
}

/// The keys that only a simulation has.
pub const KEYS: &[&str] = &["snapshots", "gauges", "average", "figures", "experiment"];

const DEFAULT_FIGURES: usize = 4;
const MAX_FIGURES: usize = 100;

pub struct Recording {
    /// In order, after 0 and before the end.
    pub snapshots: Vec<DoubleDouble>,
    /// On a line from left to right. On a plane they are known by their numbers, and keep the study's order.
    pub gauges: Vec<Place>,
    /// How many meshes, steps or seeds get figures, from the coarsest on.
    pub figures: usize,
}

impl Recording {
    pub(super) fn read(
        top: &Section,
        plan: &Plan,
        waters: &dyn Waters,
        formulas: &mut Formulas,
    ) -> Result<Self> {
        let snapshots = top.or("snapshots", Vec::new(), |item| snapshots(item, plan, formulas))?;
        let place = |item: &Item| waters.place(item, formulas);
        let gauges = top.or("gauges", Vec::new(), |item| match plan.geometry {
            Geometry::Line => item.set(place),
            Geometry::Plane => item.distinct(place),
        })?;
        let figures =
            top.or("figures", DEFAULT_FIGURES, |item| formulas.integer(item, 0..=MAX_FIGURES))?;
        Ok(Self { snapshots, gauges, figures })
    }
}

fn snapshots(item: &Item, plan: &Plan, formulas: &mut Formulas) -> Result<Vec<DoubleDouble>> {
    let [start, end] = plan.time();
    let mut snapshots = item.set(|item| formulas.within(item, [start, end], "the run"))?;
    snapshots.retain(|t| start < t.to_f64() && t.to_f64() < end);
    let is_on_a_step = |t: &DoubleDouble| {
        plan.cases
            .iter()
            .map(|case| t.to_f64() / case.dt())
            .all(|n| (n - n.round()).abs() <= STEP_SLACK)
    };
    if plan.refines == Some(Refinement::Time) && !snapshots.iter().all(is_on_a_step) {
        return Err(item.must_be(
            "multiples of every `dt`: landing on them shortens the steps, which would falsify the order in time",
        ));
    }
    Ok(snapshots)
}
