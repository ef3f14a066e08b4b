//! A page as a list of blocks.

use crate::badge::Badge;
use crate::plot::Figure;
use crate::table::Table;

/// The level of the headings that divide a page; level 1 is its title.
pub(crate) const SECTION_LEVEL: usize = 2;

/// A part of a page. Its text is plain: each format escapes it.
#[derive(Clone, Debug)]
pub enum Block {
    /// A heading of level 2 or 3.
    Heading(usize, String),
    /// A paragraph.
    Text(String),
    /// A badge and its reason, set off from the text.
    Verdict(Badge, String),
    /// A list with bullets.
    List(Vec<String>),
    /// A table, with links to its files.
    Table(Table),
    /// A figure, embedded from its file.
    Figure(Figure),
    /// Text that is shown as it is, in a fixed width.
    Code(String),
    /// A line of links.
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
    File {
        /// The words of the link.
        text: String,
        /// The same in every format.
        path: String,
    },
    /// To the report in a folder, in the format of the page that links to it.
    Report {
        /// The words of the link.
        text: String,
        /// Without a final `/`.
        folder: String,
    },
}

impl Link {
    pub(crate) fn text(&self) -> &str {
        let (Self::File { text, .. } | Self::Report { text, .. }) = self;
        text
    }
}

/// What a page holds, in any format.
pub struct Document {
    /// Its top heading.
    pub title: String,
    /// Those before the first heading of level 2 are its summary.
    pub blocks: Vec<Block>,
}

impl Block {
    /// The heading of a section.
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

    /// The id of a table or figure, or of the first of two views.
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
