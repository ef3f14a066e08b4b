//! Physics that no table holds.

use std::f64::consts::PI;

use bbm_solver::*;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// Every scheme that can be relaxed.
const SCHEMES: [(Method, Backend); 3] = [
    (Method::Conservative, Backend::Auto),
    (Method::Conservative, Backend::Sparse),
    (Method::Potential, Backend::Auto),
];

fn space(half: f64, cells: usize, degree: usize, boundary: Boundary) -> Space<f64> {
    Space::new(Mesh::uniform(-half, half, cells).unwrap(), degree, boundary).unwrap()
}

fn unit() -> Physics<f64> {
    Physics::new(1.0, 1.0).unwrap()
}

fn relaxed<'a>(
    problem: Problem<'a, f64>,
    dt: f64,
    initial: &dyn Profile<f64>,
) -> Simulation<'a, f64> {
    Simulation::new(problem, Stepping::new(Tableau::rk4(), dt).relaxed(true), initial).unwrap()
}

#[test]
fn steady_states_stay_at_rest_under_relaxation() {
    for (method, backend) in SCHEMES {
        for degree in [1, 2, 3, 6] {
            for (boundary, level, flow) in [
                (Boundary::Periodic, 0.0, 0.0),
                (Boundary::Reflective, 0.3, 0.0),
                (Boundary::Reflective, -0.7, 0.0),
                (Boundary::Periodic, 0.0, 0.4),
                (Boundary::Periodic, 2.5, -0.3),
            ] {
                let problem = Problem::new(space(5.0, 37, degree, boundary), unit())
                    .method(method)
                    .backend(backend);
                let mut run = relaxed(problem, 0.1, &|_| [level, 0.0, flow, 0.0]);
                run.advance_to(50.0).unwrap();
                assert_eq!(run.steps(), 500);
                for [_, eta, u] in run.solution().nodes() {
                    assert!((eta - level).abs() < 1e-12 && (u - flow).abs() < 1e-12);
                }
            }
        }
    }
}

/// A standing ripple has the frequency of the dispersion relation, whatever its size, its level
/// and the step.
#[test]
fn small_waves_obey_the_dispersion_relation() {
    let (g, depth, k) = (9.81, 3.0, 2.0 * PI / 10.0);
    for (method, backend) in SCHEMES {
        for boundary in [Boundary::Periodic, Boundary::Reflective] {
            for (level, height, dt) in [
                (0.0, 1e-9, 0.02),
                (0.5, 1e-9, 0.02),
                (0.5, 1e-6, 0.02),
                (0.5, 1e-5, 1e-3),
                (0.0, 1e-100, 0.02),
            ] {
                let omega = k * f64::sqrt(g * (depth + level)) / (1.0 + (depth * k).powi(2) / 6.0);
                let problem =
                    Problem::new(space(5.0, 20, 5, boundary), Physics::new(g, depth).unwrap());
                let ripple = |x: f64| {
                    [level + height * (k * x).cos(), -height * k * (k * x).sin(), 0.0, 0.0]
                };
                let mut run = relaxed(problem.method(method).backend(backend), dt, &ripple);
                run.advance_to(5.0).unwrap();
                for [x, eta, _] in run.solution().nodes() {
                    let expected = (k * x).cos() * (omega * 5.0).cos();
                    assert!(((eta - level) / height - expected).abs() < 1e-4, "{level} + {height}");
                }
            }
        }
    }
}

#[test]
fn tiny_steps_are_relaxed_without_trouble() {
    let hump = |x: f64| [0.3 * (-x * x).exp(), -0.6 * x * (-x * x).exp(), 0.0, 0.0];
    for dt in [1e-4, 1e-7, 1e-10, 1e-13] {
        let mut run =
            relaxed(Problem::new(space(8.0, 40, 3, Boundary::Periodic), unit()), dt, &hump);
        run.advance_to(100.0 * dt).unwrap();
        assert_eq!(run.steps(), 100);
    }
}

