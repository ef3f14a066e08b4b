//! Simulations: their records, their warnings, and what is left of one that breaks down.

use crate::*;

#[test]
fn records_have_every_node_step_and_snapshot() {
    let desk = Desk::new();
    let results =
        desk.run(&edit(HUMP, &["snapshots = [0.77, \"pi/2\"]", "gauges = [0, 20]"])).json(0);
    let (run, profiles, gauges) =
        (&results["runs"][0], desk.records("profiles.csv"), desk.records("gauges.csv"));
    let snapshots: Vec<&[Vec<f64>]> = profiles.chunks(3 * 160 + 1).collect();
    assert_eq!(
        snapshots.iter().map(|rows| rows[0][0]).collect::<Vec<_>>(),
        [0.0, 0.77, std::f64::consts::FRAC_PI_2, 2.0]
    );
    assert!(
        snapshots
            .iter()
            .all(|rows| (rows[0][1], rows[480][1]) == (-20.0, 20.0) && rows[0][2] == rows[480][2])
    );
    assert_eq!(gauges.len() as f64, 2.0 * (number(&run["steps"]) + 1.0));
    assert!((gauges[gauges.len() - 2][2] - snapshots[3][240][2]).abs() < 1e-14);
    assert!((number(&run["summary"]["mass"]) - std::f64::consts::PI.sqrt()).abs() < 1e-13);
}

#[test]
fn a_long_run_keeps_few_samples_but_the_drift_of_every_step() {
    let desk = Desk::new();
    // The momentum swings between the walls, and the samples miss its extremes.
    let study = edit(
        HUMP,
        &["boundary = \"reflective\"", "domain = [-4, 9]", "end = 500", "degree = 1", "dx = 1"],
    );
    let drift = number(&desk.run(&study).json(0)["runs"][0]["summary"]["momentum_drift"]);
    let samples = desk.records("invariants.csv");
    let sampled = samples.iter().map(|row| (row[2] - samples[0][2]).abs()).fold(0.0, f64::max);
    assert!(
        samples.len() < 210 && sampled < drift && drift < 1.2 * sampled,
        "{sampled} and {drift}"
    );
}

#[test]
fn each_run_averages_over_its_own_window() {
    let run = |changes: &[&str]| {
        let desk = Desk::new();
        let study = built_in("solitary-long", &["method = 'standard'", "degree = 2", "end = 4"]);
        let results = desk.run(&edit(&study, changes)).json(0);
        (results, desk.read("reports/s/wave-errors.csv"))
    };
    let (both, table) = run(&["dx = [0.2, 0.1]", "average = ['10*dt', '4 - 5*dx']"]);
    assert!(table.contains(",from,to"), "{table}");
    // In the sum of the steps, t = 1 is reached only up to round-off.
    for (i, dx, window, steps) in
        [(0, 0.2, [2.0, 3.0], [1.9, 3.1]), (1, 0.1, [1.0, 3.5], [0.95, 3.55])]
    {
        let (alone, table) = run(&[&format!("dx = {dx}"), &format!("average = {steps:?}")]);
        assert_eq!(both["runs"][i]["average"], serde_json::json!(window));
        assert_eq!(both["runs"][i]["summary"], alone["runs"][0]["summary"]);
        assert!(!table.contains(",from,to"), "{table}");
    }
    assert_eq!(both["setup"]["average"], serde_json::json!([1.0, 3.5]));
}

#[test]
fn a_run_that_breaks_down_says_why_and_loses_nothing() {
    let desk = Desk::new();
    let reply = desk.run(&built_in(
        "solitary-long",
        &["method", "degree = 1", "end = 100", "dx = [0.4, 0.1]", "dt = \"7.5*dx\""],
    ));
    let results = reply.json(1);
    assert!(
        ["γ", "at t = ", "smaller dt than 3"].iter().all(|words| reply.err.contains(words)),
        "{}",
        reply.err
    );
    assert!(number(&results["runs"][0]["time"]) < 100.0 && results["runs"][1]["time"] == 100.0);
    assert_eq!(
        desk.records("profiles.csv").last().unwrap()[0],
        number(&results["runs"][0]["time"])
    );

    let reply = desk.run(&edit(HUMP, &["method = \"standard\"", "dt = 4", "end = 400"]));
    assert!(
        reply.json(1)["verdict"] == "fail" && reply.err.contains("blows up at t = "),
        "{}",
        reply.err
    );
    for (eta, end) in
        [("eta = \"exp(-x^2)\"", "end = 6"), ("eta = \"0.5 + 1e-2*exp(-x^2)\"", "end = 12")]
    {
        // Unstable, though still far from overflow at the end.
        let reply = desk.run(&edit(HUMP, &["method = \"standard\"", "dt = 3", eta, end]));
        assert!(reply.code == 1 && reply.err.contains("blows up"), "{}", reply.err);
    }
    assert!(desk.records("profiles.csv").iter().flatten().all(|value| value.is_finite()));
}

#[test]
fn doubtful_initial_data_get_a_warning_and_run() {
    for (changes, warning) in [
        (&["eta = \"x/100\""][..], "seam"),
        (&["boundary = \"reflective\"", "u = 0.1"], "zero at a wall"),
        (&["eta = \"-1.1*exp(-x^2)\""], "dry"),
        (
            &["boundary = \"wavemaker\"", "method = \"standard\"", "eta = 0.1"],
            "the wave maker has 0",
        ),
        (&["method = \"standard\"", "relaxation = true"], "never applies"),
    ] {
        let reply = Desk::new().run(&edit(HUMP, changes));
        assert!(
            reply.code == 0 && reply.err.contains("warning") && reply.err.contains(warning),
            "{}",
            reply.err
        );
    }
    assert!(!Desk::new().run(HUMP).err.contains("warning"));
}

#[test]
fn a_simulation_in_double_double_keeps_its_energy_to_thirty_digits() {
    let study = built_in(
        "time-order-relaxed",
        &["precision = \"double-double\"", "dx = 0.5", "dt = 0.2", "end = 2"],
    );
    let summary = &Desk::new().run(&study).json(0)["runs"][0]["summary"];
    assert!(
        number(&summary["energy_drift"]) < 1e-29 && number(&summary["mass_drift"]) < 1e-28,
        "{summary}"
    );
}

#[test]
fn each_boundary_keeps_its_own_invariants() {
    for (name, kept) in [
        ("cauchy", [true; 4]),
        ("dirichlet", [false, false, true, false]),
        ("reflective", [true, false, false, true]),
        ("periodic", [true; 4]),
    ] {
        let results = Desk::new().bbm(&format!("run invariants-{name} --json")).json(0);
        let found: Vec<bool> =
            list(&results["conservation"]).iter().map(|entry| entry["conserved"] == true).collect();
        assert!(
            !found.is_empty() && found.chunks(4).all(|method| method == kept),
            "{name}: {found:?}"
        );
    }
}
