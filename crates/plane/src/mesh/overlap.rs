//! Parts of a mesh that lie on or against each other without sharing their vertices. The topology cannot show
//! them, but one of their walls then has another triangle right before it or behind it.

use super::topology::Side;
use super::triangles::Mesh;
use crate::error::Error;
use crate::geometry::{Point, between};

/// A wall is probed at these shares of the way from its middle to the third corner of its triangle. Parts that
/// only touch may overlap by the rounding of their places, but by less.
const BEFORE: f64 = 1e-2;
const BEHIND: f64 = -1e-4;

impl Mesh {
    /// The middle of a wall that has water on both sides, if there is one. Fails if two parts of the mesh cover the
    /// same ground. [`Mesh::new`] looks for neither, as that takes a search.
    pub fn slit(&self) -> Result<Option<Point>, Error> {
        let probe = |side: Side, share: f64| {
            let corners = self.corners(side.triangle());
            let [from, to, third] = [0, 1, 2].map(|k| corners[(side.k() + k) % 3]);
            between(between(from, to, 0.5), third, share)
        };
        let meeting = |share: f64| {
            let meets = |side: &Side| {
                self.sites(probe(*side, share)).iter().any(|site| site.triangle != side.triangle())
            };
            self.wall_sides().find(meets).map(|side| probe(side, 0.0))
        };
        meeting(BEFORE).map_or_else(|| Ok(meeting(BEHIND)), |at| Err(Error::Overlap(at)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Squares of two triangles, each from its corner in the south-west and its side.
    fn slit(squares: &[(Point, f64)]) -> Result<Option<Point>, Error> {
        let corners = |&([x, y], side): &(Point, f64)| {
            [[x, y], [x + side, y], [x + side, y + side], [x, y + side]]
        };
        let halves = |k: u32| [[0, 1, 2], [0, 2, 3]].map(|triangle| triangle.map(|i| 4 * k + i));
        Mesh::new(
            squares.iter().flat_map(corners).collect(),
            (0..squares.len() as u32).flat_map(halves).collect(),
        )?
        .slit()
    }

    #[test]
    fn parts_that_touch_are_told_from_those_that_overlap_and_those_apart() {
        for [x, y] in [[0.0, 0.0], [512_345.5, 6_123_456.25]] {
            let beside =
                |[east, north]: Point, side| slit(&[([x, y], 8.0), ([x + east, y + north], side)]);
            assert_eq!(beside([8.1, 0.0], 8.0), Ok(None));
            assert_eq!(beside([8.0, 8.0], 8.0), Ok(None));
            assert_eq!(beside([8.0, 0.0], 8.0), Ok(Some([x + 8.0, y + 4.0])));
            assert_eq!(beside([8.0, 1.0], 2.0), Ok(Some([x + 8.0, y + 2.0])));
            for (corner, side) in [([0.0, 0.0], 8.0), ([1.0, 3.0], 1.0), ([7.0, 1.0], 2.0)] {
                assert!(matches!(beside(corner, side), Err(Error::Overlap(_))), "{corner:?}");
            }
        }
    }
}
