//! Puts each heading of a block over its column, and each field of a short row into its own.

use super::grid::{Flaw, Gap, Grid, Heading, Row};
use super::line::{Content, Line};
use super::vocabulary::{Term, Vocabulary};
use crate::separator::{Separator, aligned};
use crate::table::misfit;

/// So many lines above a header may be its title and its upper row.
pub const BEFORE: usize = 2;
/// Words that end a heading of several words, as in `L2 error`.
const ENDINGS: [&str; 5] = ["error", "errors", "err", "err.", "norm"];

/// Rows that belong together, with the lines above them.
pub struct Block<'a> {
    pub header: Option<Header<'a>>,
    /// The last words above it, for want of a header.
    pub title: Option<String>,
    pub rows: Vec<BlockRow<'a>>,
    pub flaw: Option<Flaw>,
}

pub struct BlockRow<'a> {
    pub line: &'a Line,
    pub gap: Option<Gap>,
}

pub struct Header<'a> {
    pub before: Vec<&'a Line>,
    pub main: &'a Line,
    /// It may hold units, or a lower row of headings.
    pub below: Option<&'a Line>,
}

impl<'a> Block<'a> {
    pub fn last(&self) -> &'a Line {
        self.rows[self.rows.len() - 1].line
    }

    /// That of its last two rows, as the first may be short.
    pub fn width(&self) -> usize {
        self.rows.iter().rev().take(2).map(|row| row.line.fields.len()).max().unwrap_or(0)
    }
}

/// The ways to split a header, the likeliest first. It may be separated otherwise than its rows.
fn splits(line: &Line, separator: Separator, vocabulary: Vocabulary) -> Vec<Vec<String>> {
    let own = |fields: Vec<&str>| fields.into_iter().map(String::from).collect::<Vec<_>>();
    let mut splits = vec![own(line.texts())];
    if separator == Separator::Spaces || line.fields.len() == 1 {
        let words = Separator::Spaces.split(&line.text);
        splits.extend([
            own(aligned(&line.text)),
            own(words.clone()),
            glued(&words, vocabulary, false),
            glued(&words, vocabulary, true),
        ]);
    }
    if line.fields.len() == 1
        || separator == Separator::Spaces && line.text.contains([',', ';', '|'])
    {
        let delimited =
            Separator::ALL.map(|other| own(other.split(line.text.trim_start_matches('|'))));
        splits.splice(0..0, delimited.into_iter().take(4).filter(|split| split.len() > 1));
    }
    splits
}

/// Words joined into headings such as `# cells` and `L2 error`, and if `with_derived`, `L2 rate`.
fn glued(words: &[&str], vocabulary: Vocabulary, with_derived: bool) -> Vec<String> {
    let mut headings: Vec<String> = Vec::new();
    for word in words {
        let is_ending = ENDINGS.iter().any(|ending| ending.eq_ignore_ascii_case(word))
            || with_derived && vocabulary(word) == Term::Derived;
        let is_open = |last: &str| {
            !last.contains(' ')
                && !matches!(vocabulary(last), Term::Key | Term::Derived)
                && !ENDINGS.contains(&last)
        };
        match headings.last_mut() {
            Some(last) if last == "#" || is_ending && is_open(last) => {
                *last = format!("{last} {word}")
            }
            _ => headings.push((*word).into()),
        }
    }
    headings
}

/// The terms in a line, however it is split.
pub fn terms(line: &Line, separator: Separator, vocabulary: Vocabulary) -> Vec<Term> {
    splits(line, separator, vocabulary).iter().flatten().map(|name| vocabulary(name)).collect()
}

/// Whether a line could be the header of a row, and is no sentence of a log.
pub fn may_head(line: &Line, row: &Line, separator: Separator, vocabulary: Vocabulary) -> bool {
    let width = row.fields.len();
    let is_key = |name: &String| vocabulary(name) == Term::Key;
    let heads = |names: &Vec<String>| {
        let has_numbers_under_keys = || {
            names
                .iter()
                .zip(&row.fields)
                .all(|(name, field)| !is_key(name) || field.content != Content::Word)
        };
        let has_keys_at = |index: usize| is_key(&names[index]);
        let numbers = names.iter().filter(|name| Content::of(name) == Content::Number).count();
        // Numbers may head columns, as degrees do, but only after a key and over as many fields.
        let is_wordy =
            numbers == 0 || names.len() == width && has_keys_at(0) && row.starts_with_number();
        let is_row = if names.len() == width {
            has_numbers_under_keys()
        } else {
            row.starts_with_number() || separator != Separator::Spaces
        };
        let is_sentence =
            names.last().is_some_and(|last| last.ends_with([':', '…']) || last.ends_with(".."))
                || names.iter().any(|name| name.ends_with(':') || name == "=");
        is_wordy
            && is_row
            && !is_sentence
            && (names.len() >= 2 || width == 1)
            && names.len() <= 2 * width + 1
    };
    !line.starts_with_number()
        && splits(line, separator, vocabulary).iter().filter(|names| !names.is_empty()).any(heads)
}

