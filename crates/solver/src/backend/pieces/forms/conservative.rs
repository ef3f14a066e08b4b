//! The conservative method: the mixed system K, once for H_t and once for U_t.

use super::form::{Form, impedance};
use crate::backend::layout::Layout;
use crate::backend::pieces::factors::{Eliminated, Factors};
use crate::backend::pieces::integrals::Test;
use crate::backend::pieces::kernels::Kernels;
use crate::backend::pieces::sweeps::Sides;
use crate::method::{Terms, conservative};
use crate::number::{Aligned, axpy, halves_mut, with_simd, zeros};
use crate::time::Stage;
use crate::{Error, Real};

/// The factors of K are off by roundings of a, where M is only of the size of h. From this a/h on
/// that can show in the finest errors, so a solve in doubles is refined once, at twice the cost.
const REFINED_FROM: f64 = 50.0;

pub(super) struct Conservative<T> {
    k: Factors<T, 2>,
    a: T,
    /// The second block of the system for H_t, and the first of that for U_t.
    other_blocks: Aligned<T>,
    /// Scratch space for the residuals of both systems, if they are refined.
    residuals: Option<Aligned<T>>,
    /// Scratch space for the product of K and one solution.
    product: Aligned<T>,
}

impl<T: Real> Conservative<T> {
    pub fn new(terms: &Terms<T>, layout: Layout) -> Result<Self, Error> {
        let entry = |cell, test, trial| conservative::mixed_entry(terms, cell, test, trial);
        let z = impedance(terms);
        let k = Eliminated::new(layout, [z, -z], entry)?.joined(terms.space.boundary.ends())?;

        let a_over_h = (terms.a / terms.space.mesh.mean_width()).to_f64();
        let is_refined = a_over_h >= REFINED_FROM && T::EPSILON == f64::EPSILON;
        let state_len = 2 * layout.field_len();
        Ok(Self {
            k,
            a: terms.a,
            other_blocks: zeros(state_len),
            residuals: is_refined.then(|| zeros(2 * state_len)),
            product: zeros(if is_refined { state_len } else { 0 }),
        })
    }

    /// Replaces the right-hand sides in `y` and the other blocks by the solutions.
    fn solve(&mut self, kernels: &dyn Kernels<T>, y: &mut [T]) {
        let Self { k, a, other_blocks, residuals, product } = self;
        let Some(residuals) = residuals else {
            return kernels.solve_mixed(k, systems(y, other_blocks));
        };
        let [of_y, of_others] = halves_mut(residuals);
        of_y.copy_from_slice(y);
        of_others.copy_from_slice(other_blocks);
        kernels.solve_mixed(k, systems(y, other_blocks));

        for (solution, residual) in
            systems(y, other_blocks).into_iter().zip(systems(of_y, of_others))
        {
            for (copy, block) in halves_mut(product).into_iter().zip(solution) {
                copy.copy_from_slice(block);
            }
            kernels.apply_mixed(*a, halves_mut(product));
            for (product, residual) in halves_mut(product).into_iter().zip(residual) {
                with_simd(
                    #[inline(always)]
                    || axpy(-T::one(), product, residual),
                );
            }
        }
        kernels.solve_mixed(k, systems(of_y, of_others));
        with_simd(
            #[inline(always)]
            || axpy(T::one(), of_y, y),
        );
    }
}

/// The blocks of the system for H_t, and of that for U_t.
fn systems<'a, T>(y: &'a mut [T], other_blocks: &'a mut [T]) -> Sides<'a, T, 2> {
    let [eta_t, u_t] = halves_mut(y);
    let [second, first] = halves_mut(other_blocks);
    [[eta_t, second], [first, u_t]]
}

impl<T: Real> Form<T> for Conservative<T> {
    fn differentiate(&mut self, kernels: &dyn Kernels<T>, stage: Stage<T>, k: &mut [T]) {
        kernels.load_fluxes([Test::WeightedValues, Test::Values], stage, k);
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
