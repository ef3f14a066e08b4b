//! A page as a list of blocks, and the files that go with it.

use super::plot::Figure;
use super::render;
use super::table::Table;
use crate::output::Artefact;
use crate::results::Verdict;

#[derive(Clone, Debug)]
pub enum Block {
    /// Of level 2 or 3.
    Heading(usize, String),
    Text(String),
    Verdict(Verdict, String),
    List(Vec<String>),
    Table(Table),
    Figure(Figure),
    Code(String),
    /// Words and addresses. An address that ends in `/` means the report in that folder.
    Links(Vec<(String, String)>),
    /// Folded away under a summary.
    Details(String, Vec<Block>),
    /// Next to each other, where there is room.
    Abreast(Vec<Block>),
    /// One table or figure under the paper's error measure, and under the true one.
    ByMeasure(Vec<Block>),
}

pub struct Document {
    pub title: String,
    pub blocks: Vec<Block>,
}

impl Block {
    pub fn heading(text: impl ToString) -> Self {
        Self::Heading(2, text.to_string())
    }

    fn children(&self) -> &[Self] {
        match self {
            Self::Details(_, blocks) | Self::Abreast(blocks) | Self::ByMeasure(blocks) => blocks,
            _ => &[],
        }
    }

    pub fn id(&self) -> Option<&str> {
        match self {
            Self::Table(Table { id, .. }) | Self::Figure(Figure { id, .. }) => Some(id),
            Self::ByMeasure(blocks) => blocks.first()?.id(),
            _ => None,
        }
    }

    /// The tables and figures that this block stands for.
    pub fn variants(&mut self) -> &mut [Self] {
        match self {
            Self::ByMeasure(blocks) => blocks,
            _ => std::slice::from_mut(self),
        }
    }
}

/// The blocks and all that they hold, each before its content.
pub fn descendants(blocks: &[Block]) -> Vec<&Block> {
    blocks
        .iter()
        .flat_map(|block| [block].into_iter().chain(descendants(block.children())))
        .collect()
}

impl Document {
    /// `report.md`, `index.html`, and the files of the page's own tables and figures.
    pub fn artefacts(&self, formats: Formats) -> Vec<Artefact<'static>> {
        let pages = [
            Artefact::text("report.md", render::markdown(self)),
            Artefact::text("index.html", render::html(self)),
        ];
        pages.into_iter().chain(self.attachments("", formats)).collect()
    }

    /// The files of the tables and figures that live in the folder `home`.
    pub fn attachments(&self, home: &str, formats: Formats) -> Vec<Artefact<'static>> {
        let mut files = Vec::new();
        for block in descendants(&self.blocks) {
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
}

/// The files of each table.
#[derive(Clone, Copy, PartialEq)]
pub enum Formats {
    /// CSV and LaTeX: a study has `report.md` and `results.json` for the rest.
    Linked,
    /// Markdown and JSON too.
    All,
}
