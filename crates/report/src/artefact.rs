//! A file that is still to be written.

use std::io::{self, Write};

/// A file of a report, with its path in the report's folder.
pub struct Artefact<'a> {
    pub path: String,
    pub content: Content<'a>,
}

pub type Writer<'a> = Box<dyn Fn(&mut dyn Write) -> io::Result<()> + Send + Sync + 'a>;

pub enum Content<'a> {
    Text(String),
    /// Too large to hold twice.
    Stream(Writer<'a>),
}

impl Artefact<'_> {
    pub fn text(path: impl Into<String>, text: String) -> Self {
        Self { path: path.into(), content: Content::Text(text) }
    }
}
