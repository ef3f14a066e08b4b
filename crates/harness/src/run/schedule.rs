//! Runs every case of some studies, in parallel. Each run is computed by one thread, so the
//! results do not depend on how many there are.

use std::sync::Arc;

use bbm_manufactured::{Fields, Scalar};
use bbm_solver::{Backend, DoubleDouble};
use rayon::prelude::*;

use super::benchmark::{Benchmark, Reference};
use super::progress::Progress;
use super::runner::Runner;
use super::single::{Finished, run_case};
use super::{accuracy, along_x};
use crate::results::{Records, Run};
use crate::study::{Case, Start, Study};
use crate::terms::{Precision, Refinement};

/// A run is repeated for its time error if it has at most this share of its ladder's work,
const PROBED_SHARE: f64 = 0.02;
/// or at most this much work, which takes less than a millisecond.
const PROBED_WORK: f64 = 3e5;

/// The runs of a study.
pub struct Runs {
    pub runs: Vec<Run>,
    /// Of its simulations, each with its folder.
    pub records: Vec<(String, Records)>,
}

struct Job<'a> {
    work: f64,
    run: Box<dyn FnOnce(&Progress) -> Finished + Send + 'a>,
}

/// The runs of each study, in order.
pub fn run_studies(studies: &[Study], backend: Backend) -> Vec<Runs> {
    let jobs = studies.iter().flat_map(|study| match study.discretisation.precision {
        Precision::Double => jobs::<f64>(study, backend),
        Precision::DoubleDouble => jobs::<DoubleDouble>(study, backend),
    });
    let mut finished = in_parallel(jobs);
    let collect =
        |study: &Study| collect(study, finished.by_ref().take(study.discretisation.cases.len()));
    studies.iter().map(collect).collect()
}

/// What the jobs return, in their order.
fn in_parallel<'a>(jobs: impl Iterator<Item = Job<'a>>) -> impl Iterator<Item = Finished> {
    let mut queue: Vec<(usize, Job)> = jobs.enumerate().collect();
    // The longest first, so that no thread is left with one at the end.
    queue.sort_by(|(_, a), (_, b)| b.work.total_cmp(&a.work));
    let progress = Progress::new(queue.iter().map(|(_, job)| job.work).sum());
    let mut finished: Vec<(usize, Finished)> =
        queue.into_iter().par_bridge().map(|(place, job)| (place, (job.run)(&progress))).collect();
    finished.sort_by_key(|(place, _)| *place);
    finished.into_iter().map(|(_, finished)| finished)
}

fn collect(study: &Study, finished: impl Iterator<Item = Finished>) -> Runs {
    let mut all = Runs { runs: Vec::new(), records: Vec::new() };
    for Finished { run, records } in finished {
        all.records.extend(run.folder.clone().zip(records));
        all.runs.push(run);
    }
    accuracy::extend_time_errors(&mut all.runs, study.discretisation.order());
    all.runs.iter_mut().for_each(accuracy::round_estimates);
    along_x::keep_one_per_ladder(&mut all.runs);
    all
}

/// What a case is measured against, and the work that this adds to it.
struct Plan<'a, T> {
    benchmark: Option<Benchmark<'a, T>>,
    extra_work: f64,
}

/// One job for each case, in order.
fn jobs<T: Scalar>(study: &Study, backend: Backend) -> Vec<Job<'_>> {
    let mut jobs = Vec::new();
    for ladder in study.discretisation.ladders() {
        let plans: Vec<Plan<T>> = match (study.discretisation.refines, &study.problem.start) {
            (Some(Refinement::Time), _) => against_references(study, ladder),
            (_, Start::Exact { fields, .. }) => against_exact(study, ladder, fields),
            _ => ladder.iter().map(|_| Plan { benchmark: None, extra_work: 0.0 }).collect(),
        };
        for (case, Plan { benchmark, extra_work }) in ladder.iter().zip(plans) {
            let run = move |progress: &Progress| {
                run_case(
                    Runner { study, backend, progress: Some(progress) },
                    case,
                    benchmark.as_ref(),
                )
            };
            jobs.push(Job { work: study.work(case) + extra_work, run: Box::new(run) });
        }
    }
    jobs
}

fn against_exact<'a, T>(study: &Study, ladder: &[Case], fields: &'a Fields) -> Vec<Plan<'a, T>> {
    let total: f64 = ladder.iter().map(|case| study.work(case)).sum();
    let cheap = (PROBED_SHARE * total).max(PROBED_WORK);
    let plan = |case: &Case| {
        let is_cheap = case.cells == ladder[0].cells || study.work(case) <= cheap;
        // One run has no order to judge.
        let probe = (is_cheap && ladder.len() > 1).then(|| case.with_step_over(2.0));
        let extra_work = probe.map_or(0.0, |probe| study.work(&probe));
        Plan { benchmark: Some(Benchmark::Exact { fields, probe }), extra_work }
    };
    ladder.iter().map(plan).collect()
}

/// Each seed has its own mesh, and so its own reference.
fn against_references<'a, T: Scalar>(study: &Study, ladder: &[Case]) -> Vec<Plan<'a, T>> {
    let finest =
        ladder[ladder.len() - 1].with_step_over(study.discretisation.reference_refinement());
    let mut references = std::collections::BTreeMap::new();
    let plan = |case: &Case| {
        let mut extra_work = 0.0;
        let reference = references.entry(case.seed).or_insert_with(|| {
            extra_work = study.work(&finest);
            Arc::new(Reference::new(Case { seed: case.seed, ..finest }))
        });
        Plan { benchmark: Some(Benchmark::Reference(Arc::clone(reference))), extra_work }
    };
    ladder.iter().map(plan).collect()
}
