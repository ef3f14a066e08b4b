//! A run: a scheme and a Runge–Kutta method, stepping a solution through time.

use crate::drive::Drive;
use crate::error::{Unsupported, positive};
use crate::number::{Aligned, axpy, halves, halves_mut, widest, zeros};
use crate::scheme::Scheme;
use crate::space::Field;
use crate::time::{Energy, RungeKutta};

use crate::{
    Boundary, Error, Invariants, Physics, Problem, Profile, Real, Solution, Space, Tableau,
};

/// The method in time.
#[derive(Clone, Debug)]
pub struct Stepping<T> {
    tableau: Tableau,
    dt: T,
    relaxed: bool,
}

impl<T: Real> Stepping<T> {
    /// Steps of about `dt`, without relaxation.
    pub fn new(tableau: Tableau, dt: T) -> Self {
        Self { tableau, dt, relaxed: false }
    }

    /// Turns relaxation on or off. It needs the conservative method, no sources and a tableau of
    /// order 2 or more.
    pub fn relaxed(self, relaxed: bool) -> Self {
        Self { relaxed, ..self }
    }
}

/// What one step did.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Step<T> {
    /// The relaxation parameter, if the step was relaxed and had the nominal length. The steps
    /// that land on a given time are relaxed too, but their γ belongs to another length.
    pub gamma: Option<T>,
}

/// A solution on its way through time, from t = 0. A step allocates nothing.
pub struct Simulation<'a, T> {
    initial: Solution<T>,
    physics: Physics<T>,
    scheme: Box<dyn Scheme<T>>,
    drive: Option<Drive<'a, T>>,
    runge_kutta: RungeKutta<T>,
    /// None if sources or a wave maker change it.
    energy: Option<Energy<T>>,
    relaxed: bool,
    dt: T,
    /// A step that changes a coefficient by this much has blown up.
    limit: f64,
    y: Aligned<T>,
    time: T,
    /// What rounding has taken off `time`. Relaxed steps are nearly equal, so it would add up.
    lag: T,
    steps: usize,
}

impl<'a, T: Real> Simulation<'a, T> {
    /// Starts from the L² projection of `initial`.
    pub fn new(
        problem: Problem<'a, T>,
        stepping: Stepping<T>,
        initial: &dyn Profile<T>,
    ) -> Result<Self, Error> {
        let dt = positive("dt", stepping.dt)?;
        check(&problem, &stepping)?;
        let ends = problem.wave_maker.map_or([[T::zero(); 2]; 2], |maker| maker.values(T::zero()));
        let initial = problem.method.initial(&problem.space, initial, ends)?;

        let mut scheme = problem.backend.scheme(problem.method, &problem.space, problem.physics)?;
        let mut y = zeros(2 * scheme.field_len());
        for (field, half) in initial.fields.iter().zip(halves_mut(&mut y)) {
            scheme.pack(&field.coefficients, half);
        }
        let is_free = problem.forcing.is_none() && problem.space.boundary != Boundary::WaveMaker;
        // Waves stay on the scale of their data; a forced solution may be anything.
        let natural = [problem.physics.depth(), problem.physics.wave_speed()];
        let scale = y.iter().chain(&natural).fold(0.0, |max, c| c.to_f64().abs().max(max));
        Ok(Self {
            drive: Drive::new(problem.forcing, problem.wave_maker, &problem.space, &mut *scheme)?,
            runge_kutta: RungeKutta::new(&stepping.tableau, y.len()),
            energy: is_free.then(|| Energy::new(&initial, &problem.physics)),
            physics: problem.physics,
            relaxed: stepping.relaxed,
            limit: if problem.forcing.is_some() { 1e100 } else { 1e4 * scale },
            time: T::zero(),
            lag: T::zero(),
            steps: 0,
            initial,
            scheme,
            dt,
            y,
        })
    }

    /// The time reached.
    pub fn time(&self) -> T {
        self.time
    }

    /// The number of steps taken.
    pub fn steps(&self) -> usize {
        self.steps
    }

    /// Whether the vectorised back end is in use. It has less round-off than the sparse one.
    pub fn is_vectorised(&self) -> bool {
        self.scheme.is_vectorised()
    }

    /// The invariants now. This is cheap enough to ask after every step.
    pub fn invariants(&self) -> Invariants<T> {
        let [mass, momentum, impulse, energy] = self.scheme.invariants(&self.y);
        Invariants { mass, momentum, impulse, energy }
    }

    /// The solution now.
    pub fn solution(&self) -> Solution<T> {
        self.initial.evolved(self.fields())
    }

    /// H and U now at each of the points `x`. Much cheaper than [`solution`](Self::solution).
    pub fn at(&self, x: &[T]) -> Vec<[T; 2]> {
        let fields = self.fields();
        x.iter().map(|&x| fields.each_ref().map(|field| field.at(x)[0])).collect()
    }

    pub(crate) fn space(&self) -> &Space<T> {
        self.initial.space()
    }

    pub(crate) fn physics(&self) -> Physics<T> {
        self.physics
    }

