//! Whether a line is a header, and the ways in which it splits into headings.

use super::line::{Content, Line};
use super::vocabulary::{Term, Vocabulary};
use crate::separator::{Separator, aligned};

/// Words that end a heading of several words, as in `L2 error`.
const ENDINGS: [&str; 5] = ["error", "errors", "err", "err.", "norm"];

/// The ways to split a header, the likeliest first. It may be separated otherwise than its rows.
pub fn splits(line: &Line, separator: Separator, vocabulary: Vocabulary) -> Vec<Vec<String>> {
    let own = |fields: Vec<&str>| fields.into_iter().map(String::from).collect::<Vec<_>>();
    let mut splits = vec![own(line.texts())];
    if separator == Separator::Spaces || line.fields.len() == 1 {
        let words = Separator::Spaces.split(&line.text);
        splits.extend([
            own(aligned(&line.text)),
            own(words.clone()),
            glued(&words, vocabulary, false),
            glued(&words, vocabulary, true),
        ]);
    }
    if line.fields.len() == 1
        || separator == Separator::Spaces && line.text.contains([',', ';', '|'])
    {
        let delimited =
            Separator::ALL.map(|other| own(other.split(line.text.trim_start_matches('|'))));
        splits.splice(0..0, delimited.into_iter().take(4).filter(|split| split.len() > 1));
    }
    splits
}

/// Words joined into headings such as `# cells` and `L2 error`, and if `with_derived`, `L2 rate`.
fn glued(words: &[&str], vocabulary: Vocabulary, with_derived: bool) -> Vec<String> {
    let mut headings: Vec<String> = Vec::new();
    for word in words {
        let is_ending = ENDINGS.iter().any(|ending| ending.eq_ignore_ascii_case(word))
            || with_derived && vocabulary(word) == Term::Derived;
        let is_open = |last: &str| {
            !last.contains(' ')
                && !matches!(vocabulary(last), Term::Key | Term::Derived)
                && !ENDINGS.contains(&last)
        };
        match headings.last_mut() {
            Some(last) if last == "#" || is_ending && is_open(last) => {
                *last = format!("{last} {word}")
            }
            _ => headings.push((*word).into()),
        }
    }
    headings
}

/// The terms in a line, however it is split.
pub fn terms(line: &Line, separator: Separator, vocabulary: Vocabulary) -> Vec<Term> {
    splits(line, separator, vocabulary).iter().flatten().map(|name| vocabulary(name)).collect()
}

/// Whether a line could be the header of a row, and is no sentence of a log.
pub fn may_head(line: &Line, row: &Line, separator: Separator, vocabulary: Vocabulary) -> bool {
    let width = row.fields.len();
    let is_key = |name: &String| vocabulary(name) == Term::Key;
    let heads = |names: &Vec<String>| {
        let has_numbers_under_keys = || {
            names
                .iter()
                .zip(&row.fields)
                .all(|(name, field)| !is_key(name) || field.content != Content::Word)
        };
        let has_keys_at = |index: usize| is_key(&names[index]);
        let numbers = names.iter().filter(|name| Content::of(name) == Content::Number).count();
        // Numbers may head columns, as degrees do, but only after a key and over as many fields.
        let is_wordy =
            numbers == 0 || names.len() == width && has_keys_at(0) && row.starts_with_number();
        let is_row = if names.len() == width {
            has_numbers_under_keys()
        } else {
            row.starts_with_number() || separator != Separator::Spaces
        };
        let is_sentence =
            names.last().is_some_and(|last| last.ends_with([':', '…']) || last.ends_with(".."))
                || names.iter().any(|name| name.ends_with(':') || name == "=");
        is_wordy
            && is_row
            && !is_sentence
            && (names.len() >= 2 || width == 1)
            && names.len() <= 2 * width + 1
    };
    !line.starts_with_number()
        && splits(line, separator, vocabulary).iter().filter(|names| !names.is_empty()).any(heads)
}
