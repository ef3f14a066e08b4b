//! The conservative method: the mixed system K, once for H_t and once for U_t.

use super::form::{Form, impedance};
use crate::backend::layout::Layout;
use crate::backend::pieces::factors::{Eliminated, Factors};
use crate::backend::pieces::kernels::Kernels;
use crate::method::{Terms, conservative};
use crate::number::{Aligned, halves_mut, with_simd, zeros};
use crate::time::Stage;
use crate::{Error, Method, Real};

pub(super) struct Conservative<T> {
    k: Factors<T, 2>,
    a: T,
    /// The second block of the system for H_t, and the first of that for U_t.
    other_blocks: Aligned<T>,
}

impl<T: Real> Conservative<T> {
    pub fn new(terms: &Terms<T>, layout: Layout) -> Result<Self, Error> {
        let entry = |cell, test, trial| conservative::mixed_entry(terms, cell, test, trial);
        let z = impedance(terms);
        let k = Eliminated::new(layout, [z, -z], entry)?.joined(terms.space.boundary.ends())?;
        Ok(Self { k, a: terms.a, other_blocks: zeros(2 * layout.field_len()) })
    }

    /// Replaces the right-hand sides in `y` and the other blocks by the solutions.
    fn solve(&mut self, kernels: &dyn Kernels<T>, y: &mut [T]) {
        let [eta_t, u_t] = halves_mut(y);
        let [second, first] = halves_mut(&mut self.other_blocks);
        kernels.solve_mixed(&self.k, [[eta_t, second], [first, u_t]]);
    }
}

impl<T: Real> Form<T> for Conservative<T> {
    fn differentiate(&mut self, kernels: &dyn Kernels<T>, stage: Stage<T>, k: &mut [T]) {
        kernels.load_fluxes(Method::Conservative, stage, k);
        let per_a = T::one() / self.a;
        let blocks = halves_mut(&mut self.other_blocks);
        for ((loads, block), scale) in halves_mut(k).into_iter().zip(blocks).zip([per_a, -per_a]) {
            with_simd(
                #[inline(always)]
                || {
                    for (load, entry) in loads.iter_mut().zip(block) {
                        *entry = scale * std::mem::replace(load, T::zero());
                    }
                },
            );
        }
        self.solve(kernels, k);
    }

    fn respond(&mut self, kernels: &dyn Kernels<T>, loads: &mut [T]) {
        let [_, s_u] = halves_mut(loads);
        s_u.iter_mut().for_each(|load| *load = -*load);
        self.other_blocks.fill(T::zero());
        self.solve(kernels, loads);
    }
}
