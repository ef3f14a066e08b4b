//! The loads of the fluxes, and the integrals of the invariants, for one group of lanes.

use super::broken::broken;
use super::cells::{Cells, Pair, Row, Stations};
use crate::backend::modal::{Coefficients, Modal, continuous, read_row, slopes, values};
use crate::backend::stage_rows::StageRows;
use crate::backend::vector::{Group, Lanewise, Slot};
use crate::space::{Continuity, Station};
use crate::time::Stage;
use crate::{MAX_DEGREE, Physics, Real};

/// What a flux F is tested with.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Test {
    /// (F, φ).
    Values,
    /// (ρ F, φ).
    WeightedValues,
    /// (F, φ′).
    Slopes,
}

type Fields<'a, V> = [&'a [Slot<<V as Lanewise>::Number>]; 2];

pub(super) struct Integrals<'a, V: Lanewise> {
    group: Group<V>,
    r: usize,
    cells: &'a Cells<V::Number>,
    physics: Physics<V>,
}

/// The equations at a point of each cell.
struct Place<V> {
    physics: Physics<V>,
    /// None where the second unknown is U itself.
    station: Option<Station<V>>,
}

impl<V: Lanewise> Place<V> {
    /// H and U, from the unknowns.
    #[inline(always)]
    fn values(&self, [eta, q]: [V; 2]) -> [V; 2] {
        match &self.station {
            Some(station) => [eta, station.rho * q],
            None => [eta, q],
        }
    }

    #[inline(always)]
    fn densities(&self, [eta, q]: [V; 2], [eta_x, q_x]: [V; 2]) -> [V; 4] {
        let [u, u_x] = match &self.station {
            Some(station) => station.velocity([q, q_x]),
            None => [q, q_x],
        };
        self.physics.densities([eta, u], [eta_x, u_x])
    }

    #[inline(always)]
    fn fluxes(&self, y: [V; 2], tests: [Test; 2]) -> [V; 2] {
        let mut fluxes = self.physics.fluxes(self.values(y));
        for f in 0..2 {
            if let (Some(station), Test::WeightedValues) = (&self.station, tests[f]) {
                fluxes[f] = station.rho * fluxes[f];
            }
        }
        fluxes
    }
}

impl<'a, V: Lanewise> Integrals<'a, V> {
    #[inline(always)]
    pub fn new(group: Group<V>, r: usize, cells: &'a Cells<V::Number>) -> Self {
        let physics = cells.physics.map(
            #[inline(always)]
            |value| group.splat(value),
        );
        Self { group, r, cells, physics }
    }

    /// Replaces the slope `k` of the stage before by the loads of the fluxes of `stage`.
    #[inline(always)]
    pub fn load_fluxes(
        &self,
        tests: [Test; 2],
        stage: &mut Stage<V::Number>,
        k: &mut [&mut [Slot<V::Number>]; 2],
    ) {
        let mut rows = StageRows::new(self.group, self.r, stage, [k[0], k[1]]);
        self.load(
            tests,
            k,
            #[inline(always)]
            |k, row| self.polynomials(rows.take(k, row)),
            #[inline(always)]
            |y, _, pair, places| {
                let y = values(self.r, y, &pair.values);
                [places[0].fluxes(y[0], tests), places[1].fluxes(y[1], tests)]
            },
        );
    }

    /// Replaces two fields by the loads of two functions of them, which `integrands` gives at the
    /// right point of a pair and at the left.
    #[inline(always)]
    fn load(
        &self,
        tests: [Test; 2],
        y: &mut [&mut [Slot<V::Number>]; 2],
        mut read: impl FnMut(Fields<V>, usize) -> [Modal<V>; 2],
        integrands: impl Fn(
            &[Modal<V>; 2],
            &Row<V::Number>,
            &Pair<V::Number>,
            [Place<V>; 2],
        ) -> [[V; 2]; 2],
    ) {
        let Self { group, r, cells, .. } = *self;
        let mut from_left = [group.zero(); 2];
        for (row, sizes) in cells.rows.iter().enumerate() {
            let polynomials = read([y[0], y[1]], row);
            let mut moments = [[group.zero(); MAX_DEGREE + 1]; 2];
            for (q, pair) in cells.rule.iter().enumerate() {
                let [right, left] = integrands(&polynomials, sizes, pair, self.places(row, q));
                for f in 0..2 {
                    self.add_moments(tests[f], pair, [right[f], left[f]], &mut moments[f]);
                }
            }
            for f in 0..2 {
                // The 1/h of a slope cancels the width.
                let scale =
                    group.load(if tests[f] == Test::Slopes { &sizes.one } else { &sizes.width });
                let moments = &moments[f];
                let cell = &mut y[f][row * r..][..r];
                group.store(from_left[f] + scale * (moments[0] - moments[1]), &mut cell[0]);
                from_left[f] = scale * (moments[0] + moments[1]);
                for k in 2..r + 1 {
                    group.store(scale * moments[k], &mut cell[k - 1]);
                }
            }
        }
        for f in 0..2 {
            group.store(from_left[f], &mut y[f][cells.rows.len() * r]);
        }
    }

