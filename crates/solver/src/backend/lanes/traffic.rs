//! How the amplitudes travel from piece to piece. They cross a blank unchanged.

use crate::backend::layout::Layout;
use crate::backend::vector::{LANES, Slot};
use crate::{DoubleDouble, Real};

/// The amplitudes of one mode at the ends of the pieces.
#[derive(Clone, Copy, Default)]
pub(super) struct Traffic {
    pub rightward: Slot,
    pub leftward: Slot,
}

/// What becomes of each mode on its way.
pub(super) struct Passage {
    periodic: bool,
    /// Its decay across each piece, and across the whole mesh.
    across_piece: [Slot; 2],
    across_mesh: [f64; 2],
    /// The sum of the geometric series of its round trips.
    echo: [f64; 2],
}

impl Passage {
    pub fn new(layout: &Layout, decay: [DoubleDouble; 2]) -> Self {
        let cells = layout.piece(LANES - 1).end;
        let round_trip = if layout.periodic { cells } else { 2 * cells };
        let one = DoubleDouble::of(1.0);
        let power = num_traits::pow::<DoubleDouble>;
        Self {
            periodic: layout.periodic,
            across_piece: decay.map(|mode| {
                std::array::from_fn(|lane| power(mode, layout.piece(lane).len()).to_f64())
            }),
            across_mesh: decay.map(|mode| power(mode, cells).to_f64()),
            echo: decay.map(|mode| (one / (one - power(mode, round_trip))).to_f64()),
        }
    }

    /// What enters each piece, from what the cells of each piece send out of it.
    ///
    /// What leaves the mesh comes back: at the other end if it is periodic, and otherwise as its
    /// image in the wall, times `parity`.
    #[inline(always)]
    pub fn join(&self, mode: usize, parity: f64, sent: &Traffic) -> Traffic {
        let across = &self.across_piece[mode];
        let mut right = 0.0;
        let mut left = 0.0;
        for (i, j) in (0..LANES).zip((0..LANES).rev()) {
            right = across[i] * right + sent.rightward[i];
            left = across[j] * left + sent.leftward[j];
        }
        if !self.periodic {
            let far = self.across_mesh[mode];
            (right, left) = (parity * left + far * right, parity * right + far * left);
        }
        let mut right = self.echo[mode] * right;
        let mut left = self.echo[mode] * left;
        let mut received = Traffic::default();
        for (i, j) in (0..LANES).zip((0..LANES).rev()) {
            (received.rightward[i], received.leftward[j]) = (right, left);
            right = across[i] * right + sent.rightward[i];
            left = across[j] * left + sent.leftward[j];
        }
        received
    }
}
