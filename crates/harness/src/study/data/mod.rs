//! A user's data files.

mod measured;
mod spline;

pub use measured::{Axis, Measured};
