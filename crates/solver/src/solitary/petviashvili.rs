//! The Petviashvili iteration.
//!
//! A wave w = (η, u) that travels at the speed c solves 𝓛 w = 𝓝(w), with a = D/√6 and
//!
//! ```text
//! 𝓛 = [ g c (1 − a² ∂²)   −g D            ]      𝓝(w) = [ g η u   ]
//!     [ −g D              D c (1 − a² ∂²) ]             [ D u²/2 ]
//! ```
//!
//! The factors g and D make 𝓛 symmetric, and it is definite for |c| > √(gD). The plain iteration
//! 𝓛 w⁺ = 𝓝(w) runs off to zero or to infinity. The factor m² in 𝓛 w⁺ = m² 𝓝(w), with
//! m = (𝓛 w, w)/(𝓝(w), w), stops that.

use crate::number::dot;
use crate::number::halves_mut;
use crate::space::Field;
use crate::{Boundary, Error, Physics, Profile, Real, Solution, Space};

const MAX_ITERATIONS: usize = 1000;

/// A wave must have decayed to this fraction of its height at a wall, or half a period away.
const TAIL: f64 = 1e-3;

/// A solitary wave on a mesh. A `Vec` of them is the [`Profile`] of their sum.
#[derive(Clone, Debug)]
pub struct SolitaryWave<T> {
    pub(super) fields: [Field<T>; 2],
    pub(super) speed: T,
    pub(super) crest: T,
    residuals: Vec<f64>,
}

impl<T: Real> SolitaryWave<T> {
    /// Checks, without computing it, that a wave of this speed exists and fits into the domain.
    pub fn check(
        physics: Physics<T>,
        domain: [T; 2],
        boundary: Boundary,
        speed: T,
        crest: T,
    ) -> Result<(), Error> {
        let (speed, critical) = (speed.to_f64().abs(), physics.wave_speed().to_f64());
        if !(speed > critical && speed.is_finite()) {
            return Err(Error::Subcritical { speed, critical });
        }
        // The tails are about 4 exp(−κ |x|) of the height, as those of sech².
        let kappa = (1.0 - critical / speed).sqrt() / physics.dispersion_length().to_f64();
        let needed = (4.0 / TAIL).ln() / kappa;
        let ([left, right], crest) = (domain.map(T::to_f64), crest.to_f64());
        let room = match boundary {
            Boundary::Periodic => (right - left) / 2.0,
            _ => (crest - left).min(right - crest),
        };
        if room >= needed { Ok(()) } else { Err(Error::DomainTooShort { needed, room }) }
    }

