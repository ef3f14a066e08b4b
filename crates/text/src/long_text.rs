//! A file that may be too long to hold, as passages of whole lines.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, Cursor, Read};
use std::path::{Path, PathBuf};

use encoding_rs_io::DecodeReaderBytesBuilder;

use crate::encoding::{SAMPLE, decode_bytewise, unicode};
use crate::error::{Error, Result};
use crate::limit::Limit;

/// A passage ends with the last whole line within so many further bytes.
const PASSAGE: u64 = 1 << 18;

/// A text that can be read from its start again and again.
pub struct LongText<'a> {
    /// What messages call the file.
    pub name: String,
    origin: Origin<'a>,
}

enum Origin<'a> {
    Disk(PathBuf),
    Memory(Cow<'a, [u8]>),
}

impl<'a> LongText<'a> {
    /// The bytes of a file that is already in memory.
    pub fn new(name: &str, bytes: &'a [u8]) -> Self {
        Self { name: name.into(), origin: Origin::Memory(bytes.into()) }
    }

    /// A pipe can be read only once, so all of it is kept.
    pub fn open(path: &Path, limit: Limit) -> Result<Self> {
        let name = path.display().to_string();
        let file = File::open(path).map_err(|error| Error::unreadable(&name, &error))?;
        let metadata = file.metadata().map_err(|error| Error::unreadable(&name, &error))?;
        limit.check(&name, metadata.len())?;
        let origin = if metadata.is_file() {
            Origin::Disk(path.into())
        } else {
            Origin::Memory(limit.for_a_pipe().read(&name, file)?.into())
        };
        Ok(Self { name, origin })
    }

    /// As they are stored.
    pub fn bytes(&self) -> Result<Box<dyn Read + '_>> {
        Ok(match &self.origin {
            Origin::Disk(path) => {
                Box::new(File::open(path).map_err(|error| self.unreadable(&error))?)
            }
            Origin::Memory(bytes) => Box::new(&bytes[..]),
        })
    }

    /// Decoded as a [`Text`](crate::Text) is, except that a code page is guessed for each passage that needs one.
    pub fn passages(&self) -> Result<impl Iterator<Item = Result<String>>> {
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
            Ok(lines) => Some(
                decode_bytewise(lines)
                    .map(|decoded| decoded.text)
                    .map_err(|why| Error::new(&self.name, why)),
            ),
            Err(error) => Some(Err(self.unreadable(&error))),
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
    use crate::Text;

    #[test]
    fn the_passages_add_up_to_the_text_wherever_they_are_cut() {
        let utf_16 = |text: String| text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let latin = |text: String| text.chars().map(|c| c as u8).collect();
        let encodings: [(&str, fn(String) -> Vec<u8>); 5] = [
            ("", String::into_bytes),
            ("\u{feff}", String::into_bytes),
            ("", utf_16),
            ("\u{feff}", utf_16),
            ("", latin),
        ];
        for (mark, encode) in encodings {
            // The cut falls on each byte of a line in turn.
            for (end, shift) in [("\r\n", 0..7), ("\r", 0..2), ("\n", 0..1)]
                .into_iter()
                .flat_map(|(end, shifts)| shifts.map(move |shift| (end, shift)))
            {
                let bytes = encode(
                    mark.to_owned()
                        + &"#".repeat(shift)
                        + &format!("1 µm{end}").repeat(60_000)
                        + "2\u{1a}",
                );
                let passages: Vec<String> =
                    LongText::new("t", &bytes).passages().unwrap().map(Result::unwrap).collect();
                let whole =
                    Text::read_from("t", &bytes[..], Limit { megabytes: 1, kind: "" }).unwrap();
                assert!(passages.len() > 1 && passages[0].ends_with('\n'));
                assert!(passages.concat() == whole.content, "{mark:?}, {end:?}, {shift}");
            }
        }
    }
}
