//! What a table says, whatever the format.

use super::cell::{Cell, Value};
use super::label::Label;
use super::notes::Notes;

#[derive(Clone, Debug, Default)]
pub struct Table {
    /// The stem of its files.
    pub id: String,
    /// The folder of its files, relative to the page; empty for the page's own.
    pub home: String,
    pub caption: String,
    pub columns: Vec<Label>,
    /// Headings over several columns each, from the first column on.
    pub over: Vec<(Label, usize)>,
    pub rows: Vec<Vec<Cell>>,
    /// Whether the rows form blocks by their first cell. Blocks are shown two abreast, sharing
    /// their second column.
    pub abreast: bool,
}

/// A line of a table as it is shown.
pub enum Line {
    Over(Vec<(Label, usize)>),
    Head(Vec<Label>),
    Body(Vec<Cell>),
}

impl Table {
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

    pub fn lines(&self) -> Vec<Line> {
        if !self.abreast {
            let over = (!self.over.is_empty()).then(|| Line::Over(self.over.clone()));
            return over
                .into_iter()
                .chain([Line::Head(self.columns.clone())])
                .chain(self.rows.iter().cloned().map(Line::Body))
                .collect();
        }
        let name = |row: &[Cell]| row[0].value.plain();
        let blocks: Vec<&[Vec<Cell>]> = self.rows.chunk_by(|a, b| name(a) == name(b)).collect();
        let (own, across) = (&self.columns[2..], blocks.len().min(2));
        let mut lines =
            vec![Line::Head([&self.columns[1..], &own[..own.len() * (across - 1)]].concat())];
        for pair in blocks.chunks(2) {
            let title = |side: usize| {
                let text = pair
                    .get(side)
                    .map(|block| format!("{} = {}", self.columns[0].text, name(&block[0])));
                (Label { latex: text.clone(), ..Label::word(&text.unwrap_or_default()) }, own.len())
            };
            lines.push(Line::Over(
                [(Label::default(), 1)].into_iter().chain((0..across).map(title)).collect(),
            ));
            for (i, row) in pair[0].iter().enumerate() {
                let mut cells =
                    [&row[1..], pair.get(1).map_or(&[], |block| &block[i][2..])].concat();
                cells.resize(1 + across * own.len(), Cell::text(""));
                lines.push(Line::Body(cells));
            }
        }
        lines
    }

    /// The footnotes in order of appearance.
    pub(crate) fn notes(&self) -> Notes {
        Notes::of(self.rows.iter().flatten())
    }

    /// About how many characters wide it is. Long text wraps, so it counts as 25 at most.
    pub fn width(&self) -> usize {
        let mut widths = Vec::new();
        for line in self.lines() {
            let texts: Vec<String> = match line {
                Line::Over(_) => continue,
                Line::Head(labels) => labels.into_iter().map(|label| label.text).collect(),
                Line::Body(cells) => cells
                    .iter()
                    .map(|cell| cell.value.plain() + &"**".repeat(cell.marks.len()))
                    .collect(),
            };
            widths.resize(texts.len(), 0);
            widths
                .iter_mut()
                .zip(texts)
                .for_each(|(width, text)| *width = text.chars().count().clamp(*width, 25));
        }
        widths.iter().map(|width| width + 1).sum()
    }

    /// Whether a column holds words, which are set flush left.
    pub fn is_text(&self, column: usize) -> bool {
        !self.abreast
            && self
                .rows
                .iter()
                .any(|row| matches!(row[column].value, Value::Text(_) | Value::Badge(_)))
    }
}
