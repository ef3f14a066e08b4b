//! Markdown, with GitHub's tables.

use crate::names::{self, MARKDOWN_PAGE, TableFormat};
use crate::table::{Cell, Label, Line, Table, Value};
use crate::text::printable;
use crate::{Block, Document, Link};

fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for c in printable(text).chars() {
        match c {
            '<' => escaped += "&lt;",
            '>' => escaped += "&gt;",
            '&' => escaped += "&amp;",
            '\\' | '`' | '*' | '_' | '|' | '#' | '$' | '~' => escaped.extend(['\\', c]),
            // Brackets make a link only with one of these after them.
            '(' | '[' | ':' if escaped.ends_with(']') => escaped.extend(['\\', c]),
            _ => escaped.push(c),
        }
    }
    escaped
}

pub fn markdown(document: &Document) -> String {
    format!("# {}\n\n{}", escape(&document.title), blocks(&document.blocks)).trim_end().to_owned()
        + "\n"
}

fn blocks(blocks: &[Block]) -> String {
    blocks.iter().map(|each| format!("{}\n\n", block(each).trim_end())).collect()
}

fn folded(summary: &str, content: &[Block]) -> String {
    let summary = maud::html! { summary { (printable(summary)) } }.into_string();
    format!("<details>\n{summary}\n\n{}</details>", blocks(content))
}

fn block(block: &Block) -> String {
    match block {
        Block::Heading(level, text) => format!("{} {}", "#".repeat(*level), escape(text)),
        Block::Text(text) => escape(text),
        Block::Verdict(verdict, reason) => {
            format!("**{}**: {}", escape(&verdict.word), escape(reason))
        }
        Block::List(items) => items.iter().map(|item| format!("- {}\n", escape(item))).collect(),
        Block::Table(table) => format!(
            "{}\n{}",
            markdown_table(table, true),
            TableFormat::LINKED
                .map(|format| format!("[{}]({})", format.title(), names::table_path(table, format)))
                .join(" · ")
        ),
        Block::Figure(figure) => {
            format!(
                "![{}]({})\n\n{}",
                figure.id,
                names::figure_path(figure),
                escape(&figure.caption)
            )
        }
        Block::Code(code) => {
            let longest_run = code.split(|c| c != '`').map(str::len).max().unwrap_or(0);
            format!("{0}\n{1}\n{0}", "`".repeat(3.max(longest_run + 1)), code.trim_end())
        }
        Block::Links(links) => {
            let link = |link: &Link| {
                format!("[{}]({})", escape(link.text()), names::link_path(link, MARKDOWN_PAGE))
            };
            links.iter().map(link).collect::<Vec<_>>().join(" · ")
        }
        Block::Details(summary, content) => folded(summary, content),
        Block::Abreast(content) => blocks(content),
        Block::Views(switch, content) => {
            blocks(&content[..1]) + &folded(switch.folded, &content[1..])
        }
    }
}

pub fn markdown_table(table: &Table, with_published: bool) -> String {
    let notes = table.notes();
    let cell = |cell: &Cell| {
        let published = match (&cell.value, cell.published.filter(|_| with_published)) {
            (Value::Number(_, style), Some(published)) => {
                format!("<br>({})", style.plain(published))
            }
            _ => String::new(),
        };
        format!("{}{}{published}", escape(&cell.value.plain()), notes.signs(cell))
    };
    let row = |fields: Vec<String>| format!("| {} |\n", fields.join(" | "));
    // Markdown has no heading over several columns, so each column repeats it.
    let spread = |spans: &[(Label, usize)]| -> Vec<String> {
        spans.iter().flat_map(|(label, span)| vec![escape(&label.text); *span]).collect()
    };

    let mut text = format!("{}\n\n", escape(&table.caption));
    for line in table.lines() {
        match line {
            Line::Head(labels) => {
                let over = spread(&table.over).into_iter().chain(std::iter::repeat(String::new()));
                text += &row(over
                    .zip(&labels)
                    .map(|(over, label)| format!("{over} {}", escape(&label.text)).trim().into())
                    .collect());
                text += &row((0..labels.len())
                    .map(|column| if table.is_text(column) { "---" } else { "--:" }.into())
                    .collect());
            }
            Line::Over(spans) if table.abreast => text += &row(spread(&spans)),
            Line::Over(_) => {}
            Line::Body(cells) => text += &row(cells.iter().map(cell).collect()),
        }
    }
    if with_published && table.rows.iter().flatten().any(|cell| cell.published.is_some()) {
        text += "\nThe published values are in brackets.\n";
    }
    text.extend(notes.list().map(|(sign, meaning)| format!("\n{sign} {}\n", escape(&meaning))));
    text
}
