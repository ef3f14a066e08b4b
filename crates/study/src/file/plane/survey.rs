//! A bottom that was surveyed: an ESRI grid, scattered points, or the heights of a mesh's own nodes.

use bbm_geodata::Raster;
use bbm_plane::{Point, Rectangle, Terrain};
use bbm_text::{Error, Result, named};

use super::domain::{Domain, bounds, file_name};
use super::scatter::merge;
use crate::file::common::Reader;
use crate::file::data::{Calibration, Soundings, blank_fill_values, soundings};
use crate::file::item::Item;
use crate::file::logger;

named! {
    /// Where the depths stand.
    Given { File = "file", Mesh = "mesh", List = "points" }
}

pub struct Survey {
    pub name: String,
    pub bounds: Rectangle,
    /// Where it has no data or no water, which no sampling must miss.
    pub suspects: Vec<Point>,
    /// A reading that was taken for a mark of missing data.
    pub fill_value: Option<f64>,
    /// Whether it is a table without a header, whose first two columns were taken for x and y.
    pub is_guessed: bool,
    readings: Readings,
    calibration: Calibration,
}

enum Readings {
    Grid(Raster),
    Triangles(Terrain),
}

impl Survey {
    /// From the table that `item` is.
    pub fn read(item: &Item, domain: &Domain, reader: &mut Reader) -> Result<Self> {
        let Reader { files, formulas, warnings, .. } = reader;
        let section = item.section(&["file", "mesh", "points", "column", "level", "scale"])?;
        let calibration = logger::calibrations(&section, 1, formulas)?[0];
        let (given, item) = section.exactly_one()?;
        if given != Given::File {
            section.forbid(&["column"], "goes with `file`")?;
        }
        match (given, domain) {
            (Given::Mesh, Domain::File { mesh, heights, .. }) if item.boolean()? => {
                let mut heights = heights.clone();
                let fill_value = blank_fill_values(&mut heights);
                let gaps = mesh.vertices().iter().zip(&heights).filter(|(_, z)| z.is_nan());
                let suspects = gaps.map(|(&point, _)| point).collect();
                let terrain = Terrain::on_mesh(mesh, heights).map_err(|error| item.error(error))?;
                Ok(Self {
                    name: "from the z of the mesh".into(),
                    bounds: mesh.bounds(),
                    suspects,
                    fill_value,
                    is_guessed: false,
                    readings: Readings::Triangles(terrain),
                    calibration,
                })
            }
            (Given::Mesh, _) => {
                Err(item.must_be("true, and needs a domain from a file, whose nodes have a z"))
            }
            (Given::List, _) => {
                let mut point = |item: &Item| match item.list()?[..] {
                    [x, y, depth] => {
                        Ok([formulas.number(&x)?, formulas.number(&y)?, formulas.number(&depth)?]
                            .map(bbm_solver::Real::to_f64))
                    }
                    _ => Err(item.must_be("a list of [x, y, depth]")),
                };
                let points = item.list()?.iter().map(&mut point).collect::<Result<Vec<_>>>()?;
                let (name, mut own) =
                    (format!("linear between {} points", points.len()), Vec::new());
                let survey = Self::scattered(name, points, calibration, &mut own);
                warnings.extend(own.into_iter().map(|warning| item.warning(warning)));
                survey.map_err(|why| item.error(why))
            }
            (Given::File, _) => {
                let path = item.string()?;
                let name = format!("the survey {}", file_name(path));
                if files.starts(&item, Raster::starts)? {
                    let grid = files.stream(&item, warnings, |stream, warnings| {
                        Raster::read(stream).inspect(|grid| warnings.extend(grid.doubt.clone()))
                    })?;
                    section.forbid(&["column"], "means nothing for an ESRI grid")?;
                    return Ok(Self::gridded(name, grid, calibration));
                }
                let column = section
                    .get("column")
                    .map(|item| logger::column(&item, formulas))
                    .transpose()?;
                files.data(&item, warnings, |text, warnings| {
                    if let Some(why) = Raster::foreign(&text.head()?) {
                        return Err(Error::new(path, why));
                    }
                    let Soundings { points, unit, has_header } =
                        soundings(text, column.as_ref(), calibration, warnings)?;
                    files.note_units(unit);
                    let survey = Self::scattered(name, points, calibration, warnings)
                        .map_err(|why| Error::new(path, why))?;
                    Ok(Self { is_guessed: !has_header, ..survey })
                })
            }
        }
    }

    fn gridded(name: String, mut grid: Raster, calibration: Calibration) -> Self {
        let fill_value = blank_fill_values(&mut grid.values);
        let suspects = grid.fringe(|reading| calibration.apply(reading) > 0.0).collect();
        Self {
            name,
            bounds: grid.bounds(),
            suspects,
            fill_value,
            is_guessed: false,
            readings: Readings::Grid(grid),
            calibration,
        }
    }

    fn scattered(
        name: String,
        mut points: Vec<[f64; 3]>,
        calibration: Calibration,
        warnings: &mut Vec<String>,
    ) -> std::result::Result<Self, bbm_plane::Error> {
        let mut readings: Vec<f64> = points.iter().map(|point| point[2]).collect();
        let fill_value = blank_fill_values(&mut readings);
        points.iter_mut().zip(readings).for_each(|(point, reading)| point[2] = reading);
        warnings.extend(merge(&mut points));
        let is_sound = |reading: f64| reading.is_finite() && calibration.apply(reading) > 0.0;
        let suspects =
            points.iter().filter(|point| !is_sound(point[2])).map(|&[x, y, _]| [x, y]).collect();
        let bounds = bounds(&points);
        let readings = Readings::Triangles(Terrain::scattered(points)?);
        Ok(Self { name, bounds, suspects, fill_value, is_guessed: false, readings, calibration })
    }

    /// None outside the survey, and NaN where it has no data.
    pub fn depth(&self, point: Point) -> Option<f64> {
        let reading = match &self.readings {
            Readings::Grid(grid) => grid.at(point),
            Readings::Triangles(terrain) => terrain.at(point),
        };
        reading.map(|reading| self.calibration.apply(reading))
    }
}
