//! A file as words, lines or bytes, and the place that has been reached in it.

use std::io::{self, BufRead};

use bbm_text::{Error, Result, excerpt};

/// No number or keyword is longer.
const LONGEST_WORD: usize = 200;
const BYTE_ORDER_MARK: &[u8] = b"\xef\xbb\xbf";

/// A file that is being read.
pub struct Stream<'a> {
    name: String,
    reader: Box<dyn BufRead + 'a>,
    length: u64,
    /// From 1. None once binary data have been read.
    line: Option<usize>,
    word: Vec<u8>,
}

impl<'a> Stream<'a> {
    /// Messages call it by this `name`. It has `length` bytes.
    pub fn new(name: &str, reader: impl BufRead + 'a, length: u64) -> Self {
        let mut stream = Self {
            name: name.into(),
            reader: Box::new(reader),
            length,
            line: Some(1),
            word: Vec::new(),
        };
        if stream.head().starts_with(BYTE_ORDER_MARK) {
            stream.reader.consume(BYTE_ORDER_MARK.len());
        }
        stream
    }

    /// Some of the bytes that come next.
    pub(crate) fn head(&mut self) -> &[u8] {
        self.reader.fill_buf().unwrap_or_default()
    }

    /// That of the last word of a text.
    pub(crate) fn line(&self) -> usize {
        self.line.unwrap_or_default()
    }

    /// A mistake at the present place.
    pub(crate) fn error(&self, message: impl ToString) -> Error {
        Error::new(
            self.line.map_or(self.name.clone(), |line| format!("{}:{line}", self.name)),
            message,
        )
    }

    /// One in the file as a whole.
    pub(crate) fn refusal(&self, message: impl ToString) -> Error {
        Error::new(&self.name, message)
    }

    fn unreadable(&self, error: &io::Error) -> Error {
        match error.kind() {
            io::ErrorKind::UnexpectedEof => self.error("the file ends too early: it is truncated"),
            _ => Error::unreadable(&self.name, error),
        }
    }

    /// Passes over bytes while they are `wanted`, and keeps the first of them as the word.
    fn take_while(&mut self, wanted: impl Fn(u8) -> bool) -> Result<()> {
        self.word.clear();
        loop {
            let buffer = match self.reader.fill_buf() {
                Ok(buffer) => buffer,
                Err(error) => return Err(self.unreadable(&error)),
            };
            let taken =
                &buffer[..buffer.iter().position(|&byte| !wanted(byte)).unwrap_or(buffer.len())];
            let (count, is_last) = (taken.len(), taken.len() < buffer.len() || buffer.is_empty());
            self.word.extend(&taken[..count.min(LONGEST_WORD - self.word.len())]);
            self.line =
                self.line.map(|line| line + taken.iter().filter(|&&byte| byte == b'\n').count());
            self.reader.consume(count);
            if is_last {
                return Ok(());
            }
        }
    }

    /// The next word. It is empty at the end of the file.
    pub(crate) fn word(&mut self) -> Result<&[u8]> {
        self.take_while(|byte| byte.is_ascii_whitespace())?;
        self.take_while(|byte| !byte.is_ascii_whitespace())?;
        Ok(&self.word)
    }

    /// The last word, for a message.
    pub(crate) fn quoted(&self) -> String {
        format!("`{}`", excerpt(&String::from_utf8_lossy(&self.word)))
    }

    /// The next word, which `parse` has to take for `what` it should be.
    pub(crate) fn parsed<T>(&mut self, what: &str, parse: impl Fn(&str) -> Option<T>) -> Result<T> {
        match std::str::from_utf8(self.word()?).ok().and_then(parse) {
            Some(value) => Ok(value),
            None if self.word.is_empty() => {
                Err(self.unreadable(&io::ErrorKind::UnexpectedEof.into()))
            }
            None => Err(self.error(format!("{} stands where {what} should", self.quoted()))),
        }
    }

    /// Passes over all up to this word, and over the word.
    pub(crate) fn skip_past(&mut self, last: &str) -> Result<()> {
        loop {
            match self.word()? {
                [] => {
                    return Err(self.error(format!(
                        "the file ends before `{}`: it is truncated",
                        excerpt(last)
                    )));
                }
                word if word.ends_with(last.as_bytes()) => return Ok(()),
                _ => {}
            }
        }
    }

    /// Goes to the start of the next line.
    pub(crate) fn end_line(&mut self) -> Result<()> {
        self.take_while(|byte| byte != b'\n')?;
        let line = self.line.map(|line| line + 1);
        self.bytes::<1>().map(|_| self.line = line)
    }

    pub(crate) fn bytes<const N: usize>(&mut self) -> Result<[u8; N]> {
        let mut bytes = [0; N];
        self.reader.read_exact(&mut bytes).map_err(|error| self.unreadable(&error))?;
        self.line = None;
        Ok(bytes)
    }

    /// Refuses a `count` of things that cannot fit into the file, if each takes at `least` so many bytes.
    pub(crate) fn check_count(&self, count: u64, things: &str, least: u64) -> Result<usize> {
        if count.saturating_mul(least) <= self.length {
            return Ok(count as usize);
        }
        Err(self.error(format!("the header claims {count} {things}, but the file has only {} bytes: it is truncated or damaged", self.length)))
    }
}

/// A number, also with Fortran's exponent or a decimal comma.
pub(crate) fn real(word: &str) -> Option<f64> {
    word.parse().or_else(|_| word.replace(['d', 'D'], "e").replace(',', ".").parse()).ok()
}
