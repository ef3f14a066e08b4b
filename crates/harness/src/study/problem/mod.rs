//! What is solved: the exact solution or the initial data, and the wave maker.

pub(super) mod checks;
pub(super) mod measured;
pub(super) mod read;
pub(super) mod signals;
mod spline;
