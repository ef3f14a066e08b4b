//! Parsed formulas, and a pair of them as the fields η and u.

use bbm_solver::{DoubleDouble, Profile};

use crate::graph::{Graph, Id};
use crate::{Error, Evaluator, Scalar, Variable};

/// A function of x and t.
#[derive(Clone, Debug)]
pub struct Formula {
    pub(crate) graph: Graph,
    pub(crate) root: Id,
}

impl Formula {
    pub(crate) fn extract(from: &Graph, root: Id) -> Self {
        let mut graph = Graph::default();
        Self { root: graph.import(from, root), graph }
    }

    /// The formula that has this value everywhere.
    pub fn constant(value: DoubleDouble) -> Self {
        let mut graph = Graph::default();
        Self { root: graph.constant(value), graph }
    }

    /// Whether the variable occurs in it, once products with zero have been dropped.
    pub fn depends_on(&self, variable: Variable) -> bool {
        let uses = self.graph.uses[self.root];
        match variable {
            Variable::X => uses.x,
            Variable::T => uses.t,
        }
    }

    /// The exact derivative. Fails if it would be too large.
    pub fn derivative(&self, by: Variable) -> Result<Self, Error> {
        let mut graph = self.graph.clone();
        let root = graph.derivative(self.root, by)?;
        Ok(Self::extract(&graph, root))
    }

    /// The value at one point. For many, an [`evaluator`](Self::evaluator) is much faster.
    pub fn at<T: Scalar>(&self, x: T, t: T) -> T {
        self.values(&[x], t)[0]
    }

    /// The values at the points `x` at time `t`.
    pub fn values<T: Scalar>(&self, x: &[T], t: T) -> Vec<T> {
        Evaluator::once(&self.graph, &[self.root], x, t).remove(0)
    }

    /// Prepares to evaluate at the points `x` at many times.
    pub fn evaluator<T: Scalar>(&self, x: Vec<T>) -> Evaluator<T> {
        Evaluator::new(&self.graph, &[self.root], x)
    }
}

/// Formulas for η and u, with their slopes.
#[derive(Clone, Debug)]
pub struct Fields {
    graph: Graph,
    /// η, η_x, u, u_x.
    roots: [Id; 4],
}

impl Fields {
    /// Fails if the slopes would be too large.
    pub fn new(eta: &Formula, u: &Formula) -> Result<Self, Error> {
        let mut graph = Graph::default();
        let [eta, u] = [eta, u].map(|formula| graph.import(&formula.graph, formula.root));
        let roots =
            [eta, graph.derivative(eta, Variable::X)?, u, graph.derivative(u, Variable::X)?];
        Ok(Self { graph, roots })
    }

    /// η and u.
    pub fn formulas(&self) -> [Formula; 2] {
        let [eta, _, u, _] = self.roots;
        [eta, u].map(|root| Formula::extract(&self.graph, root))
    }

    /// The fields at time `t`.
    pub fn at<T: Scalar>(&self, t: T) -> impl Profile<T> + '_ {
        Instant { fields: self, t }
    }
}

struct Instant<'a, T> {
    fields: &'a Fields,
    t: T,
}

impl<T: Scalar> Profile<T> for Instant<'_, T> {
    fn sample(&self, x: &[T]) -> [Vec<T>; 4] {
        let mut values = Evaluator::once(&self.fields.graph, &self.fields.roots, x, self.t);
        std::array::from_fn(|i| std::mem::take(&mut values[i]))
    }
}
