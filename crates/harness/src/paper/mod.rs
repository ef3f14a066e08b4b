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

use self::manifest::Manifest;
use self::pages::Pages;
use crate::error::Result;
use crate::report::render;
use crate::results::{Results, Verdict};
use crate::study::{Source, Study, Work};
use crate::{cli, console, output, run};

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
    console::exit(try_regenerate(part, reports, check))
}

fn try_regenerate(part: Part, reports: &Path, check: bool) -> Result<bool> {
    let (start, manifest) = (Instant::now(), Manifest::built_in()?);
    let wanted = |name: &&str| {
        part == Part::Everything || manifest.convergence.iter().any(|study| study == name)
    };
    let sources = bbm_studies::names().filter(wanted).filter_map(Source::built_in);
    let studies =
        sources.map(|source| Study::load(&source, Work::Limited)).collect::<Result<Vec<_>>>()?;
    let outcomes = run::run(&studies, bbm_solver::Backend::Auto);
    let results: Vec<&Results> = outcomes.iter().map(|outcome| &outcome.results).collect();
    let pages = Pages { manifest: &manifest, results: &results };

    let mut problems = pages.problems(part);
    if check {
        problems.extend(check::differences(part, reports, &manifest, &studies, &results)?);
    } else {
        cli::write(reports, &outcomes)?;
        for (folder, artefacts) in pages.folders(part)? {
            output::replace(&reports.join(folder), &artefacts)?;
        }
        for (file, text) in pages.front_files(part)? {
            output::replace_file(&reports.join(file), &text)?;
        }
        console::print(&pages.terminal(part)?)?;
    }
    problems.iter().for_each(|problem| console::complain(problem));
    let (verdict, reason) = match (problems.len(), check) {
        (0, true) => {
            (Verdict::Pass, format!("the reports of {} studies are up to date.", studies.len()))
        }
        (0, false) => {
            (Verdict::Pass, format!("all {} studies came out as expected.", studies.len()))
        }
        (count, _) => (Verdict::Fail, format!("{count} problems.")),
    };
    console::print(&render::verdict_line(verdict, &reason))?;
    console::note(&format!(
        "{} {} in {:.2} s",
        if check { "checked" } else { "wrote" },
        reports.display(),
        start.elapsed().as_secs_f64()
    ));
    Ok(problems.is_empty())
}
