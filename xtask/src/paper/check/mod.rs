//! `--check`: whether the reports on disk are what the code makes today.
//!
//! Round-off differs between processors, so the stored `runs` are compared with fresh ones within
//! tolerances. The `files` follow from the stored runs, and have to match to the byte.

mod files;
mod runs;

pub use files::differences;
