//! The boundary conditions, and which coefficients they fix.

/// What happens at the two ends of the domain.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Boundary {
    /// Walls: u = 0 and η_x = 0.
    Reflective,
    /// The two ends are one point.
    Periodic,
    /// η and u are prescribed, by a [`WaveMaker`](crate::WaveMaker) or as zero.
    WaveMaker,
}

/// Whether a field's values at the two ends are unknowns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ends {
    Free,
    Pinned,
}

impl Boundary {
    /// The ends of η and of u.
    pub(crate) fn ends(self) -> [Ends; 2] {
        match self {
            Self::Reflective => [Ends::Free, Ends::Pinned],
            Self::Periodic => [Ends::Free; 2],
            Self::WaveMaker => [Ends::Pinned; 2],
        }
    }

    /// The ends of η_x and of u_x.
    pub(crate) fn slope_ends(self) -> [Ends; 2] {
        if self == Self::Reflective { [Ends::Pinned, Ends::Free] } else { [Ends::Free; 2] }
    }
}
