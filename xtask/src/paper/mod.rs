//! `cargo xtask convergence` and `paper`: the built-in studies, and the pages that span them.
//!
//! Every file has one owner. A study owns its folder, `convergence/` is drawn from the studies of
//! that part alone, and `paper/` and the front page from all of them.

mod check;
mod committed;
mod exhibits;
mod files;
mod findings;
mod laws;
mod library;
mod manifest;
mod pages;
mod part;
mod questions;
mod task;
mod terminal;

pub use part::Part;
pub use task::{Mode, regenerate};
