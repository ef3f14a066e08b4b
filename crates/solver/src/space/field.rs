//! One discrete function of x.

use super::{Local, Space, basis};
use crate::Real;
use crate::number::axpy;

/// A piecewise polynomial.
///
/// Whatever reads a field does so through [`on_cell`](Self::on_cell), the only place that knows
/// how its coefficients are shared between cells.
#[derive(Clone, Debug)]
pub(crate) struct Field<T> {
    space: Space<T>,
    /// For those who solve for the field, or form linear combinations of it.
    pub coefficients: Vec<T>,
}

impl<T: Real> Field<T> {
    /// The continuous field with these coefficients, in the numbering of the space.
    pub fn new(space: &Space<T>, coefficients: Vec<T>) -> Self {
        Self { space: space.clone(), coefficients }
    }

    pub fn zero(space: &Space<T>) -> Self {
        Self::new(space, vec![T::zero(); space.len()])
    }

    pub fn space(&self) -> &Space<T> {
        &self.space
    }

    /// The field's polynomial on a cell, in the element's basis.
    #[inline(always)]
    pub fn on_cell(&self, cell: usize) -> Local<T> {
        self.space.gather(&self.coefficients, cell)
    }

    /// The value at the point of a cell where the basis functions have the values `basis`.
    #[inline(always)]
    pub fn value(&self, cell: usize, basis: &Local<T>) -> T {
        self.space.combine(&self.on_cell(cell), basis)
    }

    /// The value at a vertex, where only a hat is not zero.
    #[inline]
    pub fn at_vertex(&self, vertex: usize) -> T {
        let is_last = vertex == self.space.mesh.cells();
        if is_last { self.on_cell(vertex - 1)[1] } else { self.on_cell(vertex)[0] }
    }

    /// The value and the slope at `x`.
    pub fn at(&self, x: T) -> [T; 2] {
        let space = &self.space;
        let (cell, s) = space.mesh.locate(x);
        let (values, slopes) = basis(space.degree, s);
        let polynomial = self.on_cell(cell);
        let slope = space.combine(&polynomial, &slopes) / space.mesh.width(cell);
        [space.combine(&polynomial, &values), slope]
    }

    /// Adds `factor` times a field of the same space.
    pub fn add(&mut self, factor: T, other: &Self) {
        axpy(factor, &other.coefficients, &mut self.coefficients);
    }

    pub fn is_finite(&self) -> bool {
        self.coefficients.iter().all(|c| c.is_finite())
    }

    /// As [`Space::integrate`], for fields on one mesh.
    #[inline(always)]
    pub fn integrate<const F: usize, const N: usize>(
        fields: [&Self; F],
        density: impl Fn([T; F], [T; F]) -> [T; N],
    ) -> [T; N] {
        fields[0].space.integrate(|f, cell| fields[f].on_cell(cell), density)
    }
}
