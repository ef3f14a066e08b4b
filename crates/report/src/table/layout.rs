//! A table as people see it: the lines and columns that every format for reading shares.

use super::cell::{Cell, Value};
use super::content::Table;
use super::label::Label;
use super::notes::Notes;

/// More blocks than this abreast would not fit on a page.
const BLOCKS_ABREAST: usize = 2;
/// In blocks abreast, the column that names the block, and the one that blocks share.
const NAME_COLUMN: usize = 0;
const SHARED_COLUMN: usize = 1;
/// From here on each block shows its own columns.
const FIRST_OWN_COLUMN: usize = 2;

/// Long text wraps, so a column counts as this many characters at most.
const WRAPPED_WIDTH: usize = 25;
/// About how many characters a footnote's sign takes.
const SIGN_WIDTH: usize = 2;

pub(crate) struct Layout {
    /// Headings over the head; empty if there are none.
    pub over: Vec<Span>,
    pub columns: Vec<Column>,
    pub body: Vec<Line>,
    pub notes: Notes,
}

/// A heading over several columns.
pub(crate) struct Span {
    pub label: Label,
    pub columns: usize,
}

pub(crate) struct Column {
    pub label: Label,
    pub kind: ColumnKind,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum ColumnKind {
    /// Set flush right.
    Numbers,
    /// Set flush left.
    Words,
    /// Words that are long enough to wrap.
    Prose,
}

pub(crate) enum Line {
    /// The titles of the blocks that start below.
    Titles(Vec<Span>),
    /// One for each column.
    Cells(Vec<Cell>),
}

/// Consecutive rows with the same first cell.
type RowBlock<'a> = &'a [Vec<Cell>];

impl Layout {
    pub fn of(table: &Table) -> Self {
        let rows = table.full_rows();
        let has_blocks = !rows.is_empty() && table.columns.len() > FIRST_OWN_COLUMN;
        if table.abreast && has_blocks {
            Self::abreast(table, &rows)
        } else {
            Self::plain(table, rows)
        }
    }

    fn plain(table: &Table, rows: Vec<Vec<Cell>>) -> Self {
        let span =
            |(label, columns): &(Label, usize)| Span { label: label.clone(), columns: *columns };
        let column = |(i, label): (usize, &Label)| Column {
            label: label.clone(),
            kind: ColumnKind::of(&rows, i),
        };
        Self {
            over: table.over.iter().map(span).collect(),
            columns: table.columns.iter().enumerate().map(column).collect(),
            notes: Notes::of(rows.iter().flatten()),
            body: rows.into_iter().map(Line::Cells).collect(),
        }
    }

    fn abreast(table: &Table, rows: &[Vec<Cell>]) -> Self {
        let blocks: Vec<RowBlock> = rows.chunk_by(|a, b| block_name(a) == block_name(b)).collect();
        let across = blocks.len().min(BLOCKS_ABREAST);

        let mut labels = vec![table.columns[SHARED_COLUMN].clone()];
        for _ in 0..across {
            labels.extend_from_slice(&table.columns[FIRST_OWN_COLUMN..]);
        }
        let mut body = Vec::new();
        for neighbours in blocks.chunks(across) {
            let mut neighbours = neighbours.to_vec();
            neighbours.resize(across, &[]);
            body.push(titles(&table.columns, &neighbours));
            let height = neighbours.iter().map(|block| block.len()).max().unwrap_or(0);
            body.extend((0..height).map(|i| joined_row(&table.columns, &neighbours, i)));
        }
        let column = |label| Column { label, kind: ColumnKind::Numbers };
        Self {
            over: Vec::new(),
            columns: labels.into_iter().map(column).collect(),
            body,
            notes: Notes::of(rows.iter().flatten()),
        }
    }

    /// About how many characters wide it is.
    pub fn width(&self) -> usize {
        let mut widths: Vec<usize> =
            self.columns.iter().map(|column| column.label.text.chars().count()).collect();
        for line in &self.body {
            let Line::Cells(cells) = line else { continue };
            for (width, cell) in widths.iter_mut().zip(cells) {
                let needed = cell.value.plain().chars().count() + SIGN_WIDTH * cell.marks.len();
                *width = needed.max(*width);
            }
        }
        let gaps = widths.len();
        widths.into_iter().map(|width| width.min(WRAPPED_WIDTH)).sum::<usize>() + gaps
    }
}

impl ColumnKind {
    fn of(rows: &[Vec<Cell>], column: usize) -> Self {
        let values = || rows.iter().map(|row| &row[column].value);
        if !values().any(|value| matches!(value, Value::Text(_) | Value::Badge(_))) {
            Self::Numbers
        } else if values().any(Value::is_long) {
            Self::Prose
        } else {
            Self::Words
        }
    }
}

fn block_name(row: &[Cell]) -> String {
    row[NAME_COLUMN].value.plain()
}

/// A title such as "r = 2" over each block, and none over the shared column.
fn titles(columns: &[Label], neighbours: &[RowBlock]) -> Line {
    let mut spans = vec![Span { label: Label::default(), columns: 1 }];
    for block in neighbours {
        let label = block.first().map_or_else(Label::default, |row| {
            let title = format!("{} = {}", columns[NAME_COLUMN].text, block_name(row));
            Label::math(&title, &title, &title)
        });
        spans.push(Span { label, columns: columns.len() - FIRST_OWN_COLUMN });
    }
    Line::Titles(spans)
}

/// The i-th rows of blocks that stand abreast, as one line. A block that has ended leaves blanks.
fn joined_row(columns: &[Label], neighbours: &[RowBlock], i: usize) -> Line {
    let blanks = vec![Cell::text(""); columns.len()];
    let leading = neighbours.iter().find_map(|block| block.get(i)).unwrap_or(&blanks);
    let mut cells = vec![leading[SHARED_COLUMN].clone()];
    for block in neighbours {
        cells.extend_from_slice(&block.get(i).unwrap_or(&blanks)[FIRST_OWN_COLUMN..]);
    }
    Line::Cells(cells)
}
