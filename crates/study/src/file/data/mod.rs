//! A user's data files: profiles along x, surveys of a bottom, and records along t.

mod clock;
mod file;
mod flaws;
mod printed;
mod profile;
mod record;
mod soundings;
mod spline;
mod survey;
mod units;

pub use clock::Clock;
pub use file::DATA_FILE;
pub use flaws::blank_fill_values;
pub use printed::{Point, Printed};
pub use profile::Measured;
pub use record::{Calibration, Probe, Record, Series};
pub use soundings::{Soundings, soundings};
pub use spline::Spline;
pub use survey::Survey;
pub use units::{LENGTHS, TIMES};
