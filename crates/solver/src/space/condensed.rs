//! Definite forms, factorised by static condensation.
//!
//! The bubbles of each cell are eliminated first, which leaves a sparse system on the vertices
//! alone. That takes a fraction of the memory of the whole factorisation. It would cost an
//! indefinite form its accuracy.

use super::{Ends, Space};
use crate::ldl::{Ldl, SymmetricMatrix, invert};
use crate::number::{axpy, dot};
use crate::{Error, MAX_DEGREE, Real};

/// The most fields that a form couples.
const MAX_FIELDS: usize = 2;
const MAX_UNKNOWNS: usize = MAX_FIELDS * (MAX_DEGREE + 1);

/// How the matrices of the cells compare.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cells {
    /// Each is its cell's width times the same matrix, so one elimination serves all.
    Alike,
    Unlike,
}

/// The factors of a form on `F` fields.
#[derive(Debug)]
pub(crate) struct Condensed<T, const F: usize> {
    cells: Cells,
    /// For each cell, or for all that are alike, the columns of its bubbles in the matrix divided by the
    /// width: 1/D, and then L.
    columns: Vec<T>,
    vertices: Ldl<T>,
}

/// The unknowns of a cell: its bubbles, and then its two hats. Each has the fields in turn.
#[derive(Clone, Copy)]
struct Unknowns<const F: usize> {
    bubbles: usize,
}

impl<const F: usize> Unknowns<F> {
    fn new<T>(space: &Space<T>) -> Self {
        const { assert!(F <= MAX_FIELDS) };
        Self { bubbles: F * (space.degree - 1) }
    }

    fn len(self) -> usize {
        self.bubbles + 2 * F
    }

    /// The field of an unknown, and the number of its basis function.
    fn function(self, i: usize) -> [usize; 2] {
        [i % F, if i < self.bubbles { 2 + i / F } else { (i - self.bubbles) / F }]
    }

    /// Where column j begins among those of a cell.
    fn column(self, j: usize) -> usize {
        j * (2 * self.len() + 1 - j) / 2
    }
}

impl<T: Real> Space<T> {
    /// Factorises a definite form, which is given as for [`factorise`](Self::factorise).
    pub(crate) fn condense<const F: usize>(
        &self,
        ends: [Ends; F],
        cells: Cells,
        form: impl Fn(usize, [usize; 2], [usize; 2]) -> T,
    ) -> Result<Condensed<T, F>, Error> {
        let unknowns = Unknowns::<F>::new(self);
        let size = F * self.vertices();
        // A row of the factor holds two vertices and the periodic seam.
        let mut vertices = SymmetricMatrix::new(size, 3 * F, Ends::pinned_unknowns(ends, size))?;
        let mut columns = Vec::new();
        let mut lower = [[T::zero(); MAX_UNKNOWNS]; MAX_UNKNOWNS];
        for cell in 0..self.mesh.cells() {
            let h = self.mesh.width(cell);
            if cell == 0 || cells == Cells::Unlike {
                for i in 0..unknowns.len() {
                    for j in 0..=i {
                        lower[i][j] = form(cell, unknowns.function(i), unknowns.function(j)) / h;
                    }
                }
                eliminate(unknowns, &mut lower, &mut columns)?;
            }
            let hats = unknowns.bubbles..unknowns.len();
            for j in hats.clone() {
                for i in hats.clone() {
                    let [row, column] = [i, j].map(|i| self.among_vertices(unknowns, cell, i));
                    vertices.add(row, column, || h * lower[i.max(j)][i.min(j)])?;
                }
            }
        }
        Ok(Condensed { cells, columns, vertices: vertices.factorise()? })
    }

    /// The vertices that have a coefficient.
    fn vertices(&self) -> usize {
        self.len().div_ceil(self.degree)
    }

    /// The number, in the system of the vertices, of an unknown of a cell that is a hat.
    #[inline(always)]
    fn among_vertices<const F: usize>(
        &self,
        unknowns: Unknowns<F>,
        cell: usize,
        i: usize,
    ) -> usize {
        let [f, hat] = unknowns.function(i);
        let is_seam = self.index(cell, hat) == 0;
        F * if is_seam { 0 } else { cell + hat } + f
    }
}

/// Appends the columns of the bubbles, and leaves the Schur complement in the place of the hats.
fn eliminate<T: Real, const F: usize>(
    unknowns: Unknowns<F>,
    lower: &mut [[T; MAX_UNKNOWNS]; MAX_UNKNOWNS],
    columns: &mut Vec<T>,
) -> Result<(), Error> {
    for j in 0..unknowns.bubbles {
        columns.push(invert(&lower[j][j])?);
        for i in j + 1..unknowns.len() {
            let factor = lower[i][j] / lower[j][j];
            columns.push(factor);
            for k in j + 1..=i {
                lower[i][k] -= factor * lower[k][j];
            }
        }
    }
    Ok(())
}

