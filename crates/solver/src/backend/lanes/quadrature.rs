//! Integrals over a row of equal cells.

use pulp::Simd;

use crate::backend::modal::{Modal, continuous, read_row};
use crate::backend::rule::Rule;
use crate::backend::vector::{Group, Lanewise, Slot, Vector};
use crate::space::{Element, Local, exact_points};
use crate::{DoubleDouble, MAX_DEGREE, Physics, Real};

type Wide = DoubleDouble;

pub(super) const MAX_NODES: usize = exact_points(MAX_DEGREE).div_ceil(2);

/// A load on a cell, as some numbers that tell its even part, and some that tell its odd part.
pub(super) type Folded<V> = [[V; MAX_NODES]; 2];

/// Both fields on a row.
type Fields<S> = [Modal<Vector<S>>; 2];

pub(super) struct Quadrature {
    physics: Physics<f64>,
    rule: Rule<f64>,
    /// The mean square of each modal function's slope. The slopes are orthogonal.
    slope_squares: Local<f64>,
}

impl Quadrature {
    pub fn new(physics: Physics<f64>, r: usize, h: Wide) -> Self {
        let element = Element::<Wide>::new(r);
        let slope_squares = std::array::from_fn(|k| match k {
            0 => 0.0,
            1 => (Wide::of(4.0) / (h * h)).to_f64(),
            _ => (element.stiffness[k][k] / (h * h)).to_f64(),
        });
        Self { physics, rule: Rule::new(&element.exact), slope_squares }
    }

    /// Writes the sum and the difference of each flux at the two points of each node.
    #[inline(always)]
    pub fn fold_fluxes<S: Simd>(
        &self,
        group: Group<Vector<S>>,
        r: usize,
        y: &Fields<S>,
        folded: &mut [Folded<Vector<S>>; 2],
    ) {
        let physics = group.splat_physics(&self.physics);
        self.rule.for_nodes(
            exact_points(r),
            #[inline(always)]
            |node| {
                let [eta, u] = node.parts(r, y);
                if node.is_middle {
                    [folded[0][0][node.q], folded[1][0][node.q]] = physics.fluxes([eta[0], u[0]]);
                } else {
                    for (folded, flux) in folded.iter_mut().zip(physics.folded_fluxes([eta, u])) {
                        [folded[0][node.q], folded[1][node.q]] = flux;
                    }
                }
            },
        );
    }

    /// The means of [`Physics::densities`].
    #[inline(always)]
    pub fn invariants<S: Simd>(
        &self,
        group: Group<Vector<S>>,
        r: usize,
        y: &Fields<S>,
    ) -> [Vector<S>; 4] {
        let physics = group.splat_physics(&self.physics);
        let mut means = [group.zero(); 4];
        let [_, _, impulse, _] = &mut means;
        for k in 1..r + 1 {
            *impulse =
                impulse.plus(self.slope_squares[k], physics.impulse_of_slopes([y[0][k], y[1][k]]));
        }
        self.rule.for_nodes(
            exact_points(r),
            #[inline(always)]
            |node| {
                let [right, left] = node.values(r, y);
                node.add(
                    [physics.densities_of_values(right), physics.densities_of_values(left)],
                    &mut means,
                );
            },
        );
        means
    }

    /// The means of [`Physics::energy_along`].
    #[inline(always)]
    pub fn energy_along<S: Simd>(
        &self,
        group: Group<Vector<S>>,
        r: usize,
        [y, d]: [&Fields<S>; 2],
        rest: [f64; 2],
    ) -> [Vector<S>; 3] {
        let physics = group.splat_physics(&self.physics);
        let rest = [group.splat(rest[0]), group.splat(rest[1])];
        let mut means = [group.zero(); 3];
        self.rule.for_nodes(
            exact_points(r),
            #[inline(always)]
            |node| {
                let y = node.values(r, y);
                let d = node.values(r, d);
                let right = physics.energy_along(y[0], d[0], rest);
                let left = physics.energy_along(y[1], d[1], rest);
                node.add([right, left], &mut means);
            },
        );
        means
    }
}

/// The polynomials of a row of both fields.
#[inline(always)]
pub(super) fn read_fields<S: Simd>(
    group: Group<Vector<S>>,
    r: usize,
    [eta, u]: [&[Slot]; 2],
    row: usize,
) -> Fields<S> {
    [continuous(r, &read_row(group, r, eta, row)), continuous(r, &read_row(group, r, u, row))]
}
