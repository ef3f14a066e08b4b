//! The whole flow for studies that are loaded: runs, results with their verdict, and reports.

use std::path::Path;

use bbm_report::folder;
use bbm_solver::Backend;
use rayon::prelude::*;

use crate::page;
use crate::results::{Records, Results};
use crate::run::{Runs, run_studies};
use crate::study::Study;
use crate::verdict::assess;

/// A study's results, and the records of its simulations by folder.
pub struct Outcome {
    pub results: Results,
    records: Vec<(String, Records)>,
}

/// Runs the studies and judges them.
pub fn perform(studies: &[Study], backend: Backend) -> Vec<Outcome> {
    let judge = |(study, Runs { runs, records }): (&Study, Runs)| Outcome {
        results: assess(study, runs),
        records,
    };
    studies.iter().zip(run_studies(studies, backend)).map(judge).collect()
}

/// Writes each study's folder under `out`. One that fails does not stop the others.
pub fn write(out: &Path, outcomes: &[Outcome]) -> Result<(), folder::Error> {
    let write = |Outcome { results, records }: &Outcome| {
        let mut artefacts = page::files::of_results(results);
        artefacts.extend(
            records.iter().flat_map(|(folder, records)| page::records::artefacts(folder, records)),
        );
        folder::replace(&out.join(&results.name), &artefacts)
    };
    let written: Vec<_> = outcomes.par_iter().map(write).collect();
    written.into_iter().collect()
}
