//! The terms of the weak forms and of the invariants: every integral that holds a coefficient of
//! the equations. The methods are written in these, and ask for no coefficient themselves.

use crate::number::{halves, halves_mut, with_simd};
use crate::space::{Local, Point};
use crate::{Physics, Real, Space};

/// The equations on a space.
#[derive(Clone)]
pub(crate) struct Terms<T> {
    pub space: Space<T>,
    physics: Physics<T>,
    /// The dispersion length.
    pub(super) a: T,
}

impl<T: Real> Terms<T> {
    pub fn new(space: &Space<T>, physics: Physics<T>) -> Self {
        Self { space: space.clone(), physics, a: physics.dispersion_length() }
    }

    /// (φⱼ, φᵢ) + a² (φⱼ′, φᵢ′) on a cell.
    pub(super) fn inertia(&self, cell: usize, i: usize, j: usize) -> T {
        let h = self.space.mesh.width(cell);
        self.space.mass_entry(cell, i, j) + self.a * self.a / h * self.space.element.stiffness[i][j]
    }

    /// a (φⱼ′, φᵢ) on a cell of any width.
    pub(super) fn coupling(&self, i: usize, j: usize) -> T {
        self.a * self.space.element.derivative[i][j]
    }

    /// Writes (F₁, φ) and (F₂, φ) of the state `y`.
    pub(super) fn fluxes_against_values(&self, y: &[T], loads: &mut [T]) {
        self.load_fluxes(y, |p, h| (h * p.weight, &p.values), loads);
    }

    /// Writes (F₁, φ′) and (F₂, φ′) of the state `y`.
    pub(super) fn fluxes_against_slopes(&self, y: &[T], loads: &mut [T]) {
        self.load_fluxes(y, |p, _| (p.weight, &p.slopes), loads);
    }

    fn load_fluxes(&self, y: &[T], test: impl Fn(&Point<T>, T) -> (T, &Local<T>), loads: &mut [T]) {
        let Self { space, physics, .. } = self;
        loads.fill(T::zero());
        with_simd(
            #[inline(always)]
            || space.load_fluxes(halves(y), |y| physics.fluxes(y), test, halves_mut(loads)),
        );
    }

    /// The integrals of [`Physics::densities`].
    pub fn invariants(&self, y: &[T]) -> [T; 4] {
        self.integrate(halves(y), |values, slopes| self.physics.densities(values, slopes))
    }

    /// The integrals of [`Physics::energy_along`].
    pub fn energy_along(&self, y: &[T], d: &[T], rest: [T; 2]) -> [T; 3] {
        let [eta, u] = halves(y);
        let [d_eta, d_u] = halves(d);
        self.integrate([eta, u, d_eta, d_u], |[eta, u, d_eta, d_u], _| {
            self.physics.energy_along([eta, u], [d_eta, d_u], rest)
        })
    }

    #[inline(always)]
    fn integrate<const F: usize, const N: usize>(
        &self,
        halves: [&[T]; F],
        density: impl Fn([T; F], [T; F]) -> [T; N],
    ) -> [T; N] {
        self.space.integrate(
            #[inline(always)]
            |f, cell| self.space.gather(halves[f], cell),
            density,
        )
    }
}
