//! Files as people save them. Every reader of a user's file goes through here.

mod header;
mod number;
mod records;
mod table;
mod text;

pub use table::{Column, Table};
pub use text::{Limit, Text};
