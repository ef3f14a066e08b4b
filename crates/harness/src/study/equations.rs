//! The equations, and where and for how long they are solved.

use bbm_solver::{DoubleDouble, Physics, Real};
use bbm_tables::Result;

use super::formulas::Formulas;
use super::item::Section;
use super::keys::{Constant, DEPTH, GRAVITY};
use crate::terms::Boundary;

/// Numbers are kept in double-double until a run picks its precision.
#[derive(Clone)]
pub struct Equations {
    pub physics: Physics<DoubleDouble>,
    pub domain: [DoubleDouble; 2],
    pub end: DoubleDouble,
    pub boundary: Boundary,
}

impl Equations {
    /// Also gives the `formulas` their constants and their domain.
    pub(super) fn read(top: &Section, formulas: &mut Formulas) -> Result<Self> {
        let gravity = constant(top, GRAVITY, formulas)?;
        let depth = constant(top, DEPTH, formulas)?;
        let physics = Physics::new(gravity, depth).map_err(|error| top.item.error(error))?;
        let domain = formulas.interval(&top.require("domain")?)?;
        formulas.scope.set_domain(domain);
        formulas.check_definitions()?;
        let end = formulas.positive(&top.require("end")?)?;
        Ok(Self { physics, domain, end, boundary: top.require("boundary")?.choice()? })
    }

    /// The coefficients in the precision of a run.
    pub fn physics<T: Real>(&self) -> std::result::Result<Physics<T>, bbm_solver::Error> {
        Physics::new(T::narrow(self.physics.gravity()), T::narrow(self.physics.depth()))
    }

    pub fn length(&self) -> DoubleDouble {
        self.domain[1] - self.domain[0]
    }

    /// The mean width of a cell.
    pub fn dx(&self, cells: usize) -> DoubleDouble {
        self.length() / DoubleDouble::count(cells)
    }

    /// The domain in double precision.
    pub fn space(&self) -> [f64; 2] {
        self.domain.map(Real::to_f64)
    }

    /// The start and the end in double precision.
    pub fn time(&self) -> [f64; 2] {
        [0.0, self.end.to_f64()]
    }
}

fn constant(top: &Section, constant: Constant, formulas: &mut Formulas) -> Result<DoubleDouble> {
    let value = top.or(constant.key, DoubleDouble::of(1.0), |item| formulas.positive(item))?;
    formulas.scope.set(constant.symbol, value);
    Ok(value)
}
