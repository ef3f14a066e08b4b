//! What can go wrong in making a mesh, or in setting up or running a simulation.

use bbm_numerics::time::GAMMA_RANGE;

use crate::geometry::Point;

/// Why a problem was refused or a run stopped.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The named parameter is zero, negative, infinite or NaN.
    #[error("{0} must be positive and finite")]
    NotPositive(&'static str),
    /// There are no elements of this degree.
    #[error("the degree on triangles must be from 1 to 4, not {0}")]
    Degree(usize),
    /// The options contradict each other, for the reason given.
    #[error("{0}")]
    Unsupported(&'static str),
    /// A mesh has no triangle, or more than its numbers can count.
    #[error("a mesh needs from 1 to 100,000,000 triangles, and this one would have {0}")]
    Triangles(usize),
    /// The triangle with this index names a vertex that is missing or not finite.
    #[error("a triangle has a corner that is missing or not finite")]
    Corner(usize),
    /// A triangle has no area.
    #[error("the triangle at {} is flat: its corners lie on one line", place(*at))]
    #[non_exhaustive]
    Flat {
        /// Its index.
        triangle: usize,
        /// Its centre.
        at: Point,
    },
    /// The edge with this midpoint belongs to three triangles or more.
    #[error("the edge at {} belongs to three triangles or more", place(*.0))]
    Branched(Point),
    /// The edge with this midpoint has both its triangles on one side.
    #[error("the two triangles of the edge at {} overlap", place(*.0))]
    Folded(Point),
    /// Two parts of a mesh cover the ground beside the wall with this midpoint.
    #[error("two parts of the mesh overlap at {}", place(*.0))]
    Overlap(Point),
    /// A polygon has fewer than three distinct corners, or one that is not finite.
    #[error("{} needs three distinct corners or more, all of them finite", polygon(*.0))]
    Polygon(Option<usize>),
    /// Two sides of an outline or its islands cross or touch.
    #[error("{} crosses or touches {} at {}", polygon(polygons[1]), other(*polygons), place(*at))]
    #[non_exhaustive]
    Crossing {
        /// The index of each island, and None for the outline.
        polygons: [Option<usize>; 2],
        /// Where they meet.
        at: Point,
    },
    /// An island does not lie in the water.
    #[error("{} at {} lies {}", polygon(Some(*island)), place(*at), within.map_or("outside the outline".into(), |other| format!("inside {}", polygon(Some(other)))))]
    #[non_exhaustive]
    Ashore {
        /// Its index.
        island: usize,
        /// That of an island around it, if it lies in one.
        within: Option<usize>,
        /// One of its corners.
        at: Point,
    },
    /// The node of a periodic mesh at this place has no twin on the opposite side.
    #[error("the mesh is not periodic: the node at {} has no twin on the opposite side", place(*.0))]
    NoTwin(Point),
    /// The bottom is dry, or not finite.
    #[error("the depth must be positive and finite, but is {depth} at {}", place(*at))]
    #[non_exhaustive]
    Depth {
        /// The place.
        at: Point,
        /// The depth there.
        depth: f64,
    },
    /// A bottom, a profile or a source did not return one value for each point.
    #[error("{0} must return one value for each point")]
    Samples(&'static str),
    /// A pivot of a factorisation vanished or overflowed.
    #[error("a matrix is singular: the triangles are out of scale with the depth")]
    Singular,
    /// The projected initial data hold NaN or infinity.
    #[error("the initial data are not finite")]
    InitialData,
    /// The solution grew without bound, or free waves tripled their energy.
    #[error("the solution blows up at t = {time:.6}; try a smaller dt than {dt}, or a finer mesh")]
    #[non_exhaustive]
    BlowUp {
        /// The last time with a sound solution.
        time: f64,
        /// The nominal step.
        dt: f64,
    },
    /// No relaxed step of about the nominal length keeps the energy.
    #[error(
        "relaxation finds no γ in {GAMMA_RANGE:?} at t = {time:.6}; try a smaller dt than {dt}"
    )]
    #[non_exhaustive]
    Relaxation {
        /// The start of the step that failed.
        time: f64,
        /// The nominal step.
        dt: f64,
    },
}

/// With the digits that tell places apart in map coordinates.
fn place(point: Point) -> String {
    let [x, y] = point.map(|value| format!("{value:.8e}").parse().unwrap_or(value) + 0.0);
    format!("x = {x}, y = {y}")
}

fn polygon(island: Option<usize>) -> String {
    island.map_or("the outline".into(), |island| format!("island {}", island + 1))
}

fn other([first, second]: [Option<usize>; 2]) -> String {
    if first == second { "itself".into() } else { polygon(first) }
}

/// Passes `value` on if it is positive and finite.
pub(crate) fn positive(name: &'static str, value: f64) -> Result<f64, Error> {
    if value > 0.0 && value.is_finite() { Ok(value) } else { Err(Error::NotPositive(name)) }
}

/// Passes on what the named function has returned for some points, if it is one value for each.
pub(crate) fn one_each<T>(
    name: &'static str,
    values: Vec<T>,
    points: &[Point],
) -> Result<Vec<T>, Error> {
    if values.len() == points.len() { Ok(values) } else { Err(Error::Samples(name)) }
}
