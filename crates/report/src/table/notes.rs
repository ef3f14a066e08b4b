//! The footnotes of a table, and their signs.

use super::cell::{Cell, Mark};

/// The marks of some cells, each once, in order of appearance.
pub(crate) struct Notes {
    pub marks: Vec<Mark>,
}

impl Notes {
    pub fn of<'a>(cells: impl IntoIterator<Item = &'a Cell>) -> Self {
        let mut marks = Vec::new();
        for mark in cells.into_iter().flat_map(|cell| &cell.marks) {
            if !marks.contains(mark) {
                marks.push(mark.clone());
            }
        }
        Self { marks }
    }

    /// The signs to set beside a cell.
    pub fn signs(&self, cell: &Cell) -> String {
        cell.marks.iter().map(|mark| self.sign(mark)).collect()
    }

    /// Each sign with its meaning.
    pub fn list(&self) -> impl Iterator<Item = (String, &str)> {
        self.marks.iter().map(|mark| (self.sign(mark), mark.meaning()))
    }

    fn sign(&self, mark: &Mark) -> String {
        match mark {
            Mark::Sign(sign, _) => sign.to_string(),
            Mark::Note(_) => {
                let notes = self.marks.iter().filter(|known| matches!(known, Mark::Note(_)));
                let position = notes.take_while(|known| *known != mark).count();
                match ('a'..='z').nth(position) {
                    Some(letter) => format!("({letter})"),
                    None => format!("({position})"),
                }
            }
        }
    }
}
