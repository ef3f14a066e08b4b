//! Formulas as source code in Python, C or Fortran.
//!
//! `body` turns a formula into assignments, in the words of a `language`, and `file` puts the
//! functions together.

mod body;
mod file;
mod language;

pub use file::{Definition, Module};
pub use language::Language;
