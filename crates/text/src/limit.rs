//! The largest size of a kind of file.

use std::io::Read;

use crate::error::{Error, Result};

/// The largest size of a kind of file.
#[derive(Clone, Copy)]
pub struct Limit {
    /// In millions of bytes.
    pub megabytes: u64,
    /// What a refusal calls such a file, with its article.
    pub kind: &'static str,
}

impl Limit {
    /// Its size is not known until it has been read.
    const PIPE: Self = Self { megabytes: 100, kind: "a pipe or a device" };

    pub(crate) fn for_a_pipe(self) -> Self {
        if self.megabytes < Self::PIPE.megabytes { self } else { Self::PIPE }
    }

    fn bytes(self) -> u64 {
        self.megabytes * 1_000_000
    }

    /// Refuses a file of this `name` and `length`, if it is larger.
    pub(crate) fn check(self, name: &str, length: u64) -> Result<()> {
        let Self { megabytes, kind } = self;
        if length > self.bytes() {
            return Err(Error::new(
                name,
                format!("is larger than the limit of {megabytes} MB for {kind}"),
            ));
        }
        Ok(())
    }

    /// All of a file, if it is no larger.
    pub(crate) fn read(self, name: &str, reader: impl Read) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        reader
            .take(self.bytes() + 1)
            .read_to_end(&mut bytes)
            .map_err(|error| Error::unreadable(name, &error))?;
        self.check(name, bytes.len() as u64).map(|()| bytes)
    }
}
