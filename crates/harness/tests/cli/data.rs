//! A user's own data, saved as people save them.

use crate::*;

const FROM_FILE: &str = "boundary = \"periodic\"\ndomain = [-20, 20]\nend = 2\ndegree = 3\ndx = 0.25\ndt = 0.1\n[initial]\nfile = \"in/p.csv\"\n";

fn hump() -> String {
    let row = |i: i32| {
        let x = f64::from(i) / 10.0 + 0.03 * f64::from(i * i).sin();
        format!("{x:.6},{:.8e},0.0\n", (-x * x / 4.0).exp() / 2.0)
    };
    "x,eta,u\n".to_owned() + &(-201..=201).map(row).collect::<String>()
}

fn largest_difference(a: &[Vec<f64>], b: &[Vec<f64>]) -> f64 {
    a.iter()
        .rev()
        .zip(b.iter().rev())
        .take(481)
        .map(|(a, b)| (a[2] - b[2]).abs().max((a[3] - b[3]).abs()))
        .fold(0.0, f64::max)
}

/// The same text as other programs and other countries save it.
pub fn encodings(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    vec![
        ("byte-order mark", format!("\u{feff}{text}").into()),
        ("UTF-16 LE", utf16(&format!("\u{feff}{text}"), u16::to_le_bytes)),
        ("UTF-16 BE without a mark", utf16(text, u16::to_be_bytes)),
        ("Windows-1252", [b"# Gew\xe4sser\n", text.as_bytes()].concat()),
        ("CRLF", text.replace('\n', "\r\n").into()),
        ("CR", text.replace('\n', "\r").into()),
    ]
}

/// The same table, whose first column has the unit m, in other dialects.
pub fn dialects(csv: &str) -> Vec<(&'static str, Vec<u8>)> {
    let (header, body) = csv.split_once('\n').unwrap();
    let each_line = |change: &dyn Fn(usize, &str) -> String| {
        csv.lines().enumerate().map(|(i, line)| change(i, line) + "\n").collect::<String>()
    };
    let texts = [
        ("semicolons and decimal commas", csv.replace(',', ";").replace('.', ",")),
        (
            "quoted decimal commas",
            each_line(&|_, line| {
                format!(
                    "\"{}\"",
                    line.replace(',', "\" \"").replace('.', ",").replace(' ', "\u{1}")
                )
                .replace("\u{1}", ",")
            }),
        ),
        ("tabs", csv.replace(',', "\t")),
        ("spaces under a commented header", format!("# {}", csv.replace(',', "   "))),
        ("a title", format!("Run 3 of 4, 2 May\n\n{csv}")),
        ("blank rows", format!("\n{}\n,,\n", csv.replace('\n', "\n\n"))),
        (
            "an extra column",
            each_line(&|i, line| {
                format!("{},{line}", if i == 0 { "remark" } else { "\"fine, so far\"" })
            }),
        ),
        ("reordered columns", each_line(&|_, line| line.rsplit(',').collect::<Vec<_>>().join(","))),
        (
            "reversed rows",
            format!("{header}\n{}", body.lines().rev().collect::<Vec<_>>().join("\n")),
        ),
        ("upper case", csv.to_uppercase()),
        ("a unit", csv.replacen(',', " (m),", 1)),
        ("Fortran", format!("{header}\n{}", body.replace('e', "D"))),
    ];
    texts.into_iter().map(|(name, text)| (name, text.into())).chain(encodings(csv)).collect()
}

#[test]
fn a_profile_from_uneven_data_is_the_profile_of_its_formula_in_any_dialect() {
    let desk = Desk::new();
    desk.run(HUMP).json(0);
    let from_formula = desk.records("profiles.csv");
    desk.write("in/p.csv", hump());
    let runs = desk.run(FROM_FILE).json(0)["runs"].clone();
    assert!(largest_difference(&desk.records("profiles.csv"), &from_formula) < 1e-6);
    for (name, bytes) in dialects(&hump()) {
        desk.write("in/p.csv", bytes);
        assert!(desk.run(FROM_FILE).json(0)["runs"] == runs, "{name}");
    }
}

