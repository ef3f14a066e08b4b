//! A curve, and the choices for its look.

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
