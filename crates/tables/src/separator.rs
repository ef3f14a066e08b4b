//! Splits a table's text into records of fields, whatever separates them.

use std::ops::ControlFlow;

use crate::number;

#[derive(Clone, Copy, PartialEq)]
pub enum Separator {
    Byte(u8),
    Spaces,
}

impl Separator {
    /// The one that makes the most of the first lines into numbers. With semicolons and decimal
    /// commas, for example, the comma leaves scraps such as `1;0`.
    pub fn detect(text: &str) -> Self {
        let head = &text[..text.floor_char_boundary(50_000)];
        let score = |separator: &Self| {
            let mut characters = 0;
            separator.records(head, |_, fields| {
                let numbers = || fields.iter().filter(|field| number::parse(field).is_some());
                if numbers().count() >= 2 {
                    characters += numbers().map(|field| field.len()).sum::<usize>();
                }
                ControlFlow::<()>::Continue(())
            });
            characters
        };
        // Of equal scores the last wins.
        let candidates =
            [Self::Spaces, Self::Byte(b'|'), Self::Byte(b';'), Self::Byte(b'\t'), Self::Byte(b',')];
        candidates.into_iter().max_by_key(score).unwrap_or(Self::Spaces)
    }

    /// Hands `visit` the line number and the trimmed fields of each record that is not blank,
    /// until it breaks.
    pub fn records<B>(
        self,
        text: &str,
        mut visit: impl FnMut(usize, &[&str]) -> ControlFlow<B>,
    ) -> Option<B> {
        let mut visit =
            |line: usize, fields: &[&str]| match fields.iter().rposition(|field| !field.is_empty())
            {
                Some(last) => visit(line, &fields[..=last]).break_value(),
                None => None,
            };
        let Self::Byte(delimiter) = self else {
            return text.lines().zip(1..).find_map(|(line, number)| visit(number, &words(line)));
        };
        let mut reader = csv::ReaderBuilder::new()
            .has_headers(false)
            .flexible(true)
            .delimiter(delimiter)
            .from_reader(text.as_bytes());
        let (mut record, mut line, mut counted) = (csv::StringRecord::new(), 1, 0);
        // The text is valid UTF-8 in memory and records may differ in length, so reading cannot fail.
        while reader.read_record(&mut record).unwrap_or(false) {
            // The reader's position is before the empty lines that it skips.
            let position = record.position().map_or(counted, |position| position.byte() as usize);
            let start = position
                + text.as_bytes()[position..].iter().take_while(|&&byte| byte == b'\n').count();
            line += text.as_bytes()[counted..start].iter().filter(|&&byte| byte == b'\n').count();
            counted = start;
            let fields: Vec<&str> =
                record.iter().map(|field| field.trim().trim_matches('"')).collect();
            if let Some(result) = visit(line, &fields) {
                return Some(result);
            }
        }
        None
    }
}

/// The words of a line. Quotes hold words together, and a unit in brackets stays with its name.
fn words(line: &str) -> Vec<&str> {
    let (mut words, mut start, mut quoted, mut gap) = (Vec::new(), 0, false, false);
    let line = line.trim();
    for (i, c) in line.char_indices() {
        if gap && !c.is_whitespace() && !matches!(c, '(' | '[') {
            words.push(&line[start..i]);
            start = i;
        }
        quoted ^= c == '"';
        gap = c.is_whitespace() && !quoted;
    }
    words.push(&line[start..]);
    words.into_iter().map(|word| word.trim().trim_matches('"')).collect()
}
