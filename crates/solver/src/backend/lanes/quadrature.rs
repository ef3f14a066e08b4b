//! Integrals over a row of equal cells.

use pulp::Simd;

use crate::backend::modal::{Modal, continuous, modal_basis, read_row};
use crate::backend::vector::{Group, Lanewise, Slot, Vector, repeat};
use crate::limits::MAX_DEGREE;
use crate::space::{Element, Local, exact_points};
use crate::{DoubleDouble, Physics, Real};

type Wide = DoubleDouble;

/// The Gauss points ξ > 0.
pub(super) const fn pairs(r: usize) -> usize {
    exact_points(r) / 2
}

/// The Gauss points ξ ≥ 0.
pub(super) const fn nodes(r: usize) -> usize {
    exact_points(r).div_ceil(2)
}

pub(super) const MAX_NODES: usize = nodes(MAX_DEGREE);

/// A load on a cell, as some numbers that tell its even part, and some that tell its odd part.
pub(super) type Folded<V> = [[V; MAX_NODES]; 2];

pub(super) struct Rule {
    /// The modal basis at each node.
    values: [Local<f64>; MAX_NODES],
    weights: [f64; MAX_NODES],
    /// The integral of the square of each modal function's slope. The slopes are orthogonal.
    slope_norms: Local<f64>,
}

/// For each node, its weight in a cell of width `h` and the modal basis there.
pub(super) fn weighted_nodes(r: usize, h: Wide) -> Vec<(Wide, Local<Wide>)> {
    let points = Element::<Wide>::new(r).exact.into_iter().rev().take(nodes(r));
    points.map(|p| (h * p.weight, modal_basis(p.values))).collect()
}

impl Rule {
    pub fn new(r: usize, h: Wide) -> Self {
        let mut values = [[0.0; MAX_DEGREE + 1]; MAX_NODES];
        let mut weights = [0.0; MAX_NODES];
        for (q, (weight, basis)) in weighted_nodes(r, h).into_iter().enumerate() {
            weights[q] = weight.to_f64();
            values[q] = basis.map(Real::to_f64);
        }
        let points = Element::<Wide>::new(r).exact;
        let slope_norms = std::array::from_fn(|k| {
            let squares = points.iter().map(|p| (p.weight, modal_basis(p.slopes)[k]));
            (squares.fold(Wide::of(0.0), |sum, (w, slope)| sum + w * slope * slope) / h).to_f64()
        });
        Self { values, weights, slope_norms }
    }

    #[inline(always)]
    fn at<S: Simd, const R: usize>(
        &self,
        y: &[Modal<Vector<S>>; 2],
        q: usize,
    ) -> [[Vector<S>; 2]; 2] {
        let basis = &self.values[q];
        let mut sides = [[y[0][0], y[1][0]]; 2];
        for f in 0..2 {
            let mut even = y[f][0];
            let mut odd = y[f][1].times(basis[1]);
            for k in 2..R + 1 {
                if k % 2 == 0 {
                    even = even.plus(basis[k], y[f][k]);
                } else {
                    odd = odd.plus(basis[k], y[f][k]);
                }
            }
            if q < pairs(R) {
                sides[0][f] = even + odd;
                sides[1][f] = even - odd;
            } else {
                sides[0][f] = even;
            }
        }
        sides
    }

    /// The sum and the difference of each flux at each node and its image.
    #[inline(always)]
    pub fn fluxes<S: Simd, const R: usize>(
        &self,
        physics: &Physics<Vector<S>>,
        y: &[Modal<Vector<S>>; 2],
    ) -> [Folded<Vector<S>>; 2] {
        let mut folded = [[[y[0][0]; MAX_NODES]; 2]; 2];
        repeat::<R>(
            nodes(R),
            #[inline(always)]
            |q| {
                let [right, left] = self.at::<S, R>(y, q);
                let right = physics.fluxes(right);
                let left = physics.fluxes(left);
                for f in 0..2 {
                    folded[f][0][q] = if q < pairs(R) { right[f] + left[f] } else { right[f] };
                    folded[f][1][q] = right[f] - left[f];
                }
            },
        );
        folded
    }

    #[inline(always)]
    fn add_node<S: Simd, const R: usize, const N: usize>(
        &self,
        q: usize,
        [right, left]: [[Vector<S>; N]; 2],
        sums: &mut [Vector<S>; N],
    ) {
        for i in 0..N {
            let density = if q < pairs(R) { right[i] + left[i] } else { right[i] };
            sums[i] = sums[i].plus(self.weights[q], density);
        }
    }

    /// Adds the integrals of [`Physics::densities`] to `sums`.
    #[inline(always)]
    pub fn add_invariants<S: Simd, const R: usize>(
        &self,
        physics: &Physics<Vector<S>>,
        y: &[Modal<Vector<S>>; 2],
        sums: &mut [Vector<S>; 4],
    ) {
        repeat::<R>(
            nodes(R),
            #[inline(always)]
            |q| {
                let [right, left] = self.at::<S, R>(y, q);
                let densities =
                    [physics.densities_of_values(right), physics.densities_of_values(left)];
                self.add_node::<S, R, 4>(q, densities, sums);
            },
        );
        let [_, _, impulse, _] = sums;
        for k in 1..R + 1 {
            *impulse =
                impulse.plus(self.slope_norms[k], physics.impulse_of_slopes([y[0][k], y[1][k]]));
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
        repeat::<R>(
            nodes(R),
            #[inline(always)]
            |q| {
                let y = self.at::<S, R>(y, q);
                let d = self.at::<S, R>(d, q);
                let right = physics.energy_along(y[0], d[0], rest);
                let left = physics.energy_along(y[1], d[1], rest);
                self.add_node::<S, R, 3>(q, [right, left], sums);
            },
        );
    }
}

/// The polynomials of a row of both fields.
#[inline(always)]
pub(super) fn read_fields<S: Simd, const R: usize>(
    group: Group<Vector<S>>,
    [eta, u]: [&[Slot]; 2],
    row: usize,
) -> [Modal<Vector<S>>; 2] {
    [continuous(R, &read_row(group, R, eta, row)), continuous(R, &read_row(group, R, u, row))]
}
