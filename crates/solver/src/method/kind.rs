//! The choice of a method, and everything that depends on that choice.

use super::terms::Terms;
use super::weak_form::{Capabilities, WeakForm};
use super::{conservative, standard};
use crate::space::EndValues;
use crate::{Error, Profile, Real, Solution, Space};

/// The Galerkin method in space.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// The mixed method (19), (25), which conserves mass and energy.
    #[default]
    Conservative,
    /// The standard method (14), (16), which has the optimal order at every degree but no energy.
    Standard,
}

impl Method {
    /// Whether the semidiscretisation conserves the energy (3), as relaxation needs it to.
    pub fn conserves_energy(self) -> bool {
        self.capabilities().conserves_energy
    }

    /// Whether the method is defined on a [`Boundary::WaveMaker`](crate::Boundary).
    pub fn takes_wave_maker(self) -> bool {
        self.capabilities().takes_wave_maker
    }

    /// Whether W ≈ η_x and V ≈ u_x are unknowns of its own, so that Ẽ₁ (42) is an error of the
    /// method. Otherwise they are only the L² projections of H_x and U_x.
    pub fn has_slope_unknowns(self) -> bool {
        self.capabilities().has_slope_unknowns
    }

    fn capabilities(self) -> Capabilities {
        match self {
            Self::Conservative => conservative::CAPABILITIES,
            Self::Standard => standard::CAPABILITIES,
        }
    }

    /// The solution at t = 0, with the given values at the ends that are pinned.
    pub(crate) fn initial<T: Real>(
        self,
        space: &Space<T>,
        profile: &dyn Profile<T>,
        ends: EndValues<T>,
    ) -> Result<Solution<T>, Error> {
        match self {
            Self::Conservative => conservative::initial(space, profile, ends),
            Self::Standard => standard::initial(space, profile, ends),
        }
    }

    pub(crate) fn weak_form<T: Real>(self, terms: Terms<T>) -> Result<Box<dyn WeakForm<T>>, Error> {
        Ok(match self {
            Self::Conservative => Box::new(conservative::Conservative::new(terms)?),
            Self::Standard => Box::new(standard::Standard::new(terms)?),
        })
    }
}
