//! Derivatives and sources against automatic differentiation by `num-dual`.

use bbm_manufactured::{Scope, Sources, Variable};
use bbm_solver::{DoubleDouble, Forcing, Physics, Real};
use num_dual::{DualNum, HyperHyperDual64 as Dual};

type Function = fn(Dual, Dual) -> Dual;

const CASES: &[(&str, Function)] = &[
    ("exp(2*t)*cos(3*x)", |x, t| (t * 2.0).exp() * (x * 3.0).cos()),
    ("x*sin(2*x - t)", |x, t| x * (x * 2.0 - t).sin()),
    ("ln(x + t)/sqrt(1 + x*t)", |x, t| (x + t).ln() / (x * t + 1.0).sqrt()),
    ("tan(x*t) - atan(x - t)", |x, t| (x * t).tan() - (x - t).atan()),
    ("sinh(x*t)*cosh(x + t)", |x, t| (x * t).sinh() * (x + t).cosh()),
    ("tanh(x - t) + sech(x + 2*t)^2", |x, t| (x - t).tanh() + (x + t * 2.0).cosh().powi(-2)),
    ("1/cosh(x - t)^4", |x, t| (x - t).cosh().powi(-4)),
    ("x^t + (x + t)^2.5 + 3^(x*t)", |x, t| {
        x.powd(t) + (x + t).powf(2.5) + (x * t * 3f64.ln()).exp()
    }),
    ("abs(t - x)^3*(floor(x + 2) + ceil(t))", |x, t| (x - t).powi(3) * 3.0),
];

const X: f64 = 0.7;
const T: f64 = 0.4;

/// The first two parts differentiate by x, and the third by t.
fn dual(function: Function) -> Dual {
    function(Dual::from_re(X).derivative1().derivative2(), Dual::from_re(T).derivative3())
}

fn assert_close(actual: f64, expected: f64, what: &str) {
    assert!(
        (actual - expected).abs() <= 1e-13 * expected.abs().max(1.0),
        "{what}: {actual} ≠ {expected}"
    );
}

fn derive(eta: &str, u: &str) -> Sources {
    let mut scope = Scope::new();
    let physics = Physics::new(DoubleDouble::of(9.81), DoubleDouble::of(3.0)).unwrap();
    Sources::derive(&scope.parse(eta).unwrap(), &scope.parse(u).unwrap(), physics).unwrap()
}

#[test]
fn derivatives_match_dual_numbers() {
    for &(text, function) in CASES {
        let (f, expected) = (Scope::new().parse(text).unwrap(), dual(function));
        let f_x = f.derivative(Variable::X).unwrap();
        let f_xxt = f_x.derivative(Variable::X).unwrap().derivative(Variable::T).unwrap();
        assert_close(f.at(X, T), expected.re, text);
        assert_close(f_x.at(X, T), expected.eps1, text);
        assert_close(f.derivative(Variable::T).unwrap().at(X, T), expected.eps3, text);
        assert_close(f_xxt.at(X, T), expected.eps1eps2eps3, text);
    }
}

#[test]
fn sources_are_the_residuals_of_the_dimensional_equations() {
    for pair in CASES.windows(2) {
        let (eta, u) = (dual(pair[0].1), dual(pair[1].1));
        let expected = [
            eta.eps3 + ((eta + 3.0) * u).eps1 - 1.5 * eta.eps1eps2eps3,
            u.eps3 + 9.81 * eta.eps1 + u.re * u.eps1 - 1.5 * u.eps1eps2eps3,
        ];
        // More points than one batch, with the one of interest last.
        let x: Vec<f64> = (0..300).map(|i| X - 1e-4 * f64::from(299 - i)).collect();
        let mut values = [vec![0.0; 300], vec![0.0; 300]];
        derive(pair[0].0, pair[1].0).sampler(x)(T, values.each_mut().map(Vec::as_mut_slice));
        for (values, expected) in values.iter().zip(expected) {
            assert_close(values[299], expected, pair[0].0);
        }
    }
}

#[test]
fn sums_and_products_of_waves_separate() {
    for (eta, u) in [
        ("exp(2*t)*cos(pi*x)", "exp(t)*x*sin(pi*x)"),
        ("exp(t)*sin(2*pi*(x - 2*t))", "2*exp(t/2)*cos(2*pi*(x - t/2))"),
        ("exp(x - t)/(1 + t)", "x^2*t/(2 + x)"),
    ] {
        let sources = derive(eta, u).separated_on([0.0, 1.0], 1.0);
        let separated = Forcing::<f64>::separated(&sources).expect(eta);
        let mut amplitudes = separated.terms().map(|terms| vec![0.0; terms]);
        separated.amplitudes()(T, amplitudes.each_mut().map(Vec::as_mut_slice));
        for ((formula, shapes), amplitudes) in
            sources.formulas().iter().zip(separated.shapes(&[X])).zip(amplitudes)
        {
            // Round-off goes with the size of the terms, which may cancel at this point.
            let terms = || shapes.iter().zip(&amplitudes).map(|(shape, a)| a * shape[0]);
            let size: f64 = terms().map(f64::abs).sum();
            assert!((terms().sum::<f64>() - formula.at(X, T)).abs() < 1e-14 * size, "{eta}");
        }
    }
}

#[test]
fn what_would_overflow_or_cancel_is_not_separated() {
    for (eta, domain) in [
        ("sech(x - t)^2", [0.0, 1.0]),
        ("exp(x - t - 800)", [800.0, 801.0]),
        ("(x - t - 1000)^4", [1000.0, 1001.0]),
    ] {
        let sources = derive(eta, "0").separated_on(domain, 1.0);
        assert!(Forcing::<f64>::separated(&sources).is_none(), "{eta}");
    }
}

#[test]
fn sources_over_a_bottom_match_dual_numbers() {
    let [(eta_text, eta), (u_text, u)] = [CASES[0], CASES[1]];
    let depth: Function = |x, _| x.sin() * 0.3 + 1.0;
    let mut scope = Scope::new();
    let [eta_formula, u_formula, bottom] =
        [eta_text, u_text, "1 + 0.3*sin(x)"].map(|text| scope.parse(text).unwrap());
    let physics = Physics::new(DoubleDouble::of(9.81), DoubleDouble::of(3.0)).unwrap();
    let [s_eta, s_u] =
        Sources::derive_over(&eta_formula, &u_formula, physics, &bottom).unwrap().formulas();

    let [eta, u, depth] = [eta, u, depth].map(dual);
    let k = depth * depth / 6.0;
    let dispersive = k.re * eta.eps1eps2eps3 + k.eps1 * eta.eps1eps3;
    assert_close(s_eta.at(X, T), eta.eps3 + ((depth + eta) * u).eps1 - dispersive, "S_η");
    assert_close(
        s_u.at(X, T),
        u.eps3 + (eta * 9.81 + u * u * 0.5).eps1 - (k * u).eps1eps2eps3,
        "S_u",
    );
}

#[test]
fn a_formula_through_points_is_linear_between_them() {
    let points =
        [[0.0, 1.0], [2.0, 0.5], [3.0, 0.5], [7.0, 2.5]].map(|point| point.map(DoubleDouble::of));
    let bottom = bbm_manufactured::Formula::through(&points).unwrap().bottom::<f64>().unwrap();
    assert_eq!(
        bottom.sample(&[0.0, 1.0, 2.5, 5.0]),
        [[1.0, -0.25], [0.75, -0.25], [0.5, 0.0], [1.5, 0.5]]
    );
}
