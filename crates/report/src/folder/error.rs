//! Why a file or a folder cannot be written.

use std::io;
use std::path::{Path, PathBuf};

/// A file or folder that cannot be written.
#[derive(Debug, thiserror::Error)]
#[error("cannot write {}: {source}", path.display())]
pub struct Error {
    path: PathBuf,
    source: io::Error,
}

pub(super) type Result<T> = std::result::Result<T, Error>;

impl Error {
    /// Turns the system's error into one that names the path.
    pub fn at(path: &Path) -> impl Fn(io::Error) -> Self {
        move |source| Self { path: path.to_owned(), source }
    }
}

/// Something of the user's that stands where `bbm` would write.
#[derive(Debug, thiserror::Error)]
pub(super) enum Obstacle {
    #[error("bbm did not write the file that is there; move it, or choose another --out")]
    Foreign,
    #[error("a file of that name is in the way")]
    NoFolder,
    #[error("it is a link that leads nowhere")]
    BrokenLink,
}

impl Obstacle {
    pub fn at(self, path: &Path) -> Error {
        Error::at(path)(io::Error::other(self))
    }
}
