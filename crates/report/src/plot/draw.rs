//! Lays a figure out. Each column of panels has the legend above it, so that it can stand alone.

use plotters::prelude::RGBColor;
use plotters::style::text_anchor::HPos;

use super::canvas::{self, Canvas, FONT, Point};
use super::scale::{Scale, tick_label};
use super::{Curve, Figure, Ink, Panel, Picture};

/// Around the frame of a panel: left, top, right, bottom.
const MARGINS: [f64; 4] = [70.0, 26.0, 16.0, 48.0];
const LEGEND_LINE: f64 = 20.0;
const GRID: RGBColor = RGBColor(228, 228, 228);

impl Figure {
    pub fn columns(&self) -> usize {
        self.across.min(self.panels.len()).max(1)
    }

    fn panel_size(&self) -> [usize; 2] {
        match (self.columns(), self.panels.len()) {
            (1, 1) => [520, 360],
            (1, _) => [560, 240],
            (2, _) => [450, 310],
            _ => [370, 250],
        }
    }

    /// In pixels.
    pub fn size(&self) -> [usize; 2] {
        let ([width, height], columns) = (self.panel_size(), self.columns());
        [columns * width, self.legend().1 as usize + self.panels.len().div_ceil(columns) * height]
    }

    /// Each entry with its place, and the height of all.
    fn legend(&self) -> (Vec<(&Curve, Point)>, f64) {
        let (start, end) = (MARGINS[0] - 40.0, self.panel_size()[0] as f64);
        let (mut entries, mut x, mut y) = (Vec::<(&Curve, Point)>::new(), start, 0.7 * LEGEND_LINE);
        for curve in self.panels.iter().flat_map(|panel| &panel.curves) {
            if curve.label.is_empty()
                || curve.points.is_empty()
                || entries.iter().any(|(known, _)| known.label == curve.label)
            {
                continue;
            }
            let width = 44.0 + 0.53 * FONT * curve.label.chars().count() as f64;
            if x + width > end && x > start {
                (x, y) = (start, y + LEGEND_LINE);
            }
            entries.push((curve, [x, y]));
            x += width;
        }
        let height = if entries.is_empty() { 0.0 } else { y + 0.6 * LEGEND_LINE };
        (entries, height)
    }

    pub fn svg(&self) -> String {
        let ([width, height], columns) =
            (self.panel_size().map(|side| side as f64), self.columns());
        let (legend, top) = self.legend();
        canvas::svg(self.size(), |canvas| {
            for (column, (curve, [x, y])) in
                (0..columns).flat_map(|column| legend.iter().map(move |entry| (column, *entry)))
            {
                let x = x + column as f64 * width;
                canvas.line(&[[x, y], [x + 26.0, y]], curve.ink, curve.stroke);
                curve
                    .marker
                    .into_iter()
                    .for_each(|marker| canvas.marker([x + 13.0, y], curve.ink, marker));
                canvas.text(&curve.label, [x + 31.0, y], HPos::Left, false);
            }
            for (i, panel) in self.panels.iter().enumerate() {
                let (x, y) = ((i % columns) as f64 * width, top + (i / columns) as f64 * height);
                let bar = if panel.picture.is_some() { 62.0 } else { 0.0 };
                panel.draw(
                    canvas,
                    [
                        x + MARGINS[0],
                        y + MARGINS[1],
                        x + width - MARGINS[2] - bar,
                        y + height - MARGINS[3],
                    ],
                );
            }
        })
    }
}

