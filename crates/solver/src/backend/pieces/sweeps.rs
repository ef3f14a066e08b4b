//! The solve with the [`factors`](super::factors) of a form, for two right-hand sides.

use super::factors::{Factors, MAX_FIELDS, MAX_FRONT, row_len};
use crate::Real;
use crate::backend::layout::Layout;
use crate::backend::vector::{Group, LANES, Lanewise, Slot, repeat, slots, slots_mut};

/// Half a state for each right-hand side and field.
pub(super) type Sides<'a, T, const F: usize> = [[&'a mut [T]; F]; 2];

/// Replaces loads by solutions. `R` is the degree `r` where that is known at compile time.
#[inline(always)]
pub(super) fn solve<V: Lanewise, const F: usize, const R: usize>(
    simd: V::Simd,
    r: usize,
    layout: &Layout,
    factors: [&Factors<V::Number, F>; 2],
    mut x: Sides<V::Number, F>,
) {
    let rows = [slots(&factors[0].rows), slots(&factors[1].rows)];
    let mut multipliers = [[[V::Number::of(0.0); LANES]; F]; 2];
    for index in 0..V::GROUPS {
        rightward::<V, F, R>(Group { simd, index }, r, layout, rows, &mut x, &mut multipliers);
    }
    let mut left_joints = multipliers;
    for side in 0..2 {
        left_joints[side] = join(layout, factors[side], &mut x[side], &mut multipliers[side]);
    }
    for index in 0..V::GROUPS {
        leftward::<V, F, R>(Group { simd, index }, r, layout, rows, &mut x, &multipliers);
    }
    // Each piece's own copy of its left joint agrees with this only up to round-off.
    for side in 0..2 {
        for f in 0..F {
            slots_mut(x[side][f])[0] = left_joints[side][f];
        }
    }
}

/// Applies L⁻¹ and D⁻¹. What is left of the loads goes into `multipliers` and the closing vertex.
#[inline(always)]
fn rightward<V: Lanewise, const F: usize, const R: usize>(
    group: Group<V>,
    r: usize,
    layout: &Layout,
    factors: [&[Slot<V::Number>]; 2],
    x: &mut Sides<V::Number, F>,
    multipliers: &mut [[Slot<V::Number>; F]; 2],
) {
    let right = F * r;
    let lambda = right + F;
    let mut front = [group.zero(); MAX_FRONT];
    let mut vertices = [[group.zero(); F]; 2];
    let mut lambdas = vertices;
    for side in 0..2 {
        for f in 0..F {
            vertices[side][f] = group.load(&slots(x[side][f])[0]);
        }
    }
    for row in 0..layout.rows {
        for side in 0..2 {
            let factors = &factors[side][row * row_len(F, r)..][..row_len(F, r)];
            for f in 0..F {
                let cell = &slots(x[side][f])[row * r..][..r + 1];
                front[f] = vertices[side][f];
                for node in 1..r + 1 {
                    front[F * node + f] = group.load(&cell[node]);
                }
                front[lambda + f] = lambdas[side][f];
            }
            repeat::<R>(
                right,
                #[inline(always)]
                |j| {
                    let column = column::<_, F>(factors, r, j);
                    let load = front[j];
                    for i in j + 1..lambda + F {
                        front[i] = front[i].plus_product(group.load(&column[i - j]), load);
                    }
                    front[j] = load * group.load(&column[0]);
                },
            );
            write_cell::<V, F>(group, r, &front, &mut x[side], row);
            vertices[side].copy_from_slice(&front[right..lambda]);
            lambdas[side].copy_from_slice(&front[lambda..lambda + F]);
        }
    }
    for side in 0..2 {
        for f in 0..F {
            group.store(vertices[side][f], &mut slots_mut(x[side][f])[layout.rows * r]);
            group.store(lambdas[side][f], &mut multipliers[side][f]);
        }
    }
}

/// Solves for the multipliers and the closing vertex, in place. Returns each piece's left joint.
#[inline(always)]
fn join<T: Real, const F: usize>(
    layout: &Layout,
    factors: &Factors<T, F>,
    x: &mut [&mut [T]; F],
    multipliers: &mut [Slot<T>; F],
) -> [Slot<T>; F] {
    let closing = layout.field_len() - LANES;
    let mut unknowns = [T::zero(); MAX_FIELDS * (2 * LANES + 1)];
    for lane in 0..LANES {
        let [_, right] = layout.ends(lane);
        for f in 0..F {
            unknowns[F * lane + f] = multipliers[f][lane];
            unknowns[F * (LANES + right) + f] += x[f][closing + lane];
        }
    }
    factors.joints.solve(&mut unknowns[..F * (LANES + layout.joints())]);
    let mut left_joints = *multipliers;
    for lane in 0..LANES {
        let [left, right] = layout.ends(lane);
        for f in 0..F {
            multipliers[f][lane] = unknowns[F * lane + f];
            left_joints[f][lane] = unknowns[F * (LANES + left) + f];
            x[f][closing + lane] = unknowns[F * (LANES + right) + f];
        }
    }
    left_joints
}

/// Applies L⁻ᵀ.
#[inline(always)]
fn leftward<V: Lanewise, const F: usize, const R: usize>(
    group: Group<V>,
    r: usize,
    layout: &Layout,
    factors: [&[Slot<V::Number>]; 2],
    x: &mut Sides<V::Number, F>,
    multipliers: &[[Slot<V::Number>; F]; 2],
) {
    let right = F * r;
    let lambda = right + F;
    let mut front = [group.zero(); MAX_FRONT];
    for row in (0..layout.rows).rev() {
        for side in 0..2 {
            let factors = &factors[side][row * row_len(F, r)..][..row_len(F, r)];
            for f in 0..F {
                let cell = &slots(x[side][f])[row * r..][..r + 1];
                for node in 0..r + 1 {
                    front[F * node + f] = group.load(&cell[node]);
                }
                front[lambda + f] = group.load(&multipliers[side][f]);
            }
            repeat::<R>(
                right,
                #[inline(always)]
                |done| {
                    let j = right - 1 - done;
                    let column = column::<_, F>(factors, r, j);
                    let mut sum = front[j];
                    // The unknown that was found last comes last, so that the others need not wait.
                    for i in (j + 1..lambda + F).rev() {
                        sum = sum.plus_product(group.load(&column[i - j]), front[i]);
                    }
                    front[j] = sum;
                },
            );
            write_cell::<V, F>(group, r, &front, &mut x[side], row);
        }
    }
}

/// Column j of a row's factors, from the diagonal down.
#[inline(always)]
fn column<T, const F: usize>(factors: &[T], r: usize, j: usize) -> &[T] {
    let len = F * (r + 2);
    &factors[j * (2 * len + 1 - j) / 2..][..len - j]
}

/// Stores the left vertex and the bubbles of a front.
#[inline(always)]
fn write_cell<V: Lanewise, const F: usize>(
    group: Group<V>,
    r: usize,
    front: &[V; MAX_FRONT],
    fields: &mut [&mut [V::Number]; F],
    row: usize,
) {
    for f in 0..F {
        let cell = &mut slots_mut(fields[f])[row * r..][..r];
        for node in 0..r {
            group.store(front[F * node + f], &mut cell[node]);
        }
    }
}