pub fn grid(block: Block, separator: Separator, vocabulary: Vocabulary) -> Grid {
    let layout = Layout::new(&block, separator, vocabulary);
    let mut grid = Grid {
        separator,
        title: block.title.clone(),
        ..Grid::new(vec![Heading::default(); layout.width], Vec::new())
    };
    if let Some(header) = &block.header {
        layout.head(header, &mut grid);
    }
    for BlockRow { line, gap } in &block.rows {
        let cells = layout.cells(line, &grid.headings).unwrap_or_else(|| {
            let message = misfit(line.fields.len(), grid.headings.len(), separator);
            grid.flaw.get_or_insert(Flaw { line: line.number, message });
            vec![String::new(); grid.headings.len()]
        });
        grid.rows.push(Row { line: line.number, cells, gap: gap.clone() });
        grid.lines.push(line.number);
    }
    grid.flaw = grid.flaw.take().or(block.flaw);
    grid
}

/// The columns of a block, as its rows show them.
struct Layout<'a> {
    /// The first row of the width that most rows have.
    full: &'a Line,
    width: usize,
    /// For each column, whether the first row lacks it.
    starts_late: Vec<bool>,
    separator: Separator,
    vocabulary: Vocabulary,
}

impl<'a> Layout<'a> {
    fn new(block: &Block<'a>, separator: Separator, vocabulary: Vocabulary) -> Self {
        let lines = || block.rows.iter().map(|row| row.line);
        let mut widths: Vec<usize> =
            lines().skip(usize::from(block.rows.len() > 1)).map(|line| line.fields.len()).collect();
        widths.sort_unstable();
        let width = widths[widths.len() / 2];
        let full = lines().find(|line| line.fields.len() == width).unwrap_or(block.last());
        let mut layout = Self { full, width, starts_late: Vec::new(), separator, vocabulary };
        let first = layout.cells(block.rows[0].line, &vec![Heading::default(); width]);
        let is_missing =
            |cell: &String| Content::of(cell) == Content::Blank || cell.eq_ignore_ascii_case("nan");
        layout.starts_late =
            first.map_or(vec![false; width], |cells| cells.iter().map(is_missing).collect());
        layout
    }

    fn head(&self, header: &Header, grid: &mut Grid) {
        let mut before = header.before.clone();
        grid.lines.push(header.main.number);
        grid.headings = match header.below.and_then(|below| self.two_rows(header.main, below)) {
            Some(headings) => {
                grid.lines.extend(header.below.map(|below| below.number));
                headings
            }
            None => self.one_row(header.main),
        };
        if has_repeats(&grid.headings)
            && let Some(upper) = before.pop_if(|upper| self.spread(upper, &mut grid.headings))
        {
            grid.lines.push(upper.number);
        }
        grid.title = title(&before);
    }

    /// The headings of one line. If no split fits, the rows will be refused as they do not fit.
    fn one_row(&self, line: &Line) -> Vec<Heading> {
        let splits = splits(line, self.separator, self.vocabulary);
        let exact = splits.iter().find(|names| names.len() == self.width).cloned();
        let names = exact.or_else(|| splits.iter().find_map(|names| self.around_unheaded(names)));
        let names = names.unwrap_or_else(|| line.texts().into_iter().map(String::from).collect());
        names.iter().map(|name| Heading::new(name)).collect()
    }

    /// The names spread over the columns, if just so many columns start late as have no name. One
    /// more at the left may be the index that pandas prints.
    fn around_unheaded(&self, names: &[String]) -> Option<Vec<String>> {
        let extra = self.width.checked_sub(names.len())?;
        if self.separator != Separator::Spaces
            && self.starts_late[names.len()..].iter().all(|&late| late)
        {
            return Some([names, &vec![String::new(); extra]].concat());
        }
        let late = self.starts_late.iter().filter(|&&late| late).count();
        let is_index = self.full.fields[0].text.bytes().all(|byte| byte.is_ascii_digit())
            && self.full.fields[0].text.len() == 1;
        let mut names = names.iter().cloned();
        if extra == late {
            Some(
                self.starts_late
                    .iter()
                    .map(
                        |&late| if late { String::new() } else { names.next().unwrap_or_default() },
                    )
                    .collect(),
            )
        } else {
            (extra == 1 && is_index && self.separator == Separator::Spaces)
                .then(|| [String::new()].into_iter().chain(names).collect())
        }
    }

