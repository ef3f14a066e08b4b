//! The kernels behind one interface, compiled for each precision, instruction set and degree.

use super::cells::Cells;
use super::factors::Factors;
use super::integrals::{Integrals, Test};
use super::sweeps::Sides;
use super::{broken, sweeps};
use crate::Real;
use crate::backend::vector::{
    ANY_DEGREE, Group, LANES, Lanewise, compiled_for, slots, slots_mut, sum_lanes,
};
use crate::number::{halves, halves_mut};
use crate::space::Continuity;
use crate::time::Stage;

pub(super) trait Kernels<T> {
    /// Replaces the slope `k` of the stage before by the loads of the two fluxes of `stage`.
    fn load_fluxes(&self, tests: [Test; 2], stage: Stage<T>, k: &mut [T]);
    /// Replaces two loads by the solutions, each with its own factors.
    fn solve(&self, factors: [&Factors<T, 1>; 2], x: [&mut [T]; 2]);
    /// The same for a system of two blocks.
    fn solve_mixed(&self, factors: &Factors<T, 2>, x: Sides<T, 2>);
    /// Replaces a continuous field by minus its slope, which is a broken one.
    fn negative_slope(&self, field: &mut [T]);
    /// Subtracts (a · x) b from x.
    fn deflate(&self, a: &[T], b: &[T], x: &mut [T]);
    /// As in [`Scheme`](crate::scheme::Scheme).
    fn invariants(&self, y: &[T]) -> [T; 4];
    /// As in [`Scheme`](crate::scheme::Scheme).
    fn energy_along(&self, y: &[T], d: &[T], rest: [T; 2]) -> [T; 3];
}

/// The sums that a dot product keeps apart, so that one need not wait for the other.
const PARTIAL_SUMS: usize = 4;

/// Only the paper's degrees get unrolled kernels, which keeps the build short.
pub(super) fn compile<V: Lanewise>(
    simd: V::Simd,
    cells: Cells<V::Number>,
) -> Box<dyn Kernels<V::Number>> {
    if const { V::IS_CHEAP } {
        match cells.layout.degree {
            1 => return Box::new(Compiled::<V, 1> { simd, cells }),
            2 => return Box::new(Compiled::<V, 2> { simd, cells }),
            3 => return Box::new(Compiled::<V, 3> { simd, cells }),
            4 => return Box::new(Compiled::<V, 4> { simd, cells }),
            _ => {}
        }
    }
    Box::new(Compiled::<V, ANY_DEGREE> { simd, cells })
}

struct Compiled<V: Lanewise, const R: usize> {
    simd: V::Simd,
    cells: Cells<V::Number>,
}

impl<V: Lanewise, const R: usize> Compiled<V, R> {
    #[inline(always)]
    fn degree(&self) -> usize {
        if R == ANY_DEGREE { self.cells.layout.degree } else { R }
    }

    /// Runs a kernel on each group of lanes, and sums its results over all lanes.
    #[inline(always)]
    fn by_groups<const N: usize>(
        &self,
        mut kernel: impl FnMut(Group<V>) -> [V; N],
    ) -> [V::Number; N] {
        let mut by_lane = [[V::Number::of(0.0); LANES]; N];
        compiled_for(
            self.simd,
            #[inline(always)]
            || {
                for index in 0..V::GROUPS {
                    let group = Group { simd: self.simd, index };
                    let sums = kernel(group);
                    for i in 0..N {
                        group.store(sums[i], &mut by_lane[i]);
                    }
                }
            },
        );
        by_lane.each_ref().map(sum_lanes)
    }

    #[inline(always)]
    fn solve_any<const F: usize>(
        &self,
        factors: [&Factors<V::Number, F>; 2],
        x: Sides<V::Number, F>,
    ) {
        compiled_for(
            self.simd,
            #[inline(always)]
            || sweeps::solve::<V, F, R>(self.simd, &self.cells.layout, factors, x),
        );
    }
}

impl<T: Real, V: Lanewise<Number = T>, const R: usize> Kernels<T> for Compiled<V, R> {
    fn load_fluxes(&self, tests: [Test; 2], mut stage: Stage<T>, k: &mut [T]) {
        let mut k = halves_mut(slots_mut(k));
        self.by_groups(
            #[inline(always)]
            |group| {
                Integrals::new(group, self.degree(), &self.cells)
                    .load_fluxes(tests, &mut stage, &mut k);
                []
            },
        );
    }

    fn solve(&self, factors: [&Factors<T, 1>; 2], [first, second]: [&mut [T]; 2]) {
        self.solve_any(factors, [[first], [second]]);
    }

    fn solve_mixed(&self, factors: &Factors<T, 2>, x: Sides<T, 2>) {
        self.solve_any([factors; 2], x);
    }

    fn negative_slope(&self, field: &mut [T]) {
        self.by_groups(
            #[inline(always)]
            |group| {
                broken::negative_slope(group, self.degree(), &self.cells, slots_mut(field));
                []
            },
        );
    }

    fn deflate(&self, a: &[T], b: &[T], x: &mut [T]) {
        let [product] = self.by_groups(
            #[inline(always)]
            |group| {
                let mut sums = [group.zero(); PARTIAL_SUMS];
                for (a, x) in slots(a).iter().zip(slots(x)) {
                    let [oldest, second, third, newest] = sums;
                    sums =
                        [second, third, newest, oldest.plus_product(group.load(a), group.load(x))];
                }
                [(sums[0] + sums[1]) + (sums[2] + sums[3])]
            },
        );
        self.by_groups(
            #[inline(always)]
            |group| {
                for (b, x) in slots(b).iter().zip(slots_mut(x)) {
                    group.store(group.load(x).plus(-product, group.load(b)), x);
                }
                []
            },
        );
    }

    fn invariants(&self, y: &[T]) -> [T; 4] {
        let y = halves(slots(y));
        let [mass, momentum, mut impulse, energy] = self.by_groups(
            #[inline(always)]
            |group| Integrals::new(group, self.degree(), &self.cells).invariants(y),
        );
        if self.cells.velocity == Continuity::Broken {
            impulse += compiled_for(
                self.simd,
                #[inline(always)]
                || broken::impulse_of_jumps::<V>(self.simd, self.degree(), &self.cells, y),
            );
        }
        [mass, momentum, impulse, energy]
    }

    fn energy_along(&self, y: &[T], d: &[T], rest: [T; 2]) -> [T; 3] {
        let y = halves(slots(y));
        let d = halves(slots(d));
        self.by_groups(
            #[inline(always)]
            |group| Integrals::new(group, self.degree(), &self.cells).energy_along(y, d, rest),
        )
    }
}
