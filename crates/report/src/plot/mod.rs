//! Figures: grids of panels, each with two axes and some curves.

mod axis;
mod canvas;
mod draw;

pub use axis::Axis;

#[derive(Clone, Debug, Default)]
pub struct Figure {
    /// The stem of its file.
    pub id: String,
    /// The folder of its file, relative to the page; empty for the page's own.
    pub home: String,
    pub caption: String,
    /// Row by row.
    pub panels: Vec<Panel>,
    /// The most panels in a row.
    pub across: usize,
}

#[derive(Clone, Debug, Default)]
pub struct Panel {
    pub title: String,
    pub x: Axis,
    pub y: Axis,
    pub curves: Vec<Curve>,
    /// Fills the panel, whose axes then need ranges.
    pub picture: Option<Picture>,
}

/// A signed quantity on a grid, in shades of two colours.
#[derive(Clone, Debug)]
pub struct Picture {
    /// The name of the quantity, over the colour bar.
    pub label: String,
    /// The shade of each point, from the bottom row up. Zero is white.
    pub rows: Vec<Vec<i32>>,
    /// The darkest shade of either sign.
    pub darkest: i32,
    /// Shades on the colour bar, with the values that they stand for.
    pub ticks: Vec<(i32, f64)>,
}

#[derive(Clone, Debug, Default)]
pub struct Curve {
    /// Its entry in the legend, unless empty.
    pub label: String,
    pub points: Vec<[f64; 2]>,
    pub ink: Ink,
    pub stroke: Stroke,
    pub marker: Option<Marker>,
    /// Written beside its last point.
    pub tag: Option<String>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Ink {
    /// The n-th colour of the palette.
    Series(usize),
    #[default]
    Black,
    Grey,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Stroke {
    #[default]
    None,
    Solid,
    /// Still shows under a solid line that covers it.
    Broad,
    Dashed,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Marker {
    /// The n-th shape, so that curves differ by more than colour.
    Series(usize),
    Hollow(usize),
    /// These are large enough to go around another marker.
    Around(usize),
    Cross,
}

impl Figure {
    pub fn new(
        id: impl ToString,
        caption: impl ToString,
        across: usize,
        panels: Vec<Panel>,
    ) -> Self {
        Self {
            id: id.to_string(),
            home: String::new(),
            caption: caption.to_string(),
            panels,
            across,
        }
    }
}

impl Panel {
    pub fn new(title: impl ToString, x: Axis, y: Axis, curves: Vec<Curve>) -> Self {
        Self { title: title.to_string(), x, y, curves, picture: None }
    }
}

impl Curve {
    pub fn line(label: impl ToString, ink: Ink, stroke: Stroke, points: Vec<[f64; 2]>) -> Self {
        Self { label: label.to_string(), points, ink, stroke, ..Self::default() }
    }

    pub fn dots(label: impl ToString, ink: Ink, marker: Marker, points: Vec<[f64; 2]>) -> Self {
        Self { marker: Some(marker), ..Self::line(label, ink, Stroke::None, points) }
    }

    /// The n-th of several measured series.
    pub fn series(label: impl ToString, n: usize, points: Vec<[f64; 2]>) -> Self {
        Self {
            stroke: Stroke::Solid,
            ..Self::dots(label, Ink::Series(n), Marker::Series(n), points)
        }
    }
}
