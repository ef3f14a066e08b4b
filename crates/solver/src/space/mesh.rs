//! A partition of an interval into cells.

use crate::limits::MAX_CELLS;
use crate::{Error, Real};

/// A point is a vertex if it is this many roundings of a double away from it: places are typed as
/// decimals, and vertices are computed.
const VERTEX_ROUNDINGS: f64 = 4.0;

/// The vertices x₀ < x₁ < … < x_N of N ≥ 2 cells.
#[derive(Clone, Debug)]
pub struct Mesh<T> {
    vertices: Vec<T>,
    /// Kept apart from the vertices, whose differences vary by round-off.
    uniform_width: Option<T>,
}

impl<T: Real> Mesh<T> {
    /// Equal cells on [`left`, `right`]. Fails if they are fewer than 2 or too many to store, or if
    /// the vertices are not finite and strictly increasing.
    pub fn uniform(left: T, right: T, cells: usize) -> Result<Self, Error> {
        let mut vertices = Vec::new();
        if cells > MAX_CELLS || vertices.try_reserve_exact(cells.saturating_add(1)).is_err() {
            return Err(Error::TooManyCells(cells));
        }
        let length = right - left;
        let n = T::count(cells);
        vertices.extend((0..cells).map(|j| left + length * T::count(j) / n));
        vertices.push(right);
        Ok(Self { uniform_width: Some(length / n), ..Self::from_vertices(vertices)? })
    }

    /// The cells between the given vertices, which must be finite and strictly increasing.
    pub fn from_vertices(vertices: Vec<T>) -> Result<Self, Error> {
        if vertices.len() < 3 {
            return Err(Error::TooFewCells);
        }
        let in_order =
            |j: usize| vertices[j].is_finite() && (j == 0 || vertices[j - 1] < vertices[j]);
        match (0..vertices.len()).find(|&j| !in_order(j)) {
            Some(j) => Err(Error::Unordered(j)),
            None => Ok(Self { vertices, uniform_width: None }),
        }
    }

    /// The vertices, both ends included.
    pub fn vertices(&self) -> &[T] {
        &self.vertices
    }

    /// The number of cells.
    pub fn cells(&self) -> usize {
        self.vertices.len() - 1
    }

    pub(crate) fn ends(&self) -> [T; 2] {
        [self.vertices[0], self.vertices[self.cells()]]
    }

    pub(crate) fn length(&self) -> T {
        let [left, right] = self.ends();
        right - left
    }

    pub(crate) fn mean_width(&self) -> T {
        self.length() / T::count(self.cells())
    }

    pub(crate) fn uniform_width(&self) -> Option<T> {
        self.uniform_width
    }

    #[inline(always)]
    pub(crate) fn width(&self, cell: usize) -> T {
        match self.uniform_width {
            Some(h) => h,
            None => self.vertices[cell + 1] - self.vertices[cell],
        }
    }

    /// The point at the fraction `s` of a cell.
    #[inline]
    pub(crate) fn point(&self, cell: usize, s: T) -> T {
        self.vertices[cell] + self.width(cell) * s
    }

    /// The cell nearest to `x`, and the fraction of it at which `x` lies.
    pub(crate) fn locate(&self, x: T) -> (usize, T) {
        let cell = match self.uniform_width {
            Some(h) => ((x - self.vertices[0]) / h).to_f64() as usize,
            None => self.vertices.partition_point(|&vertex| vertex <= x).saturating_sub(1),
        };
        let cell = cell.min(self.cells() - 1);
        (cell, (x - self.vertices[cell]) / self.width(cell))
    }

    /// The vertex of a cell that `x` stands for, if any.
    pub(crate) fn vertex_at(&self, cell: usize, x: T) -> Option<usize> {
        let [left, right] = self.ends().map(|end| end.to_f64().abs());
        let slack = VERTEX_ROUNDINGS * f64::EPSILON * left.max(right);
        [cell, cell + 1].into_iter().find(|&j| (x - self.vertices[j]).to_f64().abs() <= slack)
    }

    /// The distance `dx` reduced by whole lengths of the mesh to at most half a length.
    pub(crate) fn fold(&self, dx: T) -> T {
        dx - self.length() * (dx / self.length() + T::of(0.5)).floor()
    }
}
