//! The terms that study files, results and pages share, and what each of them means.

mod diagnostic;
mod method;
mod named;
mod quantity;
mod settings;

pub use diagnostic::{GAMMA, GAMMA_RANGE, Invariant, WAVE_ERRORS};
pub use method::Method;
pub use named::Named;
pub(crate) use named::named;
pub use quantity::{Field, Measure, Norm, Quantity};
pub use settings::{Boundary, Precision, Refinement};
