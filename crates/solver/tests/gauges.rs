//! A simulation reads single points without unpacking its whole state.

use bbm_solver::*;

fn ripple(x: f64) -> [f64; 4] {
    let (sin, cos) = (std::f64::consts::TAU * x).sin_cos();
    [0.1 * cos + 0.05 * sin, 0.0, 0.1 * sin, 0.0]
}

fn check(problem: Problem<f64>, cells: usize) {
    let mut run = Simulation::new(problem, Stepping::new(Tableau::rk4(), 0.01), &ripple).unwrap();
    run.advance_to(0.02).unwrap();
    let solution = run.solution();
    // Every vertex, and two points in each cell.
    let x: Vec<f64> = (0..=3 * cells).map(|i| i as f64 / (3 * cells) as f64).collect();
    for (&x, among_others) in x.iter().zip(run.at(&x)) {
        assert_eq!(run.at(&[x]), [solution.at(x)], "at {x} on {cells} cells");
        assert_eq!(among_others, solution.at(x), "at {x} on {cells} cells");
    }
}

#[test]
fn a_gauge_reads_what_the_whole_solution_has_there() {
    let physics = Physics::new(1.0, 1.0).unwrap();
    for method in [Method::Conservative, Method::Standard, Method::Potential] {
        for backend in [Backend::Auto, Backend::Sparse] {
            for boundary in [Boundary::Periodic, Boundary::Reflective] {
                for (degree, cells) in [(1, 21), (2, 3), (4, 8), (7, 13)] {
                    let mesh = Mesh::uniform(0.0, 1.0, cells).unwrap();
                    let space = Space::new(mesh, degree, boundary).unwrap();
                    check(Problem::new(space, physics).method(method).backend(backend), cells);
                }
            }
        }
    }
}
