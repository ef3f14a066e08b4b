//! The kernels as a [`Scheme`], for each degree and instruction set.

use std::ops::Range;

use pulp::Simd;

use super::constants::Constants;
use super::quadrature::read_fields;
use super::sweeps;
use crate::backend::vector::{Group, LANES, Lanewise, Vector, compiled_for, slots, sum_lanes};
use crate::number::{Aligned, halves, zeros};
use crate::scheme::{Lift, Scheme, SolveRoundOff};
use crate::time::Stage;
use crate::{MAX_DEGREE, Physics, Space};

/// The ratios h/D at which the back end is used. Condensing a cell costs a factor (a/h)² in
/// accuracy, and double-double has some 15 digits to spare.
const CELL_WIDTHS: Range<f64> = 1e-7..1e7;

/// The scheme for the instruction set `S` and the degree `R`.
struct Lanes<S, const R: usize> {
    simd: S,
    constants: Constants,
    /// Scratch space of the sweeps: for each row, a slot for each field and mode.
    emitted: Aligned<f64>,
}

/// The back end for an instruction set; none if the mesh is not uniform, or so far out of scale
/// with the depth that even double-double cannot condense it.
pub(crate) fn new<S: Simd>(
    simd: S,
    space: &Space<f64>,
    physics: Physics<f64>,
) -> Option<Box<dyn Scheme<f64>>> {
    if !CELL_WIDTHS.contains(&(space.mesh.uniform_width()? / physics.depth())) {
        return None;
    }
    let constants = Constants::new(space, physics);
    let emitted = zeros(4 * constants.layout.rows * LANES);
    const { assert!(MAX_DEGREE == 8, "each degree needs an arm") };
    Some(match space.degree {
        1 => Box::new(Lanes::<S, 1> { simd, constants, emitted }),
        2 => Box::new(Lanes::<S, 2> { simd, constants, emitted }),
        3 => Box::new(Lanes::<S, 3> { simd, constants, emitted }),
        4 => Box::new(Lanes::<S, 4> { simd, constants, emitted }),
        5 => Box::new(Lanes::<S, 5> { simd, constants, emitted }),
        6 => Box::new(Lanes::<S, 6> { simd, constants, emitted }),
        7 => Box::new(Lanes::<S, 7> { simd, constants, emitted }),
        _ => Box::new(Lanes::<S, 8> { simd, constants, emitted }),
    })
}

impl<S: Simd, const R: usize> Lanes<S, R> {
    /// Sums over the mesh what `add` adds for each row.
    #[inline(always)]
    fn sum<const N: usize>(
        &self,
        add: impl Fn(Group<Vector<S>>, usize, &mut [Vector<S>; N]),
    ) -> [f64; N] {
        let layout = &self.constants.layout;
        let mut by_lane = [[0.0; LANES]; N];
        for index in 0..Vector::<S>::GROUPS {
            let group = Group::<Vector<S>> { simd: self.simd, index };
            let filled = group.load(&self.constants.filled);
            let mut totals = [group.zero(); N];
            for row in 0..layout.rows {
                let mut sums = [group.zero(); N];
                add(group, row, &mut sums);
                for i in 0..N {
                    totals[i] =
                        totals[i] + if row + 1 == layout.rows { sums[i] * filled } else { sums[i] };
                }
            }
            for i in 0..N {
                group.store(totals[i], &mut by_lane[i]);
            }
        }
        by_lane.each_ref().map(sum_lanes)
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

    fn differentiate(&mut self, stage: Stage<f64>, k: &mut [f64]) {
        let Self { simd, constants, emitted } = self;
        compiled_for(
            *simd,
            #[inline(always)]
            || sweeps::solve::<S, R, false>(*simd, constants, stage, k, emitted),
        );
    }

    fn respond(&mut self, loads: &mut [f64]) {
        let Self { simd, constants, emitted } = self;
        compiled_for(
            *simd,
            #[inline(always)]
            || sweeps::solve::<S, R, true>(*simd, constants, Stage::first(&[]), loads, emitted),
        );
    }

    fn lifts(&self) -> Option<Vec<Lift<f64>>> {
        None
    }

    fn invariants(&self, y: &[f64]) -> [f64; 4] {
        let y = halves(slots(y));
        compiled_for(
            self.simd,
            #[inline(always)]
            || {
                let physics = self.constants.splat_physics(self.simd);
                self.sum(
                    #[inline(always)]
                    |group, row, sums| {
                        let y = read_fields::<S, R>(group, y, row);
                        self.constants.rule.add_invariants::<S, R>(&physics, &y, sums);
                    },
                )
            },
        )
    }

    fn energy_along(&self, y: &[f64], d: &[f64], rest: [f64; 2]) -> [f64; 3] {
        let y = halves(slots(y));
        let d = halves(slots(d));
        compiled_for(
            self.simd,
            #[inline(always)]
            || {
                let physics = self.constants.splat_physics(self.simd);
                let rest = [Vector::splat(self.simd, rest[0]), Vector::splat(self.simd, rest[1])];
                self.sum(
                    #[inline(always)]
                    |group, row, sums| {
                        let y = read_fields::<S, R>(group, y, row);
                        let d = read_fields::<S, R>(group, d, row);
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
