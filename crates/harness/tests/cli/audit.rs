//! A user's published values: which pass, which are excused, and which fail.

use crate::*;

/// `E0_H` of `WALLS` on 10 cells, in 113-bit arithmetic.
const TRUE: f64 = 4.03808e-2;

/// One published value, from which ours deviates by so much.
fn values(deviation: f64) -> String {
    format!(
        "source = 's'\n[[values]]\nplace = 'p'\nmethod = 'conservative'\ntolerance = 0.01\n\
         quantities = ['E0_H']\nrows = [[1, 0.1, {}]]\n",
        TRUE / (1.0 + deviation)
    )
}

fn run(study: &str, published: &str) -> Reply {
    let desk = Desk::new();
    desk.write("s.published.toml", published);
    desk.run(study)
}

/// The one cell of the audit, after checking that it has the `agreement` and decides the exit code.
#[track_caller]
fn cell(published: &str, agreement: &str) -> Value {
    let results = run(WALLS, published).json(i32::from(agreement == "unexplained"));
    let cell = &results["audit"]["cells"][0];
    assert_eq!(cell["agreement"], agreement, "{published}");
    cell.clone()
}

#[test]
fn the_tolerance_holds_on_either_side() {
    for (deviation, agreement) in [(0.009, "reproduced"), (0.011, "unexplained")] {
        for deviation in [deviation, -deviation] {
            let found = number(&cell(&values(deviation), agreement)["deviation"]);
            assert!((found - deviation).abs() < 1e-5, "{found}");
        }
    }
}

#[test]
fn an_error_is_compared_under_the_measure_of_the_study() {
    let published = edit(&values(0.0), &["rows = [[1, 0.1, 5.59467e-2]]"]);
    run(&edit(WALLS, &["measure = 'interpolant'"]), &published).json(0);
    cell(&published, "unexplained");
}

#[test]
fn a_reason_excuses_only_between_its_bounds() {
    let exception = "[[except]]\nreason = 'why'\nat_least = 0.2\nup_to = 0.3";
    for (deviation, agreement) in [
        (0.0, "reproduced"),
        (0.19, "unexplained"),
        (0.21, "differs"),
        (-0.29, "differs"),
        (0.31, "unexplained"),
        (-0.31, "unexplained"),
    ] {
        let cell = cell(&(values(deviation) + exception), agreement);
        assert_eq!(cell["reason"] == "why", agreement == "differs");
    }
    let reversed = exception.replace("0.2", "0.4");
    run(WALLS, &(values(0.0) + &reversed))
        .assert_refused(&["s.published.toml:10:", "at most `up_to`"]);
}

#[test]
fn an_exception_excuses_only_the_cells_that_it_selects() {
    for [matching, other] in [
        ["method = 'conservative'", "method = 'standard'"],
        ["degree = [2, 1]", "degree = [2]"],
        ["dx = [0.05, 0.1]", "dx = [0.10001]"],
        ["quantities = ['E0_U', 'E0_H']", "quantities = ['E0_U']"],
    ] {
        let exception = values(0.1) + "[[except]]\nreason = 'why'\nup_to = 0.2\n";
        cell(&(exception.clone() + matching), "differs");
        cell(&(exception + other), "unexplained");
    }
}

#[test]
fn a_later_exception_overrides_an_earlier_one() {
    let both = |first: &str, second: &str| {
        format!("{}[[except]]\n{first}\n[[except]]\n{second}", values(0.1))
    };
    cell(&both("tolerance = 0.05", "tolerance = 0.2"), "reproduced");
    cell(&both("tolerance = 0.2", "tolerance = 0.05"), "unexplained");
    cell(&both("tolerance = 0.05", "tolerance = inf"), "unexplained");
    assert_eq!(cell(&both("reason = 'a'", "reason = 'b'"), "differs")["reason"], "b");
}

#[test]
fn an_exception_without_a_bound_still_excuses_but_gets_a_warning() {
    for (bound, is_warned) in [("", true), ("up_to = inf", true), ("up_to = 100", false)] {
        let exceptions = format!("[[except]]\ntolerance = 0.1\n[[except]]\nreason = 'a'\n{bound}");
        let reply = run(WALLS, &(values(99.0) + &exceptions));
        assert_eq!(list(&reply.json(0)["warnings"]).len(), usize::from(is_warned));
        assert_eq!(
            reply.err.contains("line 10: this exception has no bound"),
            is_warned,
            "{}",
            reply.err
        );
    }
}

#[test]
fn both_values_must_lie_under_the_floor() {
    for (deviation, floor, agreement) in
        [(1.0, 0.05, "both round-off"), (1.0, 0.03, "unexplained"), (-0.5, 0.05, "unexplained")]
    {
        cell(&format!("{}floor = {floor}", values(deviation)), agreement);
    }
    // It is their sizes that count.
    cell(&(edit(&values(0.0), &["rows = [[1, 0.1, -1.0]]"]) + "floor = 0.05"), "unexplained");
}

#[test]
fn no_reason_excuses_a_value_that_was_not_computed() {
    let published = values(0.0) + "[[except]]\nreason = 'anything'";
    for (from, to) in
        [("[1, 0.1,", "[2, 0.1,"), ("0.1,", "0.2,"), ("conservative", "standard"), ("E0_H", "mass")]
    {
        assert!(says(&cell(&published.replace(from, to), "unexplained"), "no run"));
    }
    cell(&published.replace("E0_H", "drag"), "unexplained");
    // Nor a published zero, from which no deviation can be taken.
    cell(&published.replace(&TRUE.to_string(), "0.0"), "unexplained");
}

#[test]
fn a_run_that_broke_down_reproduces_nothing() {
    let mass = std::f64::consts::PI.sqrt();
    let published =
        edit(&values(0.0), &["quantities = 'mass'", &format!("rows = [[3, 0.25, {mass}]]")]);
    for (dt, code, agreement) in [("dt = 0.1", 0, "reproduced"), ("dt = 5", 1, "unexplained")] {
        let results = run(&edit(HUMP, &["end = 20", dt]), &published).json(code);
        assert_eq!(results["audit"]["cells"][0]["agreement"], agreement);
    }
}

#[test]
fn values_that_cannot_be_compared_are_refused() {
    for (change, words) in [
        ("rows = [[1, 0.1]]", "a row must hold"),
        ("rows = [[1, 0.1, 1.0], [1, 0.05, 1.0, 1.0]]", "a row must hold"),
        ("rows = [[1, 0.1, nan]]", "must be finite"),
        ("rows = [[1.5, 0.1, 1.0]]", "a whole number"),
        ("tolerance = inf", "`tolerance` must be finite"),
        ("floor = inf", "`floor` must be finite"),
    ] {
        let published = edit(&(values(0.0) + "floor = 0"), &[change]);
        run(WALLS, &published).assert_refused(&["s.published.toml", words]);
    }
}
