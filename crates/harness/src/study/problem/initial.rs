//! The table `[initial]`: formulas, solitary waves or a file.

use bbm_manufactured::Fields;
use bbm_solver::{DoubleDouble, Real, SolitaryWave};
use bbm_tables::Result;

use super::context::{Context, Region};
use super::samples::Samples;
use super::start::{Start, Wave};
use crate::study::data::Axis;
use crate::study::item::{Item, Section};
use crate::terms::named;

const MAX_WAVES: usize = 1000;

named! {
    /// The key that tells which kind of data a study has.
    Data { Formulas = "eta", Solitary = "solitary", File = "file" }
}

/// The initial data, and samples of them.
pub fn read(item: &Item, context: &mut Context) -> Result<(Start, Samples)> {
    let section = item.section(&["eta", "u", "solitary", "file"])?;
    let (data, chosen) = section.exactly_one()?;
    if data != Data::Formulas {
        section.forbid(&["u"], "goes with `eta`")?;
    }
    let equations = context.equations;
    Ok(match data {
        Data::Formulas => {
            let fields = fields(&section, context)?;
            let samples = Samples::at_start(equations, &fields.at(0.0));
            (Start::Formulas(fields), samples)
        }
        Data::File => {
            let measured = context.measured(&chosen, Axis::Space)?;
            let samples = Samples::at_start(equations, &measured);
            (Start::Measured(measured), samples)
        }
        Data::Solitary => {
            // The waves are not computed yet, but they will have decayed at the ends.
            let samples = Samples::at_start(equations, &|_| [0.0; 4]);
            (Start::Solitary(waves(&chosen, context)?), samples)
        }
    })
}

fn fields(section: &Section, context: &mut Context) -> Result<Fields> {
    let pair = context.pair(section)?;
    let fields = Fields::new(&pair[0], &pair[1]).map_err(|error| section.item.error(error))?;
    Region { space: context.equations.space(), end: 0.0 }.check_pair(section, &pair)?;
    Ok(fields)
}

fn waves(item: &Item, context: &mut Context) -> Result<Vec<Wave>> {
    let waves = item.nonempty_list()?;
    if waves.len() > MAX_WAVES {
        return Err(item.error(format!("there are more than the limit of {MAX_WAVES} waves")));
    }
    waves.iter().map(|item| wave(item, context)).collect()
}

fn wave(item: &Item, context: &mut Context) -> Result<Wave> {
    let section = item.section(&["speed", "at"])?;
    let equations = context.equations;
    let space = equations.space();
    let speed = context.formulas.number(&section.require("speed")?)?;
    let middle = DoubleDouble::of(space[0].midpoint(space[1]));
    let crest =
        section.or("at", middle, |item| context.formulas.within(item, space, "the domain"))?;
    SolitaryWave::check(
        equations.physics,
        equations.domain,
        equations.boundary.into(),
        speed,
        crest,
    )
    .map_err(|error| item.error(error))?;
    Ok(Wave { speed, crest })
}
