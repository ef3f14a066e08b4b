//! The series of a study: one for each method, degree and quantity.

use super::rule::{Criterion, Judgement, Row, TIME_FELT};
use crate::report::short;
use crate::results::{
    self, Boundary, ByQuantity, LeftOut, Measure, Method, Named, Quantity, Refinement, Run, Series,
    Setup, Verdict, ladders, mean, rungs,
};
use crate::study::Study;

pub fn of_study(study: &Study, runs: &[Run]) -> Vec<Series> {
    let Some(refinement) = study.setup.refines else { return Vec::new() };
    let mut all = Vec::new();
    for ladder in ladders(runs) {
        let Run { method, degree, seed, .. } = ladder[0];
        for quantity in Quantity::of(method) {
            let row = |rung: &[Run]| {
                let of = |values: fn(&Run) -> &ByQuantity| {
                    mean(rung, |run| values(run).get(&quantity).copied()).unwrap_or(0.0)
                };
                Row {
                    label: format!("{refinement} = {}", short(rung[0].size(refinement))),
                    size: rung[0].size(refinement),
                    error: mean(rung, |run| run.error(Measure::Exact, quantity))
                        .unwrap_or(f64::NAN),
                    floor: of(|run| &run.floor),
                    time_error: of(|run| &run.time_error),
                }
            };
            let rows: Vec<Row> = rungs(ladder).map(row).collect();
            let expectation = study.expect.of(&study.setup, method, degree, quantity);
            let erratic = seed.is_some() && refinement == Refinement::Space;
            let criterion = Criterion {
                expected: expectation.order,
                tolerance: study.setup.tolerance,
                erratic,
            };
            let mut judgement = if splits_by_parity(&study.setup, ladder) {
                by_parity(
                    &criterion,
                    &rows,
                    &rungs(ladder).map(|rung| rung[0].cells % 2).collect::<Vec<_>>(),
                )
            } else {
                criterion.judge(&rows)
            };
            if let Some(dt) = sufficient_step(&study.setup, ladder, quantity)
                .filter(|_| judgement.wants_smaller_step)
            {
                judgement.reason += &format!("; dt = {} would do for every row", short(dt));
            }
            let series = to_series(quantity.name(), &rows, &criterion, judgement);
            all.push(Series {
                method: Some(method),
                degree: Some(degree),
                ignored: expectation.ignored,
                ..series
            });
        }
    }
    all
}

pub fn to_series(
    quantity: &str,
    rows: &[Row],
    criterion: &Criterion,
    judgement: Judgement,
) -> Series {
    let point = |row: &Row| (row.size, Some(row.error).filter(|error| error.is_finite()));
    Series {
        method: None,
        degree: None,
        quantity: quantity.into(),
        rates: rows
            .windows(2)
            .map(|pair| results::rate(point(&pair[0]), point(&pair[1])))
            .collect(),
        order: judgement.order.filter(|order| order.is_finite()),
        expected: criterion.expected,
        verdict: judgement.verdict,
        reason: judgement.reason,
        ignored: None,
        sizes: rows.iter().map(|row| row.size).collect(),
        errors: rows.iter().map(|row| point(row).1).collect(),
        left_out: judgement.left_out,
    }
}

/// Between walls, at odd degree, the conservative method has a much larger error on an odd number
/// of cells than on an even one, so a rate between the two means nothing.
pub fn splits_by_parity(setup: &Setup, ladder: &[Run]) -> bool {
    let Run { method, degree, cells, .. } = ladder[0];
    (setup.boundary, method, degree % 2) == (Boundary::Reflective, Method::Conservative, 1)
        && ladder.iter().any(|run| run.cells % 2 != cells % 2)
}

/// Judges each parity by itself. One with fewer than three rows is left out, unless it fails.
fn by_parity(criterion: &Criterion, rows: &[Row], parities: &[usize]) -> Judgement {
    let mut left_out = vec![None; rows.len()];
    let halves = [0, 1].map(|parity| {
        let members: Vec<usize> = (0..rows.len()).filter(|&i| parities[i] == parity).collect();
        let judgement =
            criterion.judge(&members.iter().map(|&i| rows[i].clone()).collect::<Vec<_>>());
        let counts = members.len() >= 3 || judgement.verdict == Verdict::Fail;
        for (&i, &mark) in members.iter().zip(&judgement.left_out) {
            left_out[i] = if counts { mark } else { Some(LeftOut::Parity) };
        }
        (counts, judgement, ["even", "odd"][parity])
    });
    let [even, odd] = halves;
    let both = even.0 && odd.0;
    let (_, worst, parity) =
        if (odd.0, odd.1.verdict) > (even.0, even.1.verdict) { odd } else { even };
    let scope = if both && worst.verdict == Verdict::Pass {
        "each parity of the cell count is".into()
    } else {
        format!("the {parity} cell counts are")
    };
    let reason = format!(
        "{}; odd and even counts have different errors between walls, so {scope} judged apart",
        worst.reason
    );
    Judgement { reason, left_out, ..worst }
}

/// A step at which the time error would not be felt in any row, rounded down to 1, 2 or 5 × 10ᵏ.
fn sufficient_step(setup: &Setup, ladder: &[Run], quantity: Quantity) -> Option<f64> {
    let step = |run: &Run| {
        let time_error = run.time_error.get(&quantity)?;
        // What is left of the error bounds the mesh's part from below, and so does the projection.
        let rest = run.error(Measure::Exact, quantity)? - 2.0 * time_error;
        let space_error =
            rest.max(*run.projection_error.get(&quantity)?).max(*run.floor.get(&quantity)?);
        Some(
            run.dt
                * (TIME_FELT * space_error / time_error).powf(1.0 / setup.integrator_order as f64),
        )
    };
    let dt = ladder.iter().filter_map(step).reduce(f64::min).filter(|dt| dt.is_normal())?;
    let decade = 10f64.powf(dt.log10().floor());
    [5.0, 2.0, 1.0].map(|digit| digit * decade).into_iter().find(|&round| round <= dt)
}
