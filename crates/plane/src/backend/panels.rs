//! The factors as dense panels, which lie in memory in the order of their use, and the two sweeps over them.
//!
//! A panel belongs to four unknowns, or to fewer at the end of a supernode. It has the inverse P of their pivot, and
//! the tiles of −L below it. The sweep forward hands −L b on to later unknowns and leaves P b, and the sweep back
//! adds −Lᵀ x to that.

use std::mem::take;

use super::front::Front;
use super::lanes::{LANES, Lanes};
use super::layout::Pair;
use super::registers::{Registers, with_registers};

/// Both right-hand sides of the four rows of a tile.
type Sides = [Lanes; 2];

const ZERO: Sides = [Lanes::ZERO; 2];
/// A column is asked for so many tiles before its use.
const AHEAD: isize = 16;

/// The factors of some supernodes, in the order of elimination.
#[derive(Default)]
pub(super) struct Panels {
    shapes: Vec<Shape>,
    /// The first column of each panel, the second, and so on. A processor fetches four streams from memory half
    /// as fast again as one, and a solve waits for little else.
    columns: [Vec<Lanes>; LANES],
    /// The unknowns of the borders. The padding is the supernode's own first, and has zeros as its factors.
    borders: Vec<[u32; LANES]>,
    /// For the tiles of one supernode.
    scratch: Vec<Sides>,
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

    /// The panels before the last, which are all four wide.
    #[inline(always)]
    fn leading(self) -> usize {
        (self.own as usize - 1) / LANES
    }

    /// The width of the last.
    #[inline(always)]
    fn last_width(self) -> usize {
        self.own as usize - LANES * self.leading()
    }

    /// Those of the first panel. Each of the others has one less than the one before.
    #[inline(always)]
    fn tiles(self) -> usize {
        self.leading() + 1 + self.border as usize
    }

    /// The first unknown of a panel.
    #[inline(always)]
    fn start(self, panel: usize) -> usize {
        self.first as usize + LANES * panel
    }
}

/// Calls a method with the width of a panel as a constant.
macro_rules! by_width {
    ($width:expr, $sweep:ident.$method:ident $arguments:tt) => {
        match $width {
            4 => $sweep.$method::<4> $arguments,
            3 => $sweep.$method::<3> $arguments,
            2 => $sweep.$method::<2> $arguments,
            _ => $sweep.$method::<1> $arguments,
        }
    };
}

impl Panels {
    /// For supernodes with so many unknowns of their own and on their borders.
    pub fn with_room(sizes: impl Iterator<Item = [usize; 2]>) -> Self {
        let mut lens = [0; LANES];
        for [own, border] in sizes.filter(|&[own, _]| own > 0) {
            let tiles = Shape::new(0, [own, border]).tiles();
            (0..own).for_each(|column| lens[column % LANES] += tiles - column / LANES);
        }
        Self { columns: lens.map(Vec::with_capacity), ..Self::default() }
    }

    /// The numbers that it stores.
    pub fn len(&self) -> usize {
        LANES * self.columns.iter().map(Vec::len).sum::<usize>()
    }

    /// Appends an eliminated front, whose own unknowns start at `first`.
    pub fn push(&mut self, first: usize, front: &Front, border: &[usize]) {
        if front.own == 0 {
            return;
        }
        let shape = Shape::new(first, [front.own, border.len()]);
        self.shapes.push(shape);
        (0..front.own).for_each(|j| self.columns[j % LANES].extend(front.column(j)));
        self.borders.extend(
            border
                .chunks(LANES)
                .map(|tile| std::array::from_fn(|i| *tile.get(i).unwrap_or(&first) as u32)),
        );
        self.scratch.resize(self.scratch.len().max(shape.tiles()), ZERO);
    }

    pub fn forward(&mut self, x: &mut [Pair]) {
        let Self { shapes, columns, borders, scratch } = self;
        scratch.fill(ZERO);
        with_registers(
            #[inline(always)]
            |registers| {
                let (mut sweep, mut borders) = (Sweep::new(registers, columns), &borders[..]);
                for &shape in &*shapes {
                    let (handed_on, last) = (&mut scratch[..shape.tiles()], shape.leading());
                    for j in 0..last {
                        sweep.forward_leading(x, shape.start(j), &mut handed_on[j..]);
                    }
                    let border;
                    (border, borders) = borders.split_at(shape.border as usize);
                    by_width!(
                        shape.last_width(),
                        sweep.forward_last(x, shape.start(last), &mut handed_on[last..], border)
                    );
                }
            },
        );
    }

    pub fn backward(&mut self, x: &mut [Pair]) {
        let Self { shapes, columns, borders, scratch } = self;
        with_registers(
            #[inline(always)]
            |registers| {
                let (mut sweep, mut borders) = (Sweep::new(registers, columns), &borders[..]);
                for &shape in shapes.iter().rev() {
                    let (known, last) = (&mut scratch[..shape.tiles()], shape.leading());
                    let border;
                    (borders, border) = borders.split_at(borders.len() - shape.border as usize);
                    by_width!(
                        shape.last_width(),
                        sweep.backward_last(x, shape.start(last), &mut known[last..], border)
                    );
                    for j in (0..last).rev() {
                        sweep.backward_leading(x, shape.start(j), &mut known[j..]);
                    }
                }
            },
        );
    }
}

struct Sweep<'a> {
    registers: Registers,
    /// What is still to be read of the columns.
    rest: [&'a [Lanes]; LANES],
}

impl<'a> Sweep<'a> {
    #[inline(always)]
    fn new(registers: Registers, [a, b, c, d]: &'a [Vec<Lanes>; LANES]) -> Self {
        Self { registers, rest: [a, b, c, d] }
    }

