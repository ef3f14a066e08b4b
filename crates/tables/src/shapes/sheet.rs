//! A table that was found in a file, as numbers and as the text that they were read from.

use super::grid::{Flaw, Gap, Grid, Heading, Row};
use super::line::{Content, shape};
use crate::column::Column;
use crate::error::Result;
use crate::number;
use crate::table::Table;

/// A table with its cells as they were written.
pub struct Sheet {
    /// The words above it.
    pub title: Option<String>,
    /// Its numbers. A count such as 16x16 is the product.
    pub table: Table,
    headings: Vec<Heading>,
    rows: Vec<Row>,
    flaw: Option<Flaw>,
}

impl Sheet {
    pub(super) fn new(file: &str, grid: Grid) -> Result<Self> {
        let Grid { title, headings, rows, separator, flaw, .. } = grid;
        let columns = headings.iter().map(|heading| Column::new(&heading.name)).collect();
        let mut table = Table::new(file, columns, rows[0].line, separator)?;
        let product = |cell: &String| {
            shape(cell).map_or(cell.clone(), |factors| {
                factors.into_iter().map(f64::from).product::<f64>().to_string()
            })
        };
        for row in &rows {
            let cells: Vec<String> = row.cells.iter().map(product).collect();
            table.push(row.line, cells.iter().map(String::as_str));
        }
        table.settle();
        Ok(Self { title, table, headings, rows, flaw })
    }

    /// Refuses a table that has a damaged row.
    pub fn check(&self) -> Result<()> {
        self.flaw.as_ref().map_or(Ok(()), |flaw| Err(self.table.error_at(flaw.line, &flaw.message)))
    }

    /// The heading on the line above a column's own.
    pub fn over(&self, column: usize) -> Option<&str> {
        self.headings[column].over.as_deref()
    }

    /// What stands between a row and the one before.
    pub fn gap_before(&self, row: usize) -> Option<&Gap> {
        self.rows[row].gap.as_ref()
    }

    /// A cell as it was written.
    pub fn text(&self, row: usize, column: usize) -> &str {
        &self.rows[row].cells[column]
    }

    /// Whether a cell holds nothing, or a dash.
    pub fn is_blank(&self, row: usize, column: usize) -> bool {
        Content::of(self.text(row, column)) == Content::Blank
    }

    /// The significant digits of a cell; none if it is exact, as 1/8 is.
    pub fn digits(&self, row: usize, column: usize) -> Option<usize> {
        number::digits(self.text(row, column))
    }

    /// The number of factors of a cell such as 16x16.
    pub fn factors(&self, row: usize, column: usize) -> Option<usize> {
        shape(self.text(row, column)).map(|factors| factors.len())
    }
}
