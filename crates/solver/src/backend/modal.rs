//! Polynomials on a row of cells, in the basis 1, ξ, bubbles. Function k of that basis is even or odd
//! as k is.

use super::vector::{Group, Lanewise, Slot};
use crate::space::Local;
use crate::{MAX_DEGREE, Real};

/// A polynomial on each cell of a row, or its moments.
pub(super) type Modal<V> = Local<V>;

/// The values of the modal basis at a point, or its slopes, from those of the element's basis.
pub(super) fn modal_basis<T: Real>(mut basis: Local<T>) -> Local<T> {
    [basis[0], basis[1]] = [basis[1] + basis[0], basis[1] - basis[0]];
    basis
}

/// A field on each cell of a row as it is stored: the left vertex, the bubbles, the right vertex.
pub(super) type Coefficients<V> = Local<V>;

/// The slots of a row of some fields, with its right vertex.
#[inline(always)]
pub(super) fn row_mut<'a, T, const F: usize>(
    r: usize,
    fields: &'a mut [&mut [Slot<T>]; F],
    row: usize,
) -> [&'a mut [Slot<T>]; F] {
    let mut cells: [&mut [Slot<T>]; F] = std::array::from_fn(|_| &mut [][..]);
    for (cell, field) in cells.iter_mut().zip(fields) {
        *cell = &mut field[row * r..][..r + 1];
    }
    cells
}

/// A row of a field of degree `r`.
#[inline(always)]
pub(super) fn read_row<V: Lanewise>(
    group: Group<V>,
    r: usize,
    field: &[Slot<V::Number>],
    row: usize,
) -> Coefficients<V> {
    let mut coefficients = [group.zero(); MAX_DEGREE + 1];
    let cell = &field[row * r..][..r + 1];
    for k in 0..r + 1 {
        coefficients[k] = group.load(&cell[k]);
    }
    coefficients
}

/// The polynomials of a continuous field.
#[inline(always)]
pub(super) fn continuous<V: Lanewise>(r: usize, cell: &Coefficients<V>) -> Modal<V> {
    let mut modal = [cell[0]; MAX_DEGREE + 1];
    modal[1] = (cell[r] - cell[0]).half();
    modal[0] = cell[0] + modal[1];
    for (mode, &bubble) in modal[2..].iter_mut().zip(&cell[1..r]) {
        *mode = bubble;
    }
    modal
}

/// `constant` + Σ cₖ xₖ over even k > 0, and Σ cₖ xₖ over odd k.
#[inline(always)]
pub(super) fn even_and_odd<V: Lanewise>(
    r: usize,
    constant: V,
    x: &Modal<V>,
    c: &Local<V::Number>,
) -> [V; 2] {
    let mut sums = [constant, x[1].times(c[1])];
    for k in 2..r + 1 {
        sums[k % 2] = sums[k % 2].plus(c[k], x[k]);
    }
    sums
}
