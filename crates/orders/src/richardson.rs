//! Richardson's extrapolation from three meshes, and the grid convergence index.
//!
//! This is the procedure of Celik et al., J. Fluids Eng. 130 (2008), 078001. Let φ₁, φ₂, φ₃ be the
//! values from the finest mesh on, with r₂₁ = h₂/h₁, r₃₂ = h₃/h₂, ε₂₁ = φ₂ − φ₁, ε₃₂ = φ₃ − φ₂ and
//! s = sign(ε₃₂/ε₂₁). Then
//!
//! ```text
//! |ε₃₂/ε₂₁| = r₂₁ᵖ (r₃₂ᵖ − s)/(r₂₁ᵖ − s)
//! φ_ext     = φ₁ − ε₂₁/(r₂₁ᵖ − 1)
//! GCI       = 1.25 |ε₂₁/φ₁| / (r₂₁ᵖ − 1)
//! ```
//!
//! The right side of the first equation grows with p, so there is at most one positive root. Where
//! there is none the values diverge. Celik et al. take an absolute value instead, which would give
//! them an order.

/// Roache's factor of safety for an order that has been observed.
const SAFETY: f64 = 1.25;
/// A difference of two values is in doubt by one unit of their last digit. Under this many units
/// it says nothing about an order.
const RESOLVED: f64 = 2.5;
/// Even a value with all its digits carries some roundings.
const ROUNDINGS: f64 = 16.0;
/// The order is sought between these. A lower one is round-off in a ratio that means divergence.
const ORDERS: [f64; 2] = [1e-6, 1e4];
/// Enough to narrow that interval to neighbouring doubles.
const BISECTIONS: usize = 100;

/// A computed value, such as a drag, at one mesh size.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sample {
    /// The mesh size or the time step, which is positive.
    pub size: f64,
    /// What was computed.
    pub value: f64,
    /// The unit of its last digit that can be trusted.
    pub resolution: f64,
}

impl Sample {
    /// A value that has all the digits of a double.
    pub fn new(size: f64, value: f64) -> Self {
        Self { size, value, resolution: ROUNDINGS * f64::EPSILON * value.abs() }
    }

    /// With fewer digits: 0.001 for a value that was printed as 6.063.
    pub fn with_resolution(self, resolution: f64) -> Self {
        Self { resolution: resolution.max(self.resolution), ..self }
    }

    /// The least difference from another value that means anything.
    pub(crate) fn least_difference(&self, other: &Self) -> f64 {
        RESOLVED * self.resolution.max(other.resolution)
    }

    pub(crate) fn differs_from(&self, other: &Self) -> bool {
        (self.value - other.value).abs() > self.least_difference(other)
    }
}

/// How three values behave as the mesh is refined.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Convergence {
    /// They approach a limit from one side.
    Monotone(Limit),
    /// They swing about a limit. The figures are those of the formulas, which assume that they do not.
    Oscillatory(Limit),
    /// Their differences do not shrink at any positive order.
    Divergent,
    /// The two finest agree to their last digits, so nothing can be told.
    Unresolved,
}

impl Convergence {
    /// Where the values go, if they converge.
    pub fn limit(self) -> Option<Limit> {
        match self {
            Self::Monotone(limit) | Self::Oscillatory(limit) => Some(limit),
            Self::Divergent | Self::Unresolved => None,
        }
    }
}

/// What three converging values say about the exact one.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Limit {
    /// The observed order p.
    pub order: f64,
    /// The extrapolated value.
    pub value: f64,
    /// The band about the finest value in which the exact one should lie.
    pub uncertainty: f64,
    /// The grid convergence index: that band as a fraction of the finest value, unless that is zero.
    pub gci: Option<f64>,
}

/// From three finite samples whose sizes fall.
pub fn extrapolate([coarse, middle, fine]: [Sample; 3]) -> Convergence {
    if !fine.differs_from(&middle) {
        return Convergence::Unresolved;
    }
    let epsilon_21 = middle.value - fine.value;
    let epsilon_32 = coarse.value - middle.value;
    let s = epsilon_21.signum() * epsilon_32.signum();
    let log_r21 = libm::log(middle.size) - libm::log(fine.size);
    let log_r32 = libm::log(coarse.size) - libm::log(middle.size);
    // ln(1 − s r⁻ᵖ), in a form that neither overflows at a large p nor cancels at a small one.
    let log_factor = |p: f64, log_r: f64| libm::log((1.0 - s) - s * libm::expm1(-p * log_r));
    let log_ratio = |p: f64| p * log_r32 + log_factor(p, log_r32) - log_factor(p, log_r21);
    let Some(order) = root(log_ratio, libm::log(epsilon_32.abs()) - libm::log(epsilon_21.abs()))
    else {
        return Convergence::Divergent;
    };

    let error = epsilon_21 / libm::expm1(order * log_r21);
    let uncertainty = SAFETY * error.abs();
    let gci = Some(uncertainty / fine.value.abs()).filter(|gci| gci.is_finite());
    let limit = Limit { order, value: fine.value - error, uncertainty, gci };
    if s > 0.0 { Convergence::Monotone(limit) } else { Convergence::Oscillatory(limit) }
}

/// Where an increasing function of the order reaches `target`, unless it starts above that.
fn root(increasing: impl Fn(f64) -> f64, target: f64) -> Option<f64> {
    let [mut low, mut high] = ORDERS;
    if !(increasing(low) < target) {
        return None;
    }
    for _ in 0..BISECTIONS {
        let middle = low.midpoint(high);
        if increasing(middle) < target { low = middle } else { high = middle }
    }
    Some(high)
}
