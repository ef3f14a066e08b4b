//! A user's text, formulas and tableaux mean what was typed.

use crate::*;

#[test]
fn a_description_reaches_the_report_as_typed() {
    let desk = Desk::new();
    let text =
        "description = \"\"\"\n2021. A 3D-printed flume: https://example.org/~me/a_b\"\"\"\n";
    for study in [WALLS.into(), edit(WALLS, &["end = 1.0D0"])] {
        desk.run(&(text.to_owned() + &study)).json(0);
        let line = r"2021\. A 3D-printed flume: <https://example.org/~me/a_b>";
        assert!(desk.read("reports/s/report.md").contains(line));
    }
}

#[test]
fn a_guessed_code_page_is_named() {
    for (bytes, title, encoding) in [
        (&b"\x90\x85\x96\xca\x82\xcc\x95\x5c"[..], "水面の表", "Shift_JIS"),
        (b"\xc2\xee\xeb\xed\xe0 \xe2 \xea\xe0\xed\xe0\xeb\xe5", "Волна в канале", "windows-1251"),
        (b"Gew\xe4sser, gr\xf6\xdfer", "Gewässer, größer", "windows-1252"),
    ] {
        let desk = Desk::new();
        desk.write("s.toml", [b"title = \"", bytes, b"\"\n", WALLS.as_bytes()].concat());
        let reply = desk.bbm("run s.toml --json");
        assert_eq!(reply.json(0)["setup"]["title"], title);
        assert!(reply.err.contains(encoding), "{}", reply.err);
    }
}

#[test]
fn published_values_are_read_as_leniently_as_a_study() {
    let desk = Desk::new();
    let audit = |published: &str| {
        desk.write("s.published.toml", published);
        desk.run(WALLS).json(1)["audit"].clone()
    };
    let strict = audit(
        "source = '2D-1'\n[[values]]\nplace = 'a'\nmethod = 'conservative'\ntolerance = 0.01\nquantities = ['E0_H']\nrows = [[1, 0.1, 5.0]]",
    );
    let lenient = audit(
        "Source = '2D-1'\n[[VALUES]]\nplace\u{a0}= 'a'\nMethod = 'Conservative'\ntolerance = 1D-2\nquantities = 'e0_h'\nrows = [['1', '1/10', 0.5d1]]",
    );
    assert_eq!(lenient, strict);
}

#[test]
fn a_steep_front_runs_wherever_a_formula_stands() {
    let front = "0.1/(1 + exp(2*(x - t)))";
    let walls = "end = 0.2\ndomain = [-400, 400]\ndegree = 1\ncells = 400\ndt = 0.1\n";
    let paddle = "left = { eta = '0.1/(1 + exp(8000*(0.1 - t)))', u = '1/(1 + exp(710))' }";
    let still = "method = 'standard'\n[initial]\neta = 0\nu = 0";
    let exact = format!("[exact]\neta = '{front}'\nu = '{front}/(1 + exp(-2*x))'");
    for (study, code) in [
        (format!("boundary = 'reflective'\n[initial]\neta = '{front}'\nu = 0"), 0),
        (format!("boundary = 'wavemaker'\n{still}\n[wavemaker]\n{paddle}"), 0),
        // One mesh shows no order.
        (format!("boundary = 'reflective'\n{exact}"), 1),
    ] {
        for precision in ["double", "double-double"] {
            let reply = Desk::new().run(&format!("precision = '{precision}'\n{walls}{study}"));
            let run = &reply.json(code)["runs"][0];
            assert!(run["failure"].is_null() && run["steps"] == 2, "{study}: {}", run["failure"]);
        }
    }
}

#[test]
fn rounding_is_blamed_for_a_lower_order_only_where_it_is_the_cause() {
    let run = |tableau: &str| {
        let integrator = format!("integrator = {{ {tableau} }}");
        Desk::new().run(&edit(HUMP, &[&integrator, "dt = [0.2, 0.1, 0.05]", "relaxation = false"]))
    };
    let rk4 = "a = [[0.5], [0, 0.5], [0, 0, 1]], b = ";
    let rounded = format!("{rk4}[0.1666667, 0.3333333, 0.3333333, 0.1666667]");
    let results = run(&rounded).json(1);
    assert!(says(series(&results, 3, "E0_H"), "rounded to 7 decimals"));
    run(&format!("{rounded}, order = 4")).assert_refused(&["lowers its order from 4 to 2"]);
    assert!(run(&format!("{rk4}[0.167, 0.333, 0.333, 0.167]")).err.contains("from 4 to 2"));

    for exact in [
        "a = [['1/3'], ['-1/3', 1], [1, -1, 1]], b = [0.125, 0.375, 0.375, 0.125]",
        &format!("{rk4}[0.125, 0.375, 0.375, 0.125]"),
    ] {
        let reply = run(exact);
        assert!(reply.code != 2 && !reply.err.contains("rounded"), "{}", reply.err);
    }
}
