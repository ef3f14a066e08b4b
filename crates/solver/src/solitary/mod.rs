//! Solitary waves: computing them, and following them through a run.

mod petviashvili;
mod speed;
mod tracker;
mod wave;

pub use tracker::{WaveErrors, WaveTracker};
pub use wave::SolitaryWave;
