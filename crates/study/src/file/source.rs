//! Where a study and the files beside it come from: the disk, or the binary itself.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{BufRead, BufReader, Read};
use std::path::{Path, PathBuf};

use bbm_text::{Error, Limit, LongText, Result, Text, excerpt, printable, suggest};
use serde::Serialize;
use serde_bytes::ByteBuf;

const BUFFER: usize = 1 << 16;
const STUDY_FILE: Limit = Limit { megabytes: 1, kind: "a study file" };

/// The text of a study, and where the files that it names lie.
pub struct Source {
    /// The file's stem, which names the folder of the report.
    pub(crate) name: String,
    pub(crate) text: Text,
    /// How `bbm run` names the study, without any folder.
    argument: String,
    beside: Beside,
}

/// Where the files lie that a study names.
enum Beside {
    BuiltIn,
    Folder(PathBuf),
    /// They have come from another machine.
    Packed(BTreeMap<String, ByteBuf>),
}

/// The name, the argument and the content of a study, and its files.
type Packed = (String, String, String, BTreeMap<String, ByteBuf>);

impl Source {
    /// The file of that name if there is one, and else the built-in study.
    pub fn find(argument: &Path) -> Result<Self> {
        let word = argument.to_string_lossy();
        // A folder of a built-in study's name is most likely its report.
        if argument.is_dir() || !argument.exists() {
            if let Ok(source) = Self::built_in(&word) {
                return Ok(source);
            } else if !argument.exists()
                && argument.extension().is_none()
                && argument.components().count() == 1
            {
                return Err(no_such_built_in(&word));
            }
        }
        let text = Text::read(argument, STUDY_FILE)?;
        let part = |part: Option<&std::ffi::OsStr>| {
            part.unwrap_or_default().to_string_lossy().into_owned()
        };
        let name = part(argument.file_stem());
        if name.is_empty() || name.starts_with('.') {
            return Err(Error::new(
                &text.name,
                "a study's file name must not start with a dot: it names the report's folder",
            ));
        }
        Ok(Self {
            name,
            text,
            argument: part(argument.file_name()),
            beside: Beside::Folder(argument.parent().unwrap_or(argument).into()),
        })
    }

    /// One of those that `bbm list` names.
    pub fn built_in(name: &str) -> Result<Self> {
        let file = format!("{name}.toml");
        let content = bbm_studies::file(&file)
            .filter(|_| bbm_studies::names().any(|known| known == name))
            .ok_or_else(|| no_such_built_in(name))?;
        Ok(Self {
            name: name.into(),
            text: Text::new(&file, content),
            argument: name.into(),
            beside: Beside::BuiltIn,
        })
    }

    /// A study that would be the file `NAME.toml` in the `folder` of its data files.
    pub fn from_text(name: &str, content: &str, folder: &Path) -> Self {
        let file = format!("{name}.toml");
        Self {
            name: name.into(),
            text: Text::new(&file, content),
            argument: file,
            beside: Beside::Folder(folder.into()),
        }
    }

    /// The same from a table of a study's keys. Messages and results show it as TOML.
    pub fn from_keys(name: &str, keys: &impl Serialize, folder: &Path) -> Result<Self> {
        if name.is_empty() || name.starts_with('.') || name.contains(['/', '\\']) {
            return Err(Error::usage(format!(
                "`{}` cannot be a study's name, as that names the report's folder",
                excerpt(name)
            )));
        }
        let content = toml::to_string(keys).map_err(|error| Error::new(name, error))?;
        Ok(Self::from_text(name, &content, folder))
    }

    /// The name of the study.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Its content, and what messages call it.
    pub fn text(&self) -> &Text {
        &self.text
    }

    /// The command that runs the study.
    pub(crate) fn command(&self) -> String {
        format!("bbm run {}", quoted(&self.argument))
    }

    /// The command that verifies a program on it, with the `words` that follow the study.
    pub fn verification(&self, words: impl Iterator<Item = String>) -> String {
        let words: Vec<String> =
            [self.argument.clone()].into_iter().chain(words).map(|word| quoted(&word)).collect();
        format!("bbm verify {}", words.join(" "))
    }

