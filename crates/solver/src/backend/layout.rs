//! How the mesh is cut into one piece for each SIMD lane.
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
//! A blank has no width and no load, and both its vertices repeat the first one of the next piece.
//! So any number of cells fits, even fewer than there are lanes.

use std::ops::Range;

use super::vector::{ANY_DEGREE, LANES, Slot, slots};
use crate::{Real, Space};

#[derive(Clone, Copy)]
pub(super) struct Layout {
    pub rows: usize,
    pub degree: usize,
    pub periodic: bool,
    /// The lanes before this one end in a blank.
    short: usize,
}

impl Layout {
    pub fn new<T: Real>(space: &Space<T>) -> Self {
        let cells = space.mesh.cells();
        let rows = cells.div_ceil(LANES);
        let periodic = space.boundary.is_periodic();
        Self { rows, degree: space.degree, periodic, short: rows * LANES - cells }
    }

    /// The degree, as the constant `R` unless that is [`ANY_DEGREE`].
    #[inline(always)]
    pub fn degree_or<const R: usize>(&self) -> usize {
        if R == ANY_DEGREE { self.degree } else { R }
    }

    pub fn field_len(&self) -> usize {
        (self.rows * self.degree + 1) * LANES
    }

    /// The cells of a lane.
    #[inline(always)]
    pub fn piece(&self, lane: usize) -> Range<usize> {
        let first = |lane: usize| lane * self.rows - lane.min(self.short);
        first(lane)..first(lane + 1)
    }

    /// The number of blanks in a row, which are in its first lanes.
    #[inline(always)]
    pub fn blanks(&self, row: usize) -> usize {
        if row + 1 == self.rows { self.short } else { 0 }
    }

    /// None for a blank.
    pub fn cell(&self, row: usize, lane: usize) -> Option<usize> {
        self.piece(lane).nth(row)
    }

    /// A quantity for each cell of a row, and zero for a blank.
    pub fn by_cell<T: Real>(&self, row: usize, quantity: impl Fn(usize) -> T) -> Slot<T> {
        std::array::from_fn(|lane| self.cell(row, lane).map_or(T::zero(), &quantity))
    }

    /// The number of vertices at which a piece begins or ends.
    #[inline(always)]
    pub fn joints(&self) -> usize {
        LANES - self.first_vertex() + usize::from(!self.periodic)
    }

    /// The numbers of the joints at the two ends of a piece. An empty piece has the same twice.
    #[inline(always)]
    pub fn ends(&self, lane: usize) -> [usize; 2] {
        let left = lane.saturating_sub(self.first_vertex());
        let right = (lane + 1).saturating_sub(self.first_vertex());
        [left, if right == self.joints() { 0 } else { right }]
    }

    /// The coefficients that each piece owns: all but its last vertex.
    fn owned(&self, lane: usize) -> Range<usize> {
        let cells = self.piece(lane);
        cells.start * self.degree..cells.end * self.degree
    }

    pub fn pack<T: Real>(&self, field: &[T], half: &mut [T]) {
        half.fill(T::zero());
        for lane in 0..LANES {
            for (row, &value) in half.chunks_exact_mut(LANES).zip(&field[self.owned(lane)]) {
                row[lane] = value;
            }
        }
        self.stitch(field[if self.periodic { 0 } else { field.len() - 1 }], half);
    }

    pub fn unpack<T: Real>(&self, half: &[T], field: &mut [T]) {
        for lane in 0..LANES {
            for (row, value) in half.chunks_exact(LANES).zip(&mut field[self.owned(lane)]) {
                *value = row[lane];
            }
        }
        self.unpack_end(half, field);
    }

    pub fn unpack_cell<T: Real>(&self, half: &[T], cell: usize, field: &mut [T]) {
        let r = self.degree;
        let lane = (0..LANES).take_while(|&lane| self.piece(lane).end <= cell).count();
        let row = cell - self.piece(lane).start;
        for (slot, value) in slots(half)[row * r..].iter().zip(&mut field[cell * r..][..r]) {
            *value = slot[lane];
        }
        self.unpack_end(half, field);
    }

    fn unpack_end<T: Real>(&self, half: &[T], field: &mut [T]) {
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
    pub fn stitch<T: Real>(&self, mut end: T, half: &mut [T]) {
        let row = self.degree * LANES;
        for lane in (0..LANES).rev() {
            half[self.rows * row + lane] = end;
            if lane < self.short {
                half[(self.rows - 1) * row + lane] = end;
            }
            end = half[lane];
        }
    }

    #[inline(always)]
    pub fn clear_bubbles_of_blanks<T: Real>(&self, half: &mut [T]) {
        if self.short > 0 {
            let last_row = &mut half[(self.rows - 1) * self.degree * LANES..];
            for bubble in last_row.chunks_exact_mut(LANES).take(self.degree).skip(1) {
                bubble[..self.short].fill(T::zero());
            }
        }
    }

    /// Clears the copies that [`stitch`](Self::stitch) has made, so that a load counts once.
    pub fn unstitch<T: Real>(&self, half: &mut [T]) {
        let row = self.degree * LANES;
        half[(self.rows - 1) * row..][..self.short].fill(T::zero());
        half[self.rows * row..][..LANES - usize::from(!self.periodic)].fill(T::zero());
    }
}
