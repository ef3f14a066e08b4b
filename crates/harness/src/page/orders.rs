//! Observed orders by degree, for one study or several: their table, the staircase plot, and what
//! they say about the even/odd dichotomy.

use bbm_report::plot::{Axis, Curve, Figure, Ink, Marker, Panel, Stroke};
use bbm_report::table::{Cell, Label, Mark, Table, Value};
use bbm_report::{Style, short};

use crate::lists::distinct;
use crate::page::labels;
use crate::results::{Results, Series, Verdict, ladders};
use crate::terms::{Method, Named, Norm};

/// One method in one study, with a name that tells it from the others.
struct Case<'a> {
    results: &'a Results,
    method: Method,
    name: String,
    degrees: Vec<usize>,
}

fn cases<'a>(studies: &[&'a Results]) -> Vec<Case<'a>> {
    let pairs = studies.iter().flat_map(|&results| {
        distinct(results.runs.iter().map(|run| run.method))
            .into_iter()
            .map(move |method| (results, method))
    });
    let pairs: Vec<(&Results, Method)> = pairs.collect();
    let boundary_tells =
        distinct(pairs.iter().map(|(results, method)| (results.setup.boundary, method))).len()
            == pairs.len();
    let methods = distinct(pairs.iter().map(|pair| pair.1)).len();
    let case = |&(results, method): &(&'a Results, Method)| {
        let study = if boundary_tells { results.setup.boundary.name() } else { &results.name };
        let name = match (studies.len(), methods) {
            (1, _) => method.to_string(),
            (_, 1) => study.into(),
            _ => format!("{study}, {method}"),
        };
        let degrees = ladders(&results.runs)
            .filter(|ladder| ladder.method == method)
            .map(|ladder| ladder.degree)
            .collect();
        Case { results, method, name, degrees }
    };
    pairs.iter().map(case).collect()
}

impl Case<'_> {
    fn series(&self, degree: usize, norm: Norm) -> [Option<&Series>; 2] {
        norm.quantities().map(|quantity| self.results.series_of(self.method, degree, quantity))
    }

    /// The L² orders of H and U, if both have been established.
    fn orders(&self, degree: usize) -> Option<[f64; 2]> {
        let [h, u] = self
            .series(degree, Norm::E0)
            .map(|series| series.filter(|series| series.verdict != Verdict::Inconclusive)?.order);
        Some([h?, u?])
    }
}

pub fn table(id: &str, studies: &[&Results]) -> Table {
    let cases = cases(studies);
    let norms: Vec<Norm> = Norm::ALL
        .iter()
        .copied()
        .filter(|&norm| {
            norm != Norm::E1t || cases.iter().any(|case| case.method == Method::Conservative)
        })
        .collect();
    let mut rows = Vec::new();
    for (case, &degree) in
        cases.iter().flat_map(|case| case.degrees.iter().map(move |degree| (case, degree)))
    {
        let (mut row, mut verdict) = (vec![Cell::text(&case.name), Cell::count(degree)], None);
        for &norm in &norms {
            let series = case.series(degree, norm);
            row.push(match series.map(|series| series?.expected) {
                [h, u] if h == u => Cell::number(h, Style::Short),
                both => Cell::text(both.map(|order| order.map_or("–".into(), short)).join("/")),
            });
            for series in series {
                let note = series.and_then(|series| match &series.ignored {
                    Some(reason) => Some(format!("Ignored: {reason}")),
                    None => (series.verdict != Verdict::Pass)
                        .then(|| format!("This series is judged: {}.", series.verdict)),
                });
                row.push(
                    Cell::number(series.and_then(|series| series.order), Style::Fixed(2))
                        .marked(note.map(Mark::Note)),
                );
                let counted = series.filter(|series| series.ignored.is_none());
                verdict = verdict
                    .into_iter()
                    .chain(counted.map(|series| series.verdict))
                    .reduce(Verdict::worse);
            }
        }
        row.push(verdict.map(labels::badge).map_or(Value::Empty, Value::Badge).into());
        rows.push(row);
    }

    let of_norm = |norm: &Norm| {
        [("expected", "exp."), ("H", "H"), ("U", "U")]
            .map(|(key, text)| Label::new(format!("{norm}_{key}"), text))
    };
    let columns =
        [Label::word(if studies.len() == 1 { "method" } else { "case" }), labels::degree()];
    let columns = columns
        .into_iter()
        .chain(norms.iter().flat_map(of_norm))
        .chain([Label::word("verdict")])
        .collect();
    let over = [(Label::default(), 2)]
        .into_iter()
        .chain(norms.iter().map(|&norm| (labels::norm(norm), 3)))
        .chain([(Label::default(), 1)])
        .collect();
    let tolerances: Vec<String> =
        distinct(studies.iter().map(|results| short(results.setup.tolerance)));
    let caption = format!(
        "Expected and observed orders of the true errors. An order passes within {} of the expected one, on either side.",
        tolerances.join(" or ")
    );
    Table { over, ..Table::new(id, caption, columns, rows) }
}

