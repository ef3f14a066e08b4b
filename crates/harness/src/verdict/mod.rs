//! From runs to a verdict: the order of each series, conservation, and the published values.

mod audit;
mod conservation;
mod series;
#[cfg(test)]
mod tests;

pub use series::{Ruling, splits_by_parity};

use crate::results::{Agreement, FORMAT, Results, Run, Series, Verdict};
use crate::study::Study;

/// Judges the runs of a study. The same runs always give the same results.
pub fn assess(study: &Study, runs: Vec<Run>) -> Results {
    let series = series::of_study(study, &runs);
    let audit = study
        .published
        .as_ref()
        .map(|published| audit::compare(published, study.setup().measure, &runs));
    let unexplained = audit
        .iter()
        .flat_map(|audit| &audit.cells)
        .filter(|cell| cell.agreement == Agreement::Unexplained)
        .count();
    let broken: Vec<&String> = runs.iter().filter_map(|run| run.failure.as_ref()).collect();

    let (verdict, reason) = match broken[..] {
        [first, ..] => {
            (Verdict::Fail, format!("{} of {} runs broke down: {first}", broken.len(), runs.len()))
        }
        _ if unexplained > 0 => (
            Verdict::Fail,
            format!(
                "{unexplained} of the published values differ from ours with no recorded reason"
            ),
        ),
        _ if series.is_empty() => (
            Verdict::Pass,
            format!("every run reached t = {}", bbm_report::short(study.setup().end)),
        ),
        _ => overall(&series),
    };
    Results {
        format: FORMAT,
        name: study.name.clone(),
        verdict,
        reason,
        setup: study.setup(),
        warnings: study.warnings.clone(),
        series,
        conservation: if study.kind == crate::study::Kind::Simulation {
            conservation::judge(&study.setup(), &runs)
        } else {
            Vec::new()
        },
        audit,
        runs,
    }
}

/// The worst verdict of the series that count, and a tally.
pub fn overall(series: &[Series]) -> (Verdict, String) {
    let counted = || series.iter().filter(|series| series.ignored.is_none());
    let with = |verdict: Verdict| counted().filter(|series| series.verdict == verdict).count();
    let mut tally = format!("{} of {} series pass", with(Verdict::Pass), counted().count());
    if counted().count() == 0 {
        return (
            Verdict::Pass,
            format!("nothing was judged, as the study ignores all {} series", series.len()),
        );
    }
    let ignored = series.len() - counted().count();
    for (count, words) in [
        (with(Verdict::Fail), "failed"),
        (with(Verdict::Inconclusive), "inconclusive"),
        (ignored, "more ignored"),
    ] {
        if count > 0 {
            tally += &format!(", {count} {words}");
        }
    }
    (counted().map(|series| series.verdict).fold(Verdict::Pass, Verdict::worse), tally)
}
