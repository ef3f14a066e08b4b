//! The LDLᵀ factorisation of a sparse symmetric matrix, with `sprs` and `sprs-ldl`.
//!
//! Unknowns are eliminated in the order of their numbers, which is that of x. There is no
//! reordering: it would not lessen the fill, and reverse Cuthill–McKee costs the mixed system
//! two digits. There is no pivoting either, which definite and quasi-definite matrices allow.

use sprs::{CsMatI, FillInReduction, SymmetryCheck, TriMatI};

use crate::error::Unsupported;
use crate::{Error, Real};

/// The number of a row or of a stored entry. It is narrow, as a solve is bound by memory.
type Index = u32;

/// A symmetric matrix that is being assembled.
pub(crate) struct SymmetricMatrix<T> {
    /// `sprs-ldl` reads the upper triangle only.
    upper: TriMatI<T, Index>,
    /// The unknowns that are held at zero. Their rows and columns are those of the identity.
    pinned: Vec<usize>,
}

/// The factors L and D of a [`SymmetricMatrix`].
#[derive(Debug)]
pub(crate) struct Ldl<T> {
    lower: CsMatI<T, Index>,
    /// 1/D, and 0 for a pinned unknown.
    inverse_pivots: Vec<T>,
}

impl<T: Real> SymmetricMatrix<T> {
    /// An empty matrix, whose factor will have at most `row_len` entries in a row.
    pub fn new(size: usize, row_len: usize, pinned: Vec<usize>) -> Result<Self, Error> {
        if size.saturating_mul(row_len) > Index::MAX as usize {
            return Err(Unsupported::TooLargeToFactorise.into());
        }
        Ok(Self { upper: TriMatI::new((size, size)), pinned })
    }

    /// Adds to an entry, which is computed only if it is stored.
    pub fn add(
        &mut self,
        row: usize,
        column: usize,
        entry: impl FnOnce() -> T,
    ) -> Result<(), Error> {
        if row > column || self.pinned.iter().any(|&n| n == row || n == column) {
            return Ok(());
        }
        let entry = entry();
        if !entry.is_finite() {
            return Err(Error::Singular);
        }
        if !entry.is_zero() {
            self.upper.add_triplet(row, column, entry);
        }
        Ok(())
    }

    /// Each form of the matrix is dropped once the next is made, to keep the peak of memory low.
    pub fn factorise(self) -> Result<Ldl<T>, Error> {
        let Self { mut upper, pinned } = self;
        for &n in &pinned {
            upper.add_triplet(n, n, T::one());
        }
        let matrix: CsMatI<T, Index> = upper.to_csc();
        drop(upper);

        let factors = sprs_ldl::Ldl::new()
            .fill_in_reduction(FillInReduction::NoReduction)
            .check_symmetry(SymmetryCheck::DontCheckSymmetry)
            .numeric(matrix.view())
            .map_err(|_| Error::Singular)?;
        drop(matrix);

        let mut inverse_pivots = factors.d().iter().map(invert).collect::<Result<Vec<T>, _>>()?;
        for n in pinned {
            inverse_pivots[n] = T::zero();
        }
        Ok(Ldl { lower: factors.l().to_owned(), inverse_pivots })
    }
}

pub(crate) fn invert<T: Real>(&pivot: &T) -> Result<T, Error> {
    let inverse = T::one() / pivot;
    if inverse.is_finite() && pivot.is_finite() { Ok(inverse) } else { Err(Error::Singular) }
}

impl<T: Real> Ldl<T> {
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
