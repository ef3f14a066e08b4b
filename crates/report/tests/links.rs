//! The list of linked files agrees with the pages, and with the files that are written.

use std::collections::BTreeSet;

use bbm_report::plot::{Figure, Panel};
use bbm_report::table::{Cell, Label, Table};
use bbm_report::{
    Block, Document, Formats, HTML_PAGE, Link, MARKDOWN_PAGE, Switch, artefacts, linked_files,
    render,
};

static SWITCH: Switch = Switch { views: ["first", "second"], folded: "the second" };

fn table(home: &str, id: &str) -> Block {
    let table = Table::new(id, "A table", vec![Label::word("n")], vec![vec![Cell::count(1)]]);
    Block::Table(Table { home: home.into(), ..table })
}

fn figure(home: &str, id: &str) -> Block {
    let figure = Figure::new(id, "A figure", 2, vec![Panel::default(); 2]);
    Block::Figure(Figure { home: home.into(), ..figure })
}

/// Tables and figures of the page's own, in each kind of block that holds others.
fn nested_blocks() -> Vec<Block> {
    let views = Block::Views(&SWITCH, Box::new([table("", "first"), table("", "second")]));
    vec![
        figure("", "top"),
        Block::heading("A section"),
        Block::Details("More".into(), vec![Block::Abreast(vec![views, figure("", "deep")])]),
    ]
}

/// Each text between `start` and the next `end`.
fn between(page: &str, start: &str, end: char) -> Vec<String> {
    page.split(start).skip(1).map(|rest| rest.split(end).next().unwrap().to_owned()).collect()
}

#[test]
fn linked_files_are_those_in_the_pages() {
    let mut blocks = nested_blocks();
    blocks.extend([table("../other/", "theirs"), figure("other/", "theirs")]);
    blocks.push(Block::Links(vec![
        Link::File { text: "Data".into(), path: "raw/data.json".into() },
        Link::Report { text: "Next".into(), folder: "../next".into() },
    ]));
    let document = Document { title: "A page".into(), blocks };
    let html = render::html(&document);

    let mut found = BTreeSet::from_iter(between(&render::markdown(&document), "](", ')'));
    found.extend(between(&html, " href=\"", '"'));
    found.extend(between(&html, " src=\"", '"'));
    found.retain(|address| !address.starts_with('#') && !address.starts_with("data:"));

    assert_eq!(linked_files(&document), found);
    for path in ["../next/index.html", "../next/report.md", "../other/theirs.tex", "deep.svg"] {
        assert!(found.contains(path), "{path}");
    }
}

#[test]
fn a_report_holds_its_pages_and_what_they_link_to() {
    let document = Document { title: "A page".into(), blocks: nested_blocks() };
    let written: BTreeSet<String> =
        artefacts(&document, Formats::Linked).into_iter().map(|file| file.path).collect();
    let mut expected = linked_files(&document);
    expected.extend([HTML_PAGE, MARKDOWN_PAGE].map(String::from));
    assert_eq!(written, expected);
}
