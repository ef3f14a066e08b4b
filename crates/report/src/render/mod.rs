//! One module for each format. Each escapes all text, so that a user's words stay words.

mod data;
mod html;
mod latex;
mod markdown;
mod terminal;

pub use data::{csv, json, pretty_json};
pub use html::html;
pub use latex::latex;
pub use markdown::{markdown, markdown_table};
pub use terminal::{paint, terminal, verdict_line};
