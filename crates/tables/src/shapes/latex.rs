//! LaTeX's `tabular`, or just its rows.

use super::grid::Grid;
use super::line::Line;
use super::markup::{argument, plain_text, skip_options};
use super::plain;
use super::vocabulary::Vocabulary;
use crate::separator::Separator;

/// The environments of tables, with the number of their arguments.
const ENVIRONMENTS: [(&str, usize); 5] =
    [("{tabular}", 1), ("{tabular*}", 2), ("{tabularx}", 2), ("{longtable}", 1), ("{array}", 1)];
/// No page is wide enough for a cell that spans more columns.
const MAX_SPAN: usize = 24;
const ROW_END: &str = r"\\";

pub fn read(text: &str, vocabulary: Vocabulary) -> Vec<Grid> {
    let text: String = text
        .lines()
        .map(|line| without_comment(line).replace(r"\tabularnewline", ROW_END) + "\n")
        .collect();
    if !(text.contains('&') && text.contains(ROW_END)) {
        return Vec::new();
    }
    let mut grids = Vec::new();
    let mut line = 1;
    let mut counted = 0;
    for body in bodies(&text) {
        let start = body.as_ptr().addr() - text.as_ptr().addr();
        line += text[counted..start].matches('\n').count();
        counted = start;
        grids.extend(plain::grids(lines(body, line), Separator::Char('&'), vocabulary));
    }
    grids
}

fn without_comment(line: &str) -> &str {
    let sign = line.match_indices('%').find(|&(i, _)| !line[..i].ends_with('\\'));
    sign.map_or(line, |(i, _)| &line[..i])
}

/// The content of each table, or else the whole text.
fn bodies(text: &str) -> Vec<&str> {
    let body = |after_begin: &str| -> Option<std::ops::Range<usize>> {
        let (name, arguments) =
            ENVIRONMENTS.iter().find(|(name, _)| after_begin.starts_with(name))?;
        let mut rest = &after_begin[name.len()..];
        skip_options(&mut rest);
        for _ in 0..*arguments {
            argument(&mut rest);
        }
        let start = rest.as_ptr().addr() - text.as_ptr().addr();
        Some(start..start + rest.find(r"\end").unwrap_or(rest.len()))
    };
    let bodies: Vec<&str> =
        text.split(r"\begin").skip(1).filter_map(body).map(|range| &text[range]).collect();
    if bodies.is_empty() { vec![text] } else { bodies }
}

/// The rows of a body that starts on `line`. A rule across the table is a blank line.
fn lines(body: &str, mut line: usize) -> Vec<Line> {
    let mut lines = Vec::new();
    for whole in body.split(ROW_END) {
        let mut row = whole;
        if row.starts_with('[') {
            skip_options(&mut row);
        }
        let number = line + whole[..whole.find('&').unwrap_or(0)].matches('\n').count();
        line += whole.matches('\n').count();
        if row.contains(r"\hline") || row.contains(r"\midrule") {
            lines.push(Line::of_cells(number, &[""; 0]));
        }
        let mut cells = Vec::new();
        row.replace(r"\&", "and").split('&').for_each(|cell| push_cell(&mut cells, cell));
        cells.truncate(cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1));
        lines.push(Line::of_cells(number, &cells));
    }
    lines
}

/// Adds a cell's text, and an empty cell for each further column that it spans.
fn push_cell(cells: &mut Vec<String>, cell: &str) {
    let span = cell
        .split_once(r"\multicolumn")
        .and_then(|(_, mut rest)| argument(&mut rest).trim().parse().ok());
    let end = cells.len() + span.unwrap_or(1).min(MAX_SPAN);
    cells.push(plain_text(cell));
    cells.resize(end.max(cells.len()), String::new());
}
