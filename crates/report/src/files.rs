//! The files that go with a page.

use std::collections::BTreeSet;

use crate::artefact::Artefact;
use crate::document::{Block, Document, descendants};
use crate::names::{self, HTML_PAGE, MARKDOWN_PAGE, TableFormat};
use crate::render::{self, Published};
use crate::table::Table;

/// The files of each table.
#[derive(Clone, Copy, PartialEq)]
pub enum Formats {
    /// CSV and LaTeX, which the page links to.
    Linked,
    /// Markdown and JSON too.
    All,
}

impl Formats {
    fn list(self) -> &'static [TableFormat] {
        match self {
            Self::Linked => &TableFormat::LINKED,
            Self::All => &TableFormat::ALL,
        }
    }
}

/// The Markdown page, the HTML page, and the files of the page's own tables and figures.
pub fn artefacts(document: &Document, formats: Formats) -> Vec<Artefact<'static>> {
    let mut files = vec![
        Artefact::text(MARKDOWN_PAGE, render::markdown(document)),
        Artefact::text(HTML_PAGE, render::html(document)),
    ];
    files.extend(attachments(document, "", formats));
    files
}

/// The files of the tables and figures that live in the folder `home`.
pub fn attachments(document: &Document, home: &str, formats: Formats) -> Vec<Artefact<'static>> {
    let mut files = Vec::new();
    for block in descendants(&document.blocks) {
        match block {
            Block::Figure(figure) if figure.home == home => {
                files.push(Artefact::text(names::figure_file(figure), figure.svg()));
            }
            Block::Table(table) if table.home == home => {
                files.extend(formats.list().iter().map(|&format| table_artefact(table, format)));
            }
            _ => {}
        }
    }
    files
}

/// Every file that the HTML or the Markdown page links to or embeds, by its path from the page.
pub fn linked_files(document: &Document) -> BTreeSet<String> {
    let mut paths = BTreeSet::new();
    for block in descendants(&document.blocks) {
        match block {
            Block::Figure(figure) => {
                paths.insert(names::figure_path(figure));
            }
            Block::Table(table) => {
                paths.extend(TableFormat::LINKED.map(|format| names::table_path(table, format)));
            }
            Block::Links(links) => {
                for link in links {
                    paths.extend(
                        [HTML_PAGE, MARKDOWN_PAGE].map(|page| names::link_path(link, page)),
                    );
                }
            }
            Block::Heading(..)
            | Block::Text(_)
            | Block::Verdict(..)
            | Block::List(_)
            | Block::Code(_)
            | Block::Details(..)
            | Block::Abreast(_)
            | Block::Views(..) => {}
        }
    }
    paths
}

fn table_artefact(table: &Table, format: TableFormat) -> Artefact<'static> {
    let text = match format {
        TableFormat::Csv => render::csv(table),
        TableFormat::Latex => render::latex(table),
        TableFormat::Markdown => render::markdown_table(table, Published::Omitted),
        TableFormat::Json => render::json(table),
    };
    Artefact::text(names::table_file(table, format), text)
}
