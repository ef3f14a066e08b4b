//! A survey of a bottom by scattered points.

use bbm_tables::{Column, read_data};
use bbm_text::{LongText, Result};

use super::file::{DEPTH, EAST, File, HEIGHT, Heading, INITIALS, NORTH, count_named};
use super::record::Calibration;
use super::units::{LENGTHS, scaled_unit};

pub struct Soundings {
    /// `[x, y, reading]`. A reading may be NaN.
    pub points: Vec<[f64; 3]>,
    /// That of x, if its heading names one.
    pub unit: Option<&'static str>,
    pub has_header: bool,
}

/// With the readings of the column of that `name`.
pub fn soundings(
    text: &LongText,
    name: Option<&String>,
    calibration: Calibration,
    warnings: &mut Vec<String>,
) -> Result<Soundings> {
    let known = |columns: &[Column]| {
        Heading::count(&[EAST, NORTH, DEPTH, HEIGHT], columns) + count_named(columns, name)
    };
    let file = File { table: read_data(text, known)? };
    warnings.extend(file.table.warnings.iter().cloned());
    let columns @ [x, y, _] = columns(&file, name, calibration, warnings)?;
    warnings.extend(file.check_units(&columns[..if calibration.scale.is_some() { 2 } else { 3 }])?);
    let values = [file.finite(x)?, file.finite(y)?, file.table.numbers(columns[2])?];
    let points = file.all_rows().into_iter().map(|row| values.map(|column| column[row])).collect();
    Ok(Soundings {
        points,
        unit: scaled_unit(x, LENGTHS, None),
        has_header: file.table.has_header(),
    })
}

fn columns<'a>(
    file: &'a File,
    name: Option<&String>,
    calibration: Calibration,
    warnings: &mut Vec<String>,
) -> Result<[&'a Column; 3]> {
    let [x, y] = match &file.table.columns[..] {
        [x, y, third, others @ ..] if !file.table.has_header() => {
            let aside = if others.is_empty() { "" } else { ", and the others are left aside" };
            if name.is_none() {
                warnings.push(format!("that the first three columns are x, y and the depth is a guess{aside}; a header settles it"));
                return Ok([x, y, third]);
            }
            warnings.push(
                "that the first two columns are x and y is a guess; a header settles it".into(),
            );
            [x, y]
        }
        _ => file.require([EAST, NORTH]).or_else(|error| file.require(INITIALS).or(Err(error)))?,
    };
    let readings = match (name, file.find(DEPTH)?, file.find(HEIGHT)?) {
        (Some(name), ..) => file.column(name)?,
        (None, Some(depth), _) => depth,
        (None, None, Some(height)) => {
            warnings.extend(calibration.scale.is_none().then(|| {
                format!(
                    "that {} counts downwards is a guess; `scale` settles it, as 1 or -1",
                    file.quoted(height)
                )
            }));
            height
        }
        (None, None, None) => {
            return Err(file
                .error("has no column `depth`".into())
                .with_hint("`column` names another"));
        }
    };
    if [x, y].iter().any(|axis| file.place(axis) == file.place(readings)) {
        return Err(file.error(format!(
            "has a coordinate in {}, which `column` names",
            file.quoted(readings)
        )));
    }
    Ok([x, y, readings])
}
