//! Numbers m · 2ᵉ whose exponent has room for the parts of any sensible formula.
//!
//! 1/(1 + exp(2x)) and its slope are tiny at x = 400, but exp(800) overflows a double, and the slope
//! becomes 0 · ∞. In these numbers only the result has to fit. A true pole is still infinite, and
//! 0/0 is still NaN.

use std::f64::consts::LN_2;

use bbm_solver::DoubleDouble;

use crate::elementary::{Elementary, Function, LN_2_LOW, Operator};

/// Up to 2 to the ± this, a number and its square are normal doubles, and the plain functions serve.
const MODERATE: i128 = 400;

/// Beyond this exponent a number is infinite or zero after all. Two such exponents can be added.
const MAX_EXPONENT: i128 = 1 << 120;

/// Any mantissa times 2 to the ± this is out of a double's range, and a third of it is within.
const OUT_OF_RANGE: i128 = 2400;

/// Beyond this a double has no fraction, so only the exponent of its exponential is known.
const NO_FRACTION: f64 = (1u64 << 52) as f64;

/// Beyond this, exp(−|x|) is lost beside exp(|x|) in either precision.
const ONE_EXPONENTIAL: f64 = 40.0;

/// The mantissa is about 1 to 2 in size. If it is zero, infinite or NaN, the exponent is 0.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Unbounded<T> {
    pub mantissa: T,
    pub exponent: i128,
}

impl Unbounded<DoubleDouble> {
    /// The number in the precision `T`.
    pub fn narrow<T: Elementary>(self) -> Unbounded<T> {
        Unbounded::new(T::narrow(self.mantissa), self.exponent)
    }
}

impl<T: Elementary> Unbounded<T> {
    /// value · 2^exponent.
    pub fn new(value: T, exponent: i128) -> Self {
        let leading = value.to_f64();
        if leading == 0.0 || !leading.is_finite() {
            return Self { mantissa: T::of(leading), exponent: 0 };
        }
        let shift = binary_exponent(leading);
        match exponent.saturating_add(shift) {
            exponent if exponent > MAX_EXPONENT => Self::of(T::of(leading * f64::INFINITY)),
            exponent if exponent < -MAX_EXPONENT => Self::of(T::zero()),
            exponent => Self { mantissa: scaled(value, -shift), exponent },
        }
    }

    pub fn of(value: T) -> Self {
        Self::new(value, 0)
    }

    /// The nearest plain number, which may be zero or infinite.
    pub fn rounded(self) -> T {
        let leading = scaled(self.mantissa.to_f64(), self.exponent);
        if leading.is_finite() { scaled(self.mantissa, self.exponent) } else { T::of(leading) }
    }

    /// Whether it is neither zero, infinite nor NaN.
    pub fn is_regular(self) -> bool {
        self.mantissa.to_f64().is_normal()
    }

    pub fn combine(self, operator: Operator, other: Self) -> Self {
        let [a, b] = [self.mantissa, other.mantissa];
        match operator {
            Operator::Pow => self.power(other),
            Operator::Add | Operator::Sub if b.is_zero() => self,
            Operator::Add if a.is_zero() => other,
            Operator::Sub if a.is_zero() => other.negated(),
            // Double-double has no arithmetic of infinities, so that of doubles decides.
            _ if !(self.is_regular() && other.is_regular()) => {
                Self::of(T::of(operator.apply(a.to_f64(), b.to_f64())))
            }
            Operator::Add | Operator::Sub => {
                let exponent = self.exponent.max(other.exponent);
                let a = scaled(a, self.exponent - exponent);
                let b = scaled(b, other.exponent - exponent);
                Self::new(operator.apply(a, b), exponent)
            }
            Operator::Mul => Self::new(a * b, self.exponent + other.exponent),
            Operator::Div => Self::new(a / b, self.exponent - other.exponent),
        }
    }

