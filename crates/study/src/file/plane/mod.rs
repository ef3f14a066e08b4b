//! A study in two dimensions: its `domain` and `meshes`, its `bottom`, and the `exact` or `initial` water, which is
//! checked at some `probes`.

mod bottom;
mod cover;
mod domain;
mod drawing;
mod exact;
mod initial;
mod meshes;
mod method;
mod probes;
mod scatter;
mod shore;
mod solitary;
mod study;
mod survey;
mod water;

pub use domain::is_plane;
pub use drawing::{Pixels, triangles_in, window_about};
pub use method::on_triangles;
pub use study::{Origin, PlaneStudy};
