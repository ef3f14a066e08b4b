//! A SIMD vector of doubles with operators, so that the kernels read as formulas.

use std::ops::{Add, Mul, Sub};

use pulp::Simd;

use crate::number::Arithmetic;

/// The most lanes of any instruction set.
pub(super) const MAX_LANES: usize = 8;

/// One double for each lane; those beyond the instruction set's lanes are unused.
pub(super) type PerLane = [f64; MAX_LANES];

/// Runs a kernel with the instruction set enabled. The bound matters: a closure that is not
/// declared `FnOnce` is called through a shim, and a large one is then not inlined.
#[inline(always)]
pub(super) fn compiled_for<S: Simd, R>(simd: S, kernel: impl FnOnce() -> R) -> R {
    simd.vectorize(kernel)
}

#[derive(Clone, Copy)]
pub(super) struct Vector<S: Simd> {
    pub simd: S,
    pub lanes: S::f64s,
}

impl<S: Simd> Vector<S> {
    #[inline(always)]
    pub fn splat(simd: S, value: f64) -> Self {
        Self { simd, lanes: simd.splat_f64s(value) }
    }

    #[inline(always)]
    pub fn load(simd: S, values: &PerLane) -> Self {
        Self { simd, lanes: S::as_simd_f64s(values).0[0] }
    }

    #[inline(always)]
    pub fn store(self) -> PerLane {
        let mut values = [0.0; MAX_LANES];
        S::as_mut_simd_f64s(&mut values).0[0] = self.lanes;
        values
    }

    /// A vector of the same instruction set.
    #[inline(always)]
    pub fn like(self, lanes: S::f64s) -> Self {
        Self { simd: self.simd, lanes }
    }

    /// self + c x, fused where the processor can.
    #[inline(always)]
    pub fn plus(self, c: f64, x: Self) -> Self {
        self.plus_product(Self::splat(self.simd, c), x)
    }

    /// self + x y, fused where the processor can.
    #[inline(always)]
    pub fn plus_product(self, x: Self, y: Self) -> Self {
        self.like(self.simd.mul_add_e_f64s(x.lanes, y.lanes, self.lanes))
    }

    #[inline(always)]
    pub fn times(self, c: f64) -> Self {
        self * Self::splat(self.simd, c)
    }

    #[inline(always)]
    pub fn sum(self) -> f64 {
        self.simd.reduce_sum_f64s(self.lanes)
    }
}

macro_rules! operators {
    ($($Op:ident $op:ident $instruction:ident),*) => {$(
        impl<S: Simd> $Op for Vector<S> {
            type Output = Self;
            #[inline(always)]
            fn $op(self, other: Self) -> Self {
                self.like(self.simd.$instruction(self.lanes, other.lanes))
            }
        }
    )*};
}

operators!(Add add add_f64s, Sub sub sub_f64s, Mul mul mul_f64s);

impl<S: Simd> Arithmetic for Vector<S> {
    #[inline(always)]
    fn half(self) -> Self {
        self.times(0.5)
    }
}
