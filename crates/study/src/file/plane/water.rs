//! What is wrong with some water, at its probes.

use bbm_manufactured::PlaneFormula;
use bbm_plane::{Point, Profile, Water};
use bbm_text::{Result, short};

use super::bottom::Seabed;
use super::probes::{Probes, worst};
use crate::file::formulas::Formulas;
use crate::file::item::Item;

/// A part of the water, by its name.
pub type Part = (&'static str, fn(&Water) -> Point);

pub const ETA: Part = ("η", |water| [water.eta, 0.0]);
pub const SLOPE: Part = ("∇η", |water| water.slope);
pub const VELOCITY: Part = ("u", |water| water.velocity);

/// A formula that is finite up to the `end`, as far as lines through the water show.
pub fn finite_formula(
    item: &Item,
    end: f64,
    probes: &Probes,
    formulas: &mut Formulas,
) -> Result<PlaneFormula> {
    let formula = formulas.on_plane(item)?;
    match probes.seek(&formula, |line, ends| line.singularity(ends, end)) {
        Some((place, t)) => {
            Err(item.error(format!("`{}` is not finite at {place}, t = {}", item.key(), short(t))))
        }
        None => Ok(formula),
    }
}

/// The water at one time.
pub struct Samples<'a> {
    probes: &'a Probes,
    inside: Vec<Water>,
    walls: Vec<Water>,
    seams: [Vec<Water>; 2],
}

impl<'a> Samples<'a> {
    pub fn new(probes: &'a Probes, water: &dyn Profile) -> Self {
        let seams = probes.seams.each_ref().map(|side| water.sample(side));
        Self {
            probes,
            inside: water.sample(&probes.inside),
            walls: water.sample(&probes.walls),
            seams,
        }
    }

    /// The largest size of a part.
    pub fn scale(&self, (_, part): Part) -> f64 {
        self.inside.iter().flat_map(part).fold(0.0, |scale, value| value.abs().max(scale))
    }

    pub fn not_finite(&self, parts: &[Part]) -> Option<String> {
        parts.iter().find_map(|(name, part)| {
            let (place, size) = worst(
                &self.probes.inside,
                self.inside.iter().map(|water| part(water).iter().sum()),
            )?;
            (!size.is_finite()).then(|| format!("{name} is not finite at {place}"))
        })
    }

    /// Where a part crosses a wall by more than is `allowed`.
    pub fn through_wall(&self, (name, part): Part, allowed: f64) -> Option<String> {
        let normal =
            |(water, [nx, ny]): (&Water, &Point)| part(water)[0] * nx + part(water)[1] * ny;
        let (place, size) =
            worst(&self.probes.walls, self.walls.iter().zip(&self.probes.normals).map(normal))?;
        (size > allowed)
            .then(|| format!("|{name}·n| is {size:.3e} and not 0 at the wall at {place}"))
    }

    /// Where it jumps by more at a periodic seam.
    pub fn across_seam(&self, (name, part): Part, allowed: f64) -> Option<String> {
        let jump = |(a, b): (&Water, &Water)| {
            libm::hypot(part(a)[0] - part(b)[0], part(a)[1] - part(b)[1])
        };
        let (place, size) =
            worst(&self.probes.seams[0], self.seams[0].iter().zip(&self.seams[1]).map(jump))?;
        (size > allowed).then(|| {
            format!("{name} is not periodic, but jumps by {size:.3e} at the seam, at {place}")
        })
    }

    /// A warning if the surface is at or below the bottom.
    pub fn dry(&self, seabed: &Seabed) -> Option<String> {
        let (height, place) = seabed.driest(&self.probes.inside, &self.inside)?;
        Some(format!(
            "the bottom is dry: D + η = {} at {place}, so the solution may be unstable",
            short(height)
        ))
    }
}
