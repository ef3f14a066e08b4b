//! The integrals of a step: the loads of the fluxes, the invariants, and the change of the energy. Each lane has a
//! triangle of its own. All use one rule, so the energy is kept as that rule computes it.

use std::marker::PhantomData;
use std::sync::Arc;

use bbm_numerics::number::Arithmetic;

use super::group::{Group, STILL};
use super::lanes::{LANES, Lanes};
use super::layout::{Half, Layout};
use super::matrix::Beds;
use super::registers::{Pair, with_registers};
use super::tabulation::{BATCH, Batch, MAX_BATCHES, Tabulation, test};
use crate::equations::{Bed, Fluxes, State};
use crate::method::{Form, Load, MAX_FIELDS};
use crate::space::Space;

/// The groups of one partial sum. A single sum over a large mesh would lose digits.
const PARTIAL_SUM: usize = 32;

/// The constants of the equations.
#[derive(Clone, Copy)]
pub(crate) struct Setting {
    pub gravity: f64,
    /// What is added to the U of the fields.
    pub mean_flow: [f64; 2],
    /// The head of the water at rest.
    pub rest: f64,
}

/// States and loads have all the entries of one slot together.
pub(crate) trait Integrals: Send + Sync {
    /// Adds the loads of the fluxes of `y` to `loads`. Both are the half with this `index`.
    fn add_loads(&self, setting: Setting, index: usize, y: &[f64], loads: &mut [Pair]);
    /// The mass and the energy.
    fn invariants(&self, setting: Setting, y: &[f64]) -> [f64; 2];
    /// Those of [`State::energy_along`].
    fn energy_along(&self, setting: Setting, y: &[f64], d: &[f64]) -> [f64; 3];
}

pub(crate) fn integrals<F: Form>(
    space: &Space,
    layout: &Arc<Layout>,
    beds: &Beds,
) -> Box<dyn Integrals> {
    match space.element().len() {
        3 => Box::new(Kernels::<F, 3>::new(space, layout, beds)),
        6 => Box::new(Kernels::<F, 6>::new(space, layout, beds)),
        10 => Box::new(Kernels::<F, 10>::new(space, layout, beds)),
        _ => Box::new(Kernels::<F, 15>::new(space, layout, beds)),
    }
}

/// For a form, and elements of `N` nodes.
struct Kernels<F, const N: usize> {
    layout: Arc<Layout>,
    basis: Tabulation<N>,
    halves: [Groups<N>; 2],
    form: PhantomData<fn() -> F>,
}

struct Groups<const N: usize> {
    groups: Vec<Group<N>>,
    /// At the points of each group in turn. A flat bottom has those of one group for all.
    beds: Vec<[Bed<Lanes>; BATCH]>,
    stride: usize,
}

impl<const N: usize> Groups<N> {
    fn new(space: &Space, half: &Half, beds: &Beds) -> Self {
        let (count, points) = (half.triangles.len(), beds.rule.len());
        let batches = points.div_ceil(BATCH);
        let stride = if beds.is_flat() { 0 } else { batches };
        let groups = count.div_ceil(LANES);
        let mut all = Self {
            groups: Vec::with_capacity(groups),
            beds: Vec::with_capacity(batches.max(groups * stride)),
            stride,
        };
        for first in (0..count).step_by(LANES) {
            let places: [usize; LANES] = std::array::from_fn(|lane| (first + lane).min(count - 1));
            let triangles = places.map(|place| half.triangles[place] as usize);
            let mut maps = triangles.map(|t| space.mesh().affine(t));
            maps.iter_mut().skip(count - first).for_each(|filling| filling.area = 0.0);
            all.groups.push(Group::new(maps, places.map(|place| &half.slots[place * N..])));
            let bed = |q: usize| {
                let own = triangles.map(|t| Bed::new(beds.depths(t)[q.min(points - 1)]));
                Bed {
                    depth: Lanes(own.map(|bed| bed.depth)),
                    per_dispersion: Lanes(own.map(|bed| bed.per_dispersion)),
                }
            };
            let batch = |batch: usize| std::array::from_fn(|q| bed(BATCH * batch + q));
            all.beds.extend((0..if first == 0 { batches } else { stride }).map(batch));
        }
        all
    }
}

impl<F: Form, const N: usize> Kernels<F, N> {
    fn new(space: &Space, layout: &Arc<Layout>, beds: &Beds) -> Self {
        let halves = layout.halves.each_ref().map(|half| Groups::new(space, half, beds));
        Self {
            layout: Arc::clone(layout),
            basis: Tabulation::new(&beds.rule),
            halves,
            form: PhantomData,
        }
    }

    #[inline(always)]
    fn batches(
        &self,
        half: usize,
        group: usize,
    ) -> impl Iterator<Item = (&Batch<N>, &[Bed<Lanes>; BATCH])> {
        let Groups { beds, stride, .. } = &self.halves[half];
        self.basis.batches.iter().zip(&beds[group * stride..])
    }

