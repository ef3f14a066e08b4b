//! The fast solve: a multifrontal factorisation of each half of the mesh, and of the seam between them.

use std::sync::Arc;

use super::front::Front;
use super::layout::{Half, Layout, Pair, Supernode};
use super::matrix::{Factors, Local, Matrix};
use super::panels::Panels;
use crate::error::Error;

pub(super) struct Supernodal {
    layout: Arc<Layout>,
    halves: [Panels; 2],
    /// Its unknowns count from its own start.
    seam: Panels,
}

/// An eliminated front, and the unknowns of its border.
type Update = (Front, Vec<usize>);

impl Supernodal {
    pub fn new(layout: &Arc<Layout>, matrix: &Matrix) -> Result<Self, Error> {
        let mut pins = matrix.pins(layout);
        let [first, second] = layout
            .on_both(layout.split(&mut pins), |h, pins| factorise(&layout.halves[h], matrix, pins));
        let [(first, from_first), (second, from_second)] = [first?, second?];

        let [pins, _] = layout.seams(&mut pins);
        let mut front = Front::new(pins.len(), 0);
        for update in [from_first, from_second] {
            front.take_over(&update, &Vec::from_iter(0..pins.len()));
        }
        front.eliminate(pins)?;
        let mut seam = Panels::default();
        seam.push(0, &front, &[]);
        Ok(Self { layout: Arc::clone(layout), halves: [first, second], seam })
    }
}

impl Factors for Supernodal {
    fn solve(&mut self, x: &mut [Pair]) {
        let Self { layout, halves: [first, second], seam } = self;
        let [left, right] = layout.split(x);
        layout.on_both([(&mut *first, left), (&mut *second, right)], |_, (panels, x)| {
            panels.forward(x)
        });
        layout.add_seam(x);
        let [on_seam, _] = layout.seams(x);
        seam.forward(on_seam);
        seam.backward(on_seam);
        layout.copy_seam(x);
        let [left, right] = layout.split(x);
        // On one thread, the factors that were read last are still in the cache.
        layout.on_both([(second, right), (first, left)], |_, (panels, x)| panels.backward(x));
    }

    fn len(&self) -> usize {
        self.halves.iter().chain([&self.seam]).map(Panels::len).sum()
    }
}

/// The factors of a half, and its last front, whose border is the seam.
fn factorise(half: &Half, matrix: &Matrix, pins: &[bool]) -> Result<(Panels, Front), Error> {
    let block = matrix.block;
    let unknowns = |slots: &[u32]| -> Vec<usize> {
        slots.iter().flat_map(|&slot| block * slot as usize..block * (slot as usize + 1)).collect()
    };
    let mut panels = Panels::with_room(
        half.supernodes
            .iter()
            .map(|Supernode { own, border, .. }| [block * own.len(), block * border.len()]),
    );
    let mut local: Box<Local> = Box::new([[0.0; _]; _]);
    let mut updates: Vec<Update> = Vec::new();
    // For each unknown of the present front, its index there.
    let mut indices = vec![0; pins.len()];
    let mut is_pinned = Vec::new();
    for supernode in &half.supernodes {
        let own = block * supernode.own.start..block * supernode.own.end;
        let border = unknowns(&half.borders[supernode.border.clone()]);
        let mut front = Front::new(own.len(), border.len());
        is_pinned.resize(front.border_start() + border.len(), false);
        for (unknown, index) in
            own.clone().zip(0..).chain(border.iter().copied().zip(front.border_start()..))
        {
            (indices[unknown], is_pinned[index]) = (index, pins[unknown]);
        }
        let here = |unknowns: Vec<usize>| -> Vec<usize> {
            unknowns.into_iter().map(|unknown| indices[unknown]).collect()
        };
        for place in supernode.triangles.clone().unwrap_or_default() {
            let indices = here(unknowns(&half.slots[place * matrix.nodes..][..matrix.nodes]));
            matrix.entries(
                half.triangles[place] as usize,
                &indices,
                &mut local,
                |row, column, entry| {
                    if !is_pinned[row] && !is_pinned[column] {
                        *front.at(row, column) += entry;
                    }
                },
            );
        }
        let parts = if supernode.triangles.is_some() { 0 } else { 2 };
        for (part, border) in updates.drain(updates.len() - parts..) {
            front.take_over(&part, &here(border));
        }
        front.eliminate(&pins[own.clone()])?;
        panels.push(own.start, &front, &border);
        updates.push((front, border));
    }
    Ok((panels, updates.pop().map_or(Front::new(0, 0), |(front, _)| front)))
}
