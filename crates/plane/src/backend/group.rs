//! Four triangles at once, one in each lane: their fields at the points of a rule, and their loads.

use bbm_numerics::number::Arithmetic;

use super::lanes::{LANES, Lanes};
use crate::element::{QuadraturePoint, Rule};
use crate::equations::{Bed, State};
use crate::method::{Form, Jet, Load, MAX_FIELDS};

/// Four triangles. The last group of a half is filled up with some of no area.
pub(super) struct Group<const N: usize> {
    /// Those of the two reference coordinates.
    pub gradients: [[Lanes; 2]; 2],
    pub area: Lanes,
    pub slots: [[u32; LANES]; N],
}

/// The coefficients of each field on a group.
pub(super) type Coefficients<const N: usize> = [[Lanes; N]; MAX_FIELDS];

impl<const N: usize> Group<N> {
    #[inline(always)]
    pub fn gather<F: Form>(&self, y: &[f64]) -> Coefficients<N> {
        let mut coefficients = [[Lanes::ZERO; N]; MAX_FIELDS];
        for i in 0..N {
            let own = |lane: usize| &y[F::FIELDS * self.slots[i][lane] as usize..][..F::FIELDS];
            let own = [own(0), own(1), own(2), own(3)];
            for f in 0..F::FIELDS {
                coefficients[f][i] = Lanes::of(
                    #[inline(always)]
                    |lane| own[lane][f],
                );
            }
        }
        coefficients
    }

    /// What a form does not use of a field is not computed, once this is inlined.
    #[inline(always)]
    fn jet(&self, coefficients: &[Lanes; N], point: &QuadraturePoint) -> Jet<Lanes> {
        let [mut value, mut by_s, mut by_t] = [Lanes::ZERO; 3];
        for i in 0..N {
            value = value.plus(point.basis.values[i], coefficients[i]);
            by_s = by_s.plus(point.basis.slopes[i][0], coefficients[i]);
            by_t = by_t.plus(point.basis.slopes[i][1], coefficients[i]);
        }
        let [s, t] = self.gradients;
        Jet {
            value,
            gradient: [
                (by_s * s[0]).plus_product(by_t, t[0]),
                (by_s * s[1]).plus_product(by_t, t[1]),
            ],
        }
    }

    #[inline(always)]
    pub fn state<F: Form>(
        &self,
        y: &Coefficients<N>,
        point: &QuadraturePoint,
        bed: Bed<Lanes>,
        flow: [f64; 2],
    ) -> State<Lanes> {
        let fields = [self.jet(&y[0], point), self.jet(&y[1], point), self.jet(&y[2], point)];
        let [u, v] = F::velocity(&fields, bed);
        State { eta: fields[0].value, u: [u + Lanes::splat(flow[0]), v + Lanes::splat(flow[1])] }
    }

    /// A load at one point, times its weight. A gradient is taken to the reference triangle.
    #[inline(always)]
    pub fn weighted(&self, load: Load<Lanes>, point: &QuadraturePoint) -> [Lanes; 2] {
        let weight = self.area * Lanes::splat(point.weight);
        let [s, t] = self.gradients;
        match load {
            Load::Value(value) => [weight * value, Lanes::ZERO],
            Load::Gradient([x, y]) => [
                weight * (x * s[0]).plus_product(y, s[1]),
                weight * (x * t[0]).plus_product(y, t[1]),
            ],
            Load::None => [Lanes::ZERO; 2],
        }
    }
}

/// The integrals of load `f` against each basis function, from its [`weighted`](Group::weighted) values. `like` is
/// any load of its kind.
#[inline(always)]
pub(super) fn test<const N: usize>(
    rule: &Rule,
    weighted: &[[[Lanes; 2]; MAX_FIELDS]],
    f: usize,
    like: Load<Lanes>,
) -> [Lanes; N] {
    let mut integrals = [Lanes::ZERO; N];
    for (QuadraturePoint { basis, .. }, weighted) in rule.iter().zip(weighted) {
        let [first, second] = weighted[f];
        for i in 0..N {
            integrals[i] = match like {
                Load::Value(_) => integrals[i].plus(basis.values[i], first),
                Load::Gradient(_) => {
                    integrals[i].plus(basis.slopes[i][0], first).plus(basis.slopes[i][1], second)
                }
                Load::None => integrals[i],
            };
        }
    }
    integrals
}
