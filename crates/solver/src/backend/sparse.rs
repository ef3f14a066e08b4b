//! Both Galerkin methods on any mesh and in any precision, by sparse LDLᵀ.
//!
//! Let φ span the space of η and ψ that of u, with mass matrices M and M₀, and let a = D/√6,
//! F₁ = (D + H) U and F₂ = gH + U²/2.
//!
//! **The standard method** is
//!
//! ```text
//! (H_t, φ) + a² (H_xt, φ′) = (F₁, φ′) + (S_η, φ)
//! (U_t, ψ) + a² (U_xt, ψ′) = (F₂, ψ′) + (S_u, ψ).
//! ```
//!
//! **The conservative method** projects H_xt and F₁ onto the space of u, and U_xt and F₂ onto that
//! of η, before it tests them. With C = (φⱼ′, ψᵢ), one quasi-definite matrix serves both equations,
//! and the projections are never formed:
//!
//! ```text
//! K = [ M    a Cᵀ ]      H_t = first block of  K⁻¹ [  (S_η, φ)   ;  (F₁, ψ)/a ]
//!     [ a C  −M₀  ]      U_t = second block of K⁻¹ [ −(F₂, φ)/a ; −(S_u, ψ)   ]
//! ```

use crate::ldl::Ldl;
use crate::number::{halves, halves_mut, widest};
use crate::scheme::{Scheme, SolveRoundOff};
use crate::space::Element;
use crate::{Error, Method, Physics, Real, Space};

pub(super) struct Sparse<T> {
    space: Space<T>,
    physics: Physics<T>,
    system: System<T>,
    /// The loads of the two fluxes.
    loads: Vec<T>,
}

enum System<T> {
    Standard([Ldl<T>; 2]),
    Conservative { k: Ldl<T>, rhs: Vec<T> },
}

/// (φⱼ, φᵢ) + a² (φⱼ′, φᵢ′) on a cell of width h.
pub(crate) fn inertia<T: Real>(element: &Element<T>, a: T, h: T, i: usize, j: usize) -> T {
    h * element.mass[i][j] + a * a / h * element.stiffness[i][j]
}

impl<T: Real> Sparse<T> {
    pub fn new(space: &Space<T>, physics: Physics<T>, method: Method) -> Result<Self, Error> {
        let (a, ends, element) =
            (physics.dispersion_length(), space.boundary.ends(), &*space.element);
        let system = match method {
            Method::Standard => {
                let factor = |ends| {
                    space.factorise([ends], |cell, [_, i], [_, j]| {
                        inertia(element, a, space.mesh.width(cell), i, j)
                    })
                };
                System::Standard([factor(ends[0])?, factor(ends[1])?])
            }
            Method::Conservative => {
                let k =
                    space.factorise(ends, |cell, [row, i], [column, j]| match (row, column) {
                        (0, 0) => space.mass_entry(cell, i, j),
                        (0, _) => a * element.derivative[j][i],
                        (_, 0) => a * element.derivative[i][j],
                        _ => -space.mass_entry(cell, i, j),
                    })?;
                System::Conservative { k, rhs: vec![T::zero(); 2 * space.len()] }
            }
        };
        Ok(Self { space: space.clone(), physics, system, loads: vec![T::zero(); 2 * space.len()] })
    }
}

/// Solves with K for a right-hand side that is `scale × load` in one block and zero in the other.
fn solve_block<T: Real>(k: &Ldl<T>, block: usize, scale: T, load: &[T], rhs: &mut [T]) {
    for (pair, &load) in rhs.chunks_exact_mut(2).zip(load) {
        (pair[block], pair[1 - block]) = (scale * load, T::zero());
    }
    k.solve(rhs);
}

fn take_block<T: Real>(solution: &[T], block: usize, field: &mut [T]) {
    for (value, pair) in field.iter_mut().zip(solution.chunks_exact(2)) {
        *value = pair[block];
    }
}

impl<T: Real> Scheme<T> for Sparse<T> {
    fn field_len(&self) -> usize {
        self.space.len()
    }

    fn is_vectorised(&self) -> bool {
        false
    }

    fn round_off(&self, a_over_h: f64) -> SolveRoundOff {
        let r = self.space.degree as f64;
        match self.system {
            System::Standard(_) => SolveRoundOff { noise: 0.0, smooth: a_over_h * a_over_h },
            System::Conservative { .. } => {
                SolveRoundOff { noise: 2.0 * r * r * a_over_h, smooth: 0.0 }
            }
        }
    }

    fn pack(&self, field: &[T], half: &mut [T]) {
        half.copy_from_slice(field);
    }

    fn unpack(&self, half: &[T], field: &mut [T]) {
        field.copy_from_slice(half);
    }

    fn differentiate(&mut self, y: &mut [T]) {
        let Self { space, physics, system, loads } = self;
        let standard = matches!(system, System::Standard(_));
        loads.fill(T::zero());
        widest(
            #[inline(always)]
            || {
                space.load_fluxes(
                    halves(y),
                    |y| physics.fluxes(y),
                    |p, h| if standard { (p.weight, &p.slopes) } else { (h * p.weight, &p.values) },
                    halves_mut(loads),
                );
            },
        );
        match system {
            System::Standard(_) => {
                y.copy_from_slice(loads);
                self.respond(y);
            }
            System::Conservative { k, rhs } => {
                let per_a = T::one() / physics.dispersion_length();
                let ([b1, b2], [eta_t, u_t]) = (halves(loads), halves_mut(y));
                solve_block(k, 1, per_a, b1, rhs);
                take_block(rhs, 0, eta_t);
                solve_block(k, 0, -per_a, b2, rhs);
                take_block(rhs, 1, u_t);
            }
        }
    }

    fn respond(&mut self, loads: &mut [T]) {
        for (field, load) in halves_mut(loads).into_iter().enumerate() {
            match &mut self.system {
                System::Standard(factors) => factors[field].solve(load),
                System::Conservative { k, rhs } => {
                    solve_block(k, field, [T::one(), -T::one()][field], load, rhs);
                    take_block(rhs, field, load);
                }
            }
        }
    }

    fn invariants(&self, y: &[T]) -> [T; 4] {
        let y = halves(y);
        self.space.integrate(
            |f, cell| self.space.gather(y[f], cell),
            |values, slopes| self.physics.densities(values, slopes),
        )
    }

    fn energy_along(&self, y: &[T], d: &[T], rest: [T; 2]) -> [T; 3] {
        let ([eta, u], [d_eta, d_u]) = (halves(y), halves(d));
        let fields = [eta, u, d_eta, d_u];
        self.space.integrate(
            |f, cell| self.space.gather(fields[f], cell),
            |[eta, u, d_eta, d_u], _| self.physics.energy_along([eta, u], [d_eta, d_u], rest),
        )
    }
}
