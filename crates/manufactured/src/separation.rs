//! Separation of variables: writes an expression as Σₖ amplitudeₖ(t) shapeₖ(x), where it can.
//!
//! Most manufactured solutions are sums and products of functions of x, functions of t, and
//! waves such as sin(kx − ωt), which the addition theorems split. Their sources then are
//! polynomials in a few functions of x alone and of t alone, with a handful of terms. This turns
//! the millions of point values of a run into a handful of numbers a stage.

use std::collections::BTreeMap;

use bbm_solver::{DoubleDouble, Real};

use crate::elementary::Function;
use crate::graph::{Graph, Id, Node, Operator};

/// Past these, evaluating the expression as it stands is no slower.
const MAX_MONOMIALS: usize = 400;
const MAX_TERMS: usize = 24;
const MAX_FACTORS: usize = 32;

/// The factors in x and the factors in t, each sorted.
type Monomial = [Vec<Id>; 2];
type Polynomial = BTreeMap<Monomial, DoubleDouble>;

/// The pairs `[shape, amplitude]` of the expression at `root`.
pub(crate) fn separate(graph: &mut Graph, root: Id) -> Option<Vec<[Id; 2]>> {
    let mixed = |graph: &Graph, id: Id| graph.uses[id].x && graph.uses[id].t;
    let is_product =
        |graph: &Graph, id: Id| matches!(graph.nodes[id], Node::Binary(Operator::Mul, ..));
    let cone = graph.cone(&[root], |id| !mixed(graph, id) && !is_product(graph, id));
    if cone.len() > 2000 {
        return None;
    }
    let mut expanded: BTreeMap<Id, Polynomial> = BTreeMap::new();
    for id in cone {
        let polynomial = match graph.nodes[id] {
            Node::Binary(Operator::Mul, a, b) => product(&expanded[&a], &expanded[&b])?,
            _ if !mixed(graph, id) => atom(graph, id),
            Node::Binary(Operator::Add, a, b) => sum(expanded[&a].clone(), 1.0, &expanded[&b])?,
            Node::Binary(Operator::Sub, a, b) => sum(expanded[&a].clone(), -1.0, &expanded[&b])?,
            Node::Binary(Operator::Div, a, b) => {
                product(&expanded[&a], &reciprocal(graph, &expanded[&b])?)?
            }
            Node::Call(function, a) => addition_theorem(graph, function, &expanded[&a])?,
            _ => return None,
        };
        expanded.insert(id, polynomial);
    }
    let [by_shape, by_amplitude] = [0, 1].map(|side| collect(graph, &expanded[&root], side));
    let terms = if by_shape.len() <= by_amplitude.len() { by_shape } else { by_amplitude };
    (terms.len() <= MAX_TERMS).then_some(terms)
}

/// A constant, or a function of one variable, as a polynomial.
fn atom(graph: &Graph, id: Id) -> Polynomial {
    let mut monomial = Monomial::default();
    let coefficient = graph.value(id).unwrap_or_else(|| {
        monomial[usize::from(graph.uses[id].t)].push(id);
        DoubleDouble::of(1.0)
    });
    Polynomial::from([(monomial, coefficient)])
}

fn sum(mut a: Polynomial, sign: f64, b: &Polynomial) -> Option<Polynomial> {
    for (monomial, &coefficient) in b {
        *a.entry(monomial.clone()).or_insert(DoubleDouble::of(0.0)) +=
            DoubleDouble::of(sign) * coefficient;
    }
    (a.len() <= MAX_MONOMIALS).then_some(a)
}

fn product(a: &Polynomial, b: &Polynomial) -> Option<Polynomial> {
    if a.len() * b.len() > 10 * MAX_MONOMIALS {
        return None;
    }
    let mut result = Polynomial::new();
    for ((m, &c), (n, &d)) in a.iter().flat_map(|a| b.iter().map(move |b| (a, b))) {
        let mut monomial = [0, 1].map(|side| [&m[side][..], &n[side]].concat());
        if monomial.iter().any(|factors| factors.len() > MAX_FACTORS) {
            return None;
        }
        monomial.iter_mut().for_each(|factors| factors.sort_unstable());
        *result.entry(monomial).or_insert(DoubleDouble::of(0.0)) += c * d;
    }
    (result.len() <= MAX_MONOMIALS).then_some(result)
}

fn reciprocal(graph: &mut Graph, divisor: &Polynomial) -> Option<Polynomial> {
    let terms = [0, 1]
        .map(|side| collect(graph, divisor, side))
        .into_iter()
        .find(|terms| terms.len() == 1)?;
    let one = graph.number(1.0);
    let [shape, amplitude] = terms[0].map(|factor| graph.div(one, factor));
    product(&atom(graph, shape), &atom(graph, amplitude))
}

/// function(p + q) for p in x and q in t. The hyperbolic theorems are left out: they cancel.
fn addition_theorem(
    graph: &mut Graph,
    function: Function,
    argument: &Polynomial,
) -> Option<Polynomial> {
    let mut parts = [graph.number(0.0); 2];
    for ([in_x, in_t], &coefficient) in argument {
        let (side, factors) = match (in_x.is_empty(), in_t.is_empty()) {
            (true, _) => (1, in_t),
            (false, true) => (0, in_x),
            (false, false) => return None,
        };
        let term = multiply(graph, coefficient, factors);
        parts[side] = graph.add(parts[side], term);
    }
    let mut term = |f: Function, g: Function| {
        let (of_x, of_t) = (graph.call(f, parts[0]), graph.call(g, parts[1]));
        product(&atom(graph, of_x), &atom(graph, of_t))
    };
    use Function::{Cos, Exp, Sin};
    match function {
        Exp => term(Exp, Exp),
        Sin => sum(term(Sin, Cos)?, 1.0, &term(Cos, Sin)?),
        Cos => sum(term(Cos, Cos)?, -1.0, &term(Sin, Sin)?),
        _ => None,
    }
}

fn multiply(graph: &mut Graph, coefficient: DoubleDouble, factors: &[Id]) -> Id {
    let (one, coefficient) = (graph.number(1.0), graph.constant(coefficient));
    let product = factors.iter().fold(one, |product, &factor| graph.mul(product, factor));
    graph.mul(coefficient, product)
}

/// Gathers the monomials that have the same factors in x (`side` 0) or in t (`side` 1).
fn collect(graph: &mut Graph, polynomial: &Polynomial, side: usize) -> Vec<[Id; 2]> {
    let mut groups: BTreeMap<&[Id], Id> = BTreeMap::new();
    for (monomial, &coefficient) in polynomial.iter().filter(|(_, c)| c.to_f64() != 0.0) {
        let term = multiply(graph, coefficient, &monomial[1 - side]);
        groups
            .entry(&monomial[side])
            .and_modify(|sum| *sum = graph.add(*sum, term))
            .or_insert(term);
    }
    let pair = |(common, rest): (&[Id], Id)| {
        let mut pair = [rest; 2];
        pair[side] = multiply(graph, DoubleDouble::of(1.0), common);
        pair
    };
    groups.into_iter().map(pair).collect()
}
