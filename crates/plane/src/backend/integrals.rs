//! The integrals of a step: the loads of the fluxes, the invariants, and the change of the energy. Each lane has a
//! triangle of its own. All use one rule, so the energy is kept as that rule computes it.

use std::marker::PhantomData;
use std::sync::Arc;

use super::group::{Coefficients, Group, STILL};
use super::lanes::{LANES, Lanes};
use super::layout::{Half, Layout, Pair};
use super::matrix::Beds;
use super::registers::{Registers, with_registers};
use super::tabulation::{BATCH, Batch, MAX_BATCHES, Tabulation, integrate_against};
use crate::equations::{Bed, Fluxes, State};
use crate::method::{Form, Load, MAX_FIELDS};
use crate::space::Space;

/// The groups of one partial sum. A single sum over a large mesh would lose digits.
const PARTIAL_SUM: usize = 32;

/// Each load on a group, for each row of its test functions.
type Integrands = [[Lanes; 2 * BATCH * MAX_BATCHES]; MAX_FIELDS];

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

/// Those of a half. The last is filled up with triangles of no area.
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

    /// Sets the `integrands` of the loads on group `g` of a half, from its `fields`.
    #[inline(always)]
    fn sample_loads(
        &self,
        registers: Registers,
        setting: Setting,
        [half, g]: [usize; 2],
        fields: &Coefficients<N>,
        integrands: &mut Integrands,
    ) {
        let (group, gravity, rest) = (
            &self.halves[half].groups[g],
            Lanes::splat(setting.gravity),
            Lanes::splat(setting.rest),
        );
        for ((batch, beds), b) in self.batches(half, g).zip(0..MAX_BATCHES) {
            let states = group.states::<F>(registers, fields, (batch, beds), setting.mean_flow);
            for q in 0..BATCH {
                let (point, bed) = (BATCH * b + q, beds[q]);
                let loads = F::loads(states[q].fluxes(gravity, bed.depth, rest), bed);
                for f in 0..F::FIELDS {
                    match loads[f] {
                        Load::Value(value) => integrands[f][point] = value,
                        Load::Gradient(flux) => {
                            let rows = integrands[f].as_chunks_mut().0;
                            rows[point] = group.on_reference(registers, flux);
                        }
                        Load::None => {}
                    }
                }
            }
        }
    }

    /// The test functions of each load.
    fn test_functions(&self) -> [&[[f64; N]]; MAX_FIELDS] {
        let (fluxes, bed) = (Fluxes { discharge: [0.0; 2], head: 0.0 }, Bed::new(1.0));
        F::loads(fluxes, bed).map(|load| match load {
            Load::Value(_) => &self.basis.values[..],
            Load::Gradient(_) => &self.basis.slopes,
            Load::None => &[],
        })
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
                let states = states.map(|y| &y[start..]);
                with_registers(
                    #[inline(always)]
                    |registers| self.integrate_half(registers, half, flow, states, &densities),
                )
            });
        std::array::from_fn(|m| (first[m] + second[m]).sum())
    }

    /// The same over one half, lane by lane.
    #[inline(always)]
    fn integrate_half<const S: usize, const M: usize>(
        &self,
        registers: Registers,
        half: usize,
        flow: [f64; 2],
        states: [&[f64]; S],
        densities: &impl Fn([State<Lanes>; S], Lanes) -> [Lanes; M],
    ) -> [Lanes; M] {
        let [mut total, mut partial] = [[Lanes::ZERO; M]; 2];
        let mut fields = [[Lanes::ZERO; N]; MAX_FIELDS];
        let mut water = [[[STILL; S]; BATCH]; MAX_BATCHES];
        let groups = &self.halves[half].groups;
        for (g, group) in groups.iter().enumerate() {
            for k in 0..S {
                let flow = if k == 0 { flow } else { [0.0; 2] };
                group.gather::<F>(registers, states[k], &mut fields);
                for (batch, water) in self.batches(half, g).zip(&mut water) {
                    let own = group.states::<F>(registers, &fields, batch, flow);
                    for q in 0..BATCH {
                        water[q][k] = own[q];
                    }
                }
            }
            let mut means = [Lanes::ZERO; M];
            for ((batch, beds), water) in self.batches(half, g).zip(&water) {
                for q in 0..BATCH {
                    let (weight, densities) =
                        (Lanes::splat(batch.weights[q]), densities(water[q], beds[q].depth));
                    for m in 0..M {
                        means[m] = registers.plus_product(means[m], weight, densities[m]);
                    }
                }
            }
            for m in 0..M {
                partial[m] = registers.plus_product(partial[m], group.area, means[m]);
                if g % PARTIAL_SUM == 0 || g + 1 == groups.len() {
                    (total[m], partial[m]) = (total[m] + partial[m], Lanes::ZERO);
                }
            }
        }
        total
    }
}

impl<F: Form, const N: usize> Integrals for Kernels<F, N> {
    fn add_loads(&self, setting: Setting, half: usize, y: &[f64], loads: &mut [Pair]) {
        let tests = self.test_functions();
        with_registers(
            #[inline(always)]
            |registers| {
                let [mut fields, mut integrals] = [[[Lanes::ZERO; N]; MAX_FIELDS]; 2];
                let mut integrands: Integrands = [[Lanes::ZERO; _]; _];
                for (g, group) in self.halves[half].groups.iter().enumerate() {
                    group.gather::<F>(registers, y, &mut fields);
                    self.sample_loads(registers, setting, [half, g], &fields, &mut integrands);
                    for f in 0..F::FIELDS {
                        integrate_against(registers, tests[f], &integrands[f], &mut integrals[f]);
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
