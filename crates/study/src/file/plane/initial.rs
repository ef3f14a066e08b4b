//! The table `[initial]` in two dimensions: formulas, or solitary waves.

use bbm_manufactured::{PlaneFields, PlaneFormula};
use bbm_plane::{Point, Profile, Water};
use bbm_results::Place;
use bbm_text::{Result, named};

use super::bottom::Seabed;
use super::probes::{Probes, worst};
use super::shore::loops;
use super::solitary::Crest;
use super::water::{ETA, Samples, VELOCITY, finite_formula};
use crate::file::common::Reader;
use crate::file::formulas::Formulas;
use crate::file::item::{Item, Section};

/// Data may miss the boundary's condition by this share of their size, as the tails of waves do.
const TAIL: f64 = 1e-2;
/// A curl counts if it turns this share of the speed over the domain's width.
const CURL: f64 = 1e-6;
/// The flow along a wall is taken at so many points of each edge.
const ON_EDGE: u32 = 8;
const MAX_WAVES: usize = 100;

named! {
    /// The key that tells which kind of data a study has.
    Data { Formulas = "eta", Solitary = "solitary" }
}

pub enum Initial {
    Formulas(PlaneFields),
    Solitary(Vec<Crest>),
}

impl Profile for Initial {
    fn sample(&self, points: &[Point]) -> Vec<Water> {
        match self {
            Self::Formulas(fields) => fields.at(0.0).sample(points),
            Self::Solitary(crests) => {
                let mut sums = vec![Water::default(); points.len()];
                crests.iter().for_each(|crest| crest.add_to(&mut sums, points));
                sums
            }
        }
    }
}

impl Initial {
    pub fn read(
        item: &Item,
        reader: &mut Reader,
        gravity: f64,
        seabed: &Seabed,
        probes: &Probes,
    ) -> Result<Self> {
        let section = item.section(&["eta", "phi", "u", "v", "solitary", "file"])?;
        section.forbid(&["file"], "of initial data does not exist in two dimensions")?;
        let initial = match section.exactly_one()? {
            (Data::Formulas, _) => Self::Formulas(fields(&section, probes, &mut reader.formulas)?),
            (Data::Solitary, list) => {
                section.forbid(&["phi", "u", "v"], "goes with `eta`")?;
                let waves = list.nonempty_list()?;
                if waves.len() > MAX_WAVES {
                    return Err(
                        list.error(format!("there are more than the limit of {MAX_WAVES} waves"))
                    );
                }
                Self::Solitary(
                    waves
                        .iter()
                        .map(|item| Crest::read(item, reader, gravity, seabed, probes))
                        .collect::<Result<_>>()?,
                )
            }
        };
        let samples = Samples::new(probes, &initial);
        if let Some(fault) = samples.not_finite(&[ETA, VELOCITY]) {
            return Err(item.error(fault));
        }
        let [height, speed] = [ETA, VELOCITY].map(|part| samples.scale(part));
        let warnings = [
            samples.through_wall(VELOCITY, TAIL * speed).map(|fault| format!("the initial flow runs through a wall, which stops it at once and so makes waves: {fault}")),
            samples.across_seam(ETA, TAIL * height).or(samples.across_seam(VELOCITY, TAIL * speed)).map(|fault| format!("the initial data break the boundary condition: {fault}")),
            initial.curl(probes, speed).or_else(|| initial.circulation(probes, speed)),
            samples.dry(seabed),
        ];
        reader.warnings.extend(warnings.into_iter().flatten().map(|warning| item.warning(warning)));
        Ok(initial)
    }

    fn curl(&self, probes: &Probes, speed: f64) -> Option<String> {
        let Self::Formulas(fields) = self else { return None };
        let (place, curl) = worst(&probes.inside, fields.curl(&probes.inside, 0.0))?;
        (curl > CURL * speed / probes.mesh.area().sqrt()).then(|| {
            format!("the initial flow has a curl, of {curl:.3e} at {place}. The equations are for a flow without one, and the potential method drops it")
        })
    }

    /// A flow around an island need not have a curl, but is no gradient of a potential either.
    fn circulation(&self, probes: &Probes, speed: f64) -> Option<String> {
        if probes.walls.is_empty() || matches!(self, Self::Solitary(_)) {
            return None;
        }
        let around = |path: &Vec<Point>| {
            let pieces = path.array_windows().flat_map(|&[from, to]| {
                let step = [0, 1].map(|i| (to[i] - from[i]) / f64::from(ON_EDGE));
                (0..ON_EDGE)
                    .map(move |k| ([0, 1].map(|i| from[i] + (f64::from(k) + 0.5) * step[i]), step))
            });
            let (points, steps): (Vec<Point>, Vec<Point>) = pieces.unzip();
            let along = |(water, [dx, dy]): (Water, &Point)| {
                water.velocity[0] * dx + water.velocity[1] * dy
            };
            let circulation =
                self.sample(&points).into_iter().zip(&steps).map(along).sum::<f64>().abs();
            let length: f64 = steps.iter().map(|&[dx, dy]| libm::hypot(dx, dy)).sum();
            (circulation > TAIL * speed * length)
                .then(|| (circulation, length, Place::from(path[0])))
        };
        // The shore has the circulation of all its islands, so the shortest path tells most.
        let (circulation, _, place) =
            loops(&probes.mesh).iter().filter_map(around).min_by(|a, b| a.1.total_cmp(&b.1))?;
        Some(format!(
            "the initial flow circles the island at {place}, with a circulation of {circulation:.3e}. No potential has one, so the potential method drops it"
        ))
    }
}

fn fields(section: &Section, probes: &Probes, formulas: &mut Formulas) -> Result<PlaneFields> {
    let mut formula = |key: &str| finite_formula(&section.require(key)?, 0.0, probes, formulas);
    let eta = formula("eta")?;
    let fields = match ["phi", "u", "v"].map(|key| section.get(key).is_some()) {
        [false, false, false] => PlaneFields::from_potential(&eta, &PlaneFormula::constant(0.0)),
        [false, ..] => PlaneFields::new(&eta, [&formula("u")?, &formula("v")?]),
        [true, ..] => {
            section.forbid(
                &["u", "v"],
                "cannot be given beside `phi`, whose gradient is the velocity",
            )?;
            PlaneFields::from_potential(&eta, &formula("phi")?)
        }
    };
    fields.map_err(|error| section.item.error(error))
}
