//! What a simulation records in full.

/// The full records of a simulation, for its CSV files.
#[derive(Default)]
pub struct Records {
    /// Each snapshot's time, and x, η, u at every node.
    pub profiles: Vec<(f64, Vec<[f64; 3]>)>,
    /// t, x, η, u for each step and gauge.
    pub gauges: Vec<[f64; 4]>,
    /// t, mass, momentum, impulse, energy at the sampled times.
    pub invariants: Vec<[f64; 5]>,
}
