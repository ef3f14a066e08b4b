//! What is particular to the potential method: a U that jumps.

use bbm_solver::*;

fn lopsided(x: f64) -> [f64; 4] {
    let eta = 0.4 * (-(x - 1.0).powi(2) / 2.0).exp();
    let u = 0.25 * (-(x + 1.0).powi(2) / 2.0).exp();
    [eta, -(x - 1.0) * eta, u, -(x + 1.0) * u]
}

fn start(space: Space<f64>, dt: f64, initial: &dyn Profile<f64>) -> Simulation<'static, f64> {
    let problem = Problem::new(space, Physics::new(1.0, 1.0).unwrap()).method(Method::Potential);
    Simulation::new(problem, Stepping::new(Tableau::rk4(), dt).relaxed(true), initial).unwrap()
}

/// The inner vertices of a uniform mesh of [−8, 8] are moved erratically, by up to a quarter cell.
fn rough(cells: usize) -> Mesh<f64> {
    let shift =
        |j: usize| if j.is_multiple_of(cells) { 0.0 } else { 0.25 * ((j * j) as f64).sin() };
    let vertex = |j: usize| -8.0 + 16.0 * (j as f64 + shift(j)) / cells as f64;
    Mesh::from_vertices((0..=cells).map(vertex).collect()).unwrap()
}

#[test]
fn mass_and_energy_last_ten_thousand_steps_on_a_rough_mesh() {
    for (boundary, degree, cells) in [
        (Boundary::Reflective, 1, 1000),
        (Boundary::Periodic, 2, 200),
        (Boundary::Reflective, 5, 60),
        (Boundary::Periodic, 8, 30),
    ] {
        let mut run = start(Space::new(rough(cells), degree, boundary).unwrap(), 0.05, &lopsided);
        let first = run.invariants();
        for _ in 0..10_000 {
            let gamma = run.step_towards(1e9).unwrap().unwrap().gamma.unwrap();
            // A scheme that did not conserve energy would need γ to make up for it.
            assert!((gamma - 1.0).abs() < 1e-5, "{gamma}");
            let now = run.invariants();
            assert!((now.mass / first.mass - 1.0).abs() < 1e-13, "r = {degree}: {now:?}");
            assert!((now.energy / first.energy - 1.0).abs() < 1e-13, "r = {degree}: {now:?}");
            assert!(
                boundary != Boundary::Periodic || (now.momentum - first.momentum).abs() < 1e-13
            );
        }
    }
}

#[test]
fn the_impulse_counts_the_jumps_and_so_converges() {
    // ∫ η u + η_x u_x / 6 of the data.
    let exact = 0.1 * std::f64::consts::PI.sqrt() * (-1f64).exp() * (1.0 - 1.0 / 12.0);
    for degree in 1..=3 {
        let [coarse, fine] = [80, 160].map(|cells| {
            let mesh = Mesh::uniform(-8.0, 8.0, cells).unwrap();
            let space = Space::new(mesh, degree, Boundary::Periodic).unwrap();
            let mut run = start(space, 0.02, &lopsided);
            run.advance_to(4.0).unwrap();
            (run.invariants().impulse - exact).abs()
        });
        assert!(fine < coarse / 3.5 && fine < 1e-4, "r = {degree}: {coarse:e}, {fine:e}");
    }
}

#[test]
fn at_a_vertex_the_velocity_is_the_mean_of_its_two_values() {
    let stairs = |x: f64| [0.0, 0.0, (10.0 * x).floor() + 1.0, 0.0];
    for (boundary, at_ends) in [(Boundary::Periodic, 5.5), (Boundary::Reflective, 0.0)] {
        for degree in [1, 4] {
            let space = Space::new(Mesh::uniform(0.0, 1.0, 10).unwrap(), degree, boundary).unwrap();
            let run = start(space, 0.1, &stairs);
            // 0.1 + 0.2 is not the vertex 0.3, but for a rounding.
            let places = [0.0, 0.1 + 0.2, 0.3, 0.3 - 1e-9, 0.3 + 1e-9, 0.7, 1.0];
            let expected = [at_ends, 3.5, 3.5, 3.0, 4.0, 7.5, at_ends];
            for ([_, u], expected) in run.at(&places).into_iter().zip(expected) {
                assert!((u - expected).abs() < 1e-12, "{u} for {expected}");
            }
            let solution = run.solution();
            assert!(solution.nodes().all(|[x, _, u]| (u - solution.at(x)[1]).abs() < 1e-12));
        }
    }
}

#[test]
fn the_velocity_holds_polynomials_of_one_degree_less() {
    for degree in 1..=MAX_DEGREE {
        let space = Space::new(rough(5), degree, Boundary::Reflective).unwrap();
        let [held, missed] = [degree - 1, degree].map(|power| {
            let profile = |x: f64| [0.0, 0.0, (x / 8.0).powi(power as i32), 0.0];
            Method::Potential.project(&space, &profile).unwrap().errors(&profile).exact.e0[1]
        });
        assert!(held < 1e-14 && missed > 1e-9, "r = {degree}: {held:e}, {missed:e}");
    }
}

#[test]
fn a_broken_velocity_is_not_subtracted_from_a_continuous_one() {
    let space = Space::new(rough(5), 2, Boundary::Periodic).unwrap();
    let [broken, continuous] = [Method::Potential, Method::Standard]
        .map(|method| method.project(&space, &lopsided).unwrap());
    assert!(broken.distance(&continuous).is_err());
    assert_eq!(broken.distance(&broken).unwrap().e0, [0.0; 2]);
}
