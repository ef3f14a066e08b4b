//! A solitary wave travels once round a periodic domain, with and without relaxation.
//!
//! The conservative method keeps the mass and the energy in space. The Runge–Kutta method loses
//! some of that energy in time, and relaxation gives it back.

use bbm_solver::{
    Boundary, Error, Mesh, Physics, Problem, Simulation, SolitaryWave, Space, Stepping, Tableau,
    WaveTracker,
};

const LENGTH: f64 = 40.0;
const SPEED: f64 = 1.4;

/// What has changed after one lap.
struct Lap {
    mass: f64,
    energy: f64,
    phase: f64,
}

fn lap(relaxed: bool) -> Result<Lap, Error> {
    let space = Space::new(Mesh::uniform(0.0, LENGTH, 200)?, 3, Boundary::Periodic)?;
    let physics = Physics::new(1.0, 1.0)?;
    let wave = SolitaryWave::new(&space, physics, SPEED, LENGTH / 2.0)?;

    let stepping = Stepping::new(Tableau::rk4(), 0.2).relaxed(relaxed);
    let mut simulation =
        Simulation::new(Problem::new(space, physics), stepping, &vec![wave.clone()])?;
    let tracker = WaveTracker::new(wave, &simulation.solution());

    let before = simulation.invariants();
    simulation.advance_to(LENGTH / SPEED)?;
    let after = simulation.invariants();
    Ok(Lap {
        mass: (after.mass / before.mass - 1.0).abs(),
        energy: (after.energy / before.energy - 1.0).abs(),
        phase: tracker.errors(&simulation.solution(), simulation.time()).phase,
    })
}

fn main() -> Result<(), Error> {
    let plain = lap(false)?;
    let relaxed = lap(true)?;

    println!("           mass drift  energy drift  phase error");
    for (name, lap) in [("plain", &plain), ("relaxed", &relaxed)] {
        println!("{name:<9}{:>12.1e}{:>14.1e}{:>13.1e}", lap.mass, lap.energy, lap.phase);
    }

    assert!(plain.mass < 1e-13 && relaxed.mass < 1e-13, "both keep the mass");
    assert!(plain.energy > 1e-6 && relaxed.energy < 1e-13, "only relaxation keeps the energy");
    assert!(relaxed.phase < plain.phase, "and it keeps the wave closer to its place");
    Ok(())
}
