//! The figures of a simulation. Degrees stand side by side, and methods share a panel.

use bbm_report::plot::{Axis, Curve, Figure, Ink, Panel, Picture, Stroke};
use bbm_report::short;

use crate::lists::distinct;
use crate::results::{Results, Run, Sketch, SpaceTime};
use crate::study::Setup;
use crate::terms::{GAMMA, Invariant, Method, Named, WAVE_ERRORS};

/// For each mesh and step, its description and its figures.
pub fn figures(results: &Results) -> Vec<(String, Vec<Figure>)> {
    let variant = |run: &Run| (run.cells, run.dt, run.seed);
    let sketched = || results.runs.iter().filter_map(|run| Some((run, run.sketch.as_ref()?)));
    let of_variant = |(i, wanted)| {
        let runs: Vec<(&Run, &Sketch)> =
            sketched().filter(|(run, _)| variant(run) == wanted).collect();
        let seed = runs[0].0.seed.map_or(String::new(), |seed| format!(", seed {seed}"));
        let name = format!("Δx = {}, Δt = {}{seed}", short(runs[0].0.dx), short(runs[0].0.dt));
        let mut figures = Group { setup: &results.setup, runs }.figures();
        for figure in &mut figures {
            figure.caption += &format!(" {name}.");
            figure.id.extend((i > 0).then(|| format!("-{}", i + 1)));
        }
        (name, figures)
    };
    distinct(sketched().map(|(run, _)| variant(run)))
        .into_iter()
        .enumerate()
        .map(of_variant)
        .collect()
}

/// The runs on one mesh with one step.
struct Group<'a> {
    setup: &'a Setup,
    runs: Vec<(&'a Run, &'a Sketch)>,
}

/// Values at equally spaced places from one end to the other.
fn spread([from, to]: [f64; 2], values: &[f64]) -> Vec<[f64; 2]> {
    let step = (to - from) / (values.len().max(2) - 1) as f64;
    values.iter().enumerate().map(|(i, &value)| [from + step * i as f64, value]).collect()
}

/// The height of what trails the main waves: the largest crest or trough under a tenth of the
/// highest.
fn tail_height(points: &[[f64; 2]]) -> f64 {
    let peak = points.iter().fold(0.0, |peak, point| point[1].abs().max(peak));
    let extremes = points.windows(3).filter(|w| (w[1][1] - w[0][1]) * (w[2][1] - w[1][1]) <= 0.0);
    extremes.map(|w| w[1][1].abs()).filter(|&height| height < 0.1 * peak).fold(0.0, f64::max)
}

fn picture(space_time: &SpaceTime) -> Picture {
    let darkest = SpaceTime::LEVELS;
    Picture {
        label: "η".into(),
        rows: space_time.rows.iter().map(|row| SpaceTime::levels(row).collect()).collect(),
        darkest,
        ticks: (-2..=2)
            .map(|k| k * darkest / 2)
            .map(|level| (level, space_time.eta(level)))
            .collect(),
    }
}

