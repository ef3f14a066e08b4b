//! A mesh with a vertex on each kink of a bottom.

use std::collections::BinaryHeap;

use super::Mesh;
use crate::{Error, Real};

impl<T: Real> Mesh<T> {
    /// A mesh of [`left`, `right`] that has a vertex on each of the increasing `kinks` that lie
    /// inside, and equal cells between them. The widest cell is as narrow as it can be. If there
    /// are too few `cells` for that, or no kinks, the mesh is [uniform](Self::uniform).
    pub fn fitted(left: T, right: T, cells: usize, kinks: &[T]) -> Result<Self, Error> {
        let uniform = Self::uniform(left, right, cells)?;
        let inner = kinks.iter().copied().filter(|&x| left < x && x < right);
        let breaks: Vec<T> = [left].into_iter().chain(inner).chain([right]).collect();
        if breaks.len() == 2 || breaks.len() > cells + 1 {
            return Ok(uniform);
        }
        let breaks = Self::from_vertices(breaks)?;
        let mut vertices = Vec::with_capacity(cells + 1);
        for (piece, count) in share_out(&breaks, cells).into_iter().enumerate() {
            vertices.extend((0..count).map(|j| breaks.point(piece, T::count(j) / T::count(count))));
        }
        vertices.push(right);
        Self::from_vertices(vertices)
    }
}

/// The cells of each piece. Each gets nearly its share, and the rest go to the widest in turn.
fn share_out<T: Real>(pieces: &Mesh<T>, cells: usize) -> Vec<usize> {
    let share = |piece: usize| (pieces.width(piece) / pieces.length()).to_f64();
    let spare = (cells - pieces.cells()) as f64;
    let mut counts: Vec<usize> =
        (0..pieces.cells()).map(|piece| ((share(piece) * spare) as usize).max(1)).collect();
    // Positive doubles are ordered as their bits are.
    let width = |piece: usize, count: usize| ((share(piece) / count as f64).to_bits(), piece);
    let mut widest: BinaryHeap<_> =
        counts.iter().enumerate().map(|(piece, &count)| width(piece, count)).collect();
    for _ in counts.iter().sum::<usize>()..cells {
        let Some((_, piece)) = widest.pop() else { break };
        counts[piece] += 1;
        widest.push(width(piece, counts[piece]));
    }
    counts
}
