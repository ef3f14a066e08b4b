//! A [`Stage`] that is formed row by row, just as a kernel needs it.

use super::modal::Coefficients;
use super::vector::{Group, Lanewise, Slot, slots, slots_mut};
use crate::MAX_DEGREE;
use crate::time::Stage;

pub(super) struct StageRows<'a, 's, V: Lanewise> {
    group: Group<V>,
    r: usize,
    stage: &'a mut Stage<'s, V::Number>,
    /// Both fields at the left vertex of the next row, which is the right one of the last.
    vertices: [V; 2],
}

impl<'a, 's, V: Lanewise> StageRows<'a, 's, V> {
    /// `k` holds both fields of the slope before.
    #[inline(always)]
    pub fn new(
        group: Group<V>,
        r: usize,
        stage: &'a mut Stage<'s, V::Number>,
        k: [&[Slot<V::Number>]; 2],
    ) -> Self {
        let mut rows = Self { group, r, stage, vertices: [group.zero(); 2] };
        for f in 0..2 {
            let mut vertex = [group.zero()];
            rows.form(f * k[f].len(), &k[f][..1], &mut vertex);
            [rows.vertices[f]] = vertex;
        }
        rows
    }

    /// Both fields on a row. Rows must be taken in order, and each only once. After that the row's
    /// part of `k` is no longer needed.
    #[inline(always)]
    pub fn take(&mut self, k: [&[Slot<V::Number>]; 2], row: usize) -> [Coefficients<V>; 2] {
        [self.take_field(0, k[0], row), self.take_field(1, k[1], row)]
    }

    #[inline(always)]
    fn take_field(&mut self, f: usize, k: &[Slot<V::Number>], row: usize) -> Coefficients<V> {
        let r = self.r;
        let first = row * r + 1;
        let mut cell = [self.vertices[f]; MAX_DEGREE + 1];
        self.form(f * k.len() + first, &k[first..][..r], &mut cell[1..]);
        self.vertices[f] = cell[r];
        cell
    }

    /// Forms the slots of a state from `first` on, where the slope is `k`.
    #[inline(always)]
    fn form(&mut self, first: usize, k: &[Slot<V::Number>], formed: &mut [V]) {
        let group = self.group;
        let base = &slots(self.stage.base)[first..][..k.len()];
        let Some(slope) = &mut self.stage.slope else {
            for i in 0..k.len() {
                formed[i] = group.load(&base[i]);
            }
            return;
        };
        let direction = &mut slots_mut(slope.direction)[first..][..k.len()];
        let [a, b] = [group.splat(slope.a), group.splat(slope.b)];
        let is_first = slope.is_first;
        for i in 0..k.len() {
            let k = group.load(&k[i]);
            let sum = if is_first { group.zero() } else { group.load(&direction[i]) };
            group.store(sum.plus_product(b, k), &mut direction[i]);
            formed[i] = group.load(&base[i]).plus_product(a, k);
        }
    }
}
