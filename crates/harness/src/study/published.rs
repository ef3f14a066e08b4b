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
    /// The smallest. No deviation is below −1, so `up_to` alone says little of a value far too small.
    pub at_least: f64,
}

impl Exception {
    /// Whether its reason covers a deviation of this size.
    pub fn explains(&self, deviation: f64) -> bool {
        (self.at_least..=self.up_to.unwrap_or(f64::INFINITY)).contains(&deviation)
    }

    fn is_unbounded(&self) -> bool {
        self.reason.is_some() && self.explains(f64::INFINITY)
    }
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
                None if !values.floor.is_finite() => "the floor must be finite".into(),
                None => continue,
            };
            return Err(Error::new(
                &text.name,
                format!("in the values of {}, {problem}", values.place),
            ));
        }
        let is_empty = |each: &Exception| each.at_least != 0.0 && !each.explains(each.at_least);
        if let Some(i) = published.except.iter().position(is_empty) {
            let problem = "`at_least` must be a number that is not above `up_to`";
            return Err(Error::new(&text.name, format!("in exception {}, {problem}", i + 1)));
        }
        Ok(published)
    }

    /// One for each exception under which no value can fail.
    pub fn warnings(&self) -> impl Iterator<Item = String> {
        self.except.iter().zip(1..).filter(|(each, _)| each.is_unbounded()).map(|(_, number)| {
            format!(
                "exception {number} has no bound, and so excuses any deviation; give it an `up_to`"
            )
        })
    }
}
