//! The pages that span several studies. No conclusion is written here: each comes from the results.

use bbm_harness::error::Result;
use bbm_harness::page::{audit, labels, orders};
use bbm_harness::results::{AuditCell, Results, Verdict};
use bbm_harness::terms::Method;
use bbm_report::plot::Figure;
use bbm_report::table::{Cell, Label, Table, Value};
use bbm_report::{Artefact, Block, Document, Formats, Link, render};

use super::Part;
use super::exhibits::Paths;
use super::manifest::{Exhibit, Manifest};

const CONVERGENCE: &str = "convergence/";
const PAPER: &str = "paper/";

pub struct Pages<'a> {
    pub manifest: &'a Manifest,
    pub results: &'a [&'a Results],
}

fn cells<'a>(studies: &[&'a Results]) -> Vec<&'a AuditCell> {
    studies.iter().flat_map(|results| &results.audit).flat_map(|audit| &audit.cells).collect()
}

fn at_home(home: &str, table: Table) -> Block {
    Block::Table(Table { home: home.into(), ..table })
}

impl Pages<'_> {
    /// What did not come out as the manifest expects.
    pub fn problems(&self, part: Part) -> Vec<String> {
        let mut problems = Vec::new();
        for results in self.results {
            let expected = if self.manifest.inconclusive.contains(&results.name) {
                Verdict::Inconclusive
            } else {
                Verdict::Pass
            };
            if results.verdict != expected {
                problems.push(format!(
                    "{}: the verdict is {}, not {expected}: {}",
                    results.name, results.verdict, results.reason
                ));
            }
        }
        for laws in self
            .manifest
            .exhibit
            .iter()
            .flat_map(|exhibit| &exhibit.laws)
            .filter(|_| part == Part::Everything)
        {
            let differing = self
                .measured(laws)
                .unwrap_or_default()
                .into_iter()
                .filter(|(invariant, kept, _)| *kept != laws.conserved.contains(invariant));
            problems.extend(differing.map(|(invariant, ..)| {
                format!("{}: the conservation of {invariant} is not as published", laws.study)
            }));
        }
        problems
    }

    /// The folders that no study owns, with their files.
    pub fn folders(&self, part: Part) -> Result<Vec<(&'static str, Vec<Artefact<'static>>)>> {
        let mut folders =
            vec![(CONVERGENCE, bbm_report::artefacts(&self.convergence()?, Formats::All))];
        if part == Part::Everything {
            folders.push((PAPER, bbm_report::attachments(&self.front()?, PAPER, Formats::All)));
        }
        Ok(folders)
    }

    pub fn front_files(&self, part: Part) -> Result<Vec<(&'static str, String)>> {
        let front = (part == Part::Everything).then(|| self.front()).transpose()?;
        Ok(front
            .iter()
            .flat_map(|front| {
                [("index.html", render::html(front)), ("README.md", render::markdown(front))]
            })
            .collect())
    }

    /// The page of a part, and its summary once more where the reader ends up.
    pub fn terminal(&self, part: Part) -> Result<String> {
        let mut page = if part == Part::Everything { self.front()? } else { self.convergence()? };
        let summary =
            page.blocks.iter().take_while(|block| !matches!(block, Block::Heading(..))).count();
        page.blocks.push(Block::heading("The verdict"));
        page.blocks.rotate_left(summary);
        Ok(render::terminal(&page))
    }

    fn is_convergence(&self, exhibit: &Exhibit) -> bool {
        exhibit
            .studies()
            .iter()
            .all(|name| self.manifest.convergence.iter().any(|study| study == name))
    }

    /// The first screen: does the dichotomy hold, and were the published values reproduced?
    fn summary(&self, home: &str) -> Result<Vec<Block>> {
        let studies = self.studies(&self.manifest.convergence)?;
        let dichotomy = bbm_harness::verdict::Dichotomy::new(&studies, Method::Conservative);
        let mut verdict = dichotomy.verdict();
        let mut answer = orders::sentence(&dichotomy);
        for results in studies.iter().filter(|results| results.verdict != Verdict::Pass) {
            verdict = verdict.worse(results.verdict);
            answer += &format!(" In the study {}, {}.", results.name, results.reason);
        }
        let staircase = Figure { home: home.into(), ..orders::staircase("staircase", &studies) };
        Ok(vec![
            Block::Verdict(labels::badge(verdict), answer),
            Block::Text(audit::tally(&cells(&studies), " of the convergence tables")),
            Block::Abreast(vec![
                Block::Figure(staircase),
                at_home(home, orders::table("dichotomy", &studies)),
            ]),
        ])
    }

    /// The log–log plots of the convergence studies.
    fn plots(&self, paths: Paths) -> Result<Vec<Block>> {
        self.manifest.convergence_plots.iter().map(|entry| self.borrow(entry, paths)).collect()
    }

    fn convergence(&self) -> Result<Document> {
        let paths = Paths { reports: "../", home: "" };
        let mut blocks = self.summary(paths.home)?;
        blocks.extend([Block::heading("The tables"), Block::Text(self.manifest.citation.clone())]);
        for exhibit in self.manifest.exhibit.iter().filter(|exhibit| self.is_convergence(exhibit)) {
            blocks.extend(self.exhibit(exhibit, paths)?);
        }
        blocks.push(Block::heading("The plots"));
        blocks.extend(self.plots(paths)?);
        let cells = cells(&self.studies(&self.manifest.convergence)?);
        blocks.extend([
            Block::heading("The audit"),
            Block::Table(audit::table("audit", "Every published error beside ours.", cells)),
        ]);
        Ok(Document { title: self.manifest.title.clone(), blocks })
    }

    fn front(&self) -> Result<Document> {
        let paths = |home: &'static str| Paths { reports: "", home };
        let others: Vec<&Results> = self
            .results
            .iter()
            .copied()
            .filter(|results| !self.manifest.convergence.contains(&results.name))
            .collect();
        let mut blocks = self.summary(CONVERGENCE)?;
        if let Some(Block::Text(tally)) = blocks.get_mut(1) {
            *tally += &format!(" {}", audit::tally(&cells(&others), " on solitary waves"));
        }

        blocks.extend([
            Block::heading("The paper's tables and figures"),
            Block::Text(self.manifest.citation.clone()),
        ]);
        for exhibit in &self.manifest.exhibit {
            blocks.extend(self.exhibit(
                exhibit,
                paths(if self.is_convergence(exhibit) { CONVERGENCE } else { PAPER }),
            )?);
        }
        blocks.push(Block::heading("The convergence plots"));
        blocks.extend(self.plots(paths(PAPER))?);

        blocks.push(Block::heading("Deviations and misprints"));
        blocks.extend(
            audit::deviations("deviations", &cells(self.results))
                .map(|table| at_home(PAPER, table)),
        );
        let audited = self.results.iter().filter(|results| results.audit.is_some());
        let audit = |results: &&Results| Link::File {
            text: format!("The audit of {}", results.name),
            path: format!("{}/audit.csv", results.name),
        };
        blocks.push(Block::Links(audited.map(audit).collect()));
        blocks.extend([
            Block::Heading(3, "Misprints and unstated conventions".into()),
            Block::List(self.manifest.misprints.clone()),
        ]);

        blocks.push(Block::heading("Past the paper"));
        for finding in &self.manifest.finding {
            blocks.extend(self.finding(finding, paths(PAPER))?);
        }

        let row = |results: &&Results| {
            vec![
                Cell::text(&results.name),
                Value::Badge(labels::badge(results.verdict)).into(),
                Cell::text(&results.reason),
            ]
        };
        let columns = ["study", "verdict", "reason"].map(Label::word).into();
        let verdicts = Table::new(
            "studies",
            "The verdict of each study. All of this page is made by cargo xtask paper.",
            columns,
            self.results.iter().map(row).collect(),
        );
        let links = self
            .results
            .iter()
            .map(|results| Link::Report {
                text: results.name.clone(),
                folder: results.name.clone(),
            })
            .collect();
        blocks.extend([
            Block::heading("All studies"),
            at_home(PAPER, verdicts),
            Block::Links(links),
        ]);
        Ok(Document { title: self.manifest.title.clone(), blocks })
    }
}
