//! Writes a report's folder so that nothing is lost.
//!
//! The new report is built in a hidden folder beside the old one, and the two are exchanged in one
//! step. Each folder lists the files that `bbm` wrote. Only those are ever deleted; all others are
//! carried over.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use crate::artefact::{Artefact, Content};

/// A file or folder that cannot be written.
#[derive(Debug, thiserror::Error)]
#[error("cannot write {}: {source}", path.display())]
pub struct Error {
    path: PathBuf,
    source: io::Error,
}

type Result<T> = std::result::Result<T, Error>;

impl Error {
    /// Turns the system's error into one that names the path.
    pub fn at(path: &Path) -> impl Fn(io::Error) -> Self {
        move |source| Self { path: path.to_owned(), source }
    }
}

/// The list of the files that `bbm` wrote, one a line.
pub const LISTING: &str = ".bbm-files";

/// The files that `bbm` wrote into a folder.
pub fn listed(folder: &Path) -> BTreeSet<PathBuf> {
    fs::read_to_string(folder.join(LISTING))
        .unwrap_or_default()
        .lines()
        .map(PathBuf::from)
        .collect()
}

/// Fails now, before any long run, if the folder cannot be written later.
pub fn prepare(folder: &Path) -> Result<()> {
    let folder = resolve(folder).map_err(Error::at(folder))?;
    tempfile::tempfile_in(parent(&folder)).map_err(Error::at(&folder))?;
    refuse_to_overwrite(&folder, ["results.json", "report.md", "index.html"].into_iter())
}

/// Replaces the report in `folder`.
pub fn replace(folder: &Path, artefacts: &[Artefact]) -> Result<()> {
    let failed = Error::at(folder);
    let folder = resolve(folder).map_err(&failed)?;
    // Two commands must not share the hidden folder. Not every system can lock a folder.
    let _lock = File::open(parent(&folder)).and_then(|handle| handle.lock().map(|()| handle));
    let [staging, aside] = ["new", "old"].map(|role| {
        parent(&folder).join(format!(
            ".{}.bbm-{role}",
            folder.file_name().unwrap_or_default().to_string_lossy()
        ))
    });

    // What a killed command left behind.
    if aside.exists() && !folder.exists() {
        fs::rename(&aside, &folder).map_err(&failed)?;
    }
    retire(&aside, Some(&folder)).and_then(|()| retire(&staging, None)).map_err(&failed)?;

    refuse_to_overwrite(&folder, artefacts.iter().map(|artefact| artefact.path.as_str()))?;
    match stage(&staging, &folder, artefacts).and_then(|()| exchange(&staging, &folder, &aside)) {
        Ok(()) => retire(&aside, Some(&folder)).map_err(failed),
        Err(error) => {
            // The first error is the one to report.
            let _ = retire(&staging, None);
            Err(failed(error))
        }
    }
}

/// Replaces one file in one step.
pub fn replace_file(path: &Path, text: &str) -> Result<()> {
    let staging = path.with_extension("bbm-new");
    fs::write(&staging, text).and_then(|()| fs::rename(&staging, path)).map_err(Error::at(path))
}

fn parent(folder: &Path) -> &Path {
    folder.parent().unwrap_or(folder)
}

/// The folder's real path, through any link, with its parent created.
fn resolve(folder: &Path) -> io::Result<PathBuf> {
    let folder = std::path::absolute(folder)?;
    fs::create_dir_all(parent(&folder))?;
    match folder.canonicalize() {
        Ok(real) if !real.is_dir() => Err(io::Error::other("a file of that name is in the way")),
        Ok(real) => Ok(real),
        Err(_) => Ok(folder),
    }
}

fn refuse_to_overwrite<'a>(folder: &Path, mut paths: impl Iterator<Item = &'a str>) -> Result<()> {
    let ours = listed(folder);
    match paths.find(|path| {
        !ours.contains(Path::new(path)) && folder.join(path).symlink_metadata().is_ok()
    }) {
        Some(path) => Err(Error::at(&folder.join(path))(io::Error::other(
            "bbm did not write the file that is there; move it, or choose another --out",
        ))),
        None => Ok(()),
    }
}

