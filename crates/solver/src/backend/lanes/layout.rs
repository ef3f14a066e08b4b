//! How the mesh is cut into one piece for each SIMD lane, and how the pieces are joined.
//!
//! Row j of a field holds the j-th cell of every piece: its left vertex, then its bubbles. One
//! more vertex closes the last row. With 7 cells and 3 lanes:
//!
//! ```text
//!            lane 0   lane 1   lane 2
//! row 0      cell 0   cell 2   cell 4
//! row 1      cell 1   cell 3   cell 5
//! row 2      blank    blank    cell 6
//! closing    x₂       x₄       x₇
//! ```
//!
//! A blank has no width: both its vertices repeat the first one of the next piece, it has no load,
//! and amplitudes cross it unchanged. So any number of cells fits, even fewer than there are lanes.

use crate::backend::vector::{LANES, Slot};
use crate::{DoubleDouble, Real};

pub(super) struct Layout {
    pub rows: usize,
    pub degree: usize,
    pub periodic: bool,
    /// The lanes before this one end in a blank.
    short: usize,
    /// 1 where the last row holds a cell, 0 where it is blank.
    pub filled: Slot,
    /// For each mode, its decay across each piece, and across the whole mesh.
    across_piece: [Slot; 2],
    across_mesh: [f64; 2],
    /// For each mode, the sum of the geometric series of its round trips.
    echo: [f64; 2],
}

/// The amplitudes of one mode at the ends of the pieces.
#[derive(Clone, Copy, Default)]
pub(super) struct Traffic {
    pub rightward: Slot,
    pub leftward: Slot,
}

impl Layout {
    pub fn new(cells: usize, degree: usize, periodic: bool, decay: [DoubleDouble; 2]) -> Self {
        let rows = cells.div_ceil(LANES);
        let short = rows * LANES - cells;
        let round_trip = if periodic { cells } else { 2 * cells };
        let one = DoubleDouble::of(1.0);
        let power = num_traits::pow::<DoubleDouble>;
        Self {
            rows,
            degree,
            periodic,
            short,
            filled: std::array::from_fn(|lane| f64::from(lane >= short)),
            across_piece: decay.map(|mode| {
                let [less, full] = [rows - 1, rows].map(|n| power(mode, n).to_f64());
                std::array::from_fn(|lane| if lane < short { less } else { full })
            }),
            across_mesh: decay.map(|mode| power(mode, cells).to_f64()),
            echo: decay.map(|mode| (one / (one - power(mode, round_trip))).to_f64()),
        }
    }

    pub fn field_len(&self) -> usize {
        (self.rows * self.degree + 1) * LANES
    }

    /// The coefficients that each piece owns: all but its last vertex.
    fn owned(&self, lane: usize) -> std::ops::Range<usize> {
        let first = |lane: usize| (lane * self.rows - lane.min(self.short)) * self.degree;
        first(lane)..first(lane + 1)
    }

    pub fn pack(&self, field: &[f64], half: &mut [f64]) {
        half.fill(0.0);
        for lane in 0..LANES {
            for (row, &value) in half.chunks_exact_mut(LANES).zip(&field[self.owned(lane)]) {
                row[lane] = value;
            }
        }
        self.stitch(field[if self.periodic { 0 } else { field.len() - 1 }], half);
    }

    pub fn unpack(&self, half: &[f64], field: &mut [f64]) {
        for lane in 0..LANES {
            for (row, value) in half.chunks_exact(LANES).zip(&mut field[self.owned(lane)]) {
                *value = row[lane];
            }
        }
        if !self.periodic {
            field[field.len() - 1] = half[half.len() - 1];
        }
    }

    /// The place of the mesh's first vertex.
    #[inline(always)]
    pub fn first_vertex(&self) -> usize {
        if self.rows == 1 { self.short } else { 0 }
    }

    /// Ends each piece with the first vertex of the next, and the last piece with `end`.
    #[inline(always)]
    pub fn stitch(&self, mut end: f64, half: &mut [f64]) {
        let row = self.degree * LANES;
        for lane in (0..LANES).rev() {
            half[self.rows * row + lane] = end;
            if lane < self.short {
                half[(self.rows - 1) * row + lane] = end;
            }
            end = half[lane];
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
