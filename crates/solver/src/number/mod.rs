//! The numbers that the solver computes with, and loops over slices of them.

mod arithmetic;
mod double_double;
mod real;
mod slices;

pub(crate) use arithmetic::Arithmetic;
pub use double_double::DoubleDouble;
pub use real::Real;
pub(crate) use real::{significant, widen};
pub(crate) use slices::{
    Aligned, add_combination, aligned, axpy, dot, halves, halves_mut, with_simd, zeros,
};
