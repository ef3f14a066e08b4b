//! One discrete function of x.

use super::{Continuity, Local, Space, basis};
use crate::Real;
use crate::number::axpy;

/// A piecewise polynomial.
#[derive(Clone, Debug)]
pub(crate) struct Field<T> {
    space: Space<T>,
    pub continuity: Continuity,
    /// For those who solve for the field, or form linear combinations of it.
    pub coefficients: Vec<T>,
}

impl<T: Real> Field<T> {
    /// The continuous field with these coefficients, in the numbering of the space.
    pub fn new(space: &Space<T>, coefficients: Vec<T>) -> Self {
        Self { space: space.clone(), continuity: Continuity::Continuous, coefficients }
    }

    /// The broken field with these coefficients.
    pub fn broken(space: &Space<T>, coefficients: Vec<T>) -> Self {
        Self { continuity: Continuity::Broken, ..Self::new(space, coefficients) }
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
        self.space.on_cell(self.continuity, &self.coefficients, cell)
    }

    /// The value at the point of a cell where the basis functions have the values `basis`.
    #[inline(always)]
    pub fn value(&self, cell: usize, basis: &Local<T>) -> T {
        self.space.combine(&self.on_cell(cell), basis)
    }

    /// The value at a vertex, where only a hat is not zero. A broken field has two, and gives their
    /// mean. Only a velocity is ever broken, and beyond a wall it meets its own mirror image.
    #[inline]
    pub fn at_vertex(&self, vertex: usize) -> T {
        let is_last = vertex == self.space.mesh.cells();
        match self.continuity {
            Continuity::Continuous if is_last => self.on_cell(vertex - 1)[1],
            Continuity::Continuous => self.on_cell(vertex)[0],
            Continuity::Broken => match self.space.cells_at(vertex) {
                [Some(left), Some(right)] => {
                    (self.on_cell(left)[1] + self.on_cell(right)[0]).half()
                }
                _ => T::zero(),
            },
        }
    }

    /// The value and the slope at `x`.
    pub fn at(&self, x: T) -> [T; 2] {
        let space = &self.space;
        let (cell, s) = space.mesh.locate(x);
        let (values, slopes) = basis(space.degree, s);
        let polynomial = self.on_cell(cell);
        let slope = space.combine(&polynomial, &slopes) / space.mesh.width(cell);
        let vertex = match self.continuity {
            Continuity::Continuous => None,
            Continuity::Broken => space.mesh.vertex_at(cell, x),
        };
        [vertex.map_or_else(|| space.combine(&polynomial, &values), |j| self.at_vertex(j)), slope]
    }

    /// Adds `factor` times a field of the same space and continuity.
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
