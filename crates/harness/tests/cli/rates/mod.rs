//! `bbm rates`.

mod reading;
mod rule;
mod shapes;
mod values;

use crate::*;

/// The errors at sizes 0.1, 0.05, 0.025, …
fn table(errors: &str) -> String {
    let row = |(i, error): (usize, &str)| format!("{},{error}\n", 0.1 / f64::from(1 << i));
    "h,error\n".to_owned() + &errors.split_whitespace().enumerate().map(row).collect::<String>()
}

fn rates(table: impl AsRef<[u8]>, flags: &str) -> Reply {
    let desk = Desk::new();
    desk.write("t.csv", table);
    desk.bbm(&format!("rates t.csv {flags}"))
}

/// On a file of `tests/data/tables`.
fn sample(name: &str, flags: &str) -> Reply {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data/tables");
    rates(fs::read(folder.join(name)).unwrap(), flags)
}

/// Each series with its order, as in `L2 = 2.0; H1 = 1.0`.
fn orders(reply: &Reply) -> String {
    let json: Value = serde_json::from_str(&reply.out).unwrap_or_else(|_| panic!("{}", reply.err));
    let order = |series: &Value| {
        let order =
            series["order"].as_f64().map_or("none".into(), |order| format!("{:.1}", order + 1e-3));
        format!("{} = {order}", series["quantity"].as_str().unwrap())
    };
    list(&json["series"]).iter().map(order).collect::<Vec<_>>().join("; ")
}

#[test]
fn any_order_ratio_and_dialect_gives_the_same_rates() {
    let csv = "dx,l2\n0.03,9.0e-4\n0.1,1.0e-2\n0.007,4.9e-5\n0.05,2.5e-3\n";
    let counts = [
        ("counts", "N,l2,rate\n30,1e-2,-\n1000,9e-6,2\n300,1e-4,2\n".into()),
        (
            "a rounded size after the count",
            "N,h,err\n16,.06,4e-2\n32,.03,1e-2\n64,.02,2.5e-3\n".into(),
        ),
        (
            "an index and timings",
            "n,h,err,time_s,elapsed\n1,.4,4e-2,1,1\n2,.2,1e-2,2,2\n3,.1,2.5e-3,4,4\n".into(),
        ),
        ("a heading that is a number", "h,Inf\n.4,4e-2\n.2,1e-2\n.1,2.5e-3\n".into()),
        (
            "aligned headings",
            "h    L2 error   p\n.4   4e-2\n.2   1e-2       2\n.1   2.5e-3     2\n".into(),
        ),
        ("a missing first rate", "cells l2 eoc\n10 1e-2\n100 1e-4 2\n1000 1e-6 2\n".into()),
    ];
    for (name, bytes) in data::dialects(csv).into_iter().chain(counts) {
        let json = rates(bytes, "--expect 2 --json").json(0);
        assert!(
            list(&json["series"]).len() == 1
                && list(&json["series"][0]["rates"])
                    .iter()
                    .all(|rate| (number(rate) - 2.0).abs() < 1e-9),
            "{name}"
        );
    }
}

#[test]
fn bad_rows_are_named() {
    for (csv, words) in [
        ("h,e\n0.1,1\n0.05,0.2\n0.1,0.1\n", &["t.csv:4", "row 3", "repeated"][..]),
        ("h,e\n0.1,1\n0,0.2\n", &["t.csv:3", "row 2", "positive"]),
        ("N,e\n10,1\n-20,0.2\n", &["t.csv:3", "positive"]),
        ("h,e\nnan,1\n0.1,0.2\n", &["t.csv:2", "positive"]),
        ("h,e\n0.1,1\n0.05,-0.2\n", &["t.csv:3", "row 2", "negative"]),
        ("h,e,f\n0.1,1,1\n0.05,,1\n", &["t.csv:3", "empty"]),
        ("h,e\n0.1,\n0.05,1\n0.025,0.25\n", &["t.csv:2", "empty"]),
        ("h,e\n0.1,1\n0.05,0.25\n0.025;3\n", &["t.csv:4", "cannot be read"]),
        ("h,e\n0.1,1\n0.05,0.25\n0.025,-\n", &["t.csv:4", "`-` is not a number"]),
        (
            "N e\n10 4e-2\n20 1e-2\n40 2.5e-3\n80 failed to converge\n",
            &["t.csv:5", "cannot be read"],
        ),
        ("N e\n10 4e-2\n20 1e-2\n40 2.5e-3\n80 2e-3 (not converged)\n", &["t.csv:5", "4 fields"]),
        (
            "h=0.2 err=8e-3\nh=0.1 err=2e-3\nh=0.05 err=5e-4\nh=0.025 diverged\n",
            &["t.csv:4", "`err`"],
        ),
        ("h,error,u\n0.1,4±1,4e-2\n0.05,4±1,1e-2\n", &["t.csv:2", "`4±1` is not a number"]),
        ("N 10 20 40 80\nL2 4e-2 1e-2 2.5e-3\n", &["t.csv:2", "3 values"]),
        (
            "variables=h,e\nzone\n0.1 4e-2\n0.05\n0.025 2e-3\n",
            &["t.csv:5", "2 values for each point"],
        ),
    ] {
        rates(csv, "").assert_refused(words);
    }
}

#[test]
fn the_limits_hold_for_every_shape() {
    let many =
        |count: usize, piece: fn(usize) -> String| (1..=count).map(piece).collect::<String>();
    for (table, limit) in [
        ("N,e\n".to_owned() + &many(10_001, |n| format!("{n},1e-3\n")), "10000 rows"),
        (many(10_001, |n| format!("N={n} err=1e-3\n")), "10000 rows"),
        (many(10_001, |n| format!("{n} & 1e-3 \\\\\n")), "10000 rows"),
        ("variables=N,e\n".to_owned() + &many(10_001, |n| format!("{n} 1e-3\n")), "10000 rows"),
        (
            format!("N{}\nL2{}\n", many(10_001, |n| format!(" {n}")), " 1e-3".repeat(10_001)),
            "10000 rows",
        ),
        (format!("h{}\n1{}\n", ",e".repeat(200), ",1".repeat(200)), "200 columns"),
        ("#".repeat(1_000_001), "1 MB"),
    ] {
        rates(table, "").assert_refused(&["limit", limit]);
    }
}

#[test]
fn standard_input_is_read_and_the_plot_and_latex_are_written() {
    let desk = Desk::new();
    desk.write("t", table("4e-2 1e-2 2.5e-3"));
    let mut command = Command::new(env!("CARGO_BIN_EXE_bbm"));
    command.args(["rates", "-", "--expect", "2", "--out", "o"]);
    assert_eq!(desk.command(command.stdin(fs::File::open(desk.path("t")).unwrap())).code, 0);
    assert!(desk.read("o/rates/rates.tex").contains(r"$2.500{\times}10^{-3}$ & $2.000$"));
    assert!(desk.read("o/rates/convergence.svg").contains("reference slope"));
}
