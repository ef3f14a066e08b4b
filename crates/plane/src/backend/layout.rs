//! Where each node stands in a vector.
//!
//! A node is eliminated in the smallest part of the dissection that has all its triangles, and the nodes stand in
//! that order. Those of the first cut, the *seam*, stand twice:
//!
//! ```text
//! [ the first half | the seam | the second half | the seam ]
//! ```
//!
//! So each half is complete in itself, and two threads share nothing. A field has the same value in both
//! copies of the seam, whereas a load is their sum.

use std::ops::Range;

use super::dissection::{Tree, dissect};
use crate::space::Space;

/// A leaf has about so many unknowns. In smaller ones, the bookkeeping would cost more than the zeros.
const LEAF_UNKNOWNS: usize = 12;
/// With fewer nodes, waking a second thread takes longer than it saves.
const WORTH_A_THREAD: usize = 3000;

/// The two right-hand sides of an unknown.
pub(crate) type Pair = [f64; 2];

pub(crate) struct Layout {
    pub(super) halves: [Half; 2],
    pub(super) seam: usize,
    /// The slot of each node. That of the seam is its first.
    slots: Vec<u32>,
    is_threaded: bool,
}

/// Its slots count from its own start.
#[derive(Default)]
pub(super) struct Half {
    pub triangles: Vec<u32>,
    /// Those of the nodes of each of its triangles in turn.
    pub slots: Vec<u32>,
    /// The slots before its seam.
    pub inner: usize,
    /// Each comes after its two parts.
    pub supernodes: Vec<Supernode>,
    pub borders: Vec<u32>,
}

/// A part of the dissection, with the nodes that are eliminated in it.
pub(super) struct Supernode {
    pub own: Range<usize>,
    /// Where `borders` has the later slots that it touches, in increasing order.
    pub border: Range<usize>,
    /// Of a leaf, its range of the half's triangles.
    pub triangles: Option<Range<usize>>,
}

struct Builder<'a> {
    space: &'a Space,
    order: &'a [u32],
    /// For each node, the places of its first and its last triangle in that order.
    spans: &'a [[u32; 2]],
    slots: &'a mut [u32],
    /// The place of the half's first triangle.
    first: usize,
    half: Half,
}

impl Layout {
    /// For a system with `block` unknowns at a node.
    pub fn new(space: &Space, block: usize, may_use_threads: bool) -> Self {
        let leaf = (2 * LEAF_UNKNOWNS / (block * space.degree().pow(2))).max(1);
        let (order, trees) = dissect(space.mesh(), leaf);
        let carriers = |t: u32| space.nodes(t as usize).iter().map(|&node| space.carrier(node));
        let mut spans = vec![[u32::MAX, 0]; space.places().len()];
        for (&t, place) in order.iter().zip(0..) {
            carriers(t).for_each(|node| spans[node] = [spans[node][0].min(place), place]);
        }

        let mut slots = vec![0; spans.len()];
        let mut seam = Vec::new();
        let mut halves = trees.map(|tree| {
            let half =
                Half { triangles: order[tree.triangles.clone()].to_vec(), ..Half::default() };
            let mut builder = Builder {
                space,
                order: &order,
                spans: &spans,
                slots: &mut slots,
                first: tree.triangles.start,
                half,
            };
            seam = builder.eliminate(&tree);
            builder.half
        });
        let inner = halves[0].inner;
        for half in halves.iter_mut().rev() {
            seam.iter()
                .zip(half.inner as u32..)
                .for_each(|(&node, slot)| slots[node as usize] = slot);
            half.slots =
                half.triangles.iter().flat_map(|&t| carriers(t)).map(|node| slots[node]).collect();
            half.borders.iter_mut().for_each(|node| *node = slots[*node as usize]);
            half.supernodes
                .iter()
                .for_each(|supernode| half.borders[supernode.border.clone()].sort_unstable());
        }
        let slot = |node: usize| {
            let carrier = space.carrier(node as u32);
            let is_in_second = spans[carrier][0] as usize >= halves[0].triangles.len();
            slots[carrier] + if is_in_second { (inner + seam.len()) as u32 } else { 0 }
        };
        let slots: Vec<u32> = (0..spans.len()).map(slot).collect();
        Self {
            is_threaded: may_use_threads && block * slots.len() >= WORTH_A_THREAD,
            halves,
            seam: seam.len(),
            slots,
        }
    }

    /// The slots of a vector.
    pub fn len(&self) -> usize {
        self.first_len() + self.halves[1].inner + self.seam
    }

    /// Those of its first half, with the seam.
    pub fn first_len(&self) -> usize {
        self.halves[0].inner + self.seam
    }

    #[inline]
    pub fn slot(&self, node: usize) -> usize {
        self.slots[node] as usize
    }

    /// The two halves of a vector with any number of entries for each slot.
    pub fn split<'a, T>(&self, vector: &'a mut [T]) -> [&'a mut [T]; 2] {
        vector.split_at_mut(vector.len() / self.len() * self.first_len()).into()
    }

    /// The two copies of its seam.
    pub fn seams<'a, T>(&self, vector: &'a mut [T]) -> [&'a mut [T]; 2] {
        let len = vector.len() / self.len() * self.seam;
        self.split(vector).map(|half| {
            let start = half.len() - len;
            &mut half[start..]
        })
    }

    /// Makes a field of a vector of which only the first copy of the seam is set.
    pub fn copy_seam<T: Copy>(&self, vector: &mut [T]) {
        let [first, second] = self.seams(vector);
        second.copy_from_slice(first);
    }

    /// Moves all of a load on the seam into its first copy.
    pub fn add_seam(&self, load: &mut [Pair]) {
        let [first, second] = self.seams(load);
        first
            .as_flattened_mut()
            .iter_mut()
            .zip(second.as_flattened())
            .for_each(|(first, second)| *first += second);
    }

    /// Does some work on both halves, on two threads if that pays.
    pub fn on_both<T: Send, R: Send>(
        &self,
        [first, second]: [T; 2],
        work: impl Fn(usize, T) -> R + Sync,
    ) -> [R; 2] {
        if self.is_threaded {
            rayon::join(|| work(0, first), || work(1, second)).into()
        } else {
            [work(0, first), work(1, second)]
        }
    }
}

impl Builder<'_> {
    /// Numbers the nodes that a part of the tree has to itself, and returns the others that it touches.
    fn eliminate(&mut self, Tree { triangles, parts }: &Tree) -> Vec<u32> {
        let space = self.space;
        let mut nodes: Vec<u32> = match parts {
            Some(parts) => parts.iter().flat_map(|part| self.eliminate(part)).collect(),
            None => self.order[triangles.clone()]
                .iter()
                .flat_map(|&t| space.nodes(t as usize))
                .map(|&node| space.carrier(node) as u32)
                .collect(),
        };
        nodes.sort();
        nodes.dedup();
        let Half { inner, supernodes, borders, .. } = &mut self.half;
        let (start, border) = (*inner, borders.len());
        for node in nodes.extract_if(.., |node| {
            self.spans[*node as usize].iter().all(|&place| triangles.contains(&(place as usize)))
        }) {
            self.slots[node as usize] = *inner as u32;
            *inner += 1;
        }
        borders.extend(&nodes);
        let triangles =
            parts.is_none().then(|| triangles.start - self.first..triangles.end - self.first);
        supernodes.push(Supernode { own: start..*inner, border: border..borders.len(), triangles });
        nodes
    }
}
