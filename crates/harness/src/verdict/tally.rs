//! The verdict on several series together.

use std::fmt;

use crate::results::{Series, Verdict};

/// It displays as a sentence.
pub struct Tally {
    /// Of the series that count.
    verdicts: Vec<Verdict>,
    ignored: usize,
}

impl Tally {
    pub fn new(series: &[Series]) -> Self {
        let verdicts: Vec<Verdict> =
            series.iter().filter(|series| series.counts()).map(|series| series.verdict).collect();
        Self { ignored: series.len() - verdicts.len(), verdicts }
    }

    /// The worst of those that count.
    pub fn verdict(&self) -> Verdict {
        self.verdicts.iter().copied().fold(Verdict::Pass, Verdict::worse)
    }

    fn count(&self, verdict: Verdict) -> usize {
        self.verdicts.iter().filter(|&&each| each == verdict).count()
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if self.verdicts.is_empty() {
            return write!(
                f,
                "nothing was judged, as the study ignores all {} series",
                self.ignored
            );
        }
        write!(f, "{} of {} series pass", self.count(Verdict::Pass), self.verdicts.len())?;
        let others = [
            (self.count(Verdict::Fail), "failed"),
            (self.count(Verdict::Inconclusive), "inconclusive"),
            (self.ignored, "more ignored"),
        ];
        others
            .iter()
            .filter(|(count, _)| *count > 0)
            .try_for_each(|(count, words)| write!(f, ", {count} {words}"))
    }
}
