//! The paper's tables and figures, and the findings past it, as blocks taken from the studies.

use bbm_harness::error::{Error, Result};
use bbm_harness::lists::distinct;
use bbm_harness::page::{self, orders};
use bbm_harness::results::Results;
use bbm_harness::terms::{Invariant, Named, Refinement};
use bbm_report::table::{Cell, Label, Mark, Table};
use bbm_report::{Block, Style, descendants};

use super::manifest::{Exhibit, FILE, Finding, Laws, studies_of};
use super::pages::Pages;

/// The way from a page to the reports, and to the folder that gets the tables made for it.
#[derive(Clone, Copy)]
pub struct Paths<'a> {
    pub reports: &'a str,
    pub home: &'a str,
}

impl<'a> Pages<'a> {
    pub fn study(&self, name: &str) -> Result<&'a Results> {
        self.results
            .iter()
            .copied()
            .find(|results| results.name == name)
            .ok_or_else(|| Error::input(FILE, format!("there is no study `{name}`")))
    }

    pub fn studies(&self, names: &[String]) -> Result<Vec<&'a Results>> {
        names.iter().map(|name| self.study(name)).collect()
    }

    /// The table or figure `study/id`, linked to its files in the study's folder.
    pub fn borrow(&self, entry: &str, paths: Paths) -> Result<Block> {
        let (study, id) = entry.split_once('/').unwrap_or((entry, ""));
        let document = page::study::document(self.study(study)?);
        let found = descendants(&document.blocks).into_iter().find(|block| block.id() == Some(id));
        let mut block = found.cloned().ok_or_else(|| {
            Error::input(FILE, format!("the study `{study}` has no table or figure `{id}`"))
        })?;
        for variant in block.variants() {
            if let Block::Table(Table { home, .. })
            | Block::Figure(bbm_report::plot::Figure { home, .. }) = variant
            {
                *home = format!("{}{study}/", paths.reports);
            }
        }
        Ok(block)
    }

    /// Links to the reports of some studies, with their commands and files.
    fn sources(&self, names: &[&str], paths: Paths) -> Result<Block> {
        let mut blocks = Vec::new();
        for name in names {
            blocks.push(Block::Links(vec![bbm_report::Link::Report {
                text: format!("The report of {name}"),
                folder: format!("{}{name}", paths.reports),
            }]));
            blocks.extend(page::study::source(self.study(name)?));
        }
        Ok(Block::Details(format!("Made by bbm run {}", names.join(" ")), blocks))
    }

    pub fn exhibit(&self, exhibit: &Exhibit, paths: Paths) -> Result<Vec<Block>> {
        let mut blocks = vec![Block::Heading(3, format!("{}. {}", exhibit.label, exhibit.title))];
        if !exhibit.laws.is_empty() {
            blocks.push(Block::Table(Table { home: paths.home.into(), ..self.laws(exhibit)? }));
        }
        for entry in &exhibit.show {
            let mut block = self.borrow(entry, paths)?;
            let id = block.id().unwrap_or_default().to_owned();
            // A table gets files of its own, under the paper's number.
            let stem = if exhibit.show.len() == 1 {
                exhibit.stem()
            } else {
                format!("{}-{id}", exhibit.stem())
            };
            for variant in block.variants() {
                if let Block::Table(table) = variant {
                    (table.id, table.home) = (table.id.replacen(&id, &stem, 1), paths.home.into());
                    table.caption = format!("{} of the paper. {}", exhibit.label, table.caption);
                }
            }
            blocks.push(block);
        }
        blocks.push(self.sources(&exhibit.studies(), paths)?);
        Ok(blocks)
    }

    /// For each invariant, whether every method conserves it, and the largest drift on the finest mesh.
    pub fn measured(&self, laws: &Laws) -> Result<Vec<(Invariant, bool, f64)>> {
        let entries = &self.study(&laws.study)?.conservation;
        let measure = |&invariant: &Invariant| {
            let own = || entries.iter().filter(|entry| entry.invariant == invariant);
            (
                invariant,
                own().count() > 0 && own().all(|entry| entry.conserved),
                own().filter_map(|entry| entry.drift[1]).fold(0.0, f64::max),
            )
        };
        Ok(Invariant::ALL.iter().map(measure).collect())
    }

    fn laws(&self, exhibit: &Exhibit) -> Result<Table> {
        let answer = |conserved: bool| Cell::text(if conserved { "yes" } else { "no" });
        let mut rows = Vec::new();
        for laws in &exhibit.laws {
            let mut row = vec![Cell::text(&laws.name)];
            for (invariant, conserved, drift) in self.measured(laws)? {
                let differs = (conserved != laws.conserved.contains(&invariant))
                    .then(|| Mark::Note("The paper says otherwise.".into()));
                row.extend([
                    answer(conserved).marked(differs),
                    Cell::number(drift, Style::Scientific(0)),
                ]);
            }
            rows.push(row);
        }
        let pair = |invariant: &Invariant| {
            [Label::new(invariant, "kept"), Label::new(invariant.drift(), "drift")]
        };
        let columns = [Label::word("problem")]
            .into_iter()
            .chain(Invariant::ALL.iter().flat_map(pair))
            .collect();
        let over = [(Label::default(), 1)]
            .into_iter()
            .chain(Invariant::ALL.iter().map(|invariant| (Label::word(invariant.name()), 2)))
            .collect();
        let differing = rows.iter().flatten().filter(|cell| !cell.marks.is_empty()).count();
        let (label, cells) = (&exhibit.label, rows.len() * Invariant::ALL.len());
        let caption = format!(
            "{label} of the paper, measured. An invariant is kept if its drift vanishes under refinement; the drift on the finest mesh stands beside it. {} of the {cells} entries agree with the paper.",
            cells - differing
        );
        Ok(Table { over, ..Table::new(exhibit.stem(), caption, columns, rows) })
    }

    pub fn finding(&self, finding: &Finding, paths: Paths) -> Result<Vec<Block>> {
        let mut blocks =
            vec![Block::Heading(3, finding.title.clone()), Block::Text(finding.question.clone())];
        let compared = self.studies(&finding.compare)?;
        if let Some(first) = compared.first() {
            let table = Block::Table(Table {
                home: paths.home.into(),
                ..orders::table(&format!("{}-orders", finding.id), &compared)
            });
            if first.setup.refines == Some(Refinement::Space) {
                let methods = distinct(
                    compared.iter().flat_map(|results| &results.runs).map(|run| run.method),
                );
                blocks.push(Block::List(
                    methods
                        .into_iter()
                        .map(|method| {
                            orders::sentence(&bbm_harness::verdict::Dichotomy::new(
                                &compared, method,
                            ))
                        })
                        .collect(),
                ));
                let figure = bbm_report::plot::Figure {
                    home: paths.home.into(),
                    ..orders::staircase(&format!("{}-staircase", finding.id), &compared)
                };
                blocks.push(Block::Abreast(vec![Block::Figure(figure), table]));
            } else {
                blocks.push(table);
            }
        }
        for entry in &finding.show {
            let mut block = self.borrow(entry, paths)?;
            for variant in block.variants() {
                if let Block::Table(Table { caption, .. })
                | Block::Figure(bbm_report::plot::Figure { caption, .. }) = variant
                {
                    *caption = format!(
                        "{}. {caption}",
                        self.study(entry.split('/').next().unwrap_or(entry))?.setup.title
                    );
                }
            }
            blocks.push(block);
        }
        blocks.push(self.sources(
            &distinct(finding.compare.iter().map(String::as_str).chain(studies_of(&finding.show))),
            paths,
        )?);
        Ok(blocks)
    }
}
