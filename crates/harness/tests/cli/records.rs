//! Paddles that are driven by a logger's file, or by their elevation alone.

use crate::*;

const FLUME: &str = r#"boundary = "wavemaker"
method = "standard"
domain = [0, 10]
end = 3
gravity = 9.81
depth = 0.4
degree = 2
cells = 50
dt = 0.02
gauges = [0, 2, 10]
[initial]
eta = 0
u = 0
[wavemaker]
"#;
const PULSE: &str = "0.01*exp(-(t - 1.5)^2/0.15)";

/// A row for every 0.02 s of the pulse.
fn log(header: &str, row: impl Fn(f64, f64) -> String) -> String {
    let times = (0..=150).map(|i| f64::from(i) / 50.0);
    let rows = times.map(|t| row(t, 0.01 * (-(t - 1.5).powi(2) / 0.15).exp()) + "\n");
    format!("{header}\n{}", rows.collect::<String>())
}

fn run(file: &str, paddle: &str) -> (Reply, Desk) {
    let desk = Desk::new();
    desk.write("p.txt", file);
    (desk.run(&format!("{FLUME}{paddle}\n")), desk)
}

#[test]
fn a_loggers_file_gives_the_waves_of_its_formula() {
    let (reply, desk) =
        run("", &format!("left = {{ eta = \"{PULSE}\", u = \"sqrt(g/D)*{PULSE}\" }}"));
    reply.assert_no_warning();
    let expected = desk.records("gauges.csv").concat();
    let title = "\t\tRun 7\r\nTime series, 3 s from 265 to 268 s, probes 1-2\r\n\r\nTime   G4_CM   G5_CM\r\n  ";
    for (file, keys) in [
        (log("t,eta", |t, eta| format!("{t},{eta}")), ""),
        (
            log(title, |t, eta| format!("{:.2}  7  {}  \r", t + 265.05, 40.0 + 100.0 * eta)),
            ", column = \"G5\", start = 265.05, level = 40, scale = 0.01",
        ),
        (
            log("time;1;2", |t, eta| format!("{:.2};0;{}", t + 1.7e9, -eta).replace('.', ",")),
            ", column = \"2\", start = 1.7e9, scale = -1",
        ),
        (
            log("t (s),eta (mm),u (mm/s)", |t, eta| {
                format!("{t},{},{}", 1e3 * eta, 1e3 * eta * (9.81f64 / 0.4).sqrt())
            }),
            ", scale = 1e-3",
        ),
    ] {
        let (reply, desk) = run(&file, &format!("left = {{ file = \"p.txt\"{keys} }}"));
        reply.assert_no_warning();
        for (a, b) in desk.records("gauges.csv").concat().iter().zip(&expected) {
            assert!((a - b).abs() < 1e-6, "{keys}: {a}, {b}");
        }
    }
}

#[test]
fn without_a_velocity_a_paddle_at_either_end_sends_its_waves_inwards() {
    for (paddle, wall, gauge, sign) in [("left", "right", 0, 1.0), ("right", "left", 2, -1.0)] {
        let (reply, desk) =
            run("", &format!("{paddle} = {{ eta = \"{PULSE}\" }}\n{wall} = \"wall\""));
        reply.assert_no_warning();
        let crest = &desk.records("gauges.csv")[3 * 75 + gauge];
        assert!(
            (crest[2] - 0.01).abs() < 1e-12
                && (crest[3] - sign * 0.01 * (9.81f64 / 0.4).sqrt()).abs() < 1e-12
        );
    }
}

#[test]
fn guesses_and_flaws_are_named() {
    let plain = |t: f64, eta: f64| format!("{t},{eta}");
    let with = |odd: &'static str| {
        move |t, eta| if t == 1.0 { format!("{t},{odd}") } else { plain(t, eta) }
    };
    for (file, words) in [
        (
            log(
                "t,eta",
                |t, eta| if (1.01..1.5).contains(&t) { String::new() } else { plain(t, eta) },
            ),
            &["gap from t = 1 to 1.5"][..],
        ),
        (log("t,eta", with("-9999")), &["line 52", "-9999", "fill value"]),
        (log("t,eta", with("99.99")), &["line 52", "fill value"]),
        (log("t,eta", with("-0.5")), &["line 52", "under the bottom"]),
        (log("t,eta", |t, eta| plain(t, eta + 0.4)), &["`level`"]),
        (log("t,eta (cm)", plain), &["cm", "`scale`"]),
        (log("t,WG1", plain), &["`WG1`", "guess", "`column`"]),
        (log("Zeit,eta", plain), &["first column", "guess"]),
    ] {
        run(&file, "left = { file = \"p.txt\" }").0.assert_warns(words);
    }
    run("", "left = { eta = \"-0.6*sin(t)^2\" }").0.assert_warns(&["left", "under the bottom"]);
    run("", "right = { eta = \"sin(50*pi*t)^2/100\" }").0.assert_warns(&["right", "`dt` = 0.02"]);
    run("", "left = { eta = \"cos(t)/100\" }").0.assert_warns(&["where the wave maker has 0.01"]);
    Desk::new().bbm("run flume").assert_no_warning();
}

#[test]
fn a_fill_value_does_not_reach_the_water() {
    let file =
        log("t,eta", |t, eta| format!("{t},{}", if t == 1.0 || t > 2.9 { -999.0 } else { eta }));
    let results = run(&file, "left = { file = \"p.txt\" }").0.json(0);
    assert!((number(&results["runs"][0]["gauges"][0]["peak"]) - 0.01).abs() < 1e-6);
}

#[test]
fn a_record_that_cannot_be_used_names_the_key_that_helps() {
    let probes = log("Run 7\n\n2 s between 10 and 12 s\nTime P1 P2", |t, eta| {
        format!("{} {eta} 0", t + 120.0)
    });
    for (keys, words) in [
        ("", &["`P1`, `P2`", "`column`"][..]),
        (", column = \"P1\"", &["cover [120, 123]", "`start = 120`"]),
        (", column = \"P1\", start = 121", &["[121, 124]"]),
        (", column = \"P3\"", &["no column `P3`", "`P1`"]),
        (", column = 1", &["times"]),
        (", column = 2, start = 120, scale = 0", &["`scale`"]),
    ] {
        run(&probes, &format!("left = {{ file = \"p.txt\"{keys} }}")).0.assert_refused(words);
    }
    run("", "left = { eta = 0, level = 1 }").0.assert_refused(&["`level` goes with `file`"]);
    run("", "left = \"wall\"\nright = \"wall\"").0.assert_refused(&["reflective"]);
    run("", "left = \"walls\"").0.assert_refused(&["\"wall\""]);
}
