//! Error against size on logarithmic axes: a figure for each norm, a panel for each field.

use bbm_report::plot::{Axis, Curve, Figure, Ink, Marker, Panel, Stroke};
use bbm_report::short;

use super::View;
use crate::lists::distinct;
use crate::page::labels;
use crate::results::{LeftOut, Run, Series, ladders, mean, rungs};
use crate::terms::{Method, Named, Norm, Quantity};
use crate::verdict::splits_by_parity;

impl View<'_> {
    pub(super) fn figures(&self) -> Vec<Figure> {
        let methods = distinct(self.results.runs.iter().map(|run| run.method));
        let figure = |&norm: &Norm| {
            let panels = methods
                .iter()
                .flat_map(|&method| norm.quantities().map(|quantity| self.panel(method, quantity)));
            let panels: Vec<Panel> = panels.flatten().collect();
            let seeds = if self.results.runs.iter().any(|run| run.seed.is_some()) {
                " Bars span the seeds."
            } else {
                ""
            };
            let caption = format!(
                "The {} error of H and of U, {}.{seeds}",
                labels::norm(norm).text,
                self.against()
            );
            (!panels.is_empty()).then(|| {
                Figure::new(
                    self.id(format!("convergence-{}", norm.name().to_lowercase())),
                    caption,
                    2,
                    panels,
                )
            })
        };
        Norm::ALL.iter().filter_map(figure).collect()
    }

    fn panel(&self, method: Method, quantity: Quantity) -> Option<Panel> {
        let (mut curves, mut plotted, mut published) = (Vec::new(), Vec::new(), Vec::new());
        let size = |run: &Run| run.size(self.refinement);
        for ladder in ladders(&self.results.runs).filter(|ladder| ladder[0].method == method) {
            let (r, series) = (ladder[0].degree, self.series(&ladder[0], quantity)?);
            let point = |rung: &[Run]| {
                [
                    size(&rung[0]),
                    mean(rung, |run| run.error(self.measure, quantity)).unwrap_or(f64::NAN),
                ]
            };
            let by_parity = splits_by_parity(&self.results.setup, ladder);
            let of_parity = |parity: usize| {
                rungs(ladder)
                    .filter(|rung| !by_parity || rung[0].cells % 2 == parity)
                    .map(point)
                    .collect()
            };
            if by_parity {
                let odd = Curve::dots(
                    format!("r = {r}, odd N"),
                    Ink::Series(r - 1),
                    Marker::Hollow(r - 1),
                    of_parity(1),
                );
                curves.extend([
                    Curve::series(format!("r = {r}, even N"), r - 1, of_parity(0)),
                    Curve { stroke: Stroke::Dashed, ..odd },
                ]);
            } else {
                curves.push(Curve::series(format!("r = {r}"), r - 1, of_parity(0)));
            }
            for rung in rungs(ladder).filter(|rung| rung.len() > 1) {
                let mut seeds: Vec<[f64; 2]> = rung.chunks(1).map(point).collect();
                seeds.sort_by(|a, b| a[1].total_cmp(&b[1]));
                curves.push(Curve::line("", Ink::Series(r - 1), Stroke::Solid, seeds));
            }
            published.extend(
                ladder
                    .iter()
                    .filter_map(|run| Some([size(run), self.published(run, quantity)?.published])),
            );
            plotted.push((series, rungs(ladder).map(point).collect()));
        }
        curves.push(Curve::dots("published", Ink::Black, Marker::Around(0), published));
        curves.extend(slopes(&plotted).into_iter().chain(left_out_marks(&plotted)));
        let x = Axis::log(labels::size(self.refinement).text)
            .with_ticks(plotted.first()?.0.sizes.clone());
        let title = format!("{method} method, {}", self.results.setup.boundary);
        Some(Panel::new(title, x, Axis::log(&labels::error_and_rate(quantity)[0].text), curves))
    }
}

/// A series and its points as they are plotted.
pub type Plotted<'a> = (&'a Series, Vec<[f64; 2]>);

/// A line of each expected order, under the finest usable rows of the lowest series that has it.
pub fn slopes(plotted: &[Plotted]) -> Vec<Curve> {
    let logs = || {
        plotted
            .iter()
            .flat_map(|(_, points)| points)
            .map(|point| point[1].log10())
            .filter(|log| log.is_finite())
    };
    let drop = 10f64.powf(
        -0.055 * (logs().fold(f64::MIN, f64::max) - logs().fold(f64::MAX, f64::min)).max(1.0),
    );
    let order =
        |series: &Series| series.expected.or(series.order.map(|order| (2.0 * order).round() / 2.0));
    let slope = |p: f64| {
        // The span of the last two rows that are far enough apart, and its lowest point.
        let height = |[x, y]: &[f64; 2]| y.ln() - p * x.ln();
        let span = |(series, points): &Plotted| {
            let usable = points
                .iter()
                .zip(&series.left_out)
                .filter(|(point, mark)| mark.is_none() && point[1] > 0.0);
            let usable: Vec<[f64; 2]> = usable.map(|(point, _)| *point).collect();
            let finest = usable.last()?[0];
            let first = usable.iter().rposition(|point| point[0] > 1.5 * finest)?;
            Some((
                [finest, usable[first][0]],
                usable[first..].iter().map(height).fold(f64::MAX, f64::min),
            ))
        };
        let candidates = plotted.iter().filter(|(series, _)| order(series) == Some(p));
        let (ends, lowest) = candidates.filter_map(span).min_by(|a, b| a.1.total_cmp(&b.1))?;
        let points = ends.map(|x| [x, drop * (lowest + p * x.ln()).exp()]).into();
        Some(Curve {
            tag: Some(short(p)),
            ..Curve::line("reference slope", Ink::Grey, Stroke::Dashed, points)
        })
    };
    distinct(plotted.iter().filter_map(|(series, _)| order(series)))
        .into_iter()
        .filter_map(slope)
        .collect()
}

/// A sign on each row that the verdict leaves out.
pub fn left_out_marks(plotted: &[Plotted]) -> Vec<Curve> {
    let marks = |(&why, marker): (&LeftOut, Marker)| {
        let rows = plotted.iter().flat_map(|(series, points)| points.iter().zip(&series.left_out));
        Curve::dots(
            format!("left out: {why}"),
            Ink::Black,
            marker,
            rows.filter(|(_, mark)| **mark == Some(why)).map(|(point, _)| *point).collect(),
        )
    };
    LeftOut::ALL
        .iter()
        .zip([Marker::Cross, Marker::Around(2), Marker::Around(1), Marker::Around(3)])
        .map(marks)
        .collect()
}
