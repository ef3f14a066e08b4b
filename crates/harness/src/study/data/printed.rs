//! The profile that another solver prints, among the lines of its log.

use bbm_tables::{Column, Result, Text, excerpt, read_embedded};

use super::file::{ETA, File, Heading, T, U, WEIGHT, X};

#[derive(Clone, Copy)]
pub struct Point {
    pub x: f64,
    /// η and u.
    pub values: [f64; 2],
    pub weight: Option<f64>,
}

pub struct Printed {
    /// At least two, from left to right. An x may be repeated.
    pub points: Vec<Point>,
    /// That of the points, if the table says.
    pub time: Option<f64>,
}

impl Printed {
    /// Of profiles at several times, the last is used.
    pub fn read(text: &Text, warnings: &mut Vec<String>) -> Result<Self> {
        let file =
            File { table: read_embedded(text, |columns| Heading::count(&[X, ETA, U], columns))? };
        warnings.extend(file.table.warnings.iter().cloned());
        let ([x, eta, u], weight) = columns(&file, warnings)?;
        let [x, eta, u] = [file.finite(x)?, file.finite(eta)?, file.finite(u)?];
        let weights = weight.map(|column| file.finite(column)).transpose()?;
        let times = file.find(T)?.map(|column| file.finite(column)).transpose()?;
        let time = times.and_then(|times| times.iter().copied().reduce(f64::max));

        let rows = (0..x.len()).filter(|&row| times.map(|times| times[row]) == time);
        let point = |row: usize| Point {
            x: x[row],
            values: [eta[row], u[row]],
            weight: weights.map(|weights| weights[row]),
        };
        let mut points: Vec<Point> = rows.map(point).collect();
        points.sort_by(|a, b| a.x.total_cmp(&b.x));
        if points.len() < 2 {
            return Err(file.table.error("needs at least two rows of data"));
        }
        Ok(Self { points, time })
    }
}

/// Those of x, η and u, and that of the weights.
fn columns<'a>(
    file: &'a File,
    warnings: &mut Vec<String>,
) -> Result<([&'a Column; 3], Option<&'a Column>)> {
    match &file.table.columns[..] {
        [x, eta, u, weight @ ..] if !file.table.has_header() && weight.len() <= 1 => {
            let fourth = if weight.is_empty() { "" } else { ", weight" };
            warnings.push(format!(
                "that the columns are x, eta, u{fourth} is a guess; a header settles it"
            ));
            Ok(([x, eta, u], weight.first()))
        }
        all => {
            let weight = file.find(WEIGHT)?;
            let is_known = |column: &&Column| {
                [X, ETA, U, T, WEIGHT].iter().any(|heading| heading.heads(column))
            };
            if let Some(other) =
                all.iter().find(|column| !is_known(column)).filter(|_| weight.is_none())
            {
                warnings.push(format!(
                    "the column `{}` is not used; weights are headed `weight`",
                    excerpt(&other.name)
                ));
            }
            Ok((file.require([X, ETA, U])?, weight))
        }
    }
}
