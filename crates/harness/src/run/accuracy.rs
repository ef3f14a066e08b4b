//! What limits a run's accuracy besides the mesh: round-off and the time step.

use bbm_solver::{Norms, Real, Simulation};

use crate::results::{ByQuantity, Run};
use crate::study::{Case, Setup};
use crate::terms::{Method, Norm, Quantity, Refinement};

pub fn by_quantity(method: Method, norms: Norms) -> ByQuantity {
    method.quantities().map(|quantity| (quantity, quantity.of(&norms))).collect()
}

/// The largest size that the solution has had, from a few looks at it. Round-off goes with that,
/// not with the size at the end.
pub struct Scale {
    stride: usize,
    /// Of the run, or of the reference that it is measured against.
    steps: f64,
    /// √(g/D), which turns a height into a velocity. Each field inherits the other's round-off.
    ratio: f64,
    dispersion_length: f64,
    /// The largest |x|, whose round-off shifts the samples of the data.
    reach: f64,
    /// The L² norms of the solution and of its slope.
    size: f64,
    slope: f64,
}

impl Scale {
    pub fn new(study: &crate::study::Study, case: &Case) -> Self {
        let setup = study.setup();
        let steps = setup.end / case.dt.to_f64();
        let is_in_time = setup.refines == Some(Refinement::Time);
        Self {
            stride: (steps / 5.0).ceil() as usize,
            steps: steps
                * if is_in_time { study.discretisation.reference_refinement() } else { 1.0 },
            ratio: (setup.gravity / setup.depth).sqrt(),
            dispersion_length: setup.depth / 6f64.sqrt(),
            reach: setup.domain[0].abs().max(setup.domain[1].abs()),
            size: 0.0,
            slope: 0.0,
        }
    }

    pub fn observe<T: Real>(&mut self, simulation: &Simulation<T>, at_stop: bool) {
        if at_stop || (simulation.steps() - 1).is_multiple_of(self.stride) {
            let norms = simulation.solution().norms();
            let [size, full] = [norms.e0, norms.e1].map(|[eta, u]| eta.hypot(u / self.ratio));
            self.size = self.size.max(size);
            self.slope = self.slope.max((full * full - size * size).sqrt());
        }
    }

    /// A bound on the round-off in each error: about ten times what degree 8 shows on meshes
    /// where there is no other error.
    ///
    /// The roundings of the steps add up as a random walk. The mixed system adds noise, much more
    /// in the sparse factorisation, which cannot pivot. A derivative magnifies noise by r²/2h. The
    /// standard method's stiffness matrix costs (a/h)², but that error is smooth.
    pub fn floor<T: Real>(&self, run: &Run, is_vectorised: bool) -> ByQuantity {
        let (cells_across, r) = (self.dispersion_length / run.dx, run.degree as f64);
        let (solves, smooth) = match run.method {
            Method::Standard => (0.0, cells_across * cells_across),
            Method::Conservative if is_vectorised => (cells_across.sqrt(), 0.0),
            Method::Conservative => (2.0 * r * r * cells_across, 0.0),
        };
        let noise =
            (10.0 * (1.0 + self.steps.sqrt()) + solves) * self.size + 2.0 * self.reach * self.slope;
        let smooth = smooth * self.size;
        let slopes = noise * r * r / (2.0 * run.dx)
            + smooth * (1.0 / self.dispersion_length + 1.0 / (run.dx * run.cells as f64));
        let of = |quantity: Quantity| {
            let units = noise + smooth + if quantity.norm == Norm::E0 { 0.0 } else { slopes };
            units * T::EPSILON * [1.0, self.ratio][quantity.field.index()]
        };
        run.errors
            .values()
            .take(1)
            .flat_map(ByQuantity::keys)
            .map(|&quantity| (quantity, of(quantity)))
            .collect()
    }
}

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

/// These are estimates, and more digits would only fill `results.json`.
pub fn round_estimates(run: &mut Run) {
    for value in [&mut run.floor, &mut run.time_error, &mut run.projection_error]
        .into_iter()
        .flat_map(ByQuantity::values_mut)
    {
        *value = super::sketch::round(*value, 3);
    }
}
