//! The tables `[exact]`, `[initial]` and `[wavemaker]`.

use bbm_manufactured::{Fields, Formula, Sources, Variable};
use bbm_report::short;
use bbm_solver::{DoubleDouble, Physics, Real, SolitaryWave};
use bbm_tables::{Error, Limit, Result, excerpt};

use super::checks;
use super::measured::Axis;
use super::signals::Signal;
use crate::study::formulas::Formulas;
use crate::study::item::{Item, Section};
use crate::study::{Measured, Problem, Setup, Signals, Source};
use crate::terms::Boundary;

const DATA_FILE: Limit = Limit { megabytes: 500, kind: "a data file" };
use crate::study::kind::Kind;
crate::terms::named! { Start { Formulas = "eta", Solitary = "solitary", File = "file" } }
const MAX_WAVES: usize = 1000;

pub struct Context<'a, 'b> {
    pub source: &'a Source,
    pub setup: &'a Setup,
    pub physics: Physics<DoubleDouble>,
    pub formulas: &'a mut Formulas<'b>,
    pub warnings: &'a mut Vec<String>,
}

impl Context<'_, '_> {
    pub fn read(mut self, top: &Section, relaxation: bool) -> Result<(Problem, Option<Signals>)> {
        let (kind, item) = top.exactly_one::<Kind>()?;
        let (problem, exact) = if kind == Kind::Manufactured {
            let (problem, formulas) =
                self.exact(&item, top.get("relaxation").filter(|_| relaxation))?;
            (problem, Some(formulas))
        } else {
            (self.initial(&item)?, None)
        };
        let wave_maker = if self.setup.boundary == Boundary::WaveMaker {
            let sides =
                top.get("wavemaker").map(|item| item.section(&["left", "right"])).transpose()?;
            let mut signal = |side: usize| self.signal(sides.as_ref(), side, exact.as_ref(), &item);
            Some(Signals([signal(0)?, signal(1)?]))
        } else {
            top.forbid(&["wavemaker"], "needs boundary = \"wavemaker\"")?;
            None
        };

        let findings = checks::inspect(self.setup, &problem, wave_maker.as_ref());
        if let (Some(mismatch), Some(_)) = (findings.mismatches.first(), exact) {
            return Err(
                item.error(format!("the exact solution breaks its boundary condition: {mismatch}"))
            );
        }
        let mismatches = findings
            .mismatches
            .iter()
            .map(|mismatch| format!("the initial data break the boundary condition: {mismatch}"));
        self.warnings.extend(mismatches.chain(findings.dry).map(|warning| item.warning(warning)));
        Ok((problem, wave_maker))
    }

    /// The formulas for η and u.
    fn pair(&mut self, section: &Section) -> Result<[Formula; 2]> {
        Ok([
            self.formulas.formula(&section.require("eta")?)?,
            self.formulas.formula(&section.require("u")?)?,
        ])
    }

    /// `relaxation` is the key, if it asserts that no sources are needed.
    fn exact(&mut self, item: &Item, relaxation: Option<Item>) -> Result<(Problem, [Formula; 2])> {
        let (section, &Setup { domain, end, .. }) = (item.section(&["eta", "u"])?, self.setup);
        let pair = self.pair(&section)?;
        // Deriving is quick and enforces the limit on size, so it comes before any evaluation.
        let fields = Fields::new(&pair[0], &pair[1]).map_err(|error| item.error(error))?;
        let sources =
            Sources::derive(&pair[0], &pair[1], self.physics).map_err(|error| item.error(error))?;
        finite_pair(&section, &pair, domain, end)?;
        for (source, name) in sources.formulas().iter().zip(["η", "u"]) {
            finite(
                item,
                &format!("the exact solution is not smooth enough: the source of {name}"),
                source,
                domain,
                end,
            )?;
        }
        self.warnings.extend(
            checks::misleading(self.setup, &pair, &fields)
                .into_iter()
                .map(|warning| item.warning(warning)),
        );
        let sources = match relaxation {
            None => Some(Box::new(sources.separated_on(domain, end))),
            Some(key)
                if let Some(source) = checks::needed_source(self.setup, &fields, &sources) =>
            {
                return Err(key.error(format!("relaxation conserves the energy, so the exact solution must need no sources, but {source}")));
            }
            Some(_) => None,
        };
        Ok((Problem::Exact { fields, sources }, pair))
    }

