//! The key `domain` in two dimensions: a rectangle, an outline with islands, or a mesh from a file.

use std::f64::consts::TAU;

use bbm_geodata::MeshFile;
use bbm_plane::{Mesh, Outline, Point, Rectangle};
use bbm_results::Place;
use bbm_solver::{DoubleDouble, Real};
use bbm_text::{Error, Result, coordinate, excerpt, named};

use crate::file::common::Reader;
use crate::file::formulas::Formulas;
use crate::file::item::Item;

const DEFAULT_SIDES: usize = 32;
const MAX_SIDES: usize = 10_000;

named! {
    /// The key that tells which kind of table a domain is.
    Given { Outline = "outline", File = "file" }
}

pub enum Domain {
    Rectangle([[DoubleDouble; 2]; 2]),
    Outline {
        outline: Outline,
        bounds: Rectangle,
        islands: usize,
    },
    File {
        name: String,
        mesh: Mesh,
        /// The z of each vertex.
        heights: Vec<f64>,
    },
}

/// Whether a `domain` has the form of one in two dimensions.
pub fn is_plane(item: &Item) -> bool {
    item.is_table() || item.list().is_ok_and(|list| list.iter().any(Item::is_list))
}

impl Domain {
    pub fn read(reader: &mut Reader) -> Result<Self> {
        let Reader { top, files, formulas, warnings, .. } = reader;
        let item = top.require("domain")?;
        if !item.is_table() {
            let [along, across] = item.list()?[..] else {
                return Err(item.must_be(
                    "two intervals, as in [[0, 2], [0, 1]]; a polygon is { outline = [...] }",
                ));
            };
            return Ok(Self::Rectangle([formulas.interval(&along)?, formulas.interval(&across)?]));
        }
        let section = item.section(&["outline", "islands", "file"])?;
        match section.exactly_one()? {
            (Given::Outline, shore) => {
                let corners = polygon(&shore, formulas)?;
                let bounds = bounds(&corners);
                let islands = section.or("islands", Vec::new(), |list| {
                    list.list()?.iter().map(|item| island(item, formulas)).collect()
                })?;
                let count = islands.len();
                let outline = Outline::new(corners, islands).map_err(|error| item.error(error))?;
                Ok(Self::Outline { outline, bounds, islands: count })
            }
            (Given::File, file) => {
                section.forbid(&["islands"], "goes with `outline`")?;
                let path = file.string()?;
                files.stream(&file, warnings, |stream, warnings| {
                    Self::of_file(path, MeshFile::read(stream)?, warnings)
                })
            }
        }
    }

    fn of_file(path: &str, file: MeshFile, warnings: &mut Vec<String>) -> Result<Self> {
        let MeshFile { nodes, triangles, elements, notes } = file;
        warnings.extend(notes);
        let (vertices, heights) = nodes.into_iter().map(|[x, y, z]| ([x, y], z)).unzip();
        let mesh = Mesh::new(vertices, triangles).map_err(|error| match error {
            bbm_plane::Error::Flat { triangle, .. } => {
                Error::new(path, format!("in element {}, {error}", elements[triangle]))
            }
            _ => Error::new(path, error),
        })?;
        let slit = mesh.slit().map_err(|error| Error::new(path, error).with_hint("join the surfaces, or cut the island out, as Gmsh's `BooleanUnion` and `BooleanDifference` do"))?;
        warnings.extend(slit.map(Place::from).map(|place| {
            format!("two walls lie on each other at {place}, so no water passes there; if they should not, merge the nodes, as Gmsh's `Coherence` does")
        }));
        Ok(Self::File { name: file_name(path), mesh, heights })
    }

    pub fn bounds(&self) -> Rectangle {
        match self {
            Self::Rectangle(ends) => ends.map(|ends| ends.map(Real::to_f64)),
            Self::Outline { bounds, .. } => *bounds,
            Self::File { mesh, .. } => mesh.bounds(),
        }
    }

    /// Whether its nodes have a z that could be a bottom.
    pub fn has_relief(&self) -> bool {
        matches!(self, Self::File { heights, .. } if heights.iter().any(|&z| z != heights[0]))
    }

    pub fn is_rectangle(&self) -> bool {
        matches!(self, Self::Rectangle(_))
    }

    /// What the report calls it.
    pub fn name(&self) -> String {
        let bounds = in_words(self.bounds());
        match self {
            Self::Rectangle(_) => bounds,
            Self::Outline { islands: 0, .. } => format!("within {bounds}, an outline,"),
            Self::Outline { islands: 1, .. } => {
                format!("within {bounds}, an outline less an island,")
            }
            Self::Outline { islands, .. } => {
                format!("within {bounds}, an outline less {islands} islands,")
            }
            Self::File { name, .. } => format!("within {bounds}, from {name},"),
        }
    }
}

/// Without its folder, which is no business of a report.
pub fn file_name(path: &str) -> String {
    excerpt(&std::path::Path::new(path).file_name().unwrap_or_default().to_string_lossy())
}

/// The longer side.
pub fn extent(bounds: Rectangle) -> f64 {
    bounds.iter().fold(0.0, |extent, [from, to]| (to - from).max(extent))
}

pub fn in_words(bounds: Rectangle) -> String {
    bounds.map(|[low, high]| format!("[{}, {}]", coordinate(low), coordinate(high))).join(" × ")
}

pub fn bounds<const N: usize>(points: &[[f64; N]]) -> Rectangle {
    [0, 1].map(|i| {
        points.iter().fold([f64::MAX, f64::MIN], |[low, high], point| {
            [low.min(point[i]), high.max(point[i])]
        })
    })
}

fn polygon(item: &Item, formulas: &mut Formulas) -> Result<Vec<Point>> {
    item.list()?.iter().map(|corner| formulas.point(corner)).collect()
}

/// A regular one has a corner due east of its centre.
fn island(item: &Item, formulas: &mut Formulas) -> Result<Vec<Point>> {
    if !item.is_table() {
        return polygon(item, formulas);
    }
    let section = item.section(&["centre", "radius", "sides"])?;
    let [x, y] = formulas.point(&section.require("centre")?)?;
    let radius = formulas.positive(&section.require("radius")?)?.to_f64();
    let sides = section.or("sides", DEFAULT_SIDES, |item| formulas.integer(item, 3..=MAX_SIDES))?;
    let corner = |k: usize| {
        let (sin, cos) = libm::sincos(TAU * k as f64 / sides as f64);
        [x + radius * cos, y + radius * sin]
    };
    Ok((0..sides).map(corner).collect())
}
