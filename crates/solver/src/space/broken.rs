//! Piecewise polynomials of degree r − 1 that may jump at the vertices: the slopes of the continuous
//! ones, and the constants.
//!
//! Their basis on a cell is P₀ to Pᵣ₋₁, so their mass matrix is diagonal, and they are numbered cell
//! by cell. Between two ends a continuous field has one coefficient more. A broken one keeps a zero
//! in that place, so that the two halves of a state are always equally long.

use super::{Local, Space};
use crate::{MAX_DEGREE, Real};

/// Whether a field is continuous, or broken at the vertices.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Continuity {
    Continuous,
    Broken,
}

impl<T: Real> Space<T> {
    /// The polynomial of a field on a cell, in the element's basis. Whatever reads a field does so
    /// through this, the only place that knows how its coefficients are shared between cells.
    #[inline(always)]
    pub(crate) fn on_cell(&self, continuity: Continuity, field: &[T], cell: usize) -> Local<T> {
        match continuity {
            Continuity::Continuous => self.gather(field, cell),
            Continuity::Broken => from_legendre(&field[cell * self.degree..][..self.degree]),
        }
    }

    /// Replaces the load of a function by its L² projection onto the broken fields.
    pub(crate) fn project_broken(&self, load: &mut [T]) {
        for (cell, modes) in load.chunks_exact_mut(self.degree).take(self.mesh.cells()).enumerate()
        {
            let per_h = T::one() / self.mesh.width(cell);
            for (k, mode) in modes.iter_mut().enumerate() {
                *mode *= T::count(2 * k + 1) * per_h;
            }
        }
    }

    /// Subtracts the slope of a continuous field from a broken one.
    pub(crate) fn subtract_slope(&self, continuous: &[T], broken: &mut [T]) {
        let cells = broken.chunks_exact_mut(self.degree).take(self.mesh.cells());
        for (cell, modes) in cells.enumerate() {
            let local = self.gather(continuous, cell);
            let per_h = T::one() / self.mesh.width(cell);
            modes[0] -= (local[1] - local[0]) * per_h;
            // The slope of the bubble φₖ₊₁ is (4k + 2) Pₖ.
            for k in 1..self.degree {
                modes[k] -= T::count(4 * k + 2) * local[k + 1] * per_h;
            }
        }
    }

    /// The cells to the left and to the right of a vertex. An end of the domain lacks one.
    pub(crate) fn cells_at(&self, vertex: usize) -> [Option<usize>; 2] {
        let cells = self.mesh.cells();
        if self.boundary.is_periodic() {
            [Some((vertex + cells - 1) % cells), Some(vertex % cells)]
        } else {
            [vertex.checked_sub(1), (vertex < cells).then_some(vertex)]
        }
    }
}

/// Σ modesₖ Pₖ in the element's basis, by Pₖ = φₖ + Pₖ₋₂, P₁ = φ₁ − φ₀ and P₀ = φ₀ + φ₁.
#[inline(always)]
fn from_legendre<T: Real>(modes: &[T]) -> Local<T> {
    let mut local = [T::zero(); MAX_DEGREE + 1];
    local[..modes.len()].copy_from_slice(modes);
    for k in (2..modes.len()).rev() {
        let mode = local[k];
        local[k - 2] += mode;
    }
    [local[0], local[1]] = [local[0] - local[1], local[0] + local[1]];
    local
}
