//! The functions in `f64`. Single values come from the crate `libm`. For batches, the common
//! functions are written without branches or calls, so that they vectorise; they are within a few
//! units in the last place.

use std::f64::consts::{FRAC_2_PI, FRAC_PI_2, LN_2, LOG2_E};

use super::Function;
use super::scalar::{Elementary, apply_each, compiled_for, sign};

/// π/2 in two doubles reduces an angle up to this to full precision.
const MAX_ANGLE: f64 = 1e8;

/// Up to this, exp(±x) is a normal number, whose exponent can be written directly.
const MAX_EXPONENT: f64 = 700.0;

/// What rounding has taken off π/2 and off ln 2.
const FRAC_PI_2_LOW: f64 = 6.123233995736766e-17;
pub(crate) const LN_2_LOW: f64 = 2.3190468138462996e-17;

impl Elementary for f64 {
    fn apply(self, function: Function) -> Self {
        match function {
            Function::Exp => libm::exp(self),
            Function::Ln => libm::log(self),
            Function::Sqrt => self.sqrt(),
            Function::Sin => libm::sin(self),
            Function::Cos => libm::cos(self),
            Function::Tan => libm::tan(self),
            Function::Atan => libm::atan(self),
            Function::Sinh => libm::sinh(self),
            Function::Cosh => libm::cosh(self),
            Function::Tanh => libm::tanh(self),
            Function::Sech => 1.0 / libm::cosh(self),
            Function::Abs => self.abs(),
            Function::Sign => sign(self),
            Function::Floor => self.floor(),
            Function::Ceil => self.ceil(),
        }
    }

    fn power(self, exponent: Self) -> Self {
        libm::pow(self, exponent)
    }

    fn apply_all(function: Function, x: &[Self], out: &mut [Self]) {
        // Also without a fused multiply-add in hardware, where they are slow, to keep the same bits.
        let done = compiled_for(
            pulp::Arch::new(),
            #[inline(always)]
            || match function {
                Function::Sin => map(x, out, MAX_ANGLE, sin::<0>),
                Function::Cos => map(x, out, MAX_ANGLE, sin::<1>),
                Function::Exp => map(x, out, MAX_EXPONENT, exp),
                Function::Sech => map(x, out, MAX_EXPONENT, sech),
                Function::Tanh => map(x, out, MAX_EXPONENT / 2.0, tanh),
                Function::Sqrt => map(x, out, f64::MAX, f64::sqrt),
                Function::Floor => map(x, out, f64::MAX, f64::floor),
                _ => false,
            },
        );
        if !done {
            apply_each(function, x, out);
        }
    }
}

/// Applies `kernel`, and tells whether every argument lay in its range |x| ≤ `limit`.
#[inline(always)]
fn map(x: &[f64], out: &mut [f64], limit: f64, kernel: impl Fn(f64) -> f64) -> bool {
    let mut within = 0;
    for (out, &x) in out.iter_mut().zip(x) {
        *out = kernel(x);
        within += usize::from(x.abs() <= limit);
    }
    within == x.len()
}

/// Adding this rounds a number to an integer, and leaves that in the low bits.
const ROUNDER: f64 = 1.5 * (1u64 << 52) as f64;

/// 1/k!.
const TAYLOR: [f64; 18] = {
    let mut table = [1.0; 18];
    let mut factorial = 1.0;
    let mut k = 1;
    while k < table.len() {
        factorial *= k as f64;
        table[k] = 1.0 / factorial;
        k += 1;
    }
    table
};

/// Σ zʲ / (first + step·j)! over j < terms.
#[inline(always)]
fn series(z: f64, first: usize, step: usize, terms: usize) -> f64 {
    let mut sum = TAYLOR[first + step * (terms - 1)];
    for j in (0..terms - 1).rev() {
        sum = sum.mul_add(z, TAYLOR[first + step * j]);
    }
    sum
}

/// sin(x + QUARTERS·π/2), from x = kπ/2 + r with |r| ≤ π/4.
#[inline(always)]
fn sin<const QUARTERS: u64>(x: f64) -> f64 {
    let rounded = x.mul_add(FRAC_2_PI, ROUNDER);
    let k = rounded - ROUNDER;
    let quadrant = rounded.to_bits().wrapping_add(QUARTERS);
    let r = k.mul_add(-FRAC_PI_2_LOW, k.mul_add(-FRAC_PI_2, x));
    let z = -r * r;
    let sin = (r * z).mul_add(series(z, 3, 2, 8), r);
    let cos = series(z, 0, 2, 9);
    let value = if quadrant & 1 == 0 { sin } else { cos };
    f64::from_bits(value.to_bits() ^ (quadrant & 2) << 62)
}

/// 2ᵏ and exp(r) − 1, for x = k ln 2 + r with |r| ≤ ln(2)/2.
#[inline(always)]
fn exp_parts(x: f64) -> (f64, f64) {
    let rounded = x.mul_add(LOG2_E, ROUNDER);
    let k = rounded - ROUNDER;
    let r = k.mul_add(-LN_2_LOW, k.mul_add(-LN_2, x));
    (
        f64::from_bits(rounded.to_bits().wrapping_add(1023) << 52),
        (r * r).mul_add(series(r, 2, 1, 12), r),
    )
}

#[inline(always)]
fn exp(x: f64) -> f64 {
    let (scale, fraction) = exp_parts(x);
    scale.mul_add(fraction, scale)
}

#[inline(always)]
fn sech(x: f64) -> f64 {
    let e = exp(-x.abs());
    2.0 * e / e.mul_add(e, 1.0)
}

#[inline(always)]
fn tanh(x: f64) -> f64 {
    let (scale, fraction) = exp_parts(-2.0 * x.abs());
    let expm1 = scale.mul_add(fraction, scale - 1.0);
    (expm1 / (expm1 + 2.0)).copysign(x)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn batches_agree_with_the_standard_library() {
        for (_, function) in Function::NAMES {
            for scale in [1e-12, 1e-3, 1.0, 30.0, 340.0, 699.0, 800.0, 9e7, 1e12, f64::NAN] {
                let x: Vec<f64> = (0..2000).map(|i| scale * f64::from(i * i).sin()).collect();
                let mut out = vec![0.0; x.len()];
                f64::apply_all(function, &x, &mut out);
                for (&x, &actual) in x.iter().zip(&out) {
                    let expected = x.apply(function);
                    let close = (actual - expected).abs() <= 3.0 * f64::EPSILON * expected.abs();
                    let same = actual == expected || (actual.is_nan() && expected.is_nan());
                    assert!(close || same, "{function:?}({x}) = {actual}, not {expected}");
                }
            }
        }
    }
}
