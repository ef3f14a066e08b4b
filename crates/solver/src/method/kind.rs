//! The choice of a method, and everything that depends on that choice.

/// The Galerkin method in space.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// The mixed method, which conserves mass and energy.
    #[default]
    Conservative,
    /// The standard method, which has the optimal order at every degree but no energy.
    Standard,
}

impl Method {
    /// Whether the semidiscretisation conserves the energy (3), as relaxation needs it to.
    pub fn conserves_energy(self) -> bool {
        match self {
            Self::Conservative => true,
            Self::Standard => false,
        }
    }

    /// Whether the method is defined on a [`Boundary::WaveMaker`](crate::Boundary).
    pub fn takes_wave_maker(self) -> bool {
        match self {
            Self::Conservative => false,
            Self::Standard => true,
        }
    }

    /// Whether W ≈ η_x and V ≈ u_x are unknowns of its own, so that Ẽ₁ (42) is an error of the
    /// method. Otherwise they are only the L² projections of H_x and U_x.
    pub fn has_slope_unknowns(self) -> bool {
        match self {
            Self::Conservative => true,
            Self::Standard => false,
        }
    }
}
