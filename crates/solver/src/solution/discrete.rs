//! The four discrete fields H ≈ η, U ≈ u, W ≈ η_x and V ≈ u_x.

use super::profile::{Profile, sample};
use super::projection;
use crate::space::{EndValues, Ends, Field, basis};
use crate::{Boundary, Error, Real, Space};

/// A discrete solution at one time.
#[derive(Clone, Debug)]
pub struct Solution<T> {
    /// H and U.
    pub(crate) fields: [Field<T>; 2],
    /// W and V.
    pub(crate) slopes: [Field<T>; 2],
}

impl<T: Real> Solution<T> {
    /// The L² projections of a profile's η, u, η_x and u_x. At a wave maker, H and U take the
    /// profile's own values.
    pub fn project(space: &Space<T>, profile: &dyn Profile<T>) -> Result<Self, Error> {
        let ends = match space.boundary {
            Boundary::Reflective | Boundary::Periodic => [[T::zero(); 2]; 2],
            Boundary::WaveMaker => {
                let [eta, _, u, _] = sample(profile, &space.mesh.ends())?;
                [[eta[0], eta[1]], [u[0], u[1]]]
            }
        };
        Self::project_between(space, profile, ends)
    }

    /// Projects with the given values at those ends of H and U that are pinned.
    pub(crate) fn project_between(
        space: &Space<T>,
        profile: &dyn Profile<T>,
        values: EndValues<T>,
    ) -> Result<Self, Error> {
        let field = |f: usize, load| match space.boundary.ends()[f] {
            Ends::Free => projection::project(space, Ends::Free, load),
            Ends::Pinned => projection::project_pinned(space, values[f], load),
        };
        let slope =
            |f: usize, load| projection::project(space, space.boundary.slope_ends()[f], load);

        let [eta, eta_x, u, u_x] = projection::loads(space, profile)?;
        let fields = [field(0, eta)?, field(1, u)?];
        let slopes = [slope(0, eta_x)?, slope(1, u_x)?];
        if !fields.iter().chain(&slopes).all(Field::is_finite) {
            return Err(Error::InitialData);
        }
        Ok(Self { fields, slopes })
    }

    /// H = U = W = V = 0.
    pub(crate) fn zero(space: &Space<T>) -> Self {
        let pair = || [Field::zero(space), Field::zero(space)];
        Self { fields: pair(), slopes: pair() }
    }

    pub(crate) fn space(&self) -> &Space<T> {
        self.fields[0].space()
    }

    /// The solution that has evolved from this one to the given H and U.
    ///
    /// W and V do not feed back into the scheme, so they are recovered only here, from
    /// W = W⁰ + P (H − H⁰)_x with P the L² projection, and likewise for V.
    pub(crate) fn evolved(&self, fields: [Field<T>; 2]) -> Self {
        let space = self.space();
        let recover = |f: usize| {
            let load = projection::slope_load(&fields[f], &self.fields[f]);
            let mut slope = projection::project(space, space.boundary.slope_ends()[f], load)
                .expect("the initial projection factorised this mass matrix");
            slope.add(T::one(), &self.slopes[f]);
            slope
        };
        Self { slopes: [recover(0), recover(1)], fields }
    }

    /// H and U at a point. Beyond an end of the domain, the polynomials of the cell at that end
    /// are extended. A point that is NaN gives NaN.
    pub fn at(&self, x: T) -> [T; 2] {
        self.fields.each_ref().map(|field| field.at(x)[0])
    }

    /// `[x, H, U]` at the r + 1 equally spaced nodes of each cell, from end to end, each node once.
    pub fn nodes(&self) -> impl Iterator<Item = [T; 3]> + '_ {
        let mesh = self.space().mesh();
        let r = self.space().degree;
        let [eta, u] = &self.fields;
        let nodes: Vec<_> = self.space().nodes().map(|s| (s, basis(r, s).0)).collect();
        let node = move |n: usize| {
            let cell = n / r;
            let (s, basis) = &nodes[n % r];
            [mesh.point(cell, *s), eta.value(cell, basis), u.value(cell, basis)]
        };
        let last = mesh.cells();
        let right_end = [mesh.vertices()[last], eta.at_vertex(last), u.at_vertex(last)];
        (0..last * r).map(node).chain([right_end])
    }
}
