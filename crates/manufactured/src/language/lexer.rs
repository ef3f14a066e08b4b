//! Splits a formula into tokens. It takes the typography of a paper as well as ASCII.

use std::ops::Range;

use bbm_solver::DoubleDouble;

use crate::error::{Cause, Error, MAX_LENGTH};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Token<'a> {
    Number(DoubleDouble),
    Name(&'a str),
    /// One of `+ - * / ^`, or a bracket.
    Symbol(char),
    End,
}

pub(super) type Spanned<'a> = (Token<'a>, Range<usize>);

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
/// What each of the superscripts stands for.
const ON_THE_LINE: &str = "0123456789-";

/// Text that is copied from a PDF often holds these.
const ZERO_WIDTH_SPACE: char = '\u{200b}';

/// π stands alone, so that `2πx` is seen as three factors.
fn in_name(c: char) -> bool {
    (c.is_alphanumeric() || c == '_') && c != 'π' && !SUPERSCRIPTS.contains(c)
}

pub(super) fn is_name(text: &str) -> bool {
    text.chars().all(in_name) && text.starts_with(|c: char| !c.is_numeric())
}

pub(super) fn tokens(text: &str) -> Result<Vec<Spanned<'_>>, Error> {
    if text.chars().count() > MAX_LENGTH {
        return Err(Cause::TooLong.at(0..0));
    }
    let mut tokens = Vec::new();
    let mut start = 0;
    while let Some(c) = text[start..].chars().next() {
        if c.is_whitespace() || c == ZERO_WIDTH_SPACE {
            start += c.len_utf8();
            continue;
        }
        if SUPERSCRIPTS.contains(c) {
            tokens.push((Token::Symbol('^'), start..start));
        }
        let (token, len) = first_token(c, &text[start..]);
        let span = start..start + len;
        tokens.push((token.map_err(|cause| cause.at(span.clone()))?, span));
        start += len;
    }
    tokens.push((Token::End, text.len()..text.len()));
    Ok(tokens)
}

/// The token that `text` starts with, and the bytes that it takes. `c` is the first character.
fn first_token(c: char, text: &str) -> (Result<Token<'_>, Cause>, usize) {
    match c {
        '0'..='9' | '.' => {
            let source = &text[..number_len(text)];
            (number(&source.replace(['d', 'D'], "e").replace('−', "-"), source), source.len())
        }
        _ if SUPERSCRIPTS.contains(c) => {
            let source = prefix(text, |c| SUPERSCRIPTS.contains(c));
            (number(&lowered(source), source), source.len())
        }
        '*' if text.starts_with("**") => (Ok(Token::Symbol('^')), 2),
        _ if let Some(token) = single_character(c) => (Ok(token), c.len_utf8()),
        _ if in_name(c) => {
            let name = prefix(text, in_name);
            (Ok(Token::Name(name)), name.len())
        }
        _ => (Err(unexpected(c)), c.len_utf8()),
    }
}

fn single_character(c: char) -> Option<Token<'static>> {
    Some(match c {
        '-' | '−' | '–' | '‐' | '‑' => Token::Symbol('-'),
        '*' | '·' | '⋅' | '∙' | '×' | '∗' => Token::Symbol('*'),
        '/' | '÷' | '∕' | '⁄' => Token::Symbol('/'),
        '+' | '^' | '(' | ')' | '[' | ']' | '{' | '}' => Token::Symbol(c),
        'π' | '𝜋' => Token::Name("pi"),
        '√' => Token::Name("sqrt"),
        _ => return None,
    })
}

fn unexpected(c: char) -> Cause {
    Cause::Syntax(match c {
        ',' => "unexpected `,`: a decimal is written with a point, and a function has one argument"
            .into(),
        _ => format!("unexpected character `{}`", c.escape_debug()),
    })
}

/// The longest start of `text` whose characters are all `inside`.
fn prefix(text: &str, inside: fn(char) -> bool) -> &str {
    &text[..text.find(|c| !inside(c)).unwrap_or(text.len())]
}

fn lowered(superscripts: &str) -> String {
    let lower = |c: char| ON_THE_LINE.chars().nth(SUPERSCRIPTS.chars().position(|s| s == c)?);
    superscripts.chars().filter_map(lower).collect()
}

/// The number that is written `source` in the formula, and `ascii` in Rust.
fn number(ascii: &str, source: &str) -> Result<Token<'static>, Cause> {
    ascii
        .parse()
        .map(Token::Number)
        .map_err(|_| Cause::Syntax(format!("`{source}` is not a number")))
}

/// The length of the number that `text` starts with.
fn number_len(text: &str) -> usize {
    let mantissa = text.find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(text.len());
    // Fortran's 1.0D-3 has a point; without one, 2D-3 more likely lacks a `*` before the depth.
    let markers: &[char] =
        if text[..mantissa].contains('.') { &['e', 'E', 'd', 'D'] } else { &['e', 'E', 'd'] };
    let Some(exponent) = text[mantissa..].strip_prefix(markers) else { return mantissa };
    let digits = exponent.strip_prefix(['+', '-', '−']).unwrap_or(exponent);
    let after = digits.trim_start_matches(|c: char| c.is_ascii_digit());
    if after.len() < digits.len() { text.len() - after.len() } else { mantissa }
}
