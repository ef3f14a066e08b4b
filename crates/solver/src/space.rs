//! Continuous piecewise polynomials on a mesh: their numbering, loads and L² projections.
//!
//! Coefficients are numbered along x: a vertex, the bubbles of the cell to its right, the next
//! vertex. A periodic space has no coefficient for its last vertex.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use crate::element::{Element, Local, Point, basis};
use crate::ldl::Ldl;
use crate::limits::MAX_DEGREE;
use crate::number::{axpy, dot, widest};
use crate::{Error, Mesh, Real};

/// The cells of a [block](Space::blocks).
const BLOCK: usize = 512;

type Lazy<T> = OnceLock<Result<T, Error>>;

/// What happens at the two ends of the domain.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Boundary {
    /// Walls: u = 0 and η_x = 0.
    Reflective,
    /// The two ends are one point.
    Periodic,
    /// η and u are prescribed, by a [`WaveMaker`](crate::WaveMaker) or as zero.
    WaveMaker,
}

/// Whether a field's values at the two ends are unknowns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ends {
    Free,
    Pinned,
}

impl Boundary {
    /// The ends of η and of u.
    pub(crate) fn ends(self) -> [Ends; 2] {
        match self {
            Self::Reflective => [Ends::Free, Ends::Pinned],
            Self::Periodic => [Ends::Free; 2],
            Self::WaveMaker => [Ends::Pinned; 2],
        }
    }

    /// The ends of η_x and of u_x.
    pub(crate) fn slope_ends(self) -> [Ends; 2] {
        if self == Self::Reflective { [Ends::Pinned, Ends::Free] } else { [Ends::Free; 2] }
    }
}

/// Continuous Lagrange elements of one degree on a mesh. Clones share their data.
#[derive(Clone, Debug)]
pub struct Space<T> {
    pub(crate) degree: usize,
    pub(crate) boundary: Boundary,
    pub(crate) mesh: Arc<Mesh<T>>,
    pub(crate) element: Arc<Element<T>>,
    /// The mass matrix with free and with pinned ends, factorised on first use.
    mass: Arc<[Lazy<Ldl<T>>; 2]>,
}

impl<T: Real> Space<T> {
    /// Fails unless the degree is from 1 to [`MAX_DEGREE`].
    pub fn new(mesh: Mesh<T>, degree: usize, boundary: Boundary) -> Result<Self, Error> {
        if !(1..=MAX_DEGREE).contains(&degree) {
            return Err(Error::Degree(degree));
        }
        let element = Arc::new(Element::new(degree));
        Ok(Self { degree, boundary, mesh: Arc::new(mesh), element, mass: Arc::default() })
    }

    /// The mesh.
    pub fn mesh(&self) -> &Mesh<T> {
        &self.mesh
    }

