//! Discrete solutions: where they start from, their values, and their errors.

mod discrete;
mod errors;
mod norms;
mod profile;
mod projection;

pub use discrete::Solution;
pub use errors::Errors;
pub use norms::Norms;
pub use profile::Profile;
