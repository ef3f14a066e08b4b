//! The constants of a graph. One may lie beyond the range of a double, as exp(710) does in
//! 1/(1 + exp(710)).

use bbm_solver::{DoubleDouble, Real};

use crate::elementary::{Elementary, Function, Operator};
use crate::unbounded::Unbounded;

/// A double-double times 2^exponent. The exponent is 0 for all that a normal double can hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Constant {
    bits: [u64; 2],
    exponent: i128,
}

impl Constant {
    pub fn of(value: DoubleDouble) -> Self {
        // Adding zero turns −0 into 0.
        Self { bits: value.parts().map(|part| (part + 0.0).to_bits()), exponent: 0 }
    }

    /// The value, unless it is out of range.
    pub fn value(self) -> Option<DoubleDouble> {
        (self.exponent == 0).then(|| self.factor())
    }

    /// The nearest double-double, which may be zero or infinite.
    pub fn rounded(self) -> DoubleDouble {
        self.value().unwrap_or_else(|| self.unbounded().rounded())
    }

    pub fn unbounded(self) -> Unbounded<DoubleDouble> {
        Unbounded::new(self.factor(), self.exponent)
    }

    pub fn combine(self, operator: Operator, other: Self) -> Self {
        let plain = self.value().zip(other.value()).map(|(a, b)| operator.apply(a, b));
        Self::result(plain, || self.unbounded().combine(operator, other.unbounded()))
    }

    pub fn apply(self, function: Function) -> Self {
        Self::result(self.value().map(|a| a.apply(function)), || self.unbounded().apply(function))
    }

    /// The `plain` result, unless an operand or the result itself was out of range.
    fn result(plain: Option<DoubleDouble>, again: impl Fn() -> Unbounded<DoubleDouble>) -> Self {
        if let Some(plain) = plain.filter(|plain| plain.to_f64().is_normal()) {
            return Self::of(plain);
        }
        let result = again();
        if !result.mantissa.is_finite() {
            // A division by zero is a mistake, which no later operation may hide.
            Self::of(DoubleDouble::of(f64::NAN))
        } else if result.rounded().to_f64().is_normal() {
            Self::of(result.rounded())
        } else {
            Self { exponent: result.exponent, ..Self::of(result.mantissa) }
        }
    }

    fn factor(self) -> DoubleDouble {
        let [high, low] = self.bits.map(|bits| DoubleDouble::of(f64::from_bits(bits)));
        high + low
    }
}
