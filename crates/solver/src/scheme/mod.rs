//! The semidiscretisations: from the coefficients of H and U to those of H_t and U_t.

mod drive;
mod lanes;
mod sparse;

use std::any::Any;

pub(crate) use drive::Drive;

use crate::error::Unsupported;
use crate::{Backend, Boundary, Error, Method, Physics, Problem, Real, Space};

/// What the linear solves add to the error of a run, in roundings of the solution.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SolveRoundOff {
    /// The part that varies from cell to cell.
    pub noise: f64,
    /// The part that is smooth, so that a derivative hardly magnifies it.
    pub smooth: f64,
}

/// A semidiscretisation, as the time stepper sees it.
///
/// A state is one slice, H in its first half and U in its second, each in an order that the
/// scheme chooses. The stepper only forms linear combinations of states. No method allocates.
pub(crate) trait Scheme<T> {
    /// The length of half a state.
    fn field_len(&self) -> usize;
    /// Whether this is the vectorised back end.
    fn is_vectorised(&self) -> bool;
    /// The round-off of its solves, where the dispersion length spans `a_over_h` cells.
    fn round_off(&self, a_over_h: f64) -> SolveRoundOff;
    /// Copies a field, or a load, from the numbering of the space into half a state.
    fn pack(&self, field: &[T], half: &mut [T]);
    /// The inverse of [`pack`](Self::pack).
    fn unpack(&self, half: &[T], field: &mut [T]);
    /// Replaces a state by its time derivative without sources.
    fn differentiate(&mut self, y: &mut [T]);
    /// Replaces the loads (S_η, φ) and (S_u, ψ) by what they add to the time derivative.
    fn respond(&mut self, loads: &mut [T]);
    /// The integrals of [`Physics::densities`].
    fn invariants(&self, y: &[T]) -> [T; 4];
    /// The integrals of [`Physics::energy_along`].
    fn energy_along(&self, y: &[T], d: &[T], rest: [T; 2]) -> [T; 3];
}

/// The scheme for a problem, on the back end that it asks for.
pub(crate) fn choose<T: Real>(problem: &Problem<T>) -> Result<Box<dyn Scheme<T>>, Error> {
    let Problem { space, physics, method, backend, .. } = problem;
    if !method.takes_wave_maker() && space.boundary == Boundary::WaveMaker {
        return Err(Unsupported::MethodTakesNoWaveMaker.into());
    }
    if (*method, *backend) == (Method::Conservative, Backend::Auto)
        && let Some(scheme) = vectorised(space, physics)
    {
        return Ok(scheme);
    }
    Ok(Box::new(sparse::Sparse::new(space, *physics, *method)?))
}

/// The vectorised back end, if `T` is `f64` and the mesh suits it.
fn vectorised<T: Real>(space: &Space<T>, physics: &Physics<T>) -> Option<Box<dyn Scheme<T>>> {
    let space = (space as &dyn Any).downcast_ref()?;
    let scheme = lanes::new(pulp::Arch::new(), space, physics.map(T::to_f64))?;
    (Box::new(scheme) as Box<dyn Any>).downcast().ok().map(|scheme| *scheme)
}
