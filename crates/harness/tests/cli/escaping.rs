//! A user's text stays text in every format.

use crate::*;

const HOSTILE: &str = r"=<script>|_%\input{x}[a](b)";

fn assert_inert(files: &BTreeMap<String, String>, page: &str) {
    for (name, text) in files {
        // A fenced block of Markdown shows its content as it is.
        let text: String = text.split("```").step_by(2).collect();
        let live = match name.rsplit('.').next().unwrap() {
            "html" | "svg" => text.contains("<script"),
            "md" => ["<script", ">|", "](b)"].iter().any(|markup| text.contains(markup)),
            "tex" => [r"\input", "|_", "_%"].iter().any(|markup| text.contains(markup)),
            "csv" => text
                .lines()
                .flat_map(|line| line.split(','))
                .any(|field| field.trim_start_matches('"').starts_with('=')),
            _ => false,
        };
        assert!(!live, "{name}");
    }
    assert!(files[page].contains(r"=&lt;script&gt;|_%\input{x}[a](b)"));
    assert!(files["report.md"].contains(r"=&lt;script&gt;\|\_%\\input{x}[a]\(b)"));
}

#[test]
fn a_title_and_a_reason_stay_text() {
    let desk = Desk::new();
    desk.run(&format!("title = '{HOSTILE}'\n{WALLS}[expect]\nE1 = 'ignore'\nreason = '{HOSTILE}'"))
        .json(0);
    assert_inert(&desk.tree("reports/s"), "index.html");
}

#[test]
fn no_formula_hides_behind_a_semicolon() {
    let desk = Desk::new();
    desk.write("t.csv", "h,\"e;=1+1; @A1\"\n0.1,4e-2\n0.05,1e-2\n0.025,2.5e-3\n");
    desk.bbm("rates t.csv --out o --json").json(0);
    assert!(desk.read("o/t/rates.csv").starts_with("h,e;'=1+1;' @A1"));
}

#[test]
fn a_column_name_stays_text() {
    let desk = Desk::new();
    desk.write("t.csv", format!("h,{HOSTILE}\n0.1,4e-2\n0.05,1e-2\n0.025,2.5e-3\n"));
    assert_eq!(desk.bbm("rates t.csv --out o --json").json(0)["series"][0]["quantity"], HOSTILE);
    let files = desk.tree("o/t");
    assert_inert(&files, "convergence.svg");
    assert!(files["rates.tex"].contains(r"=$<$script$>$$|$\_\%\textbackslash{}input\{x\}"));
    assert!(files["rates.csv"].starts_with("h,'=<script>"));
}