#[test]
fn a_wall_is_half_of_a_head_on_collision() {
    for (method, degree) in [Method::Conservative, Method::Potential]
        .into_iter()
        .flat_map(|method| [1, 2, 3].map(|r| (method, r)))
    {
        let wall = Space::new(Mesh::uniform(0.0, 60.0, 300).unwrap(), degree, Boundary::Reflective)
            .unwrap();
        let ring = space(60.0, 600, degree, Boundary::Periodic);
        let wave = |space, speed, at| SolitaryWave::new(space, unit(), speed, at).unwrap();
        let starts = [
            (&wall, vec![wave(&wall, -1.6, 30.0)]),
            (&ring, vec![wave(&ring, -1.6, 30.0), wave(&ring, 1.6, -30.0)]),
        ];
        let [half, whole] = starts.map(|(space, waves)| {
            // The vectorised back end treats walls as mirrors, so it would pass by construction.
            let mut run = relaxed(
                Problem::new(space.clone(), unit()).method(method).backend(Backend::Sparse),
                0.1,
                &waves,
            );
            run.advance_to(30.0).unwrap();
            run.solution()
        });
        assert!(half.nodes().any(|[x, eta, u]| x > 10.0 && eta > 1.0 && u > 0.5));
        for [x, eta, u] in half.nodes() {
            assert!((whole.at(x)[0] - eta).abs() < 1e-11 && (whole.at(x)[1] - u).abs() < 1e-11);
        }
    }
}

#[test]
fn a_solitary_wave_is_stable_at_a_unit_step_and_stopped_at_three() {
    let space = space(20.0, 400, 1, Boundary::Periodic);
    let waves = vec![SolitaryWave::new(&space, unit(), 1.6f64.sqrt(), 0.0).unwrap()];
    let run = |dt| relaxed(Problem::new(space.clone(), unit()), dt, &waves).advance_to(100.0);
    assert_eq!(run(1.0), Ok(()));
    let message = run(3.0).unwrap_err().to_string();
    assert!(
        message.contains("γ") && message.contains("t = ") && message.contains("smaller dt"),
        "{message}"
    );

    let standard = Problem::new(space.clone(), unit()).method(Method::Standard);
    let mut run = Simulation::new(standard, Stepping::new(Tableau::rk4(), 5.0), &waves).unwrap();
    assert!(matches!(run.advance_to(1000.0), Err(Error::BlowUp { .. })));
    assert!(run.invariants().energy.is_finite());
}

#[test]
fn relaxed_runs_land_on_each_time_with_every_method_and_take_no_slivers() {
    let space = space(20.0, 100, 3, Boundary::Periodic);
    let waves = vec![SolitaryWave::new(&space, unit(), 1.4, 0.0).unwrap()];
    for tableau in [Tableau::rk2(), Tableau::rk3(), Tableau::rk4(), Tableau::midpoint8()] {
        let stepping = Stepping::new(tableau, 0.25).relaxed(true);
        let mut run =
            Simulation::new(Problem::new(space.clone(), unit()), stepping, &waves).unwrap();
        let energy = run.invariants().energy;
        for target in [1.0, 1.7501, 3.26, PI + 1.0, 10.0] {
            let mut before = run.time();
            while run.step_towards(target).unwrap().is_some() {
                assert!(run.time() - before > 0.1);
                before = run.time();
            }
            assert_eq!(run.time(), target);
            assert!((run.invariants().energy / energy - 1.0).abs() < 1e-14);
        }
    }
}

#[test]
fn solitary_waves_have_their_known_heights() {
    for boundary in [Boundary::Periodic, Boundary::Reflective] {
        let space = space(40.0, 800, 3, boundary);
        // An independent implementation's values, each with the unit of its last digit.
        for (speed, height, unit_of_last) in [
            (1.2, 0.4297522, 1e-7),
            (1.4, 0.9189636, 1e-7),
            (1.6, 1.4683869, 1e-7),
            (1.6f64.sqrt(), 0.581987, 1e-6),
        ] {
            let wave = SolitaryWave::new(&space, unit(), speed, 0.0).unwrap();
            assert!(
                (wave.amplitude() - height).abs() < unit_of_last,
                "{speed}: {}",
                wave.amplitude()
            );
        }
        // 37 iterates, counting the first guess.
        assert_eq!(SolitaryWave::new(&space, unit(), 1.6, 0.0).unwrap().residuals().len(), 37);
    }
}

