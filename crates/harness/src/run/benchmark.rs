//! What a run's error is measured against.

use std::collections::BTreeMap;
use std::sync::{Arc, OnceLock};

use bbm_manufactured::{Fields, Scalar};
use bbm_solver::{Error, Solution, Space};

use super::accuracy::{by_quantity, scaled};
use super::runner::Runner;
use crate::results::Run;
use crate::study::Case;
use crate::terms::Measure;

pub enum Benchmark<'a, T> {
    /// The exact solution. The probe is the same run with half the step, for the time error.
    Exact { fields: &'a Fields, probe: Option<Case> },
    /// The same run with a much smaller step.
    Reference(Arc<Reference<T>>),
}

/// A run that several are measured against. The first that needs it computes it.
pub struct Reference<T> {
    case: Case,
    solution: OnceLock<Result<Solution<T>, Error>>,
}

impl<T: Scalar> Reference<T> {
    pub fn new(case: Case) -> Self {
        Self { case, solution: OnceLock::new() }
    }

    fn solution(&self, runner: Runner) -> Result<&Solution<T>, Error> {
        self.solution.get_or_init(|| runner.solve(&self.case)).as_ref().map_err(Error::clone)
    }
}

impl<T: Scalar> Benchmark<'_, T> {
    /// Writes the errors of the `solution` at the end into its `run`.
    pub(super) fn measure(
        &self,
        runner: Runner,
        space: &Space<T>,
        solution: &Solution<T>,
        run: &mut Run,
    ) -> Result<(), Error> {
        let method = run.method;
        match self {
            Self::Exact { fields, probe } => {
                let exact = fields.at(T::narrow(runner.study.equations.end));
                let errors = solution.errors(&exact);
                run.errors = BTreeMap::from([
                    (Measure::Exact, by_quantity(method, errors.exact)),
                    (Measure::Interpolant, by_quantity(method, errors.interpolant)),
                    (
                        Measure::InterpolatedDerivative,
                        by_quantity(method, errors.interpolated_derivative),
                    ),
                ]);
                let projection = Solution::project(space, &exact)?;
                run.projection_error = Some(by_quantity(method, projection.errors(&exact).exact));
                if let Some(probe) = probe {
                    let change = by_quantity(method, solution.distance(&runner.solve(probe)?)?);
                    // Richardson: halving the step removes all but 2⁻ᵖ of the time error.
                    let removed = 1.0 - 0.5f64.powi(runner.study.discretisation.order() as i32);
                    run.time_error = Some(scaled(change, |change| change / removed));
                }
            }
            Self::Reference(reference) => {
                let distance = solution.distance(reference.solution(runner)?)?;
                run.errors.insert(Measure::Exact, by_quantity(method, distance));
            }
        }
        Ok(())
    }
}
