//! Input that is wrong or extreme: it gets NaN, and never a panic or a plausible number.

use bbm_manufactured::{Scope, Sources};
use bbm_solver::{DoubleDouble, Forcing, Physics, Real};

#[test]
fn an_evaluator_writes_all_its_values_or_none() {
    let mut evaluator = Scope::new().parse("x + t").unwrap().evaluator(vec![1.0, 2.0, 3.0]);
    let mut short = [0.0; 2];
    evaluator.fill(1.0, &mut short);
    assert!(short.iter().all(|value| value.is_nan()));

    let mut long = [0.0; 4];
    evaluator.fill(1.0, &mut long);
    assert_eq!(long, [2.0, 3.0, 4.0, 0.0]);
}

#[test]
fn the_samplers_of_sources_write_all_their_values_or_none() {
    let wave = Scope::new().parse("sin(x - t)").unwrap();
    let physics = Physics::new(DoubleDouble::of(1.0), DoubleDouble::of(1.0)).unwrap();
    let sources = Sources::derive(&wave, &wave, physics).unwrap().separated_on([0.0, 1.0], 1.0);
    let separated = Forcing::<f64>::separated(&sources).unwrap();
    for mut sampler in [sources.sampler(vec![0.1, 0.2]), separated.amplitudes()] {
        let mut short = [0.0];
        let mut long = [0.0; 50];
        sampler(0.5, [&mut short, &mut long]);
        assert!(short.iter().chain(&long).all(|value| value.is_nan()));
    }
}

#[test]
fn no_function_panics_at_an_extreme_argument() {
    let extremes = [0.0, 1e-320, 709.9, 745.2, 1e19, f64::MAX, f64::INFINITY, f64::NAN];
    let x: Vec<f64> = extremes.into_iter().flat_map(|x| [x, -x]).collect();
    let wide: Vec<DoubleDouble> = x.iter().copied().map(DoubleDouble::of).collect();
    let functions = "exp ln sqrt sin cos tan atan sinh cosh tanh sech abs sign floor ceil x^ 1/";
    for function in functions.split(' ') {
        let formula = Scope::new().parse(&format!("{function}(x)")).unwrap();
        assert!(formula.values(&x, 0.0).last().unwrap().is_nan(), "{function}");
        assert!(!formula.values(&wide, wide[0]).last().unwrap().is_finite(), "{function}");
    }
}

#[test]
fn a_search_in_a_domain_that_is_no_interval_does_not_panic() {
    let formula = Scope::new().parse("floor(x*t)/(x - 1/3)").unwrap();
    for domain in [[1.0, 0.0], [0.0, 0.0], [f64::NAN, 1.0], [f64::MIN, f64::MAX]] {
        for end in [-1.0, 0.0, f64::NAN, f64::INFINITY] {
            formula.singularity(domain, end);
            formula.jump(domain, end);
        }
    }
}