    pub(crate) fn scheme(&self) -> &dyn Scheme<T> {
        &*self.scheme
    }

    fn fields(&self) -> [Field<T>; 2] {
        halves(&self.y).map(|half| {
            let mut field = Field::zero(self.space());
            self.scheme.unpack(half, &mut field.coefficients);
            field
        })
    }

    /// Steps until the time is exactly `target`. After an error the last sound state remains.
    pub fn advance_to(&mut self, target: T) -> Result<(), Error> {
        while self.step_towards(target)?.is_some() {}
        Ok(())
    }

    /// Takes one step towards `target`, or none if it is reached. Steps shrink so as to land on
    /// it exactly, by at most a half unless the target is nearer than that from the start.
    pub fn step_towards(&mut self, target: T) -> Result<Option<Step<T>>, Error> {
        let remaining = target - self.time;
        if remaining <= T::zero() {
            return Ok(None);
        }
        let steps_left = (positive("the time to go", remaining)? / self.dt).to_f64();
        let (length, time, gamma) = if !self.relaxed {
            // Equal steps; the slack keeps round-off from adding one.
            let n = (steps_left * (1.0 - 1e-12) - 1e-6).ceil();
            let end = self.time + remaining / T::of(n.max(1.0));
            let dt = end - self.time;
            self.aim(dt)?;
            (dt, if n <= 1.0 { target } else { end }, None)
        } else if steps_left <= 1.01 {
            let length = self.land(target)?;
            self.lag = T::zero();
            (length, target, None)
        } else {
            // γ is at most 1.2, so a full step leaves at least half a step to go.
            let full = steps_left >= 1.7;
            let dt = if full { self.dt } else { remaining.half() };
            let gamma = self.aim(dt)?;
            let advance = gamma * dt + self.lag;
            let time = self.time + advance;
            self.lag = advance - (time - self.time);
            (gamma * dt, time, full.then_some(gamma))
        };
        if !(time > self.time) {
            return Err(Unsupported::StepBelowPrecision.into());
        }
        widest(
            #[inline(always)]
            || axpy(length, &self.runge_kutta.direction, &mut self.y),
        );
        if let Some(drive) = &self.drive {
            drive.pin(time, &mut self.y);
        }
        (self.time, self.steps) = (time, self.steps + 1);
        Ok(Some(Step { gamma }))
    }

    /// Finds the direction of a step of length `dt`, and returns its γ.
    fn aim(&mut self, dt: T) -> Result<T, Error> {
        let bounded = self.runge_kutta.aim(self.time, dt, &self.y, self.limit, |t, y| {
            self.scheme.differentiate(y);
            if let Some(drive) = &mut self.drive {
                drive.add(&mut *self.scheme, t, y);
            }
        });
        let (time, nominal) = (self.time.to_f64(), self.dt.to_f64());
        let (scheme, d) = (&*self.scheme, &self.runge_kutta.direction);
        let blow_up = Error::BlowUp { time, dt: nominal };
        match &mut self.energy {
            _ if !bounded => Err(blow_up),
            None => Ok(T::one()),
            Some(energy) if self.relaxed => energy
                .gamma(scheme, &self.y, d, dt)
                .map_err(|gamma| Error::Relaxation { time, dt: nominal, gamma }),
            Some(energy) => energy.admits(scheme, &self.y, d, dt).then(T::one).ok_or(blow_up),
        }
    }

    /// Aims the relaxed step that ends on `target`, by the secant method for γ(Δt) Δt, and returns
    /// its length.
    fn land(&mut self, target: T) -> Result<T, Error> {
        let remaining = target - self.time - self.lag;
        let (mut dt, mut last_dt, mut last_miss) = (remaining, T::zero(), -remaining);
        for _ in 0..20 {
            let length = self.aim(dt)? * dt;
            let miss = length - remaining;
            let size = |miss: T| (miss / remaining).to_f64().abs();
            let at_round_off = size(miss) < 1e-6 && size(miss) > 0.5 * size(last_miss);
            if size(miss) <= 4.0 * T::EPSILON || at_round_off {
                return Ok(length);
            }
            (dt, last_dt, last_miss) = (dt - miss * (dt - last_dt) / (miss - last_miss), dt, miss);
        }
        Err(Error::Landing { time: target.to_f64(), dt: self.dt.to_f64() })
    }
}

/// Refuses options that contradict each other.
fn check<T: Real>(problem: &Problem<T>, stepping: &Stepping<T>) -> Result<(), Unsupported> {
    if problem.wave_maker.is_some() && problem.space.boundary != Boundary::WaveMaker {
        Err(Unsupported::WaveMakerWithoutBoundary)
    } else if !stepping.relaxed {
        Ok(())
    } else if !problem.method.conserves_energy() {
        Err(Unsupported::RelaxationWithoutEnergy)
    } else if problem.forcing.is_some() {
        Err(Unsupported::RelaxationWithSources)
    } else if stepping.tableau.order() < 2 {
        Err(Unsupported::RelaxationAtFirstOrder)
    } else {
        Ok(())
    }
}
