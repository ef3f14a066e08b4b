//! Functions of x that come from outside.

use crate::{Error, Real};

/// η and u as functions of x, with their slopes: initial data, or an exact solution at one time.
///
/// A closure from x to `[η, η_x, u, u_x]` is a profile.
pub trait Profile<T> {
    /// The values of `[η, η_x, u, u_x]`, each at all the points `x`.
    ///
    /// A list of any other length than `x` is an [`Error::ProfileLength`].
    fn sample(&self, x: &[T]) -> [Vec<T>; 4];
}

impl<T: Real, F: Fn(T) -> [T; 4]> Profile<T> for F {
    fn sample(&self, x: &[T]) -> [Vec<T>; 4] {
        let values: Vec<[T; 4]> = x.iter().map(|&x| self(x)).collect();
        std::array::from_fn(|i| values.iter().map(|value| value[i]).collect())
    }
}

/// Samples a profile, and fails unless it keeps its contract.
pub(super) fn sample<T>(profile: &dyn Profile<T>, x: &[T]) -> Result<[Vec<T>; 4], Error> {
    let samples = profile.sample(x);
    match samples.iter().find(|values| values.len() != x.len()) {
        Some(values) => Err(Error::ProfileLength { points: x.len(), values: values.len() }),
        None => Ok(samples),
    }
}
