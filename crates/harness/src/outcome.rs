//! The whole flow for studies that are loaded: runs, results with their verdict, and reports.

use std::path::Path;

use bbm_report::folder;
use bbm_solver::Backend;
use rayon::prelude::*;

use crate::page;
use crate::results::{Records, Results};
use crate::run::{Runs, record_folder, run_studies};
use crate::study::Study;
use crate::verdict::assess;

/// A study's results, and the records of its simulations by folder.
pub struct Outcome {
    pub results: Results,
    records: Vec<(String, Records)>,
}

impl From<Results> for Outcome {
    fn from(results: Results) -> Self {
        Self { results, records: Vec::new() }
    }
}

/// Fails now, before any long run, if the study's folder under `out` cannot be written later.
pub fn prepare(out: &Path, study: &Study) -> Result<(), folder::Error> {
    let folders = study.discretisation.cases.iter().filter_map(|case| record_folder(study, case));
    let mut files: Vec<String> = folders.flat_map(|folder| page::records::paths(&folder)).collect();
    files.push(page::study::RESULTS.into());
    folder::prepare_for(&out.join(&study.name), &files)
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
