//! The built-in studies of `bbm`, embedded so that an installed binary has them.
//!
//! Every `NAME.toml` in the folder of a [`Group`] is a study. Published values, data and scripts
//! lie beside them.

mod group;

pub use group::Group;

struct File {
    group: Group,
    name: &'static str,
    text: &'static str,
}

const FILES: &[File] = include!(concat!(env!("OUT_DIR"), "/files.rs"));

/// The names of the studies, group by group.
pub fn names() -> impl Iterator<Item = &'static str> {
    Group::ALL.iter().flat_map(|&group| names_in(group))
}

/// The names of the studies of one group, in alphabetical order.
pub fn names_in(group: Group) -> Vec<&'static str> {
    let stems = FILES
        .iter()
        .filter(|file| file.group == group)
        .filter_map(|file| file.name.strip_suffix(".toml"));
    let mut names: Vec<&str> = stems.filter(|stem| !stem.ends_with(".published")).collect();
    names.sort_unstable();
    names
}

/// The text of a file, such as `reflective.toml`.
pub fn file(name: &str) -> Option<&'static str> {
    let manifest = (name == "manifest.toml").then_some(include_str!("../manifest.toml"));
    manifest.or_else(|| Some(FILES.iter().find(|file| file.name == name)?.text))
}
