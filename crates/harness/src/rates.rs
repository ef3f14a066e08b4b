//! `bbm rates`: the verdict on a table of errors from any solver.

use bbm_orders::{Criterion, Row, judge};
use bbm_report::plot::{Axis, Curve, Figure, Panel};
use bbm_report::table::{Cell, Label};
use bbm_report::{Block, Document, Style, short};
use bbm_tables::{Column, Limit, Result, Table, Text, excerpt};
use serde::Serialize;

use crate::error::{printable, suggest};
use crate::page::guides::{Plotted, guides};
use crate::page::{labels, orders};
use crate::results::{FORMAT, Series, Verdict};
use crate::verdict::{self, Ruling};

pub const TABLE_FILE: Limit = Limit { megabytes: 1, kind: "a table of errors" };
const MAX_ROWS: usize = 10_000;

const MESH_SIZES: &[&str] = &["h", "dx", "hmax", "meshsize", "cellsize", "spacing"];
const STEPS: &[&str] = &["dt", "tau", "τ", "stepsize", "timestep"];
const COUNTS: &[&str] = &[
    "n",
    "cells",
    "ncells",
    "nx",
    "nt",
    "elements",
    "nelements",
    "points",
    "nodes",
    "dofs",
    "ndofs",
    "ndof",
    "steps",
    "nsteps",
    "1/h",
];
/// Words in the headings of numbers that often stand beside errors and are none.
const BYSTANDERS: &[&str] = &[
    "id",
    "no",
    "index",
    "row",
    "run",
    "step",
    "level",
    "degree",
    "time",
    "cpu",
    "cputime",
    "runtime",
    "walltime",
    "elapsed",
    "seconds",
    "iterations",
    "iters",
    "memory",
    "cfl",
];

#[derive(Serialize)]
pub struct Rates {
    format: u32,
    pub verdict: Verdict,
    pub reason: String,
    /// The heading of the column of sizes or counts.
    size: String,
    floor: f64,
    series: Vec<Series>,
    pub warnings: Vec<String>,
    /// That column from coarse to fine.
    #[serde(skip)]
    levels: Vec<f64>,
}

fn is_in(column: &Column, keys: &[&str]) -> bool {
    keys.contains(&&*column.key)
}

fn is_bystander(column: &Column) -> bool {
    let name = column.name.to_lowercase();
    !name.contains("err")
        && name.split(|c: char| !c.is_alphabetic()).any(|word| BYSTANDERS.contains(&word))
}

/// Whether a column holds rates of whose first row is usually empty.
fn is_rate(column: &Column) -> bool {
    let name = column.name.to_lowercase();
    let mut words = name.split(|c: char| !c.is_alphabetic());
    let is_rate = |word: &str| ["rate", "rates", "order", "eoc", "ratio", "slope"].contains(&word);
    // "second order error" is an error, but "error rate" and "rate of L2" are rates.
    match words.clone().rfind(|word| !word.is_empty()) {
        Some("error" | "err") => words.next().is_some_and(is_rate),
        _ => words.any(is_rate) || name == "p",
    }
}

fn is_refinement(column: &Column) -> bool {
    [MESH_SIZES, STEPS, COUNTS].iter().any(|keys| is_in(column, keys))
}

impl Rates {
    /// Judges the `chosen` columns, or all that hold errors.
    pub fn judge(text: &Text, criterion: Criterion, floor: f64, chosen: &[String]) -> Result<Self> {
        let table = bbm_tables::read_data(text, |columns| {
            columns.len() >= 2 && columns.iter().any(is_refinement)
        })?;
        if table.lines.len() > MAX_ROWS {
            return Err(table.error(format!("has more than the limit of {MAX_ROWS} rows")));
        }
        let (by, mut warnings) = (refinement_column(&table)?, table.warnings.clone());
        let column = &table.columns[by];
        let (levels, name) = (
            table.numbers(column)?,
            if column.name.is_empty() { "h".into() } else { excerpt(&column.name) },
        );
        let size = |row: usize| if is_in(column, COUNTS) { 1.0 / levels[row] } else { levels[row] };
        if let Some(row) =
            (0..levels.len()).find(|&row| !(size(row) > 0.0 && size(row).is_finite()))
        {
            return Err(table.error_at(
                table.lines[row],
                format!(
                    "row {}: {name} must be positive and finite, and is {}",
                    row + 1,
                    short(levels[row])
                ),
            ));
        }
        let mut order: Vec<usize> = (0..levels.len()).collect();
        order.sort_by(|&a, &b| size(b).total_cmp(&size(a)));
        if let Some(pair) = order.windows(2).find(|pair| size(pair[0]).ln() == size(pair[1]).ln()) {
            let message = format!(
                "row {}: {name} = {} is repeated from line {}",
                pair[1] + 1,
                short(levels[pair[0]]),
                table.lines[pair[0]]
            );
            return Err(table.error_at(table.lines[pair[1]], message));
        }

        let mut series = Vec::new();
        for (i, column) in error_columns(&table, by, chosen, &mut warnings)? {
            let quantity = if column.name.is_empty() {
                format!("column {}", i + 1)
            } else {
                printable(&column.name)
            };
            let errors = table.numbers(column)?;
            if let Some(row) = errors.iter().position(|&error| error < 0.0) {
                return Err(table.error_at(
                    table.lines[row],
                    format!(
                        "row {}: the error {} in `{}` is negative",
                        row + 1,
                        short(errors[row]),
                        excerpt(&quantity)
                    ),
                ));
            }
            let rows: Vec<Row> = order
                .iter()
                .map(|&row| Row::new(size(row), errors[row]).with_floor(floor))
                .collect();
            let label =
                |i: usize| format!("{name} = {} (row {})", short(levels[order[i]]), order[i] + 1);
            series.push(Ruling::new(&judge(&rows, criterion), label).into_series(
                crate::terms::Observable::Foreign(quantity),
                &rows,
                criterion,
            ));
        }
        let tally = verdict::Tally::new(&series);
        Ok(Self {
            format: FORMAT,
            verdict: tally.verdict(),
            reason: tally.to_string(),
            size: name,
            floor,
            series,
            warnings,
            levels: order.iter().map(|&row| levels[row]).collect(),
        })
    }

