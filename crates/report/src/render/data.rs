//! Tables for programs: CSV and JSON, with every digit.

use serde_json::{Map, Value as Json, json};

use super::pretty_json::pretty_json;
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
