//! Which back end serves which problem.

use std::any::Any;

use super::{lanes, sparse};
use crate::error::Unsupported;
use crate::scheme::Scheme;
use crate::{Boundary, Error, Method, Physics, Real, Space};

/// How the linear systems are solved. The results agree up to round-off.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Backend {
    /// SIMD kernels for the conservative method in `f64` on a uniform mesh; else `Sparse`.
    #[default]
    Auto,
    /// A sparse LDLᵀ factorisation, which serves every problem.
    Sparse,
}

/// The scheme for a problem, on the back end that it asks for.
pub(crate) fn choose<T: Real>(
    space: &Space<T>,
    physics: &Physics<T>,
    method: &Method,
    backend: &Backend,
) -> Result<Box<dyn Scheme<T>>, Error> {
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
