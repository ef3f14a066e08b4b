//! How numbers are written.

/// At most six significant digits, without trailing zeros.
pub fn short(value: f64) -> String {
    let rounded: f64 = format!("{value:.5e}").parse().unwrap_or(value);
    if rounded == 0.0 {
        "0".into()
    } else if (1e-4..1e9).contains(&rounded.abs()) {
        rounded.to_string()
    } else {
        format!("{rounded:e}")
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Style {
    Short,
    Whole,
    /// With this many decimals.
    Fixed(usize),
    Scientific(usize),
    Percent,
}

impl Style {
    /// The digits, and the power of ten if there is one. Each format writes that its own way.
    pub fn parts(self, value: f64) -> (String, Option<i32>) {
        let text = match self {
            _ if value == 0.0 && self != Self::Percent => "0".into(),
            Self::Short => short(value),
            Self::Whole => format!("{value:.0}"),
            Self::Fixed(decimals) if value.abs() < 1e6 => format!("{value:.decimals$}"),
            Self::Fixed(decimals) | Self::Scientific(decimals) => format!("{value:.decimals$e}"),
            Self::Percent => {
                format!("{:+.*}%", if value.abs() < 0.1 { 3 } else { 1 }, 100.0 * value)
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
