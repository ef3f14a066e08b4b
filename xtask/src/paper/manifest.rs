//! The manifest in `studies/`, which groups the built-in studies and gives the paper's numbering.

use bbm_harness::error::{Error, Result};
use bbm_harness::terms::Invariant;
use serde::Deserialize;

pub const FILE: &str = "manifest.toml";

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Manifest {
    pub title: String,
    pub citation: String,
    /// The studies behind the verdict on the dichotomy.
    pub convergence: Vec<String>,
    /// Their figures that the pages show, as `study/id`.
    pub convergence_plots: Vec<String>,
    /// The studies that show what an inconclusive verdict looks like. All others must pass.
    pub inconclusive: Vec<String>,
    pub misprints: Vec<String>,
    pub exhibit: Vec<Exhibit>,
    pub finding: Vec<Finding>,
}

/// A table or a figure of the paper.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Exhibit {
    pub label: String,
    pub title: String,
    /// Tables and figures of studies, as `study/id`.
    #[serde(default)]
    pub show: Vec<String>,
    /// Or the rows of a table of conservation laws.
    #[serde(default)]
    pub laws: Vec<Laws>,
}

/// Which invariants the paper says that a problem conserves.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Laws {
    pub name: String,
    pub study: String,
    pub conserved: Vec<Invariant>,
}

/// A question past the paper. The answer comes from the results.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Finding {
    pub title: String,
    pub question: String,
    /// Studies whose orders are set side by side, under this file stem.
    #[serde(default)]
    pub compare: Vec<String>,
    #[serde(default)]
    pub id: String,
    #[serde(default)]
    pub show: Vec<String>,
}

impl Manifest {
    pub fn built_in() -> Result<Self> {
        toml::from_str(bbm_studies::file(FILE).unwrap_or_default())
            .map_err(|error| Error::input(FILE, error))
    }
}

/// The studies that some `study/id` entries name.
pub fn studies_of(show: &[String]) -> impl Iterator<Item = &str> {
    show.iter().filter_map(|entry| Some(entry.split_once('/')?.0))
}

impl Exhibit {
    pub fn studies(&self) -> Vec<&str> {
        bbm_harness::lists::distinct(
            studies_of(&self.show).chain(self.laws.iter().map(|laws| &*laws.study)),
        )
    }

    /// `table-02` for "Table 2", so that the files sort.
    pub fn stem(&self) -> String {
        let padded = |word: &str| {
            word.parse().map_or(word.to_lowercase(), |number: usize| format!("{number:02}"))
        };
        self.label.split_whitespace().map(padded).collect::<Vec<_>>().join("-")
    }
}
