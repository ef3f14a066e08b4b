//! Tables for a plain `article` with `booktabs` and no other package.

use super::latex_text::escape;
use crate::table::{Cell, Label, Line, Table, Value};

/// A float cannot break across pages, so a long table becomes several.
const LINES_PER_FLOAT: usize = 42;

fn label(label: &Label) -> String {
    label.latex.as_ref().map_or_else(|| escape(&label.text), |math| format!("${math}$"))
}

pub fn latex(table: &Table) -> String {
    let notes = table.notes();
    let cell = |cell: &Cell| {
        let value = match cell.value {
            Value::Number(value, style) => match style.parts(value) {
                (digits, Some(power)) => format!(r"${digits}{{\times}}10^{{{power}}}$"),
                (digits, None) => format!("${}$", digits.replace('%', r"\%")),
            },
            Value::Empty => "--".into(),
            _ => escape(&cell.value.plain()),
        };
        if cell.marks.is_empty() {
            value
        } else {
            format!(r"{value}\,\textsuperscript{{{}}}", escape(&notes.signs(cell)))
        }
    };
    let row = |fields: Vec<String>| fields.join(" & ") + " \\\\\n";
    let (mut head, mut body, mut alignment) = (String::new(), Vec::new(), String::new());
    for line in table.lines() {
        match line {
            Line::Over(spans) => {
                let text = row(spans
                    .iter()
                    .map(|(over, span)| format!(r"\multicolumn{{{span}}}{{c}}{{{}}}", label(over)))
                    .collect());
                match body.is_empty() {
                    _ if !table.abreast => head += &text,
                    true => body.push(text),
                    false => body.push(format!("\\midrule\n{text}")),
                }
            }
            Line::Head(labels) => {
                let is_long = |column: usize| {
                    table.rows.iter().any(|row| row[column].value.plain().len() > 30)
                };
                let kind = |column: usize| match table.is_text(column) {
                    true if is_long(column) => r"p{0.4\linewidth}",
                    true => "l",
                    false => "r",
                };
                alignment = (0..labels.len()).map(kind).collect();
                head += &row(labels.iter().map(label).collect());
            }
            Line::Body(cells) => body.push(row(cells.iter().map(cell).collect())),
        }
    }

    let notes: String = notes
        .list()
        .map(|(sign, meaning)| format!("\\par\\smallskip {} {}\n", escape(&sign), escape(&meaning)))
        .collect();
    let size = match table.width() {
        ..=58 => r"\small",
        59..=82 => r"\scriptsize\setlength{\tabcolsep}{3pt}",
        _ => r"\tiny\setlength{\tabcolsep}{3pt}",
    };
    let float = |(part, lines): (usize, &[String])| {
        let caption = escape(&table.caption) + if part > 0 { " (continued)" } else { "" };
        format!(
            "\\begin{{table}}[htbp]\n\\centering\n\\caption{{{caption}}}\n\\smallskip{size}\n\\makebox[\\linewidth]{{\\begin{{tabular}}{{@{{}}{alignment}@{{}}}}\n\\toprule\n{head}\\midrule\n{}\\bottomrule\n\\end{{tabular}}}}\n{notes}\\end{{table}}\n",
            lines.concat()
        )
    };
    let per_float = if alignment.contains('p') { LINES_PER_FLOAT / 3 } else { LINES_PER_FLOAT };
    body.chunks(per_float).enumerate().map(float).collect::<Vec<_>>().join("\\clearpage\n")
}
