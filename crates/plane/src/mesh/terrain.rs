//! Heights that are linear on triangles, such as those of a survey.

use spade::{DelaunayTriangulation, HasPosition, Point2, Triangulation};

use super::locator::{Locator, Site};
use super::triangles::{Mesh, is_flat};
use crate::error::Error;
use crate::geometry::Point;

/// A height at each vertex of some triangles.
#[derive(Debug)]
pub struct Terrain {
    vertices: Vec<Point>,
    heights: Vec<f64>,
    triangles: Vec<[u32; 3]>,
    locator: Locator,
}

struct Sounding {
    place: Point2<f64>,
    height: f64,
}

impl HasPosition for Sounding {
    type Scalar = f64;

    fn position(&self) -> Point2<f64> {
        self.place
    }
}

impl Terrain {
    /// With a height for each vertex of a mesh.
    pub fn on_mesh(mesh: &Mesh, heights: Vec<f64>) -> Result<Self, Error> {
        let heights = crate::error::one_each("a terrain", heights, mesh.vertices())?;
        Ok(Self::new(mesh.vertices().to_vec(), heights, mesh.triangles().to_vec()))
    }

    /// On the Delaunay triangles of points `[x, y, height]` at distinct places.
    pub fn scattered(points: Vec<[f64; 3]>) -> Result<Self, Error> {
        let sounding = |[x, y, height]: [f64; 3]| Sounding {
            place: spade::mitigate_underflow(Point2::new(x, y)),
            height,
        };
        let triangulation = DelaunayTriangulation::<Sounding>::bulk_load(
            points.into_iter().map(sounding).collect(),
        )
        .map_err(|_| Error::Unsupported("a point's place is not finite, or too large"))?;
        let (vertices, heights): (Vec<Point>, _) = triangulation
            .vertices()
            .map(|vertex| (Point::from(vertex.position()), vertex.data().height))
            .unzip();
        let triangles = triangulation
            .inner_faces()
            .map(|face| face.vertices().map(|vertex| vertex.index() as u32));
        let triangles: Vec<[u32; 3]> = triangles
            .filter(|triangle| !is_flat(triangle.map(|vertex| vertices[vertex as usize])))
            .collect();
        drop(triangulation);
        if triangles.is_empty() {
            return Err(Error::Unsupported("the points lie on one line, and cover no area"));
        }
        Ok(Self::new(vertices, heights, triangles))
    }

    fn new(vertices: Vec<Point>, heights: Vec<f64>, triangles: Vec<[u32; 3]>) -> Self {
        Self { locator: Locator::new(&vertices, &triangles), vertices, heights, triangles }
    }

    /// None outside its triangles, and NaN where each that holds the point has a corner whose height is.
    pub fn at(&self, point: Point) -> Option<f64> {
        let height = |Site { triangle, coordinates: [s, t] }| {
            let [a, b, c] =
                self.triangles[triangle].map(|vertex: u32| self.heights[vertex as usize]);
            a + s * (b - a) + t * (c - a)
        };
        let heights =
            self.locator.sites(&self.vertices, &self.triangles, point).into_iter().map(height);
        heights.reduce(|first, next| if first.is_nan() { next } else { first })
    }
}
