//! The table `[exact]` in two dimensions: η and φ, and their sources.

use bbm_manufactured::{PlaneFields, PlaneFormula, PlaneSources};
use bbm_results::{Method, Refinement};
use bbm_text::{Result, short};

use super::bottom::Seabed;
use super::method::on_triangles;
use super::probes::{Probes, worst};
use super::water::{ETA, Part, SLOPE, Samples, VELOCITY, finite_formula};
use crate::file::common::Reader;
use crate::file::item::Item;
use crate::file::plan::Plan;
use crate::file::problem::EXACT;

/// An exact solution is checked at these shares of the run.
const INSTANTS: [f64; 5] = [0.0, 0.17, 0.43, 0.79, 1.0];
/// That the sources are separated without a loss is checked at about so many points.
const SEPARATED_AT: usize = 200;

pub struct Exact {
    pub fields: PlaneFields,
    /// For each method, unless the runs are relaxed.
    sources: Vec<(Method, PlaneSources)>,
}

/// What it is checked with.
struct Trial<'a> {
    item: &'a Item<'a>,
    probes: &'a Probes,
    instants: Vec<(f64, Samples<'a>)>,
}

impl Exact {
    pub fn read(
        item: &Item,
        reader: &mut Reader,
        plan: &Plan,
        gravity: f64,
        seabed: &Seabed,
        probes: &Probes,
    ) -> Result<Self> {
        let section = item.section(&["eta", "phi", "u", "v"])?;
        section.forbid(
            &["u", "v"],
            "cannot be given in two dimensions, where the velocity is the gradient of `phi`",
        )?;
        let Some(depth) = &seabed.formula else {
            return Err(item
                .error("[exact] needs a smooth bottom, so `depth` must be a number or a formula"));
        };
        let [_, end] = plan.time();
        let eta = finite_formula(&section.require("eta")?, end, probes, &mut reader.formulas)?;
        let phi = finite_formula(&section.require("phi")?, end, probes, &mut reader.formulas)?;
        let fields = PlaneFields::from_potential(&eta, &phi).map_err(|error| item.error(error))?;
        let instants = INSTANTS
            .iter()
            .map(|share| (share * end, Samples::new(probes, &fields.at(share * end))))
            .collect();
        let trial = Trial { item, probes, instants };
        trial.check_boundary(plan, &phi)?;
        reader
            .warnings
            .extend(trial.misleading(plan, [&eta, &phi]).map(|warning| item.warning(warning)));

        let speed = (gravity * seabed.deepest).sqrt();
        let sizes = [speed, gravity].map(|factor| factor * trial.scale(SLOPE));
        let stride = (probes.inside.len() / SEPARATED_AT) | 1;
        let points: Vec<_> = probes.inside.iter().step_by(stride).copied().collect();
        let mut sources = Vec::new();
        for method in
            [Method::Potential, Method::Conservative].into_iter().filter(|&method| plan.has(method))
        {
            let derived = PlaneSources::derive(&eta, &phi, gravity, depth, on_triangles(method))
                .map_err(|error| item.error(error))?;
            let needed = trial.needed_source(&derived, sizes)?;
            if !plan.relaxation {
                sources.push((method, derived.separated_on(&points, end)));
            } else if let Some(source) = needed {
                return Err(reader.top.require("relaxation")?.error(format!(
                    "relaxation conserves the energy, so the exact solution must need no sources, but {source}"
                )));
            }
        }
        Ok(Self { fields, sources })
    }

    pub fn sources(&self, method: Method) -> Option<&PlaneSources> {
        self.sources.iter().find(|(own, _)| *own == method).map(|(_, sources)| sources)
    }
}

