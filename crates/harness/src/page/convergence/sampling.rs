//! How the errors of an external solver were measured.

use bbm_report::{Block, Style};

use crate::lists::distinct;
use crate::results::Results;

/// None unless a program has printed a profile.
pub fn sampling(results: &Results) -> Option<Block> {
    let samplings = || results.runs.iter().filter_map(|run| Some((run.sampling?, run.cells)));
    let per_cell = || samplings().map(|(sampling, cells)| sampling.points as f64 / cells as f64);
    let range = [per_cell().reduce(f64::min)?, per_cell().reduce(f64::max)?];
    let range =
        distinct(range.into_iter().map(|points| Style::Fixed(1).plain(points))).join(" to ");
    let weights = match distinct(samplings().map(|(sampling, _)| sampling.weighted))[..] {
        [true] => "with the weights that it gave",
        [false] => "by the trapezoidal rule",
        _ => "with the weights that it gave, or else by the trapezoidal rule",
    };
    Some(Block::Text(format!(
        "The errors are measured only at the points that the program printed, {range} for each cell, and E₀ sums them {weights}. At a few points of each cell, such as its vertices, an error can look smaller and of higher order than it is. For the true L² error of elements of degree r, print r + 3 Gauss points of each cell with their weights."
    )))
}
