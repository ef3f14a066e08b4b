//! Numbers and a user's words, as a sentence shows them.

use std::ops::Range;

/// [`short`] writes these magnitudes without a power of ten, which would save little.
const WRITTEN_OUT: Range<f64> = 1e-4..1e9;
/// Coordinates of this size are taken for metres of a projection, such as UTM.
const ON_A_MAP: Range<f64> = 1e4..1e9;
/// A smaller share than these decimals show is round-off.
const MOST_DECIMALS: f64 = 15.0;

/// At most six significant digits, without trailing zeros.
pub fn short(value: f64) -> String {
    let rounded: f64 = format!("{value:.5e}").parse().unwrap_or(value);
    if rounded == 0.0 {
        "0".into()
    } else if WRITTEN_OUT.contains(&rounded.abs()) {
        rounded.to_string()
    } else {
        format!("{rounded:e}")
    }
}

/// The same, but with the nine digits that tell places on a map apart.
pub fn coordinate(value: f64) -> String {
    if ON_A_MAP.contains(&value.abs()) {
        format!("{value:.8e}").parse().unwrap_or(value).to_string()
    } else {
        short(value)
    }
}

/// A share of one, as a percentage with three significant digits.
pub fn share(value: f64) -> String {
    let decimals = (-libm::log10(value.abs()).floor()).clamp(0.0, MOST_DECIMALS) as usize;
    format!("{:.decimals$}%", 100.0 * value)
}

/// The text on one line, without the control characters that terminals obey and XML forbids.
pub fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), " ")
}

/// "did you mean …?" for the known word that is nearest to a misspelt one.
pub fn suggest<'a>(word: &str, known: impl IntoIterator<Item = &'a str>) -> Option<String> {
    let word: String = word.to_lowercase().chars().take(60).collect();
    let distance = |known: &str| strsim::damerau_levenshtein(&word, &known.to_lowercase());
    let nearest = known.into_iter().min_by_key(|known| distance(known))?;
    (distance(nearest) <= word.chars().count().div_ceil(3))
        .then(|| format!("did you mean `{nearest}`?"))
}
