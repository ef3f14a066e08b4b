//! Splits a table's text into records of fields, whatever separates them.
//!
//! A reader of CSV would run an unclosed quote on to the end of the file, and every row after it
//! would vanish. So quotes are followed here, line by line.

use std::cmp::Reverse;

use crate::number::is_number;

/// A spreadsheet's cell may hold line breaks, but hardly more than these.
pub const MOST_LINES_IN_QUOTES: usize = 20;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Separator {
    Char(char),
    Spaces,
}

/// A line, or the few lines that a quoted field spans.
#[derive(Clone, Copy)]
pub struct Record<'a> {
    /// From 1.
    pub line: usize,
    pub text: &'a str,
}

impl Separator {
    /// Of equally good ones the earlier is taken.
    pub const ALL: [Self; 6] = [
        Self::Char(','),
        Self::Char('\t'),
        Self::Char(';'),
        Self::Char('|'),
        Self::Char('&'),
        Self::Spaces,
    ];

    /// All of them, from the one that makes the most of the text into numbers. With semicolons and
    /// decimal commas, for example, the comma leaves scraps such as `1;0`.
    pub fn ranked(text: &str) -> [Self; 6] {
        Self::ranked_by(text, is_number)
    }

    /// The same, for another idea of a number.
    pub fn ranked_by(text: &str, is_number: fn(&str) -> bool) -> [Self; 6] {
        let mut all = Self::ALL;
        all.sort_by_cached_key(|separator| Reverse(separator.score(text, is_number)));
        all
    }

    pub fn occurs_in(self, text: &str) -> bool {
        match self {
            Self::Char(delimiter) => text.contains(delimiter),
            Self::Spaces => text.contains(|c: char| c.is_whitespace() && c != '\n'),
        }
    }

    /// The characters of the numbers in the records that have two or more.
    fn score(self, text: &str, is_number: fn(&str) -> bool) -> usize {
        if !self.occurs_in(text) {
            return 0;
        }
        let score = |record: Record| {
            let mut numbers = self.split(record.text);
            numbers.retain(|field| is_number(field));
            if numbers.len() >= 2 { numbers.iter().map(|field| field.len()).sum() } else { 0 }
        };
        self.records(text).map(score).sum()
    }

    pub fn records(self, text: &str) -> impl Iterator<Item = Record<'_>> {
        let mut rest = text;
        let mut line = 1;
        std::iter::from_fn(move || {
            let first = rest.split_inclusive('\n').next()?;
            let (length, lines) = self.quoted_lines(first, rest).unwrap_or((first.len(), 1));
            let record = Record { line, text: rest[..length].trim_end_matches('\n') };
            rest = &rest[length..];
            line += lines;
            Some(record)
        })
    }

    /// The bytes and the number of the lines that one record spans, if the `first` line of `text`
    /// opens a quote that a later one closes, and no row of numbers lies within it.
    fn quoted_lines(self, first: &str, text: &str) -> Option<(usize, usize)> {
        let Self::Char(delimiter) = self else { return None };
        let (before, opened) = first.rsplit_once('"')?;
        let opens_field = before.is_empty() || before.ends_with(delimiter);
        if !opens_field
            || first.matches('"').count().is_multiple_of(2)
            || first.starts_with(['#', '%'])
            || opened.split(delimiter).skip(1).any(is_number)
        {
            return None;
        }
        let mut length = first.len();
        for (line, count) in text[length..].split_inclusive('\n').zip(2..=MOST_LINES_IN_QUOTES) {
            length += line.len();
            // Two quotes stand for one.
            let line = line.trim_end().replace("\"\"", "");
            let (quoted, after) = line.split_once('"').unzip();
            if quoted.unwrap_or(&line).split(delimiter).any(is_number) {
                return None;
            } else if let Some(after) = after {
                return (after.is_empty() || after.starts_with(delimiter))
                    .then_some((length, count));
            }
        }
        None
    }

    /// The fields of a record, without their quotes and without the empty ones at its end.
    pub fn split(self, record: &str) -> Vec<&str> {
        let mut fields = match self {
            Self::Char(delimiter) => delimited(record, delimiter),
            Self::Spaces => words(record),
        };
        for field in &mut fields {
            *field = field.trim().trim_matches('"');
        }
        fields.truncate(
            fields.iter().rposition(|field| !field.is_empty()).map_or(0, |last| last + 1),
        );
        fields
    }
}

