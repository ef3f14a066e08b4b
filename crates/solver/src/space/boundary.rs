//! The boundary conditions, and which coefficients they fix.

/// What happens at the two ends of the domain.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Boundary {
    /// Walls (12): u = 0 and η_x = 0.
    Reflective,
    /// The two ends are one point (13).
    Periodic,
    /// η and u are prescribed, by a [`WaveMaker`](crate::WaveMaker) or as zero.
    WaveMaker,
}

/// `[[η_left, η_right], [u_left, u_right]]`.
pub(crate) type EndValues<T> = [[T; 2]; 2];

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
        match self {
            Self::Reflective => [Ends::Pinned, Ends::Free],
            Self::Periodic | Self::WaveMaker => [Ends::Free; 2],
        }
    }
}
