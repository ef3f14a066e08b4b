//! Text as people save it goes in, and named columns of numbers come out.
//!
//! This crate is internal to the `bbm` command, and is no stable interface. [`read_data`] reads
//! one long table, and [`find_tables`] finds the short ones in whatever a solver prints.

#![cfg_attr(not(test), warn(clippy::disallowed_methods))]

mod clock;
mod column;
mod data;
mod embedded;
mod header;
mod number;
mod records;
mod separator;
mod shapes;
mod table;

pub use clock::TimeOfDay;
pub use column::{Column, MAX_COLUMNS};
pub use data::read_data;
pub use embedded::{Embedded, read_embedded};
pub use number::is_number;
pub use shapes::{Found, Gap, Sheet, Stray, Term, Vocabulary, find_tables};
pub use table::Table;
