//! Finds the triangles that hold a point, in a tree of the rectangles around them.

use std::ops::Range;

use crate::geometry::{Affine, Point, Rectangle, bounds, centroid, dot};

/// The triangles of a leaf, at most.
const LEAF: usize = 8;
/// A point may lie outside a triangle by this share of it, and by so many roundings of its place.
const SLACK: f64 = 1e-9;
const ROUNDINGS: f64 = 8.0;

/// A point in a triangle.
#[derive(Clone, Copy)]
pub(crate) struct Site {
    pub triangle: usize,
    /// As an [`Affine`] takes them.
    pub coordinates: Point,
}

#[derive(Debug)]
pub(super) struct Locator {
    /// Each node of the tree has a range of these, and its children have the halves.
    order: Vec<u32>,
    /// The children of node n are 2n + 1 and 2n + 2.
    boxes: Vec<Rectangle>,
}

impl Locator {
    pub fn new(vertices: &[Point], triangles: &[[u32; 3]]) -> Self {
        let corners = |t: u32| triangles[t as usize].map(|vertex| vertices[vertex as usize]);
        let mut centres: Vec<_> =
            (0..triangles.len() as u32).map(|t| (centroid(corners(t)), t)).collect();
        let mut boxes = vec![bounds([]); 2 * triangles.len().div_ceil(LEAF).next_power_of_two()];
        split(0, &mut centres, &mut boxes, &corners);
        Self { order: centres.iter().map(|&(_, t)| t).collect(), boxes }
    }

    /// In the order of the triangles, which are those that it was made for.
    pub fn sites(&self, vertices: &[Point], triangles: &[[u32; 3]], point: Point) -> Vec<Site> {
        let mut sites = Vec::new();
        let mut open = vec![(0, 0..self.order.len())];
        while let Some((node, range)) = open.pop() {
            if !(0..2)
                .all(|i| (self.boxes[node][i][0]..=self.boxes[node][i][1]).contains(&point[i]))
            {
                continue;
            } else if range.len() > LEAF {
                open.extend(children(node, range));
                continue;
            }
            for &triangle in &self.order[range] {
                let affine = Affine::new(
                    triangles[triangle as usize].map(|vertex| vertices[vertex as usize]),
                );
                let coordinates @ [s, t] = affine.coordinates(point);
                let steepness: f64 =
                    affine.gradients.iter().map(|&gradient| dot(gradient, gradient).sqrt()).sum();
                if s.min(t).min(1.0 - s - t) >= -SLACK - rounding(point) * steepness {
                    sites.push(Site { triangle: triangle as usize, coordinates });
                }
            }
        }
        sites.sort_by_key(|site| site.triangle);
        sites
    }
}

/// Orders the triangles of a node by their `centres`, and sets its box and those below. Returns its exact bounds.
fn split(
    node: usize,
    centres: &mut [(Point, u32)],
    boxes: &mut [Rectangle],
    corners: &impl Fn(u32) -> [Point; 3],
) -> Rectangle {
    let exact @ [x, y] = if centres.len() > LEAF {
        let [x, y] = bounds(centres.iter().map(|&(centre, _)| centre));
        let axis = usize::from(y[1] - y[0] > x[1] - x[0]);
        centres.select_nth_unstable_by(centres.len() / 2, |a, b| a.0[axis].total_cmp(&b.0[axis]));
        let parts = children(node, 0..centres.len())
            .map(|(child, half)| split(child, &mut centres[half], boxes, corners));
        bounds(parts.into_iter().flat_map(|[x, y]| [[x[0], y[0]], [x[1], y[1]]]))
    } else {
        bounds(centres.iter().flat_map(|&(_, t)| corners(t)))
    };
    let slack = SLACK * (x[1] - x[0] + y[1] - y[0]) + rounding(x).max(rounding(y));
    boxes[node] = exact.map(|[low, high]| [low - slack, high + slack]);
    exact
}

fn children(node: usize, range: Range<usize>) -> [(usize, Range<usize>); 2] {
    let middle = range.start + range.len() / 2;
    [(2 * node + 1, range.start..middle), (2 * node + 2, middle..range.end)]
}

fn rounding([a, b]: [f64; 2]) -> f64 {
    ROUNDINGS * f64::EPSILON * a.abs().max(b.abs())
}
