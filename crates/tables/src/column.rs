//! A column of a table: its heading, and its fields as numbers.

/// The most columns of a table.
pub(crate) const MAX_COLUMNS: usize = 200;

/// A column of numbers under a heading.
#[derive(Default)]
pub struct Column {
    /// The heading as written; empty if there is none.
    pub name: String,
    /// The heading in lower case, without unit, spaces or ornament: `Δx (m)` is `dx`.
    pub key: String,
    /// What stands in brackets after the name.
    pub unit: Option<String>,
    /// Whether any of its fields is a number.
    pub is_numeric: bool,
    pub(crate) values: Vec<f64>,
    /// The rows whose mark may separate thousands.
    pub(crate) unsure: Vec<(usize, char)>,
    /// The first field that cannot be read, which matters only if the column is used.
    pub(crate) problem: Option<(usize, String)>,
}

impl Column {
    pub(crate) fn new(name: &str) -> Self {
        let (stem, unit) = match name.split_once(['(', '[']).filter(|(stem, _)| !stem.is_empty()) {
            Some((stem, unit)) => (stem, Some(unit.trim_end_matches([')', ']']).trim().to_owned())),
            None => (name, None),
        };
        let key =
            stem.to_lowercase().replace(['δ', '∆'], "d").replace("delta", "d").replace('η', "eta");
        let key = key.replace(|c: char| !c.is_alphanumeric() && c != '/', "");
        Self { name: name.into(), key, unit, ..Self::default() }
    }
}
