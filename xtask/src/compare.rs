//! `cargo xtask compare`: runs the FEniCS peer and us in turn, checks that both did the same job,
//! and prints the ratios of the times.

use std::error::Error;
use std::path::Path;
use std::process::{Command, ExitCode};
use std::time::Instant;

use serde_json::Value;

use crate::timing::{median, peak_megabytes, wave};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// Debian's FEniCS belongs to Debian's Python.
const PYTHONS: [&str; 2] = ["/usr/bin/python3", "python3"];
const SWEEP: [&str; 2] = ["reflective", "periodic"];

pub fn run(root: &Path) -> ExitCode {
    match compare(root) {
        Ok(agree) => ExitCode::from(u8::from(!agree)),
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::from(2)
        }
    }
}

fn output(command: &mut Command) -> Result<String> {
    let output = command.output()?;
    if !output.status.success() {
        return Err(
            format!("{command:?} failed:\n{}", String::from_utf8_lossy(&output.stderr)).into()
        );
    }
    Ok(String::from_utf8(output.stdout)?)
}

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap_or(f64::NAN)
}

fn compare(root: &Path) -> Result<bool> {
    let has_fenics =
        |python: &&str| output(Command::new(python).args(["-c", "import dolfin"])).is_ok();
    let python = PYTHONS.into_iter().find(has_fenics).ok_or(
        "FEniCS is not installed. On Debian or Ubuntu:\n    sudo apt-get install --no-install-recommends python3-dolfin",
    )?;
    let peer = |arguments: &[&str]| -> Result<Value> {
        let text = output(
            Command::new(python).arg(root.join("xtask/peer/fenics_peer.py")).args(arguments),
        )?;
        // The form compiler may print before the result.
        Ok(serde_json::from_str(text.lines().last().unwrap_or(""))?)
    };
    let mut all_agree = true;
    let mut report = |work: &str, theirs: &Value, ours: f64, misfit: f64, allowed: f64| {
        let (theirs, agree) = (number(&theirs["seconds"]), misfit <= allowed);
        let verdict = if agree { "agree" } else { "DIFFER" };
        println!(
            "{work:<8} {theirs:>9.3} s {ours:>9.4} s {:>7.0}×   {verdict}: {misfit:.1e}, allowed {allowed:.0e}",
            theirs / ours
        );
        all_agree &= agree;
    };
    println!("{:<8} {:>11} {:>11} {:>8}   results", "work", "FEniCS", "bbm", "ratio");

    for degree in [1, 3] {
        let theirs = peer(&["wave", &degree.to_string()])?;
        let pairs = ["time", "eta_l2", "energy"].into_iter().zip(wave(degree, 400, 1000)?.results);
        let misfit = largest(pairs.map(|(key, ours)| (ours / number(&theirs[key]) - 1.0).abs()));
        let seconds = median(9, || wave(degree, 400, 1000).map(|wave| wave.seconds))?;
        report(&format!("wave {degree}"), &theirs, seconds, misfit, 1e-9);
    }
    let theirs = peer(&["sweep"])?;
    let (seconds, results) = sweep(root)?;
    report("sweep", &theirs, seconds, sweep_misfit(&theirs, &results), 1e-2);

    // In turn, so that a busy spell of the machine slows both.
    let per_cell_and_step =
        |cells: usize| wave(3, cells, 4_000_000 / cells).map(|wave| wave.seconds / 4e6);
    let growth = median(9, || {
        per_cell_and_step(100_000).and_then(|large| Ok(large / per_cell_and_step(10_000)?))
    })?;
    println!("\ntime a cubic cell and step, at 100,000 cells against 10,000: {growth:.2}×");
    wave(3, 1_000_000, 2)?;
    peak_megabytes().into_iter().for_each(|peak| println!("one million cubic cells: {peak:.0} MB"));
    Ok(all_agree)
}

/// NaN if any is.
fn largest(values: impl Iterator<Item = f64>) -> f64 {
    values.max_by(|a, b| a.abs().total_cmp(&b.abs())).unwrap_or(f64::NAN)
}

/// The seconds of the whole `bbm` process on two threads, and its results.
fn sweep(root: &Path) -> Result<(f64, Vec<Value>)> {
    let build = ["build", "--release", "--workspace", "--bin", "bbm", "--message-format=json"];
    let messages = output(Command::new(env!("CARGO")).args(build).current_dir(root))?;
    let executable = |line: &str| {
        Some(serde_json::from_str::<Value>(line).ok()?["executable"].as_str()?.to_owned())
    };
    let bbm = messages.lines().find_map(executable).ok_or("cargo built no bbm")?;

    let folder = tempfile::tempdir()?;
    let run = |extra: &[&str]| {
        output(
            Command::new(&bbm)
                .arg("run")
                .args(SWEEP)
                .args(["--threads", "2"])
                .args(extra)
                .current_dir(&folder),
        )
    };
    let seconds = median(9, || {
        let start = Instant::now();
        run(&[]).map(|_| start.elapsed().as_secs_f64())
    })?;
    Ok((
        seconds,
        run(&["--json"])?
            .lines()
            .map(serde_json::from_str)
            .collect::<std::result::Result<_, _>>()?,
    ))
}

/// The largest relative difference of an L² error. FEniCS has up to 1e-11 of round-off of its own
/// on the finest quartic meshes, so errors count as at least 1e-9.
fn sweep_misfit(theirs: &Value, ours: &[Value]) -> f64 {
    let runs = |results: &Value| results["runs"].as_array().cloned().unwrap_or_default();
    largest(runs(theirs).iter().flat_map(|their| {
        let same =
            |our: &Value| (&our["degree"], &our["cells"]) == (&their["degree"], &their["cells"]);
        let our = runs(&ours[usize::from(their["periodic"] == true)])
            .into_iter()
            .find(same)
            .unwrap_or_default();
        ["E0_H", "E0_U"].map(|key| {
            let error = number(&our["errors"]["exact"][key]);
            (error - number(&their[key])).abs() / error.max(1e-9)
        })
    }))
}
