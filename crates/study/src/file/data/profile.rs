//! A profile: η and u along x.

use bbm_solver::{Profile, Real};
use bbm_tables::read_data;
use bbm_text::{LongText, Result, short};

use super::file::{ETA, File, Heading, T, U, X};
use super::spline::Spline;
use super::units::{LENGTHS, scaled_unit};

/// Interpolated η and u.
pub struct Measured {
    fields: [Spline; 2],
    /// That of x, if its heading names one.
    pub unit: Option<&'static str>,
}

impl Measured {
    /// Reads data that must cover the `domain`. Of a profile with several times, the last is used.
    pub fn read(text: &LongText, domain: [f64; 2], warnings: &mut Vec<String>) -> Result<Self> {
        let file =
            File { table: read_data(text, |columns| Heading::count(&[X, ETA, U], columns))? };
        let [x, eta, u] = file.require([X, ETA, U])?;
        warnings.extend(file.table.warnings.iter().cloned());
        warnings.extend(file.check_units(&[x, eta, u])?);

        let unit = scaled_unit(x, LENGTHS, None);
        let rows = last_snapshot(&file, warnings)?;
        let x = file.finite(x)?;
        let fields = [file.finite(eta)?, file.finite(u)?];
        let rows = file.sorted(rows, X, x, warnings)?;
        file.check_cover([x[rows[0]], x[rows[rows.len() - 1]]], domain, "the domain")?;
        let pick = |values: &[f64]| rows.iter().map(|&row| values[row]).collect();
        Ok(Self { fields: fields.map(|values| Spline::new(pick(x), pick(values))), unit })
    }
}

impl<N: Real> Profile<N> for Measured {
    fn sample(&self, x: &[N]) -> [Vec<N>; 4] {
        let at = |x: N| {
            let [[eta, eta_x], [u, u_x]] =
                self.fields.each_ref().map(|spline| spline.at(x.to_f64()));
            [eta, eta_x, u, u_x].map(N::of)
        };
        at.sample(x)
    }
}

/// All rows, or if they are profiles at several times, those of the last.
fn last_snapshot(file: &File, warnings: &mut Vec<String>) -> Result<Vec<usize>> {
    let mut rows = file.all_rows();
    let Some(times) = file.find(T)?.filter(|column| column.is_numeric) else { return Ok(rows) };
    let times = file.finite(times)?;
    let last = times.iter().copied().fold(f64::MIN, f64::max);
    rows.retain(|&row| times[row] == last);
    // A time that no two rows share marks no snapshot.
    if rows.len() < 2 {
        return Ok(file.all_rows());
    }
    warnings.push(format!(
        "the profile at the last time, t = {}, is taken, and this run counts its time from 0",
        short(last)
    ));
    Ok(rows)
}
