//! Text, made fit to show.

/// The text on one line, without the control characters that terminals obey and XML forbids.
pub fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), " ")
}

/// A number's text with true minus signs for its hyphens.
pub(crate) fn with_minus_signs(number: &str) -> String {
    number.replace('-', "−")
}
