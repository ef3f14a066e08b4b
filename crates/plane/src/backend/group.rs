//! Four triangles at once, one in each lane: their fields at the points of a rule, and their loads.

use super::lanes::{LANES, Lanes};
use super::layout::Pair;
use super::registers::Registers;
use super::tabulation::{BATCH, Batch, JET};
use crate::equations::{Bed, State};
use crate::geometry::Affine;
use crate::method::{Form, Jet, MAX_FIELDS};

pub(super) const STILL: State<Lanes> = State { eta: Lanes::ZERO, u: [Lanes::ZERO; 2] };

/// For elements of `N` nodes.
pub(super) struct Group<const N: usize> {
    /// Those of the two reference coordinates.
    gradients: [[Lanes; 2]; 2],
    pub area: Lanes,
    slots: [[u32; LANES]; N],
}

/// The coefficients of each field on a group, or the integrals of each load.
pub(super) type Coefficients<const N: usize> = [[Lanes; N]; MAX_FIELDS];

impl<const N: usize> Group<N> {
    /// From the map of each triangle, and the slots of its nodes.
    pub fn new(maps: [Affine; LANES], slots: [&[u32]; LANES]) -> Self {
        Self {
            gradients: [0, 1]
                .map(|k| [0, 1].map(|axis| Lanes::of(|lane| maps[lane].gradients[k][axis]))),
            area: Lanes::of(|lane| maps[lane].area),
            slots: std::array::from_fn(|i| slots.map(|slots| slots[i])),
        }
    }

    /// Sets its `coefficients` of the state `y`, for two fields at a time. Of three, the middle one is read twice.
    #[inline(always)]
    pub fn gather<F: Form>(
        &self,
        registers: Registers,
        y: &[f64],
        coefficients: &mut Coefficients<N>,
    ) {
        for i in 0..N {
            for f in 0..F::FIELDS - 1 {
                let mut pairs = [[0.0; 2]; LANES];
                for lane in 0..LANES {
                    let first = F::FIELDS * self.slots[i][lane] as usize + f;
                    pairs[lane].copy_from_slice(&y[first..first + 2]);
                }
                [coefficients[f][i], coefficients[f + 1][i]] = registers.unzip(pairs);
            }
        }
    }

    /// Adds the `integrals` of a form's loads, which are for a unit area, to its right-hand sides.
    #[inline(always)]
    pub fn scatter<F: Form>(
        &self,
        registers: Registers,
        integrals: &Coefficients<N>,
        loads: &mut [Pair],
    ) {
        for i in 0..N {
            let mut entries = [[Lanes::ZERO; 2]; MAX_FIELDS];
            for f in 0..F::FIELDS {
                entries.as_flattened_mut()[F::LOADED[f]] =
                    registers.times(self.area, integrals[f][i]);
            }
            for unknown in 0..F::BLOCK {
                let mut unknowns = self.slots[i];
                for lane in 0..LANES {
                    unknowns[lane] = F::BLOCK as u32 * unknowns[lane] + unknown as u32;
                }
                registers.scatter(loads, unknowns, entries[unknown]);
            }
        }
    }

    /// The water of the fields `y` at some points, with a mean `flow` added.
    #[inline(always)]
    pub fn states<F: Form>(
        &self,
        registers: Registers,
        y: &Coefficients<N>,
        (batch, beds): (&Batch<N>, &[Bed<Lanes>; BATCH]),
        flow: [f64; 2],
    ) -> [State<Lanes>; BATCH] {
        // What a form does not use of a field is not computed, once this is inlined.
        let mut sums = [[[Lanes::ZERO; JET]; MAX_FIELDS]; BATCH];
        for i in 0..N {
            for q in 0..BATCH {
                for f in 0..F::FIELDS {
                    for k in 0..JET {
                        sums[q][f][k] = registers.plus_product(
                            sums[q][f][k],
                            Lanes::splat(batch.basis[i][q][k]),
                            y[f][i],
                        );
                    }
                }
            }
        }
        let mut states = [STILL; BATCH];
        for q in 0..BATCH {
            let [eta, second, third] = sums[q];
            let fields =
                [self.jet(registers, eta), self.jet(registers, second), self.jet(registers, third)];
            let [u, v] = F::velocity(&fields, beds[q]);
            states[q] = State {
                eta: fields[0].value,
                u: [u + Lanes::splat(flow[0]), v + Lanes::splat(flow[1])],
            };
        }
        states
    }

    /// From a value and its slopes on the reference triangle.
    #[inline(always)]
    fn jet(&self, registers: Registers, [value, by_s, by_t]: [Lanes; JET]) -> Jet<Lanes> {
        let ([s, t], slopes) = (self.gradients, [by_s, by_t]);
        Jet {
            value,
            gradient: [registers.dot(slopes, [s[0], t[0]]), registers.dot(slopes, [s[1], t[1]])],
        }
    }

    /// What multiplies the slopes of χ on the reference triangle in `flux` · ∇χ.
    #[inline(always)]
    pub fn on_reference(&self, registers: Registers, flux: [Lanes; 2]) -> [Lanes; 2] {
        let [s, t] = self.gradients;
        [registers.dot(flux, s), registers.dot(flux, t)]
    }
}
