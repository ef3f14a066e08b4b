//! Watches a simulation from outside its stepping loop. Apart from the gauge records, what it
//! keeps does not grow with the number of steps.

use std::collections::BTreeMap;

use bbm_solver::{Real, Simulation, SolitaryWave, Step, WaveTracker};

use super::sketch::Sketcher;
use crate::results::{Records, Run};
use crate::study::{Case, Setup, Start, Study};
use crate::terms::{Boundary, GAMMA, GAMMA_RANGE, Invariant, Named, WAVE_ERRORS};

/// About how many times the history of a run is sampled.
const SAMPLES: f64 = 200.0;

/// The extremes of γ − 1 over the steps of nominal length.
#[derive(Default)]
pub struct GammaRange(Option<[f64; 2]>);

impl GammaRange {
    pub fn observe<T: Real>(&mut self, step: Step<T>) {
        if let Some(excess) = excess(step) {
            self.0 =
                Some(self.0.map_or([excess; 2], |[low, high]| [low.min(excess), high.max(excess)]));
        }
    }

    pub fn summarise(&self, run: &mut Run) {
        run.summary
            .extend(GAMMA_RANGE.map(String::from).into_iter().zip(self.0.into_iter().flatten()));
    }
}

fn excess<T: Real>(step: Step<T>) -> Option<f64> {
    step.gamma.map(|gamma| (gamma - T::one()).to_f64())
}

pub struct Observer<'a, T> {
    setup: Setup,
    study: &'a Study,
    stride: usize,
    initial: [T; 4],
    /// The largest drift over all steps.
    drift: [f64; 4],
    gamma: Option<f64>,
    tracker: Option<WaveTracker<T>>,
    /// The sums of the wave errors over the steps in the averaging window, and their number.
    wave_sums: ([f64; 3], f64),
    gauges: Vec<T>,
    records: Records,
    sketcher: Option<Sketcher<T>>,
}

fn invariants<T: Real>(simulation: &Simulation<T>) -> [T; 4] {
    let invariants = simulation.invariants();
    [invariants.mass, invariants.momentum, invariants.impulse, invariants.energy]
}

impl<'a, T: Real> Observer<'a, T> {
    pub fn new(
        study: &'a Study,
        case: &Case,
        simulation: &Simulation<T>,
        mut waves: Vec<SolitaryWave<T>>,
    ) -> Self {
        let setup = &study.setup();
        let wanted =
            if let Start::Solitary(wanted) = &study.problem.start { &wanted[..] } else { &[] };
        let mut sketcher = Sketcher::new(study, case);
        if let Some(sketcher) = &mut sketcher {
            waves.iter().zip(wanted).for_each(|(wave, crate::study::Wave { speed, .. })| {
                sketcher.add_wave(speed.to_f64(), wave)
            });
        }
        // The three errors describe a single wave that travels freely, all the way.
        let travels_freely = matches!(*wanted, [crate::study::Wave { speed, crest }] if setup.boundary == Boundary::Periodic
            || SolitaryWave::check(study.equations.physics, study.equations.domain, setup.boundary.into(), speed, crest + speed * study.equations.end).is_ok());
        let mut observer = Self {
            setup: setup.clone(),
            study,
            stride: (setup.end / case.dt.to_f64() / SAMPLES).ceil() as usize,
            initial: invariants(simulation),
            drift: [0.0; 4],

            gamma: None,
            tracker: waves
                .pop()
                .filter(|_| travels_freely)
                .map(|wave| WaveTracker::new(wave, &simulation.solution())),
            wave_sums: ([0.0; 3], 0.0),
            gauges: setup.gauges.iter().map(|&x| T::of(x)).collect(),
            records: Records::default(),
            sketcher,
        };
        observer.look(simulation, true);
        observer
    }

    pub fn observe(&mut self, simulation: &Simulation<T>, step: Step<T>, at_stop: bool) {
        self.gamma = excess(step).or(self.gamma);
        self.look(simulation, at_stop);
    }

    fn look(&mut self, simulation: &Simulation<T>, at_stop: bool) {
        let (t, now) = (simulation.time().to_f64(), invariants(simulation));
        for i in 0..4 {
            self.drift[i] = self.drift[i].max((now[i] - self.initial[i]).to_f64().abs());
        }
        if !self.gauges.is_empty() {
            let readings = self.setup.gauges.iter().zip(simulation.at(&self.gauges));
            self.records
                .gauges
                .extend(readings.map(|(&x, [eta, u])| [t, x, eta.to_f64(), u.to_f64()]));
        }
        if let Some(sketcher) = &mut self.sketcher {
            sketcher.observe(simulation);
        }

        let is_sample = at_stop || simulation.steps().is_multiple_of(self.stride);
        let is_averaged = (self.setup.average[0]..=self.setup.average[1]).contains(&t);
        let wave_errors = self
            .tracker
            .as_ref()
            .filter(|_| is_averaged || is_sample && self.sketcher.is_some())
            .map(|tracker| {
                let errors = tracker.errors(&simulation.solution(), simulation.time());
                [errors.amplitude, errors.phase, errors.shape]
            });
        if let Some(errors) = wave_errors.filter(|_| is_averaged) {
            self.wave_sums =
                ([0, 1, 2].map(|i| self.wave_sums.0[i] + errors[i]), self.wave_sums.1 + 1.0);
        }
        if is_sample {
            let [mass, momentum, impulse, energy] = now.map(T::to_f64);
            self.records.invariants.push([t, mass, momentum, impulse, energy]);
            let drifts = Invariant::ALL.iter().map(|invariant| invariant.drift()).zip(self.drift);
            let waves =
                WAVE_ERRORS.map(String::from).into_iter().zip(wave_errors.into_iter().flatten());
            if let Some(sketcher) = &mut self.sketcher {
                sketcher.sample(
                    t,
                    drifts.chain(waves).chain(self.gamma.map(|gamma| (GAMMA.into(), gamma))),
                );
            }
        }
        if at_stop {
            self.snapshot(simulation);
        }
    }

    fn snapshot(&mut self, simulation: &Simulation<T>) {
        let nodes = simulation.solution().nodes().map(|node| node.map(T::to_f64)).collect();
        self.records.profiles.push((simulation.time().to_f64(), nodes));
    }

    /// Writes the summary and the sketch into the run. One that broke down keeps its last state.
    pub fn finish(mut self, simulation: &Simulation<T>, run: &mut Run) -> Records {
        if self.records.profiles.last().is_some_and(|(t, _)| *t < run.time) {
            self.snapshot(simulation);
        }
        let mut summary = BTreeMap::new();
        for (i, invariant) in Invariant::ALL.iter().enumerate() {
            summary.extend([
                (invariant.to_string(), self.initial[i].to_f64()),
                (invariant.drift(), self.drift[i]),
            ]);
        }
        if run.time >= self.setup.average[1] {
            summary.extend(
                WAVE_ERRORS
                    .map(String::from)
                    .into_iter()
                    .zip(self.wave_sums.0.map(|sum| sum / self.wave_sums.1)),
            );
        }
        // An empty window, or no wave to follow, leaves 0/0.
        summary.retain(|_, value| value.is_finite());
        (run.summary, run.sketch) =
            (summary, self.sketcher.map(|sketcher| sketcher.finish(&self.setup, &self.records)));
        self.records
    }
}