    pub fn apply(self, function: Function) -> Self {
        use Function::*;
        let Self { mantissa, exponent } = self;
        let is_large = self.rounded().to_f64().abs() > ONE_EXPONENTIAL;
        match function {
            _ if !self.is_regular() => Self::of(T::of(mantissa.to_f64().apply(function))),
            Exp => self.exp(),
            Abs => Self { mantissa: mantissa.abs(), exponent },
            Sqrt => Self::new(scaled(mantissa, exponent & 1).sqrt(), exponent >> 1),
            Cosh if is_large => {
                let twice = self.apply(Abs).exp();
                Self::new(twice.mantissa, twice.exponent - 1)
            }
            Sinh if is_large => self.apply(Cosh).combine(Operator::Mul, self.apply(Sign)),
            Sech if is_large => Self::of(T::one()).combine(Operator::Div, self.apply(Cosh)),
            Ln if exponent.abs() > MODERATE => {
                Self::of(mantissa.apply(Ln) + times_ln_2(exponent as f64))
            }
            Sin | Tan | Atan | Sinh | Tanh if exponent < -MODERATE => self,
            Floor | Ceil if exponent > MODERATE => self,
            // These no longer change out there.
            Atan | Tanh | Sign | Floor | Ceil => {
                Self::of(scaled(mantissa, exponent.clamp(-MODERATE, MODERATE)).apply(function))
            }
            Ln | Sin | Cos | Tan | Sinh | Cosh | Sech => Self::of(self.rounded().apply(function)),
        }
    }

    fn negated(self) -> Self {
        Self { mantissa: -self.mantissa, ..self }
    }

    /// exp(x) = exp(x − k ln 2) · 2ᵏ.
    fn exp(self) -> Self {
        let x = self.rounded();
        let k = (x.to_f64() / LN_2).round();
        let rest = if x.to_f64().abs() < NO_FRACTION { x - times_ln_2(k) } else { T::zero() };
        Self::new(rest.apply(Function::Exp), k as i128)
    }

    /// |a|ᵇ = exp(b ln |a|), times (±1)ᵇ.
    fn power(self, b: Self) -> Self {
        let n = b.rounded();
        if !(self.is_regular() && b.is_regular()) {
            let a = if self.is_regular() { self.rounded() } else { self.mantissa };
            return Self::of(T::of(libm::pow(a.to_f64(), n.to_f64())));
        }
        let sign = libm::pow(self.mantissa.to_f64().signum(), n.to_f64());
        let logarithm = self.apply(Function::Abs).apply(Function::Ln).combine(Operator::Mul, b);
        logarithm.apply(Function::Exp).combine(Operator::Mul, Self::of(T::of(sign)))
    }
}

fn times_ln_2<T: Elementary>(k: f64) -> T {
    T::of(k) * (T::of(LN_2) + T::of(LN_2_LOW))
}

/// The bits of a double's fraction, and the bias of its exponent.
const FRACTION_BITS: u32 = f64::MANTISSA_DIGITS - 1;
const BIAS: i64 = f64::MAX_EXP as i64 - 1;

/// ⌊log₂ |x|⌋.
fn binary_exponent(x: f64) -> i128 {
    if x.is_normal() {
        i128::from((x.abs().to_bits() >> FRACTION_BITS) as i64 - BIAS)
    } else {
        libm::log2(x.abs()).floor() as i128
    }
}

/// value · 2^exponent, in factors that are doubles themselves.
fn scaled<T: Elementary>(value: T, exponent: i128) -> T {
    let power = |n: i64| T::of(f64::from_bits(((n + BIAS) as u64) << FRACTION_BITS));
    let n = exponent.clamp(-OUT_OF_RANGE, OUT_OF_RANGE) as i64;
    if n.abs() < BIAS {
        value * power(n)
    } else {
        value * power(n / 3) * power(n / 3) * power(n - 2 * (n / 3))
    }
}
