//! What a cell holds: a value, its footnotes, and a published value to compare with.

use crate::badge::Badge;
use crate::number::Style;

/// Text of more bytes than this would crowd out the other columns unless it wraps.
const LONG_TEXT: usize = 30;

/// What a cell says.
#[derive(Clone, Debug, Default)]
pub enum Value {
    /// No value: a dash for people, and null for programs.
    #[default]
    Empty,
    /// Words, which set their column flush left.
    Text(String),
    /// People see it in its style, and programs get every digit.
    Number(f64, Style),
    /// A coloured word.
    Badge(Badge),
}

impl Value {
    /// The value as unescaped text.
    pub fn plain(&self) -> String {
        match self {
            Self::Empty => "–".into(),
            Self::Text(text) => text.clone(),
            Self::Number(value, style) => style.plain(*value),
            Self::Badge(badge) => badge.word.clone(),
        }
    }

    pub(crate) fn is_long(&self) -> bool {
        self.plain().len() > LONG_TEXT
    }
}

/// A footnote. Marks are signs, not colours, so that they survive print.
#[derive(Clone, Debug, PartialEq)]
pub enum Mark {
    /// A sign that has the same meaning in every table.
    Sign(char, String),
    /// A note, which gets the table's next letter.
    Note(String),
}

impl Mark {
    pub(crate) fn meaning(&self) -> &str {
        let (Self::Sign(_, meaning) | Self::Note(meaning)) = self;
        meaning
    }
}

/// A value in a table, with what is said about it.
#[derive(Clone, Debug, Default)]
pub struct Cell {
    /// What it says.
    pub value: Value,
    /// Its footnotes.
    pub marks: Vec<Mark>,
    /// A number to compare with, which pages show in brackets under a number.
    pub published: Option<f64>,
}

impl From<Value> for Cell {
    fn from(value: Value) -> Self {
        Self { value, ..Self::default() }
    }
}

impl Cell {
    /// A cell of words.
    pub fn text(text: impl ToString) -> Self {
        Value::Text(text.to_string()).into()
    }

    /// A cell with a number, or an empty one for `None`.
    pub fn number(value: impl Into<Option<f64>>, style: Style) -> Self {
        value.into().map_or(Value::Empty, |value| Value::Number(value, style)).into()
    }

    /// A cell with a whole number.
    pub fn count(count: usize) -> Self {
        Self::number(count as f64, Style::Whole)
    }

    /// The cell with one more footnote, if one is given.
    pub fn marked(mut self, mark: Option<Mark>) -> Self {
        self.marks.extend(mark);
        self
    }
}