    /// Computes the wave with its crest at `crest`, on the mesh of `space` and at its degree, but
    /// at least cubic. A negative speed makes it travel to the left.
    pub fn new(space: &Space<T>, physics: Physics<T>, speed: T, crest: T) -> Result<Self, Error> {
        Self::check(physics, space.mesh.ends(), space.boundary, speed, crest)?;
        let boundary = if space.boundary == Boundary::Periodic {
            Boundary::Periodic
        } else {
            Boundary::Reflective
        };
        let space = Space::new(space.mesh().clone(), space.degree.max(3), boundary)?;
        let (g, depth, c) = (physics.gravity(), physics.depth(), speed.abs());
        let dispersion = physics.dispersion();
        let (element, n) = (&space.element, space.len());

        let operator = space.factorise(boundary.ends(), |cell, [row, i], [column, j]| {
            let h = space.mesh.width(cell);
            let (mass, stiffness) = (h * element.mass[i][j], element.stiffness[i][j] / h);
            if row == column {
                [g, depth][row] * c * (mass + dispersion * stiffness)
            } else {
                -g * depth * mass
            }
        })?;
        let mut w = first_guess(&space, physics, c, crest)?;
        let [mut linear] = Field::integrate([&w[0], &w[1]], |[eta, u], [eta_x, u_x]| {
            let inertia = g * (eta * eta + dispersion * eta_x * eta_x)
                + depth * (u * u + dispersion * u_x * u_x);
            [c * inertia - T::of(2.0) * g * depth * eta * u]
        });

        // 1e-10 in double precision, as in the paper. The residual is that of g = D = 1.
        let tolerance = 1e-10 * T::EPSILON / f64::EPSILON;
        let unit = (g * depth * depth).to_f64();
        let (mut load, mut rhs) = (vec![T::zero(); 2 * n], vec![T::zero(); 2 * n]);
        let mut residuals = Vec::new();
        loop {
            load.fill(T::zero());
            let nonlinearity = |[eta, u]: [T; 2]| [g * eta * u, depth * (u * u).half()];
            space.load_fluxes(
                [&w[0].coefficients, &w[1].coefficients],
                nonlinearity,
                |p, h| (h * p.weight, &p.values),
                halves_mut(&mut load),
            );
            let pairing = |w: &[Field<T>; 2]| {
                dot(&load[..n], &w[0].coefficients) + dot(&load[n..], &w[1].coefficients)
            };
            let nonlinear = pairing(&w);
            let [square] =
                Field::integrate([&w[0], &w[1]], |[eta, u], _| [g * eta * eta + depth * u * u]);
            let m = linear / nonlinear;
            let residual = ((linear - nonlinear) / square.sqrt()).to_f64().abs() / unit;
            residuals.push(residual);
            // The residual of a low wave is small from the start, so m has to agree.
            if residual < tolerance && (m - T::one()).to_f64().abs() < 10.0 * tolerance {
                break;
            }
            if !residual.is_finite() || residuals.len() > MAX_ITERATIONS {
                return Err(Error::NotConverged { iterations: residuals.len() - 1, residual });
            }
            for i in 0..2 * n {
                rhs[i] = m * m * load[i % 2 * n + i / 2];
            }
            operator.solve(&mut rhs);
            for i in 0..2 * n {
                w[i % 2].coefficients[i / 2] = rhs[i];
            }
            // (𝓛 w⁺, w⁺) by the equation just solved, free of the stiffness matrix's round-off.
            linear = m * m * pairing(&w);
        }
        if speed < T::zero() {
            w[1].coefficients.iter_mut().for_each(|u| *u = -*u);
        }
        Ok(Self { fields: w, speed, crest, residuals })
    }

    /// The residual |(𝓛 w − 𝓝(w), w)| / ‖w‖ of the first guess and after each iteration.
    pub fn residuals(&self) -> &[f64] {
        &self.residuals
    }

    /// The height of the crest.
    pub fn amplitude(&self) -> T {
        self.fields[0].at(self.crest)[0]
    }
}

/// The sech² wave of the KdV approximation.
fn first_guess<T: Real>(
    space: &Space<T>,
    physics: Physics<T>,
    c: T,
    crest: T,
) -> Result<[Field<T>; 2], Error> {
    let (depth, froude) = (physics.depth(), (c / physics.wave_speed()).to_f64());
    let height = froude * froude - 1.0;
    let guess = |x: T| {
        let xi = if space.boundary == Boundary::Periodic {
            space.mesh.fold(x - crest)
        } else {
            x - crest
        };
        let eta = T::of(height / ((0.75 * height).sqrt() * (xi / depth).to_f64()).cosh().powi(2));
        [depth * eta, T::zero(), c * eta / (T::one() + eta), T::zero()]
    };
    Ok(Solution::project(space, &guess)?.fields)
}

impl<T: Real> Profile<T> for Vec<SolitaryWave<T>> {
    fn sample(&self, x: &[T]) -> [Vec<T>; 4] {
        let sum = |x: T| {
            let mut sum = [T::zero(); 4];
            for wave in self {
                let values = wave.fields.each_ref().map(|field| field.at(x));
                crate::number::axpy(T::one(), values.as_flattened(), &mut sum);
            }
            sum
        };
        sum.sample(x)
    }
}
