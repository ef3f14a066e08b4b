//! What the usable rows say about the order.

use crate::criterion::{Criterion, Estimate};
use crate::reason::Reason;
use crate::row::Row;
use crate::thresholds::{ABSURD, CONVERGING, DRIFTING, SCATTER, STALL, STANDARD_ERRORS};

pub struct Trend {
    pub order: f64,
    /// The estimate before the last.
    pub before: f64,
    /// How far the order may still move towards the expected one.
    pub reach: f64,
    /// Why the order cannot be trusted yet.
    pub unsettled: Option<Reason>,
    /// The rows before this one are pre-asymptotic.
    pub asymptotic_from: usize,
    pub relapse: Option<Relapse>,
}

/// A row at which the error stopped falling after the rates had settled.
#[derive(Clone, Copy)]
pub struct Relapse {
    pub row: usize,
    pub rate: f64,
}

impl Trend {
    pub fn new(rows: &[Row], criterion: &Criterion) -> Self {
        match criterion.estimate {
            Estimate::LastRate => {
                let rates: Vec<f64> =
                    rows.windows(2).map(|pair| pair[0].slope_to(&pair[1])).collect();
                Self::of_rates(&rates, criterion)
            }
            Estimate::FittedSlope => Self::fitted(rows, criterion),
        }
    }

    /// What a settled order means for a criterion.
    pub fn against(&self, criterion: &Criterion) -> Reason {
        let Self { order, before, reach, .. } = *self;
        let Criterion { expected, tolerance, .. } = *criterion;
        let Some(expected) = expected else {
            return if order <= ABSURD {
                Reason::Converges { order }
            } else {
                Reason::Absurd { order }
            };
        };
        let miss = (order - expected).abs();
        if miss <= tolerance {
            Reason::AsExpected { order }
        } else if (before - expected).abs() <= tolerance {
            Reason::MovesAway { before, last: order, expected }
        } else if miss <= tolerance + reach {
            Reason::StillMoving { order, expected }
        } else {
            Reason::WrongOrder { order, expected }
        }
    }

    /// The order is the last rate, and has settled if the one before agrees with it.
    pub fn of_rates(rates: &[f64], criterion: &Criterion) -> Self {
        let order = rates[rates.len() - 1];
        let before = rates[rates.len().saturating_sub(2)];
        let is_settled = criterion.agree(before, order);
        let last_stray = rates.iter().rposition(|&rate| !criterion.agree(rate, order));
        Self {
            order,
            before,
            reach: criterion.expected.map_or(0.0, |expected| reach(rates, expected)),
            unsettled: (!is_settled).then_some(Reason::Unsettled { before, last: order }),
            asymptotic_from: last_stray
                .filter(|_| is_settled && order > STALL)
                .map_or(0, |i| i + 1),
            relapse: relapse(rates, criterion),
        }
    }

    /// The least-squares line through the logarithms. Its slope has to be known well enough to
    /// tell convergence from none, and within the tolerance if an order is expected.
    fn fitted(rows: &[Row], criterion: &Criterion) -> Self {
        let x = centred(rows.iter().map(|row| libm::log(row.size)).collect());
        let y = centred(rows.iter().map(Row::log_error).collect());
        let order = dot(&x, &y) / dot(&x, &x);
        let residuals: Vec<f64> = x.iter().zip(&y).map(|(x, y)| y - order * x).collect();
        let variance = dot(&residuals, &residuals) / (rows.len() as f64 - 2.0);
        let uncertainty = (variance / dot(&x, &x)).sqrt();
        let reach = STANDARD_ERRORS * uncertainty;

        let is_line = residuals.iter().all(|residual| residual.abs() <= libm::log(SCATTER));
        let is_precise = criterion.expected.is_none() || uncertainty <= criterion.tolerance;
        let is_settled = is_line && is_precise && (order - STALL).abs() > reach;
        let unsettled = (!is_settled).then_some(Reason::Scattered { order, uncertainty });
        Self { order, before: order, reach, unsettled, asymptotic_from: 0, relapse: None }
    }
}

/// How much further the rates may yet move towards `target`: twice their last change, or all
/// that a geometric series of their last two changes has left. A falling rate less than one above
/// the target may go all the way: that is how a term of the next order fades.
fn reach(rates: &[f64], target: f64) -> f64 {
    let towards = |pair: &[f64]| (pair[0] - target).abs() - (pair[1] - target).abs();
    let mut changes = rates.windows(2).rev().map(towards);
    let last = changes.next().unwrap_or(0.0);
    let excess = rates[rates.len() - 1] - target;
    match changes.next() {
        _ if last > DRIFTING && (0.0..1.0 - DRIFTING).contains(&excess) => excess,
        Some(before) if last > DRIFTING && before > 0.0 => {
            last * (last / (before - last).max(0.0)).max(2.0)
        }
        _ => 2.0 * last.max(0.0),
    }
}

/// The worst stall after the first two rates that agree.
fn relapse(rates: &[f64], criterion: &Criterion) -> Option<Relapse> {
    let has_settled = |pair: &[f64]| pair[1] > CONVERGING && criterion.agree(pair[0], pair[1]);
    let settled = rates.windows(2).position(has_settled)?;
    (settled + 2..rates.len())
        .map(|i| Relapse { row: i + 1, rate: rates[i] })
        .filter(|relapse| relapse.rate <= STALL)
        .min_by(|a, b| a.rate.total_cmp(&b.rate))
}

fn centred(values: Vec<f64>) -> Vec<f64> {
    let mean = values.iter().sum::<f64>() / values.len() as f64;
    values.into_iter().map(|value| value - mean).collect()
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}
