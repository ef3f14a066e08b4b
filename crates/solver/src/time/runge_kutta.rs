//! The stages (31) of an explicit Runge–Kutta step, which give its direction d = Σ bᵢ kᵢ.
//!
//! Each slope kᵢ overwrites the stage that it came from, and is copied only if a stage after the
//! next one needs it. So RK4 works in two vectors beside the solution.

use super::{Ode, Tableau};
use crate::Real;
use crate::number::{Aligned, axpy, with_simd, zeros};

pub(super) struct RungeKutta<T> {
    a: Vec<Vec<T>>,
    b: Vec<T>,
    c: Vec<T>,
    stage: Aligned<T>,
    /// Empty for a slope that is not kept.
    kept: Vec<Aligned<T>>,
    direction: Aligned<T>,
}

impl<T: Real> RungeKutta<T> {
    pub fn new(tableau: &Tableau, len: usize) -> Self {
        let narrow = |values: &Vec<_>| values.iter().copied().map(T::narrow).collect::<Vec<T>>();
        let a: Vec<Vec<T>> = tableau.a.iter().map(narrow).collect();
        let needed = |j: usize| a.iter().skip(j + 2).any(|row| !row[j].is_zero());
        Self {
            kept: (0..a.len()).map(|j| zeros(if needed(j) { len } else { 0 })).collect(),
            a,
            b: narrow(&tableau.b),
            c: narrow(&tableau.nodes()),
            stage: zeros(len),
            direction: zeros(len),
        }
    }

    /// The direction that was found last.
    #[inline(always)]
    pub fn direction(&self) -> &[T] {
        &self.direction
    }

    /// Finds the direction of the step of length `dt` from `y` at time `t`, and tells whether it
    /// changes each coefficient by less than `max_change`.
    pub fn find_direction(
        &mut self,
        ode: &mut impl Ode<T>,
        t: T,
        dt: T,
        y: &[T],
        max_change: f64,
    ) -> bool {
        let last = self.b.len() - 1;
        self.stage.copy_from_slice(y);
        for i in 0..last {
            ode.differentiate(t + self.c[i] * dt, &mut self.stage);
            if !self.kept[i].is_empty() {
                self.kept[i].copy_from_slice(&self.stage);
            }
            with_simd(
                #[inline(always)]
                || self.next_stage(i, dt, y),
            );
        }
        ode.differentiate(t + self.c[last] * dt, &mut self.stage);
        with_simd(
            #[inline(always)]
            || self.finish(last, max_change / dt.to_f64()),
        )
    }

    /// Adds the slope kᵢ to the direction and replaces it by stage i + 1, in one pass over memory.
    #[inline(always)]
    fn next_stage(&mut self, i: usize, dt: T, y: &[T]) {
        let row = &self.a[i + 1];
        let a = dt * row[i];
        let b = self.b[i];
        for ((k, d), &y) in self.stage.iter_mut().zip(&mut *self.direction).zip(y) {
            *d = accumulate(i, *d, b * *k);
            *k = y + a * *k;
        }
        for (&a, slope) in row[..i].iter().zip(&self.kept) {
            if !a.is_zero() {
                axpy(dt * a, slope, &mut self.stage);
            }
        }
    }

    /// Adds the last slope kᵢ to the direction, and tells whether all of that is below `limit`.
    #[inline(always)]
    fn finish(&mut self, i: usize, limit: f64) -> bool {
        let b = self.b[i];
        // A count vectorises, and an early exit would not.
        let mut within = 0;
        for (&k, d) in self.stage.iter().zip(&mut *self.direction) {
            *d = accumulate(i, *d, b * k);
            within += usize::from(d.to_f64().abs() < limit);
        }
        within == self.direction.len()
    }
}

/// A sum after its term `i`. The first term overwrites what the last step left.
#[inline(always)]
fn accumulate<T: Real>(i: usize, sum: T, term: T) -> T {
    if i == 0 { term } else { sum + term }
}
