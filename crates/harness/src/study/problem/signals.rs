//! What a wave maker does at each end.

use std::cell::RefCell;

use bbm_manufactured::{Evaluator, Formula, Scalar};
use bbm_solver::{DoubleDouble, WaveMaker};

use super::measured::Measured;

/// The signals at the left and the right end.
pub struct Signals(pub [Signal; 2]);

pub enum Signal {
    /// For η and u, the formula and its time derivative.
    Formulas(Box<[[Formula; 2]; 2]>),
    Measured(Measured),
}

impl Signals {
    /// The wave maker of one run.
    pub fn bind<T: Scalar>(&self, domain: [DoubleDouble; 2]) -> impl WaveMaker<T> {
        Bound([0, 1].map(|side| match &self.0[side] {
            Signal::Formulas(formulas) => {
                let bind = |formula: &Formula| formula.evaluator(vec![T::narrow(domain[side])]);
                End::Formulas(RefCell::new(Box::new(
                    formulas.each_ref().map(|pair| pair.each_ref().map(bind)),
                )))
            }
            Signal::Measured(measured) => End::Measured(measured),
        }))
    }
}

struct Bound<'a, T>([End<'a, T>; 2]);

enum End<'a, T> {
    Formulas(RefCell<Box<[[Evaluator<T>; 2]; 2]>>),
    Measured(&'a Measured),
}

impl<T: Scalar> Bound<'_, T> {
    fn derivative(&self, order: usize, t: T) -> [[T; 2]; 2] {
        [0, 1].map(|field| {
            self.0.each_ref().map(|end| match end {
                End::Formulas(evaluators) => {
                    let mut value = [T::zero()];
                    evaluators.borrow_mut()[field][order].fill(t, &mut value);
                    value[0]
                }
                End::Measured(measured) => T::of(measured.0[field].at(t.to_f64())[order]),
            })
        })
    }
}

impl<T: Scalar> WaveMaker<T> for Bound<'_, T> {
    fn values(&self, t: T) -> [[T; 2]; 2] {
        self.derivative(0, t)
    }

    fn rates(&self, t: T) -> [[T; 2]; 2] {
        self.derivative(1, t)
    }
}