    pub fn document(&self) -> Document {
        let mut columns = vec![Label::word(&self.size)];
        let mut rows: Vec<Vec<Cell>> =
            self.levels.iter().map(|&level| vec![Cell::number(level, Style::Short)]).collect();
        for series in &self.series {
            columns.extend([
                Label::word(&series.quantity.to_string()),
                Label::new(format!("rate of {}", series.quantity), "rate"),
            ]);
            for (i, row) in rows.iter_mut().enumerate() {
                let error = series.errors[i].map_or(Cell::text("not finite"), |error| {
                    Cell::number(error, Style::Scientific(3))
                });
                row.push(error.marked(series.left_out[i].map(labels::left_out)));
                row.push(Cell::number(
                    i.checked_sub(1).and_then(|i| series.rates[i]),
                    Style::Fixed(3),
                ));
            }
        }
        let assumption = format!(
            "The scale of the solution is unknown, so the floor of round-off is taken as {:e}; 1e-12 suits a solution of order one in double precision, and --floor sets another.",
            self.floor
        );
        let blocks = vec![
            Block::Table(bbm_report::table::Table::new(
                "rates",
                "Errors and rates.",
                columns,
                rows,
            )),
            Block::Figure(self.figure()),
            Block::Table(orders::reasons(&self.series)),
            Block::Text(assumption),
            Block::Verdict(labels::badge(self.verdict), format!("{}.", self.reason)),
        ];
        Document { title: "Rates of convergence".into(), blocks }
    }

    fn figure(&self) -> Figure {
        let points = |series: &Series| {
            series
                .sizes
                .iter()
                .zip(&series.errors)
                .map(|(&size, error)| [size, error.unwrap_or(f64::NAN)])
                .collect()
        };
        let plotted: Vec<Plotted> =
            self.series.iter().map(|series| Plotted { series, points: points(series) }).collect();
        let curve = |(n, each): (usize, &Plotted)| {
            Curve::series(excerpt(&each.series.quantity.to_string()), n, each.points.clone())
        };
        let curves = plotted.iter().enumerate().map(curve).chain(guides(&plotted)).collect();
        let sizes = self.series[0].sizes.clone();
        let x = Axis::log(if sizes == self.levels {
            self.size.clone()
        } else {
            format!("1 / {}", self.size)
        })
        .with_ticks(sizes);
        Figure::new(
            "convergence",
            "The errors on logarithmic axes.",
            1,
            vec![Panel::new("", x, Axis::log("error"), curves)],
        )
    }
}

/// The first column with the name of a size or a count that varies, and does not just number the
/// rows.
fn refinement_column(table: &Table) -> Result<usize> {
    let is_ladder = |values: &[f64]| {
        values.iter().any(|value| *value != values[0])
            && !values.windows(2).all(|pair| pair[1] - pair[0] == 1.0)
    };
    let find = |wanted: &dyn Fn(&Column) -> bool| table.columns.iter().position(wanted);
    match find(&|column| is_refinement(column) && table.numbers(column).map_or(true, is_ladder))
        .or(find(&is_refinement))
    {
        Some(first) => Ok(first),
        // Whole numbers could be either, and fractions can only be sizes.
        None if table.columns.iter().all(|column| column.name.is_empty())
            && table.numbers(&table.columns[0])?.iter().any(|value| value.fract() != 0.0) =>
        {
            Ok(0)
        }
        None => Err(table.error(format!(
            "the first column must be headed as a size (h, dx, dt) or a count (N, cells), but {}",
            table.headings()
        ))),
    }
}

fn error_columns<'a>(
    table: &'a Table,
    by: usize,
    chosen: &[String],
    warnings: &mut Vec<String>,
) -> Result<Vec<(usize, &'a Column)>> {
    let others = || table.columns.iter().enumerate().filter(|(i, _)| *i != by);
    if !chosen.is_empty() {
        let find = |name: &String| {
            others().find(|(_, column)| column.name.eq_ignore_ascii_case(name)).ok_or_else(|| {
                let hint = suggest(name, others().map(|(_, column)| &*column.name))
                    .unwrap_or(table.headings());
                table.error(format!("has no column `{}`; {hint}", excerpt(name)))
            })
        };
        return chosen.iter().map(find).collect();
    }
    let has_header = table.columns.iter().any(|column| !column.name.is_empty());
    let is_error = |column: &Column| {
        column.is_numeric
            && !(is_refinement(column)
                || is_rate(column)
                || is_bystander(column)
                || has_header && column.name.is_empty())
    };
    let (errors, skipped): (Vec<_>, Vec<_>) = others().partition(|(_, column)| is_error(column));
    let skipped: Vec<String> = skipped
        .iter()
        .filter(|(_, column)| !column.name.is_empty())
        .map(|(_, column)| format!("`{}`", excerpt(&column.name)))
        .collect();
    if errors.is_empty() {
        return Err(table
            .error(format!("has no column of errors: {}; --column names one", table.headings())));
    } else if !skipped.is_empty() {
        warnings.push(format!(
            "not taken for errors, and not judged: {}; --column chooses the columns",
            skipped.join(", ")
        ));
    }
    Ok(errors)
}
