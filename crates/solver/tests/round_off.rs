//! The model of round-off against the round-off of runs.

use std::f64::consts::PI;

use bbm_solver::*;

const STEPS: usize = 200;

#[test]
fn the_bound_lies_above_the_difference_from_double_double() {
    for (method, backend, cells) in [
        (Method::Conservative, Backend::Auto, 40),
        (Method::Conservative, Backend::Sparse, 40),
        (Method::Standard, Backend::Auto, 40),
        (Method::Standard, Backend::Auto, 640),
        (Method::Potential, Backend::Auto, 40),
        (Method::Potential, Backend::Auto, 640),
    ] {
        let (solution, round_off) = run::<f64>(method, backend, cells);
        let (precise, _) = run::<DoubleDouble>(method, backend, cells);
        let bound = round_off.bound(STEPS as f64).e0;
        for f in 0..2 {
            let differences =
                solution.nodes().zip(precise.nodes()).map(|(a, b)| a[f + 1] - b[f + 1].to_f64());
            // The domain has length 1, so the root mean square stands for the L² norm.
            let squares: Vec<f64> = differences.map(|difference| difference * difference).collect();
            let error = (squares.iter().sum::<f64>() / squares.len() as f64).sqrt();
            assert!(
                error < bound[f] && bound[f] < 1e4 * error,
                "{method:?}, {backend:?}, {cells}: {error:e}, {:e}",
                bound[f]
            );
            let largest = squares.iter().copied().fold(0.0, f64::max).sqrt();
            let floor = round_off.anatomy_bound(STEPS as f64).max[f];
            assert!(largest < floor && floor < 1e5 * largest, "{method:?}: {largest:e}, {floor:e}");
        }
    }
}

fn run<T: Real>(method: Method, backend: Backend, cells: usize) -> (Solution<T>, RoundOff) {
    let space =
        Space::new(Mesh::uniform(T::of(0.0), T::of(1.0), cells).unwrap(), 4, Boundary::Periodic)
            .unwrap();
    let physics = Physics::new(T::of(9.81), T::of(1.0)).unwrap();
    let problem = Problem::new(space, physics).method(method).backend(backend);
    let ripple = |x: T| {
        let (sin, cos) = (2.0 * PI * x.to_f64()).sin_cos();
        [0.1 * cos, -0.2 * PI * sin, 0.0, 0.0].map(T::of)
    };
    let stepping = Stepping::new(Tableau::rk4(), T::of(1.0) / T::count(STEPS));
    let mut simulation = Simulation::new(problem, stepping, &ripple).unwrap();
    let mut round_off = RoundOff::new(&simulation);
    round_off.observe(&simulation.solution());
    simulation.advance_to(T::of(1.0)).unwrap();
    round_off.observe(&simulation.solution());
    (simulation.solution(), round_off)
}