/// Everything below `folder`, relative to it and each folder before its content, and whether it is
/// a folder. Links are not followed.
fn walk(folder: &Path) -> io::Result<Vec<(PathBuf, bool)>> {
    let (mut found, mut pending) = (Vec::new(), Vec::from_iter(folder.is_dir().then(PathBuf::new)));
    while let Some(below) = pending.pop() {
        for entry in fs::read_dir(folder.join(&below))? {
            let entry = entry?;
            let (path, is_folder) = (below.join(entry.file_name()), entry.file_type()?.is_dir());
            pending.extend(is_folder.then(|| path.clone()));
            found.push((path, is_folder));
        }
    }
    Ok(found)
}

/// What `bbm` did not put into a folder.
fn foreign(folder: &Path) -> io::Result<Vec<(PathBuf, bool)>> {
    let ours = listed(folder);
    let ours: BTreeSet<&Path> =
        ours.iter().flat_map(|path| path.ancestors()).chain([Path::new(LISTING)]).collect();
    let mut entries = walk(folder)?;
    entries.retain(|(path, _)| !ours.contains(path.as_path()));
    Ok(entries)
}

fn stage(staging: &Path, folder: &Path, artefacts: &[Artefact]) -> io::Result<()> {
    let place =
        |path: &Path| fs::create_dir_all(parent(&staging.join(path))).map(|()| staging.join(path));
    let listing: String = artefacts.iter().map(|artefact| format!("{}\n", artefact.path)).collect();
    fs::write(place(Path::new(LISTING))?, listing)?;
    for artefact in artefacts {
        let mut file =
            BufWriter::with_capacity(1 << 16, File::create(place(Path::new(&artefact.path))?)?);
        match &artefact.content {
            Content::Text(text) => file.write_all(text.as_bytes())?,
            Content::Stream(write) => write(&mut file)?,
        }
        file.flush()?;
    }
    for (path, is_folder) in foreign(folder)? {
        let (from, to) = (folder.join(&path), place(&path)?);
        if is_folder {
            fs::create_dir_all(to)?
        } else {
            fs::hard_link(&from, &to).or_else(|_| fs::copy(&from, &to).map(drop))?
        }
    }
    folder.metadata().map_or(Ok(()), |old| fs::set_permissions(staging, old.permissions()))
}

/// Puts `staging` in the place of `folder`, and the old folder, if any, `aside`.
fn exchange(staging: &Path, folder: &Path, aside: &Path) -> io::Result<()> {
    if !folder.exists() {
        return fs::rename(staging, folder);
    }
    #[cfg(any(target_os = "linux", target_os = "macos"))]
    {
        use rustix::fs::{CWD, RenameFlags, renameat_with};
        if renameat_with(CWD, staging, CWD, folder, RenameFlags::EXCHANGE).is_ok() {
            return fs::rename(staging, aside);
        }
    }
    // Where there is no exchange, the next command undoes a kill between these two.
    fs::rename(folder, aside)?;
    fs::rename(staging, folder).or_else(|error| fs::rename(aside, folder).and(Err(error)))
}

/// Deletes a hidden folder, whose foreign files are second links to those in the report. Any that
/// arrived too late to be linked move to the `heir`.
fn retire(hidden: &Path, heir: Option<&Path>) -> io::Result<()> {
    if let Some(heir) = heir {
        for (path, _) in foreign(hidden)? {
            if heir.join(&path).symlink_metadata().is_err() {
                fs::create_dir_all(parent(&heir.join(&path)))?;
                fs::rename(hidden.join(&path), heir.join(&path))?;
            }
        }
    }
    if hidden.exists() { fs::remove_dir_all(hidden) } else { Ok(()) }
}
