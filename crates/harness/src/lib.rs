//! The `bbm` command. Data flows one way: study file → runs → results → verdict → report.
//!
//! This library is only the entry point of the binary, and hidden ones for `cargo xtask` that are
//! no stable interface. To solve problems from Rust, use `bbm-solver` and `bbm-manufactured`.

mod cli;
mod console;
mod error;
#[cfg(test)]
mod fuzz;
mod paper;
mod rates;
mod report;
mod results;
mod run;
mod study;
mod verdict;
mod work_precision;

pub use cli::main;
#[doc(hidden)]
pub use paper::{Part, regenerate};
#[doc(hidden)]
pub use work_precision::work_precision;
