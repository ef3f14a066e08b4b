//! All that the rule found of a series.

use std::fmt;

use crate::criterion::Estimate;
use crate::reason::{Doubt, Reason};
use crate::row::Row;
use crate::verdict::{LeftOut, Verdict};
use crate::wording::Wording;

/// The verdict on a series, with what led to it. It displays as a sentence.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[must_use]
pub struct Judgement {
    /// What decided.
    pub reason: Reason,
    /// What may excuse a series that did not pass.
    pub doubt: Option<Doubt>,
    /// The observed order, if enough rows were usable.
    pub order: Option<f64>,
    /// For each row, why it had no part in that order.
    pub left_out: Vec<Option<LeftOut>>,
    pub(crate) rows: Vec<Row>,
    pub(crate) estimate: Estimate,
}

impl Judgement {
    /// Pass, fail or inconclusive.
    pub fn verdict(&self) -> Verdict {
        if self.doubt.is_some() { Verdict::Inconclusive } else { self.reason.verdict() }
    }

    /// Whether a smaller time step would make the verdict clearer.
    pub fn needs_smaller_step(&self) -> bool {
        self.doubt == Some(Doubt::TimeError) || self.left_out.contains(&Some(LeftOut::TimeError))
    }

    /// The reason in words, with each row called what `name` makes of its index.
    ///
    /// ```
    /// # use bbm_orders::{Criterion, Row, judge};
    /// let cells = [10, 20, 40];
    /// let rows = [Row::new(0.1, 4e-2), Row::new(0.05, 1e-2), Row::new(0.025, f64::NAN)];
    /// let words = judge(&rows, Criterion::new(2.0)).explain(|row| format!("{} cells", cells[row]));
    /// assert_eq!(words, "there is no finite error at 40 cells");
    /// ```
    pub fn explain(&self, name: impl Fn(usize) -> String) -> String {
        let wording = Wording { rows: &self.rows, estimate: self.estimate, name: &name };
        wording.sentence(self.reason, self.doubt)
    }
}

impl fmt::Display for Judgement {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(
            f,
            "{}: {}",
            self.verdict(),
            self.explain(|row| format!("h = {}", self.rows[row].size))
        )
    }
}
