//! Aligned text. Figures, links and what is folded away are left to the files.

use anstyle::{AnsiColor, Style};
use unicode_width::UnicodeWidthStr;

use crate::table::{Line, Table};
use crate::text::printable;
use crate::{Badge, Tone};
use crate::{Block, Document};

pub fn terminal(document: &Document) -> String {
    let mut text = heading(&document.title, "=");
    for section in document.blocks.chunk_by(|_, next| !matches!(next, Block::Heading(..))) {
        let mut body = String::new();
        section.iter().for_each(|block| write(block, &mut body));
        match &section[0] {
            Block::Heading(_, title) if !body.is_empty() => text += &(heading(title, "-") + &body),
            _ => text += &body,
        }
    }
    text
}

/// A badge and its reason, on one line.
pub fn verdict_line(verdict: &Badge, reason: &str) -> String {
    format!("{} {}\n", paint(verdict.tone, &format!("{}:", verdict.word)), printable(reason))
}

/// The text in bold and in the colour of its tone.
pub fn paint(tone: Tone, text: &str) -> String {
    let colour = match tone {
        Tone::Good => AnsiColor::Green,
        Tone::Doubtful => AnsiColor::Yellow,
        Tone::Bad => AnsiColor::Red,
    };
    let style = Style::new().bold().fg_color(Some(colour.into()));
    format!("{style}{text}{style:#}")
}

fn heading(text: &str, rule: &str) -> String {
    format!("{}\n{}\n\n", printable(text), rule.repeat(text.width().min(100)))
}

fn write(block: &Block, out: &mut String) {
    match block {
        Block::Text(text) => *out += &format!("{}\n\n", printable(text)),
        Block::Verdict(verdict, reason) => *out += &(verdict_line(verdict, reason) + "\n"),
        Block::List(items) => {
            *out +=
                &(items.iter().map(|item| format!("- {}\n", printable(item))).collect::<String>()
                    + "\n")
        }
        Block::Table(table) => *out += &aligned(table),
        Block::Views(_, views) => views.iter().for_each(|block| write(block, out)),
        Block::Abreast(blocks) => blocks.iter().for_each(|block| write(block, out)),
        Block::Heading(..)
        | Block::Figure(_)
        | Block::Code(_)
        | Block::Links(_)
        | Block::Details(..) => {}
    }
}

fn aligned(table: &Table) -> String {
    let (lines, notes) = (table.lines(), table.notes());
    // Each field is its text and its footnote signs, which hang to the right of the digits.
    let fields = |line: &Line| match line {
        Line::Over(_) => Vec::new(),
        Line::Head(labels) => {
            labels.iter().map(|label| [printable(&label.text), String::new()]).collect()
        }
        Line::Body(cells) => {
            cells.iter().map(|cell| [printable(&cell.value.plain()), notes.signs(cell)]).collect()
        }
    };
    let grid: Vec<Vec<[String; 2]>> = lines.iter().map(fields).collect();
    let widest = |column: usize, part: usize| {
        grid.iter().filter_map(|row| Some(row.get(column)?[part].width())).max().unwrap_or(0)
    };
    let widths: Vec<[usize; 2]> = (0..grid.iter().map(Vec::len).max().unwrap_or(0))
        .map(|column| [widest(column, 0), widest(column, 1)])
        .collect();
    let pad = |text: &str, width: usize| " ".repeat(width.saturating_sub(text.width()));

    let mut text = format!("{}\n", printable(&table.caption));
    for (line, row) in lines.iter().zip(&grid) {
        let mut shown = String::new();
        if let Line::Over(spans) = line {
            let mut columns = widths.iter();
            for (label, span) in spans {
                let width = columns
                    .by_ref()
                    .take(*span)
                    .map(|[value, sign]| value + sign + 2)
                    .sum::<usize>()
                    - 2;
                let title = if label.text.is_empty() {
                    pad("", width)
                } else {
                    format!("{:─^width$}", format!(" {} ", printable(&label.text)))
                };
                shown += &format!("  {title}");
            }
        }
        for (column, ([value, sign], [value_width, sign_width])) in
            row.iter().zip(&widths).enumerate()
        {
            let (gap, after) = (pad(value, *value_width), pad(sign, *sign_width));
            shown += &if table.is_text(column) {
                format!("  {value}{sign}{gap}{after}")
            } else {
                format!("  {gap}{value}{sign}{after}")
            };
        }
        text += &format!("{}\n", shown.trim_end());
    }
    text.extend(notes.list().map(|(sign, meaning)| format!("  {sign} {}\n", printable(&meaning))));
    text + "\n"
}
