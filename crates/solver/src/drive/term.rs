//! What drives a run from outside: source terms and wave makers.
//!
//! The scheme is linear in both, so each adds a term to the time derivative that depends on t
//! alone. Stages that have the same time share it, and where the sources separate it is a
//! combination of a few vectors that are computed once.

use super::lifts::Lifts;
use crate::number::{Aligned, axpy, halves, halves_mut, widest, zeros};
use crate::scheme::Scheme;
use crate::{Error, Forcing, Problem, Real, Sampler, Separated, Space};

pub(crate) struct Drive<'a, T> {
    sources: Option<Sources<'a, T>>,
    wave_maker: Option<Lifts<'a, T>>,
    /// The term at `time`.
    term: Aligned<T>,
    time: Option<T>,
}

enum Sources<'a, T> {
    Separated {
        sampler: Sampler<'a, T>,
        amplitudes: [Vec<T>; 2],
        /// For each field, the scheme's response to each shape.
        responses: [Vec<Aligned<T>>; 2],
    },
    Sampled {
        space: Space<T>,
        sampler: Sampler<'a, T>,
        values: [Vec<T>; 2],
        load: Vec<T>,
    },
}

impl<'a, T: Real> Drive<'a, T> {
    /// None if the problem runs freely.
    pub fn new(
        problem: &Problem<'a, T>,
        scheme: &mut dyn Scheme<T>,
    ) -> Result<Option<Self>, Error> {
        let sources = problem.forcing.map(|forcing| match forcing.separated() {
            Some(separated) => Sources::separated(separated, &problem.space, scheme),
            None => Sources::sampled(forcing, &problem.space),
        });
        let wave_maker =
            problem.wave_maker.map(|wave_maker| Lifts::new(wave_maker, scheme)).transpose()?;
        Ok((sources.is_some() || wave_maker.is_some()).then(|| Self {
            sources,
            wave_maker,
            term: zeros(2 * scheme.field_len()),
            time: None,
        }))
    }

    /// Adds the term at time `t` to a time derivative.
    pub fn add(&mut self, scheme: &mut dyn Scheme<T>, t: T, y_t: &mut [T]) {
        if self.time.replace(t) != Some(t) {
            self.term.fill(T::zero());
            if let Some(sources) = &mut self.sources {
                sources.fill(scheme, t, &mut self.term);
            }
            if let Some(lifts) = &self.wave_maker {
                lifts.add_rates(t, &mut self.term);
            }
        }
        widest(
            #[inline(always)]
            || axpy(T::one(), &self.term, y_t),
        );
    }

    /// Sets the ends of a state to the wave maker's values, if there is one.
    pub fn pin(&self, t: T, y: &mut [T]) {
        if let Some(lifts) = &self.wave_maker {
            lifts.pin(t, y);
        }
    }
}

impl<'a, T: Real> Sources<'a, T> {
    fn separated(
        sources: &'a dyn Separated<T>,
        space: &Space<T>,
        scheme: &mut dyn Scheme<T>,
    ) -> Self {
        let mut loads = sources.terms().map(|terms| vec![vec![T::zero(); space.len()]; terms]);
        for block in space.blocks() {
            let shapes = sources.shapes(&space.fine_points(block.clone()));
            for (shape, load) in shapes.iter().flatten().zip(loads.iter_mut().flatten()) {
                space.load(block.clone(), shape, load);
            }
        }
        let mut state = zeros(2 * scheme.field_len());
        let responses = [0, 1].map(|field| {
            let respond = |load: Vec<T>| {
                state.fill(T::zero());
                scheme.pack(&load, halves_mut(&mut state)[field]);
                scheme.respond(&mut state);
                Aligned::from_slice(64, halves(&state)[field])
            };
            std::mem::take(&mut loads[field]).into_iter().map(respond).collect()
        });
        let amplitudes = sources.terms().map(|terms| vec![T::zero(); terms]);
        Self::Separated { sampler: sources.amplitudes(), amplitudes, responses }
    }

    fn sampled(forcing: &'a dyn Forcing<T>, space: &Space<T>) -> Self {
        let x: Vec<T> = space.blocks().flat_map(|block| space.fine_points(block)).collect();
        Self::Sampled {
            space: space.clone(),
            values: [vec![T::zero(); x.len()], vec![T::zero(); x.len()]],
            load: vec![T::zero(); space.len()],
            sampler: forcing.sampler(x),
        }
    }

    /// Writes the response to the sources at time `t` into `term`, which is zero.
    fn fill(&mut self, scheme: &mut dyn Scheme<T>, t: T, term: &mut [T]) {
        match self {
            Self::Separated { sampler, amplitudes, responses } => {
                sampler(t, amplitudes.each_mut().map(Vec::as_mut_slice));
                widest(
                    #[inline(always)]
                    || {
                        for (field, term) in halves_mut(term).into_iter().enumerate() {
                            for (&amplitude, response) in
                                amplitudes[field].iter().zip(&responses[field])
                            {
                                axpy(amplitude, response, term);
                            }
                        }
                    },
                );
            }
            Self::Sampled { space, sampler, values, load } => {
                sampler(t, values.each_mut().map(Vec::as_mut_slice));
                let points = space.element.fine.len();
                for (values, half) in values.iter().zip(halves_mut(term)) {
                    load.fill(T::zero());
                    for block in space.blocks() {
                        space.load(
                            block.clone(),
                            &values[block.start * points..block.end * points],
                            load,
                        );
                    }
                    scheme.pack(load, half);
                }
                scheme.respond(term);
            }
        }
    }
}
