//! The files in a study's folder.

use std::io::{self, Write};

use bbm_report::{Artefact, Content, Formats, Writer, render};

use crate::page::study;
use crate::results::{Records, Results, Run, ladders, mean, rate, rungs};
use crate::terms::{Measure, Named, Quantity, Refinement};

/// All that is drawn from the results alone.
pub fn of_results(results: &Results) -> Vec<Artefact<'static>> {
    let mut files = bbm_report::artefacts(&study::document(results), Formats::Linked);
    files.push(Artefact::text("results.json", render::pretty_json(results)));
    files.extend(
        results
            .setup
            .refines
            .map(|refinement| Artefact::text("errors.csv", errors_csv(results, refinement))),
    );
    files
}

fn errors_csv(results: &Results, refinement: Refinement) -> String {
    let mut text = String::from("method,degree,cells,dx,dt,measure,quantity,error,rate\n");
    for ladder in ladders(&results.runs) {
        let mut coarser = None;
        for rung in rungs(ladder) {
            let run = &rung[0];
            for (&measure, quantity) in Measure::ALL
                .iter()
                .flat_map(|measure| Quantity::all().map(move |quantity| (measure, quantity)))
            {
                let point = |rung: &[Run]| {
                    (rung[0].size(refinement), mean(rung, |run| run.error(measure, quantity)))
                };
                let Some(error) = point(rung).1 else { continue };
                let rate = coarser
                    .and_then(|coarser| rate(point(coarser), point(rung)))
                    .map_or(String::new(), |rate| format!("{rate:.8}"));
                text += &format!(
                    "{},{},{},{:?},{:?},{measure},{quantity},{error:.14e},{rate}\n",
                    run.method, run.degree, run.cells, run.dx, run.dt
                );
            }
            coarser = Some(rung);
        }
    }
    text
}
