//! The rule that judges one series of errors. `docs/verdict.md` states it in words.

use crate::results::LeftOut;
use crate::results::Verdict::{self, Fail, Inconclusive, Pass};

/// How far the observed order may lie from the expected one, on either side.
pub const DEFAULT_TOLERANCE: f64 = 0.2;
/// The floor that is assumed for another solver's table: double precision, a solution of order one.
pub const TABLE_FLOOR: f64 = 1e-12;

/// A rate up to this is no convergence, and one below its negative is divergence.
const STALL: f64 = 0.2;
/// Two rates this close lie on one line.
const STRAIGHT: f64 = 0.1;
/// A smaller change of the rate is not extrapolated.
const DRIFTING: f64 = 0.03;
/// Even before the rates settle, an error does not grow by this factor.
const JUMP: f64 = 4.0;
/// Within this factor of the floor, round-off may be felt.
const NEAR_FLOOR: f64 = 100.0;
/// The shares of the error at which the time step limits a row, and at which it may be felt.
const TIME_LIMITS: f64 = 0.5;
pub(super) const TIME_FELT: f64 = 0.1;

#[derive(Clone, Debug)]
pub struct Row {
    /// How a reason names the row, such as "dx = 0.1".
    pub label: String,
    pub size: f64,
    /// NaN for a run that broke down.
    pub error: f64,
    pub floor: f64,
    pub time_error: f64,
}

#[derive(Clone, Copy)]
pub struct Criterion {
    pub expected: Option<f64>,
    pub tolerance: f64,
    /// Whether single rates mean little, as on random meshes, so that a slope is fitted.
    pub erratic: bool,
}

pub struct Judgement {
    pub verdict: Verdict,
    pub reason: String,
    pub order: Option<f64>,
    pub left_out: Vec<Option<LeftOut>>,
    /// Whether a smaller step would make the verdict clearer.
    pub wants_smaller_step: bool,
}

/// Zero errors give huge rates instead of NaN.
fn rate(coarse: &Row, fine: &Row) -> f64 {
    let ln = |value: f64| value.max(f64::MIN_POSITIVE).ln();
    (ln(coarse.error) - ln(fine.error)) / (coarse.size.ln() - fine.size.ln())
}

/// The first of the last rows that are round-off: those under their floor, once they lie on no
/// line with their neighbours. Errors that keep to a line are real, however small.
fn first_round_off(rows: &[Row]) -> usize {
    let is_line_up_to = |i: usize| match rows.get(i.max(2) - 2..=i.max(2)) {
        Some([a, b, c]) => {
            c.error > 0.0 && rate(b, c) > 2.0 * STALL && (rate(b, c) - rate(a, b)).abs() <= STRAIGHT
        }
        _ => false,
    };
    let on_line = |i: usize| is_line_up_to(i) || is_line_up_to(i + 1);
    let under_floor = rows.iter().rposition(|row| row.error > row.floor).map_or(0, |i| i + 1);
    (under_floor..rows.len()).find(|&i| !on_line(i)).unwrap_or(rows.len())
}

