//! The semidiscrete equations as a system of ordinary differential equations. A state has the fields of each slot
//! in turn.

use std::sync::Arc;

use bbm_numerics::number::{Aligned, zeros};
use bbm_numerics::time::{EnergyChange, Ode, Sizes, Stage};

use crate::backend::{Beds, Factors, Integrals, Layout, Matrix, Setting, integrals};
use crate::equations::{Bed, Invariants};
use crate::error::Error;
use crate::geometry::dot;
use crate::method::{Form, Method, Mixed, Potential, with_form};
use crate::problem::Problem;
use crate::solution::Solution;
use crate::sources::{Forcing, Sources};

pub(crate) struct Scheme<'a> {
    pub problem: Problem,
    pub layout: Arc<Layout>,
    pub setting: Setting,
    /// The least depth and the greatest.
    pub depths: [f64; 2],
    pub area: f64,
    integrals: Box<dyn Integrals>,
    factors: Box<dyn Factors>,
    sources: Option<Sources<'a>>,
    /// The two right-hand sides, for each unknown.
    loads: Vec<[f64; 2]>,
}

impl<'a> Scheme<'a> {
    /// For a run from `initial`, which it also returns as a state.
    pub fn new(
        initial: Solution,
        layout: Arc<Layout>,
        beds: &Beds,
        forcing: Option<&'a dyn Forcing>,
    ) -> Result<(Self, Aligned<f64>), Error> {
        let Solution { ref problem, mean_flow, .. } = initial;
        let (space, fields) = (&problem.space, problem.fields());
        let mut y = zeros(fields * layout.len());
        for node in 0..space.places().len() {
            y[fields * layout.slot(node)..][..fields].copy_from_slice(initial.fields(node));
        }
        layout.copy_seam(&mut y);

        let walls = problem.walls()?;
        let pinned = walls
            .iter()
            .zip(1..)
            .flat_map(|(nodes, unknown)| nodes.iter().map(move |&node| [node, unknown]))
            .collect();
        let matrix = match problem.method {
            Method::Potential => {
                Matrix::new::<{ Potential::BLOCK }>(space, beds, pinned, Potential::matrix)
            }
            Method::Conservative => {
                Matrix::new::<{ Mixed::BLOCK }>(space, beds, pinned, Mixed::matrix)
            }
        };
        let mut scheme = with_form!(problem.method, |F| Self {
            problem: problem.clone(),
            setting: Setting { gravity: problem.gravity, mean_flow, rest: 0.0 },
            depths: beds
                .depths
                .iter()
                .fold([f64::MAX, 0.0], |[least, most], &depth| [least.min(depth), most.max(depth)]),
            area: space.mesh().area(),
            factors: problem.backend.factorise(&layout, &matrix)?,
            integrals: integrals::<F>(space, &layout, beds),
            sources: forcing.map(|forcing| Sources::new::<F>(space, forcing)).transpose()?,
            loads: vec![[0.0; 2]; F::BLOCK * layout.len()],
            layout,
        });
        scheme.setting.rest = problem.gravity * scheme.level(&y) + dot(mean_flow, mean_flow) / 2.0;
        Ok((scheme, y))
    }

    pub fn invariants(&self, y: &[f64]) -> Invariants {
        let [mass, energy] = self.integrals.invariants(self.setting, y);
        Invariants { mass, energy }
    }

    fn level(&self, y: &[f64]) -> f64 {
        self.invariants(y).mass / self.area
    }

    /// ∫ g H² + D |U|², without the mean flow.
    pub fn square_size(&self, y: &[f64]) -> f64 {
        let setting = Setting { mean_flow: [0.0; 2], ..self.setting };
        self.integrals.energy_along(setting, &vec![0.0; y.len()], y)[1]
    }

    pub fn sizes(&self, y: &[f64]) -> Sizes {
        let (mut waves, level) = (y.to_vec(), self.level(y));
        waves.iter_mut().step_by(self.problem.fields()).for_each(|eta| *eta -= level);
        let [shallowest, deepest] = self.depths;
        let flow = self.setting.mean_flow;
        Sizes {
            whole: self.square_size(y) + deepest * self.area * dot(flow, flow),
            waves: self.square_size(&waves),
            frequency: (self.problem.gravity * shallowest / Bed::dispersion(shallowest)).sqrt(),
        }
    }