impl Group<'_> {
    fn figures(&self) -> Vec<Figure> {
        let (x, t) = (
            Axis::linear("x").over(self.setup.domain),
            Axis::linear("t").over([0.0, self.setup.end]),
        );
        let mut times: Vec<f64> = distinct(
            self.runs.iter().flat_map(|(_, sketch)| &sketch.profiles).map(|profile| profile.t),
        );
        times.sort_by(f64::total_cmp);
        let profiles = |times: &[f64]| -> Vec<Panel> {
            let at = |&time: &f64| {
                self.row(&format!("t = {}", short(time)), &x, Axis::linear("η"), |_, sketch| {
                    Some(spread(
                        self.setup.domain,
                        &sketch.profiles.iter().find(|profile| profile.t == time)?.eta,
                    ))
                })
            };
            times.iter().flat_map(at).collect()
        };
        let magnify = |panel: Panel| {
            let height = 1.4
                * panel.curves.iter().map(|curve| tail_height(&curve.points)).fold(0.0, f64::max);
            (height > 0.0).then(|| Panel { y: panel.y.clone().over([-height, height]), ..panel })
        };
        let history = |title: &str, key: &str, y: Axis| {
            self.row(title, &t, y, |_, sketch| {
                Some(
                    sketch
                        .times
                        .iter()
                        .zip(sketch.history.get(key)?)
                        .map(|(&t, &value)| [t, value])
                        .collect(),
                )
            })
        };
        let drift = |invariant: &Invariant| {
            history(invariant.name(), &invariant.drift(), Axis::log("drift"))
        };
        let wave_error = |key: &&str| history(&key.replace('_', " "), key, Axis::linear("error"));
        let gauge = |(i, &place): (usize, &f64)| {
            self.row(&format!("x = {}", short(place)), &t, Axis::linear("η"), |run, sketch| {
                Some(spread([0.0, run.time], sketch.gauges.get(i)?))
            })
        };

        let figures = [
            ("profiles", "The elevation η.", profiles(&times)),
            (
                "tails",
                "The elevation, magnified to the small waves that trail the main ones.",
                profiles(&times[1..]).into_iter().filter_map(magnify).collect(),
            ),
            (
                "space-time",
                "The elevation over space and time. The shades follow √|η|, so that small waves show.",
                self.pictures(&x),
            ),
            (
                "gauge-records",
                "The elevation at each gauge.",
                self.setup.gauges.iter().enumerate().flat_map(gauge).collect(),
            ),
            (
                "drift-history",
                "The largest drift of each invariant so far.",
                Invariant::ALL.iter().flat_map(drift).collect(),
            ),
            (
                "gamma",
                "The relaxation parameter.",
                history("relaxation", GAMMA, Axis::linear("γ − 1")),
            ),
            (
                "wave-error-history",
                "The amplitude, phase and shape errors of the solitary wave.",
                WAVE_ERRORS.iter().flat_map(wave_error).collect(),
            ),
        ];
        let across = if self.degrees().len().is_multiple_of(3) { 3 } else { 2 };
        let figures = figures.into_iter().filter(|(.., panels)| !panels.is_empty());
        figures
            .map(|(id, caption, panels)| Figure::new(id, caption, across, panels))
            .chain(self.petviashvili(&x))
            .collect()
    }

    fn degrees(&self) -> Vec<usize> {
        distinct(self.runs.iter().map(|(run, _)| run.degree))
    }

    /// A panel for each degree, with a curve for each method that has one.
    fn row(
        &self,
        title: &str,
        x: &Axis,
        y: Axis,
        points: impl Fn(&Run, &Sketch) -> Option<Vec<[f64; 2]>>,
    ) -> Vec<Panel> {
        let has_both = distinct(self.runs.iter().map(|(run, _)| run.method)).len() > 1;
        let curve = |&(run, sketch): &(&Run, &Sketch)| {
            let (colour, stroke) = match run.method {
                Method::Conservative if has_both => (4, Stroke::Broad),
                Method::Conservative => (0, Stroke::Solid),
                Method::Standard => (3, Stroke::Solid),
            };
            Some(Curve::line(run.method, Ink::Series(colour), stroke, points(run, sketch)?))
        };
        let panel = |degree: usize| {
            let curves: Vec<Curve> = self
                .runs
                .iter()
                .filter(|(run, _)| run.degree == degree)
                .filter_map(curve)
                .collect();
            (!curves.is_empty())
                .then(|| Panel::new(format!("{title}, r = {degree}"), x.clone(), y.clone(), curves))
        };
        self.degrees().into_iter().filter_map(panel).collect()
    }

    fn pictures(&self, x: &Axis) -> Vec<Panel> {
        let panel = |(run, sketch): &(&Run, &Sketch)| {
            let panel = Panel::new(
                format!("{}, r = {}", run.method, run.degree),
                x.clone(),
                Axis::linear("t").over([0.0, run.time]),
                Vec::new(),
            );
            Some(Panel { picture: Some(picture(sketch.space_time.as_ref()?)), ..panel })
        };
        self.runs.iter().filter_map(panel).collect()
    }

    /// The waves do not depend on the method, and are at least cubic, so one run stands for all.
    fn petviashvili(&self, x: &Axis) -> Option<Figure> {
        let (_, sketch) = self.runs.last().filter(|(_, sketch)| !sketch.waves.is_empty())?;
        let fields = [
            ("η", 4, Stroke::Broad, &sketch.profiles[0].eta),
            ("u", 3, Stroke::Solid, &sketch.initial_u),
        ]
        .into_iter();
        let fields = fields.map(|(name, n, stroke, values)| {
            Curve::line(name, Ink::Series(n), stroke, spread(self.setup.domain, values))
        });
        let residuals = sketch.waves.iter().take(6).enumerate().map(|(n, wave)| {
            let last = wave.residuals.len() - 1;
            let label = format!(
                "c = {}: height {}, {last} iterations",
                short(wave.speed),
                short(wave.amplitude)
            );
            Curve::series(label, n, spread([0.0, last as f64], &wave.residuals))
        });
        let panels = vec![
            Panel::new(
                format!("the initial data, {}", self.setup.boundary),
                x.clone(),
                Axis::linear("η, u"),
                fields.collect(),
            ),
            Panel::new(
                "the Petviashvili iteration",
                Axis::linear("iteration"),
                Axis::log("residual"),
                residuals.collect(),
            ),
        ];
        Some(Figure::new(
            "petviashvili",
            "The solitary waves, and the residual of the iteration that made them.",
            1,
            panels,
        ))
    }
}