impl Criterion {
    /// Judges rows that run from coarse to fine.
    pub fn judge(&self, rows: &[Row]) -> Judgement {
        let mut left_out = vec![None; rows.len()];
        if let Some(row) = rows.iter().find(|row| !row.error.is_finite()) {
            let reason = format!("there is no finite error at {}", row.label);
            return Judgement {
                verdict: Fail,
                reason,
                order: None,
                left_out,
                wants_smaller_step: false,
            };
        }
        let round_off = first_round_off(rows);
        for (i, row) in rows.iter().enumerate() {
            let is_time = row.time_error >= TIME_LIMITS * row.error && row.time_error > row.floor;
            left_out[i] = if i >= round_off {
                Some(LeftOut::RoundOff)
            } else {
                is_time.then_some(LeftOut::TimeError)
            };
        }
        let kept: Vec<usize> = (0..rows.len()).filter(|&i| left_out[i].is_none()).collect();
        let usable: Vec<&Row> = kept.iter().map(|&i| &rows[i]).collect();
        let mut wants_smaller_step = left_out.contains(&Some(LeftOut::TimeError));
        let [.., _, _, finest] = usable[..] else {
            let reason = too_few(rows.len(), usable.len(), round_off, wants_smaller_step);
            return Judgement {
                verdict: Inconclusive,
                reason,
                order: None,
                left_out,
                wants_smaller_step,
            };
        };

        let trend = if self.erratic {
            Trend::fitted(&usable, self.expected.map(|_| self.tolerance))
        } else {
            self.trend(&usable)
        };
        let (mut verdict, mut reason) = self.compare(&trend, &usable);
        // What may be round-off or time error is no failure, but leaving it out would be too kind.
        let is_clean = trend.order > STALL && (trend.order - trend.before).abs() <= STRAIGHT;
        let feels_time = finest.time_error >= TIME_FELT * finest.error;
        if verdict != Pass && finest.error <= NEAR_FLOOR * finest.floor && !is_clean {
            (verdict, reason) = (
                Inconclusive,
                format!(
                    "{reason}, which may be round-off this near the floor of {:.0e}",
                    finest.floor
                ),
            );
        } else if verdict != Pass && feels_time {
            (verdict, reason, wants_smaller_step) =
                (Inconclusive, format!("{reason}, which may be time error"), true);
        }
        if let (Pass, Some(next)) = (verdict, rows.get(round_off))
            && finest.error * (next.size / finest.size).powf(trend.order) > NEAR_FLOOR * next.floor
        {
            (verdict, reason) = (
                Inconclusive,
                format!(
                    "the error drops to round-off at {}, far faster than the order before",
                    next.label
                ),
            );
        }
        kept[..trend.first].iter().for_each(|&i| left_out[i] = Some(LeftOut::PreAsymptotic));
        Judgement { verdict, reason, order: Some(trend.order), left_out, wants_smaller_step }
    }

    fn agree(&self, rate: f64, order: f64) -> bool {
        (rate - order).abs() <= self.tolerance.max(0.25).max(0.1 * order)
    }

    /// The order is the last rate, and has settled if the one before agrees with it.
    fn trend(&self, rows: &[&Row]) -> Trend {
        let rates: Vec<f64> = rows.windows(2).map(|pair| rate(pair[0], pair[1])).collect();
        let (order, before) = (rates[rates.len() - 1], rates[rates.len() - 2]);
        let settled = self.agree(before, order);
        let first = rates.iter().rposition(|&rate| !self.agree(rate, order)).map_or(0, |i| i + 1);
        let reach = self.expected.map_or(0.0, |expected| reach(&rates, expected));
        let had_settled =
            rates.windows(2).position(|w| w[1] > 2.0 * STALL && self.agree(w[0], w[1]));
        let later = had_settled.map_or(0..0, |i| i + 2..rates.len());
        let relapse =
            later.filter(|&i| rates[i] <= STALL).min_by(|&i, &j| rates[i].total_cmp(&rates[j]));
        Trend {
            order,
            before,
            reach,
            unsettled: (!settled)
                .then(|| format!("the rates {before:.2} and {order:.2} have not settled")),
            first: if settled && order > STALL { first } else { 0 },
            relapse: relapse.map(|i| (i + 1, rates[i])),
        }
    }

    fn compare(&self, trend: &Trend, rows: &[&Row]) -> (Verdict, String) {
        let (&Trend { order, before, .. }, finest) = (trend, rows[rows.len() - 1]);
        let stall = self.expected.filter(|&p| p > 0.0).map_or(STALL, |p| STALL.min(p / 2.0));
        let unsettled = trend.unsettled.clone().map(|reason| (Inconclusive, reason));
        if order <= stall {
            return match self.expected {
                Some(0.0) => unsettled
                    .filter(|_| before > STALL || self.erratic)
                    .unwrap_or((Pass, "the error does not converge, as expected".into())),
                _ if let Some(unsettled) = unsettled.filter(|_| self.erratic) => unsettled,
                _ if order < -STALL => (
                    Fail,
                    format!(
                        "the finest run diverges: the error grows to {:.1e} at {}",
                        finest.error, finest.label
                    ),
                ),
                _ => (Fail, format!("the error stalls at {:.1e}", finest.error)),
            };
        }
        // Early rows pass for pre-asymptotic only if nothing in them contradicts the later ones.
        if let Some((row, rate)) = trend.relapse {
            let (verdict, verb) =
                if rate < -STALL { (Fail, "grows") } else { (Inconclusive, "stalls") };
            return (
                verdict,
                format!("the error {verb} at {} after the rates had settled", rows[row].label),
            );
        } else if let Some(unsettled) = unsettled {
            return unsettled;
        } else if let Some(row) = rows[..trend.first].iter().find(|row| row.error < finest.error) {
            return (
                Inconclusive,
                format!("the error at {} is smaller than that of the finest run", row.label),
            );
        }
        if let Some(pair) =
            rows[..=trend.first].windows(2).find(|pair| pair[1].error > JUMP * pair[0].error)
        {
            return (
                Inconclusive,
                format!("the error jumps up to {:.1e} at {}", pair[1].error, pair[1].label),
            );
        }
        let kind = if self.erratic { "fitted order" } else { "order" };
        let Some(expected) = self.expected else {
            return (Pass, format!("{kind} {order:.2}; none was expected"));
        };
        let (miss, p) = ((order - expected).abs(), crate::report::short(expected));
        if miss <= self.tolerance {
            (Pass, format!("{kind} {order:.2}, as expected"))
        } else if (before - expected).abs() <= self.tolerance {
            (
                Inconclusive,
                format!("the last rate moves from {before:.2} to {order:.2}, away from {p}"),
            )
        } else if miss <= self.tolerance + trend.reach {
            (Inconclusive, format!("{kind} {order:.2} has not settled, and may yet reach {p}"))
        } else {
            (Fail, format!("{kind} {order:.2}, not {p}"))
        }
    }
}

