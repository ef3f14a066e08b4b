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

/// The first of the last rows that are round-off: those under their floor, once they neither lie on
/// a line with their neighbours nor lead to one. Errors that keep to a line are real, however small.
fn first_round_off(rows: &[Row]) -> usize {
    let mut row = rows.iter().rposition(|row| row.error > row.floor).map_or(0, |i| i + 1);
    while let Some(line) = line_for(rows, row) {
        row = line + 3;
    }
    row
}

/// The first row of a line of three that holds `row`, or that the errors fall to from there.
fn line_for(rows: &[Row], row: usize) -> Option<usize> {
    // Round-off does not keep falling. The coarsest error may be anything.
    let falls_to = |i: usize| i <= row.max(1) || rows[i - 1].slope_to(&rows[i]) > CONVERGING;
    (row.saturating_sub(2)..rows.len()).take_while(|&i| falls_to(i)).find(|&i| is_line(rows, i))
}

/// Whether the three rows from `first` on fall along one line.
fn is_line(rows: &[Row], first: usize) -> bool {
    let Some([coarse, middle, fine]) = rows.get(first..first + 3) else { return false };
    let rate = middle.slope_to(fine);
    fine.error > 0.0 && rate > CONVERGING && (rate - coarse.slope_to(middle)).abs() <= STRAIGHT
}
