//! One row of a convergence table, and the rate between two.

use crate::reason::Reason;

/// The floor that suits double precision and a solution of order one: some thousand roundings.
pub const DEFAULT_FLOOR: f64 = 1e-12;

/// The error of one run, at one mesh size or time step.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Row {
    /// The mesh size or the time step, which is positive.
    pub size: f64,
    /// The norm of the error; NaN for a run that broke down.
    pub error: f64,
    /// The largest error that round-off alone could explain.
    pub floor: f64,
    /// The part of the error that is due to the time step, when the mesh is what is refined.
    pub time_error: f64,
}

impl Row {
    /// A row with the [`DEFAULT_FLOOR`] and no time error.
    pub fn new(size: f64, error: f64) -> Self {
        Self { size, error, floor: DEFAULT_FLOOR, time_error: 0.0 }
    }

    /// With another floor, as for another precision or a solution of another scale.
    pub fn with_floor(self, floor: f64) -> Self {
        Self { floor, ..self }
    }

    /// With an estimate of the time error, such as the change when the step is halved.
    pub fn with_time_error(self, time_error: f64) -> Self {
        Self { time_error, ..self }
    }

    /// The rate ln(e₁/e₂) / ln(h₁/h₂) from this row to another. There is none unless both errors
    /// are positive and finite, and the sizes differ.
    ///
    /// ```
    /// # use bbm_orders::Row;
    /// let rate = Row::new(0.2, 8e-3).rate_to(&Row::new(0.1, 1e-3));
    /// assert!((rate.unwrap() - 3.0).abs() < 1e-12);
    /// ```
    pub fn rate_to(&self, finer: &Self) -> Option<f64> {
        let rate = (libm::log(self.error) - libm::log(finer.error))
            / (libm::log(self.size) - libm::log(finer.size));
        rate.is_finite().then_some(rate)
    }

    /// ln(error), which is very negative rather than infinite for an error of zero.
    pub(crate) fn log_error(&self) -> f64 {
        libm::log(self.error.max(f64::MIN_POSITIVE))
    }

    /// The rate as the rule uses it: huge, rather than missing, if an error is zero.
    pub(crate) fn slope_to(&self, finer: &Self) -> f64 {
        (self.log_error() - finer.log_error()) / (libm::log(self.size) - libm::log(finer.size))
    }
}

/// The first row that no order can be taken through.
pub(crate) fn unsound(rows: &[Row]) -> Option<Reason> {
    let mut log_coarser = f64::INFINITY;
    rows.iter().enumerate().find_map(|(row, &Row { size, error, .. })| {
        let is_finer = size > 0.0 && libm::log(size) < log_coarser;
        log_coarser = libm::log(size);
        if !is_finer || error < 0.0 {
            Some(Reason::Invalid { row })
        } else {
            (!error.is_finite()).then_some(Reason::NotFinite { row })
        }
    })
}
