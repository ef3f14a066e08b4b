//! One run: from a case of a study to its numbers.

use std::collections::BTreeMap;
use std::sync::{Arc, OnceLock};

use bbm_manufactured::Scalar;
use bbm_solver::{
    Backend, Error, Physics, Profile, Real, Simulation, SolitaryWave, Solution, Space, Step,
    Stepping,
};

use super::accuracy::{self, Scale};
use super::observer::{GammaRange, Observer};
use super::progress::Progress;
use crate::results::Records;
use crate::results::Run;
use crate::study::{Case, Start, Study};
use crate::terms::{Measure, Method, Refinement};

/// What a run's error is measured against.
pub enum Benchmark<T> {
    None,
    /// The exact solution. The probe is the same run with half the step, for the time error.
    Exact {
        probe: Option<Case>,
    },
    /// The same run with a much smaller step. The first job that needs it computes it.
    Reference(Case, Arc<OnceLock<Result<Solution<T>, Error>>>),
}

#[derive(Clone, Copy)]
pub struct Runner<'a> {
    pub study: &'a Study,
    pub backend: Backend,
    pub progress: &'a Progress,
}

impl Runner<'_> {
    pub fn run<T: Scalar>(self, case: &Case, benchmark: &Benchmark<T>) -> (Run, Option<Records>) {
        let study = self.study;
        let mut run = blank(study, case);
        let (mut records, mut gamma, mut scale) =
            (None, GammaRange::default(), Scale::new(study, case));
        let is_measured = !matches!(benchmark, Benchmark::None);
        let outcome = self.start(case, |space, simulation: &mut Simulation<T>, waves| {
            let mut observer = (study.kind == crate::study::Kind::Simulation)
                .then(|| Observer::new(study, case, simulation, waves));
            let marched = self.march(case, simulation, |simulation, step, at_stop| {
                gamma.observe(step);
                if is_measured {
                    scale.observe(simulation, at_stop);
                }
                if let Some(observer) = &mut observer {
                    observer.observe(simulation, step, at_stop);
                }
            });
            (run.steps, run.time) = (simulation.steps(), simulation.time().to_f64());
            records = observer.map(|observer| observer.finish(simulation, &mut run));
            gamma.summarise(&mut run);
            marched?;
            Ok(is_measured
                .then(|| (space.clone(), simulation.solution(), simulation.is_vectorised())))
        });
        // The simulation has given its memory back by now.
        let outcome = outcome.and_then(|end| {
            let Some((space, solution, is_vectorised)) = end else { return Ok(()) };
            self.measure(&space, &solution, benchmark, &mut run)?;
            run.floor = scale.floor::<T>(&run, is_vectorised);
            Ok(())
        });
        run.folder = run.folder.filter(|_| records.is_some());
        run.failure = outcome.err().map(|error| error.to_string());
        if !run.errors.values().flat_map(BTreeMap::values).all(|error| error.is_finite()) {
            (run.errors, run.failure) = (BTreeMap::new(), Some("the error is not finite".into()));
        }
        (run, records)
    }

    fn measure<T: Scalar>(
        self,
        space: &Space<T>,
        solution: &Solution<T>,
        benchmark: &Benchmark<T>,
        run: &mut Run,
    ) -> Result<(), Error> {
        let method = run.method;
        let named = |norms| accuracy::by_quantity(method, norms);
        match (benchmark, &self.study.problem.start) {
            (Benchmark::Exact { probe }, Start::Exact { fields, .. }) => {
                let exact = fields.at(T::narrow(self.study.equations.end));
                let errors = solution.errors(&exact);
                run.errors = BTreeMap::from([
                    (Measure::Exact, named(errors.exact)),
                    (Measure::Interpolant, named(errors.interpolant)),
                    (Measure::InterpolatedDerivative, named(errors.interpolated_derivative)),
                ]);
                run.projection_error =
                    named(Solution::project(space, &exact)?.errors(&exact).exact);
                if let Some(probe) = probe {
                    // Richardson: halving the step removes all but 2⁻ᵖ of the time error.
                    let removed = 1.0
                        - 0.5f64.powi(self.study.discretisation.integrator.tableau.order() as i32);
                    run.time_error = named(solution.distance(&self.solve(probe)?)?);
                    run.time_error.values_mut().for_each(|error| *error /= removed);
                }
            }
            (Benchmark::Reference(case, reference), _) => {
                let reference =
                    reference.get_or_init(|| self.solve(case)).as_ref().map_err(Error::clone)?;
                run.errors.insert(Measure::Exact, named(solution.distance(reference)?));
            }
            _ => {}
        }
        Ok(())
    }

    /// The solution at the end, unobserved.
    fn solve<T: Scalar>(self, case: &Case) -> Result<Solution<T>, Error> {
        self.start(case, |_, simulation, _| {
            self.march(case, simulation, |_, _, _| {}).map(|()| simulation.solution())
        })
    }

    /// Sets up the simulation of a case and lends it to `then`, with its solitary waves.
    fn start<T: Scalar, R>(
        self,
        case: &Case,
        then: impl FnOnce(&Space<T>, &mut Simulation<T>, Vec<SolitaryWave<T>>) -> Result<R, Error>,
    ) -> Result<R, Error> {
        let study = self.study;
        let space = Space::new(
            study.discretisation.spacing.mesh(study.equations.domain, case.cells, case.seed)?,
            case.degree,
            study.setup().boundary.into(),
        )?;
        let physics = Physics::new(
            T::narrow(study.equations.physics.gravity()),
            T::narrow(study.equations.physics.depth()),
        )?;
        let method = match case.method {
            Method::Conservative => bbm_solver::Method::Conservative,
            Method::Standard => bbm_solver::Method::Standard,
        };
        let wave_maker =
            study.problem.wave_maker.as_ref().map(|signals| signals.bind(study.equations.domain));
        let mut problem =
            bbm_solver::Problem::new(space.clone(), physics).method(method).backend(self.backend);
        if let Some(wave_maker) = &wave_maker {
            problem = problem.wave_maker(wave_maker);
        }
        if let Start::Exact { sources: Some(sources), .. } = &study.problem.start {
            problem = problem.forcing(&**sources);
        }

        let mut waves = Vec::new();
        let initial: &dyn Profile<T> = match &study.problem.start {
            Start::Exact { fields, .. } | Start::Formulas(fields) => &fields.at(T::zero()),
            Start::Measured(measured) => measured,
            Start::Solitary(wanted) => {
                for [speed, crest] in
                    wanted.iter().map(|wave| [wave.speed, wave.crest].map(T::narrow))
                {
                    waves.push(SolitaryWave::new(&space, physics, speed, crest)?);
                }
                &waves
            }
        };
        let stepping =
            Stepping::new(study.discretisation.integrator.tableau.clone(), T::narrow(case.dt))
                .relaxed(case.relaxation);
        let mut simulation = Simulation::new(problem, stepping, initial)?;
        then(&space, &mut simulation, waves)
    }

    /// Steps through the snapshots to the end. `observe` sees each step, and whether it reached one.
    fn march<T: Scalar>(
        self,
        case: &Case,
        simulation: &mut Simulation<T>,
        mut observe: impl FnMut(&Simulation<T>, Step<T>, bool),
    ) -> Result<(), Error> {
        let study = self.study;
        let (work, mut reported) = (study.work(case), 0.0);
        for stop in
            study.recording.snapshots.iter().chain([&study.equations.end]).map(|&t| T::narrow(t))
        {
            while let Some(step) = simulation.step_towards(stop)? {
                observe(simulation, step, simulation.time() == stop);
                let done = work * simulation.time().to_f64() / study.setup().end;
                if done - reported > 1e6 {
                    self.progress.advance(done - std::mem::replace(&mut reported, done));
                }
            }
        }
        self.progress.advance(work - reported);
        Ok(())
    }
}

/// A run that has not started.
fn blank(study: &Study, case: &Case) -> Run {
    let Case { method, degree, cells, seed, relaxation, .. } = *case;
    let (dx, dt) = (
        ((study.equations.domain[1] - study.equations.domain[0]) / Real::count(cells)).to_f64(),
        case.dt.to_f64(),
    );
    let mut folder = format!("runs/{method}-r{degree}-n{cells}");
    if study.setup().refines == Some(Refinement::Time) {
        folder += &format!("-dt{dt:?}");
    }
    folder.extend(seed.map(|seed| format!("-seed{seed}")));
    Run {
        method,
        degree,
        cells,
        dx,
        dt,
        seed,
        relaxation,
        steps: 0,
        time: 0.0,
        failure: None,
        errors: BTreeMap::new(),
        floor: BTreeMap::new(),
        time_error: BTreeMap::new(),
        projection_error: BTreeMap::new(),
        summary: BTreeMap::new(),
        folder: (study.kind == crate::study::Kind::Simulation).then_some(folder),
        sketch: None,
    }
}
