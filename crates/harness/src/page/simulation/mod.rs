//! What simulations show: tables of their summaries, and figures of their sketches.

mod figures;
mod group;
mod tables;

pub use figures::{Gallery, galleries};
pub use tables::{conservation, summaries};
