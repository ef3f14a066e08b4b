//! Lines, markers and text on an SVG, in CSS pixels, through `plotters`.

use std::cell::RefCell;

use base64::prelude::{BASE64_STANDARD, Engine};
use plotters::coord::Shift;
use plotters::element::{
    Circle, DashedPathElement, Drawable, PathElement, PointCollection, Polygon, Rectangle, Text,
};
use plotters::prelude::{
    Color, DrawingArea, FontTransform, IntoDrawingArea, IntoFont, RGBColor, SVGBackend, WHITE,
};
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::{Ink, Marker, Stroke};
use crate::text::printable;

/// `plotters` works in whole units, so a pixel has several.
const UNITS: f64 = 4.0;
pub const FONT: f64 = 13.0;
/// `plotters` divides a font's size by this.
const FONT_SCALE: f64 = 1.24;
const FAMILY: &str = "Helvetica, Arial, sans-serif";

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

/// The drawing, and the images in it: `plotters` would write a rectangle for each pixel.
pub struct Canvas<'a>(DrawingArea<SVGBackend<'a>, Shift>, RefCell<String>);

fn units([x, y]: Point) -> (i32, i32) {
    ((x * UNITS).round() as i32, (y * UNITS).round() as i32)
}

/// The SVG of a drawing of this size in pixels.
pub fn svg([width, height]: [usize; 2], draw: impl FnOnce(&Canvas)) -> String {
    let (mut svg, (wide, high)) = (String::new(), units([width as f64, height as f64]));
    let images = {
        let area =
            SVGBackend::with_string(&mut svg, (wide as u32, high as u32)).into_drawing_area();
        let canvas = Canvas(area, RefCell::default());
        canvas.fill([[0.0; 2], [width as f64, height as f64]], WHITE);
        draw(&canvas);
        canvas.1.take()
    };
    // The first element is the background.
    svg = svg.replacen("/>\n", &format!("/>\n{images}"), 1);
    // What every element repeats moves to the root, which halves the file.
    let font = format!(
        " font-family=\"{FAMILY}\" font-size=\"{}\"",
        FONT_SCALE * FONT * UNITS / FONT_SCALE
    );
    let size = |width: usize, height: usize| format!("width=\"{width}\" height=\"{height}\"");
    let root = format!("{}{font} fill=\"none\" stroke-linejoin=\"round\"", size(width, height));
    let svg = svg.replace(&font, "").replace(" opacity=\"1\"", "").replace(" fill=\"none\"", "");
    svg.replacen(&size(wide as usize, high as usize), &root, 1)
}

/// Douglas–Peucker: drops the points of a path that lie within a fraction of a pixel of it.
fn simplify(points: &[Point]) -> Vec<Point> {
    let mut kept = vec![true; points.len()];
    let mut spans = vec![(0, points.len().saturating_sub(1))];
    while let Some((first, last)) = spans.pop() {
        let distance = |i: usize| {
            let ([x0, y0], [x1, y1], [x, y]) = (points[first], points[last], points[i]);
            let along = ((x - x0) * (x1 - x0) + (y - y0) * (y1 - y0))
                / ((x1 - x0).powi(2) + (y1 - y0).powi(2)).max(1e-9);
            let s = along.clamp(0.0, 1.0);
            (x0 + s * (x1 - x0) - x).powi(2) + (y0 + s * (y1 - y0) - y).powi(2)
        };
        match (first + 1..last).max_by(|&i, &j| distance(i).total_cmp(&distance(j))) {
            Some(i) if distance(i) > 0.2 * 0.2 => spans.extend([(first, i), (i, last)]),
            Some(_) => kept[first + 1..last].fill(false),
            None => {}
        }
    }
    points.iter().zip(kept).filter_map(|(&point, kept)| kept.then_some(point)).collect()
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

    /// Stretches rows of pixels, from the top down, between two corners. It lies under all else.
    pub fn image(&self, corners: [Point; 2], rows: &[Vec<RGBColor>]) {
        let pixels: Vec<u8> =
            rows.iter().flatten().flat_map(|pixel| [pixel.0, pixel.1, pixel.2]).collect();
        let mut file = Vec::new();
        let mut encoder = png::Encoder::new(
            &mut file,
            rows.first().map_or(0, Vec::len) as u32,
            rows.len() as u32,
        );
        encoder.set_color(png::ColorType::Rgb);
        if encoder.write_header().and_then(|mut writer| writer.write_image_data(&pixels)).is_ok() {
            let [(x, y), (right, bottom)] = corners.map(units);
            *self.1.borrow_mut() += &format!(
                "<image x=\"{x}\" y=\"{y}\" width=\"{}\" height=\"{}\" preserveAspectRatio=\"none\" href=\"data:image/png;base64,{}\"/>\n",
                right - x,
                bottom - y,
                BASE64_STANDARD.encode(file)
            );
        }
    }

    pub fn rule(&self, points: &[Point], colour: RGBColor, width: f64) {
        let path: Vec<(i32, i32)> = simplify(points).into_iter().map(units).collect();
        self.draw(PathElement::new(path, colour.stroke_width((width * UNITS) as u32)));
    }

    pub fn line(&self, points: &[Point], ink: Ink, stroke: Stroke) {
        match stroke {
            Stroke::None => {}
            Stroke::Solid => self.rule(points, ink.colour(), 1.5),
            Stroke::Broad => self.rule(points, ink.colour(), 3.5),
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
        let font = (FAMILY, FONT_SCALE * FONT * UNITS).into_font();
        let font = if upright { font.transform(FontTransform::Rotate270) } else { font };
        let style = font.color(&Ink::Black.colour()).pos(Pos::new(align, VPos::Center));
        self.draw(Text::new(printable(text), units(at), style));
    }
}
