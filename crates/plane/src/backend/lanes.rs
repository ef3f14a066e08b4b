//! Four numbers that the compiler keeps in one vector register. There are four on every processor, and the
//! same products are fused, so the bits are the same too.

use std::ops::{Add, Mul, Neg, Sub};

use bbm_numerics::number::Arithmetic;

pub(super) const LANES: usize = 4;

#[derive(Clone, Copy, Default)]
#[repr(C, align(32))]
pub(super) struct Lanes(pub [f64; LANES]);

impl Lanes {
    pub const ZERO: Self = Self([0.0; LANES]);

    #[inline(always)]
    pub fn of(lane: impl Fn(usize) -> f64) -> Self {
        Self([lane(0), lane(1), lane(2), lane(3)])
    }

    #[inline(always)]
    pub fn splat(value: f64) -> Self {
        Self([value; LANES])
    }

    #[inline(always)]
    pub fn sum(self) -> f64 {
        (self.0[0] + self.0[2]) + (self.0[1] + self.0[3])
    }
}

macro_rules! lanewise {
    ($($Trait:ident $method:ident),*) => {$(
        impl $Trait for Lanes {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self::of(#[inline(always)] |i| self.0[i].$method(other.0[i]))
            }
        }
    )*};
}

lanewise!(Add add, Sub sub, Mul mul);

impl Neg for Lanes {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        Self::of(
            #[inline(always)]
            |i| -self.0[i],
        )
    }
}

impl Arithmetic for Lanes {
    #[inline(always)]
    fn half(self) -> Self {
        self * Self::splat(0.5)
    }

    #[inline(always)]
    fn plus_product(self, x: Self, y: Self) -> Self {
        Self::of(
            #[inline(always)]
            |i| x.0[i].mul_add(y.0[i], self.0[i]),
        )
    }
}
