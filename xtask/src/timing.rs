//! Our side of the comparison: the peer's `wave` case, on any number of cells.

use std::time::Instant;

use bbm_solver::{Boundary, Error, Mesh, Physics, Problem, Simulation, Space, Stepping, Tableau};

pub struct Wave {
    /// Of the time stepping alone.
    pub seconds: f64,
    /// The time reached, ‖H‖ and the energy.
    pub results: [f64; 3],
}

/// Relaxed steps of 0.1 from a hump on [−20, 20].
pub fn wave(degree: usize, cells: usize, steps: usize) -> Result<Wave, Error> {
    let space = Space::new(Mesh::uniform(-20.0, 20.0, cells)?, degree, Boundary::Periodic)?;
    let hump = |x: f64| {
        let height = (-x * x / 4.0).exp() / 2.0;
        [height, -x / 2.0 * height, height, -x / 2.0 * height]
    };
    let stepping = Stepping::new(Tableau::rk4(), 0.1).relaxed(true);
    let mut run = Simulation::new(Problem::new(space, Physics::new(1.0, 1.0)?), stepping, &hump)?;
    let start = Instant::now();
    for _ in 0..steps {
        run.step_towards(1e9)?;
    }
    let seconds = start.elapsed().as_secs_f64();
    Ok(Wave {
        seconds,
        results: [run.time(), run.solution().norms().e0[0], run.invariants().energy],
    })
}

/// The median of several timings.
pub fn median<E>(repeats: usize, mut seconds: impl FnMut() -> Result<f64, E>) -> Result<f64, E> {
    let mut all = (0..repeats).map(|_| seconds()).collect::<Result<Vec<f64>, E>>()?;
    all.sort_by(f64::total_cmp);
    Ok(all[repeats / 2])
}

/// This process's peak memory in megabytes, where the system tells it.
pub fn peak_megabytes() -> Option<f64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(line.trim_end_matches("kB").trim().parse::<f64>().ok()? * 1024.0 / 1e6)
}
