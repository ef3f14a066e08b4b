//! Runs every case of some studies, in parallel. Each run is computed by one thread, so the
//! results do not depend on how many there are.

mod accuracy;
mod observer;
mod progress;
mod single;
mod sketch;

use std::sync::{Arc, OnceLock};

use bbm_manufactured::Scalar;
use bbm_solver::{Backend, DoubleDouble, Real};
use rayon::prelude::*;

use self::progress::Progress;
use self::single::{Benchmark, Runner};
use crate::results::{Results, Run};
use crate::study::{Case, Study};
use crate::terms::{Precision, Refinement};
use crate::verdict;

use crate::results::Records;

/// A study's results, and the records of its simulations by folder.
pub struct Outcome {
    pub results: Results,
    pub records: Vec<(String, Records)>,
}

type Finished = (Run, Option<Records>);

struct Job<'a> {
    work: f64,
    run: Box<dyn FnOnce(&Progress) -> Finished + Send + 'a>,
}

pub fn run(studies: &[Study], backend: Backend) -> Vec<Outcome> {
    let mut queue: Vec<(usize, Job)> = studies
        .iter()
        .flat_map(|study| match study.setup().precision {
            Precision::Double => jobs::<f64>(study, backend),
            Precision::DoubleDouble => jobs::<DoubleDouble>(study, backend),
        })
        .enumerate()
        .collect();
    // The longest first, so that no thread is left with one at the end.
    queue.sort_by(|a, b| b.1.work.total_cmp(&a.1.work));
    let progress = Progress::new(queue.iter().map(|(_, job)| job.work).sum());
    let mut finished: Vec<(usize, Finished)> =
        queue.into_iter().par_bridge().map(|(i, job)| (i, (job.run)(&progress))).collect();
    drop(progress);

    finished.sort_by_key(|(i, _)| *i);
    let mut finished = finished.into_iter().map(|(_, finished)| finished);
    let outcome = |study: &Study| {
        let (mut runs, records): (Vec<Run>, Vec<Option<Records>>) =
            finished.by_ref().take(study.discretisation.cases.len()).unzip();
        accuracy::extend_time_errors(&mut runs, study.discretisation.integrator.tableau.order());
        runs.iter_mut().for_each(accuracy::round_estimates);
        let records = runs
            .iter()
            .zip(records)
            .filter_map(|(run, records)| Some((run.folder.clone()?, records?)))
            .collect();
        Outcome { results: verdict::assess(study, runs), records }
    };
    studies.iter().map(outcome).collect()
}

/// One case of a convergence study in double precision, with nothing else to slow it down.
pub fn alone(study: &Study, case: &Case) -> Run {
    let runner = Runner { study, backend: Backend::Auto, progress: &Progress::hidden() };
    runner.run::<f64>(case, &Benchmark::Exact { probe: None }).0
}

/// One job for each case, in order.
fn jobs<T: Scalar>(study: &Study, backend: Backend) -> Vec<Job<'_>> {
    let work = |case: &Case| study.work(case);
    let refined = |case: &Case, times: f64| Case { dt: case.dt / DoubleDouble::of(times), ..*case };
    let mut jobs = Vec::new();
    for ladder in
        study.discretisation.cases.chunk_by(|a, b| (a.method, a.degree) == (b.method, b.degree))
    {
        let total: f64 = ladder.iter().map(work).sum();
        let mut references = std::collections::BTreeMap::new();
        for case in ladder {
            let mut extra = 0.0;
            let benchmark = match study.setup().refines {
                None => Benchmark::None,
                Some(Refinement::Space) => {
                    let is_cheap =
                        case.cells == ladder[0].cells || work(case) <= (0.02 * total).max(3e5);
                    // One mesh has no order to judge.
                    let probe = (is_cheap && ladder.len() > 1).then(|| refined(case, 2.0));
                    extra = probe.as_ref().map_or(0.0, work);
                    Benchmark::Exact { probe }
                }
                Some(Refinement::Time) => {
                    let finest = Case { seed: case.seed, ..ladder[ladder.len() - 1] };
                    let reference = refined(&finest, study.discretisation.reference_refinement());
                    let solution = references.entry(case.seed).or_insert_with(|| {
                        extra = work(&reference);
                        Arc::new(OnceLock::new())
                    });
                    Benchmark::Reference(reference, Arc::clone(solution))
                }
            };
            let run = move |progress: &Progress| {
                Runner { study, backend, progress }.run::<T>(case, &benchmark)
            };
            jobs.push(Job { work: work(case) + extra, run: Box::new(run) });
        }
    }
    jobs
}
