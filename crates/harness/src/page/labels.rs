//! How the terms of a study are shown in tables.

use bbm_report::table::{Label, Mark};
use bbm_report::{Badge, Tone};

use crate::results::{LeftOut, Verdict};

pub fn degree() -> Label {
    Label::math("degree", "r", "r")
}

pub fn dx() -> Label {
    Label::math("dx", "Δx", r"\Delta x")
}

pub fn dt() -> Label {
    Label::math("dt", "Δt", r"\Delta t")
}

pub fn badge(verdict: Verdict) -> Badge {
    let tone = match verdict {
        Verdict::Pass => Tone::Good,
        Verdict::Inconclusive => Tone::Doubtful,
        Verdict::Fail => Tone::Bad,
    };
    Badge { word: verdict.to_string(), tone }
}

/// The footnote of a row that is left out.
pub fn left_out(why: LeftOut) -> Mark {
    let (sign, cause) = match why {
        LeftOut::RoundOff => ('†', "the error is at the floor of round-off"),
        LeftOut::TimeError => ('‡', "time error limits it, not the mesh"),
        LeftOut::PreAsymptotic => ('§', "pre-asymptotic, as the rates have not settled yet"),
        LeftOut::Parity => ('¶', "its number of cells has the other parity"),
    };
    Mark::Sign(sign, format!("Left out of the verdict: {cause}."))
}
