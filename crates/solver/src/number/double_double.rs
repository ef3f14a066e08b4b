//! Numbers of 31 digits, as the unevaluated sum of two doubles. The arithmetic is `qd`'s.

use std::num::ParseFloatError;
use std::ops::{
    Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign, Sub, SubAssign,
};
use std::str::FromStr;

use num_traits::{Num, One, Zero};
use qd::Quad;

use crate::Real;
use crate::number::Arithmetic;

/// A real number with about 31 significant digits and the range of a double.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct DoubleDouble(Quad);

impl DoubleDouble {
    /// π.
    pub const PI: Self = Self(Quad::PI);

    /// The nearest double, and what is left over.
    pub fn parts(self) -> [f64; 2] {
        [self.0.0, self.0.1]
    }

    /// The exponential.
    pub fn exp(self) -> Self {
        Self(self.0.exp())
    }
}

impl Arithmetic for DoubleDouble {
    #[inline(always)]
    fn half(self) -> Self {
        Self(Quad(0.5 * self.0.0, 0.5 * self.0.1))
    }
}

impl Real for DoubleDouble {
    const EPSILON: f64 = Quad::EPSILON.0;

    #[inline]
    fn of(value: f64) -> Self {
        Self(Quad(value, 0.0))
    }
    #[inline]
    fn narrow(value: Self) -> Self {
        value
    }
    #[inline]
    fn to_f64(self) -> f64 {
        self.0.0
    }
    fn sqrt(self) -> Self {
        Self(self.0.sqrt())
    }
    fn floor(self) -> Self {
        let [high, low] = self.parts();
        let whole = Self::of(high.floor());
        if high.floor() == high { whole + Self::of(low.floor()) } else { whole }
    }
}

/// Reads a decimal literal to full precision: `"0.1"` is a tenth, not the double next to it.
impl FromStr for DoubleDouble {
    type Err = ParseFloatError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let rounded: f64 = text.parse()?;
        if !(1e-250..1e250).contains(&rounded.abs()) {
            return Ok(Self::of(rounded));
        }
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let decimals = mantissa.split_once('.').map_or(0, |(_, fraction)| fraction.len());
        let mut exponent = exponent.parse::<i64>().unwrap_or(0) - decimals as i64;

        let ten = Self::of(10.0);
        let mut value = Self::zero();
        for digit in mantissa.chars().filter_map(|c| c.to_digit(10)) {
            if value.to_f64() < 1e35 {
                value = value * ten + Self::of(f64::from(digit));
            } else {
                exponent += 1;
            }
        }
        let scale = num_traits::pow(ten, exponent.unsigned_abs() as usize);
        let value = if exponent < 0 { value / scale } else { value * scale };
        Ok(if rounded < 0.0 { -value } else { value })
    }
}

// `qd`'s own operators are not inlined across crates, which triples their cost; its SIMD
// functions are, and one lane is a vector too.
macro_rules! operators {
    ($($Op:ident $op:ident $Assign:ident $assign:ident: $apply:expr;)*) => {$(
        impl $Op for DoubleDouble {
            type Output = Self;
            #[inline(always)]
            fn $op(self, other: Self) -> Self {
                Self($apply(pulp::Scalar, self.0, other.0))
            }
        }
        impl $Assign for DoubleDouble {
            #[inline(always)]
            fn $assign(&mut self, other: Self) {
                *self = $Op::$op(*self, other);
            }
        }
    )*};
}

operators! {
    Add add AddAssign add_assign: qd::simd::add_estimate;
    Sub sub SubAssign sub_assign: qd::simd::sub_estimate;
    Mul mul MulAssign mul_assign: qd::simd::mul;
    Div div DivAssign div_assign: |_, a, b| a / b;
    Rem rem RemAssign rem_assign: |_, a, b| a % b;
}

impl Neg for DoubleDouble {
    type Output = Self;
    #[inline(always)]
    fn neg(self) -> Self {
        Self(-self.0)
    }
}

impl Zero for DoubleDouble {
    #[inline]
    fn zero() -> Self {
        Self(Quad::ZERO)
    }
    #[inline]
    fn is_zero(&self) -> bool {
        self.0.0 == 0.0
    }
}

impl One for DoubleDouble {
    #[inline]
    fn one() -> Self {
        Self(Quad::ONE)
    }
}

impl Num for DoubleDouble {
    type FromStrRadixErr = num_traits::ParseFloatError;

    fn from_str_radix(text: &str, radix: u32) -> Result<Self, Self::FromStrRadixErr> {
        let invalid = num_traits::ParseFloatError { kind: num_traits::FloatErrorKind::Invalid };
        text.parse().ok().filter(|_| radix == 10).ok_or(invalid)
    }
}
