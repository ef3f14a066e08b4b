//! Observed orders by degree, for one study or several.

mod sentence;
mod staircase;
mod subject;
mod tables;

pub use sentence::sentence;
pub use staircase::staircase;
pub use tables::{anatomy_table, reasons, table};
