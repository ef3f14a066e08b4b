//! Explicit Runge–Kutta methods and their relaxation.

mod order;
mod relaxation;
mod runge_kutta;
mod tableau;

pub(crate) use relaxation::Relaxation;
pub(crate) use runge_kutta::RungeKutta;
pub use tableau::Tableau;