impl<T: Real, const F: usize> Condensed<T, F> {
    /// Replaces the load of each field by the solution, which is zero where it is pinned.
    pub fn solve(&self, space: &Space<T>, fields: [&mut [T]; F]) {
        let unknowns = Unknowns::<F>::new(space);
        let r = space.degree;
        let bubble = |cell: usize, j: usize| cell * r + 1 + j / F;
        let column = |cell: usize, j: usize| {
            let first = if self.cells == Cells::Alike {
                0
            } else {
                cell * unknowns.column(unknowns.bubbles)
            };
            &self.columns[first + unknowns.column(j)..][..unknowns.len() - j]
        };
        let hats = unknowns.bubbles..unknowns.len();
        let mut x = [T::zero(); MAX_UNKNOWNS];

        let mut vertices: Vec<T> =
            (0..F * space.vertices()).map(|n| fields[n % F][n / F * r]).collect();
        for cell in 0..space.mesh.cells() {
            for j in 0..unknowns.bubbles {
                x[j] = fields[j % F][bubble(cell, j)];
            }
            x[hats.clone()].fill(T::zero());
            let per_h = T::one() / space.mesh.width(cell);
            for j in 0..unknowns.bubbles {
                let column = column(cell, j);
                let load = x[j];
                axpy(-load, &column[1..], &mut x[j + 1..]);
                fields[j % F][bubble(cell, j)] = load * column[0] * per_h;
            }
            for i in hats.clone() {
                vertices[space.among_vertices(unknowns, cell, i)] += x[i];
            }
        }

        self.vertices.solve(&mut vertices);

        for cell in 0..space.mesh.cells() {
            for i in hats.clone() {
                x[i] = vertices[space.among_vertices(unknowns, cell, i)];
            }
            for j in (0..unknowns.bubbles).rev() {
                let coefficient = &mut fields[j % F][bubble(cell, j)];
                *coefficient -= dot(&column(cell, j)[1..], &x[j + 1..]);
                x[j] = *coefficient;
            }
        }
        for (n, value) in vertices.into_iter().enumerate() {
            fields[n % F][n / F * r] = value;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Boundary, Mesh};

    /// Both ways of factorising a definite form give the same solution.
    fn check<const F: usize>(space: &Space<f64>, ends: [Ends; F], cells: Cells) {
        let form = |cell: usize, [f, i]: [usize; 2], [g, j]: [usize; 2]| {
            let stiffness =
                if cells == Cells::Unlike && f == g { space.element.stiffness[i][j] } else { 0.0 };
            space.mass_entry(cell, i, j) * if f == g { 2.0 + f as f64 } else { -1.0 } + stiffness
        };
        let mut expected: Vec<f64> =
            (0..F * space.len()).map(|n| (n * n % 17) as f64 - 8.0).collect();
        let mut fields: [Vec<f64>; F] =
            std::array::from_fn(|f| expected.iter().copied().skip(f).step_by(F).collect());
        space.factorise(ends, form).unwrap().solve(&mut expected);
        let condensed = space.condense(ends, cells, form).unwrap();
        condensed.solve(space, fields.each_mut().map(Vec::as_mut_slice));

        let scale = expected.iter().fold(0.0, |max: f64, x| max.max(x.abs()));
        for (n, expected) in expected.iter().enumerate() {
            let miss = (fields[n % F][n / F] - expected).abs();
            assert!(miss <= 1e-13 * scale, "unknown {n} is off by {miss:e} of {scale:e}");
        }
    }

    #[test]
    fn condensation_agrees_with_the_whole_factorisation() {
        for boundary in [Boundary::Periodic, Boundary::Reflective, Boundary::WaveMakerAndWall] {
            for degree in 1..=MAX_DEGREE {
                for count in [2, 3, 11] {
                    let vertices =
                        (0..=count).map(|j| f64::from(j) + 0.3 * f64::from(j % 3)).collect();
                    let space =
                        Space::new(Mesh::from_vertices(vertices).unwrap(), degree, boundary)
                            .unwrap();
                    for cells in [Cells::Alike, Cells::Unlike] {
                        check(&space, [boundary.ends()[1]], cells);
                        check(&space, boundary.ends(), cells);
                    }
                }
            }
        }
    }
}
