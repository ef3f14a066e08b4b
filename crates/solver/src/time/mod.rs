//! Explicit Runge–Kutta methods and their relaxation, for any [`Ode`] with a cubic energy.

mod energy;
mod ode;
mod order;
mod runge_kutta;
mod stage;
mod stepper;
mod tableau;

pub(crate) use energy::{DriftLimit, EnergyControl, Relaxation};
pub(crate) use ode::{EnergyChange, Ode};
pub(crate) use stage::{SlopeUse, Stage};
pub(crate) use stepper::Stepper;
pub use stepper::{Step, Stepping};
pub use tableau::Tableau;
