//! Study files. [`Study::load`] reads one and finds every mistake that can be found without
//! running it.

mod expect;
mod formulas;
mod grid;
mod integrator;
mod item;
mod keys;
mod kind;
mod limits;
mod load;
mod problem;
mod published;
mod setup;
mod source;
mod spacing;
mod syntax;

use bbm_manufactured::{Fields, Sources};
use bbm_solver::{DoubleDouble, Physics, Tableau};

pub use expect::Expect;
pub use grid::Case;
pub use limits::Work;
#[cfg(test)]
pub use problem::measured::Axis;
pub use problem::measured::Measured;
pub use problem::signals::Signals;
pub use published::Published;
pub use source::{Source, no_such_built_in};
pub use spacing::Spacing;

pub use setup::Setup;

/// A study that is ready to run. Numbers are kept in double-double until a run picks its precision.
pub struct Study {
    pub name: String,
    pub setup: Setup,
    pub domain: [DoubleDouble; 2],
    pub end: DoubleDouble,
    pub physics: Physics<DoubleDouble>,
    pub spacing: Spacing,
    pub tableau: Tableau,
    /// By method, degree, size and seed.
    pub cases: Vec<Case>,
    pub problem: Problem,
    pub wave_maker: Option<Signals>,
    /// In order, after 0 and before the end.
    pub snapshots: Vec<DoubleDouble>,
    /// How many meshes, steps or seeds of a simulation get figures, from the coarsest on.
    pub figures: usize,
    pub expect: Expect,
    pub published: Option<Published>,
    pub warnings: Vec<String>,
}

/// Where the solution starts from.
pub enum Problem {
    /// A manufactured solution; it has no sources if it solves the equations as they are.
    Exact {
        fields: Fields,
        sources: Option<Box<Sources>>,
    },
    Formulas(Fields),
    /// The speed and the place of each wave.
    Solitary(Vec<[DoubleDouble; 2]>),
    Measured(Measured),
}

impl Study {
    pub fn is_simulation(&self) -> bool {
        !matches!(self.problem, Problem::Exact { .. })
    }
}
