//! Our side of the comparison: the peer's `wave` case, on any number of cells.

use std::time::Instant;

use bbm_solver::{Boundary, Error, Mesh, Physics, Problem, Simulation, Space, Stepping, Tableau};

/// Single timings vary by a third on a shared machine.
const REPEATS: usize = 9;

/// What a run of the wave took, and where it ended.
#[derive(serde::Deserialize)]
pub struct Wave {
    /// Of the time stepping alone.
    pub seconds: f64,
    time: f64,
    eta_l2: f64,
    energy: f64,
}

impl Wave {
    /// The relative differences of the results.
    pub fn misfits(&self, other: &Self) -> [f64; 3] {
        let ratios =
            [self.time / other.time, self.eta_l2 / other.eta_l2, self.energy / other.energy];
        ratios.map(|ratio| (ratio - 1.0).abs())
    }
}

/// η = u = exp(−x²/4)/2.
pub fn hump(x: f64) -> [f64; 4] {
    let height = (-x * x / 4.0).exp() / 2.0;
    [height, -x / 2.0 * height, height, -x / 2.0 * height]
}

/// Relaxed steps of 0.1 from the hump on [−20, 20].
pub fn wave(degree: usize, cells: usize, steps: usize) -> Result<Wave, Error> {
    let space = Space::new(Mesh::uniform(-20.0, 20.0, cells)?, degree, Boundary::Periodic)?;
    let stepping = Stepping::new(Tableau::rk4(), 0.1).relaxed(true);
    let mut run = Simulation::new(Problem::new(space, Physics::new(1.0, 1.0)?), stepping, &hump)?;
    let start = Instant::now();
    for _ in 0..steps {
        run.step_towards(1e9)?;
    }
    let seconds = start.elapsed().as_secs_f64();
    Ok(Wave {
        seconds,
        time: run.time(),
        eta_l2: run.solution().norms().e0[0],
        energy: run.invariants().energy,
    })
}

/// The median of several timings.
pub fn median<E>(mut seconds: impl FnMut() -> Result<f64, E>) -> Result<f64, E> {
    let [median] = medians(|| Ok([seconds()?]))?;
    Ok(median)
}

/// The same of several things. They are timed in turn, so that a busy spell of the machine slows all.
pub fn medians<const N: usize, E>(
    mut seconds: impl FnMut() -> Result<[f64; N], E>,
) -> Result<[f64; N], E> {
    let mut all = (0..REPEATS).map(|_| seconds()).collect::<Result<Vec<[f64; N]>, E>>()?;
    Ok(std::array::from_fn(|i| {
        all.sort_by(|a, b| a[i].total_cmp(&b[i]));
        all[REPEATS / 2][i]
    }))
}

/// This process's peak memory in megabytes, where the system tells it.
pub fn peak_megabytes() -> Option<f64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(line.trim_end_matches("kB").trim().parse::<f64>().ok()? * 1024.0 / 1e6)
}
