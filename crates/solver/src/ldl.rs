//! Assembly and LDLᵀ factorisation of a symmetric bilinear form, with `sprs` and `sprs-ldl`.
//!
//! Unknowns are eliminated in the order of x, those of several fields side by side. There is no
//! reordering: it would not lessen the fill, and reverse Cuthill–McKee costs the mixed system
//! two digits. There is no pivoting either, which definite and quasi-definite matrices allow.

use sprs::{CsMatI, FillInReduction, SymmetryCheck, TriMatI};

use crate::error::Unsupported;
use crate::space::Ends;
use crate::{Error, Real, Space};

#[derive(Debug)]
pub(crate) struct Ldl<T> {
    lower: CsMatI<T, u32>,
    /// 1/D, and 0 for a pinned unknown, whose row and column hold nothing else.
    inverse_pivots: Vec<T>,
}

impl<T: Real> Ldl<T> {
    /// Factorises the form on `F` fields whose entry in a cell of width h is
    /// `form(h, [field, i], [field, j])`. Coefficient n of field f is unknown `F n + f`.
    pub fn new<const F: usize>(
        space: &Space<T>,
        ends: [Ends; F],
        form: impl Fn(T, [usize; 2], [usize; 2]) -> T,
    ) -> Result<Self, Error> {
        let size = F * space.len();
        let pinned = |n: usize| ends[n % F] == Ends::Pinned && (n < F || n >= size - F);
        let functions: Vec<[usize; 2]> =
            (0..=space.degree).flat_map(|k| (0..F).map(move |field| [field, k])).collect();
        // Each row of the factor holds at most a cell's unknowns and those of the periodic seam.
        if size.saturating_mul(functions.len() + F) > u32::MAX as usize {
            return Err(Unsupported::TooLargeToFactorise.into());
        }

        // `sprs-ldl` reads the upper triangle only.
        let mut upper = TriMatI::<T, u32>::new((size, size));
        for cell in 0..space.mesh.cells() {
            let unknown = |[field, k]: [usize; 2]| F * space.index(cell, k) + field;
            for &trial in &functions {
                for &test in &functions {
                    let (row, column) = (unknown(test), unknown(trial));
                    if row <= column && !pinned(row) && !pinned(column) {
                        let entry = form(space.mesh.width(cell), test, trial);
                        if !entry.is_finite() {
                            return Err(Error::Singular);
                        } else if !entry.is_zero() {
                            upper.add_triplet(row, column, entry);
                        }
                    }
                }
            }
        }
        for n in (0..F).chain(size - F..size).filter(|&n| pinned(n)) {
            upper.add_triplet(n, n, T::one());
        }
        let matrix: CsMatI<T, u32> = upper.to_csc();
        drop(upper);

        let factors = sprs_ldl::Ldl::new()
            .fill_in_reduction(FillInReduction::NoReduction)
            .check_symmetry(SymmetryCheck::DontCheckSymmetry)
            .numeric(matrix.view())
            .map_err(|_| Error::Singular)?;
        drop(matrix);
        let invert = |(n, &pivot): (usize, &T)| match T::one() / pivot {
            _ if pinned(n) => Ok(T::zero()),
            inverse if inverse.is_finite() && pivot.is_finite() => Ok(inverse),
            _ => Err(Error::Singular),
        };
        let inverse_pivots =
            factors.d().iter().enumerate().map(invert).collect::<Result<_, _>>()?;
        Ok(Self { lower: factors.l().to_owned(), inverse_pivots })
    }

    /// Replaces a load by the solution, which is zero where it is pinned. Allocates nothing.
    pub fn solve(&self, x: &mut [T]) {
        let lower = self.lower.view();
        sprs_ldl::ldl_lsolve(&lower, &mut *x);
        for (x, &inverse) in x.iter_mut().zip(&self.inverse_pivots) {
            *x *= inverse;
        }
        sprs_ldl::ldl_ltsolve(&lower, x);
    }
}
