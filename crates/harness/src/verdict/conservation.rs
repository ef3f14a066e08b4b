//! An invariant is conserved if its drift vanishes under refinement.

use crate::results::{Conservation, Run, ladders, mean, rate, rungs};
use crate::study::Setup;
use crate::terms::{Invariant, Named};

/// A drift below this fraction of the invariant's natural size is round-off.
const ROUND_OFF: f64 = 1e-12;
/// Above that, it has to fall at least at this rate between the two finest meshes.
const VANISHES: f64 = 0.9;

/// Nothing for a study of one mesh, which cannot tell.
pub fn judge(setup: &Setup, runs: &[Run]) -> Vec<Conservation> {
    let mut all = Vec::new();
    for ladder in ladders(runs).filter(|ladder| ladder.iter().all(|run| run.failure.is_none())) {
        let rungs: Vec<&[Run]> = rungs(ladder).collect();
        let [.., coarse, fine] = rungs[..] else { continue };
        if coarse[0].cells == fine[0].cells {
            continue;
        }
        for &invariant in Invariant::ALL {
            let drift =
                |rung: &[Run]| mean(rung, |run| run.diagnostic(invariant.drift())).unwrap_or(0.0);
            let falls = rate((coarse[0].dx, Some(drift(coarse))), (fine[0].dx, Some(drift(fine))))
                .is_some_and(|rate| rate >= VANISHES);
            let conserved =
                falls || drift(fine) <= ROUND_OFF * natural_size(setup, &fine[0], invariant);
            let Run { method, degree, .. } = fine[0];
            all.push(Conservation {
                method,
                degree,
                invariant,
                drift: [drift(rungs[0]), drift(fine)],
                conserved,
            });
        }
    }
    all
}

/// The size that an invariant would have if the run's energy were spread evenly. Its own value
/// may be zero.
fn natural_size(setup: &Setup, run: &Run, invariant: Invariant) -> f64 {
    let value = |key| run.diagnostic(key).map_or(0.0, |value| value.abs());
    let energy = value(Invariant::Energy.initial()) + value(Invariant::Energy.drift());
    let length = setup.domain[1] - setup.domain[0];
    match invariant {
        Invariant::Mass => (energy * length / setup.gravity).sqrt(),
        Invariant::Momentum => (energy * length / setup.depth).sqrt(),
        Invariant::Impulse => energy / (setup.gravity * setup.depth).sqrt(),
        Invariant::Energy => energy,
    }
}
