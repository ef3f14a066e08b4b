//! Whether the data of a study fit its equations and its boundary, judged from samples.

use bbm_manufactured::{Fields, Formula, Sources, Variable};
use bbm_report::short;
use bbm_solver::{DoubleDouble, Profile, Real, WaveMaker};

use crate::study::{Problem, Setup, Signals};
use crate::terms::{Boundary, Refinement};

const NAMES: [&str; 4] = ["η", "η_x", "u", "u_x"];

/// The mismatch, relative to the solution, that an exact solution and initial data may have. The
/// first would end a ladder's convergence; the second only sends out a ripple.
const EXACT: f64 = 1e-9;
const INITIAL: f64 = 1e-4;

#[derive(Default)]
pub struct Findings {
    /// Ways in which the boundary condition is broken.
    pub mismatches: Vec<String>,
    pub dry: Option<String>,
}

fn points(setup: &Setup) -> Vec<f64> {
    let [left, right] = setup.domain;
    (0..1000).map(|i| left + (right - left) * f64::from(i) / 1000.0).chain([right]).collect()
}

/// Irregular, so that no oscillation vanishes at all of them.
fn times(setup: &Setup) -> impl Iterator<Item = f64> {
    (0..=12).map(|n| setup.end * (f64::from(n) / 12.0).powf(1.3))
}

/// η, η_x, u and u_x at the points `x`, at each of the [`times`].
fn over_time(setup: &Setup, fields: &Fields, x: &[f64]) -> Vec<(f64, [Vec<f64>; 4])> {
    times(setup).map(|t| (t, fields.at(t).sample(x))).collect()
}

fn largest(values: &[f64]) -> f64 {
    values.iter().fold(0.0, |max, value| value.abs().max(max))
}

/// The sizes of η, η_x, u and u_x over all samples. η and u share theirs, as in a linear wave.
fn scales(setup: &Setup, samples: &[(f64, [Vec<f64>; 4])]) -> [f64; 4] {
    let size = |i: usize| samples.iter().map(|(_, sample)| largest(&sample[i])).fold(0.0, f64::max);
    let ratio = (setup.gravity / setup.depth).sqrt();
    let value = size(0).max(size(2) / ratio);
    let slope = size(1).max(size(3) / ratio).max(value / (setup.domain[1] - setup.domain[0]));
    [value, slope, ratio * value, ratio * slope]
}

pub fn inspect(setup: &Setup, problem: &Problem, wave_maker: Option<&Signals>) -> Findings {
    let x = points(setup);
    let (samples, tolerance) = match problem {
        Problem::Exact { fields, .. } => (over_time(setup, fields, &x), EXACT),
        Problem::Formulas(fields) => (vec![(0.0, fields.at(0.0).sample(&x))], INITIAL),
        Problem::Measured(measured) => (vec![(0.0, measured.sample(&x))], INITIAL),
        // Solitary waves have decayed at the ends.
        Problem::Solitary(_) => (vec![(0.0, [(); 4].map(|()| vec![0.0; x.len()]))], INITIAL),
    };
    let (scales, is_exact) = (scales(setup, &samples), matches!(problem, Problem::Exact { .. }));
    let wave_maker =
        wave_maker.map(|signals| signals.bind::<f64>(setup.domain.map(DoubleDouble::of)));
    let mut findings = Findings::default();

    for (t, sample) in &samples {
        // The slopes of initial data adjust at once, so only an exact solution has to fit with them.
        for i in (0..4).filter(|i| is_exact || i % 2 == 0) {
            let (name, ends) = (NAMES[i], [sample[i][0], sample[i][x.len() - 1]]);
            let differ = |a: f64, b: f64| !((a - b).abs() <= tolerance * scales[i].max(b.abs()));
            let mut found = |mismatch: String| {
                findings.mismatches.push(format!("{mismatch} (at t = {})", short(*t)))
            };
            for (side, end) in ["left", "right"].into_iter().enumerate() {
                let value = short(ends[side]);
                match (setup.boundary, &wave_maker) {
                    (Boundary::Periodic, _) if side == 0 && differ(ends[0], ends[1]) => {
                        found(format!(
                            "{name} is not periodic: it jumps from {} to {value} at the seam",
                            short(ends[1])
                        ));
                    }
                    (Boundary::Reflective, _) if (i == 1 || i == 2) && differ(ends[side], 0.0) => {
                        found(format!(
                            "{name} must be zero at a wall, but is {value} at the {end} one"
                        ));
                    }
                    (_, Some(maker))
                        if i % 2 == 0 && differ(ends[side], maker.values(*t)[i / 2][side]) =>
                    {
                        let prescribed = short(maker.values(*t)[i / 2][side]);
                        found(format!(
                            "{name} is {value} at the {end} end, where the wave maker has {prescribed}"
                        ));
                    }
                    _ => {}
                }
            }
        }
    }
    // With sources the solution is no water wave, and its depth means nothing.
    if !matches!(problem, Problem::Exact { sources: Some(_), .. }) {
        let (eta, x) = samples[0].1[0]
            .iter()
            .zip(&x)
            .min_by(|a, b| a.0.total_cmp(b.0))
            .map_or((0.0, 0.0), |(eta, x)| (*eta, *x));
        findings.dry = (setup.depth + eta <= 0.0).then(|| {
            format!(
                "the bottom is dry: D + η = {} at x = {}, so the solution may be unstable",
                short(setup.depth + eta),
                short(x)
            )
        });
    }
    findings
}

/// Describes a source that is more than round-off, if there is one.
pub fn needed_source(setup: &Setup, fields: &Fields, sources: &Sources) -> Option<String> {
    let x = points(setup);
    let samples = over_time(setup, fields, &x);
    let (scales, speed) = (scales(setup, &samples), (setup.gravity * setup.depth).sqrt());
    for (field, source) in sources.formulas().iter().enumerate() {
        for t in times(setup) {
            let size = largest(&source.values(&x, t));
            if size > EXACT * speed * scales[2 * field + 1] {
                return Some(format!(
                    "that of {} reaches {size:.3e} at t = {}",
                    NAMES[2 * field],
                    short(t)
                ));
            }
        }
    }
    None
}

/// What in an exact solution will give other orders than expected, through no fault of the method.
pub fn misleading(setup: &Setup, pair: &[Formula; 2], fields: &Fields) -> Vec<String> {
    let x = points(setup);
    let samples = over_time(setup, fields, &x);
    let (scales, last) = (scales(setup, &samples), &samples[samples.len() - 1].1);
    let mut warnings = Vec::new();
    for (formula, i) in pair.iter().zip([0, 2]) {
        let jump = |formula: &Formula, name: &str| {
            let [x, t] = formula.jump(setup.domain, setup.end)?.map(short);
            Some(format!(
                "{name} jumps at x = {x}, t = {t}. The derived sources lack the δ that this needs, so the error will not converge"
            ))
        };
        warnings.extend(
            jump(formula, NAMES[i])
                .or_else(|| jump(&formula.derivative(Variable::X).ok()?, NAMES[i + 1])),
        );
        if setup.refines == Some(Refinement::Space) && largest(&last[i]) < EXACT * scales[i] {
            warnings.push(format!("{} is zero everywhere at the end, so its error may fall faster than the method's order", NAMES[i]));
        }
    }
    warnings
}
