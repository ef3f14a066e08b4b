//! The one line that says what was taken as what, and what was left aside.

use super::columns::{Aside, Role};
use super::options::Content;
use super::size::Size;
use super::view::View;
use crate::lists::distinct;

/// A sentence lists at most so many ranges of lines.
const LISTED: usize = 12;

/// How one ladder was read.
pub fn of_ladder(
    view: &View,
    size: Size,
    roles: &[Role],
    by: &[usize],
    content: Content,
) -> String {
    let named = |wanted: Role| {
        view.columns()
            .filter(move |&column| roles[column] == wanted)
            .map(|column| view.quoted(column))
    };
    let mut sentence = format!(
        "Read {} as {}, and {}",
        list(named(Role::Judged)),
        content.name(),
        of_size(view, size)
    );
    if !by.is_empty() {
        sentence += &format!(
            ", with a series for each {}",
            list(by.iter().map(|&column| view.quoted(column)))
        );
    }
    let reasons =
        roles.iter().filter_map(|role| if let Role::Aside(why) = role { Some(*why) } else { None });
    let with_reason = |why: Aside| format!("{} ({why})", list(named(Role::Aside(why))));
    let aside: Vec<String> = distinct(reasons).into_iter().map(with_reason).collect();
    if !aside.is_empty() {
        sentence += &format!("; left aside {}", aside.join(", "));
    }
    sentence + "."
}

fn of_size(view: &View, size: Size) -> String {
    match size {
        Size::Length { column } => format!("{} as the size", view.quoted(column)),
        Size::Count { column, dimension: None } => format!(
            "{} as a count N of size 1/N (--dim sets another dimension)",
            view.quoted(column)
        ),
        Size::Count { column, dimension: Some(1) } => {
            format!("{} as a count N of size 1/N", view.quoted(column))
        }
        Size::Count { column, dimension: Some(dimension) } => {
            format!("{} as a count N of size N^(−1/{dimension})", view.quoted(column))
        }
        Size::Ratio(ratio) => format!("each row as {ratio} times finer than the last"),
    }
}

fn list(names: impl Iterator<Item = String>) -> String {
    names.collect::<Vec<_>>().join(", ")
}

/// Increasing numbers of lines, as in "lines 3, 7–9".
pub fn lines(numbers: &[usize]) -> String {
    let range = |run: &[usize]| match *run {
        [first, .., last] => format!("{first}–{last}"),
        _ => run[0].to_string(),
    };
    let runs: Vec<&[usize]> = numbers.chunk_by(|a, b| a + 1 == *b).collect();
    let (listed, rest) = runs.split_at(runs.len().min(LISTED));
    let more: usize = rest.iter().map(|run| run.len()).sum();
    let more = if more > 0 { format!(" and {more} more") } else { String::new() };
    format!(
        "{} {}{more}",
        if numbers.len() == 1 { "line" } else { "lines" },
        list(listed.iter().map(|run| range(run)))
    )
}
