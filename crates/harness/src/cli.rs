//! The command line of `bbm`.

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Instant;

use bbm_orders::{Criterion, DEFAULT_FLOOR, DEFAULT_TOLERANCE};
use bbm_report::{Formats, folder, render};
use bbm_tables::Text;
use clap::{Args, Parser, Subcommand, ValueEnum};

use crate::console;
use crate::error::{Error, Result};
use crate::outcome::{self, Outcome};
use crate::page::{self, labels};
use crate::rates::{Rates, TABLE_FILE};
use crate::results::Verdict;
use crate::study::{Source, Study, Work, no_such_built_in};

const EXAMPLES: &str = "Examples:
  bbm run reflective periodic        the paper's convergence tables, into reports/
  bbm show reflective > mine.toml    start a study of your own, edit it, and then
  bbm run mine.toml                  open reports/mine/index.html
  bbm rates errors.csv --expect 2    judge a table from any solver

Exit codes:
  0  done, and every expectation holds
  1  an expectation failed or was inconclusive, or a run broke down
  2  bad input or usage, or output cannot be written";

/// Convergence studies and simulations of the BBM-BBM water wave equations.
#[derive(Parser)]
#[command(name = "bbm", version, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Run studies and write their reports
    #[command(after_help = "Example:\n  bbm run reflective mine.toml --out results")]
    Run(RunArgs),
    /// List the built-in studies
    List,
    /// Print a built-in study, or a data file of one, as a starting point for your own
    #[command(
        after_help = "Example:\n  bbm show flume > flume.toml\n  bbm show flume-paddle.csv > flume-paddle.csv"
    )]
    Show {
        /// A name from `bbm list`
        name: String,
    },
    /// Judge the order of convergence in a table of errors from any solver
    #[command(
        after_help = "Example:\n  printf 'h,error\\n0.1,4e-2\\n0.05,1e-2\\n0.025,2.5e-3\\n' | bbm rates - --expect 2"
    )]
    Rates(RatesArgs),
}

#[derive(Args)]
struct RunArgs {
    /// Study files, or names of built-in studies
    #[arg(required = true, value_name = "STUDY")]
    studies: Vec<PathBuf>,
    /// Each study writes into DIR/NAME/
    #[arg(long, value_name = "DIR", default_value = "reports")]
    out: PathBuf,
    /// Print each study's results.json on one line instead of its tables
    #[arg(long)]
    json: bool,
    /// How many runs at a time [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    /// How the linear systems are solved
    #[arg(long, value_enum, default_value = "auto")]
    backend: Backend,
    /// Run a study however long it will take
    #[arg(long)]
    no_work_limit: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Backend {
    /// Vectorised where possible: the conservative method on a uniform mesh, in double precision
    Auto,
    /// Sparse LDLᵀ for everything
    Sparse,
}

#[derive(Args)]
struct RatesArgs {
    /// A CSV, TSV or space-separated file, or - for standard input. Its first column is a size
    /// (h, dx, dt) or a count (N, cells), and the others are errors
    table: PathBuf,
    /// The expected order; 0 expects no convergence
    #[arg(long, value_name = "ORDER", value_parser = not_negative, allow_negative_numbers = true)]
    expect: Option<f64>,
    /// How far the order may lie from the expected one
    #[arg(long, default_value_t = DEFAULT_TOLERANCE, value_parser = not_negative)]
    tolerance: f64,
    /// Errors up to this may be round-off [default: 1e-12]
    #[arg(long, value_parser = not_negative)]
    floor: Option<f64>,
    /// Judge only this column; may be repeated
    #[arg(long, value_name = "NAME")]
    column: Vec<String>,
    /// Write the plot, the LaTeX and a page into DIR/NAME/, where NAME is the table's stem
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Print the verdict and the series as JSON instead
    #[arg(long)]
    json: bool,
}

fn not_negative(text: &str) -> std::result::Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|value: &f64| *value >= 0.0 && value.is_finite())
        .ok_or("it must be a finite number, and not negative")
}

/// Runs the `bbm` command with this process's arguments.
pub fn main() -> ExitCode {
    console::exit(match Cli::parse().command {
        Command::Run(arguments) => run(&arguments),
        Command::List => list(),
        Command::Show { name } => show(&name),
        Command::Rates(arguments) => rates(&arguments),
    })
}

