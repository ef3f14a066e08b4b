//! The walls of a mesh as lines.

use std::collections::BTreeMap;

use bbm_plane::{Mesh, Point};

/// The shore and each island as a path that ends where it starts, with the water to its left.
pub fn loops(mesh: &Mesh) -> Vec<Vec<Point>> {
    let mut next: BTreeMap<u32, Vec<u32>> = BTreeMap::new();
    mesh.walls().for_each(|[from, to]| next.entry(from).or_default().push(to));
    let mut paths = Vec::new();
    for start in Vec::from_iter(next.keys().copied()) {
        let vertices = std::iter::successors(Some(start), |from| next.get_mut(from)?.pop());
        paths.push(Vec::from_iter(vertices.map(|vertex| mesh.vertices()[vertex as usize])));
    }
    paths.retain(|path| path.len() > 1);
    paths
}

/// From a point to the nearest wall.
pub fn distance(mesh: &Mesh, [x, y]: Point) -> f64 {
    let to_wall = |ends: [u32; 2]| {
        let [[x0, y0], [x1, y1]] = ends.map(|vertex| mesh.vertices()[vertex as usize]);
        let ([dx, dy], [east, north]) = ([x1 - x0, y1 - y0], [x - x0, y - y0]);
        let share = ((east * dx + north * dy) / (dx * dx + dy * dy)).clamp(0.0, 1.0);
        libm::hypot(east - share * dx, north - share * dy)
    };
    mesh.walls().map(to_wall).fold(f64::INFINITY, f64::min)
}
