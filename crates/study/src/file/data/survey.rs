//! A survey of a bottom: the depth along x.

use bbm_tables::{Column, read_data};
use bbm_text::{LongText, Result};

use super::file::{DEPTH, File, Heading, X, count_named};
use super::record::Calibration;
use super::units::{LENGTHS, scaled_unit};

pub struct Survey {
    /// `[x, depth]`, from left to right.
    pub points: Vec<[f64; 2]>,
    /// That of x, if its heading names one.
    pub unit: Option<&'static str>,
}

impl Survey {
    /// The depth is the calibrated reading of the column of that `name`.
    pub fn read(
        text: &LongText,
        name: Option<&String>,
        calibration: Calibration,
        warnings: &mut Vec<String>,
    ) -> Result<Self> {
        let known = |columns: &[Column]| match name {
            Some(_) if columns.len() >= 2 => {
                count_named(columns, name) + usize::from(X.is_among(columns))
            }
            _ => Heading::count(&[X, DEPTH], columns),
        };
        let file = File { table: read_data(text, known)? };
        warnings.extend(file.table.warnings.iter().cloned());
        let [x, readings] = columns(&file, name, warnings)?;
        let unconverted = if calibration.scale.is_some() { &[x][..] } else { &[x, readings] };
        warnings.extend(file.check_units(unconverted)?);
        let unit = scaled_unit(x, LENGTHS, None);
        let [x, readings] = [file.finite(x)?, file.finite(readings)?];
        let rows = file.sorted(file.all_rows(), X, x, warnings)?;
        let points =
            rows.into_iter().map(|row| [x[row], calibration.apply(readings[row])]).collect();
        Ok(Self { points, unit })
    }
}

/// Those of x and of the readings.
fn columns<'a>(
    file: &'a File,
    name: Option<&String>,
    warnings: &mut Vec<String>,
) -> Result<[&'a Column; 2]> {
    let all = &file.table.columns;
    let readings = match name {
        Some(name) => file.column(name)?,
        None if !file.table.has_header() && all.len() == 2 => {
            warnings.push(
                "that the columns are x and the depth is a guess; a header settles it".into(),
            );
            return Ok([&all[0], &all[1]]);
        }
        None => {
            let hint = "`column` names another, and `scale = -1` makes a depth of the bed's height";
            return file.require([X, DEPTH]).map_err(|error| error.with_hint(hint));
        }
    };
    let x = match file.find(X)? {
        Some(x) => x,
        None => {
            warnings
                .push("that the first column is x is a guess; the heading `x` settles it".into());
            &all[0]
        }
    };
    if file.place(x) == file.place(readings) {
        return Err(file.error(format!("has x in {}, which `column` names", file.quoted(x))));
    }
    Ok([x, readings])
}
