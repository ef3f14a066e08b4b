//! Tables that run from left to right, with their headings at the start of each line.
//!
//! ```text
//! N    10      20      40
//! L2   4.0e-2  1.0e-2  2.5e-3
//! ```

use super::grid::{Flaw, Grid, Heading, Row};
use super::line::{Content, Field, Line};
use super::vocabulary::{Term, Vocabulary};
use crate::number::is_number;
use crate::separator::Separator;

/// A line of such a table, which becomes a column.
struct Series {
    line: usize,
    name: String,
    cells: Vec<String>,
}

/// Takes these tables out of the `lines`.
pub fn take_grids(
    lines: &mut Vec<Line>,
    separator: Separator,
    vocabulary: Vocabulary,
) -> Vec<Grid> {
    let mut grids = Vec::new();
    let mut start = 0;
    while start < lines.len() {
        let Some(grid) = grid(&lines[start..], separator, vocabulary) else {
            start += 1;
            continue;
        };
        let title = lines[..start]
            .iter()
            .rev()
            .take(2)
            .find(|line| line.has_text())
            .map(|line| line.text.clone());
        while lines.get(start).is_some_and(|line| Some(&line.number) <= grid.lines.last()) {
            lines[start] = Line::of_cells(lines[start].number, &[""; 0]);
            start += 1;
        }
        grids.push(Grid { title, ..grid });
    }
    grids
}

/// The table that starts at the first line, if one does.
fn grid(lines: &[Line], separator: Separator, vocabulary: Vocabulary) -> Option<Grid> {
    let is_key = |series: &Series| vocabulary(&series.name) == Term::Key;
    let first = keys(&lines[0])
        .or_else(|| series(&lines[0]).filter(is_key))
        .filter(|series| series.cells.len() >= 2)?;
    let is_data = |line: &&Line| line.has_text() && !line.is_comment;
    let starts_another = |series: &Series| series.name == first.name;
    let others = lines[1..]
        .iter()
        .filter(is_data)
        .map_while(|line| series(line).filter(|series| !starts_another(series)));
    let mut all: Vec<Series> = others.collect();
    // The lines of a log may start with a key too, but have one number each.
    all.truncate(
        all.iter()
            .position(|series| {
                2 * series.cells.len() < first.cells.len()
                    || series.cells.len() < 2 && vocabulary(&series.name) != Term::Derived
            })
            .unwrap_or(all.len()),
    );
    if all.is_empty() {
        return None;
    }
    all.insert(0, first);
    Some(Grid { separator, ..transposed(all, separator, vocabulary) })
}

/// Words, and then only numbers and blanks.
fn series(line: &Line) -> Option<Series> {
    let words = line.fields.iter().take_while(|field| field.content == Content::Word).count();
    let (name, cells) = line.fields.split_at(words);
    let is_series =
        words > 0 && cells.iter().any(|field| field.content == Content::Number) && !line.is_comment;
    let texts =
        |fields: &[Field]| fields.iter().map(|field| field.text.clone()).collect::<Vec<_>>();
    is_series.then(|| Series {
        line: line.number,
        name: texts(name).join(" ").trim_end_matches([':', '=', ' ']).into(),
        cells: texts(cells),
    })
}

/// A first line such as `norm  N=10  N=20`.
fn keys(line: &Line) -> Option<Series> {
    let is_pair =
        |field: &&Field| field.text.split_once('=').is_some_and(|(_, value)| is_number(value));
    let fields = line.fields.iter().skip_while(|field| !is_pair(field));
    let pairs: Vec<(&str, &str)> =
        fields.map(|field| field.text.split_once('=')).collect::<Option<_>>()?;
    let name = pairs.first()?.0.trim();
    let cells =
        pairs.iter().map(|(key, value)| (key.trim() == name).then(|| value.trim().to_owned()));
    Some(Series { line: line.number, name: name.into(), cells: cells.collect::<Option<_>>()? })
}

fn transposed(mut all: Vec<Series>, separator: Separator, vocabulary: Vocabulary) -> Grid {
    let length = all[0].cells.len();
    let mut flaw = None;
    for series in &mut all {
        let found = series.cells.len();
        if found + 1 == length && vocabulary(&series.name) == Term::Derived {
            series.cells.insert(0, String::new());
        } else if found > length || found < length && separator == Separator::Spaces {
            let message = format!(
                "this line has {found} values, but the first line of its table has {length}"
            );
            flaw.get_or_insert(Flaw { line: series.line, message });
        }
        series.cells.resize(length, String::new());
    }
    let row = |i: usize| Row {
        line: all[0].line,
        cells: all.iter().map(|series| series.cells[i].clone()).collect(),
        gap: None,
    };
    let headings = all.iter().map(|series| Heading::new(&series.name)).collect();
    let lines = all.iter().map(|series| series.line).collect();
    Grid { lines, flaw, ..Grid::new(headings, (0..length).map(row).collect()) }
}
