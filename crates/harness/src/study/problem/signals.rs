//! What a wave maker does at each end.

use std::cell::RefCell;

use bbm_manufactured::{Evaluator, Formula, Scalar};
use bbm_solver::{DoubleDouble, WaveMaker};

use crate::study::data::Measured;
use crate::terms::{Field, named};

named! {
    /// An end of the domain.
    Side { Left = "left", Right = "right" }
}

impl Side {
    /// Its place in pairs `[left, right]`.
    pub fn index(self) -> usize {
        match self {
            Self::Left => 0,
            Self::Right => 1,
        }
    }
}

pub struct Signals {
    pub left: Signal,
    pub right: Signal,
}

pub enum Signal {
    /// For η and u, the formula and its time derivative.
    Formulas(Box<[[Formula; 2]; 2]>),
    Measured(Measured),
}

impl Signals {
    /// The wave maker of one run.
    pub fn bind<T: Scalar>(&self, [left, right]: [DoubleDouble; 2]) -> impl WaveMaker<T> {
        Ends([End::new(&self.left, T::narrow(left)), End::new(&self.right, T::narrow(right))])
    }
}

/// A signal at its place, in the precision of a run.
enum End<'a, T> {
    Formulas(RefCell<Box<[[Evaluator<T>; 2]; 2]>>),
    Measured(&'a Measured),
}

impl<'a, T: Scalar> End<'a, T> {
    fn new(signal: &'a Signal, x: T) -> Self {
        match signal {
            Signal::Formulas(formulas) => {
                let at_x =
                    |pair: &[Formula; 2]| pair.each_ref().map(|formula| formula.evaluator(vec![x]));
                Self::Formulas(RefCell::new(Box::new(formulas.each_ref().map(at_x))))
            }
            Signal::Measured(measured) => Self::Measured(measured),
        }
    }

    /// The time derivative of this `order`, 0 or 1.
    fn derivative(&self, field: Field, order: usize, t: T) -> T {
        match self {
            Self::Formulas(evaluators) => {
                let mut value = [T::zero()];
                evaluators.borrow_mut()[field.index()][order].fill(t, &mut value);
                value[0]
            }
            Self::Measured(measured) => T::of(measured.at(field, t.to_f64())[order]),
        }
    }
}

struct Ends<'a, T>([End<'a, T>; 2]);

impl<T: Scalar> Ends<'_, T> {
    fn derivatives(&self, order: usize, t: T) -> [[T; 2]; 2] {
        [Field::H, Field::U]
            .map(|field| self.0.each_ref().map(|end| end.derivative(field, order, t)))
    }
}

impl<T: Scalar> WaveMaker<T> for Ends<'_, T> {
    fn values(&self, t: T) -> [[T; 2]; 2] {
        self.derivatives(0, t)
    }

    fn rates(&self, t: T) -> [[T; 2]; 2] {
        self.derivatives(1, t)
    }
}
