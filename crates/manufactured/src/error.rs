//! Why a formula was refused, and where.

use std::ops::Range;

/// The most characters in one formula.
pub(crate) const MAX_LENGTH: usize = 10_000;
/// The deepest nesting of brackets, signs, powers and definitions.
pub(crate) const MAX_DEPTH: usize = 200;
/// The most distinct operations in a scope, or in a formula with its derivatives.
pub(crate) const MAX_NODES: usize = 100_000;

/// A mistake in a formula.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{cause}")]
#[non_exhaustive]
pub struct Error {
    /// What is wrong.
    pub cause: Cause,
    /// The bytes of the text that it concerns; empty if it concerns the whole.
    pub span: Range<usize>,
    /// The definition whose text that is, if it is not the parsed text itself.
    pub definition: Option<String>,
}

/// The kinds of mistake. The messages show the fix where one is known.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Cause {
    /// The text does not follow the grammar.
    #[error("{0}")]
    Syntax(String),
    /// A name is unknown, taken, or of no use in this place.
    #[error("{0}")]
    Name(String),
    /// These definitions refer to each other in a circle.
    #[error("the definitions refer to each other in a circle: {}", .0.join(" → "))]
    Circle(Vec<String>),
    /// The text is too long.
    #[error("the formula is longer than the limit of {MAX_LENGTH} characters")]
    TooLong,
    /// The nesting is too deep.
    #[error("the formula is nested deeper than the limit of {MAX_DEPTH} levels")]
    TooDeep,
    /// The expression, or one derived from it, is too large.
    #[error(
        "the formulas and their derivatives are larger than the limit of {MAX_NODES} operations"
    )]
    TooLarge,
    /// Code in double precision cannot hold one of the constants.
    #[error("a constant in the formulas is beyond the range of a double")]
    OutOfRange,
}

impl Cause {
    pub(crate) fn at(self, span: Range<usize>) -> Error {
        Error { cause: self, span, definition: None }
    }
}
