//! Runs in groups.

use super::run::Run;

/// The runs of one method and degree, each group from coarse to fine.
pub fn ladders(runs: &[Run]) -> impl Iterator<Item = &[Run]> {
    runs.chunk_by(|a, b| (a.method, a.degree) == (b.method, b.degree))
}

/// The runs of a ladder by size. A size has several runs only on random meshes, one for each seed.
pub fn rungs(ladder: &[Run]) -> impl Iterator<Item = &[Run]> {
    ladder.chunk_by(|a, b| (a.cells, a.dt) == (b.cells, b.dt))
}

/// The geometric mean of a value over the runs of a rung, if all of them have it.
pub fn mean(rung: &[Run], value: impl Fn(&Run) -> Option<f64>) -> Option<f64> {
    let exponent = 1.0 / rung.len() as f64;
    rung.iter().map(|run| Some(value(run)?.powf(exponent))).product()
}

/// The rate between two rows `(size, error)`, if both errors are positive and finite.
pub fn rate(coarse: (f64, Option<f64>), fine: (f64, Option<f64>)) -> Option<f64> {
    Some((coarse.1?.ln() - fine.1?.ln()) / (coarse.0.ln() - fine.0.ln()))
        .filter(|rate| rate.is_finite())
}
