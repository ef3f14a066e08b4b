//! What drives a run from outside: source terms and wave makers.

mod inputs;
mod lifts;
mod sources;
mod term;

pub use inputs::{Forcing, Sampler, Separated, WaveMaker};
pub(crate) use term::Drive;
