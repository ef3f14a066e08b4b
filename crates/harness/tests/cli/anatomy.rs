//! Where the error lives: the maximum norm, the top mode and the rest, and the plot along x.

use crate::*;

fn error(run: &Value, quantity: &str) -> f64 {
    number(&run["errors"]["exact"][quantity])
}

#[test]
fn the_split_matches_an_independent_implementation_and_adds_up() {
    let desk = Desk::new();
    let results = desk.run(&edit(WALLS, &["degree = 2", "cells = [20, 40, 80]"])).json(0);
    let finest = &results["runs"][2];
    for (quantity, expected) in [("Etop_H", 1.263e-4), ("Erest_H", 1.641e-6)] {
        assert!((error(finest, quantity) / expected - 1.0).abs() < 5e-4, "{finest}");
    }
    for run in list(&results["runs"]) {
        for field in ["H", "U"] {
            let [all, top, rest, max] =
                ["E0", "Etop", "Erest", "Emax"].map(|norm| error(run, &format!("{norm}_{field}")));
            assert!((top.hypot(rest) / all - 1.0).abs() < 1e-9 && all < max && max < 5.0 * all);
        }
        assert!(run["errors"]["interpolant"]["Emax_H"].is_null());
    }
    assert_eq!(desk.read("reports/s/errors.csv").matches(",exact,Erest_U,").count(), 3);
}

#[test]
fn they_are_judged_and_printed_only_where_the_study_names_them() {
    let desk = Desk::new();
    let study = edit(WALLS, &["degree = [2, 4]"]);
    assert_eq!(list(&desk.run(&study).json(0)["series"]).len(), 12);
    let printed = desk.bbm("run s.toml").out;
    assert!(["top mode", "Etop", "Emax", "lives"].iter().all(|words| !printed.contains(words)));
    assert!(desk.read("reports/s/errors-anatomy.csv").contains("Erest,Rrest,share"));

    let named =
        study.clone() + "[expect]\nErest = \"r + 1\"\n[[expect.except]]\ndegree = 2\nEmax_H = 2";
    let results = desk.run(&named).json(0);
    assert_eq!(list(&results["series"]).len(), 12 + 4 + 1);
    assert!((number(&series(&results, 4, "Erest_U")["order"]) - 5.0).abs() < 0.05);
    let printed = desk.bbm("run s.toml").out;
    assert!(printed.contains("rest") && printed.contains("L∞") && !printed.contains("top mode"));

    let results = desk.run(&(study + "[expect]\nEtop_H = \"r + 1\"")).json(1);
    assert_eq!(series(&results, 2, "Etop_H")["verdict"], "fail");
}

#[test]
fn the_top_mode_is_all_that_an_odd_number_of_cells_changes() {
    let results = Desk::new().bbm("run parity --json").json(0);
    for (ladder, factor) in list(&results["runs"]).chunks(8).zip([3.4, 14.1]) {
        let [.., even, odd] = ladder else { panic!() };
        let order = number(&even["degree"]) + 1.0;
        let ratio = |quantity| error(odd, quantity) / error(even, quantity) * 1.0125f64.powf(order);
        assert!((ratio("Etop_H") - factor).abs() < 0.1, "{}", ratio("Etop_H"));
        assert!((ratio("Erest_H") - 1.0).abs() < 0.01, "{}", ratio("Erest_H"));
    }
}

#[test]
fn one_run_of_each_degree_is_drawn_along_x_with_its_peak() {
    for (changes, drawn) in [
        (&["cells = [10, 20, 40, 80]"][..], 2),
        (&["cells = [700, 1400, 2800]", "dt = 0.01"], 0),
        (&["cells = [2, 4, 8]", "mesh = \"s^3\""], 2),
        (&["cells = 8", "dt = [0.1, 0.05, 0.025]"], 2),
    ] {
        let desk = Desk::new();
        let reply = desk.run(&edit(WALLS, changes));
        let results = reply.json(reply.code);
        for (i, run) in list(&results["runs"]).iter().enumerate() {
            assert_eq!(run["error_curves"].is_null(), i != drawn, "{changes:?}");
        }
        let run = &results["runs"][drawn];
        for field in ["H", "U"] {
            let curve = &run["error_curves"][field];
            let peak = number(&curve["peak"]) / error(run, &format!("Emax_{field}"));
            assert!((0.95..1.001).contains(&peak), "{changes:?}: {peak}");
            let ranges = list(&curve["lows"]).iter().zip(list(&curve["highs"]));
            assert!(ranges.clone().all(|(low, high)| number(low) <= number(high)), "{changes:?}");
            assert!(
                list(&curve["close_up"]["error"]).iter().any(|level| number(level).abs() > 400.0)
            );
        }
        assert!(desk.read("reports/s/error-along-x-conservative-u.svg").contains("top mode"));
    }
}

#[test]
fn round_off_is_not_drawn() {
    let desk = Desk::new();
    let results = desk.run(&edit(WALLS, &["eta = 0.3", "u = 0"])).json(1);
    assert!(list(&results["runs"]).iter().all(|run| run["error_curves"].is_null()));
    assert!(!desk.read("reports/s/index.html").contains("error-along-x"));
}
