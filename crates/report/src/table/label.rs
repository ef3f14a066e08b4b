//! The heading of a column.

/// A heading in each of its spellings.
#[derive(Clone, Debug, Default)]
pub struct Label {
    /// For CSV and JSON.
    pub key: String,
    /// For people.
    pub text: String,
    /// In math mode; without it the text is escaped.
    pub latex: Option<String>,
}

impl Label {
    /// A heading that LaTeX sets as text.
    pub fn new(key: impl ToString, text: impl ToString) -> Self {
        Self { key: key.to_string(), text: text.to_string(), latex: None }
    }

    /// A heading that is its own key.
    pub fn word(word: &str) -> Self {
        Self::new(word, word)
    }

    /// A heading that LaTeX sets as a formula.
    pub fn math(key: impl ToString, text: impl ToString, latex: impl ToString) -> Self {
        Self { latex: Some(latex.to_string()), ..Self::new(key, text) }
    }
}
