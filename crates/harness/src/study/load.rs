//! From the keys of a study file to a [`Study`].

use bbm_solver::{DoubleDouble, Physics, Real};
use bbm_tables::Result;

use super::formulas::Formulas;
use super::grid::Grid;
use super::kind::Kind;
use super::problem::read::Context;
use super::syntax;
use super::{Expect, Published, Source, Spacing, Study, Work, integrator};
use crate::error::printable;
use crate::study::Setup;
use crate::study::item::{Item, Section};
use crate::terms::{Boundary, Measure, Method, Precision, Refinement};

const DEFAULT_FIGURES: usize = 4;

impl Study {
    pub fn load(source: &Source, work: Work) -> Result<Self> {
        let content = syntax::as_strict_toml(&source.text.content);
        let root = syntax::parse(&source.text, &content)?;
        let top = Section::top(&source.text, &root)?;
        let mut warnings = Vec::new();

        let mut formulas = Formulas::new(top.get("define"))?;
        let physics = read_physics(&top, &mut formulas)?;
        let domain = formulas.interval(&top.require("domain")?)?;
        formulas.scope.set_domain(domain);
        formulas.check_definitions()?;
        let end = formulas.positive(&top.require("end")?)?;
        let boundary: Boundary = top.require("boundary")?.choice()?;
        let precision = top.or("precision", Precision::Double, Item::choice)?;
        let integrator::Integrator { name: integrator, tableau } =
            integrator::Integrator::read(top.get("integrator"), precision, &mut formulas)?;
        let is_simulation = top.exactly_one::<Kind>()?.0 == Kind::Simulation;

        let spacing = Spacing::read(top.get("mesh"), &mut formulas)?;
        let grid = Grid::read(&top, domain, &spacing, is_simulation, &mut formulas)?;
        let is_conservative = grid.methods.contains(&Method::Conservative);
        if boundary == Boundary::WaveMaker && is_conservative {
            let item = top.get("method").unwrap_or(top.require("boundary")?);
            return Err(item.error("the paper defines no conservative scheme for a wave maker; set method = \"standard\""));
        }
        let relaxation = top.or("relaxation", is_simulation, Item::boolean)?;
        if let Some(item) = top.get("relaxation").filter(|_| relaxation && !is_conservative) {
            warnings.push(item.warning(
                "relaxation never applies to the standard method, which has no energy to keep",
            ));
        }
        if relaxation && is_conservative && tableau.order() < 2 {
            return Err(top.require("integrator")?.error("relaxation needs a method of order 2 or more, and this one has order 1; set relaxation = false"));
        }
        let refines = match grid.steps.len() {
            1 => (!is_simulation).then_some(Refinement::Space),
            _ => Some(Refinement::Time),
        };
        let cases = grid.cases(&top, domain, end, relaxation, refines)?;

        if !is_simulation {
            top.forbid(
                &["snapshots", "gauges", "average", "figures"],
                "belongs to a simulation, which has [initial] instead of [exact]",
            )?;
        }
        if refines.is_none() {
            top.forbid(&["expect"], "needs a convergence study: [exact], or a list of `dt`")?;
        }
        if refines != Some(Refinement::Space) {
            top.forbid(&["measure"], "needs [exact] and one `dt`")?;
        }
        let expect = Expect::read(top.get("expect"), &grid.degrees, &mut formulas)?;
        let (span, run) = (domain.map(Real::to_f64), [0.0, end.to_f64()]);
        let mut snapshots =
            optional_set(&top, "snapshots", |item| formulas.within(item, run, "the run"))?;
        snapshots.retain(|t| t.to_f64() > 0.0 && t.to_f64() < run[1]);
        let steps: Vec<f64> = cases.iter().map(|case| case.dt.to_f64()).collect();
        let between_steps = |t: &DoubleDouble| {
            steps.iter().any(|dt| (t.to_f64() / dt - (t.to_f64() / dt).round()).abs() > 1e-6)
        };
        if refines == Some(Refinement::Time) && snapshots.iter().any(between_steps) {
            return Err(top.require("snapshots")?.must_be("multiples of every `dt`: landing on them shortens the steps, which would falsify the order in time"));
        }
        let gauges = optional_set(&top, "gauges", |item| {
            Ok(formulas.within(item, span, "the domain")?.to_f64())
        })?;
        let average = top.or("average", [0.8 * run[1], run[1]], |item| {
            item.list()?
                .iter()
                .try_for_each(|bound| formulas.within(bound, run, "the run").map(drop))?;
            let [from, to] = formulas.interval(item)?.map(Real::to_f64);
            let holds_a_step = to == run[1] || steps.iter().all(|dt| to - from >= 1.2 * dt);
            if holds_a_step { Ok([from, to]) } else { Err(item.must_be("longer than a step")) }
        })?;

        let figures = top.or("figures", DEFAULT_FIGURES, |item| formulas.integer(item, 0..=100))?;

        let text = |key: &str, default: &str| {
            Ok(printable(top.or(key, default, Item::string)?).trim().to_owned())
        };
        let setup = Setup {
            title: text("title", &source.name)?,
            description: text("description", "")?,
            boundary,
            domain: span,
            end: run[1],
            gravity: physics.gravity().to_f64(),
            depth: physics.depth().to_f64(),
            mesh: spacing.name(),
            integrator,
            integrator_order: tableau.order(),
            precision,
            refines,
            measure: top.or("measure", Measure::Exact, Item::choice)?,
            tolerance: expect.tolerance,
            gauges,
            average,
            command: format!("bbm run {}", quoted(&source.argument)),
            text: source.text.content.clone(),
        };
        work.check(&top, &setup, &cases, &tableau, snapshots.len(), is_simulation)?;
        if let Some(item) = top.get("mesh") {
            warnings.extend(spacing.check(&item, domain, &cases)?.filter(|_| is_conservative));
        }
        let context = Context {
            source,
            setup: &setup,
            physics,
            formulas: &mut formulas,
            warnings: &mut warnings,
        };
        let (problem, wave_maker) = context.read(&top, relaxation)?;
        let published = source.published()?.map(|text| Published::parse(&text)).transpose()?;
        let name = source.name.clone();
        Ok(Self {
            name,
            setup,
            domain,
            end,
            physics,
            spacing,
            tableau,
            cases,
            problem,
            wave_maker,
            snapshots,
            figures,
            expect,
            published,
            warnings,
        })
    }
}

fn read_physics(top: &Section, formulas: &mut Formulas) -> Result<Physics<DoubleDouble>> {
    let mut constant = |key: &str, symbol: &str| {
        let value = top.or(key, DoubleDouble::of(1.0), |item| formulas.positive(item))?;
        formulas.scope.set(symbol, value);
        Ok(value)
    };
    Physics::new(constant("gravity", "g")?, constant("depth", "D")?)
        .map_err(|error| top.item.error(error))
}

fn optional_set<T: PartialOrd>(
    top: &Section,
    key: &str,
    read: impl FnMut(&Item) -> Result<T>,
) -> Result<Vec<T>> {
    top.or(key, Vec::new(), |item| item.set(read))
}

/// A word as a shell needs it.
fn quoted(word: &str) -> String {
    if word.chars().all(|c| c.is_alphanumeric() || "-_.".contains(c)) {
        word.into()
    } else {
        format!("'{}'", printable(word).replace('\'', "'\\''"))
    }
}
