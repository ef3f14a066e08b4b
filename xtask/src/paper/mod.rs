//! `cargo xtask convergence` and `paper`: the built-in studies, and the pages that span them.
//!
//! Every file has one owner. A study owns its folder, `convergence/` is drawn from the studies of
//! that part alone, and `paper/` and the front page from all of them.

mod check;
mod exhibits;
mod manifest;
mod pages;

use std::path::Path;
use std::process::ExitCode;
use std::time::Instant;

use bbm_harness::console;
use bbm_harness::error::Result;
use bbm_harness::page::labels;
use bbm_harness::results::{Results, Verdict};
use bbm_harness::study::{Source, Study, Work};
use bbm_report::{folder, render};

use self::manifest::Manifest;
use self::pages::Pages;

/// How much of the paper to regenerate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Part {
    /// The convergence tables and their plots.
    Convergence,
    /// Every built-in study, and the front page.
    Everything,
}

/// Runs a part of the paper and writes it into `reports`; or with `check`, writes nothing and
/// compares it with what is there.
pub fn regenerate(part: Part, reports: &Path, check: bool) -> ExitCode {
    let start = Instant::now();
    console::exit(perform(part, reports, check).and_then(|(page, problems)| {
        console::print(&page)?;
        problems.iter().for_each(|problem| console::complain(problem));
        let (verdict, reason) = match (problems.is_empty(), check) {
            (true, true) => (Verdict::Pass, "the reports are up to date."),
            (true, false) => (Verdict::Pass, "every study came out as expected."),
            (false, _) => (Verdict::Fail, "see the errors above."),
        };
        console::print(&render::verdict_line(&labels::badge(verdict), reason))?;
        let done = if check { "checked" } else { "wrote" };
        console::note(&format!(
            "{done} {} in {:.2} s",
            reports.display(),
            start.elapsed().as_secs_f64()
        ));
        Ok(problems.is_empty())
    }))
}

/// Returns the page for the terminal, and all that is not as it should be.
fn perform(part: Part, reports: &Path, check: bool) -> Result<(String, Vec<String>)> {
    let manifest = Manifest::built_in()?;
    let wanted = |name: &&str| {
        part == Part::Everything || manifest.convergence.iter().any(|study| study == name)
    };
    let sources = bbm_studies::names().filter(wanted).filter_map(Source::built_in);
    let studies = sources
        .map(|source| Study::load(&source, Work::Limited))
        .collect::<bbm_tables::Result<Vec<_>>>()?;
    let outcomes = bbm_harness::outcome::perform(&studies, bbm_solver::Backend::Auto);
    let results: Vec<&Results> = outcomes.iter().map(|outcome| &outcome.results).collect();
    let pages = Pages { manifest: &manifest, results: &results };

    let mut problems = pages.problems(part);
    if check {
        problems.extend(check::differences(part, reports, &manifest, &studies, &results)?);
        return Ok((String::new(), problems));
    }
    bbm_harness::outcome::write(reports, &outcomes)?;
    for (folder, artefacts) in pages.folders(part)? {
        folder::replace(&reports.join(folder), &artefacts)?;
    }
    for (file, text) in pages.front_files(part)? {
        folder::replace_file(&reports.join(file), &text)?;
    }
    Ok((pages.terminal(part)?, problems))
}
