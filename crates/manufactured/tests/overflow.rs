//! A formula is finite where its value is, however large its parts are.

use bbm_manufactured::{Formula, Scalar, Scope, Sources, Variable};
use bbm_solver::{DoubleDouble, Forcing, Physics, Real};

/// A formula whose parts overflow on [−1000, 1000], and the same function written so that none does.
const PAIRS: [[&str; 2]; 13] = [
    ["0.1/(1 + exp(2*x))", "(1 - tanh(x))/20"],
    ["exp(x)/(1 + exp(x))", "(1 + tanh(x/2))/2"],
    ["exp(x)/(1 + exp(x + 1))", "(1 + tanh((x + 1)/2))/(2*e)"],
    ["exp(x)/sqrt(1 + exp(2*x))*exp(x)/sqrt(1 + exp(2*x))", "(1 + tanh(x))/2"],
    ["4/(exp(x) + exp(-x))^2", "sech(x)^2"],
    ["sinh(x)/cosh(x)", "tanh(x)"],
    ["1/(1 + cosh(2*x))", "sech(x)^2/2"],
    ["ln(cosh(x))", "abs(x) + ln((1 + exp(-2*abs(x)))/2)"],
    ["atan(sinh(x))", "2*atan(tanh(x/2))"],
    ["(1 + exp(2*x))^(-0.5)*(1 + exp(2*x))^(-1.5)", "(1 - tanh(x))^2/4"],
    ["1/(1 + 10^x)", "(1 - tanh(x*ln(10)/2))/2"],
    ["1/(1 + exp(x^8))", "(1 - tanh(x^8/2))/2"],
    ["exp(800)/(exp(800) + exp(x))", "(1 - tanh((x - 800)/2))/2"],
];

fn parse(text: &str) -> Formula {
    Scope::new().parse(text).unwrap()
}

/// They include the bands in which one part has overflowed and another has not.
fn points<T: Scalar>() -> Vec<T> {
    let sizes =
        [0.5, 30.0, 354.7, 355.1, 400.0, 669.0, 690.0, 708.9, 709.5, 710.2, 746.0, 800.5, 1000.0];
    sizes.into_iter().flat_map(|x| [T::of(x), T::of(-x)]).collect()
}

/// An exponential of 2000 has the rounding of its argument.
fn assert_close<T: Scalar>(found: &[T], expected: &[T], what: &str) {
    for ((&found, &expected), x) in found.iter().zip(expected).zip(points::<f64>()) {
        let tolerance = 4000.0 * T::EPSILON * expected.to_f64().abs().max(1.0);
        let error = (found - expected).to_f64().abs();
        assert!(error <= tolerance, "{what} at {x}: {found:?}, not {expected:?}");
    }
}

fn values_and_slopes_agree<T: Scalar>() {
    for texts in PAIRS {
        let values = texts.map(parse);
        let slopes = values.each_ref().map(|formula| formula.derivative(Variable::X).unwrap());
        for formulas in [values, slopes] {
            let [found, expected] = formulas.map(|formula| formula.values(&points(), T::zero()));
            assert_close(&found, &expected, texts[0]);
        }
    }
}

#[test]
fn values_and_slopes_are_those_of_the_form_that_does_not_overflow() {
    values_and_slopes_agree::<f64>();
    values_and_slopes_agree::<DoubleDouble>();
}

fn sources_agree<T: Scalar>(texts: [&str; 2]) {
    let physics = Physics::new(DoubleDouble::of(1.0), DoubleDouble::of(1.0)).unwrap();
    let [found, expected] = texts.map(parse).map(|front| {
        let sources = Sources::derive(&front, &front, physics).unwrap();
        let [mut s_eta, mut s_u] = [points::<T>(), points::<T>()];
        sources.sampler(points())(T::of(0.75), [&mut s_eta, &mut s_u]);
        s_eta
    });
    assert_close(&found, &expected, texts[0]);
}

#[test]
fn sources_are_those_of_the_form_that_does_not_overflow() {
    for texts in [
        ["1/(1 + exp(2*(x - t)))", "(1 - tanh(x - t))/2"],
        ["cos(t)/(1 + t*exp(2*x))", "cos(t)*(1 - tanh(x + ln(t)/2))/2"],
        ["sin(x)/(1 + exp(1000*t))", "sin(x)*(1 - tanh(500*t))/2"],
    ] {
        sources_agree::<f64>(texts);
        sources_agree::<DoubleDouble>(texts);
    }
}

#[test]
fn a_constant_may_have_parts_out_of_range() {
    let number = |text: &str| Scope::new().number(text).unwrap().to_f64();
    assert!((number("1/(1 + exp(710))") / (-710f64).exp() - 1.0).abs() < 1e-13);
    for one in
        ["exp(800)*exp(-800)", "10^400/10^399/10", "ln(cosh(1000)*2)/1000", "(-2)^1025/(-2)^1025"]
    {
        assert_eq!(number(one), 1.0, "{one}");
    }
    for text in ["exp(710)", "1/0", "1/(1 + 1/0)", "0*ln(0)", "sqrt(-exp(800))"] {
        assert!(!number(text).is_finite(), "{text}");
    }
}

#[test]
fn a_pole_or_a_value_out_of_range_is_still_found() {
    let singularity = |text: &str| parse(text).singularity([-1000.0, 1000.0], 0.0);
    for [text, _] in PAIRS {
        assert_eq!(singularity(text), None, "{text}");
    }
    for (text, place) in [
        ("1/(1 - exp(2*x))", 0.0),
        ("exp(x)/(exp(x) - exp(801))", 801.0),
        ("1/(x - 1/3)/(1 + exp(2*x))", 1.0 / 3.0),
        ("exp(x)", 710.0),
    ] {
        assert!((singularity(text).expect(text)[0] - place).abs() < 1e-6, "{text}");
    }
}
