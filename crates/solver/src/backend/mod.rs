//! The back ends, each of which makes a [`Scheme`](crate::scheme::Scheme) of a method.

mod choice;
mod lanes;
mod layout;
mod modal;
mod pieces;
mod quads;
mod rule;
mod sparse;
mod stage_rows;
#[cfg(test)]
mod tests;
mod vector;

pub use choice::Backend;