    /// The study and these of its files as bytes, for a machine that shares no disk with this one.
    pub(crate) fn pack(&self, files: &[String]) -> Result<Vec<u8>> {
        let mut contents = BTreeMap::new();
        for file in files {
            let mut bytes = ByteBuf::new();
            self.open(file)?
                .0
                .read_to_end(&mut bytes)
                .map_err(|error| Error::unreadable(file, &error))?;
            contents.insert(file.clone(), bytes);
        }
        let packed: Packed =
            (self.name.clone(), self.argument.clone(), self.text.content.clone(), contents);
        rmp_serde::to_vec(&packed).map_err(|error| Error::new(&self.name, error))
    }

    /// From the bytes of [`Study::pack`](crate::Study::pack).
    pub fn unpack(bytes: &[u8]) -> Result<Self> {
        let (name, argument, content, files): Packed = rmp_serde::from_slice(bytes)
            .map_err(|error| Error::usage(format!("a packed study is damaged: {error}")))?;
        Ok(Self {
            text: Text::new(&argument, &content),
            name,
            argument,
            beside: Beside::Packed(files),
        })
    }

    /// A file that the study names.
    pub(super) fn beside(&self, file: &str, limit: Limit) -> Result<LongText<'_>> {
        let Beside::Folder(folder) = &self.beside else {
            return LongText::new(file, self.in_memory(file)?);
        };
        LongText::open(&folder.join(file), limit).map_err(|error| match bbm_studies::file(file) {
            Some(_) if !folder.join(file).exists() => {
                error.with_hint(&format!("`bbm show {file} > {file}` writes the built-in one"))
            }
            _ => error,
        })
    }

    /// The same as a stream of bytes, with its length.
    pub(super) fn open(&self, file: &str) -> Result<(Box<dyn BufRead + '_>, u64)> {
        let Beside::Folder(folder) = &self.beside else {
            let bytes = self.in_memory(file)?;
            return Ok((Box::new(bytes), bytes.len() as u64));
        };
        let path = folder.join(file);
        let unreadable = |error| Error::unreadable(path.display(), &error);
        let metadata = path.metadata().map_err(unreadable)?;
        if !metadata.is_file() {
            return Err(Error::new(path.display(), "is no plain file"));
        }
        let opened = File::open(&path).map_err(unreadable)?;
        Ok((Box::new(BufReader::with_capacity(BUFFER, opened)), metadata.len()))
    }

    fn in_memory(&self, file: &str) -> Result<&[u8]> {
        let bytes = match &self.beside {
            Beside::BuiltIn => bbm_studies::file(file).map(str::as_bytes),
            Beside::Packed(files) => files.get(file).map(|bytes| &bytes[..]),
            Beside::Folder(_) => None,
        };
        bytes.ok_or(Error::new(file, "is not built in"))
    }

    /// The published values, which stand in `NAME.published.toml`.
    pub(crate) fn published(&self) -> Result<Option<Text>> {
        let file = format!("{}.published.toml", self.name);
        let exists = match &self.beside {
            Beside::Folder(folder) => folder.join(&file).exists(),
            Beside::BuiltIn | Beside::Packed(_) => self.open(&file).is_ok(),
        };
        exists.then(|| Text::of(&self.beside(&file, STUDY_FILE)?)).transpose()
    }
}

/// A word as a shell needs it.
fn quoted(word: &str) -> String {
    if !word.is_empty() && word.chars().all(|c| c.is_alphanumeric() || "-_./{}".contains(c)) {
        word.into()
    } else {
        format!("'{}'", printable(word).replace('\'', "'\\''"))
    }
}

fn no_such_built_in(word: &str) -> Error {
    let file = format!("{word}.toml");
    let hint = match suggest(word, bbm_studies::names()) {
        _ if Path::new(&file).is_file() => format!("did you mean the file `{file}`?"),
        Some(hint) => hint,
        None => "`bbm list` names the built-in ones".into(),
    };
    Error::usage(format!("there is no study `{}`; {hint}", excerpt(word)))
}
