//! What a simulation records: snapshots, gauges, mean errors and figures.

use bbm_solver::{DoubleDouble, Real};
use bbm_tables::Result;

use super::discretisation::Discretisation;
use super::equations::Equations;
use super::formulas::Formulas;
use super::item::{Item, Section};
use super::sizes::STEP_SLACK;
use crate::terms::Refinement;

/// The keys that are read here.
pub const KEYS: &[&str] = &["snapshots", "gauges", "average", "figures"];

const DEFAULT_FIGURES: usize = 4;
const MAX_FIGURES: usize = 100;
/// Errors are averaged from this share of the run on, as in the paper.
const AVERAGED_FROM: f64 = 0.8;
/// Relaxation stretches a step by at most this factor.
const LONGEST_STEP: f64 = 1.2;

pub struct Recording {
    /// In order, after 0 and before the end.
    pub snapshots: Vec<DoubleDouble>,
    pub gauges: Vec<f64>,
    /// The times between which a solitary wave's errors are averaged.
    pub average: [f64; 2],
    /// How many meshes, steps or seeds get figures, from the coarsest on.
    pub figures: usize,
}

impl Recording {
    pub(super) fn read(
        top: &Section,
        equations: &Equations,
        discretisation: &Discretisation,
        formulas: &mut Formulas,
    ) -> Result<Self> {
        let [_, end] = equations.time();
        let snapshots = top.or("snapshots", Vec::new(), |item| {
            snapshots(item, equations, discretisation, formulas)
        })?;
        let gauge =
            |item: &Item| Ok(formulas.within(item, equations.space(), "the domain")?.to_f64());
        let gauges = top.or("gauges", Vec::new(), |item| item.set(gauge))?;
        let average = top.or("average", [AVERAGED_FROM * end, end], |item| {
            average(item, end, discretisation, formulas)
        })?;
        let figures =
            top.or("figures", DEFAULT_FIGURES, |item| formulas.integer(item, 0..=MAX_FIGURES))?;
        Ok(Self { snapshots, gauges, average, figures })
    }
}

fn steps(discretisation: &Discretisation) -> impl Iterator<Item = f64> {
    discretisation.cases.iter().map(|case| case.dt.to_f64())
}

fn snapshots(
    item: &Item,
    equations: &Equations,
    discretisation: &Discretisation,
    formulas: &mut Formulas,
) -> Result<Vec<DoubleDouble>> {
    let [start, end] = equations.time();
    let mut snapshots = item.set(|item| formulas.within(item, [start, end], "the run"))?;
    snapshots.retain(|t| start < t.to_f64() && t.to_f64() < end);
    let is_on_a_step = |t: &DoubleDouble| {
        steps(discretisation).map(|dt| t.to_f64() / dt).all(|n| (n - n.round()).abs() <= STEP_SLACK)
    };
    if discretisation.refines == Some(Refinement::Time) && !snapshots.iter().all(is_on_a_step) {
        return Err(item.must_be(
            "multiples of every `dt`: landing on them shortens the steps, which would falsify the order in time",
        ));
    }
    Ok(snapshots)
}

fn average(
    item: &Item,
    end: f64,
    discretisation: &Discretisation,
    formulas: &mut Formulas,
) -> Result<[f64; 2]> {
    for bound in item.list()? {
        formulas.within(&bound, [0.0, end], "the run")?;
    }
    let [from, to] = formulas.interval(item)?.map(Real::to_f64);
    let holds_a_step = to == end || steps(discretisation).all(|dt| to - from >= LONGEST_STEP * dt);
    if holds_a_step { Ok([from, to]) } else { Err(item.must_be("longer than a step")) }
}
