//! The two sweeps of a stage. See the parent module for the algorithm.

use pulp::Simd;

use super::constants::Constants;
use super::green::Response;
use super::layout::Traffic;
use super::quadrature::{Modal, even_and_odd, read_row};
use crate::backend::vector::{MAX_LANES, Vector};
use crate::limits::MAX_DEGREE;
use crate::number::halves_mut;

/// One vector for each field and mode.
type Amplitudes<S> = [[Vector<S>; 2]; 2];

/// The parity of H_t and of U_t about a wall.
const PARITY: [f64; 2] = [1.0, -1.0];

/// Replaces a state by its time derivative or, if `SOURCE`, loads by the response to them.
/// `emitted` is scratch space of four vectors a row.
#[inline(always)]
pub(super) fn solve<S: Simd, const R: usize, const SOURCE: bool>(
    simd: S,
    constants: &Constants,
    y: &mut [f64],
    emitted: &mut [f64],
) {
    let layout = &constants.layout;
    let emitted = S::as_mut_simd_f64s(emitted).0.as_chunks_mut::<4>().0;
    let mut fields = halves_mut(S::as_mut_simd_f64s(y).0);

    let mut traffic = rightward::<S, R, SOURCE>(simd, constants, &mut fields, emitted);
    for f in 0..2 {
        for mode in 0..2 {
            traffic[f][mode] = layout.join(S::F64_LANES, mode, PARITY[f], &traffic[f][mode]);
        }
    }
    leftward::<S, R>(simd, constants, &traffic, &mut fields, emitted);

    for (f, half) in halves_mut(y).into_iter().enumerate() {
        let first = layout.first_vertex();
        let last = S::F64_LANES - 1;
        let end = if layout.periodic {
            half[first]
        } else if PARITY[f] > 0.0 {
            // At a wall, what arrives and its image add up to twice either, or to nothing.
            2.0 * (traffic[f][0].leftward[last] + traffic[f][1].leftward[last])
        } else {
            half[first] = 0.0;
            0.0
        };
        layout.stitch(end, half);
    }
}

/// Loads each cell, and leaves in its place the effect of itself and of the cells to its left in
/// the same piece. Returns what each piece sends out.
#[inline(always)]
fn rightward<S: Simd, const R: usize, const SOURCE: bool>(
    simd: S,
    constants: &Constants,
    fields: &mut [&mut [S::f64s]; 2],
    emitted: &mut [[S::f64s; 4]],
) -> [[Traffic; 2]; 2] {
    let zero = Vector::splat(simd, 0.0);
    let physics = constants.splat_physics(simd);
    let response: &Response = if SOURCE { &constants.source } else { &constants.flux };
    let filled = Vector::load(simd, &constants.layout.filled);
    let mut rho: Amplitudes<S> = [[zero; 2]; 2];
    let mut lambda: Amplitudes<S> = [[zero; 2]; 2];

    for (row, (emitted, powers)) in emitted.iter_mut().zip(&constants.powers).enumerate() {
        let last = row + 1 == constants.layout.rows;
        let mut moments = if SOURCE {
            load_moments::<S, R>(
                zero,
                [fields[0], fields[1]],
                row,
                last && !constants.layout.periodic,
            )
        } else {
            constants.rule.flux_moments::<S, R>(
                &physics,
                &read_row::<S, R>(zero, [fields[0], fields[1]], row),
            )
        };
        for f in 0..2 {
            let moments = &mut moments[f];
            let cell = &mut fields[f][row * R..][..R];
            if last {
                for k in 0..R + 1 {
                    moments[k] = moments[k] * filled;
                }
            }
            cell[0] = (rho[f][0] + rho[f][1]).lanes;
            for k in 2..R + 1 {
                let mut bubble =
                    rho[f][0].times(response.shape[0][k]).plus(response.shape[1][k], rho[f][1]);
                // A source raises bubbles of its own parity, and a flux those of the other.
                for j in 0..R + 1 {
                    if (j + k).is_multiple_of(2) == SOURCE {
                        bubble = bubble.plus(response.own[k][j], moments[j]);
                    }
                }
                cell[k - 1] = bubble.lanes;
            }
            for mode in 0..2 {
                let [even, odd] = even_and_odd::<S, R>(moments, &response.emission[mode]);
                let to_left = if SOURCE { even - odd } else { odd - even };
                emitted[2 * f + mode] = to_left.lanes;
                lambda[f][mode] = lambda[f][mode].plus(powers[mode], to_left);
                rho[f][mode] =
                    cross(constants.decay[mode], rho[f][mode], even + odd, last.then_some(filled));
            }
        }
    }

    let mut sent = [[Traffic::default(); 2]; 2];
    for f in 0..2 {
        for mode in 0..2 {
            sent[f][mode] =
                Traffic { rightward: rho[f][mode].store(), leftward: lambda[f][mode].store() };
        }
    }
    sent
}

