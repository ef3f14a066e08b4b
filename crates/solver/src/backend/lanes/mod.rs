//! The conservative method on a uniform mesh, vectorised.
//!
//! 1. **The mixed system falls apart.** On a periodic mesh C is skew, so the sum and the
//!    difference of K's two blocks decouple. With P = (M + aC)⁻¹ and its mirror image
//!    Q = (M − aC)⁻¹, either field's time derivative is
//!
//!    ```text
//!    ½ (P − Q) (F, φ)/a  +  ½ (P + Q) (S, φ)
//!    ```
//!
//!    for its flux F and source S. Walls are mirrors: H is even about them and U odd.
//!
//! 2. **P is two geometric sequences** ([`green`]). The load of a cell sends out two modes, which
//!    shrink by the factors α and β with each cell that they cross. So the amplitudes ρ that
//!    travel right and λ that travel left obey first-order recurrences,
//!
//!    ```text
//!    ρ(j+1) = α ρ(j) + emission of cell j,      λ(j) = α λ(j+1) + emission of cell j,
//!    ```
//!
//!    and the same with β. The value at a vertex is the sum of the four amplitudes there. The
//!    bubbles of a cell follow from its own load and the amplitudes that enter it. Nothing large
//!    cancels in this form, so it needs no iterative refinement.
//!
//! 3. **Each SIMD lane takes one piece of the mesh** ([`layout`]). A stage is a sweep to the right
//!    that also integrates the fluxes ([`quadrature`]), a short scalar recurrence that joins the
//!    pieces, and a sweep to the left ([`sweeps`]). Both sweeps work in place.
//!
//! The kernels are compiled for each degree and instruction set. Everything in them must be
//! inlined, or it loses the instruction set; hence plain loops instead of iterator adaptors.

mod green;
mod layout;
mod quadrature;
mod sweeps;
#[cfg(test)]
mod tests;
mod vector;

use pulp::{Arch, Simd, WithSimd};

use self::green::{Green, Response};
use self::layout::Layout;
use self::quadrature::{Rule, read_row};
use self::vector::{Vector, compiled_for};
use crate::number::{Aligned, halves, zeros};
use crate::scheme::{Lift, Scheme, SolveRoundOff};
use crate::{Boundary, DoubleDouble, Physics, Real, Space};

/// All that the kernels know of a problem.
struct Constants {
    physics: Physics<f64>,
    layout: Layout,
    rule: Rule,
    flux: Response,
    source: Response,
    /// α and β, each as the sum of two doubles.
    decay: [[f64; 2]; 2],
    /// αʲ and βʲ for each row j.
    powers: Vec<[f64; 2]>,
}

struct Lanes<S, const R: usize> {
    simd: S,
    constants: Constants,
    emitted: Aligned<f64>,
}

/// The back end for an instruction set; none if the mesh is not uniform, or so far out of scale
/// with the depth that even double-double cannot condense it.
pub(super) fn new(
    arch: Arch,
    space: &Space<f64>,
    physics: Physics<f64>,
) -> Option<Box<dyn Scheme<f64>>> {
    struct Build<'a>(&'a Space<f64>, Physics<f64>);

    impl WithSimd for Build<'_> {
        type Output = Box<dyn Scheme<f64>>;

        fn with_simd<S: Simd>(self, simd: S) -> Self::Output {
            let constants = Constants::new(S::F64_LANES, self.0, self.1);
            let emitted = zeros(4 * constants.layout.rows * S::F64_LANES);
            match self.0.degree {
                1 => Box::new(Lanes::<S, 1> { simd, constants, emitted }),
                2 => Box::new(Lanes::<S, 2> { simd, constants, emitted }),
                3 => Box::new(Lanes::<S, 3> { simd, constants, emitted }),
                4 => Box::new(Lanes::<S, 4> { simd, constants, emitted }),
                5 => Box::new(Lanes::<S, 5> { simd, constants, emitted }),
                6 => Box::new(Lanes::<S, 6> { simd, constants, emitted }),
                7 => Box::new(Lanes::<S, 7> { simd, constants, emitted }),
                _ => Box::new(Lanes::<S, 8> { simd, constants, emitted }),
            }
        }
    }

    let h = space.mesh.uniform_width()?;
    (1e-7..1e7).contains(&(h / physics.depth())).then(|| arch.dispatch(Build(space, physics)))
}

