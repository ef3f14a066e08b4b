//! What the methods have in common.

use crate::Real;
use crate::backend::pieces::kernels::Kernels;
use crate::method::Terms;
use crate::time::Stage;

/// A method's equations, factorised. The functions are those of a [`Scheme`](crate::scheme::Scheme).
pub(in crate::backend::pieces) trait Form<T> {
    fn differentiate(&mut self, kernels: &dyn Kernels<T>, stage: Stage<T>, k: &mut [T]);
    fn respond(&mut self, kernels: &dyn Kernels<T>, loads: &mut [T]);
}

/// The share of the dispersion length that an [`impedance`] has. All of it would double the round-off
/// on a domain as short as that length, and much less would raise it on a long one.
const SHARE_OF_A: f64 = 0.125;

/// Of the order of the load that raises an end of the water by 1. That moves a length a of it, or a cell.
pub(super) fn impedance<T: Real>(terms: &Terms<T>) -> T {
    T::of(SHARE_OF_A) * terms.a + terms.space.mesh.mean_width()
}
