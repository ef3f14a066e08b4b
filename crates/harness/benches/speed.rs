//! Timings of the solver and of the whole sweep. Throughput is in cells.

use std::hint::black_box;
use std::process::Command;
use std::time::Duration;

use bbm_manufactured::{Scope, Sources};
use bbm_solver::{
    Backend, Bottom, Boundary, DoubleDouble, Mesh, Method, Physics, Problem, Real, Simulation,
    SolitaryWave, Space, Stepping, Tableau, WaveMaker,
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

fn start<T: Real>(problem: Problem<T>, stepping: Stepping<T>) -> Simulation<T> {
    let hump = |x: T| {
        let x = x.to_f64();
        let height = (-x * x / 4.0).exp() / 2.0;
        [height, -x / 2.0 * height, height, -x / 2.0 * height].map(T::of)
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
fn time_steps<'a, T: Real>(
    c: &mut Criterion,
    group: &str,
    id: BenchmarkId,
    cells: usize,
    set_up: impl Fn() -> Simulation<'a, T>,
) {
    let mut run = None;
    c.benchmark_group(group).throughput(Throughput::Elements(cells as u64)).bench_function(
        id,
        |b| {
            let run = run.get_or_insert_with(&set_up);
            b.iter(|| run.step_towards(T::of(1e9)).unwrap());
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

/// A sine at the left end.
struct Paddle;

impl WaveMaker<f64> for Paddle {
    fn values(&self, t: f64) -> [[f64; 2]; 2] {
        [[t.sin() / 100.0, 0.0]; 2]
    }

    fn rates(&self, t: f64) -> [[f64; 2]; 2] {
        [[t.cos() / 100.0, 0.0]; 2]
    }
}

/// Every other vertex is moved by a fifth of a cell.
fn rough(boundary: Boundary) -> Space<f64> {
    let vertex = |j: usize| -20.0 + 40.0 * (j as f64 + 0.2 * (j % 2) as f64) / CELLS as f64;
    Space::new(Mesh::from_vertices((0..=CELLS).map(vertex).collect()).unwrap(), 3, boundary)
        .unwrap()
}

/// A cubic RK4 step on each path through the back ends. The others are compared with the first.
fn paths(c: &mut Criterion) {
    let mut path = |name: &str, kind: &str, problem: &dyn Fn() -> Problem<'static, f64>| {
        let run = || start(problem(), Stepping::new(Tableau::rk4(), 1e-6));
        time_steps(c, "path", BenchmarkId::new(name, kind), CELLS, run);
    };
    path("conservative", "uniform", &|| Problem::new(space(3, CELLS), unit()));
    let trench =
        || Bottom::from_fn(|x: f64| [1.0 + 0.2 * (-x * x).exp(), -0.4 * x * (-x * x).exp()]);
    let methods = [
        ("conservative", Method::Conservative),
        ("standard", Method::Standard),
        ("potential", Method::Potential),
    ];
    for (name, method) in methods {
        let flat = || Problem::new(rough(Boundary::Periodic), unit()).method(method);
        path(name, "rough", &flat);
        path(name, "bottom", &|| flat().bottom(trench()));
    }
    let flume = || Problem::new(rough(Boundary::WaveMaker), unit()).method(Method::Standard);
    path("standard", "wave makers", &|| flume().wave_maker(&Paddle));
    path("standard", "wave makers and bottom", &|| flume().wave_maker(&Paddle).bottom(trench()));

    time_steps(c, "path", BenchmarkId::new("conservative", "double-double"), CELLS, || {
        let [left, right, dt] = [-20.0, 20.0, 1e-6].map(DoubleDouble::of);
        let space = Space::new(Mesh::uniform(left, right, CELLS).unwrap(), 3, Boundary::Periodic);
        start(Problem::new(space.unwrap(), unit()), Stepping::new(Tableau::rk4(), dt))
    });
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
    for group in [steps, paths, factorisation, sources, petviashvili, growth, sweep] {
        group(&mut criterion);
    }
    criterion.final_summary();
}
