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
    /// A wave maker at the left end, and a wall at the right.
    WaveMakerAndWall,
    /// A wall at the left end, and a wave maker at the right.
    WallAndWaveMaker,
}

/// `[[η_left, η_right], [u_left, u_right]]`.
pub(crate) type EndValues<T> = [[T; 2]; 2];

/// Whether a field's value is given at the left end, and at the right. If not, it is an unknown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Ends {
    pub pinned: [bool; 2],
}

impl Ends {
    pub const FREE: Self = Self { pinned: [false; 2] };

    /// The pinned ones among `size` unknowns along x, where `F` fields with these ends take turns.
    pub fn pinned_unknowns<const F: usize>(ends: [Self; F], size: usize) -> Vec<usize> {
        let at_ends = (0..F).flat_map(|f| [f, size - F + f].into_iter().zip(ends[f].pinned));
        at_ends.filter_map(|(n, is_pinned)| is_pinned.then_some(n)).collect()
    }
}

/// What stands at one end.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    Seam,
    Wall,
    WaveMaker,
}

impl Boundary {
    fn sides(self) -> [Side; 2] {
        match self {
            Self::Reflective => [Side::Wall; 2],
            Self::Periodic => [Side::Seam; 2],
            Self::WaveMaker => [Side::WaveMaker; 2],
            Self::WaveMakerAndWall => [Side::WaveMaker, Side::Wall],
            Self::WallAndWaveMaker => [Side::Wall, Side::WaveMaker],
        }
    }

    fn pinned_at(self, kinds: &[Side]) -> Ends {
        Ends { pinned: self.sides().map(|side| kinds.contains(&side)) }
    }

    /// Whether a wave maker drives the left end, and the right.
    pub(crate) fn driven(self) -> [bool; 2] {
        self.sides().map(|side| side == Side::WaveMaker)
    }

    pub(crate) fn has_wave_maker(self) -> bool {
        self.driven().contains(&true)
    }

    pub(crate) fn is_periodic(self) -> bool {
        self == Self::Periodic
    }

    /// The ends of η and of u.
    pub(crate) fn ends(self) -> [Ends; 2] {
        [self.pinned_at(&[Side::WaveMaker]), self.pinned_at(&[Side::WaveMaker, Side::Wall])]
    }

    /// The ends of η_x and of u_x.
    pub(crate) fn slope_ends(self) -> [Ends; 2] {
        [self.pinned_at(&[Side::Wall]), Ends::FREE]
    }
}
