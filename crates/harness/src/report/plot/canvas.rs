//! Lines, markers and text on an SVG, in CSS pixels, through `plotters`.

use plotters::coord::Shift;
use plotters::element::{
    Circle, DashedPathElement, Drawable, PathElement, PointCollection, Polygon, Rectangle, Text,
};
use plotters::prelude::{
    Color, DrawingArea, FontTransform, IntoDrawingArea, IntoFont, RGBColor, SVGBackend, WHITE,
};
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::{Ink, Marker, Stroke};
use crate::error::printable;

/// `plotters` works in whole units, so a pixel has several.
const UNITS: f64 = 4.0;
pub const FONT: f64 = 13.0;

/// The palette of Okabe and Ito, which survives every common colour blindness, with a darker yellow.
const PALETTE: [RGBColor; 8] = [
    RGBColor(0, 114, 178),
    RGBColor(230, 159, 0),
    RGBColor(0, 158, 115),
    RGBColor(213, 94, 0),
    RGBColor(86, 180, 233),
    RGBColor(204, 121, 167),
    RGBColor(60, 60, 60),
    RGBColor(153, 143, 0),
];

impl Ink {
    pub(super) fn colour(self) -> RGBColor {
        match self {
            Self::Series(n) => PALETTE[n % PALETTE.len()],
            Self::Black => RGBColor(20, 20, 20),
            Self::Grey => RGBColor(110, 110, 110),
        }
    }
}

pub type Point = [f64; 2];

pub struct Canvas<'a>(DrawingArea<SVGBackend<'a>, Shift>);

fn units([x, y]: Point) -> (i32, i32) {
    ((x * UNITS).round() as i32, (y * UNITS).round() as i32)
}

/// The SVG of a drawing of this size in pixels.
pub fn svg([width, height]: [usize; 2], draw: impl FnOnce(&Canvas)) -> String {
    let (mut svg, (wide, high)) = (String::new(), units([width as f64, height as f64]));
    {
        let canvas = Canvas(
            SVGBackend::with_string(&mut svg, (wide as u32, high as u32)).into_drawing_area(),
        );
        canvas.fill([[0.0; 2], [width as f64, height as f64]], WHITE);
        draw(&canvas);
    }
    let size = |width: usize, height: usize| format!("width=\"{width}\" height=\"{height}\"");
    svg.replacen(&size(wide as usize, high as usize), &size(width, height), 1)
        .replace(" opacity=\"1\"", "")
}

impl<'a> Canvas<'a> {
    fn draw<E: Drawable<SVGBackend<'a>>>(&self, element: E)
    where
        for<'e> &'e E: PointCollection<'e, (i32, i32)>,
    {
        self.0.draw(&element).expect("drawing into a string cannot fail");
    }

    pub fn fill(&self, corners: [Point; 2], colour: RGBColor) {
        self.draw(Rectangle::new(corners.map(units), colour.filled()));
    }

    /// Fills many rectangles as one polygon, which keeps the file small. Its outline goes from each
    /// to the next, and back the same way, so that it encloses nothing else.
    pub fn fill_all(&self, rectangles: &[[Point; 2]], colour: RGBColor) {
        let around = rectangles.iter().flat_map(|&[a, b]| [a, [b[0], a[1]], b, [a[0], b[1]], a]);
        let outline: Vec<_> =
            around.chain(rectangles.iter().rev().map(|corners| corners[0])).map(units).collect();
        self.draw(Polygon::new(outline, colour.filled()));
    }

    pub fn rule(&self, points: &[Point], colour: RGBColor, width: f64) {
        let mut path: Vec<(i32, i32)> = Vec::new();
        for point in points.iter().copied().map(units) {
            // Still water would otherwise fill the file.
            if matches!(path[..], [.., a, b] if a.1 == point.1 && b.1 == point.1 && (a.0 <= b.0) == (b.0 <= point.0))
            {
                path.pop();
            }
            path.push(point);
        }
        self.draw(PathElement::new(path, colour.stroke_width((width * UNITS) as u32)));
    }

    pub fn line(&self, points: &[Point], ink: Ink, stroke: Stroke) {
        match stroke {
            Stroke::None => {}
            Stroke::Solid => self.rule(points, ink.colour(), 1.5),
            Stroke::Broad => self.rule(points, ink.colour(), 3.0),
            Stroke::Dashed => {
                let style = ink.colour().stroke_width((1.25 * UNITS) as u32);
                self.draw(DashedPathElement::new(
                    points.iter().copied().map(units).collect::<Vec<_>>(),
                    6.0 * UNITS,
                    4.0 * UNITS,
                    style,
                ));
            }
        }
    }

    pub fn marker(&self, [x, y]: Point, ink: Ink, marker: Marker) {
        let colour = ink.colour();
        let (shape, radius) = match marker {
            Marker::Series(n) | Marker::Hollow(n) => (n, 3.6),
            Marker::Around(n) => (n, 7.0),
            Marker::Dot => (0, 1.5),
            Marker::Cross => {
                return [-6.0, 6.0]
                    .into_iter()
                    .for_each(|d| self.rule(&[[x - 6.0, y - d], [x + 6.0, y + d]], colour, 1.5));
            }
        };
        let inside = match marker {
            Marker::Hollow(_) => Some(WHITE),
            Marker::Around(_) => None,
            _ => Some(colour),
        };
        // A circle, then regular polygons by their corners and their turn.
        let (corners, turn) =
            [(0, 0.0), (4, 45.0), (3, 0.0), (4, 0.0), (3, 180.0), (5, 0.0), (3, 90.0), (3, 270.0)]
                [shape % 8];
        if corners == 0 {
            let circle = |style| Circle::new(units([x, y]), (radius * UNITS) as i32, style);
            inside.into_iter().for_each(|inside| self.draw(circle(inside.filled())));
            return if inside != Some(colour) {
                self.draw(circle(colour.stroke_width(UNITS as u32)))
            };
        }
        let corner = |k: i32| {
            let (sin, cos) =
                (turn + 360.0 * f64::from(k) / f64::from(corners)).to_radians().sin_cos();
            [x + 1.3 * radius * sin, y - 1.3 * radius * cos]
        };
        let outline: Vec<Point> = (0..=corners).map(corner).collect();
        if let Some(inside) = inside {
            self.draw(Polygon::new(
                outline.iter().copied().map(units).collect::<Vec<_>>(),
                inside.filled(),
            ));
        }
        if inside != Some(colour) {
            self.rule(&outline, colour, 1.0);
        }
    }

    /// Text that is centred vertically on a point.
    pub fn text(&self, text: &str, at: Point, align: HPos, upright: bool) {
        // `plotters` divides a font's size by 1.24.
        let font = ("Helvetica, Arial, sans-serif", 1.24 * FONT * UNITS).into_font();
        let font = if upright { font.transform(FontTransform::Rotate270) } else { font };
        let style = font.color(&Ink::Black.colour()).pos(Pos::new(align, VPos::Center));
        self.draw(Text::new(printable(text), units(at), style));
    }
}
