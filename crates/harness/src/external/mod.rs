//! Other people's solvers. `export` gives them a study's problem.

mod export;
mod problem;

pub use export::{Export, export};