fn run(arguments: &RunArgs) -> Result<bool> {
    let start = Instant::now();
    let threads =
        rayon::ThreadPoolBuilder::new().num_threads(arguments.threads.unwrap_or(0).into());
    threads
        .build_global()
        .map_err(|error| Error::Usage(format!("cannot start the threads: {error}")))?;

    let sources = arguments
        .studies
        .iter()
        .map(|argument| Source::find(argument))
        .collect::<Result<Vec<_>>>()?;
    for (i, source) in sources.iter().enumerate() {
        // Some file systems do not tell letter cases apart.
        if let Some(other) = sources[..i]
            .iter()
            .find(|other| other.name.to_lowercase() == source.name.to_lowercase())
        {
            let (first, second) = (&other.text.name, &source.text.name);
            return Err(Error::Usage(format!(
                "{first} and {second} have the same name `{}`, and would write into one folder",
                source.name
            )));
        }
    }
    let work = if arguments.no_work_limit { Work::Unlimited } else { Work::Limited };
    let studies = sources
        .iter()
        .map(|source| Study::load(source, work))
        .collect::<bbm_tables::Result<Vec<_>>>()?;
    for (study, source) in studies.iter().zip(&sources) {
        folder::prepare(&arguments.out.join(&study.name))?;
        study
            .warnings
            .iter()
            .for_each(|warning| console::warn(&format!("{}, {warning}", source.text.name)));
    }

    let backend = match arguments.backend {
        Backend::Auto => bbm_solver::Backend::Auto,
        Backend::Sparse => bbm_solver::Backend::Sparse,
    };
    let outcomes = outcome::perform(&studies, backend);
    // The results are printed even if they could not be written.
    let written = outcome::write(&arguments.out, &outcomes);
    for Outcome { results, .. } in &outcomes {
        for run in &results.runs {
            let name = format!(
                "{}: the {} run with r = {} on {} cells",
                results.name, run.method, run.degree, run.cells
            );
            run.failure
                .iter()
                .for_each(|failure| console::complain(&format!("{name} stopped: {failure}")));
        }
        console::print(&if arguments.json {
            json_line(results)
        } else {
            render::terminal(&page::study::document(results))
                + &render::verdict_line(
                    &labels::badge(results.verdict),
                    &format!("{}: {}.\n", results.name, results.reason),
                )
                + "\n"
        })?;
    }
    written?;
    let pages: Vec<String> = studies
        .iter()
        .map(|study| arguments.out.join(&study.name).join("index.html").display().to_string())
        .collect();
    console::note(&format!("wrote {} in {:.2} s", pages.join(", "), start.elapsed().as_secs_f64()));
    Ok(outcomes.iter().all(|outcome| outcome.results.verdict == Verdict::Pass))
}

fn json_line(value: &impl serde::Serialize) -> String {
    serde_json::to_string(value).expect("all keys are strings") + "\n"
}

fn list() -> Result<bool> {
    let mut text = String::new();
    let width = bbm_studies::names().map(str::len).max().unwrap_or(0);
    for source in bbm_studies::names().filter_map(Source::built_in) {
        text += &format!(
            "{:width$}  {}\n",
            source.name,
            Study::load(&source, Work::Limited)?.setup().title
        );
    }
    console::print(&text).map(|()| true)
}

fn show(name: &str) -> Result<bool> {
    let study = Source::built_in(name).map(|source| source.text.content);
    let text =
        study.as_deref().or(bbm_studies::file(name)).ok_or_else(|| no_such_built_in(name))?;
    console::print(text).map(|()| true)
}

fn rates(arguments: &RatesArgs) -> Result<bool> {
    let (text, name) = if arguments.table == Path::new("-") {
        (
            Text::read_from("standard input", std::io::stdin(), TABLE_FILE)?,
            Path::new("rates").as_os_str(),
        )
    } else {
        let stem =
            arguments.table.file_stem().filter(|stem| !stem.as_encoded_bytes().starts_with(b"."));
        (Text::read(&arguments.table, TABLE_FILE)?, stem.unwrap_or("rates".as_ref()))
    };
    let criterion = Criterion::new(arguments.expect).with_tolerance(arguments.tolerance);
    let rates = Rates::judge(
        &text,
        criterion,
        arguments.floor.unwrap_or(DEFAULT_FLOOR),
        &arguments.column,
    )?;
    rates.warnings.iter().for_each(|warning| console::warn(&format!("{}: {warning}", text.name)));
    let document = rates.document();
    console::print(&if arguments.json { json_line(&rates) } else { render::terminal(&document) })?;

    if let Some(folder) = arguments.out.as_ref().map(|out| out.join(name)) {
        if folder.join("results.json").exists() {
            return Err(Error::Usage(format!(
                "{} holds the report of a study; choose another --out",
                folder.display()
            )));
        }
        bbm_report::folder::replace(&folder, &bbm_report::artefacts(&document, Formats::Linked))?;
        console::note(&format!("wrote {}", folder.join("index.html").display()));
    }
    Ok(rates.verdict == Verdict::Pass)
}
