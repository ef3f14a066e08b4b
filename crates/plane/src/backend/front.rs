//! The dense matrix of one supernode, and the elimination of its own unknowns:
//!
//! ```text
//! [ A₁₁  A₂₁ᵀ ]     its own unknowns     eliminated, four at a time
//! [ A₂₁  A₂₂  ]     its border           handed on, as A₂₂ − A₂₁ A₁₁⁻¹ A₂₁ᵀ
//! ```
//!
//! This is LDLᵀ in tiles of 4 × 4, with the inverse of each pivot tile in its place. Both parts are padded to
//! whole tiles.

use super::lanes::{LANES, Lanes};
use super::registers::{Registers, with_registers};
use crate::error::Error;

/// Its columns.
type Tile = [Lanes; LANES];

const ZERO: Tile = [Lanes::ZERO; LANES];

pub(super) struct Front {
    /// The unknowns that are eliminated.
    pub own: usize,
    /// The tiles along a side.
    size: usize,
    /// Those on and below the diagonal, row by row.
    tiles: Vec<Tile>,
}

const fn triangle(rows: usize) -> usize {
    rows * (rows + 1) / 2
}

impl Front {
    /// Zeros, for so many unknowns of each kind.
    pub fn new(own: usize, border: usize) -> Self {
        let size = own.div_ceil(LANES) + border.div_ceil(LANES);
        Self { own, size, tiles: vec![ZERO; triangle(size)] }
    }

    /// The index of the first unknown of the border.
    pub fn border_start(&self) -> usize {
        self.own.next_multiple_of(LANES)
    }

    /// An entry on or below the diagonal.
    #[inline]
    pub fn at(&mut self, row: usize, column: usize) -> &mut f64 {
        &mut self.tiles[triangle(row / LANES) + column / LANES][column % LANES].0[row % LANES]
    }

    /// Adds what an eliminated front hands on. The unknowns of its border have these increasing `indices` here.
    pub fn take_over(&mut self, from: &Self, indices: &[usize]) {
        let start = from.border_start() / LANES;
        for (i, &row) in indices.iter().enumerate() {
            let tiles = &from.tiles[triangle(start + i / LANES) + start..];
            let own = &mut self.tiles[triangle(row / LANES)..];
            for (&column, entries) in indices[..=i].iter().zip(tiles.as_flattened()) {
                own.as_flattened_mut()[column].0[row % LANES] += entries.0[i % LANES];
            }
        }
    }

    /// Eliminates its own unknowns. A pinned one has an empty row, and gets zeros in the inverse.
    pub fn eliminate(&mut self, is_pinned: &[bool]) -> Result<(), Error> {
        let pivots = self.border_start() / LANES;
        // The row of L D that is being made.
        let mut unscaled = vec![ZERO; pivots];
        with_registers(
            #[inline(always)]
            |registers| {
                for i in 0..self.size {
                    let (above, row) = self.tiles.split_at_mut(triangle(i));
                    for j in 0..i {
                        let earlier = &above[triangle(j)..][..=j];
                        row[j] =
                            minus_products(registers, row[j], &unscaled[..j.min(pivots)], earlier);
                        if j < pivots {
                            unscaled[j] = row[j];
                            row[j] =
                                minus_products(registers, ZERO, &unscaled[j..=j], &earlier[j..])
                                    .map(
                                        #[inline(always)]
                                        |column| -column,
                                    );
                        }
                    }
                    row[i] =
                        minus_products(registers, row[i], &unscaled[..i.min(pivots)], &row[..i]);
                    if i < pivots {
                        row[i] = inverse(row[i], &is_pinned[LANES * i..])?;
                    }
                }
                Ok(())
            },
        )
    }

    /// The factors of one of its own unknowns, tile by tile: a column of its pivot's inverse, and of −L below that.
    pub fn column(&self, unknown: usize) -> impl Iterator<Item = Lanes> {
        let j = unknown / LANES;
        let column = move |i: usize| self.tiles[triangle(i) + j][unknown % LANES];
        [column(j)].into_iter().chain((j + 1..self.size).map(move |i| -column(i)))
    }
}

/// c − Σ aₚ bₚᵀ, over the shorter of the two rows.
#[inline(always)]
fn minus_products(registers: Registers, c: Tile, a: &[Tile], b: &[Tile]) -> Tile {
    // Two sums, so that one need not wait for the other.
    let mut sums = [ZERO; 2];
    for (a, b) in a.iter().zip(b) {
        for k in 0..LANES {
            for column in 0..LANES {
                sums[k % 2][column] =
                    registers.plus_product(sums[k % 2][column], Lanes::splat(b[k].0[column]), a[k]);
            }
        }
    }
    let mut difference = c;
    for column in 0..LANES {
        difference[column] = c[column] - (sums[0][column] + sums[1][column]);
    }
    difference
}

/// By Gauss–Jordan elimination on its lower triangle, which keeps it symmetric. What lies beyond `is_pinned` is padding.
fn inverse(pivot: Tile, is_pinned: &[bool]) -> Result<Tile, Error> {
    let mut a: [[f64; LANES]; LANES] =
        std::array::from_fn(|i| std::array::from_fn(|j| pivot[i.min(j)].0[i.max(j)]));
    for k in (0..LANES).filter(|&k| is_pinned.get(k) == Some(&false)) {
        if !a[k][k].is_normal() {
            return Err(Error::Singular);
        }
        let (column, reciprocal) = (a[k], 1.0 / a[k][k]);
        for i in 0..LANES {
            for j in 0..=i {
                a[i][j] = match (i == k, j == k) {
                    (true, true) => -reciprocal,
                    (true, false) => column[j] * reciprocal,
                    (false, true) => column[i] * reciprocal,
                    (false, false) => a[i][j] - column[i] * reciprocal * column[j],
                };
                a[j][i] = a[i][j];
            }
        }
    }
    Ok(a.map(|column| -Lanes(column)))
}
