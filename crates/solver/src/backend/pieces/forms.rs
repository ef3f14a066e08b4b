//! The three methods in terms of the kernels. Their equations are in [`method`](crate::method).

use super::factors::{Eliminated, Factors};
use super::integrals::Test;
use super::kernels::Kernels;
use crate::backend::layout::Layout;
use crate::method::{Terms, conservative, potential, standard};
use crate::number::{Aligned, axpy, halves_mut, with_simd, zeros};
use crate::space::Ends;
use crate::{Error, Method, Real};

/// A method's equations, factorised. The functions are those of a [`Scheme`](crate::scheme::Scheme).
pub(super) trait Form<T> {
    fn differentiate(&mut self, kernels: &dyn Kernels<T>, y: &mut [T]);
    fn respond(&mut self, kernels: &dyn Kernels<T>, loads: &mut [T]);
}

pub(super) fn new<T: Real>(terms: &Terms<T>, method: Method) -> Result<Box<dyn Form<T>>, Error> {
    let layout = Layout::new(&terms.space);
    Ok(match method {
        Method::Conservative => Box::new(Conservative::new(terms, layout)?),
        Method::Standard => Box::new(Standard::new(terms, layout)?),
        Method::Potential => Box::new(Potential::new(terms, layout)?),
    })
}

/// About the load that raises an end of the water by 1. That moves a length a of it, or a cell.
fn impedance<T: Real>(terms: &Terms<T>) -> T {
    let mesh = &terms.space.mesh;
    terms.a + mesh.length() / T::count(mesh.cells())
}

struct Conservative<T> {
    k: Factors<T, 2>,
    per_a: T,
    /// The second block of the system for H_t, and the first of that for U_t.
    other_blocks: Aligned<T>,
}

impl<T: Real> Conservative<T> {
    fn new(terms: &Terms<T>, layout: Layout) -> Result<Self, Error> {
        let entry = |cell, test, trial| conservative::mixed_entry(terms, cell, test, trial);
        let z = impedance(terms);
        let k = Eliminated::new(layout, [z, -z], entry)?.joined(terms.space.boundary.ends())?;
        Ok(Self { k, per_a: T::one() / terms.a, other_blocks: zeros(2 * layout.field_len()) })
    }

    fn solve(&mut self, kernels: &dyn Kernels<T>, y: &mut [T]) {
        let [eta_t, u_t] = halves_mut(y);
        let [second, first] = halves_mut(&mut self.other_blocks);
        kernels.solve_mixed(&self.k, [[eta_t, second], [first, u_t]]);
    }
}

impl<T: Real> Form<T> for Conservative<T> {
    fn differentiate(&mut self, kernels: &dyn Kernels<T>, y: &mut [T]) {
        kernels.load_fluxes([Test::WeightedValues, Test::Values], y);
        let blocks = halves_mut(&mut self.other_blocks);
        for ((loads, block), scale) in
            halves_mut(y).into_iter().zip(blocks).zip([self.per_a, -self.per_a])
        {
            with_simd(
                #[inline(always)]
                || {
                    for (load, entry) in loads.iter_mut().zip(block) {
                        *entry = scale * std::mem::replace(load, T::zero());
                    }
                },
            );
        }
        self.solve(kernels, y);
    }

    fn respond(&mut self, kernels: &dyn Kernels<T>, loads: &mut [T]) {
        let [_, s_u] = halves_mut(loads);
        s_u.iter_mut().for_each(|load| *load = -*load);
        self.other_blocks.fill(T::zero());
        self.solve(kernels, loads);
    }
}

struct Standard<T> {
    matrices: [Factors<T, 1>; 2],
}

impl<T: Real> Standard<T> {
    fn new(terms: &Terms<T>, layout: Layout) -> Result<Self, Error> {
        let eliminate = |f: usize| {
            Eliminated::new(layout, [impedance(terms)], |cell, [_, i], [_, j]| {
                standard::inertia(terms, f, cell, i, j)
            })
        };
        let [eta_ends, u_ends] = terms.space.boundary.ends();
        let of_eta = eliminate(0)?;
        // Over a flat bottom the two matrices differ only at the ends, and share the cache.
        let of_u = if terms.relief.is_some() { &eliminate(1)? } else { &of_eta };
        Ok(Self { matrices: [of_eta.joined([eta_ends])?, of_u.joined([u_ends])?] })
    }
}

impl<T: Real> Form<T> for Standard<T> {
    fn differentiate(&mut self, kernels: &dyn Kernels<T>, y: &mut [T]) {
        kernels.load_fluxes([Test::Slopes; 2], y);
        self.respond(kernels, y);
    }

    fn respond(&mut self, kernels: &dyn Kernels<T>, loads: &mut [T]) {
        kernels.solve(self.matrices.each_ref(), halves_mut(loads));
    }
}

struct Potential<T> {
    terms: Terms<T>,
    layout: Layout,
    inertia: Factors<T, 1>,
    /// The function 1, and the load that turns a field into its mean.
    one: Aligned<T>,
    averaging: Aligned<T>,
    /// Scratch space for σ and its load in the numbering of the space, and for σ as half a state.
    unpacked: Vec<T>,
    sigma: Aligned<T>,
}

impl<T: Real> Potential<T> {
    fn new(terms: &Terms<T>, layout: Layout) -> Result<Self, Error> {
        let entry = |cell, [_, i]: [usize; 2], [_, j]: [usize; 2]| terms.inertia(cell, i, j);
        let inertia = Eliminated::new(layout, [impedance(terms)], entry)?.joined([Ends::FREE])?;
        let [one, mut averaging] = potential::one_and_averaging(&terms.space).map(|field| {
            let mut half = zeros(layout.field_len());
            layout.pack(&field, &mut half);
            half
        });
        layout.unstitch(&mut averaging);
        let unpacked = vec![T::zero(); 2 * terms.space.len()];
        let sigma = zeros(layout.field_len());
        Ok(Self { terms: terms.clone(), layout, inertia, one, averaging, unpacked, sigma })
    }

    /// Replaces the loads of H_t and Y by H_t and −Y′. A constant in Y has no slope, and would only
    /// bring round-off, so it is kept out.
    fn solve(&self, kernels: &dyn Kernels<T>, [eta_t, y]: [&mut [T]; 2]) {
        kernels.deflate(&self.one, &self.averaging, y);
        kernels.solve([&self.inertia; 2], [eta_t, y]);
        kernels.negative_slope(y);
    }
}

impl<T: Real> Form<T> for Potential<T> {
    fn differentiate(&mut self, kernels: &dyn Kernels<T>, y: &mut [T]) {
        kernels.load_fluxes([Test::Slopes, Test::Values], y);
        let [eta_t, u_t] = halves_mut(y);
        self.solve(kernels, [eta_t, u_t]);
        // (F₁, 1′) = 0, so whatever mean H_t has is round-off.
        kernels.deflate(&self.averaging, &self.one, eta_t);
    }

    fn respond(&mut self, kernels: &dyn Kernels<T>, loads: &mut [T]) {
        let [s_eta, s_u] = halves_mut(loads);
        let [sigma, load] = halves_mut(&mut self.unpacked);
        self.layout.unpack(s_u, sigma);
        self.terms.space.project_broken(sigma);
        self.terms.dispersion_against_slopes(sigma, load);
        for (field, half) in [(sigma, &mut *self.sigma), (load, &mut *s_u)] {
            self.layout.pack(field, half);
            self.layout.unstitch(half);
        }
        self.solve(kernels, [s_eta, s_u]);
        axpy(T::one(), &self.sigma, s_u);
    }
}
