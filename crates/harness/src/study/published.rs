//! Published values that a study's results are compared with, from `NAME.published.toml`.

use bbm_tables::{Error, Result, Text};
use serde::Deserialize;

use super::syntax;
use crate::terms::{Method, Observable};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Published {
    pub source: String,
    pub values: Vec<Values>,
    /// Later ones override earlier ones.
    #[serde(default)]
    pub except: Vec<Exception>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Values {
    /// Where they are printed.
    pub place: String,
    pub method: Method,
    /// The relative deviation up to which a value is reproduced.
    pub tolerance: f64,
    /// Two values below this are both round-off.
    #[serde(default)]
    pub floor: f64,
    pub quantities: Vec<Observable>,
    /// The degree, dx, and a value for each quantity.
    pub rows: Vec<Vec<f64>>,
}

/// Another tolerance, or a reason for differing, for the cells that match. An empty list matches all.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Exception {
    pub method: Option<Method>,
    pub degree: Vec<usize>,
    pub dx: Vec<f64>,
    pub quantities: Vec<Observable>,
    pub tolerance: Option<f64>,
    pub reason: Option<String>,
    /// The largest deviation that the reason explains.
    pub up_to: Option<f64>,
}

impl Published {
    pub fn parse(text: &Text) -> Result<Self> {
        let lists = ["values", "except", "quantities", "degree", "dx"];
        let published: Self = syntax::deserialize(text, &lists, &["method"])?;
        for values in &published.values {
            let is_sound = |row: &Vec<f64>| {
                row.len() == values.quantities.len() + 2
                    && row.iter().all(|value| value.is_finite())
            };
            let problem = match values.rows.iter().position(|row| !is_sound(row)) {
                Some(row) => format!(
                    "row {} must hold the degree, dx and one finite value for each quantity",
                    row + 1
                ),
                None if !values.tolerance.is_finite() => "the tolerance must be finite".into(),
                None => continue,
            };
            return Err(Error::new(
                &text.name,
                format!("in the values of {}, {problem}", values.place),
            ));
        }
        Ok(published)
    }
}
