//! The errors of a convergence study, in tables of the paper's layout and in log–log plots.

mod figures;
mod tables;

pub use figures::{left_out_marks, slopes};

use bbm_report::table::Label;
use bbm_report::{Block, Switch};

use crate::page::labels;
use crate::results::{Results, Run, Series};
use crate::terms::{Measure, Norm, Quantity, Refinement};

const MEASURES: Switch = Switch {
    views: ["the paper’s error measure", "true errors"],
    folded: "The same with true errors",
};

pub fn blocks(results: &Results, refinement: Refinement) -> Vec<Block> {
    let under = |measure: Measure| {
        let view = View { results, refinement, measure };
        let mut blocks: Vec<Block> = view.figures().into_iter().map(Block::Figure).collect();
        blocks.extend(view.tables().into_iter().map(Block::Table));
        blocks
    };
    match results.setup.measure {
        Measure::Exact => under(Measure::Exact),
        chosen => under(chosen)
            .into_iter()
            .zip(under(Measure::Exact))
            .map(|pair| Block::Views(&MEASURES, Box::new(pair.into())))
            .collect(),
    }
}

/// The results under one measure.
#[derive(Clone, Copy)]
struct View<'a> {
    results: &'a Results,
    refinement: Refinement,
    measure: Measure,
}

impl<'a> View<'a> {
    fn id(&self, stem: String) -> String {
        if self.measure == self.results.setup.measure {
            stem
        } else {
            format!("{stem}-{}", self.measure)
        }
    }

    /// What the errors are taken against, to end a caption.
    fn against(&self) -> &'static str {
        match (self.refinement, self.measure) {
            (Refinement::Time, _) => "against the same mesh with a much smaller step",
            (_, Measure::Exact) => "against the exact solution",
            (_, Measure::Interpolant) => "against the interpolant of the exact solution",
            (_, Measure::InterpolatedDerivative) => {
                "against the interpolants of the exact solution and of its slope"
            }
        }
    }

    fn series(&self, run: &Run, quantity: Quantity) -> Option<&'a Series> {
        self.results.series_of(run.method, run.degree, quantity)
    }

    fn published(&self, run: &Run, quantity: Quantity) -> Option<&'a crate::results::AuditCell> {
        self.results
            .published(run, crate::terms::Observable::Error(quantity))
            .filter(|_| self.measure == self.results.setup.measure)
    }
}
