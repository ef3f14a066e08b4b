//! A depth that varies, and the two flumes.

use crate::reference::table;
use crate::*;

const BAR: &str = "depth = { points = [[-3.3, 1], [0.7, 0.3], [6.1, 1]] }";

#[test]
fn the_errors_match_an_independent_implementation() {
    let reference = table(include_str!("../data/bottom.csv"));
    let settings = ["boundary", "depth", "gravity", "method", "mesh"];
    let mut compared = 0;
    for rows in reference.chunk_by(|a, b| settings.iter().all(|key| a[*key] == b[*key])) {
        let changes = settings.map(|key| format!("{key} = \"{}\"", rows[0][key]));
        let study = built_in(
            &format!("{}-standard", rows[0]["boundary"]),
            &changes.each_ref().map(String::as_str),
        );
        let results: Value = serde_json::from_str(&Desk::new().run(&study).out).unwrap();
        for (row, run) in rows.iter().zip(list(&results["runs"])) {
            assert!(
                ["degree", "cells"].iter().all(|key| row[*key].parse() == Ok(number(&run[key])))
            );
            for quantity in ["E0_H", "E0_U", "E1_H"] {
                let theirs: f64 = row[quantity].parse().unwrap();
                let ours = number(&run["errors"]["exact"][quantity]);
                assert!(
                    (ours - theirs).abs() < (1e-3 * theirs).max(5e-11),
                    "{row:?}: {quantity} = {ours:e}"
                );
                compared += 1;
            }
        }
    }
    assert_eq!(compared, 3 * reference.len());
}

#[test]
fn the_flumes_match_an_independent_implementation() {
    let reference = table(include_str!("../data/flumes.csv"));
    let values = |quantity: &str| -> Vec<f64> {
        reference
            .iter()
            .filter(|row| row["quantity"] == quantity)
            .map(|row| row["value"].parse().unwrap())
            .collect()
    };
    let desk = Desk::new();
    let reply = desk.run(&built_in("composite-beach", &[]));
    reply.assert_no_warning();
    let run = &reply.json(0)["runs"][0];
    assert!((number(&run["sketch"]["waves"][0]["speed"]) / values("speed")[0] - 1.0).abs() < 1e-5);
    assert_eq!(list(&run["gauges"]).len(), 8);
    for (gauge, peak) in list(&run["gauges"]).iter().zip(values("highest eta")) {
        assert!((number(&gauge["peak"]) / peak - 1.0).abs() < 5e-4, "{gauge}");
    }

    desk.run(&built_in("dingemans", &["end = 40"])).assert_no_warning();
    let readings = desk.records("gauges.csv");
    for (reading, eta) in readings[readings.len() - 6..].iter().zip(values("eta at t = 40")) {
        assert!((reading[2] - eta).abs() < 1e-4, "{reading:?}");
    }
}

#[test]
fn a_bottom_that_is_level_gives_the_results_of_a_number() {
    let runs = |depth: &str| Desk::new().run(&edit(HUMP, &[depth])).json(0)["runs"].clone();
    for level in ["depth = \"0.7 + 0*x\"", "depth = { points = [[-30, 2], [-20, 0.7], [3, 0.7]] }"]
    {
        assert!(runs(level) == runs("depth = 0.7"), "{level}");
    }
}

#[test]
fn points_a_file_and_a_formula_give_one_bottom_with_a_vertex_on_each_kink() {
    let profile = |depth: &str| {
        let desk = Desk::new();
        desk.write(
            "b.txt",
            "Survey of 2 to 3 May\ndepth (m)\tx (m)\n1\t6.1\n0.3\t0.7\n0.65\t-1.3\n1\t-3.3\n",
        );
        let reply = desk
            .run(&edit(HUMP, &[depth, "u = \"exp(-x^2)*sqrt(g/D)/10\"", "eta = \"exp(-x^2)/10\""]));
        reply.assert_no_warning();
        let summary = &reply.json(0)["runs"][0]["summary"];
        assert!(number(&summary["mass_drift"]).max(number(&summary["energy_drift"])) < 1e-14);
        desk.records("profiles.csv")
    };
    let expected = profile(BAR);
    for kink in [-3.3, 0.7, 6.1] {
        assert!(expected.iter().step_by(3).any(|node| node[1] == kink));
    }
    let formula = "depth = \"1 - 0.0875*abs(x + 3.3) + (0.0875 + 0.35/5.4)*abs(x - 0.7) - 0.35/5.4*abs(x - 6.1)\"";
    for depth in ["depth = { file = \"b.txt\" }", formula] {
        for (a, b) in profile(depth).concat().into_iter().zip(expected.concat()) {
            assert!((a - b).abs() < 1e-9, "{depth}: {a}, {b}");
        }
    }
}

