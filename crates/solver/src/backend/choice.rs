//! Which back end serves which problem.

use std::any::Any;

use super::{lanes, sparse};
use crate::error::Unsupported;
use crate::method::Terms;
use crate::scheme::Scheme;
use crate::{Error, Method, Physics, Real, Space};

/// How the linear systems are solved. The results agree up to round-off.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Backend {
    /// SIMD kernels for the conservative method in `f64` on a uniform mesh and a flat bottom; else `Sparse`.
    #[default]
    Auto,
    /// A sparse LDLᵀ factorisation, which serves every problem.
    Sparse,
}

/// Builds a scheme in `f64`, unless the space or the physics do not suit its kernels.
type Vectorised = fn(pulp::Arch, &Space<f64>, Physics<f64>) -> Option<Box<dyn Scheme<f64>>>;

impl Backend {
    /// The vectorised back ends that are tried for a method, the fastest first.
    fn candidates(self, method: Method) -> &'static [Vectorised] {
        match (self, method) {
            (Self::Auto, Method::Conservative) => &[lanes::new],
            (Self::Auto, Method::Standard | Method::Potential) => &[],
            (Self::Sparse, _) => &[],
        }
    }

    /// A method's scheme on the first back end that suits the problem. The sparse one suits all.
    pub(crate) fn scheme<T: Real>(
        self,
        method: Method,
        terms: Terms<T>,
    ) -> Result<Box<dyn Scheme<T>>, Error> {
        let Terms { ref space, physics, .. } = terms;
        if space.boundary.has_wave_maker() && !method.takes_wave_maker() {
            return Err(Unsupported::MethodTakesNoWaveMaker.into());
        }
        let candidates = if terms.relief.is_none() { self.candidates(method) } else { &[] };
        match candidates.iter().find_map(|&build| in_f64(build, space, physics)) {
            Some(scheme) => Ok(scheme),
            None => Ok(Box::new(sparse::Sparse::new(terms, method)?)),
        }
    }
}

/// What `build` makes of the problem, if `T` is `f64`.
fn in_f64<T: Real>(
    build: Vectorised,
    space: &Space<T>,
    physics: Physics<T>,
) -> Option<Box<dyn Scheme<T>>> {
    let space = (space as &dyn Any).downcast_ref()?;
    let scheme = build(pulp::Arch::new(), space, physics.map(T::to_f64))?;
    (Box::new(scheme) as Box<dyn Any>).downcast().ok().map(|scheme| *scheme)
}
