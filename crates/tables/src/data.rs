//! A data file: one long table, with titles, comments and blank rows around it.
//!
//! It may have millions of rows, so it is read as a stream, and nothing but its numbers is kept.

use std::ops::ControlFlow::{Break, Continue};

use bbm_text::{Error, LongText, Result, excerpt};

use crate::clock::is_datum;
use crate::column::Column;
use crate::header;
use crate::number::{is_number, starts_as_number};
use crate::records::visit_records;
use crate::separator::{Record, Separator, is_comment};
use crate::table::{Table, misfit};

/// The separator is found from so many bytes.
const SAMPLE: usize = 50_000;

/// Reads the table under the line above the data that has the most `known` headings. If none has
/// any, the line just above the data is taken, and if there is none the columns have no names.
pub fn read_data(text: &LongText, known: impl Fn(&[Column]) -> usize) -> Result<Table> {
    let head = text.head()?;
    let [separator, ..] = Separator::ranked_by(&head[..head.floor_char_boundary(SAMPLE)], is_datum);
    let Some(start) = header::find(text, separator, known)? else {
        return Err(Error::new(&text.name, "holds no table: no line has two numbers"));
    };
    let table = Table::new(&text.name, start.columns, start.line, separator)?;
    let mut reader = Reader { table, separator, footer: None };
    let refusal = visit_records(text, separator, |record| {
        let read = if record.line >= start.line { reader.read(record) } else { Ok(()) };
        read.map_or_else(Break, Continue)
    })?;
    if let Some(refusal) = refusal {
        return Err(refusal);
    }

    let Reader { mut table, footer, .. } = reader;
    if let Some((line, text)) = footer {
        table
            .warnings
            .push(format!("the text from line {line} on (`{text}`) is not data and is left out"));
    }
    table.settle();
    Ok(table)
}

struct Reader {
    table: Table,
    separator: Separator,
    /// The first line of words after the rows, and an excerpt of it.
    footer: Option<(usize, String)>,
}

impl Reader {
    fn read(&mut self, record: Record) -> Result<()> {
        let Self { table, separator, footer } = self;
        let fields = separator.split(record.text);
        let repeats_header =
            fields.iter().zip(&table.columns).all(|(field, column)| *field == column.name);
        if is_comment(&fields) || repeats_header {
            return Ok(());
        }
        let quoted = || (record.line, excerpt(record.text.trim()));
        let refuse = |(line, text): &(usize, String), why: &str| {
            Err(table.error_at(*line, format!("`{text}` {why}")))
        };
        if !fields.iter().any(|field| is_number(field)) {
            if starts_as_number(fields[0]) {
                return refuse(&quoted(), "cannot be read as a row of this table");
            }
            footer.get_or_insert_with(quoted);
            return Ok(());
        } else if let Some(footer) = footer {
            return refuse(footer, "stands between rows of numbers");
        }
        let wanted = table.columns.len();
        // Between spaces a missing field would shift the others.
        if fields.len() > wanted || fields.len() < wanted && *separator == Separator::Spaces {
            return Err(table.error_at(record.line, misfit(fields.len(), wanted, *separator)));
        }
        table.push_data(record.line, fields);
        Ok(())
    }
}
