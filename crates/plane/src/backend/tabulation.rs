//! A basis at the points of a rule, in the order in which the kernels read it.

use std::ops::Range;

use super::lanes::Lanes;
use super::registers::Registers;
use crate::element::{Basis, QuadraturePoint};

/// The points that are evaluated together. Their sums fill the registers, and none waits for another.
pub(super) const BATCH: usize = 3;
/// Those of the largest rule, which has 64 points.
pub(super) const MAX_BATCHES: usize = 22;
/// A value, and its slopes by both reference coordinates.
pub(super) const JET: usize = 3;
/// The most sums that stay in registers.
const MAX_SUMS: usize = 12;

/// For an element of `N` nodes.
pub(super) struct Tabulation<const N: usize> {
    /// The last is filled up with points of no weight.
    pub batches: Vec<Batch<N>>,
    /// The basis as test functions, times the weight. Each point has one row of values, and two of slopes.
    pub values: Vec<[f64; N]>,
    pub slopes: Vec<[f64; N]>,
}

pub(super) struct Batch<const N: usize> {
    pub weights: [f64; BATCH],
    /// For each node and each point.
    pub basis: [[[f64; JET]; BATCH]; N],
}

impl<const N: usize> Tabulation<N> {
    pub fn new(rule: &[QuadraturePoint]) -> Self {
        assert!(rule.len() <= BATCH * MAX_BATCHES);
        let batch = |points: &[QuadraturePoint]| {
            let filling = QuadraturePoint { weight: 0.0, ..points[0] };
            let points: [_; BATCH] = std::array::from_fn(|q| points.get(q).unwrap_or(&filling));
            let jet = |Basis { values, slopes }: &Basis, i: usize| {
                [values[i], slopes[i][0], slopes[i][1]]
            };
            Batch {
                weights: points.map(|point| point.weight),
                basis: std::array::from_fn(|i| points.map(|point| jet(&point.basis, i))),
            }
        };
        let values =
            |point: &QuadraturePoint| std::array::from_fn(|i| point.weight * point.basis.values[i]);
        let slopes = |point: &QuadraturePoint| {
            [0, 1].map(|k| std::array::from_fn(|i| point.weight * point.basis.slopes[i][k]))
        };
        Self {
            batches: rule.chunks(BATCH).map(batch).collect(),
            values: rule.iter().map(values).collect(),
            slopes: rule.iter().flat_map(slopes).collect(),
        }
    }
}

/// Sets the `integrals` of an integrand against some `tests`, from its value for each of their rows.
#[inline(always)]
pub(super) fn integrate_against<const N: usize>(
    registers: Registers,
    tests: &[[f64; N]],
    integrand: &[Lanes],
    integrals: &mut [Lanes; N],
) {
    let middle = if N <= MAX_SUMS { N } else { N / 2 };
    integrate_some(registers, tests, integrand, integrals, 0..middle);
    integrate_some(registers, tests, integrand, integrals, middle..N);
}

#[inline(always)]
fn integrate_some<const N: usize>(
    registers: Registers,
    tests: &[[f64; N]],
    integrand: &[Lanes],
    integrals: &mut [Lanes; N],
    nodes: Range<usize>,
) {
    let mut sums = [Lanes::ZERO; N];
    for (row, &value) in tests.iter().zip(integrand) {
        for i in nodes.clone() {
            sums[i] = registers.plus_product(sums[i], Lanes::splat(row[i]), value);
        }
    }
    integrals[nodes.clone()].copy_from_slice(&sums[nodes]);
}
