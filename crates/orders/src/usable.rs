//! Which rows can show an order: those that neither round-off nor the time step limits.

use crate::row::Row;
use crate::thresholds::{CONVERGING, STRAIGHT, TIME_LIMITS};
use crate::verdict::LeftOut;

/// For each row, what limits it.
pub fn limits(rows: &[Row]) -> Vec<Option<LeftOut>> {
    let round_off = first_round_off(rows);
    let limit = |(i, row): (usize, &Row)| {
        if i >= round_off {
            Some(LeftOut::RoundOff)
        } else if row.time_error >= TIME_LIMITS * row.error && row.time_error > row.floor {
            Some(LeftOut::TimeError)
        } else {
            None
        }
    };
    rows.iter().enumerate().map(limit).collect()
}

/// The first of the last rows that are round-off: those under their floor, once they lie on no
/// line with their neighbours. Errors that keep to a line are real, however small.
fn first_round_off(rows: &[Row]) -> usize {
    let under_floor = rows.iter().rposition(|row| row.error > row.floor).map_or(0, |i| i + 1);
    let is_on_line =
        |i: usize| is_line(rows, i.saturating_sub(2)) || is_line(rows, i.saturating_sub(1));
    (under_floor..rows.len()).find(|&i| !is_on_line(i)).unwrap_or(rows.len())
}

/// Whether the three rows from `first` on fall along one line.
fn is_line(rows: &[Row], first: usize) -> bool {
    let Some([coarse, middle, fine]) = rows.get(first..first + 3) else { return false };
    let rate = middle.slope_to(fine);
    fine.error > 0.0 && rate > CONVERGING && (rate - coarse.slope_to(middle)).abs() <= STRAIGHT
}
