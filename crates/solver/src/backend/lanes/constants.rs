//! The constants of the kernels, worked out once for a problem.

use pulp::Simd;

use super::green::{Green, Response};
use super::layout::Layout;
use super::quadrature::Rule;
use super::vector::Vector;
use crate::{Boundary, DoubleDouble, Physics, Real, Space};

/// All that the kernels know of a problem.
pub(super) struct Constants {
    pub physics: Physics<f64>,
    pub layout: Layout,
    pub rule: Rule,
    pub flux: Response,
    pub source: Response,
    /// α and β, each as the sum of two doubles.
    pub decay: [[f64; 2]; 2],
    /// αʲ and βʲ for each row j.
    pub powers: Vec<[f64; 2]>,
}

impl Constants {
    pub fn new(lanes: usize, space: &Space<f64>, physics: Physics<f64>) -> Self {
        let (r, cells) = (space.degree, space.mesh.cells());
        let h = DoubleDouble::of(space.mesh.length()) / DoubleDouble::count(cells);
        let a = physics.precise_dispersion_length();
        let Green { decay, flux, source } = Green::new(r, h, a);
        let layout = Layout::new(lanes, cells, r, space.boundary == Boundary::Periodic, decay);

        // Subnormal numbers are slow, so a power that can no longer matter becomes zero.
        let next = |power: DoubleDouble, mode: usize| match power * decay[mode] {
            power if power.to_f64().abs() < 1e-100 => DoubleDouble::of(0.0),
            power => power,
        };
        let powers = std::iter::successors(Some([DoubleDouble::of(1.0); 2]), |p| {
            Some([next(p[0], 0), next(p[1], 1)])
        });
        let powers = powers.take(layout.rows).map(|p| p.map(Real::to_f64)).collect();
        let decay = decay.map(DoubleDouble::parts);
        Self { physics, layout, rule: Rule::new(r, h), flux, source, decay, powers }
    }

    #[inline(always)]
    pub fn splat_physics<S: Simd>(&self, simd: S) -> Physics<Vector<S>> {
        self.physics.map(
            #[inline(always)]
            |value| Vector::splat(simd, value),
        )
    }
}
