//! Study files. [`Study::load`] reads one and finds every mistake that can be found without
//! running it.
//!
//! A file comes from a `source`, passes the `syntax` and becomes `item`s and `formulas`. `load` then
//! hands its keys to a `line` or a `plane`. Both have a `plan` of runs and the other parts of `common`.
//! The files that they name are read in `data`.

mod average;
mod bottom;
mod case;
mod common;
mod data;
mod discretisation;
mod equations;
mod expect;
mod experiment;
mod files;
mod formulas;
mod frequency;
mod grid;
mod integrator;
mod item;
mod keys;
mod kind;
mod limits;
mod line;
mod load;
mod logger;
mod plan;
mod plane;
mod problem;
mod published;
mod recording;
mod reference;
mod rounding;
mod sizes;
mod source;
mod spacing;
mod syntax;

pub use average::is_averaged;
pub use case::Case;
pub use common::Common;
#[cfg(test)]
pub use data::{Calibration, Clock, Measured, Probe, Record, Survey, soundings};
pub use data::{Point, Printed, Series, Spline};
pub use discretisation::Discretisation;
pub use experiment::Measurement;
pub use frequency::{Stability, highest_frequency};
pub use kind::Kind;
pub use limits::Work;
pub use line::LineStudy;
pub use load::{Model, Study};
pub use plan::Plan;
pub use plane::{Origin, Pixels, PlaneStudy, on_triangles, triangles_in, window_about};
pub use problem::{Start, Wave};
pub use published::{Exception, Published, Values};
pub use reference::FEWEST_LEVELS;
pub use source::Source;
pub use spacing::Spacing;
