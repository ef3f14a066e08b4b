//! The `bbm` command. Data flows one way: study file → runs → results → verdict → report.
//!
//! This library is only the entry points of the binary and of `cargo xtask`. To solve problems
//! from Rust, use `bbm-solver` and `bbm-manufactured`.

mod cli;
mod console;
mod error;
mod input;
mod output;
mod paper;
mod rates;
mod report;
mod results;
mod run;
mod study;
mod verdict;

pub use cli::main;
pub use paper::{Part, regenerate};
