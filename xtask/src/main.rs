//! The project's own tasks.

mod compare;
mod fourier;
mod paper;
mod process;
mod work_precision;

use std::path::Path;
use std::process::ExitCode;

use bbm_harness::console;
use clap::{Args, Parser};

use crate::paper::{Mode, Part, regenerate};
use crate::work_precision::work_precision;

#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Tables 2–11 of the paper and their plots, into reports/
    Convergence(Flags),
    /// Every built-in study and the front page, into reports/
    Paper(Flags),
    /// Timings beside FEniCS and a Fourier method, and the growth of time and memory with the mesh
    Compare,
    /// Error against time by degree and method, into docs/work-precision.svg
    WorkPrecision,
}

#[derive(Args)]
struct Flags {
    /// Write nothing, and fail if reports/ is not what a fresh run gives
    #[arg(long)]
    check: bool,
}

impl Flags {
    fn mode(&self) -> Mode {
        if self.check { Mode::Check } else { Mode::Write }
    }
}

fn main() -> ExitCode {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("xtask lies in the workspace");
    let reports = root.join("reports");
    console::exit(match Task::parse() {
        Task::Convergence(flags) => regenerate(Part::Convergence, flags.mode(), &reports),
        Task::Paper(flags) => regenerate(Part::Everything, flags.mode(), &reports),
        Task::Compare => return exit(compare::run(root)),
        Task::WorkPrecision => return exit(work_precision(root).map(|()| true)),
    })
}

/// The exit code of a task that runs other programs.
fn exit(passed: process::Result<bool>) -> ExitCode {
    match passed {
        Ok(passed) => ExitCode::from(u8::from(!passed)),
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::from(2)
        }
    }
}
