//! The functions of the formula language, in both precisions.

mod double;
mod double_double;
mod function;
mod operator;
mod scalar;

pub(crate) use double::LN_2_LOW;
pub(crate) use function::Function;
pub(crate) use operator::Operator;
pub use scalar::Scalar;
pub(crate) use scalar::{Elementary, compiled_for};
