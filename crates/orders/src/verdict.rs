//! What the rule can say of a series, and of a row.

use std::fmt;

/// Whether a series converges as it should.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "lowercase"))]
pub enum Verdict {
    /// The rows show what was expected.
    Pass,
    /// The rows cannot tell. This is never a pass.
    Inconclusive,
    /// The rows contradict what was expected.
    Fail,
}

impl Verdict {
    /// The verdict on two things together.
    pub fn worse(self, other: Self) -> Self {
        match (self, other) {
            (Self::Fail, _) | (_, Self::Fail) => Self::Fail,
            (Self::Inconclusive, _) | (_, Self::Inconclusive) => Self::Inconclusive,
            (Self::Pass, Self::Pass) => Self::Pass,
        }
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(match self {
            Self::Pass => "pass",
            Self::Inconclusive => "inconclusive",
            Self::Fail => "fail",
        })
    }
}

/// Why a row has no part in the observed order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum LeftOut {
    /// Its error is round-off.
    RoundOff,
    /// Its error comes from the time step rather than from the mesh.
    TimeError,
    /// It is too coarse: the rates have not settled yet.
    PreAsymptotic,
}
