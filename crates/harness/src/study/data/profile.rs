//! A user's own data: η and u along x, or along t.

use bbm_report::short;
use bbm_solver::{Profile, Real};
use bbm_tables::{Column, Result, Table, Text};

use super::spline::Spline;
use crate::lists::distinct;
use crate::terms::Field;

/// The data may fall short of their span by this share of it, which printing rounds off.
const SLACK: f64 = 1e-9;
/// The units of length and of time that are recognised, each with the usual one first.
const UNITS: [&[&str]; 2] = [&["m", "cm", "mm", "km", "ft", "in"], &["s", "ms", "min", "h"]];

/// Interpolated η and u.
pub struct Measured([Spline; 2]);

/// What the data run along.
#[derive(Clone, Copy, PartialEq)]
pub enum Axis {
    Space,
    Time,
}

/// What a column may be headed.
#[derive(Clone, Copy)]
struct Heading {
    name: &'static str,
    synonyms: &'static [&'static str],
}

const X: Heading = Heading { name: "x", synonyms: &["position", "distance"] };
const T: Heading = Heading { name: "t", synonyms: &["time"] };
const ETA: Heading = Heading { name: "eta", synonyms: &["elevation"] };
const U: Heading = Heading { name: "u", synonyms: &["velocity"] };

impl Heading {
    fn among(self, columns: &[Column]) -> impl Iterator<Item = &Column> {
        columns
            .iter()
            .filter(move |column| column.key == self.name || self.synonyms.contains(&&*column.key))
    }

    fn is_among(self, columns: &[Column]) -> bool {
        self.among(columns).next().is_some()
    }
}

impl Axis {
    fn heading(self) -> Heading {
        match self {
            Self::Space => X,
            Self::Time => T,
        }
    }

    fn span(self) -> &'static str {
        match self {
            Self::Space => "the domain",
            Self::Time => "the time span",
        }
    }
}

impl Measured {
    /// Reads data that must cover `span`. Of a profile with several times, the last is used.
    pub fn read(
        text: &Text,
        axis: Axis,
        span: [f64; 2],
        warnings: &mut Vec<String>,
    ) -> Result<Self> {
        let wanted = [axis.heading(), ETA, U];
        let is_header =
            |columns: &[Column]| wanted.iter().filter(|each| each.is_among(columns)).count() >= 2;
        let file = File { table: bbm_tables::read_data(text, is_header)?, axis };
        let columns = [file.column(axis.heading())?, file.column(ETA)?, file.column(U)?];
        warnings.extend(file.table.warnings.iter().cloned());
        warnings.extend(file.check_units(columns)?);

        let mut rows = file.last_snapshot(warnings)?;
        let along = file.finite(columns[0])?;
        let fields = [file.finite(columns[1])?, file.finite(columns[2])?];
        rows.sort_by(|&a, &b| along[a].total_cmp(&along[b]));
        file.check_order(&rows, along, span)?;
        let pick = |values: &[f64]| rows.iter().map(|&row| values[row]).collect();
        Ok(Self(fields.map(|values| Spline::new(pick(along), pick(values)))))
    }

    /// The value and the slope of a field.
    pub fn at(&self, field: Field, along: f64) -> [f64; 2] {
        self.0[field.index()].at(along)
    }
}

impl<T: Real> Profile<T> for Measured {
    fn sample(&self, x: &[T]) -> [Vec<T>; 4] {
        let at = |x: T| {
            let [[eta, eta_x], [u, u_x]] = self.0.each_ref().map(|spline| spline.at(x.to_f64()));
            [eta, eta_x, u, u_x].map(T::of)
        };
        at.sample(x)
    }
}

/// A table that is read as data along an axis.
struct File {
    table: Table,
    axis: Axis,
}

impl File {
    fn column(&self, heading: Heading) -> Result<&Column> {
        let name = heading.name;
        let mut found = heading.among(&self.table.columns);
        let problem = match (found.next(), found.next()) {
            (Some(column), None) => return Ok(column),
            (None, _) => format!(
                "needs the columns {}, eta and u, but `{name}` is missing",
                self.axis.heading().name
            ),
            (Some(_), Some(_)) => format!("has more than one column for `{name}`"),
        };
        Err(self.table.error(format!("{problem}: {}", self.table.headings())))
    }

    fn finite<'a>(&self, column: &'a Column) -> Result<&'a [f64]> {
        let values = self.table.numbers(column)?;
        match values.iter().position(|value| !value.is_finite()) {
            Some(row) => Err(self
                .table
                .error_at(self.table.lines[row], format!("`{}` is not finite", column.key))),
            None => Ok(values),
        }
    }

    /// All rows, or if they are profiles at several times, those of the last.
    fn last_snapshot(&self, warnings: &mut Vec<String>) -> Result<Vec<usize>> {
        let all = 0..self.table.lines.len();
        if self.axis == Axis::Time
            || !T.is_among(&self.table.columns)
            || !self.column(T)?.is_numeric
        {
            return Ok(all.collect());
        }
        let times = self.finite(self.column(T)?)?;
        let last = times.iter().copied().fold(f64::MIN, f64::max);
        let rows: Vec<usize> = all.clone().filter(|&row| times[row] == last).collect();
        // A time that no two rows share marks no snapshot.
        if rows.len() < 2 {
            return Ok(all.collect());
        }
        warnings.push(format!(
            "the profile at the last time, t = {}, is taken, and this run counts its time from 0",
            short(last)
        ));
        Ok(rows)
    }

    /// Refuses sorted rows that repeat a place, or do not cover the span.
    fn check_order(&self, rows: &[usize], along: &[f64], [from, to]: [f64; 2]) -> Result<()> {
        let Self { table, axis } = self;
        if let Some(&[first, second]) = rows.array_windows().find(|&&[a, b]| along[a] == along[b]) {
            let message = format!(
                "{} = {} is repeated from line {}",
                axis.heading().name,
                short(along[first]),
                table.lines[first]
            );
            return Err(table.error_at(table.lines[second], message));
        }
        let [first, .., last] = rows[..] else {
            return Err(table.error("needs at least two rows of data"));
        };
        let slack = SLACK * (to - from);
        if along[first] <= from + slack && along[last] >= to - slack {
            return Ok(());
        }
        let [first, last, from, to] = [along[first], along[last], from, to].map(short);
        Err(table.error(format!(
            "the data cover [{first}, {last}], which is less than {} [{from}, {to}]",
            axis.span()
        )))
    }

    /// A study has no units, so nothing can be converted. Mixed units are refused, and any but
    /// metres and seconds get a warning.
    fn check_units(&self, columns: [&Column; 3]) -> Result<Option<String>> {
        let units: Vec<String> = columns
            .iter()
            .filter_map(|column| Some(column.unit.as_ref()?.to_lowercase()))
            .collect();
        let mut warning = None;
        for kind in UNITS {
            let parts =
                units.iter().flat_map(|unit| unit.split(|c: char| !c.is_ascii_alphabetic()));
            match distinct(parts.filter(|part| kind.contains(part)))[..] {
                [a, b, ..] => {
                    return Err(self.table.error(format!(
                        "mixes the units {a} and {b}, and nothing is converted: use those of the study throughout"
                    )));
                }
                [unit] if unit != kind[0] => {
                    warning = Some(format!(
                        "the data are in {unit} and are not converted, so `gravity`, `depth`, `domain` and `end` must use that unit too"
                    ));
                }
                _ => {}
            }
        }
        Ok(warning)
    }
}
