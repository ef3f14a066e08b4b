//! Solitary waves: computing them, and following them through a run.

mod petviashvili;
mod tracker;

pub use petviashvili::SolitaryWave;
pub use tracker::{WaveErrors, WaveTracker};
