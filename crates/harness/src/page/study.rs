//! The page of one study.

use bbm_report::{Block, Document, Link, short};

use crate::lists::distinct;
use crate::page::{audit, convergence, labels, orders, simulation};
use crate::results::{AuditCell, LeftOut, Results, Run, Series, Verdict};
use crate::terms::{Method, Refinement};

pub const RESULTS: &str = "results.json";
pub const ERRORS: &str = "errors.csv";

pub fn document(results: &Results) -> Document {
    let setup = &results.setup;
    let mut blocks =
        vec![Block::Verdict(labels::badge(results.verdict), format!("{}.", results.reason))];
    blocks.extend((!setup.description.is_empty()).then(|| Block::Text(setup.description.clone())));
    blocks.push(Block::Text(describe(results)));
    let failure = |run: &Run| {
        Some(format!(
            "The {} run with r = {}, Δx = {} stopped: {}.",
            run.method,
            run.degree,
            short(run.dx),
            run.failure.as_ref()?
        ))
    };
    let failures: Vec<String> = results.runs.iter().filter_map(failure).collect();
    blocks.extend((!failures.is_empty()).then_some(Block::List(failures)));

    if let Some(refinement) = setup.refines {
        blocks.extend(verdicts(results, refinement));
        blocks.push(Block::heading("Errors"));
        blocks.extend(convergence::blocks(results, refinement));
    }
    let summaries: Vec<Block> = simulation::summaries(results)
        .into_iter()
        .chain(simulation::conservation(results))
        .map(Block::Table)
        .collect();
    if !summaries.is_empty() {
        blocks.push(Block::heading("Runs"));
        blocks.extend(summaries);
    }
    for (i, simulation::Gallery { name, figures }) in
        simulation::galleries(results).into_iter().enumerate()
    {
        let figures = figures.into_iter().map(Block::Figure);
        if i == 0 {
            blocks.extend(figures)
        } else {
            blocks.push(Block::Details(format!("The figures for {name}"), figures.collect()))
        }
    }
    if let Some(published) = &results.audit {
        let cells: Vec<&AuditCell> = published.cells.iter().collect();
        blocks.extend([
            Block::heading("Published values"),
            Block::Text(format!("{} Source: {}", audit::tally(&cells, ""), published.source)),
        ]);
        blocks.extend(audit::deviations("deviations", &cells).map(Block::Table));
        let table = audit::table("audit", "Every published value beside ours.", cells);
        blocks.push(Block::Details("The whole audit".into(), vec![Block::Table(table)]));
    }

    let file = |name: &str| Link::File { text: name.into(), path: name.into() };
    let mut files = vec![file("results.json")];
    files.extend(setup.refines.map(|_| file("errors.csv")));
    let warnings = results
        .warnings
        .iter()
        .map(|warning| format!("Warning for {warning}."))
        .collect::<Vec<_>>();
    blocks.push(Block::heading("The study"));
    blocks.extend((!warnings.is_empty()).then_some(Block::List(warnings)));
    blocks.extend(source(results).into_iter().chain([Block::Links(files)]));
    Document { title: setup.title.clone(), blocks }
}

/// The command and the study file.
pub fn source(results: &Results) -> [Block; 2] {
    [Block::Code(results.setup.command.clone()), Block::Code(results.setup.text.clone())]
}

fn describe(results: &Results) -> String {
    let setup = &results.setup;
    let [left, right, end, g, depth] =
        [setup.domain[0], setup.domain[1], setup.end, setup.gravity, setup.depth].map(short);
    let relaxed = if results.runs.iter().any(|run| run.relaxation) {
        ", with relaxation for the conservative method"
    } else {
        ""
    };
    format!(
        "Domain [{left}, {right}] with {} boundaries, up to t = {end}; g = {g}, D = {depth}. Mesh: {}. Integrator: {} of order {}{relaxed}, in {} precision.",
        setup.boundary, setup.mesh, setup.integrator, setup.integrator_order, setup.precision
    )
}

fn verdicts(results: &Results, refinement: Refinement) -> Vec<Block> {
    let (mut blocks, table) = (Vec::new(), Block::Table(orders::table("orders", &[results])));
    let parities = distinct(results.runs.iter().map(|run| run.degree % 2));
    if refinement == Refinement::Space && parities.len() == 2 {
        let methods: Vec<Method> = distinct(results.runs.iter().map(|run| run.method));
        blocks.extend(
            methods.into_iter().map(|method| Block::Text(orders::dichotomy(&[results], method).1)),
        );
        blocks.push(Block::Abreast(vec![
            Block::Figure(orders::staircase("staircase", &[results])),
            table,
        ]));
    } else {
        blocks.push(table);
    }
    let is_notable = |series: &&Series| {
        series.verdict != Verdict::Pass
            || series.ignored.is_some()
            || series
                .left_out
                .iter()
                .any(|why| matches!(why, Some(LeftOut::Parity | LeftOut::TimeError)))
    };
    let concern = |series: &Series| {
        format!(
            "{} ({}): {}.",
            series.name(),
            if series.ignored.is_some() { "ignored".into() } else { series.verdict.to_string() },
            series.reason
        )
    };
    let concerns: Vec<String> = results.series.iter().filter(is_notable).map(concern).collect();
    blocks.extend((!concerns.is_empty()).then_some(Block::List(concerns)));
    let all = orders::reasons("verdicts", "The verdict on each series.", results.series.iter());
    blocks.push(Block::Details(
        "The verdict on each series, with its reason".into(),
        vec![Block::Table(all)],
    ));
    blocks
}
