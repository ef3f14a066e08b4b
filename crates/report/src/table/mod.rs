//! A table, built once and rendered to each format.

mod cell;
mod content;
mod label;
pub(crate) mod layout;
mod notes;

pub use cell::{Cell, Mark, Value};
pub use content::Table;
pub use label::Label;
pub(crate) use notes::Notes;
