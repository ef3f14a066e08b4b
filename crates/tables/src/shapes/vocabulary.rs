//! What the caller knows of headings. Without that, a header cannot be told from a line of a log.

/// What a heading is to the reader of shapes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Term {
    /// It heads the column that the others depend on.
    Key,
    /// It heads a column that the caller looks for.
    Wanted,
    /// It heads a column that is derived from two rows, so its first field may be missing.
    Derived,
    /// Anything else.
    Other,
}

/// The term for each heading.
pub type Vocabulary = fn(&str) -> Term;
