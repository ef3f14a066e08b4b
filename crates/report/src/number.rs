//! How numbers are written.

use bbm_text::{coordinate, share, short};

/// From here on, fixed decimals would make a column too wide.
const LARGEST_FIXED: f64 = 1e6;
/// A share below this needs more decimals as a percentage to show its digits.
const SMALL_SHARE: f64 = 0.1;

/// How a table writes a number.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Style {
    /// As [`short`] does.
    Short,
    /// As [`coordinate`] does.
    Coordinate,
    /// Without decimals, for counts.
    Whole,
    /// With this many decimals.
    Fixed(usize),
    /// With this many decimals and a power of ten.
    Scientific(usize),
    /// A share of one, as a percentage with its sign.
    Percent,
    /// A share that has no sign, as a percentage with three significant digits.
    Share,
}

impl Style {
    /// The digits, and the power of ten if there is one. Each format writes that its own way.
    pub(crate) fn parts(self, value: f64) -> (String, Option<i32>) {
        let text = match self {
            _ if value == 0.0 && self != Self::Percent => "0".into(),
            Self::Short => short(value),
            Self::Coordinate => coordinate(value),
            Self::Whole => format!("{value:.0}"),
            Self::Fixed(decimals) if value.abs() < LARGEST_FIXED => format!("{value:.decimals$}"),
            Self::Fixed(decimals) | Self::Scientific(decimals) => format!("{value:.decimals$e}"),
            Self::Share => share(value),
            Self::Percent => {
                let decimals = if value.abs() < SMALL_SHARE { 3 } else { 1 };
                format!("{:+.decimals$}%", 100.0 * value)
            }
        };
        match text.split_once('e') {
            Some((digits, power)) => (digits.into(), power.parse().ok()),
            None => (text, None),
        }
    }

    /// As in 5.595e-02.
    pub fn plain(self, value: f64) -> String {
        match self.parts(value) {
            (digits, Some(power)) => format!("{digits}e{power:+03}"),
            (digits, None) => digits,
        }
    }
}
