//! SIMD vectors of double-doubles. Each lane computes the same bits as a [`DoubleDouble`].

use std::ops::{Add, Mul, Sub};

use pulp::Simd;
use qd::Quad;

use super::vector::{LANES, Lanewise, Slot};
use crate::DoubleDouble;
use crate::number::Arithmetic;

/// The high parts are in one register, and the low parts in another.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub(super) struct Quads<S: Simd> {
    simd: S,
    lanes: Quad<S::f64s>,
}

impl<S: Simd> Lanewise for Quads<S> {
    type Number = DoubleDouble;
    type Simd = S;
    const IS_CHEAP: bool = false;

    #[inline(always)]
    fn splat(simd: S, value: DoubleDouble) -> Self {
        let [high, low] = value.parts();
        Self { simd, lanes: Quad(simd.splat_f64s(high), simd.splat_f64s(low)) }
    }

    #[inline(always)]
    fn load(simd: S, slot: &Slot<DoubleDouble>, group: usize) -> Self {
        let mut high = [0.0; LANES];
        let mut low = [0.0; LANES];
        for (lane, number) in slot[group * S::F64_LANES..][..S::F64_LANES].iter().enumerate() {
            [high[lane], low[lane]] = number.parts();
        }
        Self { simd, lanes: Quad(S::as_simd_f64s(&high).0[0], S::as_simd_f64s(&low).0[0]) }
    }

    #[inline(always)]
    fn store(self, slot: &mut Slot<DoubleDouble>, group: usize) {
        let mut high = [0.0; LANES];
        let mut low = [0.0; LANES];
        S::as_mut_simd_f64s(&mut high).0[0] = self.lanes.0;
        S::as_mut_simd_f64s(&mut low).0[0] = self.lanes.1;
        for (lane, number) in slot[group * S::F64_LANES..][..S::F64_LANES].iter_mut().enumerate() {
            *number = DoubleDouble::from_parts([high[lane], low[lane]]);
        }
    }

    #[inline(always)]
    fn simd(self) -> S {
        self.simd
    }
}

macro_rules! operators {
    ($($Op:ident $op:ident $apply:ident),*) => {$(
        impl<S: Simd> $Op for Quads<S> {
            type Output = Self;
            #[inline(always)]
            fn $op(self, other: Self) -> Self {
                Self { lanes: qd::simd::$apply(self.simd, self.lanes, other.lanes), ..self }
            }
        }
    )*};
}

operators!(Add add add_estimate, Sub sub sub_estimate, Mul mul mul);

impl<S: Simd> Arithmetic for Quads<S> {
    #[inline(always)]
    fn half(self) -> Self {
        let Self { simd, lanes: Quad(high, low) } = self;
        let half = simd.splat_f64s(0.5);
        Self { simd, lanes: Quad(simd.mul_f64s(half, high), simd.mul_f64s(half, low)) }
    }
}
