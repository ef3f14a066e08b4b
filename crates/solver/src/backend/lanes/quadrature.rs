//! Integrals over a row of equal cells.

use pulp::Simd;

use crate::backend::modal::{Modal, modal_basis, read_row, slopes, values};
use crate::backend::vector::{Group, Lanewise, Slot, Vector};
use crate::limits::MAX_DEGREE;
use crate::space::{Local, gauss};
use crate::{DoubleDouble, Physics, Real};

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
            let modal = |f: Local<DoubleDouble>, scale: DoubleDouble| {
                modal_basis(f).map(|f| (scale * f).to_f64())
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
        y: &[Modal<Vector<S>>; 2],
    ) -> [Modal<Vector<S>>; 2] {
        let mut moments = *y;
        for q in 0..pairs(R) {
            let pair = &self.0[q];
            let [right, left] = values(R, y, &pair.values);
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
        y: &[Modal<Vector<S>>; 2],
        sums: &mut [Vector<S>; 4],
    ) {
        for pair in &self.0[..pairs(R)] {
            let [right, left] = values(R, y, &pair.values);
            let [right_x, left_x] = slopes(R, y, &pair.slopes);
            let right = physics.densities(right, right_x);
            let left = physics.densities(left, left_x);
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
        [y, d]: [&[Modal<Vector<S>>; 2]; 2],
        rest: [Vector<S>; 2],
        sums: &mut [Vector<S>; 3],
    ) {
        for pair in &self.0[..pairs(R)] {
            let y = values(R, y, &pair.values);
            let d = values(R, d, &pair.values);
            let right = physics.energy_along(y[0], d[0], rest);
            let left = physics.energy_along(y[1], d[1], rest);
            for i in 0..3 {
                sums[i] = sums[i].plus(pair.weighted[0], right[i] + left[i]);
            }
        }
    }
}

/// The polynomials of a row of both fields.
#[inline(always)]
pub(super) fn read_fields<S: Simd, const R: usize>(
    group: Group<Vector<S>>,
    [eta, u]: [&[Slot]; 2],
    row: usize,
) -> [Modal<Vector<S>>; 2] {
    [read_row(group, R, eta, row), read_row(group, R, u, row)]
}
