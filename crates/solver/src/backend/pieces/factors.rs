//! The LDLᵀ factors of a symmetric form on `F` fields, piece by piece.
//!
//! The elimination of a cell touches only its *front*. That has r + 2 nodes, each with `F` unknowns:
//!
//! ```text
//! left vertex, bubbles,  |  right vertex, the piece's multiplier λ
//!       eliminated       |       handed on to the next cell
//! ```
//!
//! A piece has a copy x of its left joint j, and the terms Z (x² − j²)/2 + Z λ (x − j) tie the two
//! together without changing the solution. Z is of the order of the *impedance* with which the water
//! to the left would answer, so the elimination starts as if it had come from there, and the pivots of
//! the mixed system stay near a. From j itself they would swing between h and a²/h, and that
//! would cost the joints their accuracy.
//!
//! The elimination is done in double-double, and only its results are rounded. Its own roundings
//! would make the error of the mixed system some four times larger.
//!
//! The left vertex of a blank is merged into its right one: its factor is −1, and its pivot infinite.
//! So the sweeps treat all rows alike.

use std::array::from_fn;
use std::rc::Rc;

use super::joints::{Joints, Remainder};
use crate::backend::layout::Layout;
use crate::backend::vector::{LANES, slots_mut};
use crate::ldl::invert;
use crate::number::{Aligned, significant, widen, zeros};
use crate::space::Ends;
use crate::{DoubleDouble, Error, MAX_DEGREE, Real};

type Wide = DoubleDouble;

/// The most fields that one system couples.
const MAX_FIELDS: usize = 2;
pub(super) const MAX_FRONT: usize = MAX_FIELDS * (MAX_DEGREE + 2);

/// The slots that the factors of a row take: for each eliminated unknown 1/D, and then its column
/// of −L.
#[inline(always)]
pub(super) const fn row_len(fields: usize, r: usize) -> usize {
    let eliminated = fields * r;
    eliminated * (eliminated + 1) / 2 + eliminated * 2 * fields
}

/// A form whose pieces have been eliminated. This does not depend on the boundary conditions.
pub(super) struct Eliminated<T, const F: usize> {
    layout: Layout,
    /// Z, for each field.
    impedances: [Wide; F],
    rows: Rc<Aligned<T>>,
    remainders: Vec<Remainder<F>>,
}

pub(super) struct Factors<T, const F: usize> {
    pub rows: Rc<Aligned<T>>,
    pub joints: Joints<T, F>,
}

impl<T: Real, const F: usize> Eliminated<T, F> {
    /// The form is given as for [`Space::factorise`](crate::Space::factorise). Each field's impedance
    /// has the sign of its diagonal.
    pub fn new(
        layout: Layout,
        impedances: [T; F],
        form: impl Fn(usize, [usize; 2], [usize; 2]) -> T,
    ) -> Result<Self, Error> {
        let r = layout.degree;
        let impedances = impedances.map(widen);
        let mut rows = zeros(layout.rows * row_len(F, r) * LANES);
        let mut fronts = vec![Front::new(r, impedances); LANES];
        let mut factors = Vec::new();
        for (row, slots) in slots_mut(&mut rows).chunks_exact_mut(row_len(F, r)).enumerate() {
            for (lane, front) in fronts.iter_mut().enumerate() {
                let cell = layout.cell(row, lane);
                if let Some(cell) = cell {
                    front.assemble(|test, trial| widen(form(cell, test, trial)));
                }
                factors.clear();
                front.advance(row == 0, cell.is_none(), &mut factors)?;
                for (slot, &factor) in slots.iter_mut().zip(&factors) {
                    slot[lane] = T::narrow(factor);
                }
            }
        }
        let remainders = fronts.iter().map(Front::remainder).collect();
        Ok(Self { layout, impedances, rows: Rc::new(rows), remainders })
    }

    /// Factorises the system of the joints, in which each field has these `ends`.
    pub fn joined(&self, ends: [Ends; F]) -> Result<Factors<T, F>, Error> {
        let joints = Joints::new(&self.layout, self.impedances, &self.remainders, ends)?;
        Ok(Factors { rows: Rc::clone(&self.rows), joints })
    }
}

