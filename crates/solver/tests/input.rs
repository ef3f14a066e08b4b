//! Input that is wrong: it gets an error or NaN, and never a panic or a plausible number.

use bbm_solver::*;

fn space(half: f64, cells: usize, boundary: Boundary) -> Space<f64> {
    Space::new(Mesh::uniform(-half, half, cells).unwrap(), 3, boundary).unwrap()
}

fn unit() -> Physics<f64> {
    Physics::new(1.0, 1.0).unwrap()
}

fn problem<'a>(boundary: Boundary) -> Problem<'a, f64> {
    Problem::new(space(5.0, 10, boundary), unit())
}

fn rk4() -> Stepping<f64> {
    Stepping::new(Tableau::rk4(), 0.1)
}

fn hump(x: f64) -> [f64; 4] {
    let eta = 0.1 * (-x * x).exp();
    [eta, -2.0 * x * eta, 0.0, 0.0]
}

fn start(problem: Problem<f64>, stepping: Stepping<f64>) -> Result<(), Error> {
    Simulation::new(problem, stepping, &hump).map(drop)
}

/// Still water, but one of its four lists has `excess` values too many.
struct Ragged {
    list: usize,
    excess: isize,
}

impl Profile<f64> for Ragged {
    fn sample(&self, x: &[f64]) -> [Vec<f64>; 4] {
        let mut lists = [(); 4].map(|()| vec![0.0; x.len()]);
        lists[self.list].resize(x.len().saturating_add_signed(self.excess), 0.0);
        lists
    }
}

/// Sources of zero that claim `terms` terms each, and return `shapes` shapes with `missing` values
/// too few.
struct Shapes {
    terms: usize,
    shapes: usize,
    missing: usize,
}

const SOUND_SHAPES: Shapes = Shapes { terms: 2, shapes: 2, missing: 0 };

impl Forcing<f64> for Shapes {
    fn sampler(&self, _: Vec<f64>) -> Sampler<'_, f64> {
        self.amplitudes()
    }

    fn separated(&self) -> Option<&dyn Separated<f64>> {
        Some(self)
    }
}

impl Separated<f64> for Shapes {
    fn terms(&self) -> [usize; 2] {
        [self.terms; 2]
    }

    fn shapes(&self, x: &[f64]) -> [Vec<Vec<f64>>; 2] {
        [(); 2].map(|()| vec![vec![0.0; x.len() - self.missing]; self.shapes])
    }

    fn amplitudes(&self) -> Sampler<'_, f64> {
        Box::new(|_, _| {})
    }
}

struct Still;

impl WaveMaker<f64> for Still {
    fn values(&self, _: f64) -> [[f64; 2]; 2] {
        [[0.0; 2]; 2]
    }

    fn rates(&self, t: f64) -> [[f64; 2]; 2] {
        self.values(t)
    }
}

#[test]
fn a_profile_must_return_one_value_for_each_point() {
    for boundary in [Boundary::Reflective, Boundary::Periodic, Boundary::WaveMaker] {
        let space = space(5.0, 10, boundary);
        let solution = Solution::project(&space, &hump).unwrap();
        for list in 0..4 {
            for excess in [isize::MIN, -1, 1] {
                let ragged = Ragged { list, excess };
                let projected = Solution::project(&space, &ragged);
                assert!(matches!(projected, Err(Error::ProfileLength { .. })));
                let started =
                    Simulation::new(problem(boundary).method(Method::Standard), rk4(), &ragged);
                assert!(matches!(started, Err(Error::ProfileLength { .. })));

                let errors = solution.errors(&ragged);
                for norms in [errors.exact, errors.interpolant, errors.interpolated_derivative] {
                    assert!(
                        [norms.e0, norms.e1, norms.e1t].as_flattened().iter().all(|e| e.is_nan())
                    );
                }
            }
        }
    }
}

#[test]
fn separated_sources_must_return_the_shapes_that_they_announce() {
    assert_eq!(start(problem(Boundary::Periodic).forcing(&SOUND_SHAPES), rk4()), Ok(()));
    for shapes in [
        Shapes { shapes: 1, ..SOUND_SHAPES },
        Shapes { shapes: 3, ..SOUND_SHAPES },
        Shapes { missing: 1, ..SOUND_SHAPES },
        Shapes { terms: usize::MAX, ..SOUND_SHAPES },
    ] {
        let started = start(problem(Boundary::Periodic).forcing(&shapes), rk4());
        assert!(matches!(started, Err(Error::SourceShapes { .. })));
    }
}

#[test]
fn impossible_meshes_are_refused() {
    let refusal = |right: f64, cells: usize| Mesh::uniform(0.0, right, cells).unwrap_err();
    assert_eq!(refusal(1.0, 0), Error::TooFewCells);
    assert_eq!(refusal(1.0, 1), Error::TooFewCells);
    assert_eq!(refusal(1.0, usize::MAX), Error::TooManyCells(usize::MAX));
    assert_eq!(refusal(1.0, usize::MAX / 64), Error::TooManyCells(usize::MAX / 64));
    for right in [0.0, -1.0, f64::NAN, f64::INFINITY] {
        assert!(matches!(refusal(right, 10), Error::Unordered(_)));
    }
}