#[test]
fn a_study_file_means_the_same_however_it_is_saved() {
    let desk = Desk::new();
    let runs = desk.run(HUMP).json(0)["runs"].clone();
    let respelt = [
        (
            "letter case",
            HUMP.replace("degree", "Degree")
                .replace("periodic", "PERIODIC")
                .replace("[initial]", "[Initial]"),
        ),
        ("no-break spaces", HUMP.replace(' ', "\u{a0}")),
        ("Fortran", edit(HUMP, &["dt = 1.0D-01"])),
    ];
    for (name, bytes) in
        encodings(HUMP).into_iter().chain(respelt.map(|(name, text)| (name, text.into())))
    {
        desk.write("s.toml", bytes);
        assert!(desk.bbm("run s.toml --json").json(0)["runs"] == runs, "{name}");
    }
}

#[test]
fn the_last_profile_of_a_run_starts_the_next() {
    let desk = Desk::new();
    desk.run(&edit(HUMP, &["end = 4", "snapshots = 2"])).json(0);
    let in_one_go = desk.records("profiles.csv");
    desk.run(HUMP).json(0);
    desk.write("in/p.csv", desk.read("reports/s/runs/conservative-r3-n160/profiles.csv"));
    assert!(desk.run(FROM_FILE).json(0)["warnings"].to_string().contains("last time, t = 2,"));
    assert!(largest_difference(&desk.records("profiles.csv"), &in_one_go) < 1e-6);
}

#[test]
fn a_wave_maker_follows_its_record_as_it_follows_its_formula() {
    let desk = Desk::new();
    let flume = edit(
        HUMP,
        &["boundary = \"wavemaker\"", "method = \"standard\"", "eta = 0", "end = 6", "gauges = 20"],
    ) + "[wavemaker]\n";
    desk.run(&(flume.clone() + "right = { eta = \"sin(t)^2/20\", u = \"-sin(t)^2/20\" }")).json(0);
    let from_formula = desk.records("profiles.csv");
    assert!(
        desk.records("gauges.csv")
            .iter()
            .all(|row| (row[2] - row[0].sin().powi(2) / 20.0).abs() < 1e-14)
    );

    let row = |t: f64| format!("{t},{0},-{0}\n", t.sin().powi(2) / 20.0);
    desk.write(
        "paddle.csv",
        "Time (s),eta,u\n".to_owned()
            + &(0..=100).map(|i| row(6.0 * (f64::from(i) / 100.0).powf(1.2))).collect::<String>(),
    );
    desk.run(&(flume.clone() + "right = { file = \"paddle.csv\" }")).json(0);
    assert!(largest_difference(&desk.records("profiles.csv"), &from_formula) < 1e-6);
    desk.run(&(edit(&flume, &["end = 7"]) + "right = { file = \"paddle.csv\" }"))
        .assert_refused(&["paddle.csv", "cover [0, 6]"]);
}

#[test]
fn doubtful_data_are_refused_with_their_line_and_cause() {
    for (csv, words) in [
        ("x,eta,u\n-20,0,0\n10,0,0\n", &["cover [-20, 10]", "the domain"][..]),
        ("x,eta\n-20,0\n20,0\n", &["`u` is missing"]),
        ("-20,0,0\n20,0,0\n", &["no header"]),
        ("x,eta,u\n-20,0,0\n\n1,n/a,0\n20,0,0\n", &["p.csv:4", "`n/a` is not a number"]),
        ("x,eta,u\n-20,0,0\n1,NaN,0\n20,0,0\n", &["p.csv:3", "not finite"]),
        ("x,eta,u\n-20,0,0\n1,0,0\n1,1,0\n20,0,0\n", &["p.csv:4", "repeated from line 3"]),
        ("x,eta,u\n-20,0,0\n1,5,0,1,0\n20,0,0\n", &["p.csv:3", "decimal commas"]),
        ("x;eta;u\n-20;0;0\n1,250;0;0\n20;0;0\n", &["p.csv:3", "1.25 or 1250"]),
        ("x (m),eta (cm),u\n-20,0,0\n20,0,0\n", &["units m and cm"]),
        ("", &["holds no table"]),
    ] {
        let desk = Desk::new();
        desk.write("in/p.csv", csv);
        desk.run(FROM_FILE).assert_refused(&[&["s.toml:8"], words].concat());
    }
}
