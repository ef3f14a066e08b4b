//! The series of a study: one for each method, degree and quantity.

use bbm_orders::{Criterion, Estimate, Judgement, MIN_ROWS, Row, TIME_FELT, judge};
use bbm_report::short;

use crate::results::{ByQuantity, LeftOut, Run, Series, Verdict, ladders, mean, rungs};
use crate::study::{Setup, Study};
use crate::terms::{Boundary, Measure, Method, Observable, Quantity, Refinement};

pub fn of_study(study: &Study, runs: &[Run]) -> Vec<Series> {
    let Some(refinement) = study.setup().refines else { return Vec::new() };
    let of_ladder = |ladder: &[Run]| {
        let quantities = ladder[0].method.quantities();
        quantities.map(|quantity| series(study, refinement, ladder, quantity)).collect::<Vec<_>>()
    };
    ladders(runs).flat_map(of_ladder).collect()
}

fn series(study: &Study, refinement: Refinement, ladder: &[Run], quantity: Quantity) -> Series {
    let Run { method, degree, seed, .. } = ladder[0];
    let expectation = study.expect.of(&study.discretisation, method, degree, quantity);
    let is_erratic = seed.is_some() && refinement == Refinement::Space;
    let criterion = Criterion::new(expectation.order)
        .with_tolerance(study.setup().tolerance)
        .with_estimate(if is_erratic { Estimate::FittedSlope } else { Estimate::LastRate });
    let rows: Vec<Row> = rungs(ladder).map(|rung| row(rung, refinement, quantity)).collect();
    let name = |row: &Row| format!("{refinement} = {}", short(row.size));

    let mut ruling = if splits_by_parity(&study.setup(), ladder) {
        let cells: Vec<usize> = rungs(ladder).map(|rung| rung[0].cells).collect();
        by_parity(criterion, &rows, &cells, name)
    } else {
        Ruling::new(&judge(&rows, criterion), |i| name(&rows[i]))
    };
    if ruling.needs_smaller_step
        && let Some(dt) = sufficient_step(&study.setup(), ladder, quantity)
    {
        ruling.reason += &format!("; dt = {} would do for every row", short(dt));
    }
    Series {
        method: Some(method),
        degree: Some(degree),
        ignored: expectation.ignored,
        ..ruling.into_series(Observable::Error(quantity), &rows, criterion)
    }
}

fn row(rung: &[Run], refinement: Refinement, quantity: Quantity) -> Row {
    let of = |values: fn(&Run) -> &Option<ByQuantity>| {
        mean(rung, |run| values(run).as_ref()?.get(&quantity).copied()).unwrap_or(0.0)
    };
    let error = mean(rung, |run| run.error(Measure::Exact, quantity)).unwrap_or(f64::NAN);
    Row::new(rung[0].size(refinement), error)
        .with_floor(of(|run| &run.floor))
        .with_time_error(of(|run| &run.time_error))
}

/// A judgement with its reason in words, as results store it.
pub struct Ruling {
    pub verdict: Verdict,
    pub reason: String,
    pub order: Option<f64>,
    pub left_out: Vec<Option<LeftOut>>,
    pub needs_smaller_step: bool,
}

impl Ruling {
    /// `name` says what a row is called, from its index.
    pub fn new(judgement: &Judgement, name: impl Fn(usize) -> String) -> Self {
        Self {
            verdict: judgement.verdict(),
            reason: judgement.explain(name),
            order: judgement.order.filter(|order| order.is_finite()),
            left_out: judgement.left_out.iter().map(|why| why.map(LeftOut::from)).collect(),
            needs_smaller_step: judgement.needs_smaller_step(),
        }
    }

    /// A series that belongs to no method.
    pub fn into_series(self, quantity: Observable, rows: &[Row], criterion: Criterion) -> Series {
        Series {
            method: None,
            degree: None,
            quantity,
            rates: rows.windows(2).map(|pair| pair[0].rate_to(&pair[1])).collect(),
            order: self.order,
            expected: criterion.expected,
            verdict: self.verdict,
            reason: self.reason,
            ignored: None,
            sizes: rows.iter().map(|row| row.size).collect(),
            errors: rows.iter().map(|row| row.error.is_finite().then_some(row.error)).collect(),
            left_out: self.left_out,
        }
    }
}

