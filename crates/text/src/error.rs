//! A mistake in a file, and how a message quotes the file.

/// The most characters of a user's text that a message repeats.
pub(crate) const EXCERPT: usize = 60;

/// A mistake in a file.
#[derive(Debug, thiserror::Error)]
#[error("{}{message}", place.as_ref().map_or(String::new(), |place| format!("{place}: ")))]
pub struct Error {
    /// The file's name, with the line and column if they are known.
    place: Option<String>,
    message: String,
}

/// What reading a file gives.
pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    /// A mistake at a place, such as `data.csv:3`.
    pub fn new(place: impl ToString, message: impl ToString) -> Self {
        Self { place: Some(place.to_string()), message: message.to_string() }
    }

    /// The system's refusal to read the file of this `name`.
    pub fn unreadable(name: impl ToString, error: &std::io::Error) -> Self {
        Self::new(name, format!("cannot be read: {error}"))
    }

    /// A mistake in no file, but in what was asked for.
    pub fn usage(message: impl ToString) -> Self {
        Self { place: None, message: message.to_string() }
    }

    /// The same mistake, with advice after it, and before any line of the file that it shows.
    pub fn with_hint(self, hint: &str) -> Self {
        let (message, shown) =
            self.message.split_at(self.message.find("\n    ").unwrap_or(self.message.len()));
        Self { message: format!("{message}; {hint}{shown}"), ..self }
    }

    /// The same, if there is any advice.
    pub fn with_any_hint(self, hint: Option<String>) -> Self {
        hint.iter().fold(self, |error, hint| error.with_hint(hint))
    }
}

/// A user's text, cut to a length and a character set that suit a message.
pub fn excerpt(text: &str) -> String {
    let mut excerpt = on_one_line(text.chars().take(EXCERPT));
    if text.chars().nth(EXCERPT).is_some() {
        excerpt.push('…');
    }
    excerpt
}

/// With a space for each control character, which a terminal would obey.
pub(crate) fn on_one_line(text: impl Iterator<Item = char>) -> String {
    text.map(|c| if c.is_control() { ' ' } else { c }).collect()
}
