//! Thins a simulation down to what its plots can show.

use bbm_solver::{Real, Simulation, SolitaryWave};

use super::digits::round;
use crate::results::{Records, Sketch, Snapshot, SpaceTime, Wave};
use crate::study::{Case, Setup, Study};
use crate::terms::GAMMA;

const MAX_PROFILES: usize = 6;
const MAX_GAUGES: usize = 12;
const GAUGE_POINTS: usize = 1000;
/// The rows and columns of the space–time picture.
const PICTURE: [usize; 2] = [100, 140];

pub struct Sketcher<T> {
    sketch: Sketch,
    /// The points of a row of the space–time picture; none if the run has no picture.
    columns: Vec<T>,
    stride: usize,
    rows: Vec<Vec<f64>>,
}

impl<T: Real> Sketcher<T> {
    /// None if the study wants no figures of this run.
    pub fn new(study: &Study, case: &Case) -> Option<Self> {
        let is_alike =
            |other: &Case| (other.cells, other.dt, other.seed) == (case.cells, case.dt, case.seed);
        let ladder = study
            .discretisation
            .cases
            .iter()
            .filter(|other| (other.method, other.degree) == (case.method, case.degree));
        let rank = ladder.take(study.recording.figures).position(is_alike)?;
        // At this resolution the meshes and steps of a study all look alike.
        let ([left, right], columns) =
            (study.setup().domain, if rank == 0 { PICTURE[1] } else { 0 });
        Some(Self {
            sketch: Sketch::default(),
            columns: (0..columns)
                .map(|i| T::of(left + (right - left) * (i as f64 + 0.5) / columns as f64))
                .collect(),
            stride: (study.setup().end / case.dt.to_f64() / PICTURE[0] as f64).ceil() as usize,
            rows: Vec::new(),
        })
    }

    pub fn add_wave(&mut self, speed: f64, wave: &SolitaryWave<T>) {
        let residuals = wave.residuals().iter().map(|&residual| round(residual, 3)).collect();
        self.sketch.waves.push(Wave { speed, amplitude: wave.amplitude().to_f64(), residuals });
    }

    pub fn observe(&mut self, simulation: &Simulation<T>) {
        if !self.columns.is_empty() && simulation.steps().is_multiple_of(self.stride) {
            self.rows.push(
                simulation.at(&self.columns).into_iter().map(|[eta, _]| eta.to_f64()).collect(),
            );
        }
    }

    /// Adds values to the history. One that appears late, as γ does, is extended back to the start.
    pub fn sample(&mut self, t: f64, values: impl Iterator<Item = (String, f64)>) {
        self.sketch.times.push(round(t, 6));
        for (name, value) in values {
            // γ − 1 varies only in its later digits, and a drift is drawn on a logarithmic axis.
            let value = round(value, if name == GAMMA { 6 } else { 3 });
            self.sketch.history.entry(name).or_default().resize(self.sketch.times.len(), value);
        }
    }

    pub fn finish(mut self, setup: &Setup, records: &Records) -> Sketch {
        // Waves are about a depth long.
        let points =
            (8.0 * (setup.domain[1] - setup.domain[0]) / setup.depth).clamp(300.0, 1200.0) as usize;
        let along_x = |nodes: &[[f64; 3]], field: usize| {
            thin(nodes.len(), |i| [nodes[i][0], nodes[i][field]], points)
        };
        let (count, kept) = (records.profiles.len(), records.profiles.len().min(MAX_PROFILES));
        for (t, nodes) in (0..kept).map(|k| &records.profiles[k * (count - 1) / (kept - 1).max(1)])
        {
            self.sketch.profiles.push(Snapshot { t: *t, eta: along_x(nodes, 1) });
        }
        if !self.sketch.waves.is_empty() {
            self.sketch.initial_u = along_x(&records.profiles[0].1, 2);
        }

        let gauges = setup.gauges.len();
        for gauge in 0..gauges.min(MAX_GAUGES) {
            let (steps, reading) = (records.gauges.len() / gauges, |step: usize| {
                records.gauges[step * gauges + gauge]
            });
            self.sketch.gauges.push(thin(
                steps,
                |step| [reading(step)[0], reading(step)[2]],
                steps.min(GAUGE_POINTS),
            ));
        }
        let peak = self.rows.iter().flatten().fold(0.0, |peak, eta| eta.abs().max(peak));
        self.sketch.space_time = (self.rows.len() >= 10 && peak > 0.0)
            .then(|| SpaceTime::new(&self.rows, round(peak, 3)));
        self.sketch
    }
}

/// Resamples `len` increasing points at `intervals + 1` equally spaced ones. Where one stands for
/// very many, it takes their extreme, so that no narrow wave is lost.
fn thin(len: usize, point: impl Fn(usize) -> [f64; 2], intervals: usize) -> Vec<f64> {
    let ([first, _], [last, _], mut next) = (point(0), point(len - 1), 0);
    let sample = |k: usize| {
        let (x, previous) = (first + (last - first) * k as f64 / intervals as f64, next);
        while next + 1 < len && point(next)[0] < x {
            next += 1;
        }
        let ([x0, y0], [x1, y1]) = (point(next.saturating_sub(1)), point(next));
        match next - previous {
            ..=50 if x1 > x0 => y0 + (y1 - y0) * (x - x0) / (x1 - x0),
            ..=50 => y1,
            _ => (previous..=next)
                .map(|i| point(i)[1])
                .fold(0.0, |extreme: f64, y| if y.abs() > extreme.abs() { y } else { extreme }),
        }
    };
    let values: Vec<f64> = (0..=intervals).map(sample).collect();
    // Still water is stored as zero, not as its round-off.
    let noise = 1e-10 * values.iter().fold(0.0, |peak, value| value.abs().max(peak));
    values
        .into_iter()
        .map(|value| if value.abs() > noise { round(value, 4) } else { 0.0 })
        .collect()
}
