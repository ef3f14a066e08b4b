//! Quadrature on a triangle. A rule of any degree treats it as a square with one side collapsed (Stroud's conical
//! product), and the degrees that most steps use have shorter ones.

use std::f64::consts::PI;

use super::lagrange::{Basis, Lagrange};
use crate::geometry::Point;

const NEWTON_STEPS: usize = 8;

/// Each rule with its degree. An entry `[weight, s, t]` stands for three points, one for each turn of the triangle.
/// They are those of Strang and Fix (1973), and for degree 7 of Gatermann (1988).
const SHORT_RULES: [(usize, &[[f64; 3]]); 3] = [
    (2, &[[1.0 / 3.0, 1.0 / 6.0, 1.0 / 6.0]]),
    (
        4,
        &[
            [0.22338158967801147, 0.4459484909159649, 0.4459484909159649],
            [0.10995174365532187, 0.09157621350977074, 0.09157621350977074],
        ],
    ),
    (
        7,
        &[
            [0.053034056314872506, 0.06238226509440212, 0.06751786707391609],
            [0.08776281742889211, 0.05522545665692661, 0.3215024938519818],
            [0.057550085569963175, 0.03432430294509715, 0.6609491961867356],
            [0.13498637401960556, 0.5158423343535917, 0.2777161669763918],
        ],
    ),
];

#[derive(Clone, Copy, Debug)]
pub(crate) struct QuadraturePoint {
    pub coordinates: Point,
    /// The weights of a rule add up to 1.
    pub weight: f64,
    pub basis: Basis,
}

/// A rule, with an element's basis at its points.
pub(crate) type Rule = Vec<QuadraturePoint>;

impl Lagrange {
    /// One that is exact up to this `degree`.
    pub fn rule(&self, degree: usize) -> Rule {
        let point = |weight: f64, coordinates: Point| QuadraturePoint {
            coordinates,
            weight,
            basis: self.basis(coordinates),
        };
        let side = degree / 2 + 1;
        let serves =
            |(own, short): &&(usize, &[_])| *own >= degree && 3 * short.len() < side * side;
        if let Some((_, short)) = SHORT_RULES.iter().find(serves) {
            let turns = |&[weight, s, t]: &[f64; 3]| {
                [[s, t], [t, 1.0 - s - t], [1.0 - s - t, s]].map(|at| point(weight, at))
            };
            return short.iter().flat_map(turns).collect();
        }
        let [along, across] = [0.0, 1.0].map(|alpha| gauss_jacobi(side, alpha));
        let row = |&(t, outer): &(f64, f64)| {
            along.iter().map(move |&(s, inner)| point(outer * inner, [s * (1.0 - t), t]))
        };
        across.iter().flat_map(row).collect()
    }
}

/// The n points in [0, 1] for the weight (1 − t)^α, each with its share of the whole.
fn gauss_jacobi(n: usize, alpha: f64) -> Vec<(f64, f64)> {
    let point = |k: usize| {
        let guess =
            libm::cos(PI * (k as f64 + 0.75 + alpha / 2.0) / (n as f64 + (alpha + 1.0) / 2.0));
        let x = (0..NEWTON_STEPS).fold(guess, |x, _| {
            let [value, slope] = jacobi(n, alpha, x);
            x - value / slope
        });
        let [_, slope] = jacobi(n, alpha, x);
        ((1.0 + x) / 2.0, (alpha + 1.0) / ((1.0 - x * x) * slope * slope))
    };
    (0..n).map(point).collect()
}

/// The polynomial Pₙ^(α, 0) at x, and its slope.
fn jacobi(n: usize, alpha: f64, x: f64) -> [f64; 2] {
    let mut before = [1.0, 0.0];
    let mut now = [(alpha + (alpha + 2.0) * x) / 2.0, (alpha + 2.0) / 2.0];
    for k in (2..=n).map(|k| k as f64) {
        let m = 2.0 * k + alpha;
        let divisor = 2.0 * k * (k + alpha) * (m - 2.0);
        let [a, b, c] = [
            (m - 1.0) * m * (m - 2.0),
            (m - 1.0) * alpha * alpha,
            2.0 * (k + alpha - 1.0) * (k - 1.0) * m,
        ];
        let next = [
            (a * x + b) * now[0] - c * before[0],
            (a * x + b) * now[1] + a * now[0] - c * before[1],
        ];
        (before, now) = (now, next.map(|part| part / divisor));
    }
    now
}

#[cfg(test)]
mod tests {
    #[test]
    fn each_rule_integrates_the_monomials_of_its_degree() {
        let factorial = |n: i32| (1..=n).map(f64::from).product::<f64>();
        for degree in 1..=17 {
            let rule = super::Lagrange::new(1).rule(degree as usize);
            for (i, j) in (0..=degree).map(|i| (i, degree - i)) {
                let mean: f64 = rule
                    .iter()
                    .map(|p| p.weight * p.coordinates[0].powi(i) * p.coordinates[1].powi(j))
                    .sum();
                let exact = 2.0 * factorial(i) * factorial(j) / factorial(degree + 2);
                assert!((mean / exact - 1.0).abs() < 2e-14, "s^{i} t^{j}: {mean} for {exact}");
            }
        }
    }
}