/// The matrix on the front. Only its lower triangle is kept.
#[derive(Clone)]
struct Front<const F: usize> {
    r: usize,
    lower: [[Wide; MAX_FRONT]; MAX_FRONT],
}

impl<const F: usize> Front<F> {
    fn new(r: usize, impedances: [Wide; F]) -> Self {
        let mut front = Self { r, lower: [[Wide::of(0.0); MAX_FRONT]; MAX_FRONT] };
        let lambda = front.multiplier();
        for (f, z) in impedances.into_iter().enumerate() {
            front.lower[f][f] = z;
            front.lower[lambda + f][f] = z;
        }
        front
    }

    /// The first unknown of the right vertex.
    fn right(&self) -> usize {
        F * self.r
    }

    fn multiplier(&self) -> usize {
        self.right() + F
    }

    fn len(&self) -> usize {
        self.multiplier() + F
    }

    /// Once the last cell is eliminated, the right joint has the place of the left vertex.
    fn remainder(&self) -> Remainder<F> {
        let first = [self.multiplier(), 0];
        let entry = |i: usize, j: usize| self.lower[i.max(j)][i.min(j)];
        from_fn(|i| from_fn(|f| from_fn(|j| from_fn(|g| entry(first[i] + f, first[j] + g)))))
    }

    fn assemble(&mut self, form: impl Fn([usize; 2], [usize; 2]) -> Wide) {
        let r = self.r;
        let function = |unknown: usize| match unknown / F {
            0 => [unknown % F, 0],
            node if node == r => [unknown % F, 1],
            node => [unknown % F, node + 1],
        };
        for i in 0..self.multiplier() {
            for j in 0..=i {
                self.lower[i][j] += form(function(i), function(j));
            }
        }
    }

    /// Appends the factors of a cell, and moves on to the next.
    fn advance(
        &mut self,
        is_first: bool,
        is_blank: bool,
        factors: &mut Vec<Wide>,
    ) -> Result<(), Error> {
        for j in 0..self.right() {
            let is_vertex = j < F;
            if is_blank && is_vertex && !is_first {
                let double = self.right() + j;
                self.merge(j, double);
                factors.extend((j..self.len()).map(|i| Wide::count(usize::from(i == double))));
            } else if is_blank && !is_vertex {
                factors.extend((j..self.len()).map(|_| Wide::of(0.0)));
            } else {
                self.eliminate(j, factors)?;
            }
        }
        self.shift();
        Ok(())
    }

    /// Makes unknown j the same as a later one.
    fn merge(&mut self, j: usize, double: usize) {
        self.lower[double][double] += self.lower[j][j] + self.lower[double][j];
        for i in j + 1..self.len() {
            self.lower[i.max(double)][i.min(double)] += self.lower[i][j];
        }
    }

    fn eliminate(&mut self, j: usize, factors: &mut Vec<Wide>) -> Result<(), Error> {
        let inverse_pivot = invert(&self.lower[j][j])?;
        factors.push(inverse_pivot);
        for i in j + 1..self.len() {
            // The pull of the left joint fades along the piece.
            let factor = significant(self.lower[i][j] * inverse_pivot);
            factors.push(-factor);
            if factor.to_f64() == 0.0 {
                continue;
            }
            for k in j + 1..=i {
                self.lower[i][k] -= factor * self.lower[k][j];
            }
        }
        Ok(())
    }

    /// The right vertex becomes the left one, and only that and the multiplier remain.
    fn shift(&mut self) {
        let [right, lambda, len] = [self.right(), self.multiplier(), self.len()];
        let moved = |i: usize| if i < lambda { i - right } else { i };
        for row in &mut self.lower[..right] {
            row[..right].fill(Wide::of(0.0));
        }
        for i in right..len {
            self.lower[i][..right].fill(Wide::of(0.0));
            for j in right..=i {
                self.lower[moved(i)][moved(j)] =
                    std::mem::replace(&mut self.lower[i][j], Wide::of(0.0));
            }
        }
    }
}
