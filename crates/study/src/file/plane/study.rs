//! A study on a plane, read layer by layer.

use std::ops::Deref;

use bbm_plane::{Error, MAX_DEGREE, Mesh, Point, Space};
use bbm_results::{
    BottomSetup, Boundary, Geometry, Map, Method, Place, PlaneSetup, Precision, Refinement, Setup,
};
use bbm_solver::{DoubleDouble, Real};
use bbm_text::{Named, Result, short};

use super::bottom::Seabed;
use super::domain::Domain;
use super::drawing::{self, Pixels};
use super::exact::Exact;
use super::initial::Initial;
use super::meshes::Meshes;
use super::probes::Probes;
use super::shore;
use crate::file::case::Case;
use crate::file::common::{Common, Reader};
use crate::file::formulas::Formulas;
use crate::file::grid::{self, Grid};
use crate::file::item::{Item, Section};
use crate::file::keys::{DEPTH, GRAVITY};
use crate::file::kind::Kind;
use crate::file::plan::Plan;
use crate::file::recording::Waters;

const ABSENT: &str = "does not exist in two dimensions";

pub struct PlaneStudy {
    pub common: Common,
    pub gravity: f64,
    pub basin: Basin,
    pub origin: Origin,
}

/// Where the solution starts from.
pub enum Origin {
    Exact(Exact),
    Initial(Initial),
}

/// The water's place.
pub struct Basin {
    name: String,
    boundary: Boundary,
    meshes: Meshes,
    /// The coarsest. All have its walls.
    shape: Mesh,
    pub seabed: Seabed,
}

impl Deref for PlaneStudy {
    type Target = Common;

    fn deref(&self) -> &Common {
        &self.common
    }
}

impl PlaneStudy {
    pub fn read(mut reader: Reader) -> Result<Self> {
        let top = reader.top;
        refuse_absent(top)?;
        let gravity =
            top.or(GRAVITY.key, DoubleDouble::of(1.0), |item| reader.formulas.positive(item))?;
        reader.formulas.scope.set(GRAVITY.symbol, gravity);
        let (basin, probes) = Basin::read(&mut reader)?;
        reader.formulas.check_definitions()?;
        let plan = basin.plan(&mut reader)?;
        let common = Common::read(&mut reader, plan, &basin, false, None)?;
        let gravity = gravity.to_f64();
        let origin = match top.exactly_one()? {
            (Kind::Manufactured, item) => Origin::Exact(Exact::read(
                &item,
                &mut reader,
                &common.plan,
                gravity,
                &basin.seabed,
                &probes,
            )?),
            (Kind::Simulation, item) => {
                Origin::Initial(Initial::read(&item, &mut reader, gravity, &basin.seabed, &probes)?)
            }
        };
        Ok(Self { common: common.close(reader, &basin)?, gravity, basin, origin })
    }

    /// Those of the gauges.
    pub fn points(&self) -> Vec<Point> {
        self.recording.gauges.iter().map(|&place| point(place)).collect()
    }

    pub fn setup(&self) -> Setup {
        let Basin { name, boundary, meshes, shape, seabed } = &self.basin;
        let bounds = shape.bounds();
        let plane = PlaneSetup {
            domain: name.clone(),
            bounds,
            walls: if *boundary == Boundary::Periodic { Vec::new() } else { drawing::walls(shape) },
            gauges: self.points(),
            bottom: self.basin.map().filter(|_| self.kind == Kind::Simulation),
            mesh: drawing::sketch(shape),
        };
        Setup {
            plane: Some(plane),
            bottom: seabed.name.clone().map(|name| BottomSetup { name, points: Vec::new() }),
            ..self.common.setup(
                *boundary,
                bounds[0],
                [self.gravity, seabed.deepest],
                meshes.name.clone(),
            )
        }
    }
}

impl Basin {
    fn read(reader: &mut Reader) -> Result<(Self, Probes)> {
        let top = reader.top;
        let flat = Seabed::flat(reader)?;
        let (item, domain) = (top.require("domain")?, Domain::read(reader)?);
        let boundary = boundary(top, &domain)?;
        let meshes = Meshes::read(top, &domain, &mut reader.formulas)?;
        let refuse = |error: Error| item.error(error);
        let shape = meshes.levels[0].mesh().map_err(refuse)?;
        let probes = Probes::new(shape.clone(), boundary == Boundary::Periodic).map_err(refuse)?;
        reader.formulas.scope.set_plane(domain.bounds().map(|ends| ends.map(DoubleDouble::of)));
        let seabed = match flat {
            Some(flat) => flat,
            None => Seabed::varying(
                reader,
                &domain,
                &meshes.levels[meshes.levels.len() - 1].mesh().map_err(refuse)?,
                &probes,
            )?,
        };
        if domain.has_relief() && top.get(DEPTH.key).is_none() {
            reader.warnings.push(item.warning("the z of the mesh's nodes varies, but the depth is taken as 1; depth = { mesh = true, scale = -1 } makes it the bed's height"));
        }
        // A rectangle with a formula is not taken from a map.
        let is_from_a_map = !domain.is_rectangle() || seabed.formula.is_none();
        reader.warnings.extend(
            seabed
                .in_degrees(domain.bounds())
                .filter(|_| is_from_a_map)
                .map(|warning| item.warning(warning)),
        );
        Ok((Self { name: domain.name(), boundary, meshes, shape, seabed }, probes))
    }

