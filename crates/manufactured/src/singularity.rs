//! Finds a point of a rectangle in x and t at which a formula is not finite.
//!
//! A grid finds overflow, and roots and logarithms of negative numbers. A pole can lie between its
//! points, so the divisors are also searched for changes of sign.

use crate::elementary::Function;
use crate::graph::{Graph, Id, Node, Operator};
use crate::{Evaluator, Formula};

/// The intervals of the grid in x and in t.
const GRID: [usize; 2] = [400, 20];

/// Bounds on the search, which keep it quick for any formula.
const MAX_DIVISORS: usize = 64;
const MAX_CROSSINGS: usize = 64;

impl Formula {
    /// A point `[x, t]` of `domain` × [0, `end`] at which the value is NaN or unbounded, if one is
    /// found. The search is thorough, but no proof.
    pub fn singularity(&self, domain: [f64; 2], end: f64) -> Option<[f64; 2]> {
        let mut graph = self.graph.clone();
        let divisors = divisors(&mut graph, self.root);
        let roots = [&[self.root], &divisors[..]].concat();
        let along = |[from, to]: [f64; 2], n: usize| {
            (0..=n).map(move |i| from + (to - from) * (i as f64 / n as f64))
        };
        let x: Vec<f64> = along(domain, GRID[0]).collect();
        let times = if graph.uses[self.root].t && end > 0.0 { GRID[1] } else { 0 };

        let mut crossings = Vec::new();
        let mut before: Option<(f64, Vec<Vec<f64>>)> = None;
        for t in along([0.0, end], GRID[1]).take(times + 1) {
            let values = Evaluator::once(&graph, &roots, &x, t);
            if let Some(i) = values[0].iter().position(|value| !value.is_finite()) {
                return Some([x[i], t]);
            }
            for (k, i) in (1..roots.len()).flat_map(|k| (0..x.len()).map(move |i| (k, i))) {
                let left = i.checked_sub(1).map(|j| (values[k][j], [x[j], t]));
                let earlier = before.as_ref().map(|(t, values)| (values[k][i], [x[i], *t]));
                for (value, point) in left.into_iter().chain(earlier) {
                    if value * values[k][i] < 0.0 && crossings.len() < MAX_CROSSINGS {
                        crossings.push((roots[k], point, [x[i], t]));
                    }
                }
            }
            before = Some((t, values));
        }
        crossings
            .into_iter()
            .find_map(|(divisor, from, to)| self.pole(&Self::extract(&graph, divisor), from, to))
    }

    /// The zero of `divisor` between two points, if this formula grows without bound towards it.
    fn pole(&self, divisor: &Self, from: [f64; 2], to: [f64; 2]) -> Option<[f64; 2]> {
        let point = |s: f64| [0, 1].map(|i| from[i] + s * (to[i] - from[i]));
        let at = |formula: &Self, s: f64| formula.at(point(s)[0], point(s)[1]);
        let (start, mut low, mut high) = (at(divisor, 0.0), 0.0, 1.0);
        for _ in 0..40 {
            let middle = 0.5 * (low + high);
            if at(divisor, middle) * start > 0.0 { low = middle } else { high = middle }
        }
        let nearby = at(self, low - 1e-3).abs().max(at(self, low + 1e-3).abs());
        (!(at(self, low).abs() <= 1.5 * nearby)).then(|| point(low))
    }
}

/// The factors whose zeros may be singularities of `root`.
fn divisors(graph: &mut Graph, root: Id) -> Vec<Id> {
    let mut pending: Vec<Id> = Vec::new();
    for id in graph.cone(&[root], |_| false) {
        match graph.nodes[id] {
            Node::Binary(Operator::Div, _, a) | Node::Binary(Operator::Pow, a, _) => {
                pending.push(a)
            }
            Node::Call(Function::Ln, a) => pending.push(a),
            Node::Call(Function::Tan, a) => pending.push(graph.call(Function::Cos, a)),
            _ => {}
        }
    }
    // A square or an absolute value does not change sign where it vanishes, but its base does.
    let (mut factors, mut seen) = (Vec::new(), vec![false; graph.nodes.len()]);
    while let Some(id) = pending.pop() {
        match graph.nodes[id] {
            _ if std::mem::replace(&mut seen[id], true) => {}
            Node::Binary(Operator::Mul, a, b) => pending.extend([a, b]),
            Node::Call(Function::Abs | Function::Sqrt, a) | Node::Binary(Operator::Pow, a, _) => {
                pending.push(a)
            }
            Node::Constant(_) => {}
            _ => factors.push(id),
        }
    }
    factors.truncate(MAX_DIVISORS);
    factors
}
