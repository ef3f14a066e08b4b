//! The plain solve: LDLᵀ by `sprs-ldl`, in the order of the dissection. There is no pivoting, which definite and
//! quasi-definite matrices allow.

use std::sync::Arc;

use sprs::{CsMatI, FillInReduction, SymmetryCheck, TriMatI};
use sprs_ldl::LdlNumeric;

use super::layout::{Layout, Pair};
use super::matrix::{Factors, Local, Matrix};
use crate::error::Error;

pub(super) struct Sparse {
    layout: Arc<Layout>,
    factors: LdlNumeric<f64, usize>,
    /// 1/D, and 0 for a pinned unknown.
    inverse_pivots: Vec<f64>,
    /// For each row, its place in a vector. The seam comes last, and once.
    places: Vec<usize>,
    column: Vec<f64>,
}

impl Sparse {
    pub fn new(layout: &Arc<Layout>, matrix: &Matrix) -> Result<Self, Error> {
        let (block, pins) = (matrix.block, matrix.pins(layout));
        let [first, second] = layout.halves.each_ref().map(|half| half.inner);
        let slots = (0..first)
            .chain(layout.first_len()..layout.first_len() + second)
            .chain(first..layout.first_len());
        let places: Vec<usize> = slots.flat_map(|slot| block * slot..block * (slot + 1)).collect();

        // `sprs-ldl` reads the upper triangle only.
        let (triangles, size) = (
            layout.halves.iter().map(|half| half.triangles.len()).sum::<usize>(),
            block * matrix.nodes,
        );
        let room = triangles * size * (size + 1) / 2 + places.len();
        let mut upper = TriMatI::<f64, usize>::with_capacity((places.len(), places.len()), room);
        let mut local: Box<Local> = Box::new([[0.0; _]; _]);
        for (half, start) in layout.halves.iter().zip([0, first]) {
            let row = |slot: usize| {
                block
                    * slot
                        .checked_sub(half.inner)
                        .map_or(start + slot, |on_seam| first + second + on_seam)
            };
            for (&t, slots) in half.triangles.iter().zip(half.slots.chunks(matrix.nodes)) {
                let rows: Vec<usize> = slots
                    .iter()
                    .flat_map(|&slot| row(slot as usize)..row(slot as usize) + block)
                    .collect();
                matrix.entries(t as usize, &rows, &mut local, |later, earlier, entry| {
                    if !pins[places[later]] && !pins[places[earlier]] {
                        upper.add_triplet(earlier, later, entry);
                    }
                });
            }
        }
        (0..places.len())
            .filter(|&row| pins[places[row]])
            .for_each(|row| upper.add_triplet(row, row, 1.0));
        let upper: CsMatI<f64, usize> = { upper }.to_csc();
        if !upper.data().iter().all(|entry| entry.is_finite()) || places.len() < 2 {
            return Err(Error::Singular);
        }

        let ldl = sprs_ldl::Ldl::new()
            .fill_in_reduction(FillInReduction::NoReduction)
            .check_symmetry(SymmetryCheck::DontCheckSymmetry);
        let factors = ldl.numeric(upper.view()).map_err(|_| Error::Singular)?;
        let inverse = |(&pivot, &place): (&f64, &usize)| match pivot {
            _ if pins[place] => Ok(0.0),
            _ if pivot.is_normal() => Ok(1.0 / pivot),
            _ => Err(Error::Singular),
        };
        let inverse_pivots =
            factors.d().iter().zip(&places).map(inverse).collect::<Result<_, _>>()?;
        Ok(Self {
            layout: Arc::clone(layout),
            factors,
            inverse_pivots,
            column: vec![0.0; places.len()],
            places,
        })
    }
}

impl Factors for Sparse {
    fn solve(&mut self, x: &mut [Pair]) {
        let Self { layout, factors, inverse_pivots, places, column } = self;
        layout.add_seam(x);
        for side in 0..2 {
            column.iter_mut().zip(&*places).for_each(|(entry, &place)| *entry = x[place][side]);
            sprs_ldl::ldl_lsolve(&factors.l(), &mut column[..]);
            column.iter_mut().zip(&*inverse_pivots).for_each(|(entry, inverse)| *entry *= inverse);
            sprs_ldl::ldl_ltsolve(&factors.l(), &mut column[..]);
            column.iter().zip(&*places).for_each(|(&entry, &place)| x[place][side] = entry);
        }
        layout.copy_seam(x);
    }

    fn len(&self) -> usize {
        self.factors.nnz() + self.places.len()
    }
}
