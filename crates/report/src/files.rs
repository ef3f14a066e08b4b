//! The files that go with a page.

use crate::artefact::Artefact;
use crate::document::{Block, Document, descendants};
use crate::render;

/// The files of each table.
#[derive(Clone, Copy, PartialEq)]
pub enum Formats {
    /// CSV and LaTeX, which the page links to.
    Linked,
    /// Markdown and JSON too.
    All,
}

/// `report.md`, `index.html`, and the files of the page's own tables and figures.
pub fn artefacts(document: &Document, formats: Formats) -> Vec<Artefact<'static>> {
    let pages = [
        Artefact::text("report.md", render::markdown(document)),
        Artefact::text("index.html", render::html(document)),
    ];
    pages.into_iter().chain(attachments(document, "", formats)).collect()
}

/// The files of the tables and figures that live in the folder `home`.
pub fn attachments(document: &Document, home: &str, formats: Formats) -> Vec<Artefact<'static>> {
    let mut files = Vec::new();
    for block in descendants(&document.blocks) {
        let mut add = |extension: &str, text: String| {
            files.push(Artefact::text(
                format!("{}.{extension}", block.id().unwrap_or_default()),
                text,
            ));
        };
        match block {
            Block::Figure(figure) if figure.home == home => add("svg", figure.svg()),
            Block::Table(table) if table.home == home => {
                add("csv", render::csv(table));
                add("tex", render::latex(table));
                if formats == Formats::All {
                    add("md", render::markdown_table(table, false));
                    add("json", render::json(table));
                }
            }
            _ => {}
        }
    }
    files
}
