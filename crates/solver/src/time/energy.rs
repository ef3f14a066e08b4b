//! The energy of a free run: relaxation stretches each step by γ so as to conserve it, and without
//! relaxation its drift is the first sign of instability.
//!
//! The energy is cubic, so along the direction d of a step
//!
//! ```text
//! 2 E(y + τ d) − 2 E(y) = τ (A τ² + B τ + Γ),
//! ```
//!
//! and τ = γ Δt is the root of the quadratic that lies near Δt.

use crate::limits::GAMMA_RANGE;
use crate::scheme::Scheme;
use crate::space::Field;
use crate::{Boundary, Physics, Real, Solution};

pub(crate) struct Energy<T> {
    /// The fluxes of the mean state.
    rest: [T; 2],
    /// A bound on the round-off in Γ.
    noise: f64,
    /// Twice the change in the energy so far, and twice that which ends a run.
    drift: f64,
    max_drift: f64,
}

impl<T: Real> Energy<T> {
    pub fn new(initial: &Solution<T>, physics: &Physics<T>) -> Self {
        let (space, fields) = (initial.space(), initial.fields.each_ref());
        let mut mean = Field::integrate(fields, |y, _| y).map(|sum| sum / space.mesh.length());
        if space.boundary != Boundary::Periodic {
            mean[1] = T::zero();
        }
        let size = |eta: T, u: T| physics.gravity() * eta * eta + physics.depth() * u * u;
        let [state, wave] = Field::integrate(fields, |[eta, u], _| {
            [size(eta, u), size(eta - mean[0], u - mean[1])]
        })
        .map(T::to_f64);
        // Γ multiplies the wave by d, whose round-off is that of the whole state.
        let frequency = (physics.wave_speed() / physics.dispersion_length()).to_f64();
        let noise =
            1e3 * T::EPSILON * frequency * state.sqrt() * wave.max(T::EPSILON * state).sqrt();
        // Damping can take away the waves' energy, about wave/2, but no more.
        Self {
            rest: physics.fluxes(mean),
            noise,
            drift: 0.0,
            max_drift: 2.0 * wave.max(1e4 * T::EPSILON * state),
        }
    }

    /// Books the plain step `dt` in the direction `d`, unless the energy would drift too far.
    pub fn admits(&mut self, scheme: &dyn Scheme<T>, y: &[T], d: &[T], dt: T) -> bool {
        let [a, b, gamma] = scheme.energy_along(y, d, self.rest);
        let drift = self.drift + (((a * dt + b) * dt + gamma) * dt).to_f64();
        let admitted = drift.abs() <= self.max_drift;
        if admitted {
            self.drift = drift;
        }
        admitted
    }

    /// γ for the step `dt` in the direction `d`. The error holds an unacceptable root, if any.
    pub fn gamma(&self, scheme: &dyn Scheme<T>, y: &[T], d: &[T], dt: T) -> Result<T, Option<f64>> {
        let [a, b, gamma] = scheme.energy_along(y, d, self.rest);
        // In a steady state all three are round-off, and any γ is a root. There the plain step
        // already conserves the energy as well as can be told.
        let root_is_noise = self.noise >= 1e-6 * (b * dt).to_f64().abs();
        if root_is_noise && ((a * dt + b) * dt + gamma).to_f64().abs() <= self.noise {
            return Ok(T::one());
        }
        // −2Γ / (B + sign(B) √(B² − 4AΓ)), free of cancellation and, in this form, of underflow.
        let (a, gamma) = (a / b, gamma / b);
        let discriminant = T::one() - T::of(4.0) * a * gamma;
        if !(discriminant >= T::zero()) {
            return Err(None);
        }
        let root = -(gamma + gamma) / (T::one() + discriminant.sqrt()) / dt;
        if GAMMA_RANGE.contains(&root.to_f64()) { Ok(root) } else { Err(Some(root.to_f64())) }
    }
}
