//! A user's own data: η and u along x, or along t.

use bbm_report::short;
use bbm_solver::{Profile, Real};
use bbm_tables::{Column, Result, Table, Text};

use super::spline::Spline;
use crate::terms::Field;

/// Interpolated η and u.
pub struct Measured([Spline; 2]);

/// What the data run along.
#[derive(Clone, Copy, PartialEq)]
pub enum Axis {
    Space,
    Time,
}

const X: &[&str] = &["x", "position", "distance"];
const T: &[&str] = &["t", "time"];
const ETA: &[&str] = &["eta", "elevation"];
const U: &[&str] = &["u", "velocity"];

impl Measured {
    /// The value and the slope of a field.
    pub fn at(&self, field: Field, along: f64) -> [f64; 2] {
        self.0[field.index()].at(along)
    }

    /// Reads data that must cover `span`. Of a profile with several times, the last is used.
    pub fn read(
        text: &Text,
        axis: Axis,
        span: [f64; 2],
        warnings: &mut Vec<String>,
    ) -> Result<Self> {
        let wanted = [if axis == Axis::Space { X } else { T }, ETA, U];
        let has = |columns: &[Column], names: &[&str]| {
            columns.iter().any(|column| names.contains(&&*column.key))
        };
        let table = Table::parse(
            text,
            |columns| wanted.iter().filter(|names| has(columns, names)).count() >= 2,
            |_| false,
        )?;
        let find = |names: &[&str]| match table
            .columns
            .iter()
            .filter(|column| names.contains(&&*column.key))
            .collect::<Vec<_>>()[..]
        {
            [column] => Ok(column),
            [] => Err(table.error(format!(
                "needs the columns {}, eta and u, but `{}` is missing: {}",
                wanted[0][0],
                names[0],
                table.headings()
            ))),
            _ => Err(table.error(format!(
                "has more than one column for `{}`: {}",
                names[0],
                table.headings()
            ))),
        };
        let columns = [find(wanted[0])?, find(ETA)?, find(U)?];
        warnings.extend(table.warnings.iter().cloned().chain(check_units(&table, columns)?));

        let mut rows: Vec<usize> = (0..table.lines.len()).collect();
        if axis == Axis::Space && has(&table.columns, T) && find(T)?.is_numeric {
            let times = finite(&table, find(T)?)?;
            let last = times.iter().copied().fold(f64::MIN, f64::max);
            // A time that no two rows share marks no snapshot.
            if times.iter().filter(|&&time| time == last).count() >= 2 {
                rows.retain(|&row| times[row] == last);
            }
        }
        let [along, eta, u] =
            [finite(&table, columns[0])?, finite(&table, columns[1])?, finite(&table, columns[2])?];
        rows.sort_by(|&a, &b| along[a].total_cmp(&along[b]));
        if let Some(pair) = rows.windows(2).find(|pair| along[pair[0]] == along[pair[1]]) {
            let message = format!(
                "{} = {} is repeated from line {}",
                wanted[0][0],
                short(along[pair[0]]),
                table.lines[pair[0]]
            );
            return Err(table.error_at(table.lines[pair[1]], message));
        }
        let [first, .., last] = rows[..] else {
            return Err(table.error("needs at least two rows of data"));
        };
        let slack = 1e-9 * (span[1] - span[0]);
        if along[first] > span[0] + slack || along[last] < span[1] - slack {
            let [from, to, needed_from, needed_to] =
                [along[first], along[last], span[0], span[1]].map(short);
            let what = if axis == Axis::Space { "the domain" } else { "the time span" };
            return Err(table.error(format!("the data cover [{from}, {to}], which is less than {what} [{needed_from}, {needed_to}]")));
        }
        let pick = |values: &[f64]| rows.iter().map(|&row| values[row]).collect();
        Ok(Self([eta, u].map(|values| Spline::new(pick(along), pick(values)))))
    }
}

fn finite<'a>(table: &Table, column: &'a Column) -> Result<&'a [f64]> {
    let values = table.numbers(column)?;
    match values.iter().position(|value| !value.is_finite()) {
        Some(row) => {
            Err(table.error_at(table.lines[row], format!("`{}` is not finite", column.key)))
        }
        None => Ok(values),
    }
}

/// A study has no units, so nothing can be converted. Mixed units are refused, and any but metres
/// and seconds get a warning.
fn check_units(table: &Table, columns: [&Column; 3]) -> Result<Option<String>> {
    const KINDS: [&[&str]; 2] = [&["m", "cm", "mm", "km", "ft", "in"], &["s", "ms", "min", "h"]];
    let units: Vec<String> = columns
        .iter()
        .filter_map(|column| column.unit.as_ref())
        .map(|unit| unit.to_lowercase())
        .collect();
    let mut unusual = None;
    for kind in KINDS {
        let parts = units.iter().flat_map(|unit| unit.split(|c: char| !c.is_ascii_alphabetic()));
        match crate::lists::distinct(parts.filter(|part| kind.contains(part)))[..] {
            [a, b, ..] => return Err(table.error(format!("mixes the units {a} and {b}, and nothing is converted: use those of the study throughout"))),
            [unit] if unit != kind[0] => unusual = Some(unit),
            _ => {}
        }
    }
    Ok(unusual.map(|unit| format!("the data are in {unit} and are not converted, so `gravity`, `depth`, `domain` and `end` must use that unit too")))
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
