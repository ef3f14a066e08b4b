//! The project's own tasks.

mod compare;
mod paper;
mod timing;
mod work_precision;

use std::path::Path;
use std::process::ExitCode;

use clap::{Args, Parser};

use crate::paper::{Part, regenerate};
use crate::work_precision::work_precision;

#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Tables 2–11 of the paper and their plots, into reports/
    Convergence(Mode),
    /// Every built-in study and the front page, into reports/
    Paper(Mode),
    /// Timings beside FEniCS, and the growth of time and memory with the mesh
    Compare,
    /// Error against time by degree and method, into docs/work-precision.svg
    WorkPrecision,
}

#[derive(Args)]
struct Mode {
    /// Write nothing, and fail if reports/ is not what a fresh run gives
    #[arg(long)]
    check: bool,
}

fn main() -> ExitCode {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("xtask lies in the workspace");
    match Task::parse() {
        Task::Convergence(mode) => regenerate(Part::Convergence, &root.join("reports"), mode.check),
        Task::Paper(mode) => regenerate(Part::Everything, &root.join("reports"), mode.check),
        Task::Compare => compare::run(root),
        Task::WorkPrecision => {
            work_precision("travelling-wave", &root.join("docs/work-precision.svg"))
        }
    }
}
