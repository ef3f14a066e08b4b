//! `cargo xtask work-precision`: which degree reaches an error soonest.

use std::path::Path;
use std::time::Instant;

use bbm_harness::console;
use bbm_harness::error::Result;
use bbm_harness::run::{Benchmark, Runner, run_case};
use bbm_harness::study::{Case, Source, Start, Study, Work, no_such_built_in};
use bbm_harness::terms::{Field, Measure, Method, Norm, Quantity};
use bbm_report::folder;
use bbm_report::plot::{Axis, Curve, Figure, Panel};
use bbm_solver::{Backend, DoubleDouble, Real};

const DEGREES: [usize; 6] = [1, 2, 3, 4, 5, 7];
const CELLS: [usize; 7] = [50, 100, 200, 400, 800, 1600, 3200];
const STEPS: [f64; 5] = [0.2, 0.1, 0.05, 0.025, 0.0125];
/// A smaller step or a finer mesh is worth its time if it leaves at most this share of the error.
const WORTH: f64 = 0.5;
/// An error below this that stops falling has reached round-off.
const NEAR_ROUND_OFF: f64 = 1e-9;
/// The panels share their axes, so that the methods can be compared.
const SECONDS: [f64; 2] = [3e-4, 10.0];
const ERRORS: [f64; 2] = [1e-13, 1.0];

#[derive(Clone, Copy)]
struct Timing {
    seconds: f64,
    error: f64,
}

/// Times the built-in convergence study `name` over meshes and steps, and plots into the file `svg`.
pub fn work_precision(name: &str, svg: &Path) -> Result<bool> {
    let source = Source::built_in(name).ok_or_else(|| no_such_built_in(name))?;
    let study = Study::load(&source, Work::Limited)?;
    let panels = Method::OWN.iter().map(|&method| panel(&study, method)).collect();
    folder::replace_file(svg, &Figure::new("", "", 2, panels).svg())?;
    console::note(&format!("wrote {}", svg.display()));
    Ok(true)
}

fn panel(study: &Study, method: Method) -> Panel {
    let curves = DEGREES.map(|degree| {
        let points =
            front(study, method, degree).into_iter().map(|timing| [timing.seconds, timing.error]);
        Curve::series(format!("r = {degree}"), degree - 1, points.collect())
    });
    let x = Axis::log("seconds").over(SECONDS);
    let y = Axis::log("L² error of H").over(ERRORS);
    Panel::new(format!("{method} method"), x, y, curves.into())
}

/// The timing on each mesh, with the largest step that does not spoil the error.
fn front(study: &Study, method: Method, degree: usize) -> Vec<Timing> {
    let relaxation = study.discretisation.relaxation && method.conserves_energy();
    let mut front: Vec<Timing> = Vec::new();
    for cells in CELLS {
        let case = |dt: f64| Case {
            method,
            degree,
            cells,
            dt: DoubleDouble::of(dt),
            seed: None,
            relaxation,
        };
        let mut timings = STEPS.into_iter().filter_map(|dt| time(study, &case(dt)));
        let Some(mut best) = timings.next() else { continue };
        while let Some(better) = timings.next().filter(|timing| timing.error < WORTH * best.error) {
            best = better;
        }
        let has_stalled = front.last().is_some_and(|last| best.error > WORTH * last.error);
        if has_stalled && best.error < NEAR_ROUND_OFF {
            break;
        }
        front.extend((best.error < ERRORS[1]).then_some(best));
    }
    front
}

/// One run with nothing else to slow it down; none if it breaks down.
fn time(study: &Study, case: &Case) -> Option<Timing> {
    let Start::Exact { fields, .. } = &study.problem.start else { return None };
    let runner = Runner {
        study,
        discretisation: &study.discretisation,
        backend: Backend::Auto,
        progress: None,
    };
    let start = Instant::now();
    let run = run_case::<f64>(runner, case, Some(&Benchmark::Exact { fields, probe: None })).run;
    let error = run.error(Measure::Exact, Quantity { norm: Norm::E0, field: Field::H })?;
    Some(Timing { seconds: start.elapsed().as_secs_f64(), error })
}
