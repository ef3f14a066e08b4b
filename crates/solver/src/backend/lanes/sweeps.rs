//! The two sweeps of a stage. See the parent module for the algorithm.

use pulp::Simd;

use super::constants::Constants;
use super::quadrature::{Folded, MAX_NODES, nodes, pairs};
use super::traffic::Traffic;
use crate::backend::modal::continuous;
use crate::backend::stage_rows::StageRows;
use crate::backend::vector::{Group, LANES, Lanewise, Slot, Vector, repeat, slots_mut};
use crate::number::{Arithmetic, halves_mut};
use crate::time::Stage;

/// One vector for each field and mode.
type Amplitudes<S> = [[Vector<S>; 2]; 2];

/// The parity of H_t and of U_t about a wall.
const PARITY: [f64; 2] = [1.0, -1.0];

/// Replaces `y` by the time derivative of a `stage` or, if `SOURCE`, loads by the response to them.
/// `emitted` is scratch space of four slots a row.
#[inline(always)]
pub(super) fn solve<S: Simd, const R: usize, const SOURCE: bool>(
    simd: S,
    constants: &Constants,
    mut stage: Stage<f64>,
    y: &mut [f64],
    emitted: &mut [f64],
) {
    let layout = &constants.layout;
    let emitted = slots_mut(emitted).as_chunks_mut::<4>().0;
    let mut fields = halves_mut(slots_mut(y));

    let mut traffic = [[Traffic::default(); 2]; 2];
    for index in 0..Vector::<S>::GROUPS {
        rightward::<S, R, SOURCE>(
            Group { simd, index },
            constants,
            &mut stage,
            &mut fields,
            emitted,
            &mut traffic,
        );
    }
    for f in 0..2 {
        for mode in 0..2 {
            traffic[f][mode] = constants.passage.join(mode, PARITY[f], &traffic[f][mode]);
        }
    }
    for index in 0..Vector::<S>::GROUPS {
        leftward::<S, R>(Group { simd, index }, constants, &traffic, &mut fields, emitted);
    }

    for (f, half) in halves_mut(y).into_iter().enumerate() {
        let first = layout.first_vertex();
        let last = LANES - 1;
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
/// the same piece. What each piece sends out goes into `sent`.
#[inline(always)]
fn rightward<S: Simd, const R: usize, const SOURCE: bool>(
    group: Group<Vector<S>>,
    constants: &Constants,
    stage: &mut Stage<f64>,
    fields: &mut [&mut [Slot]; 2],
    emitted: &mut [[Slot; 4]],
    sent: &mut [[Traffic; 2]; 2],
) {
    let zero = group.zero();
    let physics = constants.splat_physics(group.simd);
    let weights = if SOURCE { &constants.source } else { &constants.flux };
    let lens = if SOURCE { [R / 2 + 1, R.div_ceil(2)] } else { [nodes(R), pairs(R)] };
    let shape = &constants.shape;
    let filled = group.load(&constants.filled);
    let mut rho: Amplitudes<S> = [[zero; 2]; 2];
    let mut lambda: Amplitudes<S> = [[zero; 2]; 2];

    let mut rows =
        if SOURCE { None } else { Some(StageRows::new(group, R, stage, [fields[0], fields[1]])) };
    for (row, (emitted, powers)) in emitted.iter_mut().zip(&constants.powers).enumerate() {
        let last = row + 1 == constants.layout.rows;
        let loads = match &mut rows {
            None => load_moments::<S, R>(
                group,
                [fields[0], fields[1]],
                row,
                last && !constants.layout.periodic,
            ),
            Some(rows) => {
                let [eta, u] = rows.take([fields[0], fields[1]], row);
                constants.rule.fluxes::<S, R>(&physics, &[continuous(R, &eta), continuous(R, &u)])
            }
        };
        repeat::<R>(
            2,
            #[inline(always)]
            |f| {
                let load = &loads[f];
                let cell = &mut fields[f][row * R..][..R];
                group.store(rho[f][0] + rho[f][1], &mut cell[0]);
                repeat::<R>(
                    R - 1,
                    #[inline(always)]
                    |i| {
                        let k = i + 2;
                        // A source raises bubbles of its own parity, and a flux those of the other.
                        let parity = (k + usize::from(!SOURCE)) % 2;
                        let own = weigh(&weights.own[k][parity], &load[parity], lens[parity]);
                        group.store(
                            own.plus(shape[0][k], rho[f][0]).plus(shape[1][k], rho[f][1]),
                            &mut cell[k - 1],
                        );
                    },
                );
                repeat::<R>(
                    2,
                    #[inline(always)]
                    |mode| {
                        let mut even = weigh(&weights.emission[mode][0], &load[0], lens[0]);
                        let mut odd = weigh(&weights.emission[mode][1], &load[1], lens[1]);
                        if last {
                            even = even * filled;
                            odd = odd * filled;
                        }
                        let to_left = if SOURCE { even - odd } else { odd - even };
                        group.store(to_left, &mut emitted[2 * f + mode]);
                        lambda[f][mode] = lambda[f][mode].plus(powers[mode], to_left);
                        rho[f][mode] = cross(
                            constants.decay[mode],
                            rho[f][mode],
                            even + odd,
                            last.then_some(filled),
                        );
                    },
                );
            },
        );
    }

    for f in 0..2 {
        for mode in 0..2 {
            group.store(rho[f][mode], &mut sent[f][mode].rightward);
            group.store(lambda[f][mode], &mut sent[f][mode].leftward);
        }
    }
}

/// Adds to each cell the effect of all cells to its right, and of the pieces to its left.
#[inline(always)]
fn leftward<S: Simd, const R: usize>(
    group: Group<Vector<S>>,
    constants: &Constants,
    received: &[[Traffic; 2]; 2],
    fields: &mut [&mut [Slot]; 2],
    emitted: &[[Slot; 4]],
) {
    let zero = group.zero();
    let shape = &constants.shape;
    let filled = group.load(&constants.filled);
    let mut entering: Amplitudes<S> = [[zero; 2]; 2];
    let mut lambda: Amplitudes<S> = [[zero; 2]; 2];
    for f in 0..2 {
        for mode in 0..2 {
            entering[f][mode] = group.load(&received[f][mode].rightward);
            lambda[f][mode] = group.load(&received[f][mode].leftward);
        }
    }

    for (row, (emitted, powers)) in emitted.iter().zip(&constants.powers).enumerate().rev() {
        let last = row + 1 == constants.layout.rows;
        repeat::<R>(
            2,
            #[inline(always)]
            |f| {
                let cell = &mut fields[f][row * R..][..R];
                let mut vertex = group.load(&cell[0]);
                let mut by_parity = [[zero; 2]; 2];
                for mode in 0..2 {
                    let rho = entering[f][mode].times(powers[mode]);
                    let lambda = &mut lambda[f][mode];
                    by_parity[mode] = [rho + *lambda, rho - *lambda];
                    let emitted = group.load(&emitted[2 * f + mode]);
                    *lambda =
                        cross(constants.decay[mode], *lambda, emitted, last.then_some(filled));
                    vertex = vertex + (rho + *lambda);
                }
                group.store(vertex, &mut cell[0]);
                for k in 2..R + 1 {
                    let bubble = group.load(&cell[k - 1]).plus(shape[0][k], by_parity[0][k % 2]);
                    let bubble = bubble.plus(shape[1][k], by_parity[1][k % 2]);
                    group.store(if last { bubble * filled } else { bubble }, &mut cell[k - 1]);
                }
            },
        );
    }
}

/// Σ weightᵢ xᵢ over the first `len`.
#[inline(always)]
fn weigh<S: Simd>(weights: &[f64; MAX_NODES], x: &[Vector<S>; MAX_NODES], len: usize) -> Vector<S> {
    let mut sum = x[0].times(weights[0]);
    for i in 1..len {
        sum = sum.plus(weights[i], x[i]);
    }
    sum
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
    group: Group<Vector<S>>,
    loads: [&[Slot]; 2],
    row: usize,
    at_wall: bool,
) -> [Folded<Vector<S>>; 2] {
    let zero = group.zero();
    let mut last_lane = [0.0; LANES];
    last_lane[LANES - 1] = 1.0;
    let mut moments = [[[zero; MAX_NODES]; 2]; 2];
    for f in 0..2 {
        let cell = &loads[f][row * R..][..R + 1];
        let left = group.load(&cell[0]);
        let right = if at_wall { group.load(&cell[R]) * group.load(&last_lane) } else { zero };
        [moments[f][0][0], moments[f][1][0]] = [right + left, right - left];
        for k in 2..R + 1 {
            moments[f][k % 2][k / 2] = group.load(&cell[k - 1]);
        }
    }
    moments
}
