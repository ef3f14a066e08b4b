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
