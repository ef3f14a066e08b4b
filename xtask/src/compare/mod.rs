//! `cargo xtask compare`: runs the FEniCS peer and us in turn, checks that both did the same job,
//! and prints the ratios of the times.

mod fenics;
mod sweep;
mod task;
mod timing;

pub use task::run;
