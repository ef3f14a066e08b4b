//! Integrals over a row of cells. Gauss points come in pairs ±ξ and every basis function is even
//! or odd, which halves the work.

use pulp::Simd;

use crate::backend::vector::{Group, Lanewise, Slot, Vector};
use crate::limits::MAX_DEGREE;
use crate::number::Arithmetic;
use crate::space::{Local, gauss};
use crate::{DoubleDouble, Physics, Real};

/// A polynomial on each cell of a row, or its moments, in the basis 1, ξ, bubbles.
pub(super) type Modal<S> = Local<Vector<S>>;

/// The pairs of points that are exact for degree 3r.
const fn pairs(r: usize) -> usize {
    (3 * r + 1).div_ceil(4)
}

/// The basis at the right one of a pair of points.
#[derive(Clone, Copy, Default)]
struct Pair {
    values: Local<f64>,
    slopes: Local<f64>,
    /// The values times the weight. The first is the weight itself.
    weighted: Local<f64>,
}

pub(super) struct Rule([Pair; pairs(MAX_DEGREE)]);

impl Rule {
    pub fn new(r: usize, h: DoubleDouble) -> Self {
        let mut rule = [Pair::default(); pairs(MAX_DEGREE)];
        for (pair, p) in rule.iter_mut().zip(&gauss(r, 2 * pairs(r))[pairs(r)..]) {
            let modal = |mut f: Local<DoubleDouble>, scale: DoubleDouble| {
                [f[0], f[1]] = [f[1] + f[0], f[1] - f[0]];
                f.map(|f| (scale * f).to_f64())
            };
            let one = DoubleDouble::of(1.0);
            *pair = Pair {
                values: modal(p.values, one),
                slopes: modal(p.slopes, one / h),
                weighted: modal(p.values, h * p.weight),
            };
        }
        Self(rule)
    }

    /// The moments of the two fluxes.
    #[inline(always)]
    pub fn flux_moments<S: Simd, const R: usize>(
        &self,
        physics: &Physics<Vector<S>>,
        y: &[Modal<S>; 2],
    ) -> [Modal<S>; 2] {
        let mut moments = *y;
        for q in 0..pairs(R) {
            let pair = &self.0[q];
            let [right, left] = values::<S, R>(y, pair);
            let right = physics.fluxes(right);
            let left = physics.fluxes(left);
            for f in 0..2 {
                let by_parity = [right[f] + left[f], right[f] - left[f]];
                for k in 0..R + 1 {
                    let weight = pair.weighted[k];
                    let flux = by_parity[k % 2];
                    moments[f][k] =
                        if q == 0 { flux.times(weight) } else { moments[f][k].plus(weight, flux) };
                }
            }
        }
        moments
    }

    /// Adds the integrals of [`Physics::densities`] to `sums`.
    #[inline(always)]
    pub fn add_invariants<S: Simd, const R: usize>(
        &self,
        physics: &Physics<Vector<S>>,
        y: &[Modal<S>; 2],
        sums: &mut [Vector<S>; 4],
    ) {
        for pair in &self.0[..pairs(R)] {
            let [right, left] = values::<S, R>(y, pair);
            // The slope of an even function is odd.
            let [eta_x, u_x] = [
                even_and_odd::<S, R>(&y[0], &pair.slopes),
                even_and_odd::<S, R>(&y[1], &pair.slopes),
            ];
            let right = physics.densities(right, [eta_x[1] + eta_x[0], u_x[1] + u_x[0]]);
            let left = physics.densities(left, [eta_x[1] - eta_x[0], u_x[1] - u_x[0]]);
            for i in 0..4 {
                sums[i] = sums[i].plus(pair.weighted[0], right[i] + left[i]);
            }
        }
    }

    /// Adds the integrals of [`Physics::energy_along`] to `sums`.
    #[inline(always)]
    pub fn add_energy_along<S: Simd, const R: usize>(
        &self,
        physics: &Physics<Vector<S>>,
        [y, d]: [&[Modal<S>; 2]; 2],
        rest: [Vector<S>; 2],
        sums: &mut [Vector<S>; 3],
    ) {
        for pair in &self.0[..pairs(R)] {
            let y = values::<S, R>(y, pair);
            let d = values::<S, R>(d, pair);
            let right = physics.energy_along(y[0], d[0], rest);
            let left = physics.energy_along(y[1], d[1], rest);
            for i in 0..3 {
                sums[i] = sums[i].plus(pair.weighted[0], right[i] + left[i]);
            }
        }
    }
}

/// The polynomials of row `row` of both fields.
#[inline(always)]
pub(super) fn read_row<S: Simd, const R: usize>(
    group: Group<Vector<S>>,
    fields: [&[Slot]; 2],
    row: usize,
) -> [Modal<S>; 2] {
    let mut modal = [[group.zero(); MAX_DEGREE + 1]; 2];
    for f in 0..2 {
        let cell = &fields[f][row * R..][..R + 1];
        let left = group.load(&cell[0]);
        modal[f][1] = (group.load(&cell[R]) - left).half();
        modal[f][0] = left + modal[f][1];
        for k in 2..R + 1 {
            modal[f][k] = group.load(&cell[k - 1]);
        }
    }
    modal
}

/// Σ cₖ xₖ over even k, and over odd k.
#[inline(always)]
pub(super) fn even_and_odd<S: Simd, const R: usize>(
    x: &Modal<S>,
    c: &Local<f64>,
) -> [Vector<S>; 2] {
    let mut sums = [x[0].times(c[0]), x[1].times(c[1])];
    for k in 2..R + 1 {
        sums[k % 2] = sums[k % 2].plus(c[k], x[k]);
    }
    sums
}

/// Both fields at the right point of a pair, and at the left one.
#[inline(always)]
fn values<S: Simd, const R: usize>(y: &[Modal<S>; 2], pair: &Pair) -> [[Vector<S>; 2]; 2] {
    let eta = even_and_odd::<S, R>(&y[0], &pair.values);
    let u = even_and_odd::<S, R>(&y[1], &pair.values);
    [[eta[0] + eta[1], u[0] + u[1]], [eta[0] - eta[1], u[0] - u[1]]]
}
