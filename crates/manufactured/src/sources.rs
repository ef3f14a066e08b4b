//! The source terms that make given η and u solve the equations:
//!
//! ```text
//! S_η = (η − a² η_xx)_t + ((D + η) u)_x
//! S_u = (u − a² u_xx)_t + (g η + u²/2)_x        a² = D²/6.
//! ```

use bbm_solver::{DoubleDouble, Forcing, Physics, Sampler, Separated};

use crate::graph::{Graph, Id};
use crate::separation::separate;
use crate::{Error, Evaluator, Formula, Scalar, Variable};

/// The sources of a manufactured solution, as the solver's [`Forcing`].
#[derive(Clone, Debug)]
pub struct Sources {
    graph: Graph,
    roots: [Id; 2],
    /// For each source, its pairs of shape and amplitude.
    terms: Option<[Vec<[Id; 2]>; 2]>,
}

impl Sources {
    /// Differentiates the formulas exactly. Fails if the result would be too large.
    pub fn derive(
        eta: &Formula,
        u: &Formula,
        physics: Physics<DoubleDouble>,
    ) -> Result<Self, Error> {
        let mut graph = Graph::default();
        let [eta, u] = [eta, u].map(|formula| graph.import(&formula.graph, formula.root));
        let (g, depth) = (graph.constant(physics.gravity()), graph.constant(physics.depth()));
        let a_squared = graph.constant(physics.dispersion());

        let (height, g_eta, u_squared) =
            (graph.add(depth, eta), graph.mul(g, eta), graph.mul(u, u));
        let kinetic = graph.scale(0.5, u_squared);
        let fluxes = [graph.mul(height, u), graph.add(g_eta, kinetic)];

        let mut source = |field: Id, flux: Id| {
            let field_x = graph.derivative(field, Variable::X)?;
            let field_xx = graph.derivative(field_x, Variable::X)?;
            let dispersion = graph.mul(a_squared, field_xx);
            let inertia = graph.sub(field, dispersion);
            let terms =
                [graph.derivative(inertia, Variable::T)?, graph.derivative(flux, Variable::X)?];
            Ok(graph.add(terms[0], terms[1]))
        };
        let roots = [source(eta, fluxes[0])?, source(u, fluxes[1])?];
        Ok(Self { graph, roots, terms: None })
    }

    /// S_η and S_u.
    pub fn formulas(&self) -> [Formula; 2] {
        self.roots.map(|root| Formula::extract(&self.graph, root))
    }

    /// Separates x from t, which makes a run several times faster, if the formulas allow it and
    /// it costs no accuracy on `domain` × [0, `end`]. Otherwise nothing changes.
    pub fn separated_on(self, domain: [f64; 2], end: f64) -> Self {
        let mut graph = self.graph.clone();
        let [Some(first), Some(second)] = self.roots.map(|root| separate(&mut graph, root)) else {
            return self;
        };
        let separated = Self { graph, roots: self.roots, terms: Some([first, second]) };
        if separated.is_accurate(domain, end) { separated } else { self }
    }

    /// Whether the separated form is within round-off of the original. Its terms may cancel, or
    /// overflow as exp(x) exp(−t) does.
    fn is_accurate(&self, [left, right]: [f64; 2], end: f64) -> bool {
        let x: Vec<f64> = (0..=97).map(|i| left + (right - left) * f64::from(i) / 97.0).collect();
        let shapes = self.shapes(&x);
        let mut amplitudes = shapes.each_ref().map(|shapes| vec![0.0; shapes.len()]);
        let mut sampler = self.amplitudes();
        (0..=13).map(|n| end * f64::from(n) / 13.0).all(|t| {
            sampler(t, amplitudes.each_mut().map(Vec::as_mut_slice));
            let direct = Evaluator::once(&self.graph, &self.roots, &x, t);
            let scale = direct.iter().flatten().fold(0.0, |max: f64, value| max.max(value.abs()));
            (0..2).flat_map(|f| (0..x.len()).map(move |i| (f, i))).all(|(f, i)| {
                let sum: f64 =
                    amplitudes[f].iter().zip(&shapes[f]).map(|(a, shape)| a * shape[i]).sum();
                (sum - direct[f][i]).abs() <= 256.0 * f64::EPSILON * scale
            })
        })
    }

    /// The shapes (`side` 0) or the amplitudes (`side` 1) of each source.
    fn factors(&self, side: usize) -> [Vec<Id>; 2] {
        [0, 1]
            .map(|f| self.terms.iter().flat_map(|terms| &terms[f]).map(|term| term[side]).collect())
    }
}

impl<T: Scalar> Forcing<T> for Sources {
    fn sampler(&self, x: Vec<T>) -> Sampler<'_, T> {
        let mut evaluator = Evaluator::new(&self.graph, &self.roots, x);
        Box::new(move |t, mut values| evaluator.fill_all(t, &mut values))
    }

    fn separated(&self) -> Option<&dyn Separated<T>> {
        self.terms.as_ref().map(|_| self as &dyn Separated<T>)
    }
}

impl<T: Scalar> Separated<T> for Sources {
    fn terms(&self) -> [usize; 2] {
        self.factors(0).map(|shapes| shapes.len())
    }

    fn shapes(&self, x: &[T]) -> [Vec<Vec<T>>; 2] {
        self.factors(0).map(|shapes| Evaluator::once(&self.graph, &shapes, x, T::zero()))
    }

    fn amplitudes(&self) -> Sampler<'_, T> {
        let mut evaluator = Evaluator::new(&self.graph, &self.factors(1).concat(), Vec::new());
        Box::new(move |t, [first, second]| {
            for (amplitude, value) in first.iter_mut().chain(second).zip(evaluator.scalars_at(t)) {
                *amplitude = value;
            }
        })
    }
}
