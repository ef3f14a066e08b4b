//! How each language spells numbers, functions and comments.

use crate::elementary::Function;

/// A comment's text is broken after at most this many characters.
const COMMENT_WIDTH: usize = 96;

/// A language that formulas can be printed in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Language {
    /// With NumPy, so that the functions take arrays.
    Python,
    /// C99, with `math.h` alone.
    C,
    /// Fortran 2008, as a module of elemental functions.
    Fortran,
}

impl Language {
    /// With the digits that give back the same double.
    pub(super) fn number(self, value: f64) -> String {
        match self {
            Self::Python | Self::C => format!("{value:?}"),
            Self::Fortran => format!("{value:?}_dp"),
        }
    }

    pub(super) fn function(self, function: Function) -> &'static str {
        let [python, c, fortran] = match function {
            Function::Exp => ["np.exp", "exp", "exp"],
            Function::Ln => ["np.log", "log", "log"],
            Function::Sqrt => ["np.sqrt", "sqrt", "sqrt"],
            Function::Sin => ["np.sin", "sin", "sin"],
            Function::Cos => ["np.cos", "cos", "cos"],
            Function::Tan => ["np.tan", "tan", "tan"],
            Function::Atan => ["np.arctan", "atan", "atan"],
            Function::Sinh => ["np.sinh", "sinh", "sinh"],
            Function::Cosh => ["np.cosh", "cosh", "cosh"],
            Function::Tanh => ["np.tanh", "tanh", "tanh"],
            Function::Sech => ["_sech", "bbm_sech", "sech"],
            Function::Abs => ["np.abs", "fabs", "abs"],
            Function::Sign => ["np.sign", "bbm_sign", "signum"],
            Function::Floor => ["np.floor", "floor", "round_down"],
            Function::Ceil => ["np.ceil", "ceil", "round_up"],
        };
        match self {
            Self::Python => python,
            Self::C => c,
            Self::Fortran => fortran,
        }
    }

    /// A function of `z` that the language lacks.
    ///
    /// 1/cosh(z) would overflow. Fortran's `sign` is 1 at zero, and its `floor` gives an integer.
    pub(super) fn helper(self, function: Function) -> Option<&'static str> {
        Some(match (self, function) {
            (Self::Python, Function::Sech) => {
                "2.0*np.exp(-np.abs(z))/(1.0 + np.exp(-2.0*np.abs(z)))"
            }
            (Self::C, Function::Sech) => "2.0*exp(-fabs(z))/(1.0 + exp(-2.0*fabs(z)))",
            (Self::C, Function::Sign) => "z > 0.0 ? 1.0 : z < 0.0 ? -1.0 : z",
            (Self::Fortran, Function::Sech) => "2.0_dp*exp(-abs(z))/(1.0_dp + exp(-2.0_dp*abs(z)))",
            (Self::Fortran, Function::Sign) => "merge(sign(1.0_dp, z), z, abs(z) > 0.0_dp)",
            (Self::Fortran, Function::Floor) => "aint(z) - merge(1.0_dp, 0.0_dp, aint(z) > z)",
            (Self::Fortran, Function::Ceil) => "aint(z) + merge(1.0_dp, 0.0_dp, aint(z) < z)",
            _ => return None,
        })
    }

    /// The lines of a comment that no `text` can break out of.
    pub(super) fn comment(self, text: &str) -> String {
        let sign = match self {
            Self::Python => "#",
            Self::C => "//",
            Self::Fortran => "!",
        };
        let lines = wrapped(&harmless(text)).into_iter();
        lines.map(|line| format!("{sign} {line}").trim_end().to_owned() + "\n").collect()
    }
}

/// Without what ends a line, joins it to the next, turns its direction, or means something to a
/// preprocessor: a backslash, a trigraph or the marks of a block comment.
fn harmless(text: &str) -> String {
    let mut harmless = String::new();
    for c in text.chars() {
        let is_invisible = c.is_control()
            || matches!(c, '\u{200b}'..='\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2060}'..='\u{2069}' | '\u{feff}');
        let c = match c {
            _ if is_invisible => ' ',
            '\\' => '∖',
            _ => c,
        };
        if matches!(
            (harmless.chars().next_back(), c),
            (Some('?'), '?') | (Some('/'), '*') | (Some('*'), '/')
        ) {
            harmless.push(' ');
        }
        harmless.push(c);
    }
    harmless
}

/// Broken at spaces where there are any.
fn wrapped(mut text: &str) -> Vec<String> {
    let mut lines = Vec::new();
    while let Some((limit, _)) = text.char_indices().nth(COMMENT_WIDTH) {
        let end = text[..limit].rfind(' ').filter(|&space| space > limit / 2).unwrap_or(limit);
        lines.push(text[..end].to_owned());
        text = &text[end..];
    }
    lines.push(text.into());
    lines
}