impl Constants {
    fn new(lanes: usize, space: &Space<f64>, physics: Physics<f64>) -> Self {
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
    fn splat_physics<S: Simd>(&self, simd: S) -> Physics<Vector<S>> {
        self.physics.map(
            #[inline(always)]
            |value| Vector::splat(simd, value),
        )
    }
}

impl<S: Simd, const R: usize> Lanes<S, R> {
    /// Sums over the mesh what `add` adds for each row.
    #[inline(always)]
    fn sum<const N: usize>(&self, add: impl Fn(usize, &mut [Vector<S>; N])) -> [f64; N] {
        let (layout, zero) = (&self.constants.layout, Vector::splat(self.simd, 0.0));
        let filled = Vector::load(self.simd, &layout.filled);
        let mut totals = [zero; N];
        for row in 0..layout.rows {
            let mut sums = [zero; N];
            add(row, &mut sums);
            for i in 0..N {
                totals[i] =
                    totals[i] + if row + 1 == layout.rows { sums[i] * filled } else { sums[i] };
            }
        }
        let mut sums = [0.0; N];
        for i in 0..N {
            sums[i] = totals[i].sum();
        }
        sums
    }
}

impl<S: Simd, const R: usize> Scheme<f64> for Lanes<S, R> {
    fn field_len(&self) -> usize {
        self.constants.layout.field_len()
    }

    fn is_vectorised(&self) -> bool {
        true
    }

    /// An amplitude lives for a/h cells, whose roundings add up as a random walk.
    fn round_off(&self, a_over_h: f64) -> SolveRoundOff {
        SolveRoundOff { noise: a_over_h.sqrt(), smooth: 0.0 }
    }

    fn pack(&self, field: &[f64], half: &mut [f64]) {
        self.constants.layout.pack(field, half);
    }

    fn unpack(&self, half: &[f64], field: &mut [f64]) {
        self.constants.layout.unpack(half, field);
    }

    fn differentiate(&mut self, y: &mut [f64]) {
        let Self { simd, constants, emitted } = self;
        compiled_for(
            *simd,
            #[inline(always)]
            || sweeps::solve::<S, R, false>(*simd, constants, y, emitted),
        );
    }

    fn respond(&mut self, loads: &mut [f64]) {
        let Self { simd, constants, emitted } = self;
        compiled_for(
            *simd,
            #[inline(always)]
            || sweeps::solve::<S, R, true>(*simd, constants, loads, emitted),
        );
    }

    fn lifts(&self) -> Option<[Lift<f64>; 2]> {
        None
    }

    fn invariants(&self, y: &[f64]) -> [f64; 4] {
        let y = halves(S::as_simd_f64s(y).0);
        compiled_for(
            self.simd,
            #[inline(always)]
            || {
                let (zero, physics) =
                    (Vector::splat(self.simd, 0.0), self.constants.splat_physics(self.simd));
                self.sum(
                    #[inline(always)]
                    |row, sums| {
                        let y = read_row::<S, R>(zero, y, row);
                        self.constants.rule.add_invariants::<S, R>(&physics, &y, sums);
                    },
                )
            },
        )
    }

    fn energy_along(&self, y: &[f64], d: &[f64], rest: [f64; 2]) -> [f64; 3] {
        let (y, d) = (halves(S::as_simd_f64s(y).0), halves(S::as_simd_f64s(d).0));
        compiled_for(
            self.simd,
            #[inline(always)]
            || {
                let (zero, physics) =
                    (Vector::splat(self.simd, 0.0), self.constants.splat_physics(self.simd));
                let rest = [Vector::splat(self.simd, rest[0]), Vector::splat(self.simd, rest[1])];
                self.sum(
                    #[inline(always)]
                    |row, sums| {
                        let (y, d) =
                            (read_row::<S, R>(zero, y, row), read_row::<S, R>(zero, d, row));
                        self.constants.rule.add_energy_along::<S, R>(
                            &physics,
                            [&y, &d],
                            rest,
                            sums,
                        );
                    },
                )
            },
        )
    }
}
