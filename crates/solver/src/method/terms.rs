//! The terms of the weak forms and of the invariants: every integral that holds a coefficient of
//! the equations. The methods are written in these, and ask for no coefficient themselves.

use crate::number::{axpy, halves, halves_mut, with_simd};
use crate::space::{Continuity, Local, Point, basis};
use crate::{MAX_DEGREE, Physics, Real, Space};

/// The equations on a space.
#[derive(Clone)]
pub(crate) struct Terms<T> {
    pub space: Space<T>,
    physics: Physics<T>,
    /// The continuity of U.
    velocity: Continuity,
    /// The dispersion length.
    pub(super) a: T,
}

impl<T: Real> Terms<T> {
    pub fn new(space: &Space<T>, physics: Physics<T>, velocity: Continuity) -> Self {
        Self { space: space.clone(), physics, velocity, a: physics.dispersion_length() }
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
        self.load_fluxes(y, |_, p, h| against_values(p, h), loads);
    }

    /// Writes (F₁, φ′) and (F₂, φ′) of the state `y`.
    pub(super) fn fluxes_against_slopes(&self, y: &[T], loads: &mut [T]) {
        self.load_fluxes(y, |_, p, _| against_slopes(p), loads);
    }

    /// Writes (F₁, φ′) and (F₂, φ) of the state `y`.
    pub(super) fn fluxes_against_slopes_and_values(&self, y: &[T], loads: &mut [T]) {
        self.load_fluxes(
            y,
            |f, p, h| if f == 0 { against_slopes(p) } else { against_values(p, h) },
            loads,
        );
    }

    fn load_fluxes(
        &self,
        y: &[T],
        test: impl Fn(usize, &Point<T>, T) -> (T, &Local<T>),
        loads: &mut [T],
    ) {
        let Self { space, physics, .. } = self;
        let fields = halves(y);
        loads.fill(T::zero());
        with_simd(
            #[inline(always)]
            || {
                space.load_fluxes(
                    #[inline(always)]
                    |f, cell| self.on_cell(f, fields[f], cell),
                    |y| physics.fluxes(y),
                    test,
                    halves_mut(loads),
                )
            },
        );
    }

    /// Writes a² (σ, φ′), for a σ in the space of U.
    pub(super) fn dispersion_against_slopes(&self, sigma: &[T], load: &mut [T]) {
        let space = &self.space;
        load.fill(T::zero());
        for cell in 0..space.mesh.cells() {
            let sigma = space.on_cell(self.velocity, sigma, cell);
            let mut share = [T::zero(); MAX_DEGREE + 1];
            for j in 0..=space.degree {
                let row = &space.element.derivative[j][..=space.degree];
                axpy(self.physics.dispersion() * sigma[j], row, &mut share);
            }
            space.scatter(&share, cell, load);
        }
    }

    /// The integrals of [`Physics::densities`].
    pub fn invariants(&self, y: &[T]) -> [T; 4] {
        let [mass, momentum, impulse, energy] =
            self.integrate(halves(y), |values, slopes| self.physics.densities(values, slopes));
        match self.velocity {
            Continuity::Continuous => [mass, momentum, impulse, energy],
            Continuity::Broken => [mass, momentum, impulse + self.impulse_of_jumps(y), energy],
        }
    }

    /// What the jumps of U add to a² (H_x, U_x). Each meets the mean of the two slopes of H, which
    /// at a wall is that of a slope and its mirror image, and so zero.
    fn impulse_of_jumps(&self, y: &[T]) -> T {
        let space = &self.space;
        let [eta, u] = halves(y);
        let [at_left, at_right] = [T::zero(), T::one()].map(|s| basis(space.degree, s).1);
        let slope = |cell: usize, slopes: &Local<T>| {
            space.combine(&space.gather(eta, cell), slopes) / space.mesh.width(cell)
        };
        let mut sum = T::zero();
        for vertex in 0..space.mesh.cells() {
            let [Some(left), Some(right)] = space.cells_at(vertex) else { continue };
            let jump = self.on_cell(1, u, right)[0] - self.on_cell(1, u, left)[1];
            sum += (slope(left, &at_right) + slope(right, &at_left)).half() * jump;
        }
        self.physics.dispersion() * sum
    }

    /// The integrals of [`Physics::energy_along`].
    pub fn energy_along(&self, y: &[T], d: &[T], rest: [T; 2]) -> [T; 3] {
        let [eta, u] = halves(y);
        let [d_eta, d_u] = halves(d);
        self.integrate([eta, u, d_eta, d_u], |[eta, u, d_eta, d_u], _| {
            self.physics.energy_along([eta, u], [d_eta, d_u], rest)
        })
    }

    /// The `halves` are those of one state after the other.
    #[inline(always)]
    fn integrate<const F: usize, const N: usize>(
        &self,
        halves: [&[T]; F],
        density: impl Fn([T; F], [T; F]) -> [T; N],
    ) -> [T; N] {
        self.space.integrate(
            #[inline(always)]
            |f, cell| self.on_cell(f % 2, halves[f], cell),
            density,
        )
    }

    /// The polynomial on a cell of H, which is field 0, or of U.
    #[inline(always)]
    fn on_cell(&self, f: usize, half: &[T], cell: usize) -> Local<T> {
        self.space.on_cell([Continuity::Continuous, self.velocity][f], half, cell)
    }
}

/// The weight of a point in a cell of width `h`, and the test functions φ there.
#[inline(always)]
fn against_values<T: Real>(p: &Point<T>, h: T) -> (T, &Local<T>) {
    (h * p.weight, &p.values)
}

/// The same for φ′, whose 1/h cancels the width.
#[inline(always)]
fn against_slopes<T: Real>(p: &Point<T>) -> (T, &Local<T>) {
    (p.weight, &p.slopes)
}
