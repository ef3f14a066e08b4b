//! Splits a formula into tokens. It takes the typography of a paper as well as ASCII.

use std::ops::Range;

use bbm_solver::DoubleDouble;

use crate::error::{Cause, Error, MAX_LENGTH};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Token<'a> {
    Number(DoubleDouble),
    Name(&'a str),
    /// One of `+ - * / ^`, or a bracket.
    Symbol(char),
    End,
}

pub(crate) type Spanned<'a> = (Token<'a>, Range<usize>);

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";

/// π stands alone, so that `2πx` is seen as three factors.
fn in_name(c: char) -> bool {
    (c.is_alphanumeric() || c == '_') && c != 'π' && !SUPERSCRIPTS.contains(c)
}

pub(crate) fn is_name(text: &str) -> bool {
    text.chars().all(in_name) && text.starts_with(|c: char| !c.is_numeric())
}

pub(crate) fn tokens(text: &str) -> Result<Vec<Spanned<'_>>, Error> {
    if text.chars().count() > MAX_LENGTH {
        return Err(Cause::TooLong.at(0..0));
    }
    let (mut tokens, mut start) = (Vec::new(), 0);
    while let Some(c) = text[start..].chars().next() {
        let rest = &text[start..];
        let run =
            |inside: fn(char) -> bool| &rest[..rest.find(|c| !inside(c)).unwrap_or(rest.len())];
        let refuse = |message: String, len: usize| Cause::Syntax(message).at(start..start + len);
        let number = |digits: &str, len: usize| match digits.parse() {
            Ok(value) => Ok((Token::Number(value), len)),
            Err(_) => Err(refuse(format!("`{}` is not a number", &rest[..len]), len)),
        };
        let (token, len) = match c {
            _ if c.is_whitespace() || c == '\u{200b}' => {
                start += c.len_utf8();
                continue;
            }
            '0'..='9' | '.' => {
                let len = number_len(rest);
                number(&rest[..len].replace(['d', 'D'], "e").replace('−', "-"), len)?
            }
            _ if SUPERSCRIPTS.contains(c) => {
                let raised = run(|c| SUPERSCRIPTS.contains(c));
                let lower = |c: char| SUPERSCRIPTS.chars().zip("0123456789-".chars()).find(|pair| pair.0 == c);
                tokens.push((Token::Symbol('^'), start..start));
                number(&raised.chars().filter_map(lower).map(|pair| pair.1).collect::<String>(), raised.len())?
            }
            '*' if rest.starts_with("**") => (Token::Symbol('^'), 2),
            '-' | '−' | '–' | '‐' | '‑' => (Token::Symbol('-'), c.len_utf8()),
            '*' | '·' | '⋅' | '∙' | '×' | '∗' => (Token::Symbol('*'), c.len_utf8()),
            '/' | '÷' | '∕' | '⁄' => (Token::Symbol('/'), c.len_utf8()),
            '+' | '^' | '(' | ')' | '[' | ']' | '{' | '}' => (Token::Symbol(c), 1),
            'π' | '𝜋' => (Token::Name("pi"), c.len_utf8()),
            '√' => (Token::Name("sqrt"), c.len_utf8()),
            ',' => return Err(refuse("unexpected `,`: a decimal is written with a point, and a function has one argument".into(), 1)),
            _ if in_name(c) => (Token::Name(run(in_name)), run(in_name).len()),
            _ => return Err(refuse(format!("unexpected character `{}`", c.escape_debug()), c.len_utf8())),
        };
        tokens.push((token, start..start + len));
        start += len;
    }
    tokens.push((Token::End, text.len()..text.len()));
    Ok(tokens)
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
