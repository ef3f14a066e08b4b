//! Mistakes and limits: exit code 2 before any run, with the file, the place and the cause.

use crate::*;

/// Each change is refused at the line of its first entry.
fn assert_refused(study: &str, cases: &[(&[&str], &str)]) {
    for (changes, cause) in cases {
        let (desk, study) = (Desk::new(), edit(study, changes));
        let line = 1 + study.lines().position(|line| line == changes[0]).unwrap();
        desk.run(&study).assert_refused(&[&format!("s.toml:{line}:"), cause]);
        assert!(!desk.path("reports").exists());
    }
}

#[test]
fn mistakes_in_any_study() {
    assert_refused(
        WALLS,
        &[
            (&["degre = 2"], "did you mean `degree`"),
            (&["boundary = \"reflectve\""], "did you mean `reflective`"),
            (&["boundary = \"wavemaker\""], "no conservative scheme"),
            (&["gravity = 0"], "positive"),
            (&["depth = -1"], "positive"),
            (&["end = inf"], "finite"),
            (&["end = \"1/0\""], "finite"),
            (&["end = 1,5"], "point"),
            (&["dt = nan"], "finite"),
            (&["dt = \"dx - 0.03\""], "at dx = 0.025"),
            (&["dt = \"h/10\""], "the variable here is dx"),
            (&["dt = [0.1, 0.05]"], "one mesh"),
            (&["dt = [0.1, 0.1]", "cells = 10"], "repeated"),
            (&["domain = [1, 0]"], "reversed"),
            (&["dx = 0.3", "cells"], "0.333333 (3 cells) and 0.25 (4 cells)"),
            (&["cells = 1"], "too few cells"),
            (&["cells = []"], "empty"),
            (&["cells = [10, 20, 10]"], "repeated"),
            (&["degree = 2.5"], "whole number"),
            (&["mesh = \"s^2/2\""], "0.5 at s = 1"),
            (&["mesh = \"s + sin(2*pi*s)\""], "does not increase"),
            (&["mesh = \"randm\""], "did you mean `random`"),
            (&["integrator = \"rk5\""], "\"midpoint8\""),
            (&["integrator = { a = [[], [1]], b = [0.5, 0.4] }"], "not consistent"),
            (&["integrator = { a = [[1]], b = [1] }"], "not explicit"),
            (&["integrator = { a = [[], [1]], b = [0.5, 0.5], c = [0, 0.5] }"], "row sums"),
            (&["integrator = { a = [[], [1]], b = [0.5, 0.5], order = 3 }"], "up to order 2"),
            (&["gauges = 0.5"], "belongs to a simulation"),
            (&["eta = \"2x\""], "write `2*x`"),
            (&["eta = \"cos x\""], "write `cos(x)`"),
            (&["eta = \"coz(x)\""], "did you mean `cos`"),
            (&["eta = \"1/(x - 1/3)\""], "not finite at x = 0.333333"),
            (&["relaxation = true"], "must need no sources"),
        ],
    );
}

#[test]
fn mistakes_in_a_simulation() {
    assert_refused(
        HUMP,
        &[
            (&["gauges = [0, 21]"], "within the domain"),
            (&["snapshots = [3]"], "within the run"),
            (&["average = [1, 5]"], "within the run"),
            (&["average = ['30*dt', 2]"], "[3, 2] at dx = 0.25 and dt = 0.1"),
            (&["average = ['8*dx', 1]"], "reversed"),
            (&["average = ['step', 2]"], "the variables here are dx and dt"),
            (&["average = ['t', 2]"], "a formula in dx and dt"),
            (&["average = ['0/0', 2]"], "within the run"),
            (&["average = [1.01, 1.02]"], "longer than a step"),
            (&["snapshots = 1", "dt = [0.4, 0.2, 0.1]"], "multiples of every"),
        ],
    );
    assert_refused(
        &built_in("solitary-long", &[]),
        &[
            (&["solitary = [{ speed = -1, at = 0 }]"], "above √(gD) = 1"),
            (&["solitary = [{ speed = 1.001, at = 0 }]"], "too short"),
            (&["solitary = [{ speed = 1.5, at = 19 }]", "boundary = \"reflective\""], "too short"),
            (&["solitary = []"], "empty"),
        ],
    );
}

#[test]
fn an_exact_solution_must_keep_its_boundary_condition() {
    for (changes, cause) in [
        (&["eta = \"sin(pi*x)\""][..], "η_x must be zero at a wall, but is 3.14159 at the left"),
        (&["u = \"x*sin(pi*t)/1000\""], "u must be zero at a wall"),
        (&["boundary = \"periodic\""], "η is not periodic"),
        (&["boundary = \"periodic\"", "eta = 0"], "u_x is not periodic"),
    ] {
        Desk::new().run(&edit(WALLS, changes)).assert_refused(&["s.toml:6", cause]);
    }
}

#[test]
fn a_mistake_in_a_definition_is_shown_there() {
    let run = |define: &str| Desk::new().run(&format!("{WALLS}[define]\n{define}"));
    run("a = \"b + 1\"\nb = \"2*a\"").assert_refused(&["s.toml:11:8", "a → b → a"]);
    run("dt = 0.1").assert_refused(&["s.toml:10", "above the first [table]"]);
}

#[test]
fn mistakes_on_the_command_line() {
    let desk = Desk::new();
    desk.write("other/periodic.toml", WALLS);
    desk.bbm("run reflectiv").assert_refused(&["did you mean `reflective`"]);
    desk.bbm("show periodc").assert_refused(&["did you mean `periodic`"]);
    desk.bbm("run missing.toml").assert_refused(&["missing.toml", "cannot be read"]);
    desk.bbm("run periodic other/periodic.toml").assert_refused(&["same name"]);
    desk.bbm("run periodic --out other/periodic.toml").assert_refused(&["cannot write"]);
    desk.bbm("run periodic --threads 0").assert_refused(&["--threads"]);
    assert!(!desk.path("reports").exists());
}

#[test]
fn limits_are_named() {
    let eta = |formula: String| format!("eta = \"{formula}\"");
    assert_refused(
        WALLS,
        &[
            (&["degree = 9"], "limit of 8"),
            (&["cells = 1e9"], "limit of 5000000"),
            (&["dt = 1e-13"], "--no-work-limit"),
            (&[&eta("x+".repeat(6000) + "x")], "limit of 10000 characters"),
            (&[&eta("(".repeat(300) + "x" + &")".repeat(300))], "limit of 200 levels"),
            (&[&format!("cells = {}", "[".repeat(100_000))], "limit of 80 levels"),
        ],
    );
    Desk::new()
        .run(&format!("{WALLS}#{}", " ".repeat(1_000_000)))
        .assert_refused(&["limit of 1 MB"]);

    let chain: String =
        (1..3000).map(|i| format!("f{i} = \"sin(f{0}*x + t)/(2 + cos(f{0}))\"\n", i - 1)).collect();
    let study = edit(WALLS, &["eta = \"f2999\""]) + "[define]\nf0 = \"x\"\n" + &chain;
    Desk::new().run(&study).assert_refused(&["limit of 100000 operations"]);
}

#[test]
fn the_flag_lifts_the_limit_on_work() {
    // This would take years, but blows up within a few steps.
    let desk = Desk::new();
    desk.run(&edit(HUMP, &["dt = 50", "end = 1e13"])).assert_refused(&["--no-work-limit"]);
    assert_eq!(desk.bbm("run s.toml --no-work-limit").code, 1);
}