    /// The integrals of some densities, which depend on `S` states. Only the first has the mean flow.
    #[inline(always)]
    fn integrate<const S: usize, const M: usize>(
        &self,
        flow: [f64; 2],
        states: [&[f64]; S],
        densities: impl Fn([State<Lanes>; S], Lanes) -> [Lanes; M] + Sync,
    ) -> [f64; M] {
        let [first, second] =
            self.layout.on_both([0, F::FIELDS * self.layout.first_len()], |half, start| {
                with_registers(
                    #[inline(always)]
                    |registers| {
                        let [mut total, mut partial] = [[Lanes::ZERO; M]; 2];
                        let mut fields = [[Lanes::ZERO; N]; MAX_FIELDS];
                        let mut water = [[[STILL; BATCH]; MAX_BATCHES]; S];
                        for (g, group) in self.halves[half].groups.iter().enumerate() {
                            for k in 0..S {
                                group.gather::<F>(registers, &states[k][start..], &mut fields);
                                for (batch, water) in self.batches(half, g).zip(&mut water[k]) {
                                    *water = group.states::<F>(
                                        registers,
                                        &fields,
                                        batch,
                                        if k == 0 { flow } else { [0.0; 2] },
                                    );
                                }
                            }
                            let mut means = [Lanes::ZERO; M];
                            for ((batch, beds), b) in self.batches(half, g).zip(0..MAX_BATCHES) {
                                for q in 0..BATCH {
                                    let mut here = [STILL; S];
                                    for k in 0..S {
                                        here[k] = water[k][b][q];
                                    }
                                    let densities = densities(here, beds[q].depth);
                                    for m in 0..M {
                                        means[m] = registers.plus_product(
                                            means[m],
                                            Lanes::splat(batch.weights[q]),
                                            densities[m],
                                        );
                                    }
                                }
                            }
                            for m in 0..M {
                                partial[m] = partial[m].plus_product(group.area, means[m]);
                                if g % PARTIAL_SUM == 0 {
                                    (total[m], partial[m]) = (total[m] + partial[m], Lanes::ZERO);
                                }
                            }
                        }
                        [total, partial]
                    },
                )
            });
        std::array::from_fn(|m| ((first[0][m] + first[1][m]) + (second[0][m] + second[1][m])).sum())
    }
}

impl<F: Form, const N: usize> Integrals for Kernels<F, N> {
    fn add_loads(&self, setting: Setting, half: usize, y: &[f64], loads: &mut [Pair]) {
        let [gravity, rest] = [setting.gravity, setting.rest].map(Lanes::splat);
        with_registers(
            #[inline(always)]
            |registers| {
                let [mut fields, mut integrals] = [[[Lanes::ZERO; N]; MAX_FIELDS]; 2];
                // Of each load, for each row of its tests.
                let mut integrands = [[Lanes::ZERO; 2 * BATCH * MAX_BATCHES]; MAX_FIELDS];
                let kinds = F::loads(
                    Fluxes { discharge: [rest; 2], head: rest },
                    Bed { depth: rest, per_dispersion: rest },
                );
                for (g, group) in self.halves[half].groups.iter().enumerate() {
                    group.gather::<F>(registers, y, &mut fields);
                    for ((batch, beds), b) in self.batches(half, g).zip(0..MAX_BATCHES) {
                        let states =
                            group.states::<F>(registers, &fields, (batch, beds), setting.mean_flow);
                        for q in 0..BATCH {
                            let loads =
                                F::loads(states[q].fluxes(gravity, beds[q].depth, rest), beds[q]);
                            let point = BATCH * b + q;
                            for f in 0..F::FIELDS {
                                match loads[f] {
                                    Load::Value(value) => integrands[f][point] = value,
                                    Load::Gradient(flux) => {
                                        integrands[f].as_chunks_mut().0[point] =
                                            group.on_reference(registers, flux)
                                    }
                                    Load::None => {}
                                }
                            }
                        }
                    }
                    for f in 0..F::FIELDS {
                        let tests = if matches!(kinds[f], Load::Value(_)) {
                            &self.basis.values
                        } else {
                            &self.basis.slopes
                        };
                        test(registers, tests, &integrands[f], &mut integrals[f]);
                    }
                    group.scatter::<F>(registers, &integrals, loads);
                }
            },
        );
    }

    fn invariants(&self, setting: Setting, y: &[f64]) -> [f64; 2] {
        let gravity = Lanes::splat(setting.gravity);
        self.integrate(
            setting.mean_flow,
            [y],
            #[inline(always)]
            |[y], depth| y.densities(gravity, depth),
        )
    }

    fn energy_along(&self, setting: Setting, y: &[f64], d: &[f64]) -> [f64; 3] {
        let [gravity, rest] = [setting.gravity, setting.rest].map(Lanes::splat);
        self.integrate(
            setting.mean_flow,
            [y, d],
            #[inline(always)]
            |[y, d], depth| y.energy_along(d, gravity, depth, rest),
        )
    }
}
