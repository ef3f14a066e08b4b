//! A depth that varies.

use bbm_solver::*;

const METHODS: [Method; 3] = [Method::Conservative, Method::Standard, Method::Potential];
const KINKS: [f64; 3] = [-3.3, 0.7, 6.1];

fn wavy<T: Real>() -> Bottom<T> {
    let k = std::f64::consts::PI / 5.0;
    Bottom::from_fn(move |x: T| {
        let (sin, cos) = (k * x.to_f64()).sin_cos();
        [0.6 + 0.4 * sin, 0.4 * k * cos].map(T::of)
    })
}

fn bar() -> Bottom<f64> {
    Bottom::from_points(KINKS.into_iter().zip([1.0, 0.2, 1.0]).map(Into::into).collect()).unwrap()
}

fn problem(bottom: Bottom<f64>, degree: usize, boundary: Boundary) -> Problem<'static, f64> {
    let space =
        Space::new(Mesh::fitted(-10.0, 10.0, 41, &KINKS).unwrap(), degree, boundary).unwrap();
    Problem::new(space, Physics::new(9.81, 1.0).unwrap()).bottom(bottom)
}

fn hump<T: Real>(x: T) -> [T; 4] {
    let x = x.to_f64();
    let eta = 0.1 * (-x * x).exp();
    [eta, -2.0 * x * eta, eta, -2.0 * x * eta].map(T::of)
}

fn stepping(method: Method) -> Stepping<f64> {
    Stepping::new(Tableau::rk4(), 0.02).relaxed(method.conserves_energy())
}

#[test]
fn mass_and_energy_are_kept_over_smooth_and_kinked_bottoms() {
    for method in METHODS {
        for (bottom, degree) in [(wavy(), 1), (wavy(), 4), (bar(), 2), (bar(), 7)] {
            for boundary in [Boundary::Periodic, Boundary::Reflective] {
                let problem = problem(bottom.clone(), degree, boundary).method(method);
                let mut run = Simulation::new(problem, stepping(method), &hump).unwrap();
                let start = run.invariants();
                run.advance_to(8.0).unwrap();
                let end = run.invariants();
                let drift = |now: f64, then: f64| (now / then - 1.0).abs();
                let case = format!("{method:?}, {boundary:?}, r = {degree}: {start:?}, {end:?}");
                assert!(drift(end.mass, start.mass) < 1e-12, "{case}");
                assert!(
                    !method.conserves_energy() || drift(end.energy, start.energy) < 1e-13,
                    "{case}"
                );
                assert!(
                    boundary != Boundary::Periodic || drift(end.momentum, start.momentum) < 1e-11,
                    "{case}"
                );
            }
        }
    }
}

/// Relaxation would hide a semidiscretisation that only nearly keeps the energy.
#[test]
fn the_energy_is_kept_without_relaxation_up_to_the_time_error() {
    for method in [Method::Conservative, Method::Potential] {
        let drift = |dt: f64| {
            let problem = problem(bar(), 2, Boundary::Reflective).method(method);
            let mut run =
                Simulation::new(problem, Stepping::new(Tableau::rk4(), dt), &hump).unwrap();
            let start = run.invariants().energy;
            run.advance_to(1.0).unwrap();
            (run.invariants().energy / start - 1.0).abs()
        };
        assert!(drift(0.001) < 1e-12 && drift(0.001) < 1e-3 * drift(0.01), "{method:?}");
    }
}

#[test]
fn still_water_stays_still() {
    for method in METHODS {
        for level in [0.0, 0.1] {
            let problem = problem(bar(), 3, Boundary::Reflective).method(method);
            let mut run =
                Simulation::new(problem, stepping(method), &|_| [level, 0.0, 0.0, 0.0]).unwrap();
            run.advance_to(10.0).unwrap();
            for [_, eta, u] in run.solution().nodes() {
                assert!((eta - level).abs() < 1e-12 && u.abs() < 1e-12, "{method:?}: {eta}, {u}");
            }
        }
    }
}

