//! The integrals of a step: the loads of the fluxes, the invariants, and the change of the energy. Each lane has a
//! triangle of its own. All use one rule, so the energy is kept as that rule computes it.

use std::marker::PhantomData;
use std::sync::Arc;

use bbm_numerics::number::{Arithmetic, with_simd};

use super::group::{Coefficients, Group, test};
use super::lanes::{LANES, Lanes};
use super::layout::{Half, Layout};
use super::matrix::Beds;
use crate::element::{QuadraturePoint, Rule};
use crate::equations::{Bed, Fluxes, State};
use crate::method::{Form, MAX_FIELDS};
use crate::space::Space;

/// Those of the largest rule.
const MAX_POINTS: usize = 81;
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
    fn add_loads(&self, setting: Setting, index: usize, y: &[f64], loads: &mut [f64]);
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
    rule: Rule,
    halves: [Groups<N>; 2],
    form: PhantomData<fn() -> F>,
}

struct Groups<const N: usize> {
    groups: Vec<Group<N>>,
    /// At the points of each group in turn. A flat bottom has those of one group for all.
    beds: Vec<Bed<Lanes>>,
    stride: usize,
}

impl<const N: usize> Groups<N> {
    fn new(space: &Space, half: &Half, beds: &Beds) -> Self {
        let (count, points) = (half.triangles.len(), beds.rule.len());
        let stride = if beds.is_flat() { 0 } else { points };
        let groups = count.div_ceil(LANES);
        let mut all = Self {
            groups: Vec::with_capacity(groups),
            beds: Vec::with_capacity(points.max(groups * stride)),
            stride,
        };
        for first in (0..count).step_by(LANES) {
            let places: [usize; LANES] = std::array::from_fn(|lane| (first + lane).min(count - 1));
            let triangles = places.map(|place| half.triangles[place] as usize);
            let maps = triangles.map(|t| space.mesh().affine(t));
            all.groups.push(Group {
                gradients: [0, 1]
                    .map(|k| [0, 1].map(|axis| Lanes::of(|lane| maps[lane].gradients[k][axis]))),
                area: Lanes::of(|lane| if first + lane < count { maps[lane].area } else { 0.0 }),
                slots: std::array::from_fn(|i| places.map(|place| half.slots[place * N + i])),
            });
            let bed = |q: usize| {
                let own = triangles.map(|t| Bed::new(beds.depths(t)[q]));
                Bed {
                    depth: Lanes(own.map(|bed| bed.depth)),
                    per_dispersion: Lanes(own.map(|bed| bed.per_dispersion)),
                }
            };
            all.beds.extend((0..if first == 0 { points } else { stride }).map(bed));
        }
        all
    }
}

impl<F: Form, const N: usize> Kernels<F, N> {
    fn new(space: &Space, layout: &Arc<Layout>, beds: &Beds) -> Self {
        assert!(beds.rule.len() <= MAX_POINTS);
        let halves = layout.halves.each_ref().map(|half| Groups::new(space, half, beds));
        Self { layout: Arc::clone(layout), rule: beds.rule.clone(), halves, form: PhantomData }
    }

    #[inline(always)]
    fn points(
        &self,
        half: usize,
        group: usize,
    ) -> impl Iterator<Item = (&QuadraturePoint, &Bed<Lanes>)> {
        let Groups { beds, stride, .. } = &self.halves[half];
        self.rule.iter().zip(&beds[group * stride..])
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
                with_simd(
                    #[inline(always)]
                    || {
                        let [mut total, mut partial] = [[Lanes::ZERO; M]; 2];
                        for (g, group) in self.halves[half].groups.iter().enumerate() {
                            let mut coefficients = [[[Lanes::ZERO; N]; MAX_FIELDS]; S];
                            for k in 0..S {
                                coefficients[k] = group.gather::<F>(&states[k][start..]);
                            }
                            let mut means = [Lanes::ZERO; M];
                            for (point, &bed) in self.points(half, g) {
                                let mut here = [State { eta: Lanes::ZERO, u: [Lanes::ZERO; 2] }; S];
                                for k in 0..S {
                                    here[k] = group.state::<F>(
                                        &coefficients[k],
                                        point,
                                        bed,
                                        if k == 0 { flow } else { [0.0; 2] },
                                    );
                                }
                                let densities = densities(here, bed.depth);
                                for m in 0..M {
                                    means[m] = means[m].plus(point.weight, densities[m]);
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
    fn add_loads(&self, setting: Setting, half: usize, y: &[f64], loads: &mut [f64]) {
        let [gravity, rest] = [setting.gravity, setting.rest].map(Lanes::splat);
        with_simd(
            #[inline(always)]
            || {
                let mut states = [State { eta: Lanes::ZERO, u: [Lanes::ZERO; 2] }; MAX_POINTS];
                let mut weighted = [[[Lanes::ZERO; 2]; MAX_FIELDS]; MAX_POINTS];
                let kinds = F::loads(
                    Fluxes { discharge: [rest; 2], head: rest },
                    Bed { depth: rest, per_dispersion: rest },
                );
                for (g, group) in self.halves[half].groups.iter().enumerate() {
                    let y = group.gather::<F>(y);
                    // In three passes, so that the processor can work on several points of each at once.
                    for ((point, &bed), state) in self.points(half, g).zip(&mut states) {
                        *state = group.state::<F>(&y, point, bed, setting.mean_flow);
                    }
                    for (((point, &bed), state), weighted) in
                        self.points(half, g).zip(&states).zip(&mut weighted)
                    {
                        let loads = F::loads(state.fluxes(gravity, bed.depth, rest), bed);
                        for f in 0..F::FIELDS {
                            weighted[f] = group.weighted(loads[f], point);
                        }
                    }
                    let integrals: Coefficients<N> = [
                        test(&self.rule, &weighted, 0, kinds[0]),
                        test(&self.rule, &weighted, 1, kinds[1]),
                        test(&self.rule, &weighted, 2, kinds[2]),
                    ];
                    for i in 0..N {
                        for lane in 0..LANES {
                            let entries = &mut loads
                                [2 * F::BLOCK * group.slots[i][lane] as usize..][..2 * F::BLOCK];
                            for f in 0..F::FIELDS {
                                entries[F::LOADED[f]] += integrals[f][i].0[lane];
                            }
                        }
                    }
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
