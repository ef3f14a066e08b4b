//! Gauss rules on a row of cells, folded about the middle of each cell.
//!
//! The points come in pairs ±ξ, and each [`modal`](super::modal) function is even or odd. That halves
//! the work of every integral. A *node* is such a pair, or the point ξ = 0 of a rule that has it.

use super::modal::{Modal, even_and_odd, modal_basis};
use super::vector::Lanewise;
use crate::space::{Local, Point};
use crate::{DoubleDouble, Real};

type Wide = DoubleDouble;

pub(super) struct Rule<T> {
    /// From the ends of the cell inwards.
    pub bases: Vec<Basis<T>>,
}

/// The modal basis at the right point of a node.
pub(super) struct Basis<T> {
    pub weight: T,
    pub values: Local<T>,
    pub slopes: Local<T>,
    /// The same times the weight. The first two are halved: the hats are (1 ∓ ξ)/2.
    pub weighted_values: Local<T>,
    pub weighted_slopes: Local<T>,
}

impl<T: Real> Rule<T> {
    pub fn new(points: &[Point<Wide>]) -> Self {
        Self { bases: points[points.len() / 2..].iter().rev().map(Basis::new).collect() }
    }

    /// The rule's number of `points` is given, so that it can be a constant.
    #[inline(always)]
    pub fn for_nodes(&self, points: usize, mut body: impl FnMut(Node<T>)) {
        assert!(self.bases.len() == points.div_ceil(2));
        let pairs = points / 2;
        for q in 0..pairs {
            body(Node { q, basis: &self.bases[q], is_middle: false });
        }
        if points % 2 == 1 {
            body(Node { q: pairs, basis: &self.bases[pairs], is_middle: true });
        }
    }
}

impl<T: Real> Basis<T> {
    fn new(point: &Point<Wide>) -> Self {
        let weight = point.weight;
        let values = modal_basis(point.values);
        let slopes = modal_basis(point.slopes);
        let weighted = |basis: Local<Wide>| {
            std::array::from_fn(|k| {
                T::narrow(basis[k] * if k < 2 { weight * Wide::of(0.5) } else { weight })
            })
        };
        Self {
            weight: T::narrow(weight),
            values: values.map(T::narrow),
            slopes: slopes.map(T::narrow),
            weighted_values: weighted(values),
            weighted_slopes: weighted(slopes),
        }
    }
}

/// Node q of a rule. Its right point comes first, and then its left.
#[derive(Clone, Copy)]
pub(super) struct Node<'a, T> {
    pub q: usize,
    pub basis: &'a Basis<T>,
    pub is_middle: bool,
}

impl<T: Real> Node<'_, T> {
    /// Two fields at each point, from the even and the odd part of each at the right point.
    #[inline(always)]
    pub fn unfold<V: Lanewise>(self, [eta, u]: [[V; 2]; 2]) -> [[V; 2]; 2] {
        if self.is_middle {
            return [[eta[0], u[0]]; 2];
        }
        [[eta[0] + eta[1], u[0] + u[1]], [eta[0] - eta[1], u[0] - u[1]]]
    }

    /// Two fields of degree `r` at each point.
    #[inline(always)]
    pub fn values<V: Lanewise<Number = T>>(self, r: usize, y: &[Modal<V>; 2]) -> [[V; 2]; 2] {
        let values = &self.basis.values;
        self.unfold([
            even_and_odd(r, y[0][0], &y[0], values),
            even_and_odd(r, y[1][0], &y[1], values),
        ])
    }

    /// The same for their slopes by s. The slope of an even function is odd.
    #[inline(always)]
    pub fn slopes<V: Lanewise<Number = T>>(self, r: usize, y: &[Modal<V>; 2]) -> [[V; 2]; 2] {
        let zero = V::splat(y[0][0].simd(), T::zero());
        let eta = even_and_odd(r, zero, &y[0], &self.basis.slopes);
        let u = even_and_odd(r, zero, &y[1], &self.basis.slopes);
        [[eta[1] + eta[0], u[1] + u[0]], [eta[1] - eta[0], u[1] - u[0]]]
    }

    /// The sum of a function's values at the points.
    #[inline(always)]
    pub fn sum<V: Lanewise>(self, right: V, left: V) -> V {
        if self.is_middle { right } else { right + left }
    }

    /// Adds the node's share to the `means` of some densities over a cell.
    #[inline(always)]
    pub fn add<V: Lanewise<Number = T>, const N: usize>(
        self,
        [right, left]: [[V; N]; 2],
        means: &mut [V; N],
    ) {
        for i in 0..N {
            means[i] = means[i].plus(self.basis.weight, self.sum(right[i], left[i]));
        }
    }
}
