//! The formula language: what it means, and what it says to mistakes.

use bbm_manufactured::{Cause, Scope, Variable};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn value(text: &str) -> f64 {
    Scope::new().parse(text).unwrap().at(3.0, 0.5)
}

#[test]
fn precedence_is_that_of_mathematics() {
    for (text, expected) in [
        ("-x^2", -9.0),
        ("2^3^2", 512.0),
        ("2**-1", 0.5),
        ("8/4/2", 1.0),
        ("8 - 4 - 2", 2.0),
        ("-2^2", -4.0),
        ("(-2)^3", -8.0),
        ("1 + 2*x^2", 19.0),
        ("x*-t", -1.5),
        ("1.5e1 + 1.0D-01*10 + .5", 16.5),
    ] {
        assert_eq!(value(text), expected, "{text}");
    }
}

#[test]
fn typography_from_a_paper_is_understood() {
    for (pasted, plain) in [
        ("2·π·(x − t/2)", "2*pi*(x - t/2)"),
        ("x² × t⁻¹", "x^2*t^-1"),
        ("sech²(x) + sin^2[t]", "sech(x)^2 + sin(t)^2"),
        ("√(x)\u{a0}+ e^{t}", "sqrt(x) + exp(t)"),
        ("SIN(Pi*t) + 1e−3", "sin(pi*t) + 0.001"),
    ] {
        assert_eq!(value(pasted), value(plain), "{pasted}");
    }
}

#[test]
fn mistakes_show_the_place_and_the_fix() {
    for (text, place, hint) in [
        ("1 + 2x", "x", "write `2*x`"),
        ("2πx", "π", "write `2*π`"),
        ("sin x", "sin", "write `sin(x)`"),
        ("sine(x)", "sine", "did you mean `sin`"),
        ("cos(pix)", "pix", "did you mean `pi*x`"),
        ("2*(x + 1", "(", "no closing `)`"),
        ("x + 1)", ")", "closes no bracket"),
        ("0,5*x", ",", "point"),
        ("1.2.3", "1.2.3", "not a number"),
        ("x * / t", "/", "a value is expected"),
    ] {
        let error = Scope::new().parse(text).unwrap_err();
        assert!(error.to_string().contains(hint), "{text}: {error}");
        assert_eq!(&text[error.span], place, "{text}");
    }
}

#[test]
fn definitions_come_in_any_order_but_not_in_a_circle() {
    let mut scope = Scope::new();
    for (name, text) in [("z", "x - c*t"), ("c", "2"), ("p", "q + 1"), ("q", "2*p")] {
        scope.define(name, text).unwrap();
    }
    assert_eq!(scope.parse("z^2").unwrap().at(5.0, 1.0), 9.0);
    assert!(scope.number("z").unwrap_err().to_string().contains("must be a number"));
    assert_eq!(
        scope.parse("p").unwrap_err().cause,
        Cause::Circle(["p", "q", "p"].map(String::from).into())
    );
    assert!(scope.define("sin", "1").is_err());
}

#[test]
fn limits_are_named() {
    let cause = |text: String| Scope::new().parse(&text).unwrap_err().cause;
    assert_eq!(cause("x+".repeat(6000) + "x"), Cause::TooLong);
    for opener in ["(", "-", "x^", "sin("] {
        assert_eq!(cause(opener.repeat(1000) + "x"), Cause::TooDeep);
    }
    let mut formula = Scope::new().parse(&("tan(x*".repeat(150) + "x" + &")".repeat(150)));
    for _ in 0..16 {
        formula = formula.and_then(|formula| formula.derivative(Variable::X));
    }
    assert_eq!(formula.err().map(|error| error.cause), Some(Cause::TooLarge));
}

#[test]
fn singularities_are_found_on_and_between_the_points_of_the_grid() {
    let find = |text: &str| Scope::new().parse(text).unwrap().singularity([0.0, 1.0], 1.0);
    for text in [
        "1/x",
        "sqrt(x - 0.5)",
        "1/(x - 1/3)^2",
        "tan(2*x)",
        "ln(abs(x - 1/7))",
        "1/(t - 1/3)",
        "exp(1000*t)",
    ] {
        assert!(find(text).is_some(), "{text}");
    }
    for text in
        ["1/(1 + x^2)", "atan(1/(x - 1/3))", "1/cosh(2000*x)^2", "sqrt(x)", "abs(x - 1/3)^1.5"]
    {
        assert_eq!(find(text), None, "{text}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 3000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_text_gives_a_formula_or_an_error_with_a_place(
        text in prop_oneof![
            "\\PC{0,30}",
            "(x|t|pi|0|2|1e308|1e-320|\\.|sin\\(|ln\\(|tan\\(|cosh\\(|[-+*/^()²⁻π√ ]){0,16}",
            "((x|t|0|-2|1e308|ln\\(x\\)|cosh\\(t\\))[-+*/^]){0,8}(x|0)",
        ],
    ) {
        match Scope::new().parse(&text) {
            Ok(formula) => {
                let slope = formula.derivative(Variable::X).unwrap();
                prop_assert!(slope.singularity([0.0, 1.0], 1.0).is_some() || slope.at(0.5f64, 0.5).is_finite());
            }
            Err(error) => prop_assert!(text.get(error.span).is_some()),
        }
    }
}