    fn plan(&self, reader: &mut Reader) -> Result<Plan> {
        let Reader { top, formulas, warnings, .. } = reader;
        for item in top.require("degree")?.list()? {
            formulas
                .integer(&item, 1..=MAX_DEGREE)
                .map_err(|error| error.with_hint("triangles have no higher degree"))?;
        }
        let (kind, _) = top.exactly_one()?;
        let sizes = self.meshes.levels.iter().map(|level| (level.cells, level.dx)).collect();
        let grid = Grid::read(
            top,
            grid::Meshes {
                geometry: Geometry::Plane,
                sizes,
                are_random: false,
                are_erratic: self.meshes.are_erratic,
            },
            kind,
            formulas,
        )?;
        if (kind, grid.refines) == (Kind::Simulation, Some(Refinement::Space)) {
            top.forbid(&["expect"], &format!("over several meshes needs a reference run in space, which {ABSENT}; [exact] gives the order on any mesh"))?;
        }
        Plan::read(top, &grid, formulas.positive(&top.require("end")?)?, formulas, warnings)
    }

    pub fn is_periodic(&self) -> bool {
        self.boundary == Boundary::Periodic
    }

    /// The finite element space of a case.
    pub fn space(&self, case: &Case) -> std::result::Result<Space, Error> {
        let finer = self.meshes.levels[1..].iter().find(|level| level.cells == case.cells);
        let boundary = if self.is_periodic() {
            bbm_plane::Boundary::Periodic
        } else {
            bbm_plane::Boundary::Walls
        };
        Space::new(
            finer.map_or(Ok(self.shape.clone()), |level| level.mesh())?,
            case.degree,
            boundary,
        )
    }

    /// Of the depth, unless the bottom is flat.
    fn map(&self) -> Option<Map> {
        self.seabed.name.as_ref()?;
        let pixels = Pixels::over(self.shape.bounds());
        let is_wet: Vec<bool> =
            pixels.points.iter().map(|&point| self.shape.triangle_at(point).is_some()).collect();
        let wet: Vec<Point> = pixels
            .points
            .iter()
            .zip(&is_wet)
            .filter_map(|(&point, is_wet)| is_wet.then_some(point))
            .collect();
        let mut depths = self.seabed.bottom.sample(&wet).ok()?.into_iter();
        let base = self.seabed.shallowest;
        let deeper: Vec<Option<f64>> =
            is_wet.iter().map(|is_wet| Some(is_wet.then(|| depths.next())?? - base)).collect();
        Some(Map { base, ..pixels.map(&deeper, f64::EPSILON * base) })
    }
}

impl Waters for Basin {
    fn place(&self, item: &Item, formulas: &mut Formulas) -> Result<Place> {
        if !item.is_list() {
            return Err(item.must_be("a list of points, as in [[2, 0.5]]"));
        }
        let point = formulas.point(item)?;
        match self.shape.triangle_at(point) {
            Some(_) => Ok(point.into()),
            None => Err(item.error(format!(
                "the gauge at {} lies outside the water of the domain, by {}",
                Place::from(point),
                short(shore::distance(&self.shape, point))
            ))),
        }
    }

    fn depth(&self, place: Place) -> f64 {
        self.seabed.depth(point(place))
    }
}

fn point(Place { x, y }: Place) -> Point {
    [x, y.unwrap_or_default()]
}

/// Whether a key has this word, alone or in its list.
fn naming<'a>(top: &Section<'a>, key: &str, word: &str) -> Option<Item<'a>> {
    top.get(key)?.list().ok()?.into_iter().find(|item| item.is(word))
}

/// Refuses what only a line has, by name.
fn refuse_absent(top: &Section) -> Result<()> {
    let words = [
        ("boundary", Boundary::WaveMaker.name(), "a wave maker"),
        ("precision", Precision::DoubleDouble.name(), "double-double precision"),
        ("method", Method::Standard.name(), "the standard method"),
    ];
    if let Some((item, what)) =
        words.into_iter().find_map(|(key, word, what)| Some((naming(top, key, word)?, what)))
    {
        return Err(item.error(format!("{what} {ABSENT}")));
    }
    top.forbid(&["wavemaker"], &format!("cannot be given: a wave maker {ABSENT}"))?;
    top.forbid(&["average", "seed"], ABSENT)?;
    top.forbid(&["cells"], &format!("{ABSENT}; `dx` or `refine` gives the meshes"))?;
    if naming(top, "measure", "exact").is_none() {
        top.forbid(&["measure"], &format!("must be \"exact\": any other {ABSENT}"))?;
    }
    let definitions = top.or("define", Vec::new(), Item::entries)?;
    match definitions.iter().find(|entry| entry.item.key() == "y") {
        Some(entry) => {
            Err(entry.error("`y` is a variable in two dimensions, and cannot be defined"))
        }
        None => Ok(()),
    }
}

/// Only a rectangle has a choice. It alone can be periodic, or hold the mixed method's Q·n at zero.
fn boundary(top: &Section, domain: &Domain) -> Result<Boundary> {
    if domain.is_rectangle() {
        return top.require("boundary")?.choice_of(&[Boundary::Reflective, Boundary::Periodic]);
    }
    for (key, word) in
        [("boundary", Boundary::Periodic.name()), ("method", Method::Conservative.name())]
    {
        if let Some(item) = naming(top, key, word) {
            return Err(item.error(format!(
                "{key} = \"{word}\" needs a rectangle, as in domain = [[0, 2], [0, 1]]"
            )));
        }
    }
    top.or("boundary", Boundary::Reflective, |item| item.choice_of(&[Boundary::Reflective]))
}
