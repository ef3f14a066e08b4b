//! What limits a run's accuracy besides the mesh: round-off and the time step.

use bbm_solver::{Norms, Real, Simulation};

use crate::results::{ByQuantity, Method, Named, Norm, Quantity, Run, Setup};
use crate::study::Case;

pub fn by_quantity(method: Method, norms: Norms) -> ByQuantity {
    let value = |quantity: Quantity| {
        [norms.e0, norms.e1, norms.e1t][quantity.norm() as usize][quantity.field()]
    };
    // Ẽ₁ belongs to the mixed method, which has W and V among its unknowns.
    let applies =
        |quantity: &Quantity| method == Method::Conservative || quantity.norm() != Norm::E1t;
    Quantity::ALL
        .iter()
        .copied()
        .filter(applies)
        .map(|quantity| (quantity, value(quantity)))
        .collect()
}

/// The largest size that the solution has had, from a few looks at it. Round-off goes with that,
/// not with the size at the end.
pub struct Scale {
    stride: usize,
    /// √(g/D), which turns a height into a velocity. Each field inherits the other's round-off.
    ratio: f64,
    dispersion_length: f64,
    size: f64,
}

impl Scale {
    pub fn new(setup: &Setup, case: &Case) -> Self {
        let stride = (setup.end / case.dt.to_f64() / 5.0).ceil() as usize;
        Self {
            stride,
            ratio: (setup.gravity / setup.depth).sqrt(),
            dispersion_length: setup.depth / 6f64.sqrt(),
            size: 0.0,
        }
    }

    pub fn observe<T: Real>(&mut self, simulation: &Simulation<T>, at_stop: bool) {
        if at_stop || (simulation.steps() - 1).is_multiple_of(self.stride) {
            let [eta, u] = simulation.solution().norms().e0;
            self.size = self.size.max(eta.hypot(u / self.ratio));
        }
    }

    /// A generous bound on the round-off in each error.
    ///
    /// Each step rounds the solution, which adds up as a random walk. Each solve loses a factor
    /// a/h in the mixed system and (a/h)² in the standard one. A derivative costs r/h.
    pub fn floor<T: Real>(&self, run: &Run) -> ByQuantity {
        let cells_across = self.dispersion_length / run.dx;
        let solves =
            if run.method == Method::Standard { cells_across * cells_across } else { cells_across };
        let floor =
            FLOOR_FACTOR * T::EPSILON * self.size * (1.0 + (run.steps as f64).sqrt() + solves);
        let of = |quantity: Quantity| {
            let derivative =
                if quantity.norm() == Norm::E0 { 0.0 } else { run.degree as f64 / run.dx };
            floor * [1.0, self.ratio][quantity.field()] * (1.0 + derivative)
        };
        run.errors
            .values()
            .take(1)
            .flat_map(ByQuantity::keys)
            .map(|&quantity| (quantity, of(quantity)))
            .collect()
    }
}

const FLOOR_FACTOR: f64 = 10.0;

/// Gives each run that had no probe the time error of the finest one that had, scaled to its own
/// step. The equations are not stiff, so the time error hardly depends on the mesh.
pub fn extend_time_errors(runs: &mut [Run], order: usize) {
    for i in 1..runs.len() {
        let (earlier, run) = (&runs[i - 1], &runs[i]);
        if (earlier.method, earlier.degree) == (run.method, run.degree) && run.time_error.is_empty()
        {
            let factor = (run.dt / earlier.dt).powi(order as i32);
            runs[i].time_error = earlier
                .time_error
                .iter()
                .map(|(&quantity, error)| (quantity, factor * error))
                .collect();
        }
    }
}
