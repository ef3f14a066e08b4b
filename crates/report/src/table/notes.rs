//! The footnotes of a table, and their signs.

use super::cell::{Cell, Mark};

pub struct Notes(pub(crate) Vec<Mark>);

impl Notes {
    /// The marks of some cells, each once, in order of appearance.
    pub(crate) fn of<'a>(cells: impl IntoIterator<Item = &'a Cell>) -> Self {
        let mut marks = Vec::new();
        for mark in cells.into_iter().flat_map(|cell| &cell.marks) {
            if !marks.contains(mark) {
                marks.push(mark.clone());
            }
        }
        Self(marks)
    }

    fn sign(&self, mark: &Mark) -> String {
        match mark {
            Mark::Sign(sign, _) => sign.to_string(),
            Mark::Note(_) => {
                let notes = self.0.iter().filter(|known| matches!(known, Mark::Note(_)));
                match notes.take_while(|known| *known != mark).count() {
                    i @ ..26 => format!("({})", char::from(b'a' + i as u8)),
                    i => format!("({i})"),
                }
            }
        }
    }

    pub fn signs(&self, cell: &Cell) -> String {
        cell.marks.iter().map(|mark| self.sign(mark)).collect()
    }

    /// Each sign with its meaning.
    pub fn list(&self) -> impl Iterator<Item = (String, String)> {
        self.0.iter().map(|mark| (self.sign(mark), mark.meaning()))
    }
}
