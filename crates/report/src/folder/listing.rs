//! Which files of a folder `bbm` wrote.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Component, Path, PathBuf};

use super::error::{Error, Obstacle, Result};

/// The list of the files that `bbm` wrote, one a line.
pub const LISTING: &str = ".bbm-files";

/// Paths of files, relative to their report's folder.
pub(super) type Paths = BTreeSet<PathBuf>;

/// The files that `bbm` wrote into a folder. Some may be gone by now.
pub fn listed(folder: &Path) -> BTreeSet<PathBuf> {
    read(&folder.join(LISTING)).unwrap_or_default()
}

/// The paths in a list, which anyone may have edited. A list that is not there is empty.
pub(super) fn read(list: &Path) -> Result<Paths> {
    if !list.is_file() {
        return Ok(Paths::new());
    }
    let bytes = fs::read(list).map_err(Error::at(list))?;
    let text = String::from_utf8_lossy(&bytes);
    let lines = text.trim_start_matches('\u{feff}').lines();
    Ok(lines.map(PathBuf::from).filter(|path| could_be_ours(path)).collect())
}

/// The files of a report lie below its folder, and none is hidden.
fn could_be_ours(path: &Path) -> bool {
    let is_plain = |part| matches!(part, Component::Normal(name) if !name.as_encoded_bytes().starts_with(b"."));
    path.file_name().is_some() && path.components().all(is_plain)
}

/// The text of a list.
pub(super) fn text(paths: impl IntoIterator<Item = impl AsRef<Path>>) -> String {
    paths.into_iter().map(|path| format!("{}\n", path.as_ref().display())).collect()
}

/// Whether a file is there, and not a link to one: `bbm` writes no links.
pub(super) fn is_plain_file(path: &Path) -> bool {
    path.symlink_metadata().is_ok_and(|metadata| metadata.is_file())
}

/// Fails if anything but a file of `ours` is at `path`.
pub(super) fn refuse_to_overwrite(folder: &Path, path: &Path, ours: &Paths) -> Result<()> {
    let place = folder.join(path);
    match place.symlink_metadata() {
        Ok(found) if !(found.is_file() && ours.contains(path)) => Err(Obstacle::Foreign.at(&place)),
        _ => Ok(()),
    }
}