    fn initial(&mut self, item: &Item) -> Result<Problem> {
        let section = item.section(&["eta", "u", "solitary", "file"])?;
        let (start, chosen) = section.exactly_one::<Start>()?;
        if start == Start::Formulas {
            let pair = self.pair(&section)?;
            let fields = Fields::new(&pair[0], &pair[1]).map_err(|error| item.error(error))?;
            return finite_pair(&section, &pair, self.setup.domain, 0.0)
                .map(|()| Problem::Formulas(fields));
        }
        section.forbid(&["u"], "goes with `eta`")?;
        if start == Start::File {
            return Ok(Problem::Measured(self.measured(
                &chosen,
                Axis::Space,
                self.setup.domain,
            )?));
        }
        match chosen.list()? {
            waves if waves.is_empty() => Err(chosen.error("the list `solitary` is empty")),
            waves if waves.len() > MAX_WAVES => {
                Err(chosen.error(format!("there are more than the limit of {MAX_WAVES} waves")))
            }
            waves => Ok(Problem::Solitary(
                waves.iter().map(|wave| self.wave(wave)).collect::<Result<_>>()?,
            )),
        }
    }

    fn wave(&mut self, item: &Item) -> Result<[DoubleDouble; 2]> {
        let (section, domain) = (item.section(&["speed", "at"])?, self.setup.domain);
        let speed = self.formulas.number(&section.require("speed")?)?;
        let middle = DoubleDouble::of(domain[0].midpoint(domain[1]));
        let at =
            section.or("at", middle, |item| self.formulas.within(item, domain, "the domain"))?;
        let checked = SolitaryWave::check(
            self.physics,
            domain.map(DoubleDouble::of),
            self.setup.boundary.into(),
            speed,
            at,
        );
        checked.map(|()| [speed, at]).map_err(|error| item.error(error))
    }

    /// The signal at one end: as given, or else that of the exact solution, or else zero.
    fn signal(
        &mut self,
        sides: Option<&Section>,
        side: usize,
        exact: Option<&[Formula; 2]>,
        problem: &Item,
    ) -> Result<Signal> {
        let given = sides.and_then(|sides| sides.get(["left", "right"][side]));
        let (item, place, end) =
            (given.unwrap_or(*problem), [self.setup.domain[side]; 2], self.setup.end);
        let formulas = match (given, exact) {
            (Some(item), _) => {
                let section = item.section(&["eta", "u", "file"])?;
                if let Some(file) = section.get("file") {
                    section.forbid(&["eta", "u"], "cannot be given beside `file`")?;
                    return Ok(Signal::Measured(self.measured(&file, Axis::Time, [0.0, end])?));
                }
                let pair = self.pair(&section)?;
                finite_pair(&section, &pair, place, end).map(|()| pair)?
            }
            (None, Some(exact)) => exact.clone(),
            (None, None) => {
                let zero = self.formulas.scope.parse("0").map_err(|error| item.error(error))?;
                [zero.clone(), zero]
            }
        };
        let [eta, u] = formulas.map(|formula| {
            let rate = formula.derivative(Variable::T).map_err(|error| item.error(error))?;
            finite(&item, "the wave maker's rate of change", &rate, place, end)
                .map(|()| [formula, rate])
        });
        Ok(Signal::Formulas(Box::new([eta?, u?])))
    }

    fn measured(&mut self, item: &Item, axis: Axis, span: [f64; 2]) -> Result<Measured> {
        let (file, mut warnings) = (item.string()?, Vec::new());
        let read = self
            .source
            .beside(file, DATA_FILE)
            .and_then(|text| Measured::read(&text, axis, span, &mut warnings));
        self.warnings.extend(
            warnings.iter().map(|warning| item.warning(format!("in {}, {warning}", excerpt(file)))),
        );
        read.map_err(|error: Error| item.error(error))
    }
}

fn finite_pair(section: &Section, pair: &[Formula; 2], domain: [f64; 2], end: f64) -> Result<()> {
    ["eta", "u"].into_iter().zip(pair).try_for_each(|(key, formula)| {
        finite(&section.require(key)?, &format!("`{key}`"), formula, domain, end)
    })
}

/// Refuses a formula that is not finite somewhere on `domain` × [0, `end`].
fn finite(item: &Item, what: &str, formula: &Formula, domain: [f64; 2], end: f64) -> Result<()> {
    match formula.singularity(domain, end) {
        Some([x, t]) => {
            Err(item.error(format!("{what} is not finite at x = {}, t = {}", short(x), short(t))))
        }
        None => Ok(()),
    }
}
