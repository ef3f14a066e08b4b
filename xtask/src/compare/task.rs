//! The cases that are compared, and their table.

use std::path::Path;

use super::fenics::Fenics;
use super::plane::Hump;
use super::spectral::{Race, race};
use super::sweep::{Sweep, build};
use super::timing::{median, medians, peak_megabytes, wave};
use crate::console::Result;
use crate::fourier::Fourier;

/// The size of the peer's wave.
const CELLS: usize = 400;
const STEPS: usize = 1000;
/// The waves differ by round-off alone. The smallest errors of the sweep feel it much more.
const WAVE_MISFIT: f64 = 1e-9;
const SWEEP_MISFIT: f64 = 1e-2;
/// Ten times the error of either side.
const HUMP_MISFIT: f64 = 1e-8;
/// Cells times steps of a timing of growth: some tens of milliseconds.
const GROWTH_WORK: usize = 4_000_000;
/// Those of the peer's basin, along a side, and those that give a million unknowns at degree 2.
const SQUARES: usize = 100;
const MANY_SQUARES: usize = 500;
const BASIN_STEPS: usize = 30;
/// Our steps are timed as a difference of two runs. So many outweigh the scatter of the set-up.
const TIMED_STEPS: usize = 150;
/// Both sides solve the same discrete equations, and differ by round-off.
const BASIN_MISFIT: f64 = 1e-10;

/// A line of the table.
struct Comparison {
    work: String,
    their_seconds: f64,
    our_seconds: f64,
    /// The largest difference of a result.
    misfit: f64,
    allowed: f64,
}

impl Comparison {
    /// Whether the results agree.
    fn print(&self) -> bool {
        let Self { work, their_seconds, our_seconds, misfit, allowed } = self;
        let agree = misfit <= allowed;
        let verdict = if agree { "agree" } else { "DIFFER" };
        let ratio = their_seconds / our_seconds;
        println!(
            "{work:<22} {their_seconds:>9.3} s {our_seconds:>9.4} s {ratio:>7.2}×   {verdict}: {misfit:.1e}, allowed {allowed:.0e}"
        );
        agree
    }
}

/// Whether all results agree.
pub fn run(root: &Path) -> Result<bool> {
    let fenics = Fenics::find(root)?;
    let fourier = Fourier::compile(root)?;
    let bbm = build(root)?;
    println!("{:<22} {:>11} {:>11} {:>8}   results", "peer and work", "peer", "bbm", "ratio");
    let mut agreements = vec![
        waves(&fenics, 1)?.print(),
        waves(&fenics, 3)?.print(),
        sweeps(&fenics, &bbm)?.print(),
        humps(&fourier, &bbm)?.print(),
    ];
    for degree in [2, 3] {
        agreements.extend(
            basins(&fenics, Hump { bbm: &bbm, degree, squares: SQUARES, threads: 1 })?
                .iter()
                .map(Comparison::print),
        );
    }
    print_growth()?;
    print_growth_on_a_plane(&bbm)?;
    Ok(!agreements.contains(&false))
}

fn waves(fenics: &Fenics, degree: usize) -> Result<Comparison> {
    let theirs = fenics.wave(degree)?;
    Ok(Comparison {
        work: format!("FEniCS, wave {degree}"),
        their_seconds: theirs.seconds,
        misfit: largest(wave(degree, CELLS, STEPS)?.misfits(&theirs)),
        our_seconds: median(|| wave(degree, CELLS, STEPS).map(|wave| wave.seconds))?,
        allowed: WAVE_MISFIT,
    })
}

fn sweeps(fenics: &Fenics, bbm: &Path) -> Result<Comparison> {
    let theirs = fenics.sweep()?;
    let ours = Sweep::run(bbm)?;
    Ok(Comparison {
        work: "FEniCS, sweep".into(),
        their_seconds: theirs.seconds,
        our_seconds: ours.seconds,
        misfit: largest(theirs.runs.iter().flat_map(|run| ours.misfits(run))),
        allowed: SWEEP_MISFIT,
    })
}

fn humps(fourier: &Fourier, bbm: &Path) -> Result<Comparison> {
    let Race { their_seconds, our_seconds, misfits } = race(fourier, bbm)?;
    let work = "Fourier, hump".into();
    Ok(Comparison {
        work,
        their_seconds,
        our_seconds,
        misfit: largest(misfits),
        allowed: HUMP_MISFIT,
    })
}

fn basins(fenics: &Fenics, hump: Hump) -> Result<[Comparison; 2]> {
    let (centre, mut misfit) = (hump.run(BASIN_STEPS)?.centre, f64::NAN);
    let [their_step, our_step, their_setup, our_setup] = medians(|| -> Result<_> {
        let (theirs, ours) =
            (fenics.basin(hump.degree, hump.squares, BASIN_STEPS)?, hump.run(TIMED_STEPS)?);
        misfit = (centre / theirs.centre - 1.0).abs();
        Ok([theirs.step, ours.step, theirs.setup, ours.setup])
    })?;
    let line = |(work, their_seconds, our_seconds): (&str, f64, f64)| Comparison {
        work: format!("FEniCS, plane {} {work}", hump.degree),
        their_seconds,
        our_seconds,
        misfit,
        allowed: BASIN_MISFIT,
    };
    Ok([("step", their_step, our_step), ("set-up", their_setup, our_setup)].map(line))
}

fn print_growth_on_a_plane(bbm: &Path) -> Result<()> {
    let small = Hump { bbm, degree: 2, squares: SQUARES, threads: 1 };
    let large = Hump { squares: MANY_SQUARES, ..small };
    let [one, two] =
        [large.run(BASIN_STEPS)?.step, Hump { threads: 2, ..large }.run(BASIN_STEPS)?.step];
    let growth = (one / large.unknowns()) / (small.run(TIMED_STEPS)?.step / small.unknowns());
    println!("time an unknown of a plane and step, at a million against 40,000: {growth:.2}×");
    println!("a million unknowns on two threads: {:.2}× as fast as on one", one / two);
    Ok(())
}

fn print_growth() -> Result<()> {
    let seconds = |cells: usize| wave(3, cells, GROWTH_WORK / cells).map(|wave| wave.seconds);
    let [large, small] =
        medians(|| seconds(100_000).and_then(|large| Ok([large, seconds(10_000)?])))?;
    let growth = large / small;
    println!("\ntime a cubic cell and step, at 100,000 cells against 10,000: {growth:.2}×");
    wave(3, 1_000_000, 2)?;
    if let Some(peak) = peak_megabytes() {
        println!("one million cubic cells: {peak:.0} MB");
    }
    Ok(())
}

/// NaN if any is, or if there is none.
fn largest(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().map(f64::abs).max_by(f64::total_cmp).unwrap_or(f64::NAN)
}
