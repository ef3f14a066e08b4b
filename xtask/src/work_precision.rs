//! `cargo xtask work-precision`: which degree reaches an error soonest.

use std::path::Path;
use std::process::ExitCode;
use std::time::Instant;

use bbm_harness::error::Result;
use bbm_harness::study::{Case, Source, Study, Work, no_such_built_in};
use bbm_harness::terms::{Field, Measure, Method, Named, Norm, Quantity};
use bbm_harness::{console, run};
use bbm_report::folder;
use bbm_report::plot::{Axis, Curve, Figure, Panel};
use bbm_solver::{DoubleDouble, Real};

const DEGREES: [usize; 6] = [1, 2, 3, 4, 5, 7];
const CELLS: [usize; 7] = [50, 100, 200, 400, 800, 1600, 3200];
const STEPS: [f64; 5] = [0.2, 0.1, 0.05, 0.025, 0.0125];

/// Times the built-in convergence study `name` over meshes and steps, and plots into the file `svg`.
pub fn work_precision(name: &str, svg: &Path) -> ExitCode {
    console::exit(plot(name, svg))
}

fn plot(name: &str, svg: &Path) -> Result<bool> {
    let study =
        Study::load(&Source::built_in(name).ok_or_else(|| no_such_built_in(name))?, Work::Limited)?;
    let panel = |&method: &Method| {
        let curves = DEGREES.map(|degree| {
            Curve::series(format!("r = {degree}"), degree - 1, front(&study, method, degree))
        });
        let (x, y) = (
            Axis::log("seconds").over([3e-4, 10.0]),
            Axis::log("L² error of H").over([1e-13, 1.0]),
        );
        Panel::new(format!("{method} method"), x, y, curves.into())
    };
    folder::replace_file(
        svg,
        &Figure::new("", "", 2, Method::ALL.iter().map(panel).collect()).svg(),
    )?;
    console::note(&format!("wrote {}", svg.display()));
    Ok(true)
}

/// Seconds and error on each mesh, with the largest step that does not spoil the error.
fn front(study: &Study, method: Method, degree: usize) -> Vec<[f64; 2]> {
    let bbm_harness::study::Start::Exact { fields, .. } = &study.problem.start else {
        return Vec::new();
    };
    let mut front: Vec<[f64; 2]> = Vec::new();
    for cells in CELLS {
        let measure = |dt: f64| {
            let relaxation =
                study.discretisation.cases[0].relaxation && method == Method::Conservative;
            let (case, start) = (
                Case { method, degree, cells, dt: DoubleDouble::of(dt), seed: None, relaxation },
                Instant::now(),
            );
            let error = run::run_case::<f64>(
                run::Runner { study, backend: bbm_solver::Backend::Auto, progress: None },
                &case,
                Some(&run::Benchmark::Exact { fields, probe: None }),
            )
            .run
            .error(Measure::Exact, Quantity { norm: Norm::E0, field: Field::H })?;
            Some([start.elapsed().as_secs_f64(), error])
        };
        let mut points = STEPS.into_iter().filter_map(measure);
        let Some(mut best) = points.next() else { continue };
        while let Some(better) = points.next().filter(|point| point[1] < 0.5 * best[1]) {
            best = better;
        }
        if front.last().is_some_and(|last| best[1] > 0.5 * last[1] && best[1] < 1e-9) {
            break;
        }
        front.extend((best[1] < 1.0).then_some(best));
    }
    front
}
