//! Whether the files on disk follow from the stored runs.

use std::io::ErrorKind;
use std::path::Path;

use bbm_harness::error::Result;
use bbm_harness::page;
use bbm_harness::results::{Results, Run};
use bbm_harness::study::Study;
use bbm_harness::verdict::assess;
use bbm_report::{Artefact, Content, folder};

use super::runs;
use crate::paper::committed::Committed;
use crate::paper::files::Files;
use crate::paper::library::Library;
use crate::paper::part::Part;

/// Each way in which `reports` differ from the `fresh` results of the `studies`.
pub fn differences(
    part: Part,
    reports: &Path,
    studies: &[Study],
    fresh: &Library,
) -> Result<Vec<String>> {
    let mut problems = Vec::new();
    let mut stored = Vec::new();
    for (study, fresh) in studies.iter().zip(&fresh.results) {
        let path = reports.join(&study.name).join(page::study::RESULTS);
        match judged_again(&path, study, fresh) {
            Ok(results) => stored.push(results),
            Err(problem) => problems.push(format!("{}: {problem}", path.display())),
        }
    }
    if !problems.is_empty() {
        return Ok(problems);
    }

    let files = Files::new(&Library::new(fresh.manifest, &stored), part)?;
    let disk = Disk { reports, committed: &files.committed };
    for results in &stored {
        problems.extend(disk.compare_folder(
            &results.name,
            &page::files::of_results(results),
            &results.runs,
        ));
    }
    for (name, artefacts) in &files.folders {
        problems.extend(disk.compare_folder(name, artefacts, &[]));
    }
    problems.extend(
        files.loose.iter().filter_map(|(name, text)| disk.compare_file(Path::new(name), text)),
    );
    Ok(problems)
}

/// The results that the stored runs give today, if those agree with the fresh ones.
fn judged_again(
    path: &Path,
    study: &Study,
    fresh: &Results,
) -> std::result::Result<Results, String> {
    let text = std::fs::read_to_string(path).map_err(|error| error.to_string())?;
    let stored: Results = serde_json::from_str(&text).map_err(|error| error.to_string())?;
    runs::compare(&stored.runs, &fresh.runs)?;
    let results = assess(study, stored.runs);
    if results.verdict != fresh.verdict {
        return Err(format!(
            "the stored verdict is {}, and the fresh one {}",
            results.verdict, fresh.verdict
        ));
    }
    Ok(results)
}

struct Disk<'a> {
    reports: &'a Path,
    committed: &'a Committed,
}

impl Disk<'_> {
    /// A file that is not committed is missing from a fresh clone, but must be right if it is there.
    fn compare_file(&self, file: &Path, expected: &str) -> Option<String> {
        let path = self.reports.join(file);
        match std::fs::read(&path) {
            Ok(found) => {
                (found != expected.as_bytes()).then(|| format!("{} is out of date", path.display()))
            }
            Err(error) if error.kind() == ErrorKind::NotFound && !self.committed.contains(file) => {
                None
            }
            Err(error) => Some(format!("{}: {error}", path.display())),
        }
    }

    /// The raw records of the `runs` are not compared.
    fn compare_folder(&self, name: &str, artefacts: &[Artefact], runs: &[Run]) -> Vec<String> {
        let folder = self.reports.join(name);
        let mut stale = folder::listed(&folder);
        stale.retain(|path| {
            !runs.iter().flat_map(|run| &run.folder).any(|records| path.starts_with(records))
        });
        let mut problems = Vec::new();
        for Artefact { path, content } in artefacts {
            if !stale.remove(Path::new(path)) {
                problems.push(format!(
                    "{} is not in {}",
                    folder.join(path).display(),
                    folder::LISTING
                ));
            }
            if let Content::Text(text) = content {
                problems.extend(self.compare_file(&Path::new(name).join(path), text));
            }
        }
        problems.extend(
            stale.iter().map(|path| format!("{} is no longer made", folder.join(path).display())),
        );
        problems
    }
}
