//! Finds where in a rectangle of x and t a formula is not finite, or not continuous.
//!
//! A grid finds overflow, and roots and logarithms of negative numbers. Poles and jumps lie between
//! its points, so they are found from the parts of the formula that cause them: where a divisor
//! changes its sign, or a step function its value. The search is thorough, but no proof.

use crate::elementary::Function;
use crate::graph::{Graph, Id, Node, Operator};
use crate::{Evaluator, Formula};

/// The intervals of the grid in x and in t.
const GRID: [usize; 2] = [400, 20];

/// Bounds on the search, which keep it quick for any formula.
const MAX_SWITCHES: usize = 64;
const MAX_CROSSINGS: usize = 64;

type Point = [f64; 2];

/// What a formula looks like on the grid.
struct Survey {
    not_finite: Option<Point>,
    largest: f64,
    crossings: Vec<Crossing>,
}

/// The line between two neighbours on the grid, and the fraction of it at which a switch flips.
struct Crossing {
    ends: [Point; 2],
    fraction: f64,
}

impl Crossing {
    fn new(switch: &Formula, ends: [Point; 2]) -> Self {
        let mut crossing = Self { ends, fraction: 0.0 };
        let start = crossing.value(switch, 0.0);
        for step in (1..=40).map(|k| 0.5f64.powi(k)) {
            if crossing.value(switch, step) == start {
                crossing.fraction += step;
            }
        }
        crossing
    }

    /// The point that lies `beyond` the flip, as a fraction of the line.
    fn point(&self, beyond: f64) -> Point {
        let [from, to] = self.ends;
        [0, 1].map(|i| from[i] + (self.fraction + beyond) * (to[i] - from[i]))
    }

    fn value(&self, formula: &Formula, beyond: f64) -> f64 {
        let [x, t] = self.point(beyond);
        formula.at(x, t)
    }
}

impl Formula {
    /// A point `[x, t]` of `domain` × [0, `end`] at which the value is NaN or unbounded, if one is
    /// found.
    pub fn singularity(&self, domain: [f64; 2], end: f64) -> Option<[f64; 2]> {
        let survey = self.survey(domain, end, |graph, root| {
            divisors(graph, root)
                .into_iter()
                .map(|divisor| graph.call(Function::Sign, divisor))
                .collect()
        });
        let is_pole = |crossing: &&Crossing| {
            let [before, at, after] =
                [-1e-3, 0.0, 1e-3].map(|beyond| crossing.value(self, beyond).abs());
            !(at <= 1.5 * before.max(after))
        };
        survey.not_finite.or(survey.crossings.iter().find(is_pole).map(|pole| pole.point(0.0)))
    }

    /// A point `[x, t]` of `domain` × [0, `end`] at which the value jumps, if one is found.
    pub fn jump(&self, domain: [f64; 2], end: f64) -> Option<[f64; 2]> {
        let survey = self.survey(domain, end, |graph, root| {
            let is_step = |id: &Id| {
                matches!(
                    graph.nodes[*id],
                    Node::Call(Function::Sign | Function::Floor | Function::Ceil, _)
                )
            };
            graph.cone(&[root], |_| false).into_iter().filter(is_step).collect()
        });
        let is_jump = |crossing: &&Crossing| {
            (crossing.value(self, 1e-8) - crossing.value(self, -1e-8)).abs() > 1e-6 * survey.largest
        };
        survey.crossings.iter().find(is_jump).map(|jump| jump.point(0.0))
    }

    /// Evaluates on the grid, and locates the changes of the piecewise constant `switches`.
    fn survey(
        &self,
        domain: [f64; 2],
        end: f64,
        switches: impl Fn(&mut Graph, Id) -> Vec<Id>,
    ) -> Survey {
        let mut graph = self.graph.clone();
        let roots: Vec<Id> = [self.root]
            .into_iter()
            .chain(switches(&mut graph, self.root))
            .take(1 + MAX_SWITCHES)
            .collect();
        let along = |[from, to]: [f64; 2], n: usize| {
            (0..=n).map(move |i| from + (to - from) * (i as f64 / n as f64))
        };
        let x: Vec<f64> = along(domain, GRID[0]).collect();
        let times = if graph.uses[self.root].t && end > 0.0 { GRID[1] } else { 0 };

        let mut survey = Survey { not_finite: None, largest: 0.0, crossings: Vec::new() };
        let mut before: Option<(f64, Vec<Vec<f64>>)> = None;
        for t in along([0.0, end], GRID[1]).take(times + 1) {
            let values = Evaluator::once(&graph, &roots, &x, t);
            survey.largest =
                values[0].iter().fold(survey.largest, |max, value| value.abs().max(max));
            survey.not_finite =
                values[0].iter().position(|value| !value.is_finite()).map(|i| [x[i], t]);
            if survey.not_finite.is_some() {
                break;
            }
            for (k, i) in (1..roots.len()).flat_map(|k| (0..x.len()).map(move |i| (k, i))) {
                let left = i.checked_sub(1).map(|j| (values[k][j], [x[j], t]));
                let earlier = before.as_ref().map(|(t, values)| (values[k][i], [x[i], *t]));
                for (value, point) in left.into_iter().chain(earlier) {
                    if (value - values[k][i]).abs() > 0.0 && survey.crossings.len() < MAX_CROSSINGS
                    {
                        survey.crossings.push(Crossing::new(
                            &Self::extract(&graph, roots[k]),
                            [point, [x[i], t]],
                        ));
                    }
                }
            }
            before = Some((t, values));
        }
        survey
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
    factors
}
