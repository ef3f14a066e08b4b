//! What is solved: the exact solution or the initial data, and the wave maker.

mod boundary;
mod context;
mod exact;
mod initial;
mod measured;
mod read;
mod samples;
mod signals;
mod spline;
mod start;
mod wave_maker;

pub use context::Context;
#[cfg(test)]
pub use measured::{Axis, Measured};
pub use read::{Problem, read};
pub use start::{Start, Wave};
