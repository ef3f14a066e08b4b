//! A wave maker's effect on the interior.

use super::WaveMaker;
use crate::error::Unsupported;
use crate::number::{axpy, halves_mut};
use crate::scheme::{Lift, Scheme};
use crate::space::EndValues;
use crate::{Error, Real};

/// A wave maker, with the lift of each end.
pub(super) struct Lifts<'a, T> {
    wave_maker: &'a dyn WaveMaker<T>,
    lifts: [Lift<T>; 2],
}

impl<'a, T: Real> Lifts<'a, T> {
    pub fn new(wave_maker: &'a dyn WaveMaker<T>, scheme: &dyn Scheme<T>) -> Result<Self, Error> {
        let lifts = scheme.lifts().ok_or(Unsupported::MethodTakesNoWaveMaker)?;
        Ok(Self { wave_maker, lifts })
    }

    /// Adds the wave maker's share of the time derivative at time `t`.
    pub fn add_rates(&self, t: T, y_t: &mut [T]) {
        let rates: EndValues<T> = self.wave_maker.rates(t);
        for (rates, half) in rates.into_iter().zip(halves_mut(y_t)) {
            self.add(rates, half);
        }
    }

    /// Sets the ends of a state to the wave maker's values. A step integrates their rates, and
    /// its error would otherwise add up, most of all for a noisy record.
    pub fn pin(&self, t: T, y: &mut [T]) {
        for (values, half) in self.wave_maker.values(t).into_iter().zip(halves_mut(y)) {
            let gaps = [0, 1].map(|side| values[side] - half[self.lifts[side].end]);
            self.add(gaps, half);
        }
    }

    fn add(&self, amounts: [T; 2], half: &mut [T]) {
        for (amount, lift) in amounts.into_iter().zip(&self.lifts) {
            axpy(amount, &lift.field, half);
        }
    }
}