#[test]
fn a_point_or_a_time_that_is_not_finite_gives_no_number() {
    let graded = Mesh::from_vertices(vec![-5.0, -1.0, 0.0, 5.0]).unwrap();
    for space in
        [space(5.0, 10, Boundary::Periodic), Space::new(graded, 1, Boundary::Reflective).unwrap()]
    {
        let mut run = Simulation::new(Problem::new(space, unit()), rk4(), &hump).unwrap();
        for x in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
            assert!(!run.solution().at(x)[0].is_finite());
            assert!(!run.at(&[x])[0][0].is_finite());
        }
        for t in [f64::NAN, f64::INFINITY] {
            assert!(matches!(run.advance_to(t), Err(Error::NotPositive(_))));
        }
    }
}

#[test]
fn physics_that_are_out_of_all_scale_do_not_panic() {
    let extremes = [f64::MIN_POSITIVE, 1e-200, 1.0, 1e200, f64::MAX];
    for method in [Method::Conservative, Method::Standard, Method::Potential] {
        for g in extremes {
            for depth in extremes {
                let space = space(5.0, 4, Boundary::Reflective);
                let physics = Physics::new(g, depth).unwrap();
                let _ = SolitaryWave::new(&space, physics, 2.0, 0.0);
                let problem = Problem::new(space, physics).method(method);
                if let Ok(mut run) = Simulation::new(problem, rk4(), &hump) {
                    let _ = run.advance_to(0.3);
                    assert!(run.solution().nodes().flatten().all(f64::is_finite));
                }
            }
        }
    }
}

#[test]
fn a_wave_is_tracked_on_another_mesh_than_its_own() {
    let wave = SolitaryWave::new(&space(30.0, 300, Boundary::Periodic), unit(), 1.4, 0.0).unwrap();
    let same_wave_on = |space| vec![SolitaryWave::new(space, unit(), 1.4, 0.0).unwrap()];
    let others = [
        space(30.0, 200, Boundary::Periodic),
        space(30.0, 700, Boundary::Periodic),
        space(90.0, 900, Boundary::Periodic),
        space(40.0, 400, Boundary::Reflective),
    ];
    for space in &others {
        let solution = Solution::project(space, &same_wave_on(space)).unwrap();
        let errors = WaveTracker::new(wave.clone(), &solution).errors(&solution, 0.0);
        assert!(errors.phase < 1e-6 && errors.shape < 1e-5, "{errors:?}");
    }
}

#[test]
fn literals_with_extreme_exponents_agree_with_their_doubles() {
    let zeros = "0".repeat(99_999);
    for text in [
        "1e400".into(),
        "-1e-400".into(),
        "1e99999999999999999999".into(),
        "1e-9223372036854775808".into(),
        format!("0.{zeros}1e100000"),
        format!("0.{zeros}1e100000{}", "9".repeat(30)),
        format!("1{zeros}e-99999"),
    ] {
        let wide: DoubleDouble = text.parse().unwrap();
        assert_eq!(wide.to_f64(), text.parse::<f64>().unwrap());
    }
}

#[test]
fn the_released_refusals_keep_their_texts() {
    let ring = || problem(Boundary::Periodic);
    let relaxed = || rk4().relaxed(true);
    let euler = Tableau::new::<f64>(vec![vec![]], vec![DoubleDouble::of(1.0)]).unwrap();
    let project = |cells| Solution::project(&space(5.0, cells, Boundary::Periodic), &hump).unwrap();
    let subnormal_step = Stepping::new(Tableau::rk4(), 1e-320);
    for (outcome, text) in [
        (start(ring().wave_maker(&Still), rk4()), "a wave maker needs a wave-maker boundary"),
        (
            start(problem(Boundary::WaveMaker), rk4()),
            "no conservative scheme is defined for wave makers: use the standard method",
        ),
        (
            start(ring().method(Method::Standard), relaxed()),
            "relaxation needs the conservative method: the standard one has no energy to keep",
        ),
        (
            start(ring().forcing(&SOUND_SHAPES), relaxed()),
            "relaxation cannot be combined with sources, which change the energy",
        ),
        (
            start(ring(), Stepping::new(euler, 0.1).relaxed(true)),
            "relaxation needs a method of order 2 or more",
        ),
        (
            Simulation::new(ring(), subnormal_step, &hump).unwrap().advance_to(1.0),
            "dt is too small to advance the time in this precision",
        ),
        (project(10).distance(&project(11)).map(drop), "the two solutions lie in different spaces"),
    ] {
        assert_eq!(outcome, Err(Error::Unsupported(text)));
    }
}

#[test]
fn a_method_is_refused_just_what_it_says_it_cannot_do() {
    for method in [Method::Conservative, Method::Standard, Method::Potential] {
        let relaxed = start(problem(Boundary::Periodic).method(method), rk4().relaxed(true));
        assert_eq!(relaxed.is_ok(), method.conserves_energy());
        let driven = start(problem(Boundary::WaveMaker).method(method).wave_maker(&Still), rk4());
        assert_eq!(driven.is_ok(), method.takes_wave_maker());
    }
}
