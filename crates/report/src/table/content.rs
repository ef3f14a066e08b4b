//! What a table says, whatever the format.

use super::cell::Cell;
use super::label::Label;

/// Rows of cells under labelled columns.
#[derive(Clone, Debug, Default)]
pub struct Table {
    /// The stem of its files.
    pub id: String,
    /// The folder of its files, relative to the page and ending in `/`; empty for the page's own.
    pub home: String,
    /// Shown above it.
    pub caption: String,
    /// The heading of each column.
    pub columns: Vec<Label>,
    /// Headings over several columns each, from the first column on.
    pub over: Vec<(Label, usize)>,
    /// A short row is filled with empty cells, and cells beyond the last column are left out.
    pub rows: Vec<Vec<Cell>>,
    /// Whether the rows form blocks by their first cell. Blocks are shown two abreast, sharing
    /// their second column.
    pub abreast: bool,
}

impl Table {
    /// A plain table in the page's own folder.
    pub fn new(
        id: impl ToString,
        caption: impl ToString,
        columns: Vec<Label>,
        rows: Vec<Vec<Cell>>,
    ) -> Self {
        Self { id: id.to_string(), caption: caption.to_string(), columns, rows, ..Self::default() }
    }

    /// The rows, with exactly one cell for each column.
    pub(crate) fn full_rows(&self) -> Vec<Vec<Cell>> {
        let mut rows = self.rows.clone();
        for row in &mut rows {
            row.resize_with(self.columns.len(), Cell::default);
        }
        rows
    }

    /// Whether any cell has a published value to compare with.
    pub(crate) fn has_published(&self) -> bool {
        self.rows.iter().flatten().any(|cell| cell.published.is_some())
    }
}
