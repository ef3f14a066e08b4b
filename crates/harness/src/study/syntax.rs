//! From the text of a study file to a TOML document.

use bbm_tables::{Error, Result, Text};
use toml::Spanned;
use toml::de::{DeTable, DeValue};

/// The text with Fortran's exponents (`1.0D-03`) and the no-break spaces of a web page made TOML's,
/// outside strings and comments. Every byte keeps its place.
pub fn as_strict_toml(text: &str) -> String {
    let (mut bytes, mut closer) = (text.as_bytes().to_vec(), None);
    for i in 0..bytes.len() {
        match (closer, bytes[i]) {
            (_, b'\n') => closer = None,
            (Some(quote), byte) if byte == quote => closer = None,
            (None, quote @ (b'"' | b'\'')) => closer = Some(quote),
            (None, 0xc2) if bytes.get(i + 1) == Some(&0xa0) => bytes[i..i + 2].fill(b' '),
            (None, b'#') => closer = Some(b'\n'),
            (None, b'd' | b'D') => {
                let mantissa = bytes[..i]
                    .iter()
                    .rev()
                    .take_while(|byte| byte.is_ascii_digit() || **byte == b'.')
                    .count();
                let before = bytes[..i - mantissa].last().copied().unwrap_or(b'\n');
                let exponent = bytes.get(i + 1).is_some_and(|byte| b"+-0123456789".contains(byte));
                if mantissa > 0 && exponent && b" \t=,[+-".contains(&before) {
                    bytes[i] = b'e';
                }
            }
            _ => {}
        }
    }
    String::from_utf8_lossy(&bytes).into_owned()
}

/// Parses `content`, which is [`as_strict_toml`] of the text.
pub fn parse<'a>(text: &Text, content: &'a str) -> Result<Spanned<DeValue<'a>>> {
    let table = DeTable::parse(content).map_err(|error| syntax_error(text, &error))?;
    Ok(Spanned::new(0..0, DeValue::Table(table.into_inner())))
}

pub fn syntax_error(text: &Text, error: &toml::de::Error) -> Error {
    let span = error.span().unwrap_or(0..0);
    let line = text.content.lines().nth(text.line_of(span.start) - 1).unwrap_or("");
    // The parser does not name its limit.
    let is_too_deep = error.message().contains("recurs");
    let message =
        if is_too_deep { "nested deeper than the limit of 80 levels" } else { error.message() };
    text.error(span, format!("{message}{}", hint(line)))
}

/// What probably went wrong in a line that does not parse.
fn hint(line: &str) -> &'static str {
    let (_, rest) = line.split_once('=').unwrap_or_default();
    let value = rest.split('#').next().unwrap_or("").trim();
    if value.contains(['“', '”', '‘', '’']) {
        "; use straight quotes (\")"
    } else if value.contains(['"', '\'']) {
        ""
    } else if value.contains([',', ';']) && !value.starts_with(['[', '{']) {
        "; a decimal is written with a point, and a list as [1, 2]"
    } else if value.contains(['/', '*', '(', '^', '−']) {
        "; a formula goes in quotes"
    } else {
        ""
    }
}
