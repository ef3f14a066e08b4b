//! The stages of an explicit Runge–Kutta step, which give its direction d = Σ bᵢ kᵢ.
//!
//! Each slope kᵢ overwrites the stage that it came from, and is copied only if a stage after the
//! next one needs it. So RK4 works in two vectors beside the solution.

use super::Tableau;
use crate::Real;
use crate::number::{Aligned, axpy, widest, zeros};

pub(crate) struct RungeKutta<T> {
    a: Vec<Vec<T>>,
    b: Vec<T>,
    c: Vec<T>,
    stage: Aligned<T>,
    /// Empty for a slope that is not kept.
    kept: Vec<Aligned<T>>,
    pub direction: Aligned<T>,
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

    /// Finds the direction of the step of length `dt` from `y` at time `t`, and tells whether it
    /// changes each coefficient by less than `limit`. `differentiate` replaces a state by its slope.
    pub fn aim(
        &mut self,
        t: T,
        dt: T,
        y: &[T],
        limit: f64,
        mut differentiate: impl FnMut(T, &mut [T]),
    ) -> bool {
        self.stage.copy_from_slice(y);
        let mut bounded = true;
        for i in 0..self.b.len() {
            differentiate(t + self.c[i] * dt, &mut self.stage);
            if !self.kept[i].is_empty() {
                self.kept[i].copy_from_slice(&self.stage);
            }
            widest(
                #[inline(always)]
                || {
                    let (b, k, d) = (self.b[i], &mut *self.stage, &mut *self.direction);
                    let sum = |d: T, k: T| if i == 0 { b * k } else { d + b * k };
                    if let Some(row) = self.a.get(i + 1) {
                        let a = dt * row[i];
                        for ((k, d), &y) in k.iter_mut().zip(d).zip(y) {
                            (*d, *k) = (sum(*d, *k), y + a * *k);
                        }
                        for (&a, slope) in
                            row[..i].iter().zip(&self.kept).filter(|(a, _)| !a.is_zero())
                        {
                            axpy(dt * a, slope, k);
                        }
                    } else {
                        let (limit, mut within) = (limit / dt.to_f64(), 0);
                        for (&k, d) in k.iter().zip(d) {
                            *d = sum(*d, k);
                            within += usize::from(d.to_f64().abs() < limit);
                        }
                        bounded = within == y.len();
                    }
                },
            );
        }
        bounded
    }
}
