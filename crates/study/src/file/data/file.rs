//! What all data files share: their headings, and rows along x or t.

use bbm_tables::{Column, Table};
use bbm_text::{Limit, Result, excerpt, short, suggest};

use super::units::{self, stem};

pub const DATA_FILE: Limit = Limit { megabytes: 500, kind: "a data file" };

/// The data may fall short of their span by this share of it, which printing rounds off.
const SLACK: f64 = 1e-9;

/// What a column may be headed.
#[derive(Clone, Copy)]
pub struct Heading {
    pub name: &'static str,
    synonyms: &'static [&'static str],
}

pub const X: Heading = Heading { name: "x", synonyms: &["position", "distance"] };
pub const T: Heading = Heading { name: "t", synonyms: &["time"] };
pub const ETA: Heading = Heading { name: "eta", synonyms: &["elevation"] };
pub const U: Heading = Heading { name: "u", synonyms: &["velocity"] };
pub const WEIGHT: Heading = Heading { name: "weight", synonyms: &["weights"] };
/// For each field, the points and the weights that it has to itself.
pub const OWN_X: [Heading; 2] =
    [Heading { name: "x_eta", synonyms: &["xeta"] }, Heading { name: "x_u", synonyms: &["xu"] }];
pub const OWN_WEIGHT: [Heading; 2] = [
    Heading { name: "weight_eta", synonyms: &["weighteta"] },
    Heading { name: "weight_u", synonyms: &["weightu"] },
];
pub const DEPTH: Heading = Heading { name: "depth", synonyms: &["d"] };
/// The coordinates of a survey in two dimensions.
pub const EAST: Heading =
    Heading { name: "x", synonyms: &["easting", "east", "lon", "longitude", "//x"] };
pub const NORTH: Heading =
    Heading { name: "y", synonyms: &["northing", "north", "lat", "latitude"] };
/// The same as a surveyor writes them. Beside `x` and `y`, an `n` is something else.
pub const INITIALS: [Heading; 2] =
    [Heading { name: "e", synonyms: &[] }, Heading { name: "n", synonyms: &[] }];
pub const HEIGHT: Heading = Heading { name: "z", synonyms: &["elevation", "height"] };

impl Heading {
    pub fn heads(self, column: &Column) -> bool {
        self.is(&Column::key_of(stem(column)))
    }

    fn is(self, key: &str) -> bool {
        key == self.name || self.synonyms.contains(&key)
    }

    pub fn is_among(self, columns: &[Column]) -> bool {
        columns.iter().any(|column| self.heads(column))
    }

    /// How many of the `wanted` headings a line has, if they are enough to make it the header.
    pub fn count(wanted: &[Self], columns: &[Column]) -> usize {
        Some(wanted.iter().filter(|each| each.is_among(columns)).count())
            .filter(|&count| count >= 2)
            .unwrap_or(0)
    }
}

/// The columns with this heading. Letter case and a unit count only where they tell columns apart.
pub fn named<'a>(columns: &'a [Column], name: &str) -> Vec<&'a Column> {
    let key = Column::key_of(name);
    let exact: Vec<&Column> = columns.iter().filter(|column| column.name == name).collect();
    let is_alike = |column: &&Column| {
        !key.is_empty() && (column.key == key || Column::key_of(stem(column)) == key)
    };
    if exact.is_empty() { columns.iter().filter(is_alike).collect() } else { exact }
}

/// How many of some `names`, which are headings or numbers, a line has as headings.
pub fn count_named<'a>(columns: &[Column], names: impl IntoIterator<Item = &'a String>) -> usize {
    let is_heading =
        |name: &&String| name.parse::<usize>().is_err() && !named(columns, name).is_empty();
    names.into_iter().filter(is_heading).count()
}

/// A table that is read as data.
pub struct File {
    pub table: Table,
}

impl File {
    /// The column under a heading, if there is one.
    pub fn find(&self, heading: Heading) -> Result<Option<&Column>> {
        // Beside `eta`, `eta_m` is something else.
        let is_plain = self.table.columns.iter().any(|column| heading.is(&column.key));
        let is_headed = |column: &&Column| {
            if is_plain { heading.is(&column.key) } else { heading.heads(column) }
        };
        let mut found = self.table.columns.iter().filter(is_headed);
        match (found.next(), found.next()) {
            (column, None) => Ok(column),
            _ => Err(self.error(format!("has more than one column for `{}`", heading.name))),
        }
    }

    /// The columns under all these headings.
    pub fn require<const N: usize>(&self, headings: [Heading; N]) -> Result<[&Column; N]> {
        let mut columns = Vec::new();
        for heading in headings {
            columns.push(self.find(heading)?.ok_or_else(|| {
                let names = headings.map(|heading| heading.name);
                let (others, last) = names.split_at(N - 1);
                self.error(format!(
                    "needs the columns {} and {}, but `{}` is missing",
                    others.join(", "),
                    last[0],
                    heading.name
                ))
            })?);
        }
        Ok(std::array::from_fn(|i| columns[i]))
    }

