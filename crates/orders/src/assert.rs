//! An assertion for the tests of any solver.

use crate::criterion::Criterion;
use crate::row::Row;
use crate::rule::judge;
use crate::verdict::Verdict;

/// Asserts that pairs of size and error, from coarse to fine, converge at the `expected` order.
///
/// It uses the default tolerance and floor. For others, call [`judge`].
///
/// # Panics
///
/// Unless the verdict is a pass, with the reason and a table of the errors and their rates.
#[track_caller]
pub fn assert_order(errors: impl IntoIterator<Item = (f64, f64)>, expected: f64) {
    let rows: Vec<Row> = errors.into_iter().map(|(size, error)| Row::new(size, error)).collect();
    let judgement = judge(&rows, Criterion::new(expected));
    assert!(judgement.verdict() == Verdict::Pass, "{judgement}\n{}", table(&rows));
}

fn table(rows: &[Row]) -> String {
    let mut table = format!("{:>11} {:>11} {:>7}\n", "h", "error", "rate");
    for (i, row) in rows.iter().enumerate() {
        let rate = rows[..i].last().and_then(|coarser| coarser.rate_to(row));
        let rate = rate.map_or("–".into(), |rate| format!("{rate:.3}"));
        table += &format!("{:>11.3e} {:>11.3e} {rate:>7}\n", row.size, row.error);
    }
    table
}
