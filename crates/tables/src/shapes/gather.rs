//! Gathers lines into blocks of rows, each under its header.
//!
//! A block stays open until the next header, so that its rows may have lines of a log between them.

use super::block::{Block, BlockRow, Header};
use super::grid::{Flaw, Gap, Grid};
use super::line::{Content, Line};
use super::vocabulary::{Term, Vocabulary};
use super::{header, headings};
use crate::error::excerpt;
use crate::number::{self, starts_as_number};
use crate::separator::Separator;

/// A header is sought this many lines above a row.
const REACH: usize = 100;
/// A number continues a column if its step is within this share of the step before.
const SAME_STEP: f64 = 0.25;
/// The first words of rows that sum up a table.
const FOOTERS: [&str; 8] =
    ["mean", "average", "avg", "total", "slope", "fit", "expected", "theory"];

pub fn grids(lines: &[Line], separator: Separator, vocabulary: Vocabulary) -> Vec<Grid> {
    let mut reader =
        Reader { separator, vocabulary, blocks: Vec::new(), open: None, above: Vec::new() };
    for line in lines {
        reader.read(line);
    }
    reader.blocks.into_iter().map(|block| headings::grid(block, separator, vocabulary)).collect()
}

struct Reader<'a> {
    separator: Separator,
    vocabulary: Vocabulary,
    blocks: Vec<Block<'a>>,
    /// The last block that has a header.
    open: Option<usize>,
    /// The lines since the last row.
    above: Vec<&'a Line>,
}

impl<'a> Reader<'a> {
    fn read(&mut self, line: &'a Line) {
        if line.is_comment || !line.has_text() {
            return self.above.push(line);
        }
        let is_row = line.count(Content::Number) > 0 && !is_footer(line);
        let owner = self.owners().find(|&block| is_row && self.fits(&self.blocks[block], line));
        let header = is_row.then(|| self.header_above(line, owner)).flatten();
        match (header, owner) {
            (Some(header), Some(owner)) if self.is_repeated(&header, owner) => {
                self.append(owner, line)
            }
            (Some(header), _) => self.start(Some(header), line),
            (None, Some(owner)) => self.append(owner, line),
            (None, None) if self.note_damage(line) => {}
            (None, None) if is_row && is_plain_row(line) => self.start(None, line),
            (None, None) => self.above.push(line),
        }
    }

    /// The blocks that may go on: the last with a header, and the last of all.
    fn owners(&self) -> impl Iterator<Item = usize> + use<> {
        self.open.into_iter().chain(self.blocks.len().checked_sub(1))
    }

    fn has_words_above(&self) -> bool {
        self.above.iter().rev().take(REACH).any(|line| !line.is_comment && line.has_text())
    }

    /// Whether a line has words and numbers where the rows of a block have them.
    fn fits(&self, block: &Block, line: &Line) -> bool {
        let last = block.last();
        let both = || last.fields.iter().zip(&line.fields).map(|(a, b)| (a.content, b.content));
        let turned_to_words =
            both().filter(|&pair| pair == (Content::Number, Content::Word)).count();
        let starts_alike = both().next().is_some_and(|pair| {
            !matches!(pair, (Content::Number, Content::Word) | (Content::Word, Content::Number))
        });
        if line.fields.len() == block.width() {
            // A row whose run has crashed stays a row, and is refused later.
            return starts_alike
                && (turned_to_words == 0
                    || line.count(Content::Number) >= turned_to_words
                        && line.starts_with_number());
        }
        // Rates are missing from the first row, and empty fields from the end of any.
        let is_near = !self.has_words_above() || line.count(Content::Number) >= 2;
        let may_differ =
            block.header.is_some() || block.rows.len() == 1 && line.fields.len() > block.width();
        starts_alike
            && turned_to_words == 0
            && may_differ
            && is_near
            && line.count(Content::Word) <= line.count(Content::Number)
    }

