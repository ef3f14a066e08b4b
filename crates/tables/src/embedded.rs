//! A long table among the lines of a program's log.

use std::ops::Range;

use bbm_text::{Error, LongText, Result, Text};

use crate::column::Column;
use crate::data::read_data;
use crate::header;
use crate::number::is_number;
use crate::separator::Separator;
use crate::table::Table;

/// Rules and a line of units may stand between a header and its rows, but no more lines than these.
const HEADER_LINES: usize = 3;

/// A table in a log.
pub struct Embedded {
    /// The table itself.
    pub table: Table,
    /// Whether later lines look like rows.
    pub has_rows_after: bool,
}

/// Reads the last block of rows under a header with `known` headings, or if there is no such header,
/// the longest block.
pub fn read_embedded(text: &Text, known: impl Fn(&[Column]) -> usize) -> Result<Embedded> {
    let lines: Vec<&str> = text.content.lines().collect();
    let blocks = blocks(&lines);
    let with_header = |(i, block): (usize, &Range<usize>)| {
        let after = i.checked_sub(1).map_or(0, |before| blocks[before].end);
        let [separator, ..] = Separator::ranked(lines[block.start]);
        let is_header = |&above: &usize| {
            let head = lines[above..=block.start].join("\n");
            let found = LongText::new(&text.name, head.as_bytes())
                .and_then(|head| header::find(&head, separator, &known));
            matches!(found, Ok(Some(start)) if known(&start.columns) > 0)
        };
        let above = after.max(block.start.saturating_sub(HEADER_LINES))..block.start;
        Some(above.rev().find(is_header)?..block.end)
    };
    // A word for each column may be a header that is not known, which the caller has to see.
    let fits = |&i: &usize| fields(lines[i]).count() == fields(lines[i + 1]).count();
    let longest = || {
        let block = blocks.iter().max_by_key(|block| block.len())?;
        Some(block.start.checked_sub(1).filter(fits).unwrap_or(block.start)..block.end)
    };
    let Some(block) = blocks.iter().enumerate().rev().find_map(with_header).or_else(longest) else {
        return Err(Error::new(&text.name, "holds no table: no line is a row of numbers"));
    };

    // Blank lines keep the numbers of the others.
    let content = "\n".repeat(block.start) + &lines[block.clone()].join("\n");
    let table = read_data(&LongText::new(&text.name, content.as_bytes())?, known)?;
    let is_like_row =
        |line: &&str| fields(line).take(2).filter(|field| is_number(field)).count() == 2;
    Ok(Embedded { table, has_rows_after: lines[block.end..].iter().any(is_like_row) })
}

/// The rows that no words interrupt, by the indices of their lines.
fn blocks(lines: &[&str]) -> Vec<Range<usize>> {
    let mut blocks: Vec<Range<usize>> = Vec::new();
    let mut is_open = false;
    for (i, line) in lines.iter().enumerate() {
        if !is_row(line) {
            is_open &= !line.contains(char::is_alphanumeric);
        } else if let Some(block) = blocks.last_mut().filter(|_| is_open) {
            block.end = i + 1;
        } else {
            blocks.push(i..i + 1);
            is_open = true;
        }
    }
    blocks
}

fn fields(line: &str) -> impl Iterator<Item = &str> {
    line.split(|c: char| c.is_whitespace() || ",;|\"".contains(c)).filter(|field| !field.is_empty())
}

fn is_row(line: &str) -> bool {
    fields(line).nth(1).is_some() && fields(line).all(is_number)
}
