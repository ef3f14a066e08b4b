//! The potential method in study files.

use crate::*;

const POTENTIAL: &str = "method = \"potential\"";
const BOUNDARIES: [&str; 2] = ["reflective", "periodic"];

/// One of the paper's two problems.
fn problem(boundary: &str, changes: &[&str]) -> String {
    edit(&built_in(&format!("{boundary}-standard"), &[POTENTIAL]), changes)
}

#[test]
fn sources_that_do_not_separate_give_the_same_errors() {
    // This factor is 1, but not in a way that the separation can see.
    let [separated, sampled] = ["", "*sign(9 + x*t)"].map(|factor| {
        let u = format!("u = \"exp(t)*x*sin(pi*x){factor}\"");
        let results = Desk::new().run(&edit(WALLS, &[POTENTIAL, "degree = 3", &u])).json(0);
        number(&results["runs"][0]["errors"]["exact"]["E0_H"])
    });
    assert!((sampled / separated - 1.0).abs() < 1e-7, "{sampled:e}, {separated:e}");
}

/// It has just three series, and each passes at the order that is expected by default.
fn assert_optimal(study: &str, degrees: &[usize]) {
    let reply = Desk::new().run(study);
    let results = reply.json(0);
    assert!(!reply.err.contains("warning"), "{}", reply.err);
    assert_eq!(list(&results["series"]).len(), 3 * degrees.len());
    for &r in degrees {
        for (quantity, order) in [("E0_H", r + 1), ("E0_U", r), ("E1_H", r)] {
            assert_eq!(number(&series(&results, r, quantity)["expected"]), order as f64);
        }
    }
}

#[test]
fn it_has_its_orders_on_every_kind_of_mesh() {
    for boundary in BOUNDARIES {
        for mesh in ["s + 0.3*sin(2*pi*s)/(2*pi)", "alternating", "random"] {
            let seeds = if mesh == "random" { "seed = [1, 2, 3]" } else { "relaxation = false" };
            assert_optimal(
                &problem(boundary, &[&format!("mesh = \"{mesh}\""), seeds]),
                &[1, 2, 3, 4],
            );
        }
    }
}

#[test]
fn it_has_its_orders_up_to_degree_eight_in_double_double() {
    for boundary in BOUNDARIES {
        let changes = [
            "degree = [5, 6, 7, 8]",
            "cells = [8, 16, 32]",
            "mesh = \"alternating\"",
            "end = 0.1",
            "dt = 0.025",
            "integrator = \"midpoint12\"",
            "precision = \"double-double\"",
        ];
        assert_optimal(&problem(boundary, &changes), &[5, 6, 7, 8]);
    }
}

#[test]
fn round_off_is_no_loss_of_order() {
    for boundary in BOUNDARIES {
        let changes = [
            "degree = [6, 8]",
            "cells = [10, 20, 40, 80, 160, 320]",
            "dt = 0.02",
            "integrator = \"midpoint12\"",
        ];
        let results = Desk::new().run(&problem(boundary, &changes)).json(1);
        assert_eq!(results["verdict"], "inconclusive");
        for quantity in ["E0_H", "E0_U", "E1_H"] {
            assert_eq!(series(&results, 8, quantity)["left_out"][5], "round-off");
        }
    }
}

#[test]
fn it_carries_a_solitary_wave_and_keeps_every_invariant_of_a_ring() {
    let changes = [POTENTIAL, "end = 20", "average = [16, 20]", "dx = [0.2, 0.1]"];
    let results = Desk::new().run(&built_in("solitary", &changes)).json(0);
    let conservation = list(&results["conservation"]);
    assert!(
        conservation.len() == 12 && conservation.iter().all(|law| law["conserved"] == true),
        "{conservation:?}"
    );
    let cubic = &results["runs"][5]["summary"];
    assert!(
        number(&cubic["energy_drift"]) < 1e-13 && number(&cubic["shape_error"]) < 1e-4,
        "{cubic}"
    );
    assert!(
        number(&cubic["amplitude_error"]) < 1e-4 && number(&cubic["phase_error"]) < 1e-3,
        "{cubic}"
    );
}

#[test]
fn it_keeps_thirty_digits_and_its_order_in_time() {
    let changes = [POTENTIAL, "precision = \"double-double\"", "dx = 0.5", "end = 1"];
    let results = Desk::new().run(&built_in("time-order-relaxed", &changes)).json(0);
    assert!((number(&series(&results, 3, "E0_U")["order"]) - 4.0).abs() < 0.05);
    let summary = &results["runs"][0]["summary"];
    assert!(
        number(&summary["energy_drift"]) < 1e-29 && number(&summary["mass_drift"]) < 1e-28,
        "{summary}"
    );
}

#[test]
fn its_gauges_agree_with_its_profiles_and_a_profile_restarts_it() {
    let desk = Desk::new();
    let study =
        edit(HUMP, &[POTENTIAL, "boundary = \"reflective\"", "domain = [-3, 5]", "dx = 0.1"]);
    desk.run(&edit(&study, &["end = 4", "gauges = 0.7"])).json(0);
    let in_one_go = desk.records("profiles.csv").split_off(3 * 80 + 1);
    let reading = desk.records("gauges.csv").pop().unwrap();
    assert!(
        reading.iter().zip(&in_one_go[3 * 37]).all(|(a, b)| (a - b).abs() < 1e-14),
        "{reading:?}"
    );

    desk.run(&study).json(0);
    desk.write("p.csv", desk.read("reports/s/runs/potential-r3-n80/profiles.csv"));
    let reply = desk.run(&(edit(&study, &["eta", "u"]) + "file = \"p.csv\""));
    let is_about_time = |line: &str| !line.starts_with("warning") || line.contains("last time");
    assert!(reply.code == 0 && reply.err.lines().all(is_about_time), "{}", reply.err);
    for (restarted, whole) in desk.records("profiles.csv")[3 * 80 + 1..].iter().zip(&in_one_go) {
        assert!((1..4).all(|k| (restarted[k] - whole[k]).abs() < 1e-5), "{restarted:?}, {whole:?}");
    }
}

#[test]
fn it_takes_no_wave_maker() {
    let study = edit(HUMP, &[POTENTIAL, "boundary = \"wavemaker\""]);
    Desk::new().run(&study).assert_refused(&["no potential scheme", "method = \"standard\""]);
}
