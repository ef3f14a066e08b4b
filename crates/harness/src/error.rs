//! The errors that end a command with exit code 2.

pub use bbm_report::printable;
pub use bbm_tables::excerpt;

#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// A mistake in a file.
    #[error(transparent)]
    Input(#[from] bbm_tables::Error),
    /// A mistake on the command line.
    #[error("{0}")]
    Usage(String),
    #[error(transparent)]
    Output(#[from] bbm_report::folder::Error),
}

pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub fn input(place: impl ToString, message: impl ToString) -> Self {
        Self::Input(bbm_tables::Error::new(place, message))
    }
}

/// "did you mean …?" for the known word that is nearest to a misspelt one.
pub fn suggest<'a>(word: &str, known: impl IntoIterator<Item = &'a str>) -> Option<String> {
    let word: String = word.to_lowercase().chars().take(60).collect();
    let distance = |known: &str| strsim::damerau_levenshtein(&word, &known.to_lowercase());
    let nearest = known.into_iter().min_by_key(|known| distance(known))?;
    (distance(nearest) <= word.chars().count().div_ceil(3))
        .then(|| format!("did you mean `{nearest}`?"))
}
