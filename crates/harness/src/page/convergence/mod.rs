//! The errors of a convergence study, in tables of the paper's layout and in log–log plots.

mod blocks;
mod figures;
mod tables;
mod view;

pub use blocks::blocks;