/// The observed L² order against the degree, beside the optimal r + 1.
pub fn staircase(id: &str, studies: &[&Results]) -> Figure {
    let cases = cases(studies);
    let degrees: Vec<f64> = distinct(cases.iter().flat_map(|case| &case.degrees))
        .into_iter()
        .map(|&degree| degree as f64)
        .collect();
    let [low, high] = [
        degrees.iter().copied().fold(f64::MAX, f64::min),
        degrees.iter().copied().fold(0.0, f64::max),
    ];
    let optimal = vec![[low - 0.3, low + 0.7], [high + 0.3, high + 1.3]];
    let mut curves = vec![Curve::line("optimal, r + 1", Ink::Grey, Stroke::Dashed, optimal)];
    for (n, name) in distinct(cases.iter().map(|case| &case.name)).into_iter().enumerate() {
        let same = cases.iter().filter(|case| &case.name == name);
        let lower = |case: &Case, degree: usize| {
            case.orders(degree).map(|[h, u]| [degree as f64, h.min(u)])
        };
        let points = same
            .flat_map(|case| case.degrees.iter().filter_map(move |&degree| lower(case, degree)))
            .collect();
        // The curves coincide where the cases agree, so every other one has open markers only.
        let curve = Curve::series(name, n, points);
        curves.push(if n % 2 == 0 {
            Curve { stroke: Stroke::Broad, ..curve }
        } else {
            Curve { stroke: Stroke::None, marker: Some(Marker::Around(n)), ..curve }
        });
    }
    let whole = |last: f64| (0..=last as i32).map(f64::from).collect();
    let x = Axis::linear("degree r").with_ticks(whole(high));
    let panel = Panel::new(
        "",
        x,
        Axis::linear("observed order in L²").with_ticks(whole(4.0 * high + 20.0)),
        curves,
    );
    Figure::new(
        id,
        "The observed order in L², the lower of those of H and U, against the degree.",
        1,
        vec![panel],
    )
}

/// Whether a method is optimal at odd degrees and one order short at even ones, and a sentence
/// that says what was seen.
pub fn dichotomy(studies: &[&Results], method: Method) -> (Verdict, String) {
    // For each degree, by how much the order exceeds r in each case, to the nearest half.
    let mut seen: Vec<(usize, Option<i32>)> = Vec::new();
    for case in cases(studies).iter().filter(|case| case.method == method) {
        let halves = |degree: usize| {
            case.orders(degree).map(|[h, u]| (2.0 * (h.min(u) - degree as f64)).round() as i32)
        };
        seen.extend(case.degrees.iter().map(|&degree| (degree, halves(degree))));
    }
    seen.sort_unstable();
    seen.dedup();
    let clause = |excess: Option<i32>| {
        let order = match excess.map(|halves| f64::from(halves) / 2.0) {
            None => "not established".into(),
            Some(0.0) => "only r".into(),
            Some(1.0) => "the optimal r + 1".into(),
            Some(excess) => {
                format!("about r {} {}", if excess > 0.0 { '+' } else { '−' }, short(excess.abs()))
            }
        };
        let degrees: Vec<String> = seen
            .iter()
            .filter(|entry| entry.1 == excess)
            .map(|entry| entry.0.to_string())
            .collect();
        format!("{order} at r = {}", degrees.join(", "))
    };
    let kinds = distinct(seen.iter().map(|entry| entry.1));
    let contradicted = seen
        .iter()
        .any(|&(degree, excess)| excess.is_some_and(|halves| halves != 2 * (degree % 2) as i32));
    let (verdict, answer) = match (contradicted, kinds.len() == 2 && !kinds.contains(&None)) {
        (true, _) => (Verdict::Fail, "does not hold"),
        (false, true) => (Verdict::Pass, "holds"),
        (false, false) => (Verdict::Inconclusive, "is not decided"),
    };
    let clauses: Vec<String> = kinds.into_iter().map(clause).collect();
    (
        verdict,
        format!(
            "The even/odd dichotomy {answer} for the {method} method: its L² order is {}.",
            clauses.join(", and ")
        ),
    )
}

/// The verdict on each series, with its reason.
pub fn reasons<'a>(id: &str, caption: &str, series: impl Iterator<Item = &'a Series>) -> Table {
    let row = |series: &Series| {
        let ignored =
            series.ignored.as_ref().map(|reason| Mark::Note(format!("Ignored: {reason}")));
        vec![
            Cell::text(series.name()),
            Cell::from(Value::Badge(labels::badge(series.verdict))).marked(ignored),
            Cell::text(&series.reason),
        ]
    };
    Table::new(
        id,
        caption,
        ["series", "verdict", "reason"].map(Label::word).into(),
        series.map(row).collect(),
    )
}