/// Between walls, at odd degree, the conservative method has a much larger error on an odd number
/// of cells than on an even one, so a rate between the two means nothing.
pub fn splits_by_parity(setup: &Setup, ladder: &[Run]) -> bool {
    let Run { method, degree, cells, .. } = ladder[0];
    (setup.boundary, method, degree % 2) == (Boundary::Reflective, Method::Conservative, 1)
        && ladder.iter().any(|run| run.cells % 2 != cells % 2)
}

/// The rows of one parity, judged by themselves.
struct Half {
    parity: &'static str,
    /// The index of each among all rows.
    places: Vec<usize>,
    ruling: Ruling,
}

impl Half {
    /// One that is too short for an order is left out, unless it fails.
    fn counts(&self) -> bool {
        self.places.len() >= MIN_ROWS || self.ruling.verdict == Verdict::Fail
    }

    fn is_worse_than(&self, other: &Self) -> bool {
        match (self.counts(), other.counts()) {
            (true, false) => true,
            (false, true) => false,
            _ => self.ruling.verdict.worse(other.ruling.verdict) != other.ruling.verdict,
        }
    }
}

/// Judges the rows with an even number of `cells` and those with an odd one apart.
fn by_parity(
    criterion: Criterion,
    rows: &[Row],
    cells: &[usize],
    name: impl Fn(&Row) -> String,
) -> Ruling {
    let half = |parity: &'static str, remainder: usize| {
        let places: Vec<usize> = (0..rows.len()).filter(|&i| cells[i] % 2 == remainder).collect();
        let rows: Vec<Row> = places.iter().map(|&i| rows[i]).collect();
        Half { parity, places, ruling: Ruling::new(&judge(&rows, criterion), |i| name(&rows[i])) }
    };
    let even = half("even", 0);
    let odd = half("odd", 1);

    let mut left_out = vec![Some(LeftOut::Parity); rows.len()];
    for half in [&even, &odd].into_iter().filter(|half| half.counts()) {
        for (&place, &why) in half.places.iter().zip(&half.ruling.left_out) {
            left_out[place] = why;
        }
    }
    let both_count = even.counts() && odd.counts();
    let Half { parity, ruling, .. } = if odd.is_worse_than(&even) { odd } else { even };
    let scope = if both_count && ruling.verdict == Verdict::Pass {
        "each parity of the cell count is".into()
    } else {
        format!("the {parity} cell counts are")
    };
    let reason = format!(
        "{}; odd and even counts have different errors between walls, so {scope} judged apart",
        ruling.reason
    );
    Ruling { reason, left_out, ..ruling }
}

/// A step at which the time error would not be felt in any row, rounded down to 1, 2 or 5 × 10ᵏ.
fn sufficient_step(setup: &Setup, ladder: &[Run], quantity: Quantity) -> Option<f64> {
    let step = |run: &Run| {
        let time_error = run.time_error.as_ref()?.get(&quantity)?;
        // What is left of the error bounds the mesh's part from below, and so does the projection.
        let rest = run.error(Measure::Exact, quantity)? - 2.0 * time_error;
        let space_error = rest
            .max(*run.projection_error.as_ref()?.get(&quantity)?)
            .max(*run.floor.as_ref()?.get(&quantity)?);
        Some(
            run.dt
                * (TIME_FELT * space_error / time_error).powf(1.0 / setup.integrator_order as f64),
        )
    };
    let dt = ladder.iter().filter_map(step).reduce(f64::min).filter(|dt| dt.is_normal())?;
    let decade = 10f64.powf(dt.log10().floor());
    [5.0, 2.0, 1.0].map(|digit| digit * decade).into_iter().find(|&round| round <= dt)
}
