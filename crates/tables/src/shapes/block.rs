//! Rows that belong together, with the lines above them.

use super::grid::{Flaw, Gap};
use super::line::Line;
use crate::number;

/// A number continues a column if its step is within this share of the step before.
const SAME_STEP: f64 = 0.25;

pub struct Block<'a> {
    pub header: Option<Header<'a>>,
    /// The last words above it, for want of a header.
    pub title: Option<String>,
    pub rows: Vec<BlockRow<'a>>,
    pub flaw: Option<Flaw>,
}

pub struct BlockRow<'a> {
    pub line: &'a Line,
    pub gap: Option<Gap>,
}

pub struct Header<'a> {
    pub before: Vec<&'a Line>,
    pub main: &'a Line,
    /// It may hold units, or a lower row of headings.
    pub below: Option<&'a Line>,
}

impl<'a> Block<'a> {
    pub fn last(&self) -> &'a Line {
        self.rows[self.rows.len() - 1].line
    }

    /// That of its last two rows, as the first may be short.
    pub fn width(&self) -> usize {
        self.rows.iter().rev().take(2).map(|row| row.line.fields.len()).max().unwrap_or(0)
    }

    /// Whether a line's first number lies beyond those of the rows, in the direction that they take.
    pub fn goes_on_in(&self, line: &Line) -> bool {
        let [Some(first), Some(last), Some(next)] =
            [self.rows[0].line, self.last(), line].map(first_number)
        else {
            return false;
        };
        next != last && (first == last || (first < last) == (last < next))
    }

    /// Whether a line starts with the very number that would come next.
    pub fn expects(&self, line: &Line) -> bool {
        let [.., older, last] = &self.rows[..] else { return false };
        let [Some(older), Some(last), Some(next)] = [older.line, last.line, line].map(first_number)
        else {
            return false;
        };
        let is_alike = |step: f64, before: f64| (step / before - 1.0).abs() <= SAME_STEP;
        is_alike(next - last, last - older)
            || is_alike(libm::log(next / last), libm::log(last / older))
    }
}

/// Even where the line is not split as its neighbours are.
fn first_number(line: &Line) -> Option<f64> {
    let (value, _) = number::parse(line.fields.first()?.text.split_whitespace().next()?)?;
    Some(value)
}
