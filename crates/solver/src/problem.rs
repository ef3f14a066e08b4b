//! What is to be solved, and by which semidiscretisation.

use crate::{Method, Physics, Real, Space};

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

/// Fills two slices, one for η and one for u, with values at the given time. It is called in
/// every step, and should not allocate.
pub type Sampler<'a, T> = Box<dyn FnMut(T, [&mut [T]; 2]) + 'a>;

/// The source terms S_η(x, t) and S_u(x, t).
pub trait Forcing<T> {
    /// A sampler of both sources at the fixed points `x`.
    fn sampler(&self, x: Vec<T>) -> Sampler<'_, T>;

    /// The same sources with x and t separated, if that can be done. The solver then integrates
    /// over x once, instead of at every stage.
    fn separated(&self) -> Option<&dyn Separated<T>> {
        None
    }
}

/// Two sources, each of the form Σₖ amplitudeₖ(t) shapeₖ(x).
pub trait Separated<T> {
    /// The number of terms of S_η and of S_u.
    fn terms(&self) -> [usize; 2];
    /// For each of the two sources, each shape at all the points `x`.
    fn shapes(&self, x: &[T]) -> [Vec<Vec<T>>; 2];
    /// A sampler of the amplitudes.
    fn amplitudes(&self) -> Sampler<'_, T>;
}

/// The values of η and u at the two ends, as functions of time.
pub trait WaveMaker<T> {
    /// `[[η_left, η_right], [u_left, u_right]]` at time `t`.
    fn values(&self, t: T) -> [[T; 2]; 2];
    /// The time derivatives of the [`values`](Self::values).
    fn rates(&self, t: T) -> [[T; 2]; 2];
}

/// The equations on a space, with what drives them.
pub struct Problem<'a, T> {
    pub(crate) space: Space<T>,
    pub(crate) physics: Physics<T>,
    pub(crate) method: Method,
    pub(crate) backend: Backend,
    pub(crate) forcing: Option<&'a dyn Forcing<T>>,
    pub(crate) wave_maker: Option<&'a dyn WaveMaker<T>>,
}

impl<'a, T: Real> Problem<'a, T> {
    /// The unforced equations, by the conservative method on the fastest back end.
    pub fn new(space: Space<T>, physics: Physics<T>) -> Self {
        let (method, backend) = Default::default();
        Self { space, physics, method, backend, forcing: None, wave_maker: None }
    }

    /// Chooses the method.
    pub fn method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// Chooses the back end.
    pub fn backend(self, backend: Backend) -> Self {
        Self { backend, ..self }
    }

    /// Adds source terms.
    pub fn forcing(self, forcing: &'a dyn Forcing<T>) -> Self {
        Self { forcing: Some(forcing), ..self }
    }

    /// Prescribes the values at a [`Boundary::WaveMaker`](crate::Boundary), which are otherwise 0.
    pub fn wave_maker(self, wave_maker: &'a dyn WaveMaker<T>) -> Self {
        Self { wave_maker: Some(wave_maker), ..self }
    }
}
