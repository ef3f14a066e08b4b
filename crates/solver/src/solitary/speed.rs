//! The speed of the solitary wave of a given height. There is no formula, so the wave is computed.

use super::SolitaryWave;
use crate::error::positive;
use crate::{Boundary, Error, Mesh, Physics, Real, Space};

/// A mesh that gives the height to about ten digits: this many cells of this degree, out to this
/// many times the distance at which the wave has a thousandth of its height.
const CELLS: usize = 120;
const DEGREE: usize = 8;
const REACHES: f64 = 2.0;
/// The relative error of the height. Petviashvili's iteration gives little more.
const TOLERANCE: f64 = 1e-8;
/// The secant method takes about five.
const MAX_ITERATIONS: usize = 30;

impl<T: Real> SolitaryWave<T> {
    /// The speed of the wave whose crest has this height, to about eight digits.
    pub fn speed_for(physics: Physics<T>, amplitude: T) -> Result<T, Error> {
        let wanted = (positive("the amplitude", amplitude)? / physics.depth()).to_f64();
        // In the units g = D = 1, c² − 1 is the height of the KdV wave, and about that of ours.
        let [mut excess, mut last_excess, mut last_height] = [wanted, 0.0, 0.0];
        let mut residual = f64::NAN;
        for _ in 0..MAX_ITERATIONS {
            let height = height((1.0 + excess).sqrt())?;
            residual = (height / wanted - 1.0).abs();
            if residual <= TOLERANCE {
                return Ok(physics.wave_speed() * T::of((1.0 + excess).sqrt()));
            }
            let step = (wanted - height) * (excess - last_excess) / (height - last_height);
            [last_excess, last_height] = [excess, height];
            excess += step;
        }
        Err(Error::NotConverged { iterations: MAX_ITERATIONS, residual })
    }
}

fn height(speed: f64) -> Result<f64, Error> {
    let unit = Physics::new(1.0, 1.0)?;
    let half = REACHES * SolitaryWave::reach(unit, speed)?;
    let space = Space::new(Mesh::uniform(-half, half, CELLS)?, DEGREE, Boundary::Periodic)?;
    Ok(SolitaryWave::new(&space, unit, speed, 0.0)?.amplitude())
}
