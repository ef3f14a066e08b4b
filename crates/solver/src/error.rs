//! What can go wrong in setting up or running a simulation.

/// Why a problem was refused or a run stopped.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The named parameter is zero, negative, infinite or NaN.
    #[error("{0} must be positive and finite")]
    NotPositive(&'static str),
    /// The mesh has fewer than two cells.
    #[error("a mesh needs at least 2 cells")]
    TooFewCells,
    /// The vertex with this index is not finite, or not to the right of the one before.
    #[error("the mesh's vertices must be finite and strictly increasing, and vertex {0} is not")]
    Unordered(usize),
    /// There are no elements of this degree.
    #[error("the degree must be from 1 to {max}, not {0}", max = crate::MAX_DEGREE)]
    Degree(usize),
    /// The options contradict each other, for the reason given.
    #[error("{0}")]
    Unsupported(&'static str),
    /// The Butcher tableau is not that of a consistent explicit method, for the reason given.
    #[error("{0}")]
    Tableau(String),
    /// A pivot of a factorisation vanished or overflowed.
    #[error("a matrix is singular in this precision: the cells are out of scale with the depth")]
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
    /// No relaxation parameter near 1 conserves the energy.
    #[error(
        "relaxation finds no acceptable γ at t = {time:.6} ({}); try a smaller dt than {dt}",
        gamma.map_or("the energy equation has no real root".into(),
            |gamma| format!("γ = {gamma:.4} is outside [0.8, 1.2]"))
    )]
    #[non_exhaustive]
    Relaxation {
        /// The start of the step that failed.
        time: f64,
        /// The nominal step.
        dt: f64,
        /// The root, if there is one.
        gamma: Option<f64>,
    },
    /// No relaxed step ends on the requested time.
    #[error("no relaxed step lands on t = {time}; try a smaller dt than {dt}")]
    #[non_exhaustive]
    Landing {
        /// The requested time.
        time: f64,
        /// The nominal step.
        dt: f64,
    },
    /// Solitary waves are faster than every linear wave.
    #[error("a solitary wave needs a speed above √(gD) = {critical}, not {speed}")]
    #[non_exhaustive]
    Subcritical {
        /// The magnitude of the requested speed.
        speed: f64,
        /// √(gD).
        critical: f64,
    },
    /// The tails of a solitary wave do not fit into the domain.
    #[error(
        "the domain is too short for the solitary wave: it needs {needed:.3} on each side of its \
         crest and has {room:.3}"
    )]
    #[non_exhaustive]
    DomainTooShort {
        /// The distance over which the wave decays.
        needed: f64,
        /// The distance to the nearer wall, or half the period.
        room: f64,
    },
    /// The Petviashvili iteration did not reach its tolerance.
    #[error(
        "the Petviashvili iteration does not converge: the residual is {residual:.2e} after \
         {iterations} iterations; try a finer mesh or a slower wave"
    )]
    #[non_exhaustive]
    NotConverged {
        /// The iterations made.
        iterations: usize,
        /// The last residual.
        residual: f64,
    },
}

/// Passes `value` on if it is positive and finite.
pub(crate) fn positive<T: crate::Real>(name: &'static str, value: T) -> Result<T, Error> {
    if value > T::zero() && value.is_finite() { Ok(value) } else { Err(Error::NotPositive(name)) }
}
