//! Meshes of straight-sided triangles.

mod delaunay;
mod locator;
mod outline;
mod overlap;
mod rectangle;
mod terrain;
mod topology;
mod triangles;

pub(crate) use locator::Site;
pub use outline::Outline;
pub use rectangle::Cut;
pub use terrain::Terrain;
pub(crate) use topology::Side;
pub use triangles::Mesh;
