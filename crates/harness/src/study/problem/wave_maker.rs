//! The table `[wavemaker]`.

use bbm_manufactured::{Formula, Variable};
use bbm_solver::Real;
use bbm_tables::Result;

use super::context::{Context, Region};
use super::signals::{Side, Signal, Signals};
use crate::study::data::Axis;
use crate::study::item::{Item, Section};
use crate::terms::{Boundary, Named};

/// The signals, if the boundary is a wave maker. An end that is left out follows the formulas
/// `fallback`, which stand at `origin`.
pub fn read(
    top: &Section,
    fallback: &[Formula; 2],
    origin: &Item,
    context: &mut Context,
) -> Result<Option<Signals>> {
    if context.equations.boundary != Boundary::WaveMaker {
        top.forbid(&["wavemaker"], "needs boundary = \"wavemaker\"")?;
        return Ok(None);
    }
    let sides = top.get("wavemaker").map(|item| item.section(&["left", "right"])).transpose()?;
    let mut signal = |side: Side| {
        let x = context.equations.space()[side.index()];
        let region = Region { space: [x, x], end: context.equations.end.to_f64() };
        match sides.as_ref().and_then(|sides| sides.get(side.name())) {
            Some(item) => given(&item, region, context),
            None => with_rates(origin, fallback.clone(), region),
        }
    };
    Ok(Some(Signals { left: signal(Side::Left)?, right: signal(Side::Right)? }))
}

fn given(item: &Item, region: Region, context: &mut Context) -> Result<Signal> {
    let section = item.section(&["eta", "u", "file"])?;
    if let Some(file) = section.get("file") {
        section.forbid(&["eta", "u"], "cannot be given beside `file`")?;
        return Ok(Signal::Measured(context.measured(&file, Axis::Time)?));
    }
    let pair = context.pair(&section)?;
    region.check_pair(&section, &pair)?;
    with_rates(item, pair, region)
}

fn with_rates(item: &Item, [eta, u]: [Formula; 2], region: Region) -> Result<Signal> {
    let with_rate = |formula: Formula| -> Result<[Formula; 2]> {
        let rate = formula.derivative(Variable::T).map_err(|error| item.error(error))?;
        region.check_finite(item, "the wave maker's rate of change", &rate)?;
        Ok([formula, rate])
    };
    Ok(Signal::Formulas(Box::new([with_rate(eta)?, with_rate(u)?])))
}