    #[inline(always)]
    fn add_moments(
        &self,
        test: Test,
        pair: &Pair<V::Number>,
        [right, left]: [V; 2],
        moments: &mut Modal<V>,
    ) {
        // The slope of an even function is odd.
        let (weights, mirror) = match test {
            Test::Values | Test::WeightedValues => (&pair.weighted_values, 1.0),
            Test::Slopes => (&pair.weighted_slopes, -1.0),
        };
        let by_parity = [mirrored(right, mirror, left), mirrored(right, -mirror, left)];
        for k in 0..self.r + 1 {
            moments[k] = moments[k].plus(weights[k], by_parity[k % 2]);
        }
    }

    /// The integrals of [`Physics::densities`] over each piece.
    #[inline(always)]
    pub fn invariants(&self, y: Fields<V>) -> [V; 4] {
        let mut totals = [self.group.zero(); 4];
        for (row, sizes) in self.cells.rows.iter().enumerate() {
            let y = self.read(y, row);
            let per_width = self.group.load(&sizes.per_width);
            let mut means = [self.group.zero(); 4];
            for (q, pair) in self.cells.rule.iter().enumerate() {
                let places = self.places(row, q);
                let y_s = slopes(self.r, &y, &pair.slopes);
                let y = values(self.r, &y, &pair.values);
                let right =
                    places[0].densities(y[0], [y_s[0][0] * per_width, y_s[0][1] * per_width]);
                let left =
                    places[1].densities(y[1], [y_s[1][0] * per_width, y_s[1][1] * per_width]);
                add_pair(pair.weight, right, left, &mut means);
            }
            add_cell(self.group.load(&sizes.width), means, &mut totals);
        }
        totals
    }

    /// The integrals of [`Physics::energy_along`] over each piece.
    #[inline(always)]
    pub fn energy_along(&self, y: Fields<V>, d: Fields<V>, rest: [V::Number; 2]) -> [V; 3] {
        let rest = [self.group.splat(rest[0]), self.group.splat(rest[1])];
        let mut totals = [self.group.zero(); 3];
        for (row, sizes) in self.cells.rows.iter().enumerate() {
            let y = self.read(y, row);
            let d = self.read(d, row);
            let mut means = [self.group.zero(); 3];
            for (q, pair) in self.cells.rule.iter().enumerate() {
                let [right, left] = self.places(row, q);
                let y = values(self.r, &y, &pair.values);
                let d = values(self.r, &d, &pair.values);
                let right =
                    right.physics.energy_along(right.values(y[0]), right.values(d[0]), rest);
                let left = left.physics.energy_along(left.values(y[1]), left.values(d[1]), rest);
                add_pair(pair.weight, right, left, &mut means);
            }
            add_cell(self.group.load(&sizes.width), means, &mut totals);
        }
        totals
    }

    #[inline(always)]
    fn read(&self, [eta, u]: Fields<V>, row: usize) -> [Modal<V>; 2] {
        self.polynomials([
            read_row(self.group, self.r, eta, row),
            read_row(self.group, self.r, u, row),
        ])
    }

    #[inline(always)]
    fn polynomials(&self, [eta, u]: [Coefficients<V>; 2]) -> [Modal<V>; 2] {
        let u = match self.cells.velocity {
            Continuity::Continuous => continuous(self.r, &u),
            Continuity::Broken => broken(self.group, self.r, &u),
        };
        [continuous(self.r, &eta), u]
    }

    /// The right point of a pair, and the left.
    #[inline(always)]
    fn places(&self, row: usize, pair: usize) -> [Place<V>; 2] {
        match self.cells.stations(row, pair) {
            Some([right, left]) => [self.over(right), self.over(left)],
            None => [
                Place { physics: self.physics, station: None },
                Place { physics: self.physics, station: None },
            ],
        }
    }

    #[inline(always)]
    fn over(&self, bottom: &Stations<V::Number>) -> Place<V> {
        let group = self.group;
        let depth = group.load(&bottom.depth);
        let station = match self.cells.velocity {
            Continuity::Continuous => Some(Station {
                depth,
                rho: group.load(&bottom.rho),
                rho_x: group.load(&bottom.rho_x),
            }),
            Continuity::Broken => None,
        };
        Place { physics: self.physics.with_bottom(depth, group.load(&bottom.dispersion)), station }
    }
}

/// right ± left, by the sign of `mirror`.
#[inline(always)]
fn mirrored<V: Lanewise>(right: V, mirror: f64, left: V) -> V {
    if V::IS_CHEAP {
        right.plus(V::Number::of(mirror), left)
    } else if mirror > 0.0 {
        right + left
    } else {
        right - left
    }
}

#[inline(always)]
fn add_pair<V: Lanewise, const N: usize>(
    weight: V::Number,
    right: [V; N],
    left: [V; N],
    means: &mut [V; N],
) {
    for i in 0..N {
        means[i] = means[i].plus(weight, right[i] + left[i]);
    }
}

#[inline(always)]
fn add_cell<V: Lanewise, const N: usize>(width: V, means: [V; N], totals: &mut [V; N]) {
    for i in 0..N {
        totals[i] = totals[i].plus_product(width, means[i]);
    }
}
