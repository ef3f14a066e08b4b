//! The errors of a discrete solution.
//!
//! With I the interpolant of degree r on equally spaced nodes, there are three measures:
//!
//! | measure                 | H is compared with | H_x with | W with  |
//! | ----------------------- | ------------------ | -------- | ------- |
//! | exact                   | η                  | η_x      | η_x     |
//! | interpolant             | Iη                 | (Iη)_x   | I(η_x)  |
//! | interpolated derivative | Iη                 | I(η_x)   | I(η_x)  |
//!
//! and the same for U, V and u.

use crate::error::Unsupported;
use crate::limits::MAX_DEGREE;
use crate::number::axpy;
use crate::space::{Field, Local, lagrange};
use crate::{Error, Profile, Real, Solution};

/// Three norms of an error, each for H and for U.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Norms {
    /// E₀, the L² norm.
    pub e0: [f64; 2],
    /// E₁, the full H¹ norm.
    pub e1: [f64; 2],
    /// Ẽ₁, which is E₁ with W and V in place of H_x and U_x.
    pub e1t: [f64; 2],
}

impl Norms {
    /// From ∫ e², ∫ e_x² and ∫ e_w² of each field.
    fn from_squares<T: Real>(squares: [[T; 3]; 2]) -> Self {
        let root = |square: T| square.to_f64().sqrt();
        Self {
            e0: squares.map(|s| root(s[0])),
            e1: squares.map(|s| root(s[0] + s[1])),
            e1t: squares.map(|s| root(s[0] + s[2])),
        }
    }
}

/// The error of a solution under each measure.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Errors {
    /// Against the exact solution and its slope.
    pub exact: Norms,
    /// Against the interpolant and its slope; W against the interpolant of the slope.
    pub interpolant: Norms,
    /// Against the interpolant, and the interpolant of the slope.
    pub interpolated_derivative: Norms,
}

impl<T: Real> Solution<T> {
    /// The errors against an exact solution.
    pub fn errors(&self, exact: &dyn Profile<T>) -> Errors {
        let space = self.space();
        let r = space.degree;
        let rule = &space.element.fine;
        let interpolation: Vec<_> = rule.iter().map(|p| lagrange(r, p.s)).collect();
        let mut squares = [[[T::zero(); 3]; 2]; 3];

        for block in space.blocks() {
            let at_points = exact.sample(&space.fine_points(block.clone()));
            let nodes = space.nodes();
            let at_nodes = exact.sample(&space.points(block.clone(), nodes));
            let n = block.len();
            for ((c, cell), f) in block.enumerate().flat_map(|cell| [(cell, 0), (cell, 1)]) {
                let h = space.mesh.width(cell);
                let (field, slope) = (self.fields[f].on_cell(cell), self.slopes[f].on_cell(cell));
                let [nodal, nodal_x]: [Local<T>; 2] = [2 * f, 2 * f + 1].map(|i| {
                    let mut local = [T::zero(); MAX_DEGREE + 1];
                    (0..=r).for_each(|k| local[k] = at_nodes[i][k * n + c]);
                    local
                });
                for (q, (p, (values, slopes))) in rule.iter().zip(&interpolation).enumerate() {
                    let ours = [
                        space.combine(&field, &p.values),
                        space.combine(&field, &p.slopes) / h,
                        space.combine(&slope, &p.values),
                    ];
                    let (eta, eta_x) =
                        (at_points[2 * f][q * n + c], at_points[2 * f + 1][q * n + c]);
                    let (i_eta, i_eta_x) =
                        (space.combine(&nodal, values), space.combine(&nodal_x, values));
                    let targets = [
                        [eta, eta_x, eta_x],
                        [i_eta, space.combine(&nodal, slopes) / h, i_eta_x],
                        [i_eta, i_eta_x, i_eta_x],
                    ];
                    for (squares, target) in squares.iter_mut().zip(targets) {
                        let square =
                            [0, 1, 2].map(|i| (ours[i] - target[i]) * (ours[i] - target[i]));
                        axpy(h * p.weight, &square, &mut squares[f]);
                    }
                }
            }
        }
        let [exact, interpolant, interpolated_derivative] = squares.map(Norms::from_squares);
        Errors { exact, interpolant, interpolated_derivative }
    }

    /// The norms of the solution itself.
    pub fn norms(&self) -> Norms {
        Norms::from_squares([0, 1].map(|f| {
            Field::integrate([&self.fields[f], &self.slopes[f]], |[e, e_w], [e_x, _]| {
                [e * e, e_x * e_x, e_w * e_w]
            })
        }))
    }

    /// The norms of the difference from another solution. Fails if its space is a different one.
    pub fn distance(&self, other: &Self) -> Result<Norms, Error> {
        if !self.space().is_same(other.space()) {
            return Err(Unsupported::DifferentSpaces.into());
        }
        let mut difference = self.clone();
        for f in 0..2 {
            difference.fields[f].add(-T::one(), &other.fields[f]);
            difference.slopes[f].add(-T::one(), &other.slopes[f]);
        }
        Ok(difference.norms())
    }
}
