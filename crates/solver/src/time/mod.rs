//! Explicit Runge–Kutta methods and their relaxation.

mod energy;
mod order;
mod runge_kutta;
mod tableau;

pub(crate) use energy::Energy;
pub(crate) use runge_kutta::RungeKutta;
pub use tableau::Tableau;
