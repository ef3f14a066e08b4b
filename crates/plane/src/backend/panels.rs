//! The factors as dense panels, which lie in memory in the order of their use, and the two sweeps over them.
//!
//! With the inverse P of a pivot and the tiles L below it, the sweep forward hands −L b on to later unknowns and
//! leaves P b, and the sweep back subtracts Lᵀ x from that.

use std::hint::black_box;
use std::ops::Range;

use bbm_numerics::number::{Arithmetic, with_simd};

use super::front::Front;
use super::lanes::{LANES, Lanes, prefetch};

/// The factors are asked for so many vectors before their use.
const AHEAD: isize = 96;

pub(super) type Pair = [f64; 2];

/// The factors of some supernodes, in the order of elimination.
#[derive(Default)]
pub(super) struct Panels {
    shapes: Vec<Shape>,
    factors: Vec<Lanes>,
    /// The unknowns of the borders. The padding repeats one, and has zeros as its factors.
    borders: Vec<[u32; LANES]>,
    /// Both right-hand sides on the tiles of one front.
    scratch: Vec<[Lanes; 2]>,
}

#[derive(Clone, Copy)]
struct Shape {
    /// Its first unknown, and how many it has.
    first: u32,
    own: u32,
    /// In tiles.
    border: u32,
}

impl Shape {
    fn new(first: usize, [own, border]: [usize; 2]) -> Self {
        Self { first: first as u32, own: own as u32, border: border.div_ceil(LANES) as u32 }
    }

    #[inline(always)]
    fn panels(self) -> usize {
        (self.own as usize).div_ceil(LANES)
    }

    #[inline(always)]
    fn tiles(self) -> usize {
        self.panels() + self.border as usize
    }

    /// The unknowns of a panel, and the number of its factors.
    #[inline(always)]
    fn panel(self, j: usize) -> (Range<usize>, usize) {
        let (start, width) =
            (self.first as usize + LANES * j, LANES.min(self.own as usize - LANES * j));
        (start..start + width, width * (self.tiles() - j))
    }
}

/// Calls a function with the width of a panel as a constant.
macro_rules! by_width {
    ($width:expr, $function:ident $arguments:tt) => {
        match $width {
            4 => $function::<4> $arguments,
            3 => $function::<3> $arguments,
            2 => $function::<2> $arguments,
            _ => $function::<1> $arguments,
        }
    };
}

impl Panels {
    /// For supernodes with so many unknowns of their own and on their borders.
    pub fn with_room(sizes: impl Iterator<Item = [usize; 2]>) -> Self {
        let len = |shape: Shape| (0..shape.panels()).map(|j| shape.panel(j).1).sum::<usize>();
        Self {
            factors: Vec::with_capacity(sizes.map(|size| len(Shape::new(0, size))).sum()),
            ..Self::default()
        }
    }

    /// The numbers that it stores.
    pub fn len(&self) -> usize {
        LANES * self.factors.len()
    }

    pub fn push(&mut self, first: usize, front: &Front, border: &[usize]) {
        if front.own == 0 {
            return;
        }
        let shape = Shape::new(first, [front.own, border.len()]);
        self.shapes.push(shape);
        front.store(&mut self.factors);
        self.borders.extend(
            border
                .chunks(LANES)
                .map(|tile| std::array::from_fn(|i| *tile.get(i).unwrap_or(&first) as u32)),
        );
        self.scratch.resize(self.scratch.len().max(shape.tiles()), [Lanes::ZERO; 2]);
    }

    pub fn forward(&mut self, x: &mut [Pair]) {
        let Self { shapes, factors, borders, scratch } = self;
        let (mut factors, mut borders) = (&factors[..], &borders[..]);
        with_simd(
            #[inline(always)]
            || {
                for &shape in &*shapes {
                    let handed_on = &mut scratch[..shape.tiles()];
                    for j in 0..shape.panels() {
                        let (own, len) = shape.panel(j);
                        let panel;
                        (panel, factors) = factors.split_at(len);
                        by_width!(
                            own.len(),
                            hand_on(panel, &mut x[own], &mut handed_on[j..], j == 0)
                        );
                    }
                    let border;
                    (border, borders) = borders.split_at(shape.border as usize);
                    for (unknowns, tile) in border.iter().zip(&handed_on[shape.panels()..]) {
                        for i in 0..LANES {
                            let x = &mut x[unknowns[i] as usize];
                            *x = [x[0] - tile[0].0[i], x[1] - tile[1].0[i]];
                        }
                    }
                }
            },
        );
    }

