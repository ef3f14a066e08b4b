//! The functions in double-double, from `qd`'s exponential, Taylor series and Newton's method.

use std::sync::LazyLock;

use bbm_solver::{DoubleDouble, Real};

use super::Function;
use super::scalar::{Elementary, sign};

type Wide = DoubleDouble;

/// Below this, the two exponentials of sinh would cancel, and its series is within range.
const SINH_BY_SERIES: f64 = 0.75;

/// Beyond this, tanh is ±1 to all digits.
const TANH_IS_ONE: f64 = 40.0;

/// Beyond this, the low part of exp(−x) underflows, and its product with exp(x) would have only the
/// digits of a double. So exp(x) counts as an overflow, and is left to the fallback.
const ALL_DIGITS: f64 = 670.0;

/// Integer powers up to this are products, which allow a negative base.
const MAX_INTEGER_POWER: f64 = 1e4;

/// Beyond this, a double cannot count the quarter turns of an angle.
const MAX_ANGLE: f64 = 1e15;

impl Elementary for Wide {
    fn apply(self, function: Function) -> Self {
        let one = Self::of(1.0);
        let two = Self::of(2.0);
        let size = self.to_f64().abs();
        match function {
            Function::Exp if self.to_f64() > ALL_DIGITS => Self::of(f64::NAN),
            Function::Sinh | Function::Cosh if size > ALL_DIGITS => Self::of(f64::NAN),
            Function::Exp => self.exp(),
            Function::Ln => {
                // With y the double's logarithm, ln x = y + ln(1 + δ) for a tiny δ.
                let y = Self::of(libm::log(self.to_f64()));
                let delta = self * (-y).exp() - one;
                y + (delta - delta * delta / two)
            }
            Function::Sqrt => self.sqrt(),
            Function::Sin => sin(self, 0),
            Function::Cos => sin(self, 1),
            Function::Tan => sin(self, 0) / sin(self, 1),
            Function::Atan => {
                // atan x = y + atan(tan(atan x − y)), and the last angle is its own tangent.
                let y = Self::of(libm::atan(self.to_f64()));
                let (sin, cos) = (sin(y, 0), sin(y, 1));
                y + (self * cos - sin) / (cos + self * sin)
            }
            Function::Sinh if size < SINH_BY_SERIES => self * series(self * self, 1),
            Function::Sinh => (self.exp() - (-self).exp()) / two,
            Function::Cosh => (self.exp() + (-self).exp()) / two,
            Function::Tanh if size > TANH_IS_ONE => sign(self),
            Function::Tanh => self.apply(Function::Sinh) / self.apply(Function::Cosh),
            Function::Sech => {
                let e = (-self.abs()).exp();
                two * e / (one + e * e)
            }
            Function::Abs => self.abs(),
            Function::Sign => sign(self),
            Function::Floor => self.floor(),
            Function::Ceil => -(-self).floor(),
        }
    }

    fn power(self, exponent: Self) -> Self {
        let n = exponent.to_f64();
        if exponent == exponent.floor() && n.abs() <= MAX_INTEGER_POWER {
            let power = num_traits::pow(self, n.abs() as usize);
            if n < 0.0 { Self::of(1.0) / power } else { power }
        } else if self.to_f64() == 0.0 {
            Self::of(libm::pow(0.0, n))
        } else {
            (exponent * self.apply(Function::Ln)).exp()
        }
    }
}

/// Σ zʲ / (first + 2j)!, for |z| ≤ (π/4)².
fn series(z: Wide, first: usize) -> Wide {
    static TAYLOR: LazyLock<[Wide; 30]> = LazyLock::new(|| {
        let mut factorial = Wide::of(1.0);
        std::array::from_fn(|k| {
            factorial *= Wide::count(k.max(1));
            Wide::of(1.0) / factorial
        })
    });
    TAYLOR[first..].iter().step_by(2).rev().fold(Wide::of(0.0), |sum, &term| sum * z + term)
}

/// sin(x + quarters·π/2), from x = kπ/2 + r with |r| ≤ π/4.
fn sin(x: Wide, quarters: i64) -> Wide {
    const HALF_PI: [f64; 3] =
        [std::f64::consts::FRAC_PI_2, 6.123233995736766e-17, -1.4973849048591698e-33];
    if !(x.to_f64().abs() < MAX_ANGLE) {
        return Wide::of(f64::NAN);
    }
    let k = (x.to_f64() / HALF_PI[0]).round();
    // Each product of two doubles is exact, and is taken off one double at a time.
    let parts = HALF_PI.iter().flat_map(|&part| (Wide::of(k) * Wide::of(part)).parts());
    let r = parts.fold(x, |r, part| r - Wide::of(part));
    let quadrant = k as i64 + quarters;
    let value = if quadrant & 1 == 0 { r * series(-r * r, 1) } else { series(-r * r, 0) };
    if quadrant & 2 == 0 { value } else { -value }
}
