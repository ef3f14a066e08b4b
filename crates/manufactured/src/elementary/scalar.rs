//! What a precision has to supply for formulas to be evaluated in it.

use bbm_solver::Real;

use super::Function;

/// A precision in which formulas can be evaluated: `f64` or
/// [`DoubleDouble`](bbm_solver::DoubleDouble).
pub trait Scalar: Elementary {}

impl<T: Elementary> Scalar for T {}

/// Not exported, which seals [`Scalar`].
pub trait Elementary: Real {
    /// The function at this number.
    fn apply(self, function: Function) -> Self;

    /// This number to any power.
    fn power(self, exponent: Self) -> Self;

    /// The function at each number of a batch.
    fn apply_all(function: Function, x: &[Self], out: &mut [Self]) {
        apply_each(function, x, out);
    }
}

/// Runs `work` compiled for an instruction set. The bound matters: a closure that is not declared
/// `FnOnce` is called through a shim, and a large one is then not inlined.
#[inline(always)]
pub(crate) fn compiled_for<R>(arch: pulp::Arch, work: impl FnOnce() -> R) -> R {
    arch.dispatch(work)
}

pub(super) fn apply_each<T: Elementary>(function: Function, x: &[T], out: &mut [T]) {
    for (out, &x) in out.iter_mut().zip(x) {
        *out = x.apply(function);
    }
}

/// −1, 0 or 1; NaN stays NaN.
pub(super) fn sign<T: Real>(x: T) -> T {
    if x > T::zero() {
        T::one()
    } else if x < T::zero() {
        -T::one()
    } else {
        x
    }
}
