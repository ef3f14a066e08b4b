//! The text of a file of limited size, and places in it.

use std::io::Read;
use std::ops::Range;
use std::path::Path;

use encoding_rs::Encoding;

use crate::error::{EXCERPT, Error, Result, on_one_line};
use crate::limit::Limit;
use crate::long_text::LongText;

/// The content of a file, with `\n` for every line end.
#[derive(Clone, Debug)]
pub struct Text {
    /// What messages call the file.
    pub name: String,
    /// Decoded.
    pub content: String,
    /// The name of the code page, if one had to be guessed.
    code_page: Option<&'static str>,
}

impl Text {
    /// Text that is already in memory.
    pub fn new(name: &str, content: &str) -> Self {
        Self { name: name.into(), content: content.into(), code_page: None }
    }

    /// Reads and decodes a file.
    pub fn read(path: &Path, limit: Limit) -> Result<Self> {
        Self::of(&LongText::open(path, limit)?)
    }

    /// Reads and decodes a stream.
    pub fn read_from(name: &str, reader: impl Read, limit: Limit) -> Result<Self> {
        Self::of(&LongText::new(name, limit.read(name, reader)?)?)
    }

    /// All of a file at once.
    pub fn of(file: &LongText) -> Result<Self> {
        let content = file.passages()?.collect::<Result<_>>()?;
        Ok(Self { name: file.name.clone(), content, code_page: file.code_page.map(Encoding::name) })
    }

    /// Says which encoding was guessed, if one was, and the first line that depends on it.
    pub fn guessed_encoding(&self) -> Option<String> {
        let code_page = self.code_page?;
        let line = self.line_of(self.content.find(|c: char| !c.is_ascii())?);
        Some(format!(
            "line {line}: the file is not UTF-8, and was read as {code_page}; if its text comes out wrong, save it as UTF-8"
        ))
    }

    /// The line, from 1, of a byte.
    pub fn line_of(&self, offset: usize) -> usize {
        1 + self.content.bytes().take(offset).filter(|&byte| byte == b'\n').count()
    }

    /// A mistake at some bytes, shown under their line.
    pub fn error(&self, span: Range<usize>, message: impl std::fmt::Display) -> Error {
        let (before, after) = self.content.split_at(self.content.floor_char_boundary(span.start));
        let before: Vec<char> = before.rsplit('\n').next().unwrap_or("").chars().collect();
        let after = after.lines().next().unwrap_or("");
        let shown: String = before[before.len().saturating_sub(EXCERPT)..].iter().collect();
        let marked =
            after.char_indices().take_while(|(i, _)| *i < span.len()).count().clamp(1, EXCERPT);
        let line = on_one_line(shown.chars().chain(after.chars().take(EXCERPT)));
        let marker = " ".repeat(shown.chars().count()) + &"^".repeat(marked);
        let place = format!("{}:{}:{}", self.name, self.line_of(span.start), before.len() + 1);
        let guess = self.guessed_encoding().map_or(String::new(), |guess| format!("\n  {guess}"));
        Error::new(place, format!("{message}\n    {line}\n    {marker}{guess}"))
    }
}
