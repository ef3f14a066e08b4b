//! A file that may be too long to hold, as passages of whole lines.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, Cursor, Read, Seek};
use std::path::Path;

use encoding_rs::Encoding;
use encoding_rs_io::DecodeReaderBytesBuilder;

use crate::encoding::{Evidence, SAMPLE, decode, unicode};
use crate::error::{Error, Result};
use crate::limit::Limit;

/// A passage ends with the last whole line within so many further bytes.
const PASSAGE: u64 = 1 << 18;

/// A text that can be read from its start again and again, by one reader at a time.
pub struct LongText<'a> {
    /// What messages call the file.
    pub name: String,
    origin: Origin<'a>,
    /// If one had to be guessed.
    pub(crate) code_page: Option<&'static Encoding>,
}

enum Origin<'a> {
    /// With its length when it was opened, since a logger may still be adding to it.
    Disk(File, u64),
    Memory(Cow<'a, [u8]>),
}

impl<'a> LongText<'a> {
    /// The bytes of a file that is already in memory.
    pub fn new(name: &str, bytes: impl Into<Cow<'a, [u8]>>) -> Result<Self> {
        Self::from_origin(name.into(), Origin::Memory(bytes.into()))
    }

    /// A pipe can be read only once, so all of it is kept. So is a file that does not tell its length.
    pub fn open(path: &Path, limit: Limit) -> Result<Self> {
        let name = path.display().to_string();
        let file = File::open(path).map_err(|error| Error::unreadable(&name, &error))?;
        let metadata = file.metadata().map_err(|error| Error::unreadable(&name, &error))?;
        limit.check(&name, metadata.len())?;
        let origin = if metadata.is_file() && metadata.len() > 0 {
            Origin::Disk(file, metadata.len())
        } else {
            Origin::Memory(limit.for_a_pipe().read(&name, file)?.into())
        };
        Self::from_origin(name, origin)
    }

    fn from_origin(name: String, origin: Origin<'a>) -> Result<Self> {
        let (text, mut evidence) = (Self { name, origin, code_page: None }, Evidence::default());
        for passage in text.undecoded()? {
            evidence.add(&passage?);
        }
        Ok(Self { code_page: evidence.code_page(), ..text })
    }

    /// As they are stored.
    pub fn bytes(&self) -> Result<Box<dyn Read + '_>> {
        Ok(match &self.origin {
            Origin::Disk(file, length) => {
                let mut file: &File = file;
                file.rewind().map_err(|error| self.unreadable(&error))?;
                Box::new(file.take(*length))
            }
            Origin::Memory(bytes) => Box::new(&bytes[..]),
        })
    }

    /// Decoded, with `\n` for every line end.
    pub fn passages(&self) -> Result<impl Iterator<Item = Result<String>>> {
        Ok(self.undecoded()?.map(|bytes| {
            decode(&bytes?, self.code_page).map_err(|why| Error::new(&self.name, why))
        }))
    }

    /// The first of them.
    pub fn head(&self) -> Result<String> {
        Ok(self.passages()?.next().transpose()?.unwrap_or_default())
    }

    /// In UTF-8 or a code page, in all of which a line ends with the same bytes.
    fn undecoded(&self) -> Result<impl Iterator<Item = Result<Vec<u8>>>> {
        let (mut bytes, mut head) = (self.bytes()?, Vec::new());
        bytes
            .by_ref()
            .take(SAMPLE as u64)
            .read_to_end(&mut head)
            .map_err(|error| self.unreadable(&error))?;
        let encoding = unicode(&head).map_err(|why| Error::new(&self.name, why))?;
        let mut reader = DecodeReaderBytesBuilder::new()
            .encoding(encoding)
            .build(Cursor::new(head).chain(bytes));
        let mut unfinished = Vec::new();
        Ok(std::iter::from_fn(move || match whole_lines(&mut reader, &mut unfinished) {
            Ok(lines) if lines.is_empty() => None,
            read => Some(read.map_err(|error| self.unreadable(&error))),
        }))
    }

    fn unreadable(&self, error: &io::Error) -> Error {
        Error::unreadable(&self.name, error)
    }
}

/// The next lines, from the one that was left `unfinished` on. There are none at the end.
fn whole_lines(reader: &mut impl Read, unfinished: &mut Vec<u8>) -> io::Result<Vec<u8>> {
    let mut bytes = std::mem::take(unfinished);
    loop {
        let start = bytes.len();
        if reader.take(PASSAGE).read_to_end(&mut bytes)? < PASSAGE as usize {
            return Ok(bytes);
        }
        // A carriage return at the very end may be half of a line's end.
        let new = bytes[start..].strip_suffix(b"\r").unwrap_or(&bytes[start..]);
        if let Some(end) = new.iter().rposition(|byte| b"\r\n".contains(byte)) {
            *unfinished = bytes.split_off(start + end + 1);
            return Ok(bytes);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn passages(bytes: &[u8]) -> Vec<String> {
        LongText::new("t", bytes).unwrap().passages().unwrap().map(Result::unwrap).collect()
    }

    /// In UTF-8 and UTF-16, with and without a byte-order mark, and in Latin-1.
    fn encoded(text: &str) -> [Vec<u8>; 5] {
        let utf_16 = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let marked = format!("\u{feff}{text}");
        [
            text.into(),
            utf_16(text),
            utf_16(&marked),
            marked.into(),
            text.chars().map(|c| c as u8).collect(),
        ]
    }

    #[test]
    fn the_passages_add_up_to_the_text_wherever_they_are_cut() {
        // The cut falls on each byte of a line in turn.
        for (end, shifts) in [("\r\n", 7), ("\r", 2), ("\n", 1)] {
            for shift in 0..shifts {
                let text = |end| "#".repeat(shift) + &format!("1 µm{end}").repeat(60_000) + "2";
                for passages in encoded(&(text(end) + "\u{1a}")).map(|bytes| passages(&bytes)) {
                    assert!(passages.len() > 1 && passages[0].ends_with('\n'));
                    assert!(passages.concat() == text("\n"), "{end:?}, {shift}");
                }
            }
        }
    }

    #[test]
    fn all_passages_have_one_code_page() {
        let (title, rows) = ("Профиль волны в лотке номер два\n", "0 1\n".repeat(70_000));
        for text in [[title, &rows, "x (м)\n"].concat(), ["x (м)\n", &rows, title].concat()] {
            assert!(passages(&encoding_rs::WINDOWS_1251.encode(&text).0).concat() == text);
        }
    }
}
