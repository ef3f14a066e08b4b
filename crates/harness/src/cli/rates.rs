//! `bbm rates`.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use bbm_orders::{Criterion, DEFAULT_FLOOR, DEFAULT_TOLERANCE};
use bbm_report::{Document, Formats, HTML_PAGE, folder, render};
use bbm_tables::Text;
use clap::Args;

use crate::console;
use crate::error::{Error, Result};
use crate::page;
use crate::rates::{Rates, TABLE_FILE};
use crate::results::Verdict;

#[derive(Args)]
pub struct Arguments {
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

pub fn run(arguments: &Arguments) -> Result<bool> {
    let text = read(&arguments.table)?;
    let criterion = Criterion::new(arguments.expect).with_tolerance(arguments.tolerance);
    let floor = arguments.floor.unwrap_or(DEFAULT_FLOOR);
    let rates = Rates::judge(&text, criterion, floor, &arguments.column)?;
    for warning in &rates.warnings {
        console::warn(&format!("{}: {warning}", text.name));
    }
    let document = rates.document();
    console::print(&if arguments.json {
        console::json_line(&rates)
    } else {
        render::terminal(&document)
    })?;
    if let Some(out) = &arguments.out {
        write(&out.join(folder_name(&arguments.table)), &document)?;
    }
    Ok(rates.verdict == Verdict::Pass)
}

fn is_standard_input(table: &Path) -> bool {
    table == Path::new("-")
}

fn read(table: &Path) -> bbm_tables::Result<Text> {
    if is_standard_input(table) {
        Text::read_from("standard input", std::io::stdin(), TABLE_FILE)
    } else {
        Text::read(table, TABLE_FILE)
    }
}

/// The table's stem, unless it has none or that would hide the folder.
fn folder_name(table: &Path) -> &OsStr {
    let is_usable =
        |stem: &&OsStr| !is_standard_input(table) && !stem.as_encoded_bytes().starts_with(b".");
    table.file_stem().filter(is_usable).unwrap_or("rates".as_ref())
}

fn write(folder: &Path, document: &Document) -> Result<()> {
    if folder.join(page::study::RESULTS).exists() {
        return Err(Error::Usage(format!(
            "{} holds the report of a study; choose another --out",
            folder.display()
        )));
    }
    folder::replace(folder, &bbm_report::artefacts(document, Formats::Linked))?;
    console::note(&format!("wrote {}", folder.join(HTML_PAGE).display()));
    Ok(())
}
