//! Faults that only a wrong solver has, and so no study file can show.

use bbm_manufactured::{Fields, Scope, Sources};
use bbm_solver::*;

use super::{Criterion, DEFAULT_TOLERANCE, Row};
use crate::results::{Results, Verdict};

/// Sources that each stage takes at the start of its step.
struct Frozen<'a>(&'a Sources, f64);

impl Forcing<f64> for Frozen<'_> {
    fn sampler(&self, x: Vec<f64>) -> Sampler<'_, f64> {
        let mut sampler = self.0.sampler(x);
        Box::new(move |t, values| sampler((t / self.1 + 1e-6).floor() * self.1, values))
    }
}

#[test]
fn a_source_at_the_wrong_stage_time_fails() {
    let mut scope = Scope::new();
    let [eta, u] =
        ["exp(2*t)*cos(pi*x)", "exp(t)*x*sin(pi*x)"].map(|text| scope.parse(text).unwrap());
    let one = DoubleDouble::of(1.0);
    let sources = Sources::derive(&eta, &u, Physics::new(one, one).unwrap()).unwrap();
    let fields = Fields::new(&eta, &u).unwrap();

    for (frozen, verdict) in [(false, Verdict::Pass), (true, Verdict::Fail)] {
        let row = |cells: usize| {
            let (size, dt) = (1.0 / cells as f64, 0.1 / cells as f64);
            let forcing: &dyn Forcing<f64> = if frozen { &Frozen(&sources, dt) } else { &sources };
            let space =
                Space::new(Mesh::uniform(0.0, 1.0, cells).unwrap(), 3, Boundary::Reflective)
                    .unwrap();
            let problem = Problem::new(space, Physics::new(1.0, 1.0).unwrap()).forcing(forcing);
            let mut run =
                Simulation::new(problem, Stepping::new(Tableau::rk4(), dt), &fields.at(0.0))
                    .unwrap();
            run.advance_to(1.0).unwrap();
            let error = run.solution().errors(&fields.at(1.0)).exact.e0[0];
            Row { label: String::new(), size, error, floor: 0.0, time_error: 0.0 }
        };
        let criterion =
            Criterion { expected: Some(4.0), tolerance: DEFAULT_TOLERANCE, erratic: false };
        assert_eq!(criterion.judge(&[10, 20, 40].map(row)).verdict, verdict);
    }
}

#[test]
fn a_fitted_slope_does_not_hide_a_stall() {
    let judge = |errors: &[f64]| {
        let row = |(i, &error): (usize, &f64)| Row {
            label: String::new(),
            size: 0.5f64.powi(i as i32),
            error,
            floor: 0.0,
            time_error: 0.0,
        };
        let rows: Vec<Row> = errors.iter().enumerate().map(row).collect();
        Criterion { expected: Some(2.0), tolerance: DEFAULT_TOLERANCE, erratic: true }
            .judge(&rows)
            .verdict
    };
    let mut errors: Vec<f64> =
        (0..9).map(|i| 0.25f64.powi(i) * [1.2, 0.8][i as usize % 2]).collect();
    assert_eq!(judge(&errors), Verdict::Pass);
    errors[8] = errors[7];
    assert_ne!(judge(&errors), Verdict::Pass);
}

#[test]
fn files_of_format_1_open_whole() {
    for stored in [
        include_str!("../../tests/data/format-1/convergence.json"),
        include_str!("../../tests/data/format-1/simulation.json"),
    ] {
        let results: Results = serde_json::from_str(stored).unwrap();
        assert_eq!(
            serde_json::json!(results),
            serde_json::from_str::<serde_json::Value>(stored).unwrap()
        );
        // The results hold their study file.
        let study = crate::study::Study::load(
            &crate::study::Source::inline(&results.setup.text),
            crate::study::Work::Limited,
        )
        .unwrap();
        assert_eq!(study.cases.len(), results.runs.len());
        assert!(!crate::report::files::of_results(&results).is_empty());
    }
}