    /// The largest error of a solve whose solution is H = 1, which measures its round-off on this mesh.
    pub fn solve_error(&mut self) -> f64 {
        let Self { problem: Problem { space, .. }, layout, factors, loads, .. } = self;
        let block = loads.len() / layout.len();
        let mean = |i: usize| {
            space.fine_rule().iter().map(|point| point.weight * point.basis.values[i]).sum()
        };
        let means: Vec<f64> = (0..space.element().len()).map(mean).collect();
        loads.fill([0.0; 2]);
        for triangle in 0..space.mesh().triangles().len() {
            let area = space.mesh().affine(triangle).area;
            space.nodes(triangle).iter().zip(&means).for_each(|(&node, mean)| {
                loads[block * layout.slot(node as usize)][0] += area * mean
            });
        }
        factors.solve(loads);
        loads.iter().step_by(block).fold(0.0, |largest, [h, _]| (h - 1.0).abs().max(largest))
    }

    /// The numbers in the factors of its matrix.
    pub fn factors(&self) -> usize {
        self.factors.len()
    }

    /// The first half of a stage, by itself.
    pub fn fluxes(&mut self, y: &[f64]) {
        let Self { problem, layout, setting, integrals, loads, .. } = self;
        let ((first, second), [of_first, of_second]) =
            (y.split_at(problem.fields() * layout.first_len()), layout.split(loads));
        layout.on_both([(first, of_first), (second, of_second)], |half, (y, loads)| {
            loads.fill([0.0; 2]);
            integrals.add_loads(*setting, half, y, loads);
        });
    }

    /// The second, on loads that stay of one size however often it is repeated.
    pub fn solve(&mut self) {
        self.loads.fill([1.0; 2]);
        self.factors.solve(&mut self.loads);
    }

    fn differentiate_as<F: Form>(&mut self, t: f64, stage: Stage<f64>, k: &mut [f64]) {
        let Self { layout, setting, integrals, factors, sources, loads, .. } = self;
        let [first, second] = stage.split_at(F::FIELDS * layout.first_len());
        let ([k_first, k_second], [of_first, of_second]) = (layout.split(k), layout.split(loads));
        layout.on_both(
            [(first, k_first, of_first), (second, k_second, of_second)],
            |half, (stage, y, loads)| {
                stage.form(y);
                loads.fill([0.0; 2]);
                integrals.add_loads(*setting, half, y, loads);
            },
        );
        if let Some(sources) = sources {
            sources.add::<F>(layout, t, loads.as_flattened_mut());
        }
        factors.solve(loads);
        let ([k_first, k_second], [of_first, of_second]) = (layout.split(k), layout.split(loads));
        layout.on_both([(k_first, of_first), (k_second, of_second)], |_, (k, solved)| {
            let solved = solved.as_flattened().chunks_exact(2 * F::BLOCK);
            for (fields, entries) in k.chunks_exact_mut(F::FIELDS).zip(solved) {
                (0..F::FIELDS).for_each(|f| fields[f] = entries[F::SOLVED[f]]);
            }
        });
    }
}

impl Ode<f64> for Scheme<'_> {
    fn differentiate(&mut self, t: f64, stage: Stage<f64>, k: &mut [f64]) {
        with_form!(self.problem.method, |F| self.differentiate_as::<F>(t, stage, k));
    }

    /// Only the gradient of Φ matters. Its constant would grow, and eat the digits of that.
    fn constrain(&self, _: f64, y: &mut [f64]) {
        if self.problem.method == Method::Potential {
            let constant = y[1];
            y.as_chunks_mut().0.iter_mut().for_each(|[_, phi]| *phi -= constant);
        }
    }

    fn energy_along(&self, y: &[f64], d: &[f64]) -> EnergyChange<f64> {
        let [cubic, quadratic, linear] = self.integrals.energy_along(self.setting, y, d);
        EnergyChange { cubic, quadratic, linear }
    }
}
