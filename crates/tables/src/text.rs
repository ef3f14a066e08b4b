//! Reads a file of limited size and decodes it.

use std::fs::File;
use std::io::Read;
use std::ops::Range;
use std::path::Path;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::error::{Error, Result, on_one_line};

/// The largest size of a kind of file, in megabytes.
#[derive(Clone, Copy)]
pub struct Limit(u64, &'static str);

impl Limit {
    pub const STUDY: Self = Self(1, "a study file");
    pub const ERRORS: Self = Self(1, "a table of errors");
    pub const DATA: Self = Self(500, "a data file");
    /// Its size is not known until it has been read.
    const STREAM: Self = Self(100, "a pipe or a device");
}

/// The content of a file, with `\n` for every line end.
#[derive(Clone, Debug)]
pub struct Text {
    /// What messages call the file.
    pub name: String,
    pub content: String,
}

impl Text {
    pub fn new(name: &str, content: &str) -> Self {
        Self { name: name.into(), content: content.into() }
    }

    pub fn read(path: &Path, limit: Limit) -> Result<Self> {
        let name = path.display().to_string();
        let unreadable =
            |error: std::io::Error| Error::new(&name, format!("cannot be read: {error}"));
        let file = File::open(path).map_err(unreadable)?;
        let metadata = file.metadata().map_err(unreadable)?;
        if metadata.len() > limit.0 * 1_000_000 {
            return Err(too_large(&name, limit));
        }
        let limit =
            if metadata.is_file() || limit.0 < Limit::STREAM.0 { limit } else { Limit::STREAM };
        Self::read_from(&name, file, limit)
    }

    pub fn read_from(name: &str, reader: impl Read, limit: Limit) -> Result<Self> {
        let (mut bytes, most) = (Vec::new(), limit.0 * 1_000_000);
        let read = reader.take(most + 1).read_to_end(&mut bytes);
        read.map_err(|error| Error::new(name, format!("cannot be read: {error}")))?;
        if bytes.len() as u64 > most {
            return Err(too_large(name, limit));
        }
        let content = decode(bytes).map_err(|message| Error::new(name, message))?;
        Ok(Self { name: name.into(), content })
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
        let shown: String = before[before.len().saturating_sub(60)..].iter().collect();
        let marked = after.char_indices().take_while(|(i, _)| *i < span.len()).count().clamp(1, 60);
        let line = on_one_line(shown.chars().chain(after.chars().take(60)));
        let marker = " ".repeat(shown.chars().count()) + &"^".repeat(marked);
        let place = format!("{}:{}:{}", self.name, self.line_of(span.start), before.len() + 1);
        Error::new(place, format!("{message}\n    {line}\n    {marker}"))
    }
}

fn too_large(name: &str, Limit(megabytes, kind): Limit) -> Error {
    Error::new(name, format!("is larger than the limit of {megabytes} MB for {kind}"))
}

/// UTF-8 or UTF-16, with or without a byte-order mark. Anything else is taken for Windows-1252:
/// numbers and keys are ASCII in every code page, so only titles and comments can come out wrong.
fn decode(bytes: Vec<u8>) -> std::result::Result<String, &'static str> {
    if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xd0\xcf\x11\xe0") {
        return Err("is a spreadsheet or an archive, not text: save it as CSV");
    }
    let head = &bytes[..bytes.len().min(1000)];
    let zeros =
        |parity: usize| head.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    let unmarked = [UTF_16BE, UTF_16LE]
        .into_iter()
        .enumerate()
        .find(|(parity, _)| 4 * zeros(*parity) > head.len());
    let mut text = match Encoding::for_bom(&bytes)
        .map(|(encoding, _)| encoding)
        .or(unmarked.map(|found| found.1))
    {
        Some(encoding) => encoding.decode(&bytes).0.into_owned(),
        None => String::from_utf8(bytes)
            .unwrap_or_else(|error| WINDOWS_1252.decode(error.as_bytes()).0.into_owned()),
    };
    if text.contains('\0') {
        return Err("is not text in UTF-8, UTF-16 or a code page: it holds zero bytes");
    }
    if text.contains('\r') {
        text = text.replace("\r\n", "\n").replace('\r', "\n");
    }
    // Old tools end a file with Ctrl-Z.
    text.truncate(text.trim_end_matches('\u{1a}').len());
    Ok(text)
}