/// How much further the rates may yet move towards `target`: twice their last change, or all
/// that a geometric series of their last two changes has left. A falling rate less than one above
/// the target may go all the way: that is how a term of the next order fades.
fn reach(rates: &[f64], target: f64) -> f64 {
    let towards = |pair: &[f64]| (pair[0] - target).abs() - (pair[1] - target).abs();
    let mut changes = rates.windows(2).rev().map(towards);
    let excess = rates[rates.len() - 1] - target;
    match (changes.next().unwrap_or(0.0), changes.next()) {
        (last, _) if last > DRIFTING && (0.0..1.0 - DRIFTING).contains(&excess) => excess,
        (last, Some(before)) if last > DRIFTING && before > 0.0 => {
            last * (last / (before - last).max(0.0)).max(2.0)
        }
        (last, _) => 2.0 * last.max(0.0),
    }
}

/// What the usable rows say about the order.
struct Trend {
    order: f64,
    /// The estimate before the last.
    before: f64,
    /// How far the order may still move towards the expected one.
    reach: f64,
    unsettled: Option<String>,
    /// The rows before this one are pre-asymptotic.
    first: usize,
    /// A row at which the error stopped falling after the rates had settled, and its rate.
    relapse: Option<(usize, f64)>,
}

impl Trend {
    /// The least-squares line through the logarithms. Its slope has to be known well enough to
    /// tell convergence from none, and within the tolerance if there is one.
    fn fitted(rows: &[&Row], tolerance: Option<f64>) -> Self {
        let n = rows.len() as f64;
        let centred = |value: fn(&Row) -> f64| {
            let logs: Vec<f64> =
                rows.iter().map(|row| value(row).max(f64::MIN_POSITIVE).ln()).collect();
            let mean = logs.iter().sum::<f64>() / n;
            logs.into_iter().map(|log| log - mean).collect::<Vec<f64>>()
        };
        let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
        let (x, y) = (centred(|row| row.size), centred(|row| row.error));
        let order = dot(&x, &y) / dot(&x, &x);
        let residuals: Vec<f64> = x.iter().zip(&y).map(|(x, y)| y - order * x).collect();
        let uncertainty = (dot(&residuals, &residuals) / (n - 2.0) / dot(&x, &x)).sqrt();
        // Scatter of less than a factor of two is what random meshes give; a stall gives more.
        let is_line = residuals.iter().all(|residual| residual.abs() <= 2f64.ln());
        let is_clear = (order - STALL).abs() > 2.0 * uncertainty
            && tolerance.is_none_or(|tolerance| uncertainty <= tolerance);
        let unsettled = (!is_line || !is_clear).then(|| {
            format!("the errors stray too far from the fitted order {order:.2} ± {uncertainty:.2}")
        });
        Self { order, before: order, reach: 2.0 * uncertainty, unsettled, first: 0, relapse: None }
    }
}

fn too_few(rows: usize, usable: usize, first_round_off: usize, is_time: bool) -> String {
    let cause = match first_round_off {
        0 if rows > 0 => {
            return "the solution is exact up to round-off, so there is no order".into();
        }
        _ if is_time => "time error",
        _ if first_round_off < rows => "round-off",
        _ => return format!("too few rows: {rows}, and an order needs 3"),
    };
    format!("{cause} leaves too few rows: {usable} of {rows}, and an order needs 3")
}