#[test]
fn a_dimensional_wave_runs_left_across_the_seam() {
    let (physics, space) =
        (Physics::new(9.81, 3.0).unwrap(), space(60.0, 400, 3, Boundary::Periodic));
    let wave = SolitaryWave::new(&space, physics, -1.4 * physics.wave_speed(), -59.0).unwrap();
    assert!((wave.amplitude() / 3.0 - 0.9189636).abs() < 1e-5);
    let mut run = relaxed(Problem::new(space, physics), 0.02, &vec![wave.clone()]);
    let tracker = WaveTracker::new(wave, &run.solution());
    run.advance_to(5.0).unwrap();
    let errors = tracker.errors(&run.solution(), 5.0);
    assert!(errors.amplitude < 1e-5 && errors.phase < 1e-4 && errors.shape < 1e-5, "{errors:?}");
}

#[test]
fn impossible_solitary_waves_are_refused() {
    let wave = |half, speed| {
        SolitaryWave::new(&space(half, 100, 3, Boundary::Periodic), unit(), speed, 0.0)
    };
    for speed in [1.0, -0.5, f64::NAN] {
        assert!(matches!(wave(20.0, speed), Err(Error::Subcritical { .. })));
    }
    assert!(matches!(wave(3.0, 1.2), Err(Error::DomainTooShort { .. })));
    assert!(matches!(wave(20.0, 1e6), Err(Error::NotConverged { .. })));
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 12, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn mass_and_energy_are_conserved_on_any_mesh(
        modes in prop::collection::vec((-0.1..0.1f64, -0.1..0.1f64), 4),
        shifts in prop::collection::vec(-0.3..0.3f64, 8..30),
        g in 0.5..10.0f64,
        depth in 0.8..3.0f64,
    ) {
        let (cells, physics) = (shifts.len() + 1, Physics::new(g, depth).unwrap());
        let inner = shifts.iter().enumerate().map(|(j, shift)| 10.0 * (j as f64 + 1.0 + shift) / cells as f64);
        let rough = Mesh::from_vertices([0.0].into_iter().chain(inner).chain([10.0]).collect()).unwrap();
        let data = |x: f64| {
            modes.iter().enumerate().fold([0.0; 4], |sum, (n, &(a, b))| {
                let k = 0.2 * PI * (n + 1) as f64;
                let (sin, cos) = (k * x).sin_cos();
                [sum[0] + a * cos, sum[1] - a * k * sin, sum[2] + b * sin, sum[3] + b * k * cos]
            })
        };
        for mesh in [Mesh::uniform(0.0, 10.0, cells).unwrap(), rough] {
            for boundary in [Boundary::Periodic, Boundary::Reflective] {
                for (degree, method) in (1..=MAX_DEGREE).flat_map(|r| [(r, Method::Conservative), (r, Method::Potential)]) {
                    let problem = Problem::new(Space::new(mesh.clone(), degree, boundary).unwrap(), physics);
                    let mut run = relaxed(problem.method(method), 0.05, &data);
                    let start = run.invariants();
                    while let Some(step) = run.step_towards(3.0).unwrap() {
                        // A scheme that did not conserve energy would need γ to make up for it.
                        prop_assert!(step.gamma.is_none_or(|gamma| (gamma - 1.0).abs() < 1e-3));
                        prop_assert!((run.invariants().energy / start.energy - 1.0).abs() < 1e-13);
                        prop_assert!((run.invariants().mass - start.mass).abs() < 1e-13);
                    }
                }
            }
        }
    }
}

#[test]
fn the_time_of_many_relaxed_steps_has_no_round_off_of_its_own() {
    let mut run =
        relaxed(Problem::new(space(5.0, 2, 1, Boundary::Periodic), unit()), 0.1, &|_| [0.0; 4]);
    for _ in 0..100_000 {
        run.step_towards(1e9).unwrap();
    }
    // A plain sum gives 10000.000000018848.
    assert_eq!(run.time(), 1e4);
}
