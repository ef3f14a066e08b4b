//! Files under a hidden name beside their places, whole and on the disk before they are renamed.

use std::collections::BTreeSet;
use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::thread;

use super::error::{Error, Result};
use crate::artefact::{Artefact, Content};

/// A flush mostly waits for the disk, which serves those that wait together in one go.
const WRITERS: usize = 8;
/// Records have millions of short rows.
const BUFFER: usize = 1 << 16;

/// Where the file for `place` is staged.
pub(super) fn staged(place: &Path) -> PathBuf {
    let mut name = OsString::from(".");
    name.push(place.file_name().unwrap_or_default());
    name.push(".bbm-new");
    place.with_file_name(name)
}

/// The folder that holds `path`.
pub(super) fn parent(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Stages the files of a report.
pub(super) fn stage_all(folder: &Path, artefacts: &[Artefact]) -> Result<()> {
    let stage_share = |share: &[Artefact]| {
        share.iter().try_for_each(|file| stage(&folder.join(&file.path), &file.content))
    };
    thread::scope(|scope| {
        let start =
            |share| (share, thread::Builder::new().spawn_scoped(scope, move || stage_share(share)));
        let share = artefacts.len().div_ceil(WRITERS).max(1);
        let writers: Vec<_> = artefacts.chunks(share).map(start).collect();
        writers.into_iter().try_for_each(|(share, writer)| match writer {
            Ok(writer) => writer.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            // The system has no thread to spare.
            Err(_) => stage_share(share),
        })
    })
}

/// Stages one file, with the permissions of the one that it will replace.
pub(super) fn stage(place: &Path, content: &Content) -> Result<()> {
    let write = || {
        fs::create_dir_all(parent(place))?;
        let file = create(&staged(place))?;
        if let Ok(old) = place.metadata() {
            // Not every file system has permissions.
            let _ = file.set_permissions(old.permissions());
        }
        let mut writer = BufWriter::with_capacity(BUFFER, &file);
        match content {
            Content::Text(text) => writer.write_all(text.as_bytes())?,
            Content::Stream(write) => write(&mut writer)?,
        }
        writer.flush()?;
        flush(&file)
    };
    write().map_err(Error::at(place))
}

/// A new file under a name that is reserved for `bbm`. A link of that name is not followed.
pub(super) fn create(path: &Path) -> io::Result<File> {
    let _ = fs::remove_file(path);
    File::create_new(path)
}

/// Renames a staged file into its place.
pub(super) fn install(place: &Path) -> Result<()> {
    fs::rename(staged(place), place).map_err(Error::at(place))
}

/// Waits until a file is on the disk, if its file system can tell.
pub(super) fn flush(file: &File) -> io::Result<()> {
    use io::ErrorKind::{InvalidInput, Unsupported};
    file.sync_all().or_else(|error| match error.kind() {
        InvalidInput | Unsupported => Ok(()),
        _ => Err(error),
    })
}

/// Waits until the names in a folder are on the disk. Not every system can do that.
pub(super) fn flush_names(folder: &Path) {
    let _ = File::open(folder).and_then(|handle| handle.sync_all());
}

/// The same for every folder on the way from `folder` to one of the `paths`.
pub(super) fn flush_all_names<'a>(folder: &Path, paths: impl IntoIterator<Item = &'a PathBuf>) {
    let below: BTreeSet<&Path> =
        paths.into_iter().flat_map(|path| path.ancestors().skip(1)).collect();
    below.into_iter().for_each(|below| flush_names(&folder.join(below)));
}
