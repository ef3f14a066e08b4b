//! The key `integrator`: a built-in name or a tableau.

use bbm_report::short;
use bbm_solver::{DoubleDouble, Real, Tableau};
use bbm_tables::Result;

use super::formulas::Formulas;
use crate::study::item::Item;
use crate::terms::Precision;

const MAX_STAGES: usize = 64;

type Constructor = fn() -> Tableau;

const BUILT_IN: [(&str, Constructor); 5] = [
    ("rk2", Tableau::rk2),
    ("rk3", Tableau::rk3),
    ("rk4", Tableau::rk4),
    ("midpoint8", Tableau::midpoint8),
    ("midpoint12", Tableau::midpoint12),
];

/// The method, and what the report calls it.
pub fn read(
    item: Option<Item>,
    precision: Precision,
    formulas: &mut Formulas,
) -> Result<(String, Tableau)> {
    match item {
        None => Ok(("rk4".into(), Tableau::rk4())),
        Some(item) if item.value.get_ref().is_table() => {
            Ok(("tableau".into(), tableau(&item, precision, formulas)?))
        }
        Some(item) => Ok((item.string()?.trim().to_lowercase(), item.one_of(&BUILT_IN)?())),
    }
}

fn tableau(item: &Item, precision: Precision, formulas: &mut Formulas) -> Result<Tableau> {
    let section = item.section(&["a", "b", "c", "order"])?;
    let mut numbers = |item: &Item| {
        item.list()?.iter().map(|entry| formulas.number(entry)).collect::<Result<Vec<_>>>()
    };
    let (rows, b) = (section.require("a")?.list()?, numbers(&section.require("b")?)?);
    if rows.len().max(b.len()) > MAX_STAGES {
        return Err(
            item.error(format!("the tableau has more than the limit of {MAX_STAGES} stages"))
        );
    }
    let mut a = rows.iter().map(&mut numbers).collect::<Result<Vec<_>>>()?;
    // Books leave out the first row, which is empty.
    if a.len() + 1 == b.len() {
        a.insert(0, Vec::new());
    }
    let tableau = match precision {
        Precision::Double => Tableau::new::<f64>(a, b),
        Precision::DoubleDouble => Tableau::new::<DoubleDouble>(a, b),
    };
    let tableau = tableau.map_err(|error| item.error(error))?;

    if let Some(item) = section.get("c") {
        let (c, sums) = (numbers(&item)?, tableau.nodes());
        if c.len() != sums.len()
            || c.iter().zip(&sums).any(|(&c, &sum)| (c - sum).to_f64().abs() > 1e-12)
        {
            let sums: Vec<String> = sums.iter().map(|sum| short(sum.to_f64())).collect();
            return Err(item.error(format!(
                "the tableau is not consistent: `c` must be the row sums of `a`, [{}]",
                sums.join(", ")
            )));
        }
    }
    match section.get("order") {
        Some(item) if formulas.integer(&item, 1..=12)? != tableau.order() => {
            Err(item.error(format!(
                "the tableau meets the order conditions up to order {} in {precision} precision",
                tableau.order()
            )))
        }
        _ => Ok(tableau),
    }
}
