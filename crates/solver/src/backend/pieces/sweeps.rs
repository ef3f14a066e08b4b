//! The solve with the [`factors`](super::factors) of a form, for two right-hand sides.

use super::factors::{Factors, MAX_FIELDS, MAX_FRONT, row_len};
use crate::Real;
use crate::backend::layout::Layout;
use crate::backend::vector::{Group, LANES, Lanewise, Slot, slots, slots_mut};

/// Half a state for each right-hand side and field.
pub(super) type Sides<'a, T, const F: usize> = [[&'a mut [T]; F]; 2];

/// Replaces loads by solutions.
#[inline(always)]
pub(super) fn solve<V: Lanewise, const F: usize>(
    simd: V::Simd,
    r: usize,
    layout: &Layout,
    factors: [&Factors<V::Number, F>; 2],
    mut x: Sides<V::Number, F>,
) {
    let rows = [slots(&factors[0].rows), slots(&factors[1].rows)];
    let mut at_joints = [[[V::Number::of(0.0); LANES]; F]; 2];
    for index in 0..V::GROUPS {
        rightward(Group::<V> { simd, index }, r, layout, rows, &mut x, &mut at_joints);
    }
    for side in 0..2 {
        join(layout, factors[side], &mut x[side], &mut at_joints[side]);
    }
    for index in 0..V::GROUPS {
        leftward(Group::<V> { simd, index }, r, layout, rows, &mut x, &at_joints);
    }
}

/// Applies L⁻¹ and D⁻¹. The load of each piece's left joint goes into `at_joints`, and that of its
/// right one into the closing vertex.
#[inline(always)]
fn rightward<V: Lanewise, const F: usize>(
    group: Group<V>,
    r: usize,
    layout: &Layout,
    factors: [&[Slot<V::Number>]; 2],
    x: &mut Sides<V::Number, F>,
    at_joints: &mut [[Slot<V::Number>; F]; 2],
) {
    let right = F * r;
    let joint = right + F;
    let mut fronts = [[group.zero(); MAX_FRONT]; 2];
    for side in 0..2 {
        for f in 0..F {
            fronts[side][right + f] = group.load(&slots(x[side][f])[0]);
        }
    }
    for row in 0..layout.rows {
        for side in 0..2 {
            let front = &mut fronts[side];
            let factors = &factors[side][row * row_len(F, r)..][..row_len(F, r)];
            for f in 0..F {
                let cell = &slots(x[side][f])[row * r..][..r + 1];
                front[f] = front[right + f];
                for node in 1..r + 1 {
                    front[F * node + f] = group.load(&cell[node]);
                }
            }
            for j in 0..right {
                let column = column::<_, F>(factors, r, j);
                for i in j + 1..joint + F {
                    front[i] = front[i].plus_product(group.load(&column[i - j]), front[j]);
                }
                front[j] = front[j] * group.load(&column[0]);
            }
            write_cell::<V, F>(group, r, front, &mut x[side], row);
        }
    }
    for side in 0..2 {
        for f in 0..F {
            group.store(fronts[side][right + f], &mut slots_mut(x[side][f])[layout.rows * r]);
            group.store(fronts[side][joint + f], &mut at_joints[side][f]);
        }
    }
}

/// Replaces the loads at both ends of the pieces by the solution there.
#[inline(always)]
fn join<T: Real, const F: usize>(
    layout: &Layout,
    factors: &Factors<T, F>,
    x: &mut [&mut [T]; F],
    at_left: &mut [Slot<T>; F],
) {
    let closing = layout.field_len() - LANES;
    let mut joints = [T::zero(); MAX_FIELDS * (LANES + 1)];
    for lane in 0..LANES {
        let [left, right] = layout.ends(lane);
        for f in 0..F {
            joints[F * left + f] += at_left[f][lane];
            joints[F * right + f] += x[f][closing + lane];
        }
    }
    factors.joints.solve(&mut joints[..F * layout.joints()]);
    for lane in 0..LANES {
        let [left, right] = layout.ends(lane);
        for f in 0..F {
            at_left[f][lane] = joints[F * left + f];
            x[f][closing + lane] = joints[F * right + f];
        }
    }
}

/// Applies L⁻ᵀ.
#[inline(always)]
fn leftward<V: Lanewise, const F: usize>(
    group: Group<V>,
    r: usize,
    layout: &Layout,
    factors: [&[Slot<V::Number>]; 2],
    x: &mut Sides<V::Number, F>,
    at_joints: &[[Slot<V::Number>; F]; 2],
) {
    let right = F * r;
    let joint = right + F;
    let mut fronts = [[group.zero(); MAX_FRONT]; 2];
    for side in 0..2 {
        for f in 0..F {
            fronts[side][f] = group.load(&slots(x[side][f])[layout.rows * r]);
            fronts[side][joint + f] = group.load(&at_joints[side][f]);
        }
    }
    for row in (0..layout.rows).rev() {
        for side in 0..2 {
            let front = &mut fronts[side];
            let factors = &factors[side][row * row_len(F, r)..][..row_len(F, r)];
            for f in 0..F {
                let cell = &slots(x[side][f])[row * r..][..r];
                front[right + f] = front[f];
                for node in 0..r {
                    front[F * node + f] = group.load(&cell[node]);
                }
            }
            for j in (0..right).rev() {
                let column = column::<_, F>(factors, r, j);
                // The unknown that was found last comes last, so that the others need not wait.
                for i in (j + 1..joint + F).rev() {
                    front[j] = front[j].plus_product(group.load(&column[i - j]), front[i]);
                }
            }
            write_cell::<V, F>(group, r, front, &mut x[side], row);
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