#[test]
fn a_level_bottom_is_the_flat_one_whatever_the_scale() {
    for method in METHODS {
        let space =
            Space::new(Mesh::uniform(-10.0, 10.0, 40).unwrap(), 3, Boundary::Reflective).unwrap();
        let flat = Problem::new(space.clone(), Physics::new(9.81, 0.5).unwrap());
        let level = Problem::new(space, Physics::new(9.81, 2.0).unwrap())
            .bottom(Bottom::from_fn(|_| [0.5, 0.0]));
        let [(flat, expected), (level, actual)] = [flat, level].map(|problem| {
            let mut run = Simulation::new(problem.method(method), stepping(method), &hump).unwrap();
            run.advance_to(2.0).unwrap();
            let [x, eta, u] = run.nodes();
            assert!(run.solution().nodes().eq((0..x.len()).map(|i| [x[i], eta[i], u[i]])));
            (run.solution(), run.invariants())
        });
        for (a, b) in flat.nodes().zip(level.nodes()) {
            assert!((0..3).all(|k| (a[k] - b[k]).abs() < 1e-12), "{method:?}: {a:?}, {b:?}");
        }
        assert!((flat.at(1.23)[1] - level.at(1.23)[1]).abs() < 1e-12);
        assert!((flat.norms().e1t[1] / level.norms().e1t[1] - 1.0).abs() < 1e-11);
        assert!((expected.impulse / actual.impulse - 1.0).abs() < 1e-11);
    }
}

#[test]
fn double_double_keeps_thirty_digits() {
    let [left, right, g, depth, dt] = [-10.0, 10.0, 9.81, 1.0, 0.05].map(DoubleDouble::of);
    let space = Space::new(Mesh::uniform(left, right, 20).unwrap(), 3, Boundary::Periodic).unwrap();
    let problem = Problem::new(space, Physics::new(g, depth).unwrap()).bottom(wavy());
    let mut run =
        Simulation::new(problem, Stepping::new(Tableau::rk4(), dt).relaxed(true), &hump).unwrap();
    let start = run.invariants();
    run.advance_to(depth).unwrap();
    let end = run.invariants();
    assert!(
        (end.mass - start.mass).abs().to_f64() < 1e-29
            && (end.energy - start.energy).abs().to_f64() < 1e-29
    );
}

#[test]
fn a_bottom_that_is_dry_broken_or_out_of_order_is_refused() {
    let start = |bottom| {
        Simulation::new(problem(bottom, 2, Boundary::Periodic), stepping(Method::Standard), &hump)
            .err()
    };
    assert!(
        matches!(start(Bottom::from_fn(|x: f64| [x * x - 1.0, 2.0 * x])), Some(Error::Depth { x, .. }) if x.abs() <= 1.0)
    );
    assert!(matches!(start(Bottom::from_sampler(|_| Vec::new())), Some(Error::Depth { .. })));
    assert!(matches!(
        start(Bottom::from_fn(|x| [2.0 + x / 10.0, 0.1])),
        Some(Error::BottomSeam { .. })
    ));
    assert_eq!(
        Bottom::from_points(vec![[0.0, 1.0], [0.0, 2.0]]).err(),
        Some(Error::BottomPoint(1))
    );
    assert_eq!(Bottom::<f64>::from_points(Vec::new()).err(), Some(Error::BottomPoint(0)));
}

#[test]
fn a_fitted_mesh_has_its_kinks_and_equal_cells_between() {
    let vertices =
        |cells, kinks: &[f64]| Mesh::fitted(0.0, 10.0, cells, kinks).unwrap().vertices().to_vec();
    assert_eq!(vertices(6, &[-1.0, 0.0, 1.0, 4.0, 10.0]), [0.0, 1.0, 2.5, 4.0, 6.0, 8.0, 10.0]);
    assert_eq!(vertices(3, &[0.01, 0.02]), [0.0, 0.01, 0.02, 10.0]);
    assert_eq!(vertices(2, &[1.0, 4.0]), [0.0, 5.0, 10.0]);
    assert!(Mesh::fitted(0.0, 10.0, 9, &[4.0, 1.0]).is_err());
}

#[test]
fn a_solitary_wave_has_the_height_that_was_asked_for() {
    let physics = Physics::new(9.81, 0.218).unwrap();
    for share in [1e-4, 0.039, 0.5, 3.0] {
        let amplitude = share * physics.depth();
        let speed = SolitaryWave::speed_for(physics, amplitude).unwrap();
        let half = 3.0 * SolitaryWave::reach(physics, speed).unwrap();
        let space =
            Space::new(Mesh::uniform(-half, half, 500).unwrap(), 6, Boundary::Periodic).unwrap();
        let height: f64 = SolitaryWave::new(&space, physics, speed, 0.0).unwrap().amplitude();
        assert!((height / amplitude - 1.0).abs() < 1e-6, "{share}: {height}");
    }
    assert!(SolitaryWave::speed_for(physics, -0.1).is_err());
}
