//! The data files that a study names, and what reading them shows.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::io::Read;

use bbm_geodata::Stream;
use bbm_results::Units;
use bbm_text::{Error, LongText, Result, distinct, excerpt};
use xxhash_rust::xxh3::Xxh3;

use super::data::{DATA_FILE, LENGTHS, TIMES};
use super::item::Item;
use super::source::Source;

pub struct Files<'a> {
    pub source: &'a Source,
    /// Of each file that was read, by its name in the study.
    digests: RefCell<BTreeMap<String, u128>>,
    /// Those that the study's own numbers have, by the headings of its files.
    units: RefCell<BTreeSet<&'static str>>,
}

impl<'a> Files<'a> {
    pub fn new(source: &'a Source) -> Self {
        Self { source, digests: RefCell::default(), units: RefCell::default() }
    }

    /// Reads the data file that `item` names.
    pub fn data<T>(
        &self,
        item: &Item,
        warnings: &mut Vec<String>,
        read: impl FnOnce(&LongText, &mut Vec<String>) -> Result<T>,
    ) -> Result<T> {
        let file = item.string()?;
        traced(item, warnings, |warnings| {
            let text = self.source.beside(file, DATA_FILE)?;
            self.note_digest(file, text.bytes()?)?;
            read(&text, warnings)
        })
    }

    /// The same for a mesh or a grid, which may be binary.
    pub fn stream<T>(
        &self,
        item: &Item,
        warnings: &mut Vec<String>,
        read: impl FnOnce(Stream, &mut Vec<String>) -> Result<T>,
    ) -> Result<T> {
        let file = item.string()?;
        traced(item, warnings, |warnings| {
            let content = read(self.open(file)?, warnings)?;
            self.note_digest(file, self.source.open(file)?.0).map(|()| content)
        })
    }

    /// Whether such a file starts in some way. That does not count as reading it.
    pub fn starts(&self, item: &Item, test: impl FnOnce(&mut Stream) -> bool) -> Result<bool> {
        let mut stream = self.open(item.string()?).map_err(|error| item.error(error))?;
        Ok(test(&mut stream))
    }

    fn open(&self, file: &str) -> Result<Stream<'a>> {
        let (reader, length) = self.source.open(file)?;
        Ok(Stream::new(file, reader, length))
    }

    fn note_digest(&self, file: &str, mut bytes: impl Read) -> Result<()> {
        let mut digest = Xxh3::new();
        std::io::copy(&mut bytes, &mut digest).map_err(|error| Error::unreadable(file, &error))?;
        self.digests.borrow_mut().insert(file.into(), digest.digest128());
        Ok(())
    }

    /// Of those that were read.
    pub fn names(&self) -> Vec<String> {
        self.digests.borrow().keys().cloned().collect()
    }

    pub fn note_units(&self, units: impl IntoIterator<Item = &'static str>) {
        self.units.borrow_mut().extend(units);
    }

    /// Those on which all files agree that name any.
    pub fn units(&self) -> Units {
        let noted = self.units.borrow();
        let only = |kind: &[(&str, f64)]| {
            let mut found = kind.iter().filter(|(unit, _)| noted.contains(unit));
            found.next().filter(|_| found.next().is_none()).map(|(unit, _)| (*unit).to_owned())
        };
        Units { length: only(LENGTHS), time: only(TIMES) }
    }

    /// It changes with the study's text, and with that of any file that was read.
    pub fn digest(&self) -> u128 {
        let mut all = Xxh3::new();
        all.update(self.source.text.content.as_bytes());
        self.digests.borrow().values().for_each(|digest| all.update(&digest.to_le_bytes()));
        all.digest128()
    }
}

/// Does some work on the file that `item` names. Its mistakes and warnings are traced to that item.
pub fn traced<T>(
    item: &Item,
    warnings: &mut Vec<String>,
    work: impl FnOnce(&mut Vec<String>) -> Result<T>,
) -> Result<T> {
    let file = excerpt(item.string()?);
    let mut own = Vec::new();
    let done = work(&mut own);
    warnings.extend(own.into_iter().map(|warning| item.warning(format!("in {file}, {warning}"))));
    *warnings = distinct(warnings.drain(..));
    done.map_err(|error| item.error(error))
}
