//! Thins a mesh down to what its plots can show.

use bbm_plane::{Mesh, Point};
use bbm_results::{Map, Triangles, Window, round};

use super::domain::extent;
use super::probes::centre;
use super::shore::loops;

/// A map has about so many pixels, and none of its sides has more or fewer than these.
const PIXELS: f64 = 60_000.0;
const SIDES: [f64; 2] = [16.0, 800.0];
/// A wall is drawn within this share of the bounds, unless that takes more than so many points.
const DETAIL: f64 = 5e-4;
const MOST_POINTS: usize = 4000;
/// More triangles than about these would be a grey area.
const MOST_TRIANGLES: usize = 1200;

/// The centres of equal pixels, row by row from the south.
pub struct Pixels {
    pub points: Vec<Point>,
    columns: usize,
}

impl Pixels {
    /// For a whole domain.
    pub fn over(bounds: Window) -> Self {
        let [width, height] = bounds.map(|[from, to]| to - from);
        Self::new(
            bounds,
            [width / height, height / width]
                .map(|ratio| (PIXELS * ratio).sqrt().clamp(SIDES[0], SIDES[1]) as usize),
        )
    }

    pub fn new(window: Window, counts @ [columns, rows]: [usize; 2]) -> Self {
        let along = |i: usize, k: usize| {
            window[i][0] + (window[i][1] - window[i][0]) * (k as f64 + 0.5) / counts[i] as f64
        };
        Self {
            points: (0..rows)
                .flat_map(|j| (0..columns).map(move |i| [along(0, i), along(1, j)]))
                .collect(),
            columns,
        }
    }

    /// Of one value for each. A peak under `least` is round-off.
    pub fn map(&self, values: &[Option<f64>], least: f64) -> Map {
        Map::new(values, self.columns, least)
    }
}

/// A square of this `side` within the bounds, as near as it can be about a point.
pub fn window_about(point: Point, side: f64, bounds: Window) -> Window {
    [0, 1].map(|i| {
        let [low, high] = bounds[i];
        let from = (point[i] - side / 2.0).min(high - side).max(low);
        [from, (from + side).min(high)]
    })
}

pub fn triangles_in(mesh: &Mesh, window: Window) -> Triangles {
    let reaches = |corners: &[Point; 3]| {
        (0..2).all(|i| {
            corners.iter().any(|corner| corner[i] > window[i][0])
                && corners.iter().any(|corner| corner[i] < window[i][1])
        })
    };
    Triangles::new(window, (0..mesh.triangles().len()).map(|t| mesh.corners(t)).filter(reaches))
}

/// All of a small mesh. Of a large one, the surroundings of its smallest triangle.
pub fn sketch(mesh: &Mesh) -> Triangles {
    let (all, bounds) = (0..mesh.triangles().len(), mesh.bounds());
    // Rounded, so that round-off does not choose among equal triangles.
    let area = |t: usize| {
        let [a, b, c] = mesh.corners(t);
        ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) as f32
    };
    let Some(smallest) = all
        .clone()
        .min_by(|&a, &b| area(a).total_cmp(&area(b)))
        .filter(|_| all.len() > MOST_TRIANGLES)
    else {
        return triangles_in(mesh, bounds);
    };
    let middle = centre(mesh, smallest);
    let mut distances: Vec<f64> = all
        .map(|t| centre(mesh, t))
        .map(|[x, y]| (x - middle[0]).abs().max((y - middle[1]).abs()))
        .collect();
    let reach = *distances.select_nth_unstable_by(MOST_TRIANGLES, f64::total_cmp).1;
    triangles_in(
        mesh,
        [0, 1].map(|i| [bounds[i][0].max(middle[i] - reach), bounds[i][1].min(middle[i] + reach)]),
    )
}

/// Each as a closed path. An island that is too small to be seen is left out.
pub fn walls(mesh: &Mesh) -> Vec<Vec<Point>> {
    let mut paths = loops(mesh);
    let mut detail = DETAIL * extent(mesh.bounds());
    loop {
        paths = paths
            .iter()
            .map(|path| simplified(path, detail))
            .filter(|path| path.len() > 2)
            .collect();
        if paths.iter().map(Vec::len).sum::<usize>() <= MOST_POINTS {
            return paths
                .into_iter()
                .map(|path| path.into_iter().map(|point| point.map(|x| round(x, 10))).collect())
                .collect();
        }
        detail *= 2.0;
    }
}

/// The points that keep a path within some distance of itself, by the method of Douglas and Peucker.
fn simplified(path: &[Point], detail: f64) -> Vec<Point> {
    let (mut kept, mut pending) = (vec![0], vec![path.len() - 1]);
    while let (Some(&first), Some(&last)) = (kept.last(), pending.last()) {
        let [[x0, y0], [x1, y1]] = [path[first], path[last]];
        let length = libm::hypot(x1 - x0, y1 - y0);
        let off = |[x, y]: Point| match length > detail {
            true => ((x - x0) * (y1 - y0) - (y - y0) * (x1 - x0)).abs() / length,
            false => libm::hypot(x - x0, y - y0),
        };
        match (first + 1..last)
            .max_by(|&a, &b| off(path[a]).total_cmp(&off(path[b])))
            .filter(|&i| off(path[i]) > detail)
        {
            Some(farthest) => pending.push(farthest),
            None => kept.extend(pending.pop()),
        }
    }
    kept.into_iter().map(|i| path[i]).collect()
}
