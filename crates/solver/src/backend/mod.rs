//! The back ends, each of which makes a [`Scheme`](crate::scheme::Scheme) of a method.

mod choice;
mod lanes;
mod layout;
mod modal;
mod sparse;
mod vector;

pub use choice::Backend;
