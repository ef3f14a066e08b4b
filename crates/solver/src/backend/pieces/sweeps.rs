//! The solve with the [`factors`](super::factors) of a form, for two right-hand sides.

use super::factors::{Factors, MAX_FRONT, row_len};
use crate::Real;
use crate::backend::layout::Layout;
use crate::backend::modal::row_mut;
use crate::backend::vector::{
    ANY_DEGREE, Carried, Group, LANES, Lanewise, Slot, groups, slots, slots_mut,
};

/// Half a state for each right-hand side and field.
pub(super) type Sides<'a, T, const F: usize> = [[&'a mut [T]; F]; 2];

/// Replaces loads by solutions. `R` is the degree where that is known at compile time.
#[inline(always)]
pub(super) fn solve<V: Lanewise, const F: usize, const R: usize>(
    simd: V::Simd,
    layout: &Layout,
    factors: [&Factors<V::Number, F>; 2],
    x: Sides<V::Number, F>,
) {
    let mut x = x.map(|fields| fields.map(slots_mut));
    let r = layout.degree_or::<R>();
    let of_row = |side: usize, row: usize| {
        &slots(&factors[side].rows)[row * row_len(F, r)..][..row_len(F, r)]
    };
    let mut front = Front::<V, F, R> { unknowns: [V::splat(simd, V::Number::of(0.0)); MAX_FRONT] };
    let mut multipliers = Carried([[[V::Number::of(0.0); LANES]; F]; 2]);
    for row in 0..layout.rows {
        for side in 0..2 {
            let factors = of_row(side, row);
            let mut cells = row_mut(r, &mut x[side], row);
            for group in groups(simd) {
                front.read(group, r, &cells, &multipliers[side]);
                front.eliminate(group, r, factors);
                front.write(group, &mut cells, r + 1);
                for f in 0..F {
                    group.store(front.unknowns[F * (r + 1) + f], &mut multipliers[side][f]);
                }
            }
        }
    }

    let closing = layout.rows * r;
    let mut left_joints = *multipliers;
    for side in 0..2 {
        let mut right_joints = multipliers[side];
        for f in 0..F {
            right_joints[f] = x[side][f][closing];
        }
        let ends = factors[side].joints.solve::<V>(simd, &multipliers[side], &right_joints);
        for f in 0..F {
            x[side][f][closing] = ends.right[f];
        }
        multipliers[side] = ends.multipliers;
        left_joints[side] = ends.left;
    }

    for row in (0..layout.rows).rev() {
        for side in 0..2 {
            let factors = of_row(side, row);
            let mut cells = row_mut(r, &mut x[side], row);
            for group in groups(simd) {
                front.read(group, r, &cells, &multipliers[side]);
                front.substitute(group, r, factors);
                front.write(group, &mut cells, r);
            }
        }
    }
    // Each piece's own copy of its left joint agrees with this only up to round-off.
    for side in 0..2 {
        for f in 0..F {
            x[side][f][0] = left_joints[side][f];
        }
    }
}

/// The part of a right-hand side that the factors of one cell touch.
struct Front<V, const F: usize, const R: usize> {
    unknowns: [V; MAX_FRONT],
}

impl<V: Lanewise, const F: usize, const R: usize> Front<V, F, R> {
    #[inline(always)]
    fn read(
        &mut self,
        group: Group<V>,
        r: usize,
        cells: &[&mut [Slot<V::Number>]; F],
        multipliers: &[Slot<V::Number>; F],
    ) {
        for f in 0..F {
            for node in 0..r + 1 {
                self.unknowns[F * node + f] = group.load(&cells[f][node]);
            }
            self.unknowns[F * (r + 1) + f] = group.load(&multipliers[f]);
        }
    }

    /// Stores the first so many `nodes`.
    #[inline(always)]
    fn write(&self, group: Group<V>, cells: &mut [&mut [Slot<V::Number>]; F], nodes: usize) {
        for f in 0..F {
            for node in 0..nodes {
                group.store(self.unknowns[F * node + f], &mut cells[f][node]);
            }
        }
    }

    /// Applies L⁻¹ and D⁻¹.
    #[inline(always)]
    fn eliminate(&mut self, group: Group<V>, r: usize, factors: &[Slot<V::Number>]) {
        let x = &mut self.unknowns;
        Self::for_columns(
            r,
            #[inline(always)]
            |j| {
                let column = Self::column(r, factors, j);
                let load = x[j];
                for i in 1..column.len() {
                    x[j + i] = x[j + i].plus_product(group.load(&column[i]), load);
                }
                x[j] = load * group.load(&column[0]);
            },
        );
    }

    /// Applies L⁻ᵀ.
    #[inline(always)]
    fn substitute(&mut self, group: Group<V>, r: usize, factors: &[Slot<V::Number>]) {
        let x = &mut self.unknowns;
        Self::for_columns(
            r,
            #[inline(always)]
            |done| {
                let j = F * r - 1 - done;
                let column = Self::column(r, factors, j);
                let mut sum = x[j];
                // The unknown that was found last comes last, so that the others need not wait.
                for i in (1..column.len()).rev() {
                    sum = sum.plus_product(group.load(&column[i]), x[j + i]);
                }
                x[j] = sum;
            },
        );
    }

    /// Column j of a row's factors, from the diagonal down.
    #[inline(always)]
    fn column<T>(r: usize, factors: &[T], j: usize) -> &[T] {
        let len = F * (r + 2);
        &factors[j * (2 * len + 1 - j) / 2..][..len - j]
    }

    /// Runs `body` for 0 to F r − 1. The compiler would not unroll a triangular loop by itself, and the
    /// front would then live in memory instead of registers.
    #[inline(always)]
    fn for_columns(r: usize, mut body: impl FnMut(usize)) {
        macro_rules! unrolled {
            ($($j:literal)*) => {{
                const { assert!(F * R <= [$($j),*].len()) };
                $(if const { $j < F * R } { body($j) })*
            }};
        }
        if const { R == ANY_DEGREE } {
            for j in 0..F * r {
                body(j);
            }
        } else {
            unrolled!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15);
        }
    }
}
