//! What is to be solved, and by which semidiscretisation.

use crate::{Backend, Bottom, Forcing, Method, Physics, Real, Space, WaveMaker};

/// The equations on a space, with what drives them.
pub struct Problem<'a, T> {
    pub(crate) space: Space<T>,
    pub(crate) physics: Physics<T>,
    pub(crate) bottom: Option<Bottom<T>>,
    pub(crate) method: Method,
    pub(crate) backend: Backend,
    pub(crate) forcing: Option<&'a dyn Forcing<T>>,
    pub(crate) wave_maker: Option<&'a dyn WaveMaker<T>>,
}

impl<'a, T: Real> Problem<'a, T> {
    /// The unforced equations, by the conservative method on the fastest back end.
    pub fn new(space: Space<T>, physics: Physics<T>) -> Self {
        Self {
            space,
            physics,
            bottom: None,
            method: Method::default(),
            backend: Backend::default(),
            forcing: None,
            wave_maker: None,
        }
    }

    /// Lets the depth vary. That of the [`Physics`] then only sets the scale against which round-off
    /// and blow-up are judged, and should be about the greatest.
    pub fn bottom(self, bottom: Bottom<T>) -> Self {
        Self { bottom: Some(bottom), ..self }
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
    /// Those for an end that is a wall are not used.
    pub fn wave_maker(self, wave_maker: &'a dyn WaveMaker<T>) -> Self {
        Self { wave_maker: Some(wave_maker), ..self }
    }

    /// Whether nothing from outside changes the energy.
    pub(crate) fn is_free(&self) -> bool {
        self.forcing.is_none() && !self.space.boundary.has_wave_maker()
    }
}
