//! Files as text, mistakes with their place, and words for messages.
//!
//! This crate is internal to the `bbm` command, and is no stable interface. Every reader of a
//! user's file starts from a [`Text`] or a [`LongText`], and reports an [`Error`].

#![cfg_attr(not(test), warn(clippy::disallowed_methods))]

mod encoding;
mod error;
mod limit;
mod lists;
mod long_text;
mod named;
mod text;
mod words;

pub use error::{Error, Result, excerpt};
pub use limit::Limit;
pub use lists::distinct;
pub use long_text::LongText;
pub use named::Named;
pub use text::Text;
pub use words::{coordinate, printable, share, short, suggest};
