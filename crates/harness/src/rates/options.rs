//! What the user says of a table. A column is given by its name, or by its number from 1.

#[derive(Clone, Debug, Default)]
pub struct Options {
    /// The column of sizes or counts.
    pub size: Option<String>,
    /// That column holds lengths, even if they are whole numbers.
    pub is_length: bool,
    /// A count N stands for the size N^(−1/dimension).
    pub dimension: Option<u32>,
    /// There is no column of sizes: each row is finer than the last by this factor.
    pub ratio: Option<f64>,
    /// The columns that tell the series of a long table apart.
    pub by: Vec<String>,
    /// The columns to judge.
    pub columns: Vec<String>,
    pub content: Content,
}

/// What the columns hold.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Content {
    #[default]
    Errors,
    /// Computed values, whose exact one is unknown.
    Values,
}

impl Content {
    pub fn name(self) -> &'static str {
        match self {
            Self::Errors => "errors",
            Self::Values => "values",
        }
    }
}
