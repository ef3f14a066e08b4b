//! Finds the header of a data file among the titles and comments above its rows.

use std::ops::ControlFlow::{Break, Continue};

use bbm_text::{LongText, Result};

use crate::clock::is_datum;
use crate::column::{Column, MAX_COLUMNS};
use crate::number::starts_as_number;
use crate::records::visit_records;
use crate::separator::{Separator, aligned, is_comment};

/// Where the rows start, and under which headings.
pub struct Start {
    pub line: usize,
    pub columns: Vec<Column>,
}

/// A line that has the headings that the caller looks for.
struct Header {
    text: String,
    is_comment: bool,
    /// How many of those headings it has.
    known: usize,
    columns: Vec<Column>,
}

/// The last of the best headers above the first row. Failing that, the first row with the words just above it.
pub fn find(
    text: &LongText,
    separator: Separator,
    known: impl Fn(&[Column]) -> usize,
) -> Result<Option<Start>> {
    let mut header: Option<Header> = None;
    let mut words_above = Vec::new();
    let mut fallback = None;
    // The last line that has a field for each of those words and too few numbers, which may be a damaged row.
    let mut doubtful = None;
    let found = visit_records(text, separator, |record| {
        // A file without known headings is searched to its end, and its rows must cost little.
        if fallback.is_some() && header.is_none() && is_bare_row(record.text) {
            return Continue(());
        }
        let mut fields = separator.split(record.text);
        fields.truncate(MAX_COLUMNS + 1);
        let numbers = fields.iter().filter(|field| is_datum(field)).count();
        let is_comment = is_comment(&fields);
        // A title may have numbers too, but has more words.
        let is_numeric = numbers >= 2 && 2 * numbers >= fields.len();
        let is_best = |new: &Header| {
            header
                .as_ref()
                .is_none_or(|old| new.known >= old.known && (old.is_comment || !is_comment))
        };

        if let Some(new) = Header::new(record.text, separator, is_comment, &known).filter(is_best) {
            header = Some(new);
        } else if is_comment || fields.is_empty() {
            return Continue(());
        } else if numbers == 0 {
            words_above = headings(&fields, separator);
            header.iter_mut().for_each(|header| header.take_units(&words_above));
        } else if let Some(header) = header.take_if(|header| {
            is_numeric
                || numbers >= 2 && separator != Separator::Spaces
                || [numbers, header.columns.len()].contains(&fields.len())
        }) {
            return Break(Start {
                line: record.line,
                columns: header.over(fields.len(), separator),
            });
        } else if is_numeric && fallback.is_none() {
            let fits = words_above.len() >= fields.len();
            let columns =
                if fits { words_above.clone() } else { vec![Column::default(); fields.len()] };
            let damaged = doubtful
                .filter(|&line| line + 1 == record.line && words_above.len() == fields.len());
            fallback = Some(Start { line: damaged.unwrap_or(record.line), columns });
        } else if fields.len() == words_above.len() {
            doubtful = Some(record.line);
        }
        Continue(())
    })?;
    Ok(found.or(fallback))
}

/// Whether a line has nothing but digits and what goes between them.
fn is_bare_row(line: &str) -> bool {
    line.bytes().all(|byte| byte.is_ascii_digit() || b" \t,;.+-eE".contains(&byte))
        && starts_as_number(line.trim_start())
}

fn headings(fields: &[&str], separator: Separator) -> Vec<Column> {
    without_comment_sign(fields, separator)
        .into_iter()
        .take(MAX_COLUMNS + 1)
        .map(Column::new)
        .collect()
}

/// NumPy and gnuplot write the header as a comment.
pub fn without_comment_sign<'a>(fields: &[&'a str], separator: Separator) -> Vec<&'a str> {
    let Some((first, rest)) = fields.split_first() else { return Vec::new() };
    let first = first.trim_start_matches(['#', '%']).trim_start();
    let first = (separator != Separator::Spaces || !first.is_empty()).then_some(first);
    first.into_iter().chain(rest.iter().copied()).collect()
}

impl Header {
    /// A header may have been typed with spaces over rows that a program wrote with tabs.
    fn new(
        text: &str,
        separator: Separator,
        is_comment: bool,
        known: impl Fn(&[Column]) -> usize,
    ) -> Option<Self> {
        [separator, Separator::Spaces].into_iter().find_map(|separator| {
            let fields = separator.split(text);
            let columns = (!is_datum(fields.first()?)).then(|| headings(&fields, separator))?;
            let known = known(&columns);
            (known > 0).then(|| Self { text: text.into(), is_comment, known, columns })
        })
    }

    /// A second line of the header may hold the units.
    fn take_units(&mut self, units: &[Column]) {
        if units.len() == self.columns.len() {
            for (column, unit) in self.columns.iter_mut().zip(units) {
                column.unit.get_or_insert(unit.name.trim_matches(['(', ')', '[', ']']).into());
            }
        }
    }

    /// The headings over rows of `width` fields. Too many words may be aligned headings with spaces.
    fn over(self, width: usize, separator: Separator) -> Vec<Column> {
        let aligned = aligned(&self.text);
        if (width..self.columns.len()).contains(&aligned.len()) && separator == Separator::Spaces {
            headings(&aligned, separator)
        } else {
            self.columns
        }
    }
}
