//! The summaries of runs, a row each.

use bbm_report::table::{Cell, Label, Table};
use bbm_report::{Style, short};

use crate::page::{audit, labels};
use crate::results::{Conservation, Results, Run, rate};
use crate::terms::{GAMMA_RANGE, Invariant, Named, Refinement, WAVE_ERRORS};

/// Whichever of the summary tables apply.
pub fn summaries(results: &Results) -> Vec<Table> {
    let invariants = |key: fn(Invariant) -> String| {
        Invariant::ALL.iter().map(|&invariant| Label::new(key(invariant), invariant)).collect()
    };
    let waves = WAVE_ERRORS.map(|key| Label::new(key, key.replace("_error", ""))).into();
    let range = GAMMA_RANGE
        .into_iter()
        .zip(["least", "greatest"])
        .map(|(key, text)| Label::new(key, text))
        .collect();
    let [from, to] = results.setup.average.map(short);
    let tables = [
        summary(
            results,
            "invariants",
            "The invariants at t = 0.",
            invariants(|invariant| invariant.to_string()),
        ),
        summary(
            results,
            "drift",
            "The largest drift of each invariant over all steps.",
            invariants(Invariant::drift),
        ),
        summary(
            results,
            "wave-errors",
            &format!("The errors of the solitary wave, as means over the steps in [{from}, {to}]."),
            waves,
        ),
        summary(
            results,
            "relaxation",
            "The range of γ − 1 over all steps of the nominal length.",
            range,
        ),
    ];
    tables.into_iter().flatten().collect()
}

fn summary(results: &Results, id: &str, caption: &str, quantities: Vec<Label>) -> Option<Table> {
    let runs: Vec<&Run> =
        results.runs.iter().filter(|run| run.summary.contains_key(&quantities[0].key)).collect();
    let (in_time, seeded) =
        (results.setup.refines == Some(Refinement::Time), runs.first()?.seed.is_some());
    // In a study of the order in time, how γ − 1 shrinks is a result too.
    let with_rate = in_time && !seeded && quantities[0].key == GAMMA_RANGE[0];
    let excess = |run: &Run| {
        (
            run.dt,
            GAMMA_RANGE
                .iter()
                .filter_map(|key| run.summary.get(*key))
                .map(|value| value.abs())
                .reduce(f64::max),
        )
    };

    let row = |(i, run): (usize, &&Run)| {
        let mut cells = vec![
            Cell::text(run.method),
            Cell::count(run.degree),
            Cell::number(if in_time { run.dt } else { run.dx }, Style::Short),
        ];
        cells.extend(run.seed.map(|seed| Cell::count(seed as usize)));
        for Label { key, .. } in &quantities {
            cells.push(audit::beside(
                Cell::number(run.summary.get(key).copied(), audit::style(key)),
                results.published(run, key),
            ));
        }
        let coarser = runs[..i].last().filter(|coarser| coarser.degree == run.degree);
        cells.extend(with_rate.then(|| {
            Cell::number(
                coarser.and_then(|coarser| rate(excess(coarser), excess(run))),
                Style::Fixed(3),
            )
        }));
        cells
    };
    let rows = runs.iter().enumerate().map(row).collect();
    let mut columns = vec![
        Label::word("method"),
        labels::degree(),
        if in_time { labels::dt() } else { labels::dx() },
    ];
    columns.extend(
        seeded
            .then(|| Label::word("seed"))
            .into_iter()
            .chain(quantities)
            .chain(with_rate.then(|| Label::word("rate"))),
    );
    Some(Table::new(id, caption, columns, rows))
}

pub fn conservation(results: &Results) -> Option<Table> {
    let row = |entry: &Conservation| {
        let [coarsest, finest] = entry.drift.map(|drift| Cell::number(drift, Style::Scientific(1)));
        let answer = Cell::text(if entry.conserved { "yes" } else { "no" });
        vec![
            Cell::text(entry.method),
            Cell::count(entry.degree),
            Cell::text(entry.invariant),
            coarsest,
            finest,
            answer,
        ]
    };
    let mut columns = vec![Label::word("method"), labels::degree()];
    columns.extend(["invariant", "coarsest", "finest", "conserved"].map(Label::word));
    let caption = "The drift on the coarsest and the finest mesh. An invariant is conserved if its drift is round-off or vanishes under refinement.";
    (!results.conservation.is_empty()).then(|| {
        Table::new("conservation", caption, columns, results.conservation.iter().map(row).collect())
    })
}
