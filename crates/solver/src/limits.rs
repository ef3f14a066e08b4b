//! The limits beyond which input is refused or a run stopped.

use std::ops::RangeInclusive;

/// The highest degree of the elements.
pub const MAX_DEGREE: usize = 8;

/// The most cells of a uniform mesh. Its vertices alone then take 32 GiB.
pub(crate) const MAX_CELLS: usize = u32::MAX as usize;

/// The relaxation parameters that are accepted. By (38) a resolved step has γ near 1. Relaxation
/// hides instability: a run with γ far from 1 goes on, and its time nearly stops.
pub(crate) const GAMMA_RANGE: RangeInclusive<f64> = 0.8..=1.2;
