//! The errors of a printed profile.

use bbm_orders::DEFAULT_FLOOR;
use bbm_solver::Profile;

use crate::results::ByQuantity;
use crate::study::Point;
use crate::terms::{Field, Named, Norm, Quantity};

/// Numbers with fewer digits than these are round ones, and say nothing of how they were printed.
const FEWEST_DIGITS: usize = 5;

pub struct Errors {
    pub errors: ByQuantity,
    /// What round-off, or the rounding of the printed digits, could explain.
    pub floor: ByQuantity,
    /// The significant digits of the table, if they are too few for one of the errors.
    pub too_few_digits: Option<usize>,
}

impl Errors {
    pub fn new(points: &[Point], weights: &[f64], exact: &dyn Profile<f64>) -> Self {
        let x: Vec<f64> = points.iter().map(|point| point.x).collect();
        let samples = exact.sample(&x);
        let largest = |values: &[f64]| values.iter().fold(0.0, |max, value| value.abs().max(max));
        let length: f64 = weights.iter().sum();
        let digits = points
            .iter()
            .flat_map(|point| point.values)
            .map(digits)
            .fold(FEWEST_DIGITS, usize::max);
        let rounding = 0.5 * 10f64.powi(1 - digits as i32);

        let mut found =
            Self { errors: ByQuantity::new(), floor: ByQuantity::new(), too_few_digits: None };
        for &field in Field::ALL {
            let f = field.index();
            let [values, slopes] = [&samples[2 * f], &samples[2 * f + 1]];
            let error: Vec<f64> =
                points.iter().zip(values).map(|(point, exact)| point.values[f] - exact).collect();
            let square: f64 =
                error.iter().zip(weights).map(|(error, weight)| weight * error * error).sum();
            // x is rounded too, which moves the exact value along its slope.
            let printing = rounding * (largest(values) + largest(&x) * largest(slopes));
            let floor =
                printing.max(DEFAULT_FLOOR * largest(&samples[0]).max(largest(&samples[2])));
            if floor == printing && largest(&error) <= floor {
                found.too_few_digits = Some(digits);
            }
            for (norm, error, floor) in [
                (Norm::E0, square.sqrt(), floor * length.sqrt()),
                (Norm::Emax, largest(&error), floor),
            ] {
                found.errors.insert(Quantity { norm, field }, error);
                found.floor.insert(Quantity { norm, field }, floor);
            }
        }
        found
    }
}

/// The fewest significant digits that give this double.
fn digits(value: f64) -> usize {
    format!("{value:e}").bytes().take_while(|&byte| byte != b'e').filter(u8::is_ascii_digit).count()
}