    /// The column of this heading, or of this number from 1.
    pub fn column(&self, name: &str) -> Result<&Column> {
        let columns = &self.table.columns;
        let numbered = || columns.get(name.parse::<usize>().ok()?.checked_sub(1)?);
        let refuse = |problem: &str| self.error(format!("{problem} `{}`", excerpt(name)));
        match (&named(columns, name)[..], numbered()) {
            (&[column], _) | (&[], Some(column)) => Ok(column),
            ([], None) => {
                let hint = suggest(name, columns.iter().map(stem))
                    .filter(|_| name.parse::<usize>().is_err());
                Err(refuse("has no column").with_any_hint(hint))
            }
            _ => Err(refuse("has more than one column")),
        }
    }

    /// The place of one of its columns, from 0.
    pub fn place(&self, column: &Column) -> usize {
        self.table.columns.iter().take_while(|&other| !std::ptr::eq(other, column)).count()
    }

    /// What a message calls a column.
    pub fn quoted(&self, column: &Column) -> String {
        match &*column.name {
            "" => format!("column {}", self.place(column) + 1),
            name => format!("`{}`", excerpt(name)),
        }
    }

    /// A mistake in the choice of columns.
    pub fn error(&self, problem: String) -> bbm_text::Error {
        self.table.error(format!("{problem}: {}", self.table.headings()))
    }

    pub fn finite<'a>(&self, column: &'a Column) -> Result<&'a [f64]> {
        let values = self.table.numbers(column)?;
        match values.iter().position(|value| !value.is_finite()) {
            Some(row) => Err(self.table.error_at(
                self.table.lines[row],
                format!("`{}` is not finite: it is {}", column.key, values[row]),
            )),
            None => Ok(values),
        }
    }

    pub fn all_rows(&self) -> Vec<usize> {
        (0..self.table.lines.len()).collect()
    }

    /// Sorts at least two `rows` by their values `along` an axis. Only a row that is equal to another
    /// may repeat its value, and the two are merged.
    pub fn sorted(
        &self,
        mut rows: Vec<usize>,
        axis: Heading,
        along: &[f64],
        warnings: &mut Vec<String>,
    ) -> Result<Vec<usize>> {
        let table = &self.table;
        rows.sort_by(|&a, &b| along[a].total_cmp(&along[b]));
        let mut repeats = Vec::new();
        rows.dedup_by(|&mut later, &mut earlier| {
            let is_equal = |column: &Column| {
                column.values()[later].total_cmp(&column.values()[earlier]).is_eq()
            };
            let are_equal = table.columns.iter().all(is_equal);
            repeats.extend(are_equal.then(|| [table.lines[later], table.lines[earlier]]));
            are_equal
        });
        warnings.extend(repeats.iter().min().map(|[later, earlier]| {
            format!(
                "line {later} repeats line {earlier}; equal rows are merged, {} in all",
                repeats.len()
            )
        }));
        if let Some(&[first, second]) = rows.array_windows().find(|&&[a, b]| along[a] == along[b]) {
            let message = format!(
                "{} = {} is repeated from line {}, with other values",
                axis.name,
                short(along[first]),
                table.lines[first]
            );
            return Err(table.error_at(table.lines[second], message));
        }
        if rows.len() < 2 {
            return Err(table.error("needs at least two rows of data"));
        }
        Ok(rows)
    }

    /// Refuses data that do not cover a span, which `what` names.
    pub fn check_cover(
        &self,
        [first, last]: [f64; 2],
        [from, to]: [f64; 2],
        what: &str,
    ) -> Result<()> {
        // A clock may count from a distant epoch.
        let slack = SLACK * (to - from) + 2.0 * f64::EPSILON * from.abs().max(to.abs());
        if first <= from + slack && last >= to - slack {
            return Ok(());
        }
        let [first, last, from, to] = [first, last, from, to].map(short);
        Err(self.table.error(format!(
            "the data cover [{first}, {last}], which is less than {what} [{from}, {to}]"
        )))
    }

    /// Mixed units are refused, and any but metres and seconds get a warning.
    pub fn check_units(&self, columns: &[&Column]) -> Result<Option<String>> {
        units::check(columns).map_err(|complaint| self.table.error(complaint))
    }

    /// The same for one column, unless it has a scale, which the key `key` gives.
    pub fn check_scaled(
        &self,
        column: &Column,
        scale: Option<f64>,
        key: &str,
    ) -> Result<Option<String>> {
        let warning = if scale.is_none() { self.check_units(&[column])? } else { None };
        Ok(warning.map(|warning| format!("{warning}, or `{key}` must convert them")))
    }
}
