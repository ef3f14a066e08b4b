//! Figures: grids of panels, each with two axes and some curves.

mod axis;
mod canvas;
mod colour;
mod curve;
mod figure;
mod geometry;
mod layout;
mod legend;
mod panel;
mod pen;
mod scale;

pub use axis::Axis;
pub use curve::{Curve, Ink, Marker, Stroke};
pub use figure::{Figure, Panel, Picture};
pub(crate) use geometry::Size;
pub(crate) use layout::FigureLayout;
