//! The runs of a study: every combination of method, degree, mesh, step and seed.

use bbm_manufactured::Formula;
use bbm_report::short;
use bbm_solver::{DoubleDouble, MAX_DEGREE, Real};
use bbm_tables::Result;

use super::Spacing;
use super::formulas::Formulas;
use super::limits::{MAX_CELLS, MAX_RUNS};
use crate::study::item::{Item, Section};
use crate::terms::{Method, Refinement, named};

/// The seeds of a convergence study on random meshes that names none.
const DEFAULT_SEEDS: u64 = 16;

named! {
/// How a study gives its meshes.
Size { Width = "dx", Count = "cells" }
}

/// One run.
#[derive(Clone, Copy, Debug)]
pub struct Case {
    pub method: Method,
    pub degree: usize,
    pub cells: usize,
    pub dt: DoubleDouble,
    pub seed: Option<u64>,
    pub relaxation: bool,
}

pub struct Grid<'a> {
    pub methods: Vec<Method>,
    pub degrees: Vec<usize>,
    cells: Vec<usize>,
    /// Formulas in dx, each with its place unless it is the default.
    pub steps: Vec<(Formula, Option<Item<'a>>)>,
    seeds: Vec<Option<u64>>,
}

impl<'a> Grid<'a> {
    pub fn read(
        top: &Section<'a>,
        [left, right]: [DoubleDouble; 2],
        spacing: &Spacing,
        is_simulation: bool,
        formulas: &mut Formulas,
    ) -> Result<Self> {
        let methods =
            top.or("method", vec![Method::Conservative], |item| item.set(Item::choice))?;
        let degrees = top.require("degree")?.set(|item| formulas.integer(item, 1..=MAX_DEGREE))?;
        let (size, meshes) = top.exactly_one()?;
        let cells = meshes.set(|item| {
            let cells = match size {
                Size::Width => (right - left) / formulas.positive(item)?,
                Size::Count => formulas.number(item)?,
            };
            whole_cells(size, item, cells.to_f64(), (right - left).to_f64())
        })?;

        let mut steps = Vec::new();
        match top.get("dt") {
            Some(list) => {
                for item in list.list()? {
                    steps.push((formulas.function_of("dx", &item)?, Some(item)));
                }
                if steps.is_empty() {
                    return Err(list.error("the list `dt` is empty"));
                } else if steps.len() > 1 && cells.len() > 1 {
                    return Err(list.error("a list of `dt` studies the order in time and needs one mesh; for a step that follows the mesh, write a formula such as \"dx/10\""));
                }
            }
            None => steps.push((
                formulas.scope.function_of("dx", "dx/10").map_err(|error| top.item.error(error))?,
                None,
            )),
        }

        let seeds = if matches!(spacing, Spacing::Random) {
            let count = if is_simulation || steps.len() > 1 { 1 } else { DEFAULT_SEEDS };
            let read = |item: &Item| {
                item.set(|item| Ok(Some(formulas.integer(item, 0..=u32::MAX as usize)? as u64)))
            };
            top.or("seed", (1..=count).map(Some).collect(), read)?
        } else {
            top.forbid(&["seed"], "needs mesh = \"random\"")?;
            vec![None]
        };
        Ok(Self { methods, degrees, cells, steps, seeds })
    }

    pub fn cases(
        &self,
        top: &Section,
        [left, right]: [DoubleDouble; 2],
        end: DoubleDouble,
        relaxation: bool,
        refines: Option<Refinement>,
    ) -> Result<Vec<Case>> {
        let counts = [
            self.methods.len(),
            self.degrees.len(),
            self.cells.len(),
            self.steps.len(),
            self.seeds.len(),
        ];
        let runs = counts.into_iter().fold(1, usize::saturating_mul);
        if runs > MAX_RUNS {
            return Err(top
                .item
                .error(format!("the study has {runs} runs, more than the limit of {MAX_RUNS}")));
        }
        let mut cases = Vec::new();
        for &method in &self.methods {
            let relaxation = relaxation && method == Method::Conservative;
            let mut sizes = Vec::new();
            for &cells in &self.cells {
                let dx = (right - left) / DoubleDouble::count(cells);
                // An order is measured with the step that is really taken.
                let whole_steps = (refines.is_some() && !relaxation).then_some(end);
                sizes
                    .extend(self.steps_at(top, dx, whole_steps)?.into_iter().map(|dt| (cells, dt)));
            }
            for &degree in &self.degrees {
                for &(cells, dt) in &sizes {
                    cases.extend(self.seeds.iter().map(|&seed| Case {
                        method,
                        degree,
                        cells,
                        dt,
                        seed,
                        relaxation,
                    }));
                }
            }
        }
        Ok(cases)
    }

    /// The steps on a mesh from large to small, shortened to divide `span` if one is given.
    fn steps_at(
        &self,
        top: &Section,
        dx: DoubleDouble,
        span: Option<DoubleDouble>,
    ) -> Result<Vec<DoubleDouble>> {
        let mut steps: Vec<DoubleDouble> = Vec::new();
        for (formula, item) in &self.steps {
            let (mut dt, item) = (formula.at(dx, DoubleDouble::of(0.0)), item.unwrap_or(top.item));
            if !(dt.to_f64() > 0.0 && dt.is_finite()) {
                return Err(item.error(format!(
                    "`dt` must be positive and finite, and is {} at dx = {}",
                    short(dt.to_f64()),
                    short(dx.to_f64())
                )));
            }
            if let Some(span) = span.filter(|span| span.to_f64() / dt.to_f64() < 1e15) {
                dt = span / DoubleDouble::of(((span / dt).to_f64() - 1e-6).ceil().max(1.0));
            }
            if steps.iter().any(|other| other.to_f64() == dt.to_f64()) {
                return Err(item.error(
                    "this entry of `dt` is repeated, once each is shortened to divide `end` into whole steps",
                ));
            }
            steps.push(dt);
        }
        steps.sort_by(|a, b| b.to_f64().total_cmp(&a.to_f64()));
        Ok(steps)
    }
}

fn whole_cells(size: Size, item: &Item, cells: f64, length: f64) -> Result<usize> {
    if !(cells <= MAX_CELLS as f64) {
        Err(item.error(format!(
            "this makes {} cells, more than the limit of {MAX_CELLS}",
            short(cells)
        )))
    } else if cells < 2.0 - 1e-9 {
        Err(item.error(format!(
            "too few cells: this makes {}, and a mesh needs at least 2",
            short(cells)
        )))
    } else if (cells - cells.round()).abs() <= 1e-9 * cells {
        Ok(cells.round() as usize)
    } else if size == Size::Width {
        let [coarser, finer] =
            [cells.floor(), cells.ceil()].map(|n| format!("{} ({n} cells)", short(length / n)));
        Err(item.error(format!("`dx` does not divide the domain's length {}; the nearest that do are {coarser} and {finer}, which `cells` gives exactly", short(length))))
    } else {
        Err(item.must_be("a whole number"))
    }
}
