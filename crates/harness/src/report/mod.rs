//! Reports, drawn from results alone.
//!
//! The modules `study`, `convergence`, `simulation`, `orders` and `audit` say what a report holds,
//! as the blocks of a [`Document`]. `render` and `plot` say how blocks look in each format.

pub mod audit;
pub mod convergence;
pub mod document;
pub mod files;
mod number;
pub mod orders;
pub mod plot;
pub mod render;
mod simulation;
pub mod study;
pub mod table;

pub use document::{Block, Document};
pub use number::{Style, short};