    /// The nearest header with known headings, and else the words just above, if they fit.
    fn header_above(&self, row: &Line, owner: Option<usize>) -> Option<Header<'a>> {
        let start = self.above.len().saturating_sub(REACH);
        let above: Vec<&Line> =
            self.above[start..].iter().copied().filter(|line| line.has_text()).collect();
        let nearest = |wanted: &dyn Fn(&Line) -> bool| {
            let heads = |line: &&Line| {
                wanted(line) && header::may_head(line, row, self.separator, self.vocabulary)
            };
            above
                .iter()
                .rposition(|line| !line.is_comment && heads(line))
                .or_else(|| above.iter().rposition(heads))
        };
        let has = |line: &Line, term: Term| {
            header::terms(line, self.separator, self.vocabulary).contains(&term)
        };
        let with_key = nearest(&|line| has(line, Term::Key));
        let place = match owner.and_then(|owner| self.blocks[owner].header.as_ref()) {
            // Between the rows of a table, any other words are a line of the log.
            Some(header) => with_key.or_else(|| {
                nearest(&|line| {
                    line.texts() == header.main.texts()
                        || has(line, Term::Derived) && has(line, Term::Wanted)
                })
            }),
            None if owner.is_some() && above.last().is_some_and(|line| line.is_comment) => with_key,
            None => with_key
                .or_else(|| nearest(&|line| has(line, Term::Wanted) || has(line, Term::Derived)))
                .or_else(|| {
                    let last = above.last().filter(|line| {
                        line.count(Content::Number) == 0 && line.fields.len() == row.fields.len()
                    });
                    last.filter(|_| owner.is_none() && is_plain_row(row)).map(|_| above.len() - 1)
                }),
        }?;
        Some(Header {
            before: above[place.saturating_sub(headings::BEFORE)..place].to_vec(),
            main: above[place],
            below: above.get(place + 1).copied(),
        })
    }

    /// A header that is repeated without a new title may be a page break.
    fn is_repeated(&self, header: &Header, owner: usize) -> bool {
        let same = self.blocks[owner]
            .header
            .as_ref()
            .is_some_and(|own| own.main.texts() == header.main.texts());
        same && header.before.is_empty()
    }

    fn start(&mut self, header: Option<Header<'a>>, line: &'a Line) {
        if header.is_some() {
            self.open = Some(self.blocks.len());
        }
        let title = self.words_above();
        let is_own =
            |words: &String| header.as_ref().is_none_or(|header| header.main.text != *words);
        let gap = Some(Gap { title: title.clone().filter(is_own) });
        self.blocks.push(Block { header, title, rows: vec![BlockRow { line, gap }], flaw: None });
        self.above.clear();
    }

    fn append(&mut self, block: usize, line: &'a Line) {
        let header = self.blocks[block].header.as_ref().map(|header| &header.main.text);
        let is_interrupted = !self.above.is_empty()
            || block + 1 < self.blocks.len() && self.blocks[block].last().number + 1 < line.number;
        let gap = is_interrupted
            .then(|| Gap { title: self.words_above().filter(|words| Some(words) != header) });
        self.blocks[block].rows.push(BlockRow { line, gap });
        self.above.clear();
    }

    fn words_above(&self) -> Option<String> {
        self.above
            .iter()
            .rev()
            .take(REACH)
            .find(|line| line.has_text())
            .map(|line| line.text.clone())
    }

    /// Marks the open block as flawed if the line is most likely a row of it that cannot be read.
    fn note_damage(&mut self, line: &Line) -> bool {
        let Some(block) = self.owners().next() else { return false };
        let is_adjacent = !self.has_words_above() && block + 1 == self.blocks.len();
        let block = &mut self.blocks[block];
        let first = &line.fields.first().map_or("", |field| field.text.as_str());
        let is_numeric = line.count(Content::Word) <= line.count(Content::Number).max(1)
            && !first.contains([':', ' ']);
        let is_damaged =
            is_adjacent && starts_as_number(first) && is_numeric || continues(block, line);
        if is_damaged {
            let message =
                format!("`{}` cannot be read as a row of this table", excerpt(&line.text));
            block.flaw.get_or_insert(Flaw { line: line.number, message });
        }
        is_damaged
    }
}

/// Mostly numbers, from the first field on.
fn is_plain_row(line: &Line) -> bool {
    line.starts_with_number() && line.count(Content::Word) <= line.count(Content::Number)
}

fn is_footer(line: &Line) -> bool {
    let first = line.fields.first().map_or("", |field| field.text.trim_end_matches([':', '.']));
    FOOTERS.iter().any(|word| word.eq_ignore_ascii_case(first))
}

/// Whether a line starts with the number that would come next in a block's first column.
fn continues(block: &Block, line: &Line) -> bool {
    let first =
        |line: &Line| Some(number::parse(line.fields.first()?.text.split_whitespace().next()?)?.0);
    let [.., older, last] = &block.rows[..] else { return false };
    let (Some(older), Some(last), Some(next)) = (first(older.line), first(last.line), first(line))
    else {
        return false;
    };
    let is_alike = |step: f64, before: f64| (step / before - 1.0).abs() <= SAME_STEP;
    is_alike(next - last, last - older) || is_alike((next / last).ln(), (last / older).ln())
}