    /// The number of coefficients of one field, pinned ones included.
    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.mesh.cells() * self.degree + usize::from(self.boundary != Boundary::Periodic)
    }

    /// The number of the `k`-th basis function of a cell.
    #[inline(always)]
    pub(crate) fn index(&self, cell: usize, k: usize) -> usize {
        let first = cell * self.degree;
        match k {
            0 => first,
            1 if first + self.degree == self.len() => 0,
            1 => first + self.degree,
            _ => first + k - 1,
        }
    }

    /// The coefficients of `field` on a cell.
    #[inline(always)]
    pub(crate) fn gather(&self, field: &[T], cell: usize) -> Local<T> {
        let mut local = [T::zero(); MAX_DEGREE + 1];
        for k in 0..=self.degree {
            local[k] = field[self.index(cell, k)];
        }
        local
    }

    /// Adds a cell's share to a load.
    #[inline(always)]
    pub(crate) fn scatter(&self, local: &Local<T>, cell: usize, load: &mut [T]) {
        for k in 0..=self.degree {
            load[self.index(cell, k)] += local[k];
        }
    }

    /// Σₖ coefficientₖ basisₖ.
    #[inline(always)]
    pub(crate) fn combine(&self, coefficients: &Local<T>, basis: &Local<T>) -> T {
        dot(&coefficients[..=self.degree], basis)
    }

    /// The value and the slope of `field` at `x`.
    pub(crate) fn evaluate(&self, field: &[T], x: T) -> [T; 2] {
        let (cell, s) = self.mesh.locate(x);
        let ((values, slopes), local) = (basis(self.degree, s), self.gather(field, cell));
        [self.combine(&local, &values), self.combine(&local, &slopes) / self.mesh.width(cell)]
    }

    /// Integrates `density`, a function of the values and slopes of `fields`, exactly if it is
    /// at most cubic in them.
    #[inline(always)]
    pub(crate) fn integrate<const F: usize, const N: usize>(
        &self,
        fields: [&[T]; F],
        density: impl Fn([T; F], [T; F]) -> [T; N],
    ) -> [T; N] {
        let mut total = [T::zero(); N];
        for cell in 0..self.mesh.cells() {
            let mut local = [[T::zero(); MAX_DEGREE + 1]; F];
            for f in 0..F {
                local[f] = self.gather(fields[f], cell);
            }
            let (h, mut sum) = (self.mesh.width(cell), [T::zero(); N]);
            let per_h = T::one() / h;
            for p in &self.element.exact {
                let values = std::array::from_fn(|f| self.combine(&local[f], &p.values));
                let slopes = std::array::from_fn(|f| self.combine(&local[f], &p.slopes) * per_h);
                axpy(p.weight, &density(values, slopes), &mut sum);
            }
            axpy(h, &sum, &mut total);
        }
        total
    }

    /// Adds to `loads` the integrals of `flux(η, u)`, at most quadratic, against each basis
    /// function. `test` gives the cell's weighted test functions at a point, from its width.
    #[inline(always)]
    pub(crate) fn load_fluxes(
        &self,
        fields: [&[T]; 2],
        flux: impl Fn([T; 2]) -> [T; 2],
        test: impl Fn(&Point<T>, T) -> (T, &Local<T>),
        loads: [&mut [T]; 2],
    ) {
        for cell in 0..self.mesh.cells() {
            let [eta, u] = [self.gather(fields[0], cell), self.gather(fields[1], cell)];
            let mut local = [[T::zero(); MAX_DEGREE + 1]; 2];
            for p in &self.element.exact {
                let f = flux([self.combine(&eta, &p.values), self.combine(&u, &p.values)]);
                let (weight, functions) = test(p, self.mesh.width(cell));
                for i in 0..2 {
                    axpy(weight * f[i], &functions[..=self.degree], &mut local[i]);
                }
            }
            for i in 0..2 {
                self.scatter(&local[i], cell, loads[i]);
            }
        }
    }

    /// The cells in blocks, so that sampled data take little memory on any mesh.
    pub(crate) fn blocks(&self) -> impl Iterator<Item = Range<usize>> + use<T> {
        let cells = self.mesh.cells();
        (0..cells).step_by(BLOCK).map(move |first| first..cells.min(first + BLOCK))
    }

    /// The points at each of the `fractions` of a block's cells, fraction by fraction.
    pub(crate) fn points(&self, block: Range<usize>, fractions: impl Iterator<Item = T>) -> Vec<T> {
        fractions.flat_map(|s| block.clone().map(move |cell| self.mesh.point(cell, s))).collect()
    }

    /// The points of the fine rule in a block.
    pub(crate) fn fine_points(&self, block: Range<usize>) -> Vec<T> {
        self.points(block, self.element.fine.iter().map(|p| p.s))
    }

    /// Adds (f, φ) to `load`, for f sampled at the [`fine_points`](Self::fine_points) of a block.
    pub(crate) fn load(&self, block: Range<usize>, f: &[T], load: &mut [T]) {
        let mut sums = [T::zero(); BLOCK];
        let sums = &mut sums[..block.len()];
        widest(
            #[inline(always)]
            || {
                for k in 0..=self.degree {
                    sums.fill(T::zero());
                    for (p, f) in self.element.fine.iter().zip(f.chunks_exact(block.len())) {
                        axpy(p.weight * p.values[k], f, sums);
                    }
                    for (cell, &sum) in block.clone().zip(&*sums) {
                        load[self.index(cell, k)] += self.mesh.width(cell) * sum;
                    }
                }
            },
        );
    }

    /// Subtracts from `load` what the given values at the two ends contribute to a bilinear form,
    /// whose entry in a cell is `form(h, i, j)`.
    pub(crate) fn lift(&self, ends: [T; 2], form: impl Fn(T, usize, usize) -> T, load: &mut [T]) {
        for (side, cell) in [0, self.mesh.cells() - 1].into_iter().enumerate() {
            for k in 0..=self.degree {
                load[self.index(cell, k)] -= form(self.mesh.width(cell), k, side) * ends[side];
            }
        }
    }

    /// The factorised mass matrix, which turns a load into an L² projection.
    pub(crate) fn mass(&self, ends: Ends) -> Result<&Ldl<T>, Error> {
        let factorise = || Ldl::new(self, [ends], |h, [_, i], [_, j]| h * self.element.mass[i][j]);
        self.mass[ends as usize].get_or_init(factorise).as_ref().map_err(Error::clone)
    }
}
