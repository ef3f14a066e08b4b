//! Figures: grids of panels, each with two axes and some curves.

mod axis;
mod canvas;
mod curve;
mod draw;
mod figure;
mod scale;

pub use axis::Axis;
pub use curve::{Curve, Ink, Marker, Stroke};
pub use figure::{Figure, Panel, Picture};
