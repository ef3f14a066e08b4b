//! The four discrete fields H ≈ η, U ≈ u, W ≈ η_x and V ≈ u_x, and where they start from.

use crate::limits::MAX_DEGREE;
use crate::number::dot;
use crate::space::Ends;
use crate::space::basis;
use crate::{Error, Profile, Real, Space};

/// A discrete solution at one time.
#[derive(Clone, Debug)]
pub struct Solution<T> {
    pub(crate) space: Space<T>,
    /// The coefficients of H and U.
    pub(crate) fields: [Vec<T>; 2],
    /// The coefficients of W and V.
    pub(crate) slopes: [Vec<T>; 2],
}

impl<T: Real> Solution<T> {
    /// The L² projections of a profile's η, u, η_x and u_x. At a wave maker, H and U take the
    /// profile's own values.
    pub fn project(space: &Space<T>, profile: &dyn Profile<T>) -> Result<Self, Error> {
        let ends = (space.boundary == crate::Boundary::WaveMaker).then(|| {
            let [eta, _, u, _] = profile.sample(&space.mesh.ends());
            [[eta[0], eta[1]], [u[0], u[1]]]
        });
        Self::project_between(space, profile, ends.unwrap_or([[T::zero(); 2]; 2]))
    }

    /// Projects with the values `pinned[field][side]` at the ends that are not free.
    pub(crate) fn project_between(
        space: &Space<T>,
        profile: &dyn Profile<T>,
        pinned: [[T; 2]; 2],
    ) -> Result<Self, Error> {
        let masses =
            [space.boundary.ends(), space.boundary.slope_ends()].map(|e| e.map(|e| space.mass(e)));
        let mut loads: [Vec<T>; 4] = std::array::from_fn(|_| vec![T::zero(); space.len()]);
        for block in space.blocks() {
            let samples = profile.sample(&space.fine_points(block.clone()));
            for (f, load) in samples.iter().zip(&mut loads) {
                space.load(block.clone(), f, load);
            }
        }
        let [eta, eta_x, u, u_x] = loads;
        let (mut fields, mut slopes) = ([eta, u], [eta_x, u_x]);
        for f in 0..2 {
            masses[1][f].clone()?.solve(&mut slopes[f]);
            let (field, is_pinned) = (&mut fields[f], space.boundary.ends()[f] == Ends::Pinned);
            if is_pinned {
                space.lift(pinned[f], |cell, i, j| space.mass_entry(cell, i, j), field);
            }
            masses[0][f].clone()?.solve(field);
            if is_pinned {
                [field[0], field[space.len() - 1]] = pinned[f];
            }
        }
        if !fields.iter().chain(&slopes).flatten().all(|c| c.is_finite()) {
            return Err(Error::InitialData);
        }
        Ok(Self { space: space.clone(), fields, slopes })
    }

    /// The solution that has evolved from this one to the given H and U.
    ///
    /// W and V do not feed back into the scheme, so they are recovered only here, from
    /// W = W⁰ + P (H − H⁰)_x with P the L² projection, and likewise for V.
    pub(crate) fn evolved(&self, fields: [Vec<T>; 2]) -> Self {
        let space = &self.space;
        let recover = |f: usize| {
            let mut slope = vec![T::zero(); space.len()];
            for cell in 0..space.mesh.cells() {
                let (now, then) =
                    (space.gather(&fields[f], cell), space.gather(&self.fields[f], cell));
                // The slopes of the hats are −1 and 1: take their difference before it is scaled.
                let mut change: [T; MAX_DEGREE + 1] = std::array::from_fn(|k| now[k] - then[k]);
                change[1] = (now[1] - now[0]) - (then[1] - then[0]);
                let load =
                    space.element.derivative.map(|row| dot(&row[1..=space.degree], &change[1..]));
                space.scatter(&load, cell, &mut slope);
            }
            let mass = space.mass(space.boundary.slope_ends()[f]);
            mass.expect("the initial projection factorised it").solve(&mut slope);
            crate::number::axpy(T::one(), &self.slopes[f], &mut slope);
            slope
        };
        Self { space: space.clone(), slopes: [recover(0), recover(1)], fields }
    }

    /// With W = P H_x and V = P U_x, for the standard method, which has no unknowns for them.
    pub(crate) fn with_own_slopes(self) -> Self {
        let zeros = || [(); 2].map(|()| vec![T::zero(); self.space.len()]);
        Self { space: self.space.clone(), fields: zeros(), slopes: zeros() }.evolved(self.fields)
    }

    /// H and U at a point of the domain.
    pub fn at(&self, x: T) -> [T; 2] {
        self.fields.each_ref().map(|field| self.space.evaluate(field, x)[0])
    }

    /// `[x, H, U]` at the r + 1 equally spaced nodes of each cell, from end to end, each node once.
    pub fn nodes(&self) -> impl Iterator<Item = [T; 3]> + '_ {
        let (space, r) = (&self.space, self.space.degree);
        let fraction = move |k: usize| T::count(k) / T::count(r);
        let table: Vec<_> = (0..r).map(|k| (fraction(k), basis(r, fraction(k)).0)).collect();
        let cells = space.mesh.cells();
        let last = space.index(cells - 1, 1);
        let node = move |n: usize| {
            let (cell, (s, values)) = (n / r, &table[n % r]);
            let [eta, u] =
                self.fields.each_ref().map(|f| space.combine(&space.gather(f, cell), values));
            [space.mesh.point(cell, *s), eta, u]
        };
        (0..cells * r).map(node).chain([[
            space.mesh.ends()[1],
            self.fields[0][last],
            self.fields[1][last],
        ]])
    }
}
