//! Tables for programs: CSV and JSON, with every digit.

use std::io::{self, Write};

use serde::Serialize;
use serde_json::ser::Formatter;
use serde_json::{Map, Value as Json, json};

use crate::Style;
use crate::table::{Cell, Notes, Table, Value};
use crate::text::printable;

/// The keys and the rows, with a last column for footnotes if there are any.
fn records(table: &Table) -> (Vec<String>, Vec<Vec<Json>>) {
    let has_notes = table.notes().list().next().is_some();
    let keys = table
        .columns
        .iter()
        .map(|column| column.key.clone())
        .chain(has_notes.then(|| "note".into()));
    let value = |cell: &Cell| match cell.value {
        Value::Empty => Json::Null,
        Value::Number(value, Style::Whole) => json!(value as u64),
        Value::Number(value, _) => json!(value),
        _ => json!(cell.value.plain()),
    };
    let row = |row: &Vec<Cell>| {
        let note = Notes::of(row).0.into_iter().map(|mark| {
            let marked =
                row.iter().zip(&table.columns).filter(|(cell, _)| cell.marks.contains(&mark));
            format!(
                "{}: {}",
                marked.map(|(_, column)| &*column.key).collect::<Vec<_>>().join(", "),
                mark.meaning()
            )
        });
        row.iter()
            .map(value)
            .chain(has_notes.then(|| json!(note.collect::<Vec<_>>().join(" "))))
            .collect()
    };
    (keys.collect(), table.rows.iter().map(row).collect())
}

pub fn csv(table: &Table) -> String {
    let field = |value: &Json| match value {
        Json::Null => String::new(),
        // A spreadsheet would run this as a formula.
        Json::String(text) if text.trim_start().starts_with(['=', '+', '-', '@']) => {
            format!("'{}", printable(text))
        }
        Json::String(text) => printable(text),
        number => number.to_string(),
    };
    let (keys, rows) = records(table);
    let mut writer = csv::Writer::from_writer(Vec::new());
    for row in [keys.into_iter().map(Json::String).collect()].iter().chain(&rows) {
        writer
            .write_record(row.iter().map(field))
            .expect("rows of one length can be written to memory");
    }
    String::from_utf8_lossy(&writer.into_inner().unwrap_or_default()).into_owned()
}

pub fn json(table: &Table) -> String {
    let (keys, rows) = records(table);
    let rows: Vec<Map<String, Json>> =
        rows.into_iter().map(|row| keys.iter().cloned().zip(row).collect()).collect();
    pretty_json(&json!({ "caption": table.caption, "columns": keys, "rows": rows }))
}

/// JSON with a line for each key of the two outer levels, such as those of a run, and all that
/// lies deeper on its key's line.
pub fn pretty_json(value: &impl Serialize) -> String {
    let mut text = Vec::new();
    let mut serializer = serde_json::Serializer::with_formatter(&mut text, Shallow { depth: 0 });
    value.serialize(&mut serializer).expect("all keys are strings");
    String::from_utf8_lossy(&text).into_owned() + "\n"
}

struct Shallow {
    depth: usize,
}

impl Formatter for Shallow {
    fn begin_object<W: ?Sized + Write>(&mut self, writer: &mut W) -> io::Result<()> {
        self.depth += 1;
        writer.write_all(b"{")
    }

    fn end_object<W: ?Sized + Write>(&mut self, writer: &mut W) -> io::Result<()> {
        self.depth -= 1;
        writer.write_all(["\n}", "\n }"].get(self.depth).unwrap_or(&"}").as_bytes())
    }

    fn begin_object_key<W: ?Sized + Write>(
        &mut self,
        writer: &mut W,
        first: bool,
    ) -> io::Result<()> {
        let indent = ["\n ", "\n  "].get(self.depth - 1).unwrap_or(&"");
        write!(writer, "{}{indent}", if first { "" } else { "," })
    }

    fn begin_object_value<W: ?Sized + Write>(&mut self, writer: &mut W) -> io::Result<()> {
        writer.write_all(if self.depth <= 2 { b": " } else { b":" })
    }
}
