//! Timings on triangles. Throughput is in triangles.

use std::hint::black_box;
use std::time::Duration;

use bbm_plane::{
    Boundary, Cut, Mesh, Method, Point, Problem, Simulation, Space, Stepping, Tableau, Water,
};
use criterion::{BenchmarkId, Criterion, Throughput};

const METHODS: [(&str, Method, usize); 2] =
    [("potential", Method::Potential, 100), ("mixed", Method::Conservative, 40)];

/// From the mesh to the factors and the projected start.
fn start(method: Method, degree: usize, squares: usize) -> Simulation<'static> {
    let mesh = Mesh::rectangle([[-20.0, 20.0]; 2], [squares; 2], Cut::Diagonal).unwrap();
    let problem = Problem::new(Space::new(mesh, degree, Boundary::Walls).unwrap(), 1.0, 1.0)
        .unwrap()
        .method(method);
    let hump = |[x, y]: Point| Water::at_rest((-(x * x + y * y) / 4.0).exp() / 2.0);
    Simulation::new(problem, Stepping::new(Tableau::rk4(), 0.1).relaxed(true), &hump).unwrap()
}

/// What a solve cannot do without. Like a solve it goes there and back, and takes four streams, which is faster
/// than one.
fn read_twice(numbers: &[u64]) -> [u64; 8] {
    let lines = numbers.as_chunks::<8>().0;
    let quarter = lines.len() / 4;
    let add = |sums: [u64; 8], i: usize| {
        let own = [0, 1, 2, 3].map(|stream| &lines[stream * quarter + i]);
        std::array::from_fn(|j| own.iter().fold(sums[j], |sum, line| sum ^ line[j]))
    };
    (0..quarter).rev().fold(black_box((0..quarter).fold([0; 8], add)), add)
}

fn parts(c: &mut Criterion, (name, method, squares): (&str, Method, usize), degree: usize) {
    let mut group = c.benchmark_group(format!("plane/{name}"));
    group.throughput(Throughput::Elements(2 * (squares * squares) as u64));
    let mut simulation = start(method, degree, squares);
    let id = |part: &str| BenchmarkId::new(part, degree);
    group.bench_function(id("set-up"), |b| b.iter(|| start(method, degree, squares)));
    group.bench_function(id("step"), |b| b.iter(|| simulation.step_towards(1e9).unwrap()));
    group.bench_function(id("fluxes"), |b| b.iter(|| simulation.rehearse_fluxes()));
    group.bench_function(id("solve"), |b| b.iter(|| simulation.rehearse_solve()));
    let factors = vec![1; simulation.factors()];
    group.bench_function(id("reading"), |b| b.iter(|| read_twice(black_box(&factors))));
}

fn main() {
    let quick = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(300))
        .measurement_time(Duration::from_secs(1));
    let mut criterion = quick.configure_from_args();
    for method in METHODS {
        (1..=4).for_each(|degree| parts(&mut criterion, method, degree));
    }
    criterion.final_summary();
}