impl Panel {
    fn draw(&self, canvas: &Canvas, frame: [f64; 4]) {
        let [left, top, right, bottom] = frame;
        let coordinates = |curve: &Curve| -> Vec<Point> {
            curve
                .points
                .iter()
                .filter_map(|&[x, y]| Some([self.x.coordinate(x)?, self.y.coordinate(y)?]))
                .collect()
        };
        let curves: Vec<Vec<Point>> = self.curves.iter().map(coordinates).collect();
        let x = Scale::fit(
            &self.x,
            curves.iter().flatten().map(|point| point[0]),
            (right - left) / 52.0,
        );
        let y = Scale::fit(
            &self.y,
            curves.iter().flatten().map(|point| point[1]),
            (bottom - top) / 26.0,
        );
        let fraction = |scale: &Scale, c: f64| scale.fraction(c);
        let place = |[a, b]: Point| {
            [left + (right - left) * fraction(&x, a), bottom + (top - bottom) * fraction(&y, b)]
        };

        let black = Ink::Black.colour();
        // Over a picture the grid shrinks to ticks.
        let [grid_top, grid_right] =
            if self.picture.is_some() { [bottom, left] } else { [top, right] };
        for super::scale::Tick { coordinate: tick, label } in &x.ticks {
            let at = place([*tick, 0.0])[0];
            canvas.rule(&[[at, grid_top], [at, bottom + 4.0]], GRID, 1.0);
            canvas.text(label, [at, bottom + 13.0], HPos::Center, false);
        }
        for super::scale::Tick { coordinate: tick, label } in &y.ticks {
            let at = place([0.0, *tick])[1];
            canvas.rule(&[[left - 4.0, at], [grid_right, at]], GRID, 1.0);
            canvas.text(label, [left - 6.0, at], HPos::Right, false);
        }
        if let Some(picture) = &self.picture {
            draw_picture(canvas, picture, frame);
        }
        for (curve, points) in self.curves.iter().zip(&curves) {
            let points: Vec<Point> = points.iter().copied().map(place).collect();
            clip(&points, top, bottom)
                .iter()
                .for_each(|piece| canvas.line(piece, curve.ink, curve.stroke));
            for &point in points.iter().filter(|point| (top..=bottom).contains(&point[1])) {
                curve.marker.into_iter().for_each(|marker| canvas.marker(point, curve.ink, marker));
            }
            if let (Some(tag), Some([x, y])) = (&curve.tag, points.last()) {
                canvas.text(tag, [x + 5.0, y + 3.0], HPos::Left, false);
            }
        }
        canvas.rule(
            &[[left, top], [right, top], [right, bottom], [left, bottom], [left, top]],
            black,
            1.0,
        );
        canvas.text(&self.title, [left.midpoint(right), top - 11.0], HPos::Center, false);
        canvas.text(&x.label, [left.midpoint(right), bottom + 32.0], HPos::Center, false);
        canvas.text(&y.label, [left - 56.0, top.midpoint(bottom)], HPos::Center, true);
    }
}

/// The pieces of a path that lie between two heights.
fn clip(points: &[Point], top: f64, bottom: f64) -> Vec<Vec<Point>> {
    let mut pieces: Vec<Vec<Point>> = Vec::new();
    for pair in points
        .windows(2)
        .filter(|pair| pair[0][1].max(pair[1][1]) >= top && pair[0][1].min(pair[1][1]) <= bottom)
    {
        let ([x0, y0], [x1, y1]) = (pair[0], pair[1]);
        let [from, to] = [pair[0], pair[1]].map(|point| match point[1].clamp(top, bottom) {
            y if y == point[1] => point,
            y => [x0 + (x1 - x0) * (y - y0) / (y1 - y0), y],
        });
        match pieces.last_mut().filter(|piece| piece.last() == Some(&from)) {
            Some(piece) => piece.push(to),
            None => pieces.push(vec![from, to]),
        }
    }
    pieces
}

/// From white to blue above zero, and to orange below.
fn shade(level: i32, darkest: i32) -> RGBColor {
    let (full, weight) = (
        if level > 0 { [0.0, 62.0, 130.0] } else { [190.0, 70.0, 0.0] },
        f64::from(level.abs()) / f64::from(darkest),
    );
    let [red, green, blue] = full.map(|full: f64| (255.0 + weight * (full - 255.0)) as u8);
    RGBColor(red, green, blue)
}

fn draw_picture(canvas: &Canvas, picture: &Picture, [left, top, right, bottom]: [f64; 4]) {
    let rows: Vec<Vec<RGBColor>> = picture
        .rows
        .iter()
        .rev()
        .map(|row| row.iter().map(|&level| shade(level, picture.darkest)).collect())
        .collect();
    canvas.image([[left, top], [right, bottom]], &rows);

    let step = (bottom - top) / f64::from(2 * picture.darkest + 1);
    for level in -picture.darkest..=picture.darkest {
        let middle = top.midpoint(bottom) - step * f64::from(level);
        canvas.fill(
            [[right + 8.0, middle - step / 2.0], [right + 20.0, middle + step / 2.0]],
            shade(level, picture.darkest),
        );
        if let Some((_, value)) = picture.ticks.iter().find(|(shade, _)| *shade == level) {
            canvas.text(&tick_label(*value), [right + 24.0, middle], HPos::Left, false);
        }
    }
    canvas.text(&picture.label, [right + 14.0, top - 11.0], HPos::Center, false);
}