    /// A header whose keys stand in the `upper` row, and whose other headings are split in the `lower`.
    fn two_rows(&self, upper: &Line, lower: &Line) -> Option<Vec<Heading>> {
        let is_telling =
            |name: &&str| matches!((self.vocabulary)(name), Term::Wanted | Term::Derived);
        if lower.count(Content::Number) > 0 || !lower.texts().iter().any(is_telling) {
            return None;
        }
        let is_key = |name: &&str| (self.vocabulary)(name) == Term::Key;
        let mut names: Vec<String> = lower.texts().into_iter().map(String::from).collect();
        if self.separator == Separator::Spaces {
            let keys = upper.texts().into_iter().take_while(is_key).map(String::from);
            names.splice(0..0, keys.take(self.width.saturating_sub(names.len())));
        }
        if names.len() != self.width {
            return None;
        }
        let mut headings: Vec<Heading> = names.iter().map(|name| Heading::new(name)).collect();
        self.spread(upper, &mut headings).then_some(headings)
    }

    /// Puts the headings of an `upper` row over the others, if it is clear where each belongs.
    fn spread(&self, upper: &Line, headings: &mut [Heading]) -> bool {
        let is_key = |name: &str| (self.vocabulary)(name) == Term::Key;
        if self.separator != Separator::Spaces {
            let names = upper.texts();
            let fits = (2..=headings.len()).contains(&names.len());
            return fits && {
                spread_rightwards(&names, headings, is_key);
                true
            };
        }
        let mut below: Vec<&mut Heading> =
            headings.iter_mut().filter(|heading| !is_key(&heading.name)).collect();
        let splits = [aligned(&upper.text), upper.texts()]
            .map(|names| names.into_iter().filter(|name| !is_key(name)).collect::<Vec<_>>());
        let Some(names) = splits.iter().find(|names| {
            names.len() >= 2
                && below.len() >= names.len()
                && below.len().is_multiple_of(names.len())
        }) else {
            return false;
        };
        let span = below.len() / names.len();
        for (i, heading) in below.iter_mut().enumerate() {
            heading.over = Some(names[i / span].into());
        }
        true
    }

    /// A cell for each heading; none if it is unclear which field belongs where.
    fn cells(&self, line: &Line, headings: &[Heading]) -> Option<Vec<String>> {
        let mut cells: Vec<String> = line.texts().into_iter().map(String::from).collect();
        let missing = headings.len().checked_sub(cells.len())?;
        if missing == 0 || self.separator != Separator::Spaces {
            cells.resize(headings.len(), String::new());
            return Some(cells);
        }
        // Between spaces a missing field shifts the others, so it has to be clear which it is.
        let is_derived = |heading: &Heading| (self.vocabulary)(&heading.name) == Term::Derived;
        if headings.iter().filter(|heading| is_derived(heading)).count() == missing {
            let mut cells = cells.into_iter();
            return headings
                .iter()
                .map(|heading| if is_derived(heading) { Some(String::new()) } else { cells.next() })
                .collect();
        }
        self.by_position(line).filter(|cells| cells.len() == headings.len())
    }

    /// Each field under the one field of a full row that it overlaps.
    fn by_position(&self, line: &Line) -> Option<Vec<String>> {
        let mut cells = vec![String::new(); self.width];
        for field in &line.fields {
            let overlaps = |i: &usize| {
                self.full.fields[*i].span.start < field.span.end
                    && field.span.start < self.full.fields[*i].span.end
            };
            let [column] = (0..self.width).filter(overlaps).collect::<Vec<_>>()[..] else {
                return None;
            };
            if !std::mem::replace(&mut cells[column], field.text.clone()).is_empty() {
                return None;
            }
        }
        Some(cells)
    }
}

/// In a spreadsheet, a heading over several columns stands in the first of them.
fn spread_rightwards(names: &[&str], headings: &mut [Heading], is_key: impl Fn(&str) -> bool) {
    let mut over = None;
    for (i, heading) in headings.iter_mut().enumerate() {
        let name = names.get(i).copied().filter(|name| !name.is_empty());
        if heading.name.is_empty() || name.is_some_and(&is_key) {
            heading.name = name.unwrap_or_default().into();
            over = None;
        } else {
            over = name.or(over);
            heading.over = over.filter(|_| !is_key(&heading.name)).map(String::from);
        }
    }
}

fn has_repeats(headings: &[Heading]) -> bool {
    let names = || headings.iter().filter(|heading| !heading.name.is_empty());
    names().enumerate().any(|(i, heading)| names().take(i).any(|other| other == heading))
}

/// The line above a header, or the two above it if each is one word.
fn title(before: &[&Line]) -> Option<String> {
    match before {
        [first, second] if !first.text.contains(' ') && !second.text.contains(' ') => {
            Some(format!("{} {}", first.text, second.text))
        }
        _ => before.last().map(|line| line.text.clone()),
    }
}