    /// The columns of the next panel, which has so many `tiles`.
    #[inline(always)]
    fn next<const W: usize>(&mut self, tiles: usize) -> [&'a [Lanes]; W] {
        let mut panel = [&[][..]; W];
        for i in 0..W {
            (panel[i], self.rest[i]) = self.rest[i].split_at(tiles);
        }
        panel
    }

    /// The same from the end.
    #[inline(always)]
    fn next_back<const W: usize>(&mut self, tiles: usize) -> [&'a [Lanes]; W] {
        let mut panel = [&[][..]; W];
        for i in 0..W {
            let (rest, column) = self.rest[i].split_at(self.rest[i].len() - tiles);
            (self.rest[i], panel[i]) = (rest, &column[..tiles]);
        }
        panel
    }

    /// `sums` + one `tile` of a panel × b.
    #[inline(always)]
    fn product<const W: usize>(
        &self,
        mut sums: Sides,
        panel: [&[Lanes]; W],
        tile: usize,
        b: &[Sides; W],
    ) -> Sides {
        for i in 0..W {
            self.registers.prefetch(&panel[i][tile], AHEAD);
            for side in 0..2 {
                sums[side] = self.registers.plus_product(sums[side], panel[i][tile], b[i][side]);
            }
        }
        sums
    }

    /// Replaces the loads of a panel's unknowns by P b. It returns b, which also has what was `handed_on` to them.
    #[inline(always)]
    fn pivot<const W: usize>(
        &self,
        panel: [&[Lanes]; W],
        own: &mut [Pair],
        handed_on: Sides,
    ) -> [Sides; W] {
        let (own, handed_on) = (&mut own[..W], self.registers.zip(handed_on));
        let mut b = [ZERO; W];
        for i in 0..W {
            let [first, second] = self.registers.add(own[i], handed_on[i]);
            b[i] = [Lanes::splat(first), Lanes::splat(second)];
        }
        own.copy_from_slice(&self.registers.zip(self.product(ZERO, panel, 0, &b))[..W]);
        b
    }

    /// A leading panel of the sweep forward. `handed_on` has the sum of −L b so far, for its own tile and for each
    /// below. What is used of it is cleared for the next supernode.
    #[inline(always)]
    fn forward_leading(&mut self, x: &mut [Pair], start: usize, handed_on: &mut [Sides]) {
        let panel = self.next::<LANES>(handed_on.len());
        let b = self.pivot(panel, &mut x[start..], take(&mut handed_on[0]));
        for tile in 1..handed_on.len() {
            handed_on[tile] = self.product(handed_on[tile], panel, tile, &b);
        }
    }

    /// The last, which adds the sums to the loads of the `border`.
    #[inline(always)]
    fn forward_last<const W: usize>(
        &mut self,
        x: &mut [Pair],
        start: usize,
        handed_on: &mut [Sides],
        border: &[[u32; LANES]],
    ) {
        let panel = self.next::<W>(border.len() + 1);
        let handed_on = &mut handed_on[..border.len() + 1];
        let b = self.pivot(panel, &mut x[start..], take(&mut handed_on[0]));
        for tile in 0..border.len() {
            let sums = self.product(take(&mut handed_on[tile + 1]), panel, tile + 1, &b);
            self.registers.scatter(x, border[tile], sums);
        }
    }

    /// Adds one `tile` of a panel, transposed, × the `known` solution of its rows.
    #[inline(always)]
    fn add_transposed<const W: usize>(
        &self,
        sums: &mut [Sides; W],
        panel: [&[Lanes]; W],
        tile: usize,
        known: Sides,
    ) {
        for i in 0..W {
            self.registers.prefetch(&panel[i][tile], -AHEAD);
            for side in 0..2 {
                sums[i][side] =
                    self.registers.plus_product(sums[i][side], panel[i][tile], known[side]);
            }
        }
    }

    /// Adds the `sums` to a panel's `own` unknowns, which are then known.
    #[inline(always)]
    fn finish<const W: usize>(&self, own: &mut [Pair], sums: [Sides; W]) -> Sides {
        let (own, mut known) = (&mut own[..W], [[0.0; 2]; LANES]);
        for i in 0..W {
            known[i] = self.registers.add(own[i], self.registers.totals(sums[i]));
            own[i] = known[i];
        }
        self.registers.unzip(known)
    }

    /// The last panel in the sweep back. It fills in what is `known`: the solution on its own tile, and on the `border`.
    #[inline(always)]
    fn backward_last<const W: usize>(
        &mut self,
        x: &mut [Pair],
        start: usize,
        known: &mut [Sides],
        border: &[[u32; LANES]],
    ) {
        let (panel, mut sums) = (self.next_back::<W>(border.len() + 1), [ZERO; W]);
        let known = &mut known[..border.len() + 1];
        // From the end, so that each column is read in one direction.
        for tile in (0..border.len()).rev() {
            let solution = self.registers.gather(x, border[tile]);
            self.add_transposed(&mut sums, panel, tile + 1, solution);
            known[tile + 1] = solution;
        }
        known[0] = self.finish(&mut x[start..], sums);
    }

    /// A leading one, for which all the tiles below are `known`.
    #[inline(always)]
    fn backward_leading(&mut self, x: &mut [Pair], start: usize, known: &mut [Sides]) {
        let (panel, mut sums) = (self.next_back::<LANES>(known.len()), [ZERO; LANES]);
        for tile in (1..known.len()).rev() {
            self.add_transposed(&mut sums, panel, tile, known[tile]);
        }
        known[0] = self.finish(&mut x[start..], sums);
    }
}
