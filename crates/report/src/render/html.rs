//! One page that needs no network and no script: its switches are form controls that the style
//! sheet reads.

use maud::{DOCTYPE, Markup, PreEscaped, html};

use crate::descendants;
use crate::names::{self, HTML_PAGE, TableFormat};
use crate::plot::Figure;
use crate::table::{Cell, Line, Notes, Table, Value};
use crate::{Badge, Tone};
use crate::{Block, Document, Style};

/// The characters of a table's row that fit on a phone.
const PHONE_CHARACTERS: usize = 60;

pub fn html(document: &Document) -> String {
    let all = descendants(&document.blocks);
    let switch = all
        .iter()
        .find_map(|block| if let Block::Views(switch, _) = block { Some(switch) } else { None });
    let has_published = all.iter().any(|block| matches!(block, Block::Table(table) if table.rows.iter().flatten().any(|cell| cell.published.is_some())));
    // The switches come after the summary, which they do not change.
    let is_heading = |block: &Block| matches!(block, Block::Heading(2, _));
    let (summary, rest) = document
        .blocks
        .split_at(document.blocks.iter().position(is_heading).unwrap_or(document.blocks.len()));
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                link rel="icon" href="data:,";
                title { (document.title) }
                style { (PreEscaped(include_str!("style.css"))) }
            }
            body { main {
                h1 { (document.title) }
                (blocks(summary))
                nav { @for block in rest { @if let Block::Heading(2, text) = block { a href={ "#" (anchor(text)) } { (text) } } } }
                @if switch.is_some() || has_published {
                    form.switches {
                        @if let Some(switch) = switch {
                            label { input #measure-paper type="radio" name="measure" checked; " " (switch.views[0]) }
                            label { input #measure-exact type="radio" name="measure"; " " (switch.views[1]) }
                        }
                        @if has_published { label { input #show-published type="checkbox" checked; " published values" } }
                    }
                }
                (blocks(rest))
            } }
        }
    };
    page.into_string() + "\n"
}

fn anchor(heading: &str) -> String {
    heading.to_lowercase().replace(|c: char| !c.is_ascii_alphanumeric(), "-")
}

/// Its class in the style sheet.
fn class_of(tone: Tone) -> &'static str {
    match tone {
        Tone::Good => "pass",
        Tone::Doubtful => "inconclusive",
        Tone::Bad => "fail",
    }
}

fn badge(badge: &Badge) -> Markup {
    html! { span class={ "badge " (class_of(badge.tone)) } { (badge.word) } }
}

fn blocks(blocks: &[Block]) -> Markup {
    html! { @for each in blocks { (block(each)) "\n" } }
}

fn block(block: &Block) -> Markup {
    html! {
        @match block {
            Block::Heading(2, text) => h2 id=(anchor(text)) { (text) },
            Block::Heading(_, text) => h3 { (text) },
            Block::Text(text) => p { (text) },
            Block::Verdict(verdict, reason) => p class={ "verdict " (class_of(verdict.tone)) } { (badge(verdict)) " " (reason) },
            Block::List(items) => ul { @for item in items { li { (item) } } },
            Block::Table(content) => (table(content)),
            Block::Figure(content) => (figure(content)),
            Block::Code(code) => pre { (code.trim_end()) },
            Block::Links(links) => p.links { @for link in links { a href=(names::link_path(link, HTML_PAGE)) { (link.text()) } " " } },
            Block::Details(summary, content) => details { summary { (summary) } (blocks(content)) },
            Block::Abreast(content) => div.abreast { (blocks(content)) },
            Block::Views(_, content) => {
                div.measure-paper { (blocks(&content[..1])) }
                div.measure-exact { (blocks(&content[1..])) }
            },
        }
    }
}

fn figure(figure: &Figure) -> Markup {
    let (file, [width, height], columns) =
        (names::figure_path(figure), figure.size(), figure.columns());
    html! {
        figure {
            a href=(file) {
                img.whole[columns > 1] src=(file) alt=(figure.caption) width=(width) height=(height);
                // On a phone the columns of panels stand below each other, cropped from the same file.
                @for column in (0..columns).filter(|_| columns > 1) {
                    img.column src=(file) alt="" style={
                        "aspect-ratio:" (width / columns) "/" (height) ";object-position:" (100 * column / (columns - 1)) "% 0"
                    };
                }
            }
            figcaption { (figure.caption) }
        }
    }
}

fn number(value: f64, style: Style) -> Markup {
    let (digits, power) = style.parts(value);
    html! { (digits.replace('-', "−")) @if let Some(power) = power { "×10" sup { (power.to_string().replace('-', "−")) } } }
}

fn cell(cell: &Cell, notes: &Notes) -> Markup {
    html! {
        @match &cell.value {
            Value::Number(value, style) => (number(*value, *style)),
            Value::Badge(verdict) => (badge(verdict)),
            other => (other.plain()),
        }
        @if !cell.marks.is_empty() { sup.sign { (notes.signs(cell)) } }
        @if let (Some(published), Value::Number(_, style)) = (cell.published, &cell.value) {
            span.published { "(" (number(published, *style)) ")" }
        }
    }
}

fn table(table: &Table) -> Markup {
    let (lines, notes) = (table.lines(), table.notes());
    let folds = table.width() > PHONE_CHARACTERS && table.over.is_empty();
    let class = |column: usize, cell: Option<&Cell>| match cell {
        Some(cell) if table.is_text(column) && cell.value.plain().len() > 30 => Some("text long"),
        _ if table.is_text(column) => Some("text"),
        Some(cell) if !cell.marks.is_empty() => Some("marked"),
        _ => None,
    };
    html! {
        figure.table {
            figcaption { (table.caption) }
            div.scroll { table.folds[folds] { @for line in &lines {
                @match line {
                    Line::Over(spans) => tr.over { @for (label, span) in spans {
                        th colspan=(span) style={ "--span:" (span) } { @if !label.text.is_empty() { span { (label.text) } } }
                    } },
                    Line::Head(labels) => tr.head { @for (column, label) in labels.iter().enumerate() { th class=[class(column, None)] { (label.text) } } },
                    Line::Body(cells) => tr { @for (column, each) in cells.iter().enumerate() { td class=[class(column, Some(each))] { (cell(each, &notes)) } } },
                }
                "\n"
            } } }
            @for (sign, meaning) in notes.list() { p.note { (sign) " " (meaning) } }
            p.note {
                @if table.rows.iter().flatten().any(|cell| cell.published.is_some()) { span.published { "The published values are in brackets. " } }
                span.links { @for (i, format) in TableFormat::LINKED.into_iter().enumerate() { @if i > 0 { " " } a href=(names::table_path(table, format)) { (format.title()) } } }
            }
        }
    }
}
