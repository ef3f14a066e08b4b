//! Rows that belong together, with the lines above them.

use super::grid::{Flaw, Gap};
use super::line::Line;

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
}