    pub fn backward(&mut self, x: &mut [Pair]) {
        let Self { shapes, factors, borders, scratch } = self;
        let (mut factors, mut borders) = (&factors[..], &borders[..]);
        with_simd(
            #[inline(always)]
            || {
                for &shape in shapes.iter().rev() {
                    let known = &mut scratch[..shape.tiles()];
                    let border;
                    (borders, border) = borders.split_at(borders.len() - shape.border as usize);
                    for (unknowns, tile) in border.iter().zip(&mut known[shape.panels()..]) {
                        let pairs = [
                            x[unknowns[0] as usize],
                            x[unknowns[1] as usize],
                            x[unknowns[2] as usize],
                            x[unknowns[3] as usize],
                        ];
                        *tile = sides(&pairs);
                    }
                    for j in (0..shape.panels()).rev() {
                        let (own, len) = shape.panel(j);
                        let panel;
                        (factors, panel) = factors.split_at(factors.len() - len);
                        by_width!(own.len(), substitute(panel, &mut x[own], &mut known[j..]));
                    }
                }
            },
        );
    }
}

/// Each right-hand side of up to four unknowns.
#[inline(always)]
fn sides(pairs: &[Pair]) -> [Lanes; 2] {
    let mut sides = [Lanes::ZERO; 2];
    for (i, pair) in pairs.iter().enumerate() {
        [sides[0].0[i], sides[1].0[i]] = *pair;
    }
    sides
}

/// `sums` + `tile` × b, for each right-hand side.
#[inline(always)]
fn plus_product<const W: usize>(
    tile: &[Lanes; W],
    b: &[[Lanes; 2]; W],
    mut sums: [Lanes; 2],
) -> [Lanes; 2] {
    for i in 0..W {
        sums = [sums[0].plus_product(b[i][0], tile[i]), sums[1].plus_product(b[i][1], tile[i])];
    }
    sums
}

/// One panel of the sweep forward. `handed_on` has the sum of L b for its own tile and for each below, unless this is
/// the first panel of its front.
#[inline(always)]
fn hand_on<const W: usize>(
    panel: &[Lanes],
    x: &mut [Pair],
    handed_on: &mut [[Lanes; 2]],
    is_first: bool,
) {
    let (tiles, x) = (panel.as_chunks::<W>().0, &mut x[..W]);
    let (own, below) = handed_on.split_at_mut(1);
    if is_first {
        own[0] = [Lanes::ZERO; 2];
    }
    let mut b = [[Lanes::ZERO; 2]; W];
    for i in 0..W {
        b[i] = [Lanes::splat(x[i][0] - own[0][0].0[i]), Lanes::splat(x[i][1] - own[0][1].0[i])];
    }
    let solved = plus_product(&tiles[0], &b, [Lanes::ZERO; 2]);
    for i in 0..W {
        x[i] = [solved[0].0[i], solved[1].0[i]];
    }
    for (tile, sums) in tiles[1..].iter().zip(below) {
        prefetch(tile, AHEAD);
        *sums = plus_product(tile, &b, if is_first { [Lanes::ZERO; 2] } else { *sums });
    }
}

/// One panel of the sweep back. `known` has the solution for each tile below its own, and gets that for its own.
#[inline(always)]
fn substitute<const W: usize>(panel: &[Lanes], x: &mut [Pair], known: &mut [[Lanes; 2]]) {
    let (tiles, x) = (panel.as_chunks::<W>().0, &mut x[..W]);
    let mut sums = [[Lanes::ZERO; 2]; W];
    // From the end, so that all of the factors are read in one direction.
    for (tile, known) in tiles[1..].iter().zip(&known[1..]).rev() {
        prefetch(tile, -AHEAD);
        for i in 0..W {
            sums[i] = [
                sums[i][0].plus_product(tile[i], known[0]),
                sums[i][1].plus_product(tile[i], known[1]),
            ];
        }
    }
    // Otherwise the compiler makes vectors of the two sides, which are half as wide.
    let sums = black_box(&sums);
    for i in 0..W {
        x[i] = [x[i][0] - sums[i][0].sum(), x[i][1] - sums[i][1].sum()];
    }
    known[0] = sides(x);
}
