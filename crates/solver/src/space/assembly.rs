//! The matrices of bilinear forms on a space.

use super::{Ends, Space};
use crate::ldl::Ldl;
use crate::{Error, Real};

impl<T: Real> Space<T> {
    /// Subtracts from `load` what the given values at the two ends contribute to a bilinear form,
    /// whose entry in a cell is `form(h, i, j)`.
    pub(crate) fn lift(&self, ends: [T; 2], form: impl Fn(T, usize, usize) -> T, load: &mut [T]) {
        for (side, cell) in [0, self.mesh.cells() - 1].into_iter().enumerate() {
            for k in 0..=self.degree {
                load[self.index(cell, k)] -= form(self.mesh.width(cell), k, side) * ends[side];
            }
        }
    }

    /// The factorised mass matrix, which turns a load into an L² projection.
    pub(crate) fn mass(&self, ends: Ends) -> Result<&Ldl<T>, Error> {
        let factorise = || Ldl::new(self, [ends], |h, [_, i], [_, j]| h * self.element.mass[i][j]);
        self.mass[ends as usize].get_or_init(factorise).as_ref().map_err(Error::clone)
    }
}
