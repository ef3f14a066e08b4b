//! Hands a case to the solver on triangles, and steps it to the end.

use bbm_plane::{Backend, Problem, Simulation, Solution, Space, Step, Stepping};
use bbm_solver::Real;

use crate::file::{Case, Origin, PlaneStudy, Stability, highest_frequency, on_triangles};
use crate::run::dry::run_dry;
use crate::run::progress::{Meter, Progress, Stop};

#[derive(Clone, Copy)]
pub struct Runner<'a> {
    pub study: &'a PlaneStudy,
    pub backend: bbm_solver::Backend,
    pub progress: &'a Progress<'a>,
}

impl<'a> Runner<'a> {
    /// It may take a thread that has no run of its own.
    pub fn problem(self, case: &Case, space: &Space) -> Result<Problem, Stop> {
        let backend = if self.backend == bbm_solver::Backend::Sparse {
            Backend::Sparse
        } else {
            Backend::Auto
        };
        let problem = Problem::new(
            space.clone(),
            self.study.gravity,
            self.study.basin.seabed.bottom.clone(),
        )?;
        Ok(problem.method(on_triangles(case.method)).backend(backend).threaded(true))
    }

    pub fn start(self, case: &Case, problem: Problem) -> Result<Simulation<'a>, Stop> {
        let stepping =
            Stepping::new(self.study.plan.integrator.tableau.as_ref().clone(), case.dt())
                .relaxed(case.relaxation);
        Ok(match &self.study.origin {
            Origin::Initial(initial) => Simulation::new(problem, stepping, initial),
            Origin::Exact(exact) => match exact.sources(case.method) {
                Some(sources) => {
                    Simulation::forced(problem, stepping, &exact.fields.at(0.0), sources)
                }
                None => Simulation::new(problem, stepping, &exact.fields.at(0.0)),
            },
        }?)
    }

    /// The solution at the end, unobserved.
    pub fn solve(self, case: &Case, problem: &Problem) -> Result<Solution, Stop> {
        let mut simulation = self.start(case, problem.clone())?;
        self.march(case, &mut simulation, |_, _, _| Ok(()))?;
        Ok(simulation.solution())
    }

    /// Steps through the snapshots to the end. `observe` sees each step, and whether it reached one.
    pub fn march(
        self,
        case: &Case,
        simulation: &mut Simulation,
        mut observe: impl FnMut(&Simulation, Step<f64>, bool) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        let plan = &self.study.plan;
        let mut meter = Meter::new(Some(self.progress), plan, case);
        for stop in self.study.recording.snapshots.iter().chain([&plan.end]).map(|t| t.to_f64()) {
            while let Some(step) = simulation.step_towards(stop)? {
                observe(simulation, step, simulation.time() == stop)?;
                meter.reach(simulation.time())?;
            }
        }
        Ok(meter.finish()?)
    }

    /// Says where the water had run out when a simulation broke down, if it had.
    pub fn explain(self, stop: Stop, case: &Case, space: &Space, simulation: &Simulation) -> Stop {
        let PlaneStudy { common, gravity, basin, .. } = self.study;
        let Stop::Plane(error) = &stop else { return stop };
        let water = simulation.solution().at_nodes().ok();
        let driest = water.and_then(|water| basin.seabed.driest(space.places(), &water));
        let Some((least, place)) = driest else { return stop };
        let stability = Stability {
            tableau: common.plan.integrator.tableau.as_ref(),
            frequency: highest_frequency(*gravity, basin.seabed.shallowest),
            end: common.plan.end.to_f64(),
        };
        run_dry(error, &stability, case, (place, simulation.time()), least)
    }
}
