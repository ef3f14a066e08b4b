//! The kinds of mesh.

use bbm_manufactured::{Formula, Scalar};
use bbm_report::short;
use bbm_solver::{DoubleDouble, Mesh};
use bbm_tables::Result;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

use super::Case;
use super::formulas::Formulas;
use crate::error::{printable, suggest};
use crate::lists::distinct;
use crate::study::item::Item;
use crate::terms::Method;

pub enum Spacing {
    Uniform,
    /// Every odd vertex is moved right by a quarter of a cell.
    Alternating,
    /// Every inner vertex is moved by up to a quarter of a cell, either way.
    Random,
    /// A formula that maps [0, 1] onto itself, and its text.
    Map(Formula, String),
}

impl Spacing {
    pub(super) fn read(item: Option<Item>, formulas: &mut Formulas) -> Result<Self> {
        let Some(item) = item else { return Ok(Self::Uniform) };
        let named = [Self::Uniform, Self::Alternating, Self::Random];
        let names = named.each_ref().map(Self::name);
        if let Some(spacing) = named.into_iter().find(|spacing| item.is(&spacing.name())) {
            return Ok(spacing);
        }
        let text = item.string()?;
        let map = formulas.function_of("s", &item).map_err(|error| {
            match text.chars().all(char::is_alphabetic) {
                true => {
                    let hint = suggest(text, names.iter().map(String::as_str))
                        .map_or(String::new(), |hint| format!("; {hint}"));
                    item.must_be(format!("\"{}\" or a formula in s{hint}", names.join("\", \"")))
                }
                false => error,
            }
        })?;
        Ok(Self::Map(map, printable(text)))
    }

    pub fn name(&self) -> String {
        match self {
            Self::Uniform => "uniform".into(),
            Self::Alternating => "alternating".into(),
            Self::Random => "random".into(),
            Self::Map(_, text) => text.clone(),
        }
    }

    pub fn mesh<T: Scalar>(
        &self,
        domain: [DoubleDouble; 2],
        case: &Case,
    ) -> std::result::Result<Mesh<T>, bbm_solver::Error> {
        let ([left, right], n) = (domain.map(T::narrow), case.cells);
        let moved = |shift: &mut dyn FnMut(usize) -> f64| -> Vec<T> {
            (1..n).map(|j| (T::count(j) + T::of(shift(j))) / T::count(n)).collect()
        };
        let inner = match self {
            Self::Uniform => return Mesh::uniform(left, right, n),
            Self::Alternating => moved(&mut |j| 0.25 * (j % 2) as f64),
            Self::Random => {
                // Meshes of different sizes are independent, or a ladder would share their luck.
                let mut generator = ChaCha8Rng::seed_from_u64(case.seed.unwrap_or(0));
                generator.set_stream(n as u64);
                moved(&mut |_| 0.5 * (f64::from(generator.next_u32()) / f64::from(u32::MAX) - 0.5))
            }
            Self::Map(map, _) => map.values(&moved(&mut |_| 0.0), T::zero()),
        };
        let inner = inner.into_iter().map(|s| left + (right - left) * s);
        Mesh::from_vertices([left].into_iter().chain(inner).chain([right]).collect())
    }

    /// Refuses a map that is not strictly increasing from 0 to 1, and returns what a rough mesh
    /// costs the conservative method.
    pub(super) fn check(
        &self,
        item: &Item,
        domain: [DoubleDouble; 2],
        cases: &[Case],
    ) -> Result<Option<String>> {
        let mut is_rough = matches!(self, Self::Alternating | Self::Random);
        if let Self::Map(map, _) = self {
            let refuse = |why: String| {
                item.must_be(format!(
                    "strictly increasing from 0 at s = 0 to 1 at s = 1, but {why}"
                ))
            };
            let s: Vec<f64> = (0..=1000).map(|i| f64::from(i) / 1000.0).collect();
            let wide: Vec<DoubleDouble> = s.iter().map(|&s| bbm_solver::Real::of(s)).collect();
            let values = map.values(&wide, wide[0]);
            if let Some(i) =
                [0, 1000].into_iter().find(|&i| !((values[i].parts()[0] - s[i]).abs() <= 1e-12))
            {
                return Err(refuse(format!(
                    "it is {} at s = {}",
                    short(values[i].parts()[0]),
                    s[i]
                )));
            } else if let Some(i) = (1..s.len()).find(|&i| !(values[i - 1] < values[i])) {
                return Err(refuse(format!("it does not increase near s = {}", s[i])));
            }
            for cells in distinct(cases.iter().map(|case| case.cells)) {
                let mesh = self.mesh::<f64>(domain, &Case { cells, ..cases[0] });
                let mesh = mesh.map_err(|error| refuse(format!("with {cells} cells {error}")))?;
                // The widths of a smooth mesh have small second differences; the finest decides.
                let mean = (mesh.vertices()[cells] - mesh.vertices()[0]) / cells as f64;
                is_rough = mesh
                    .vertices()
                    .windows(4)
                    .any(|x| (x[3] - 3.0 * x[2] + 3.0 * x[1] - x[0]).abs() > 0.25 * mean);
            }
        }
        Ok(is_rough.then(|| {
            item.warning(format!(
                "on a rough mesh the {} method loses order at odd degrees too. On an alternating mesh its L² order is r at every degree, and linear elements do not converge in H¹; on random ones it is at most about r + 1/2. The {} method keeps r + 1, and a smoothly graded mesh costs no order",
                Method::Conservative, Method::Standard
            ))
        }))
    }
}