/// A field that starts with a quote runs to the closing one, if there is one.
fn delimited(record: &str, delimiter: char) -> Vec<&str> {
    let mut fields = Vec::new();
    let mut rest = record;
    loop {
        let quoted = quoted_length(rest, delimiter).unwrap_or(0);
        let Some(end) = rest[quoted..].find(delimiter).map(|end| quoted + end) else {
            fields.push(rest);
            return fields;
        };
        fields.push(&rest[..end]);
        rest = &rest[end + delimiter.len_utf8()..];
    }
}

/// The bytes up to the quote that closes the field at the start of `text`.
fn quoted_length(text: &str, delimiter: char) -> Option<usize> {
    let mut rest = text.trim_start_matches(' ').strip_prefix('"')?;
    loop {
        (_, rest) = rest.split_once('"')?;
        // Two quotes stand for one.
        let Some(after_pair) = rest.strip_prefix('"') else { break };
        rest = after_pair;
    }
    let ends_field =
        rest.trim_start_matches(' ').chars().next().is_none_or(|next| next == delimiter);
    ends_field.then_some(text.len() - rest.len())
}

/// The words of a line. A pair of quotes holds words together, and a unit in brackets stays with
/// its name.
fn words(line: &str) -> Vec<&str> {
    let line = line.trim();
    let has_pairs = line.matches('"').count().is_multiple_of(2);
    let mut words = Vec::new();
    let mut start = 0;
    let mut is_quoted = false;
    let mut is_after_gap = false;
    for (i, c) in line.char_indices() {
        if is_after_gap
            && !c.is_whitespace()
            && (!matches!(c, '(' | '[') || is_number(&line[start..i]))
        {
            words.push(&line[start..i]);
            start = i;
        }
        is_quoted ^= c == '"' && has_pairs;
        is_after_gap = c.is_whitespace() && !is_quoted;
    }
    words.push(&line[start..]);
    words
}

/// The parts of a line that two spaces or a tab keep apart, as in aligned headings such as `L2 error`.
pub fn aligned(line: &str) -> Vec<&str> {
    line.split('\t')
        .flat_map(|part| part.split("  "))
        .map(str::trim)
        .filter(|part| !part.is_empty())
        .collect()
}

/// A comment or a line of stars; not a spreadsheet's error value, such as `#REF!`.
pub fn is_comment(fields: &[&str]) -> bool {
    let Some(first) = fields.first() else { return false };
    let is_error_value = first.ends_with(['!', '?']) && fields.len() > 1 || *first == "#N/A";
    first.starts_with(['#', '%']) && !is_error_value || fields.len() == 1 && first.starts_with('*')
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> Vec<(usize, Vec<&str>)> {
        let comma = Separator::Char(',');
        comma.records(text).map(|record| (record.line, comma.split(record.text))).collect()
    }

    #[test]
    fn a_quote_spans_lines_only_where_it_hides_no_row() {
        assert_eq!(read("h,\"e,\nrms\"\n1,2"), [(1, vec!["h", "e,\nrms"]), (3, vec!["1", "2"])]);
        assert_eq!(
            read("1,\"a\n2,b\n3,c\""),
            [(1, vec!["1", "a"]), (2, vec!["2", "b"]), (3, vec!["3", "c"])]
        );
        assert_eq!(read("\"1,2\n\"3,5\",4"), [(1, vec!["1", "2"]), (2, vec!["3,5", "4"])]);
    }
}
