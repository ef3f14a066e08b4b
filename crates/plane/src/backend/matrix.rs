//! A symmetric matrix as the sum of those of its triangles, and what solves with it.

use super::layout::{Layout, Pair};
use crate::element::{MAX_NODES, Rule};
use crate::equations::Bed;
use crate::method::{Jet, MAX_FIELDS};
use crate::space::Space;

/// The matrix of one triangle, by node and then by unknown. Only its lower triangle is set.
pub(super) type Local = [[f64; MAX_NODES * MAX_FIELDS]; MAX_NODES * MAX_FIELDS];

/// A rule, and the depth at its points.
pub(crate) struct Beds {
    pub rule: Rule,
    /// Triangle by triangle. A flat bottom has those of one triangle for all.
    pub depths: Vec<f64>,
}

impl Beds {
    pub(super) fn is_flat(&self) -> bool {
        self.depths.len() == self.rule.len()
    }

    pub(super) fn depths(&self, triangle: usize) -> &[f64] {
        &self.depths[if self.is_flat() { 0 } else { triangle * self.rule.len() }..]
            [..self.rule.len()]
    }
}

/// Fills in that of the triangle with some index.
type Integrator<'a> = Box<dyn Fn(usize, &mut Local) + Sync + 'a>;

pub(crate) struct Matrix<'a> {
    /// The unknowns of a node.
    pub(super) block: usize,
    pub(super) nodes: usize,
    pub(super) of_triangle: Integrator<'a>,
    /// The unknowns that are held at zero, each as its node and its number there.
    pub(super) pinned: Vec<[usize; 2]>,
}

impl<'a> Matrix<'a> {
    /// That of a `form`, which is given as by [`Form::matrix`](crate::method::Form::matrix).
    pub fn new<const BLOCK: usize>(
        space: &'a Space,
        beds: &'a Beds,
        pinned: Vec<[usize; 2]>,
        form: impl Fn(Jet<f64>, Jet<f64>, Bed<f64>) -> [[f64; MAX_FIELDS]; MAX_FIELDS] + Sync + 'a,
    ) -> Self {
        let nodes = space.element().len();
        let of_triangle = move |t: usize, local: &mut Local| {
            let affine = space.mesh().affine(t);
            local[..BLOCK * nodes].iter_mut().for_each(|row| row[..BLOCK * nodes].fill(0.0));
            let mut jets = [Jet { value: 0.0, gradient: [0.0; 2] }; MAX_NODES];
            for (point, &depth) in beds.rule.iter().zip(beds.depths(t)) {
                let (weight, bed) = (affine.area * point.weight, Bed::new(depth));
                for (i, jet) in jets[..nodes].iter_mut().enumerate() {
                    *jet = Jet {
                        value: point.basis.values[i],
                        gradient: affine.gradient(point.basis.slopes[i]),
                    };
                }
                for i in 0..nodes {
                    for j in 0..=i {
                        let entries = form(jets[i], jets[j], bed);
                        for a in 0..BLOCK {
                            for b in 0..BLOCK {
                                local[BLOCK * i + a][BLOCK * j + b] += weight * entries[a][b];
                            }
                        }
                    }
                }
            }
        };
        Self { block: BLOCK, nodes, of_triangle: Box::new(of_triangle), pinned }
    }

    /// Calls `add` for each entry on and below the diagonal of a triangle's matrix, with the `indices` of its unknowns.
    /// Entries of two that are one, as across a periodic seam, come with their mirror images.
    #[inline]
    pub(super) fn entries(
        &self,
        triangle: usize,
        indices: &[usize],
        local: &mut Local,
        mut add: impl FnMut(usize, usize, f64),
    ) {
        (self.of_triangle)(triangle, local);
        for (i, &row) in indices.iter().enumerate() {
            for (j, &column) in indices[..=i].iter().enumerate() {
                add(
                    row.max(column),
                    row.min(column),
                    if row == column && i != j { 2.0 * local[i][j] } else { local[i][j] },
                );
            }
        }
    }

    /// For each unknown of a vector, whether it is pinned.
    pub(super) fn pins(&self, layout: &Layout) -> Vec<bool> {
        let mut pins = vec![false; self.block * layout.len()];
        self.pinned
            .iter()
            .for_each(|&[node, unknown]| pins[self.block * layout.slot(node) + unknown] = true);
        layout.copy_seam(&mut pins);
        pins
    }
}

/// The factors of a [`Matrix`].
pub(crate) trait Factors: Send {
    /// Replaces the loads of two right-hand sides by the solutions, which are zero where they are pinned. It
    /// allocates nothing.
    fn solve(&mut self, x: &mut [Pair]);

    /// The numbers that it stores.
    fn len(&self) -> usize;
}
