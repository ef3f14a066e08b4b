use super::named::named;

named! { Invariant { Mass = "mass", Momentum = "momentum", Impulse = "impulse", Energy = "energy" } }

impl Invariant {
    /// The key of its drift in a summary and in a history.
    pub fn drift(self) -> String {
        format!("{self}_drift")
    }
}

/// The keys of the amplitude, phase and shape errors in a summary and in a history.
pub const WAVE_ERRORS: [&str; 3] = ["amplitude_error", "phase_error", "shape_error"];
/// The key of γ − 1 in a history, and of its extremes in a summary.
pub const GAMMA: &str = "gamma_minus_one";
pub const GAMMA_RANGE: [&str; 2] = ["gamma_minus_one_min", "gamma_minus_one_max"];
