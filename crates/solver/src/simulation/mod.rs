//! A run: a problem's scheme and a time stepper, put together.

mod round_off;
mod run;
mod scales;
mod system;

pub use round_off::RoundOff;
pub use run::Simulation;
