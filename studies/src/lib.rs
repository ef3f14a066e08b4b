//! The built-in studies of `bbm`, embedded so that an installed binary has them.

macro_rules! embed {
    ($suffix:literal: $($name:literal),* $(,)?) => {
        &[$(($name, include_str!(concat!("../", $name, $suffix)))),*]
    };
}

const STUDIES: &[(&str, &str)] = embed![".toml":
    "reflective",
    "periodic",
    "reflective-standard",
    "periodic-standard",
    "travelling-wave",
    "travelling-wave-conservative",
    "travelling-wave-standard",
    "solitary",
    "solitary-long",
    "hump",
    "collision",
    "wall",
    "petviashvili-periodic",
    "petviashvili-reflective",
    "invariants-cauchy",
    "invariants-dirichlet",
    "invariants-reflective",
    "invariants-periodic",
    "high-degree-reflective",
    "high-degree-periodic",
    "high-degree-double",
    "graded-reflective",
    "graded-periodic",
    "alternating-reflective",
    "alternating-periodic",
    "random-reflective",
    "random-periodic",
    "random-reflective-standard",
    "random-periodic-standard",
    "graded-invariants",
    "alternating-invariants",
    "random-invariants",
    "time-order",
    "time-order-relaxed",
    "parity",
    "flume",
    "sea-wall",
];

const OTHERS: &[(&str, &str)] = embed!["":
    "manifest.toml",
    "flume-paddle.csv",
    "reflective.published.toml",
    "periodic.published.toml",
    "solitary.published.toml",
    "solitary-long.published.toml",
    "collision.published.toml",
    "wall.published.toml",
];

/// The names of the studies.
pub fn names() -> impl Iterator<Item = &'static str> {
    STUDIES.iter().map(|(name, _)| *name)
}

/// The text of a file, such as `reflective.toml`.
pub fn file(name: &str) -> Option<&'static str> {
    let study = STUDIES.iter().find(|(stem, _)| Some(*stem) == name.strip_suffix(".toml"));
    study.or(OTHERS.iter().find(|(file, _)| *file == name)).map(|(_, text)| *text)
}
