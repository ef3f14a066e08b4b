//! Formulas as bottoms, and bottoms as formulas.

use bbm_solver::{Bottom, DoubleDouble, Real};

use crate::elementary::Function;
use crate::graph::Graph;
use crate::{Error, Evaluator, Formula, Scalar, Variable};

impl Formula {
    /// The bottom whose depth is this formula at t = 0. Fails if its slope would be too large.
    pub fn bottom<T: Scalar>(&self) -> Result<Bottom<T>, Error> {
        let mut graph = self.graph.clone();
        let roots = [self.root, graph.derivative(self.root, Variable::X)?];
        Ok(Bottom::from_sampler(move |x| {
            let values = Evaluator::once(&graph, &roots, x, T::zero());
            values[0].iter().zip(&values[1]).map(|(&depth, &slope)| [depth, slope]).collect()
        }))
    }

    /// The function of x that is linear between `points` whose x increase, and that carries on
    /// straight beyond them. Each inner point adds a ramp. Fails if they are too many.
    pub fn through(points: &[[DoubleDouble; 2]]) -> Result<Self, Error> {
        let mut graph = Graph::default();
        let x = graph.variable(Variable::X);
        let half = graph.number(0.5);
        let mut sum =
            graph.constant(points.first().map_or(DoubleDouble::of(0.0), |point| point[1]));
        let mut slope = None;
        for &[[x0, y0], [x1, y1]] in points.array_windows() {
            let start = graph.constant(x0);
            let mut ramp = graph.sub(x, start);
            let new_slope = (y1 - y0) / (x1 - x0);
            let mut change = new_slope;
            if let Some(old_slope) = slope.replace(new_slope) {
                let size = graph.call(Function::Abs, ramp);
                let twice = graph.add(ramp, size);
                ramp = graph.mul(half, twice);
                change -= old_slope;
            }
            let change = graph.constant(change);
            let term = graph.mul(change, ramp);
            sum = graph.add(sum, term);
            graph.check_size()?;
        }
        Ok(Self::extract(&graph, sum))
    }
}
