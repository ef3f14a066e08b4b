//! What simulations show: tables of their summaries, and figures of their sketches.

mod figures;
mod tables;

pub use figures::figures;
pub use tables::{conservation, summaries};
