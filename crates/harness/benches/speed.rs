//! Timings of the solver and of the whole sweep. Throughput is in cells.

use std::hint::black_box;
use std::process::Command;
use std::time::Duration;

use bbm_manufactured::{Scope, Sources};
use bbm_solver::{
    Backend, Boundary, DoubleDouble, Mesh, Physics, Problem, Real, Simulation, SolitaryWave, Space,
    Stepping, Tableau,
};
use criterion::{BenchmarkId, Criterion, Throughput};

const CELLS: usize = 400;
const BACKENDS: [(&str, Backend); 2] = [("auto", Backend::Auto), ("sparse", Backend::Sparse)];

fn space(degree: usize, cells: usize) -> Space<f64> {
    Space::new(Mesh::uniform(-20.0, 20.0, cells).unwrap(), degree, Boundary::Periodic).unwrap()
}

fn unit<T: Real>() -> Physics<T> {
    Physics::new(T::one(), T::one()).unwrap()
}

fn start(problem: Problem<f64>, stepping: Stepping<f64>) -> Simulation<f64> {
    let hump = |x: f64| {
        let height = (-x * x / 4.0).exp() / 2.0;
        [height, -x / 2.0 * height, height, -x / 2.0 * height]
    };
    Simulation::new(problem, stepping, &hump).unwrap()
}

/// One stage a step. The step is so short that the solution stays where it is.
fn euler() -> Stepping<f64> {
    Stepping::new(Tableau::new::<f64>(vec![vec![]], vec![DoubleDouble::of(1.0)]).unwrap(), 1e-9)
}

fn relaxed_rk4() -> Stepping<f64> {
    Stepping::new(Tableau::rk4(), 0.1).relaxed(true)
}

/// Times `work` as one entry of a group.
fn time<R>(
    c: &mut Criterion,
    group: &str,
    id: BenchmarkId,
    cells: usize,
    mut work: impl FnMut() -> R,
) {
    c.benchmark_group(group)
        .throughput(Throughput::Elements(cells as u64))
        .bench_function(id, |b| b.iter(&mut work));
}

/// Times the steps of a run, which is set up only if its benchmark is chosen.
fn time_steps<'a>(
    c: &mut Criterion,
    group: &str,
    id: BenchmarkId,
    cells: usize,
    set_up: impl Fn() -> Simulation<'a, f64>,
) {
    let mut run = None;
    c.benchmark_group(group).throughput(Throughput::Elements(cells as u64)).bench_function(
        id,
        |b| {
            let run = run.get_or_insert_with(&set_up);
            b.iter(|| run.step_towards(1e9).unwrap());
        },
    );
}

fn steps(c: &mut Criterion) {
    for (name, backend) in BACKENDS {
        let problem = |degree: usize| Problem::new(space(degree, CELLS), unit()).backend(backend);
        for degree in 1..=8 {
            time_steps(c, "stage", BenchmarkId::new(name, degree), CELLS, || {
                start(problem(degree), euler())
            });
        }
        for degree in [1, 3] {
            time_steps(c, "relaxed step", BenchmarkId::new(name, degree), CELLS, || {
                start(problem(degree), relaxed_rk4())
            });
        }
    }
}

/// The space keeps its mass matrix, so this is the scheme's factorisation and one projection.
fn factorisation(c: &mut Criterion) {
    for (name, backend) in BACKENDS {
        let space = space(3, CELLS);
        time(c, "factorisation", BenchmarkId::new(name, 3), CELLS, || {
            Simulation::new(Problem::new(space.clone(), unit()).backend(backend), euler(), &|_| {
                [0.0; 4]
            })
            .unwrap()
        });
    }
}

/// A cubic stage with the sources of a travelling wave, separated and evaluated point by point.
fn sources(c: &mut Criterion) {
    let mut scope = Scope::new();
    let [eta, u] = ["exp(t)*sin(pi*(x - 2*t))", "2*exp(t/2)*cos(pi*(x - t/2))"]
        .map(|text| scope.parse(text).unwrap());
    let sampled = Sources::derive(&eta, &u, unit()).unwrap();
    for (name, sources) in
        [("separated", sampled.clone().separated_on([-20.0, 20.0], 1.0)), ("sampled", sampled)]
    {
        let problem = || Problem::new(space(3, CELLS), unit()).forcing(&sources);
        time_steps(c, "sources", BenchmarkId::new(name, 3), CELLS, || start(problem(), euler()));
    }
}

fn petviashvili(c: &mut Criterion) {
    let space = space(3, CELLS);
    time(c, "petviashvili", BenchmarkId::from_parameter(CELLS), CELLS, || {
        SolitaryWave::new(&space, unit(), black_box(1.6), 0.0).unwrap()
    });
}

fn growth(c: &mut Criterion) {
    for cells in [100, 1_000, 10_000, 100_000, 1_000_000] {
        let run = || start(Problem::new(space(3, cells), unit()), relaxed_rk4());
        time_steps(c, "growth", BenchmarkId::from_parameter(cells), cells, run);
    }
}

/// The whole process, with its reports.
fn sweep(c: &mut Criterion) {
    let folder = tempfile::tempdir().unwrap();
    let mut bbm = Command::new(env!("CARGO_BIN_EXE_bbm"));
    bbm.args(["run", "reflective", "periodic"]).current_dir(&folder);
    let cells = 8 * (10 + 20 + 50 + 100 + 200);
    time(c, "sweep", BenchmarkId::from_parameter("reflective periodic"), cells, || {
        assert!(bbm.output().unwrap().status.success())
    });
}

fn main() {
    let quick = Criterion::default()
        .sample_size(20)
        .warm_up_time(Duration::from_millis(500))
        .measurement_time(Duration::from_secs(2));
    let mut criterion = quick.configure_from_args();
    for group in [steps, factorisation, sources, petviashvili, growth, sweep] {
        group(&mut criterion);
    }
    criterion.final_summary();
}