/// Adds to each cell the effect of all cells to its right, and of the pieces to its left.
#[inline(always)]
fn leftward<S: Simd, const R: usize>(
    simd: S,
    constants: &Constants,
    received: &[[Traffic; 2]; 2],
    fields: &mut [&mut [S::f64s]; 2],
    emitted: &[[S::f64s; 4]],
) {
    let zero = Vector::splat(simd, 0.0);
    let shape = &constants.flux.shape;
    let filled = Vector::load(simd, &constants.layout.filled);
    let mut entering: Amplitudes<S> = [[zero; 2]; 2];
    let mut lambda: Amplitudes<S> = [[zero; 2]; 2];
    for f in 0..2 {
        for mode in 0..2 {
            entering[f][mode] = Vector::load(simd, &received[f][mode].rightward);
            lambda[f][mode] = Vector::load(simd, &received[f][mode].leftward);
        }
    }

    for (row, (emitted, powers)) in emitted.iter().zip(&constants.powers).enumerate().rev() {
        let last = row + 1 == constants.layout.rows;
        for f in 0..2 {
            let cell = &mut fields[f][row * R..][..R];
            let mut vertex = zero.like(cell[0]);
            let mut by_parity = [[zero; 2]; 2];
            for mode in 0..2 {
                let rho = entering[f][mode].times(powers[mode]);
                let lambda = &mut lambda[f][mode];
                by_parity[mode] = [rho + *lambda, rho - *lambda];
                let emitted = zero.like(emitted[2 * f + mode]);
                *lambda = cross(constants.decay[mode], *lambda, emitted, last.then_some(filled));
                vertex = vertex + (rho + *lambda);
            }
            cell[0] = vertex.lanes;
            for k in 2..R + 1 {
                let bubble = zero.like(cell[k - 1]).plus(shape[0][k], by_parity[0][k % 2]);
                let bubble = bubble.plus(shape[1][k], by_parity[1][k % 2]);
                cell[k - 1] = if last { bubble * filled } else { bubble }.lanes;
            }
        }
    }
}

/// An amplitude after it has crossed a cell, or a blank where `filled` is 0.
///
/// The decay comes in two doubles. An amplitude lives for a/h cells, which would multiply the
/// rounding error of one.
#[inline(always)]
fn cross<S: Simd>(
    [high, low]: [f64; 2],
    amplitude: Vector<S>,
    emitted: Vector<S>,
    filled: Option<Vector<S>>,
) -> Vector<S> {
    let crossed = emitted.plus(low, amplitude).plus(high, amplitude);
    match filled {
        Some(filled) => {
            (crossed * filled).plus_product(Vector::splat(filled.simd, 1.0) - filled, amplitude)
        }
        None => crossed,
    }
}

/// The moments of assembled loads. Each cell takes the whole load of its left vertex, and the
/// cell at the right wall that of the wall too.
#[inline(always)]
fn load_moments<S: Simd, const R: usize>(
    zero: Vector<S>,
    loads: [&[S::f64s]; 2],
    row: usize,
    at_wall: bool,
) -> [Modal<S>; 2] {
    let mut last_lane = [0.0; MAX_LANES];
    last_lane[S::F64_LANES - 1] = 1.0;
    let mut moments = [[zero; MAX_DEGREE + 1]; 2];
    for f in 0..2 {
        let cell = &loads[f][row * R..][..R + 1];
        let left = zero.like(cell[0]);
        let right =
            if at_wall { zero.like(cell[R]) * Vector::load(zero.simd, &last_lane) } else { zero };
        [moments[f][0], moments[f][1]] = [right + left, right - left];
        for k in 2..R + 1 {
            moments[f][k] = zero.like(cell[k - 1]);
        }
    }
    moments
}
