//! A file that is still to be written.

use std::io::{self, Write};

/// A file of a report, with its path in the report's folder.
pub struct Artefact<'a> {
    /// Relative to the report's folder.
    pub path: String,
    /// What the file will hold.
    pub content: Content<'a>,
}

/// Writes a file's content when it is needed.
pub type Writer<'a> = Box<dyn Fn(&mut dyn Write) -> io::Result<()> + Send + Sync + 'a>;

/// What a file holds.
pub enum Content<'a> {
    /// Already rendered.
    Text(String),
    /// Too large to hold twice.
    Stream(Writer<'a>),
}

impl Artefact<'_> {
    /// A file that holds this text.
    pub fn text(path: impl Into<String>, text: String) -> Self {
        Self { path: path.into(), content: Content::Text(text) }
    }
}