impl Trial<'_> {
    fn scale(&self, part: Part) -> f64 {
        self.instants.iter().fold(0.0, |scale, (_, samples)| samples.scale(part).max(scale))
    }

    /// Refuses the first fault that is found at any instant.
    fn refuse(&self, what: &str, fault: impl Fn(f64, &Samples) -> Option<String>) -> Result<()> {
        let found = self.instants.iter().find_map(|(t, samples)| {
            Some(format!("{what}: {}, t = {}", fault(*t, samples)?, short(*t)))
        });
        found.map_or(Ok(()), |message| Err(self.item.error(message)))
    }

    fn check_boundary(&self, plan: &Plan, phi: &PlaneFormula) -> Result<()> {
        self.refuse("the exact solution is not smooth enough", |_, samples| {
            samples.not_finite(&[ETA, SLOPE, VELOCITY])
        })?;
        for part in [ETA, SLOPE, VELOCITY] {
            self.refuse("the exact solution breaks its boundary condition", |_, samples| {
                samples.across_seam(part, EXACT * self.scale(part))
            })?;
        }
        // The potential method takes any flux through a wall as a source.
        let keeper = if plan.has(Method::Conservative) {
            Some("the conservative method")
        } else {
            plan.relaxation.then_some("relaxation")
        };
        for (keeper, part) in
            keeper.into_iter().flat_map(|keeper| [(keeper, VELOCITY), (keeper, SLOPE)])
        {
            let what =
                format!("the exact solution breaks the walls' condition, which {keeper} needs");
            self.refuse(&what, |_, samples| samples.through_wall(part, EXACT * self.scale(part)))?;
        }
        let seams = &self.probes.seams;
        let rise = |t: f64| {
            phi.values(&seams[1], t)
                .into_iter()
                .zip(phi.values(&seams[0], t))
                .map(|(high, low)| high - low)
        };
        let [[left, right], [bottom, top]] = self.probes.mesh.bounds();
        let allowed = EXACT * self.scale(VELOCITY) * (right - left + top - bottom);
        self.refuse(
            "the potential method cannot change the mean flow of a periodic domain",
            |t, _| {
                let (place, change) =
                    worst(&seams[0], rise(t).zip(rise(0.0)).map(|(now, first)| now - first))?;
                (plan.has(Method::Potential) && change > allowed).then(|| {
                    format!("the rise of `phi` over a period changes by {change:.3e} at {place}")
                })
            },
        )
    }

    /// Describes a source that is more than round-off beside the `sizes` of the terms of its equation.
    fn needed_source(&self, sources: &PlaneSources, sizes: [f64; 2]) -> Result<Option<String>> {
        let (points, mut needed) = (&self.probes.inside, None);
        for &(t, _) in &self.instants {
            for (values, (name, size)) in sources.values(points, t).into_iter().zip([
                ("η", sizes[0]),
                ("u", sizes[1]),
                ("u", sizes[1]),
            ]) {
                let Some((place, source)) = worst(points, values) else { continue };
                if !source.is_finite() {
                    return Err(self.item.error(format!(
                        "the exact solution is not smooth enough: the source of {name} is not finite at {place}, t = {}", short(t)
                    )));
                }
                needed = needed.or((source > EXACT * size)
                    .then(|| format!("that of {name} reaches {source:.3e} at t = {}", short(t))));
            }
        }
        Ok(needed)
    }

    /// What will give other orders than expected, through no fault of the method.
    fn misleading(
        &self,
        plan: &Plan,
        formulas: [&PlaneFormula; 2],
    ) -> impl Iterator<Item = String> {
        let [_, end] = plan.time();
        let jumps = formulas.into_iter().zip(["η", "φ"]).filter_map(move |(formula, name)| {
            let (place, t) = self.probes.seek(formula, |line, ends| line.jump(ends, end))?;
            Some(format!("{name} jumps at {place}, t = {}. The derived sources lack the δ that this needs, so the error will not converge", short(t)))
        });
        let vanishes = |part: &Part| {
            plan.refines == Some(Refinement::Space)
                && self
                    .instants
                    .last()
                    .is_some_and(|(_, last)| last.scale(*part) < EXACT * self.scale(*part))
        };
        let zeros = [ETA, VELOCITY].into_iter().filter(vanishes);
        jumps.chain(zeros.map(|(name, _)| format!("{name} is zero everywhere at the end, so its error may fall faster than the method's order")))
    }
}
