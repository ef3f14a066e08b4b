//! The table `[exact]`: a manufactured solution, and its sources.

use bbm_manufactured::{Fields, Formula, Sources, Variable};
use bbm_report::short;
use bbm_solver::Real;
use bbm_tables::Result;

use super::boundary::EXACT;
use super::context::{Context, Region};
use super::samples::{Part, Samples, largest};
use super::start::Start;
use crate::study::equations::Equations;
use crate::study::item::Item;
use crate::terms::{Field, Named};

/// An exact solution that is finite, as its sources are.
pub struct Exact {
    pub formulas: [Formula; 2],
    pub samples: Samples,
    fields: Fields,
    sources: Sources,
    region: Region,
}

impl Exact {
    pub fn read(item: &Item, context: &mut Context) -> Result<Self> {
        let section = item.section(&["eta", "u"])?;
        let formulas = context.pair(&section)?;
        let [eta, u] = &formulas;
        let equations = context.equations;
        // Deriving is quick and enforces the limit on size, so it comes before any evaluation.
        let fields = Fields::new(eta, u).map_err(|error| item.error(error))?;
        let sources =
            Sources::derive(eta, u, equations.physics).map_err(|error| item.error(error))?;

        let region = Region { space: equations.space(), end: equations.end.to_f64() };
        region.check_pair(&section, &formulas)?;
        for (field, source) in by_field(&sources.formulas()) {
            let what =
                format!("the exact solution is not smooth enough: the source of {}", field.exact());
            region.check_finite(item, &what, source)?;
        }
        let samples = Samples::over_time(equations, &fields);
        Ok(Self { formulas, samples, fields, sources, region })
    }

    /// What will give other orders than expected, through no fault of the method.
    pub fn misleading(&self, refines_space: bool) -> Vec<String> {
        let mut warnings = Vec::new();
        for (field, formula) in by_field(&self.formulas) {
            let in_slope = || self.jump(&formula.derivative(Variable::X).ok()?, Part::Slope(field));
            warnings.extend(self.jump(formula, Part::Value(field)).or_else(in_slope));
            if refines_space && self.vanishes_at_end(Part::Value(field)) {
                warnings.push(format!(
                    "{} is zero everywhere at the end, so its error may fall faster than the method's order",
                    field.exact()
                ));
            }
        }
        warnings
    }

    fn jump(&self, formula: &Formula, part: Part) -> Option<String> {
        let [x, t] = formula.jump(self.region.space, self.region.end)?.map(short);
        Some(format!(
            "{} jumps at x = {x}, t = {t}. The derived sources lack the δ that this needs, so the error will not converge",
            part.name()
        ))
    }

    fn vanishes_at_end(&self, part: Part) -> bool {
        let last = self.samples.instants.last();
        last.is_some_and(|last| largest(last.of(part)) < EXACT * self.samples.scale(part))
    }

    /// Describes a source that is more than round-off, if there is one.
    pub fn needed_source(&self, equations: &Equations) -> Option<String> {
        let speed = equations.physics.wave_speed().to_f64();
        by_field(&self.sources.formulas()).find_map(|(field, source)| {
            let round_off = EXACT * speed * self.samples.scale(Part::Slope(field));
            self.samples.instants.iter().find_map(|instant| {
                let size = largest(&source.values(&self.samples.x, instant.t));
                (size > round_off).then(|| {
                    format!(
                        "that of {} reaches {size:.3e} at t = {}",
                        field.exact(),
                        short(instant.t)
                    )
                })
            })
        })
    }

    pub fn with_sources(self) -> Start {
        let sources = self.sources.separated_on(self.region.space, self.region.end);
        Start::Exact { fields: self.fields, sources: Some(Box::new(sources)) }
    }

    pub fn without_sources(self) -> Start {
        Start::Exact { fields: self.fields, sources: None }
    }
}

fn by_field(pair: &[Formula; 2]) -> impl Iterator<Item = (Field, &Formula)> {
    Field::ALL.iter().map(|&field| (field, &pair[field.index()]))
}
