//! A page as a list of blocks.

use crate::badge::Badge;
use crate::plot::Figure;
use crate::table::Table;

/// The level of the headings that divide a page; level 1 is its title.
pub(crate) const SECTION_LEVEL: usize = 2;

#[derive(Clone, Debug)]
pub enum Block {
    /// Of level 2 or 3.
    Heading(usize, String),
    Text(String),
    Verdict(Badge, String),
    List(Vec<String>),
    Table(Table),
    Figure(Figure),
    Code(String),
    Links(Vec<Link>),
    /// Folded away under a summary.
    Details(String, Vec<Block>),
    /// Next to each other, where there is room.
    Abreast(Vec<Block>),
    /// Two views of one table or figure, of which the reader sees one at a time.
    Views(&'static Switch, Box<[Block; 2]>),
}

/// The words on the control that chooses between two views.
#[derive(Debug)]
pub struct Switch {
    /// What each view shows.
    pub views: [&'static str; 2],
    /// Where there is no control, the second view is folded away under these words.
    pub folded: &'static str,
}

/// Words, and where they lead, relative to the page.
#[derive(Clone, Debug)]
pub enum Link {
    /// To a file.
    File { text: String, path: String },
    /// To the report in a folder, in the format of the page that links to it.
    Report { text: String, folder: String },
}

impl Link {
    pub(crate) fn text(&self) -> &str {
        let (Self::File { text, .. } | Self::Report { text, .. }) = self;
        text
    }
}

pub struct Document {
    pub title: String,
    pub blocks: Vec<Block>,
}

impl Block {
    pub fn heading(text: impl ToString) -> Self {
        Self::Heading(SECTION_LEVEL, text.to_string())
    }

    fn children(&self) -> &[Self] {
        match self {
            Self::Details(_, blocks) | Self::Abreast(blocks) => blocks,
            Self::Views(_, views) => &views[..],
            _ => &[],
        }
    }

    pub fn id(&self) -> Option<&str> {
        match self {
            Self::Table(Table { id, .. }) | Self::Figure(Figure { id, .. }) => Some(id),
            Self::Views(_, views) => views[0].id(),
            _ => None,
        }
    }

    /// The tables and figures that this block stands for.
    pub fn variants(&mut self) -> &mut [Self] {
        match self {
            Self::Views(_, views) => &mut views[..],
            _ => std::slice::from_mut(self),
        }
    }
}

/// The blocks and all that they hold, each before its content.
pub fn descendants(blocks: &[Block]) -> Vec<&Block> {
    let mut all = Vec::new();
    for block in blocks {
        all.push(block);
        all.extend(descendants(block.children()));
    }
    all
}
