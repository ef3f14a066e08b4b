//! A depth that varies in x.
//!
//! With K = D²/6 the equations are those of Israwi, Kalisch, Katsaounis and Mitsotakis
//! (doi:10.1088/1361-6544/ac3c29), which keep the mass and the energy, but not the impulse:
//!
//! ```text
//! η_t + ((D + η) u)_x − (K η_xt)_x = S_η
//! u_t + (g η + u²/2)_x − (K u_t)_xx = S_u
//! ```

use std::fmt;
use std::panic::RefUnwindSafe;
use std::sync::Arc;

use crate::{Error, Real};

type Depths<T> = dyn Fn(&[T]) -> Vec<[T; 2]> + Send + Sync + RefUnwindSafe;

/// The depth D(x) of the still water, for [`Problem::bottom`](crate::Problem::bottom). Clones share
/// their data.
///
/// It has to be positive and continuous. It may have kinks, which cost accuracy unless the mesh has
/// a vertex on each: see [`Mesh::fitted`](crate::Mesh::fitted).
///
/// ```
/// use bbm_solver::{Bottom, Boundary, Mesh, Physics, Problem, Simulation, Space, Stepping, Tableau};
///
/// let beach = Bottom::from_points(vec![[0.0, 1.0], [15.0, 0.4]])?;
/// let space = Space::new(Mesh::fitted(-20.0, 20.0, 100, &[0.0, 15.0])?, 3, Boundary::Reflective)?;
/// let problem = Problem::new(space, Physics::new(9.81, 1.0)?).bottom(beach);
/// let hump = |x: f64| [0.1 * (-x * x).exp(), -0.2 * x * (-x * x).exp(), 0.0, 0.0];
///
/// let mut simulation = Simulation::new(problem, Stepping::new(Tableau::rk4(), 0.02).relaxed(true), &hump)?;
/// let energy = simulation.invariants().energy;
/// simulation.advance_to(5.0)?;
/// assert!((simulation.invariants().energy / energy - 1.0).abs() < 1e-13);
/// # Ok::<(), bbm_solver::Error>(())
/// ```
#[derive(Clone)]
pub struct Bottom<T>(Arc<Depths<T>>);

impl<T: Real> Bottom<T> {
    /// From a function of x that gives `[D, D_x]`.
    pub fn from_fn(depth: impl Fn(T) -> [T; 2] + Send + Sync + RefUnwindSafe + 'static) -> Self {
        Self::from_sampler(move |x| x.iter().map(|&x| depth(x)).collect())
    }

    /// The same from a function that takes many points at once. A value that it leaves out is NaN.
    pub fn from_sampler(
        depths: impl Fn(&[T]) -> Vec<[T; 2]> + Send + Sync + RefUnwindSafe + 'static,
    ) -> Self {
        Self(Arc::new(depths))
    }

    /// Linear between the points `[x, D]`, and level beyond them. Fails unless there is a point, and
    /// their x are finite and strictly increasing.
    pub fn from_points(points: Vec<[T; 2]>) -> Result<Self, Error> {
        let is_in_order = |i: usize| {
            points.get(i).is_some_and(|[x, _]| x.is_finite() && (i == 0 || points[i - 1][0] < *x))
        };
        match (0..points.len().max(1)).find(|&i| !is_in_order(i)) {
            Some(i) => Err(Error::BottomPoint(i)),
            None => Ok(Self::from_fn(move |x| between(&points, x))),
        }
    }

    /// `[D, D_x]` at each of the points `x`.
    pub fn sample(&self, x: &[T]) -> Vec<[T; 2]> {
        let mut depths = self.0(x);
        depths.resize(x.len(), [T::of(f64::NAN); 2]);
        depths
    }
}

impl<T> fmt::Debug for Bottom<T> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Bottom").finish_non_exhaustive()
    }
}

fn between<T: Real>(points: &[[T; 2]], x: T) -> [T; 2] {
    let next = points.partition_point(|point| point[0] <= x);
    let [x0, d0] = points[next.saturating_sub(1)];
    let [x1, d1] = points[next.min(points.len() - 1)];
    let slope = if x0 < x1 { (d1 - d0) / (x1 - x0) } else { T::zero() };
    [d0 + slope * (x - x0), slope]
}
