//! The maximum norm of an error.
//!
//! The quadrature points can miss a peak by several per cent, and more points in every cell would
//! cost more than the other norms together. So only the cells with the largest samples are searched.

use super::pointwise::{self, Place, equally_spaced};
use super::{Profile, Solution};
use crate::{Error, Real};

/// The cells that are searched. Neighbouring cells have errors of one shape, so their samples fall
/// short of their peaks alike, and a few cells are enough.
const SEARCHED_CELLS: usize = 8;
/// A search samples this many intervals, which resolves the ten lobes of an error at degree 8.
const INTERVALS: usize = 32;
/// It then does the same between the neighbours of the largest sample. The second pass ends within
/// a thousandth of the peak.
const PASSES: usize = 2;

/// The cells in which the largest samples of one field's error have been seen.
#[derive(Default)]
pub(super) struct Peaks {
    /// Each sample with its cell, the largest first.
    largest: Vec<(f64, usize)>,
}

impl Peaks {
    /// Takes in the errors at some points of a cell.
    pub fn add_cell(&mut self, cell: usize, errors: impl Iterator<Item = f64>) {
        let peak = errors.map(f64::abs).max_by(f64::total_cmp).unwrap_or(0.0);
        let rank = self.largest.partition_point(|(other, _)| other.total_cmp(&peak).is_ge());
        self.largest.insert(rank, (peak, cell));
        self.largest.truncate(SEARCHED_CELLS);
    }

    /// The largest error of field `f` that the search meets. It is NaN if a sample was.
    pub fn search<T: Real>(
        &self,
        solution: &Solution<T>,
        exact: &dyn Profile<T>,
        f: usize,
    ) -> Result<f64, Error> {
        let mut maximum = self.largest[0].0;
        let mut brackets = vec![[T::zero(), T::one()]; self.largest.len()];
        for _ in 0..PASSES {
            let places = self.places(&brackets);
            let errors = pointwise::errors(solution, exact, &places)?;
            let cells = places.chunks(INTERVALS + 1).zip(errors.chunks(INTERVALS + 1));
            for (bracket, (places, errors)) in brackets.iter_mut().zip(cells) {
                let size = |k: usize| errors[k][f].abs();
                let best =
                    (1..=INTERVALS).fold(0, |best, k| if size(k) > size(best) { k } else { best });
                if size(best) > maximum {
                    maximum = size(best);
                }
                *bracket = [best.saturating_sub(1), INTERVALS.min(best + 1)].map(|k| places[k].s);
            }
        }
        Ok(maximum)
    }

    /// The samples of one pass, within the bracket of each cell.
    fn places<T: Real>(&self, brackets: &[[T; 2]]) -> Vec<Place<T>> {
        let in_cell = |(&(_, cell), &bracket): (&(f64, usize), &[T; 2])| {
            equally_spaced(bracket, INTERVALS).into_iter().map(move |s| Place { cell, s })
        };
        self.largest.iter().zip(brackets).flat_map(in_cell).collect()
    }
}