#[test]
fn a_ladder_keeps_its_order_over_kinks_only_on_the_fitted_mesh() {
    let miss = |mesh: &str| {
        let bar = "depth = { points = [[-1.3, 2], [0.7, 1.2], [3.1, 2]] }";
        let study = edit(
            HUMP,
            &[
                bar,
                mesh,
                "domain = [-8, 8]",
                "method = \"potential\"",
                "dx",
                "dt",
                "end = 1",
                "cells = [100, 140, 200, 280]",
            ],
        );
        let results: Value = serde_json::from_str(
            &Desk::new().run(&(edit(&study, &["eta = \"exp(-x^2)/10\""]) + "[expect]\n")).out,
        )
        .unwrap();
        list(&series(&results, 3, "E0_H")["rates"])
            .iter()
            .map(|rate| (number(rate) - 4.0).abs())
            .fold(0.0, f64::max)
    };
    let [fitted, uniform] = ["title = \"fitted\"", "mesh = \"uniform\""].map(miss);
    // The shortest piece goes from 12 to 18 cells, which is not the mean 1.4 times, and moves a rate.
    assert!(fitted < 0.3 && uniform > 1.0, "{fitted}, {uniform}");
}

#[test]
fn a_dense_survey_is_taken_as_it_is() {
    let desk = Desk::new();
    let point =
        |i: i32| format!("{},{}\n", f64::from(i) / 100.0, 1.0 + (f64::from(i) / 300.0).cos() / 4.0);
    desk.write("b.csv", "x,depth\n".to_owned() + &(-2000..=2000).map(point).collect::<String>());
    let reply = desk.run(&edit(HUMP, &["depth = { file = \"b.csv\" }"]));
    reply.assert_no_warning();
    assert_eq!(reply.json(0)["setup"]["mesh"], "uniform");
}

#[test]
fn a_solitary_wave_has_its_height_over_the_depth_under_its_crest() {
    let run = |wave: &str| {
        let study = edit(
            HUMP,
            &[
                "boundary = \"reflective\"",
                "depth = { points = [[0, 0.5], [10, 1]] }",
                "eta",
                "u",
                "dx = 0.1",
            ],
        );
        let desk = Desk::new();
        (desk.run(&format!("{study}solitary = [{{ {wave} }}]\n")), desk)
    };
    let (reply, desk) = run("amplitude = 0.1, at = -10, direction = \"left\"");
    reply.assert_no_warning();
    let crest = desk
        .records("profiles.csv")
        .into_iter()
        .find(|node| (node[1] + 10.0).abs() < 1e-9)
        .unwrap();
    assert!((crest[2] - 0.1).abs() < 1e-5 && crest[3] < -0.1, "{crest:?}");
    run("amplitude = 0.1, at = -1").0.assert_warns(&["not level", "0.5"]);
    run("amplitude = 0.1, speed = 1").0.assert_refused(&["only one of"]);
    run("amplitude = -0.1").0.assert_refused(&["`amplitude`", "positive"]);
}

#[test]
fn a_bad_bottom_is_refused_with_the_place() {
    for (study, changes, words) in [
        (
            HUMP,
            &["depth = \"1 - 2*exp(-(x - 3)^2)\""][..],
            &["s.toml:1", "positive", "-1 at x = 3"][..],
        ),
        (HUMP, &["depth = \"1 + cos(pi*(x - 0.123)/20)\""], &["positive", "x = -19.877"]),
        (HUMP, &["depth = { points = [[0, 1], [5, -0.1], [9, 1]] }"], &["positive", "x = 5"]),
        (HUMP, &["depth = { points = [[0, 1], [0, 2]] }"], &["s.toml:1:29", "increasing"]),
        (HUMP, &["depth = { points = [0, 1] }"], &["pairs"]),
        (HUMP, &["depth = \"2 + x/20\""], &["seam", "3 at x = 20", "1 at x = -20"]),
        (HUMP, &["depth = \"2 + sign(x^2 - 2)\""], &["jumps at x = -1.414"]),
        (HUMP, &["depth = \"2 + sin(t)\""], &["cannot move"]),
        (HUMP, &["depth = \"D + x^2\""], &["unknown name `D`"]),
        (HUMP, &[BAR, "dt = \"dx/sqrt(g*D)\""], &["s.toml:7", "`D` varies"]),
        (HUMP, &[BAR, "domain = [\"-20*D\", 20]"], &["s.toml:3", "`D` varies"]),
        (WALLS, &["depth = \"1 + abs(x - 0.3)\""], &["[exact]", "kink at x = 0.3"]),
        (WALLS, &[BAR], &["[exact]", "kink at x = 0.7"]),
        (&built_in("periodic", &[]), &["depth = \"1 + x*(1 - x)\""], &["[exact]", "kink at x = 0"]),
    ] {
        Desk::new().run(&edit(study, changes)).assert_refused(words);
    }
}

#[test]
fn a_paddle_and_a_wall_have_the_standard_order_over_a_slope() {
    for (wall, domain) in [("right", "domain = [0.3, 1]"), ("left", "domain = [0, 0.7]")] {
        let changes = [
            "boundary = \"wavemaker\"",
            "method = \"standard\"",
            "degree = [1, 2, 3]",
            "depth = { points = [[0, 1], [1, 0.5]] }",
            domain,
        ];
        let study = edit(WALLS, &changes) + &format!("[wavemaker]\n{wall} = \"wall\"\n");
        let results = Desk::new().run(&study).json(0);
        assert!((number(&series(&results, 3, "E0_U")["order"]) - 4.0).abs() < 0.1);
        Desk::new()
            .run(&edit(&study, &["domain = [0.3, 0.7]"]))
            .assert_refused(&["zero at a wall", wall]);
    }
}
