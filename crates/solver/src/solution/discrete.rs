//! The four discrete fields H ≈ η, U ≈ u, W ≈ η_x and V ≈ u_x.

use std::sync::Arc;

use super::nodes::nodes;
use super::profile::{Profile, sample};
use super::projection;
use crate::space::{Continuity, EndValues, Field, Relief};
use crate::{Error, Real, Space};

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
        Self::project_onto(space, profile, Continuity::Continuous)
    }

    /// The same, onto a U of the given continuity.
    pub(crate) fn project_onto(
        space: &Space<T>,
        profile: &dyn Profile<T>,
        of_u: Continuity,
    ) -> Result<Self, Error> {
        let mut ends = [[T::zero(); 2]; 2];
        if space.boundary.has_wave_maker() {
            let [eta, _, u, _] = sample(profile, &space.mesh.ends())?;
            ends = [[eta[0], eta[1]], [u[0], u[1]]];
        }
        Self::project_between(space, profile, ends, of_u, None)
    }

    /// Projects with the given values at a wave maker, and onto a U of the given continuity. A
    /// broken one is pinned nowhere, and is the same over any `relief`.
    pub(crate) fn project_between(
        space: &Space<T>,
        profile: &dyn Profile<T>,
        values: EndValues<T>,
        of_u: Continuity,
        relief: Option<&Arc<Relief<T>>>,
    ) -> Result<Self, Error> {
        let driven = space.boundary.driven();
        let values =
            values.map(|pair| [0, 1].map(|side| if driven[side] { pair[side] } else { T::zero() }));
        let field = |f: usize, load| {
            projection::project_between(space, space.boundary.ends()[f], values[f], load)
        };
        let slope =
            |f: usize, load| projection::project(space, space.boundary.slope_ends()[f], load);

        let [eta, eta_x, u, u_x] = projection::loads(space, profile, of_u)?;
        let u = match (of_u, relief) {
            (Continuity::Continuous, None) => field(1, u)?,
            (Continuity::Continuous, Some(relief)) => {
                projection::project_over(space, relief, values[1], u)?
            }
            (Continuity::Broken, _) => projection::project_broken(space, u),
        };
        let fields = [field(0, eta)?, u];
        let slopes = [slope(0, eta_x)?, slope(1, u_x)?];
        if !fields.iter().chain(&slopes).all(Field::is_finite) {
            return Err(Error::InitialData);
        }
        Ok(Self { fields, slopes })
    }

    pub(crate) fn space(&self) -> &Space<T> {
        self.fields[0].space()
    }

    /// H and U at a point. Beyond an end of the domain, the polynomials of the cell at that end
    /// are extended. A point that is NaN gives NaN.
    ///
    /// Where U jumps, at the vertices of the [potential method](crate::Method::Potential), this is
    /// the mean of its two values. At a wall the second is that of its mirror image, so the mean is 0.
    pub fn at(&self, x: T) -> [T; 2] {
        self.fields.each_ref().map(|field| field.at(x)[0])
    }

    /// `[x, H, U]` at the r + 1 equally spaced nodes of each cell, from end to end, each node once.
    /// Their values are those of [`at`](Self::at).
    pub fn nodes(&self) -> impl Iterator<Item = [T; 3]> + '_ {
        nodes(&self.fields)
    }
}

/// A solution can stand in for an exact one, or start a run, on any other mesh of its domain.
impl<T: Real> Profile<T> for Solution<T> {
    fn sample(&self, x: &[T]) -> [Vec<T>; 4] {
        let at = |x: T| {
            let [[eta, eta_x], [u, u_x]] = self.fields.each_ref().map(|field| field.at(x));
            [eta, eta_x, u, u_x]
        };
        at.sample(x)
    }
}
