//! The key `depth` in two dimensions.

use bbm_manufactured::PlaneFormula;
use bbm_plane::{Bottom, Mesh, Point, Rectangle, Water};
use bbm_results::Place;
use bbm_solver::{DoubleDouble, Real};
use bbm_text::{Result, printable, short};

use super::cover::{covered_depths, may_be_degrees};
use super::domain::{Domain, extent, in_words};
use super::probes::{Probes, centre, worst};
use super::survey::Survey;
use crate::file::bottom::SEAM;
use crate::file::common::Reader;
use crate::file::item::Item;
use crate::file::keys::DEPTH;

/// A basin that is narrower than so many depths holds no long wave.
const NARROW: f64 = 5.0;

/// It is positive on the domain.
pub struct Seabed {
    pub bottom: Bottom,
    /// None for a survey.
    pub formula: Option<PlaneFormula>,
    /// What the report calls it, unless it is flat.
    pub name: Option<String>,
    pub shallowest: f64,
    pub deepest: f64,
}

impl Seabed {
    /// None unless the depth is a number, which the domain may then refer to as `D`.
    pub fn flat(reader: &mut Reader) -> Result<Option<Self>> {
        let Reader { top, formulas, .. } = reader;
        let mut varies = |item: Item| {
            item.is_table()
                || item.string().is_ok_and(|text| formulas.scope.clone().number(text).is_err())
        };
        if top.get(DEPTH.key).is_some_and(&mut varies) {
            formulas.scope.withhold(DEPTH.symbol, "varies, but this must be a single number");
            return Ok(None);
        }
        let depth = top.or(DEPTH.key, DoubleDouble::of(1.0), |item| formulas.positive(item))?;
        formulas.scope.set(DEPTH.symbol, depth);
        let depth = depth.to_f64();
        Ok(Some(Self {
            bottom: depth.into(),
            formula: Some(PlaneFormula::constant(depth)),
            name: None,
            shallowest: depth,
            deepest: depth,
        }))
    }

    /// One that is checked on the `finest` mesh. Also gives the formulas their `D`.
    pub fn varying(
        reader: &mut Reader,
        domain: &Domain,
        finest: &Mesh,
        probes: &Probes,
    ) -> Result<Self> {
        let item = reader.top.require(DEPTH.key)?;
        let mut points = [vertices_and_centres(finest), probes.inside.clone()].concat();
        let (bottom, depths, formula, name) = if item.is_table() {
            let survey = Survey::read(&item, domain, reader)?;
            // They come first, so that a refusal names the reading itself, and not a place that it spoils.
            points.splice(
                0..0,
                survey
                    .suspects
                    .iter()
                    .copied()
                    .filter(|&point| finest.triangle_at(point).is_some()),
            );
            let depths = covered_depths(&item, &survey, &points, domain)?;
            reader.formulas.scope.withhold(DEPTH.symbol, "is a survey, which no formula can use");
            let name = survey.name.clone();
            (
                Bottom::new(move |points| {
                    points.iter().map(|&point| survey.depth(point).unwrap_or(f64::NAN)).collect()
                }),
                depths,
                None,
                name,
            )
        } else {
            let formula = reader.formulas.on_plane(&item)?;
            check_formula(&item, &formula, probes)?;
            reader.formulas.scope.set_plane_formula(DEPTH.symbol, &formula);
            let bottom = formula.bottom();
            let depths = bottom.sample(&points).map_err(|error| item.error(error))?;
            (bottom, depths, Some(formula), printable(item.string()?).trim().into())
        };
        let sample = |points: &[Point]| bottom.sample(points).map_err(|error| item.error(error));
        let [shallowest, deepest] = depths
            .iter()
            .fold([f64::MAX, 0.0], |[low, high], &depth| [low.min(depth), depth.max(high)]);
        let jumps = sample(&probes.seams[0])?
            .into_iter()
            .zip(sample(&probes.seams[1])?)
            .map(|(a, b)| a - b);
        if let Some((place, jump)) =
            worst(&probes.seams[0], jumps).filter(|(_, jump)| *jump > SEAM * deepest)
        {
            return Err(item.error(format!(
                "the bottom is not periodic: the depth jumps by {} at the seam, at {place}",
                short(jump)
            )));
        }
        Ok(Self { bottom, formula, name: Some(name), shallowest, deepest })
    }

    /// NaN where there is none.
    pub fn depth(&self, point: Point) -> f64 {
        self.bottom.sample(&[point]).map_or(f64::NAN, |depths| depths[0])
    }

    /// The least D + η of some `water` at its `points`, and its place, if the water has run out there.
    pub fn driest(&self, points: &[Point], water: &[Water]) -> Option<(f64, Place)> {
        let heights = self
            .bottom
            .sample(points)
            .ok()?
            .into_iter()
            .zip(water)
            .map(|(depth, water)| depth + water.eta);
        let (least, &point) = heights.zip(points).min_by(|a, b| a.0.total_cmp(&b.0))?;
        (least <= 0.0).then(|| (least, point.into()))
    }

    /// A warning if the basin looks as if it were given in longitudes and latitudes.
    pub fn in_degrees(&self, bounds: Rectangle) -> Option<String> {
        (may_be_degrees(bounds) && extent(bounds) < NARROW * self.deepest).then(|| {
            format!("the coordinates, {}, look like degrees. They are taken as lengths in the unit of the depth, so project them first, as to UTM", in_words(bounds))
        })
    }
}

fn vertices_and_centres(mesh: &Mesh) -> Vec<Point> {
    let mut is_used = vec![false; mesh.vertices().len()];
    mesh.triangles().as_flattened().iter().for_each(|&vertex| is_used[vertex as usize] = true);
    let vertices = mesh
        .vertices()
        .iter()
        .zip(is_used)
        .filter_map(|(&point, is_used)| is_used.then_some(point));
    vertices.chain((0..mesh.triangles().len()).map(|t| centre(mesh, t))).collect()
}

fn check_formula(item: &Item, formula: &PlaneFormula, probes: &Probes) -> Result<()> {
    if formula.varies_in_time() {
        return Err(item.error("the bottom cannot move: `depth` must not depend on `t`"));
    } else if let Some((place, _)) = probes.seek(formula, |line, ends| line.singularity(ends, 0.0))
    {
        return Err(item.error(format!("the depth is not finite at {place}")));
    } else if let Some((place, _)) = probes.seek(formula, |line, ends| line.jump(ends, 0.0)) {
        return Err(
            item.error(format!("the bottom must be continuous, but the depth jumps at {place}"))
        );
    }
    Ok(())
}
