//! `--check`: whether the reports on disk are what the code makes today.
//!
//! Round-off differs between processors, so the stored runs are compared with fresh ones within
//! tolerances. Everything else follows from the stored runs, and has to match to the byte.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use bbm_harness::error::Result;
use bbm_harness::page::files;
use bbm_harness::results::{Results, Run, SpaceTime};
use bbm_harness::study::Study;
use bbm_harness::verdict;
use bbm_report::{Artefact, Content, folder};
use serde_json::{Value, json};

use super::files::Files;
use super::library::Library;
use super::manifest::Manifest;
use super::part::Part;

/// Errors may differ by this share, plus their floor of round-off.
const ERRORS: f64 = 1e-6;
/// Everything else in a summary, plus [`FLOOR`].
const SUMMARIES: f64 = 1e-6;
/// Estimates and the curves of plots, which have few digits: a share of their largest value, plus
/// the floor.
const CURVES: f64 = 1e-2;
const FLOOR: f64 = 1e-11;

pub fn differences(
    part: Part,
    reports: &Path,
    manifest: &Manifest,
    studies: &[Study],
    fresh: &[&Results],
) -> Result<Vec<String>> {
    let (mut problems, mut stored) = (Vec::new(), Vec::new());
    for (study, fresh) in studies.iter().zip(fresh) {
        let path = reports.join(&study.name).join("results.json");
        let read = std::fs::read_to_string(&path).map_err(|error| error.to_string());
        let runs = read
            .and_then(|text| {
                serde_json::from_str::<Results>(&text).map_err(|error| error.to_string())
            })
            .map(|results| results.runs);
        match runs.and_then(|runs| compare_runs(&runs, &fresh.runs).map(|()| runs)) {
            Ok(runs) => stored.push(verdict::assess(study, runs)),
            Err(problem) => problems.push(format!("{}: {problem}", path.display())),
        }
    }
    if problems.is_empty() {
        for (results, fresh) in stored.iter().zip(fresh) {
            if results.verdict != fresh.verdict {
                problems.push(format!(
                    "{}: the stored verdict is {}, and the fresh one {}",
                    results.name, results.verdict, fresh.verdict
                ));
            }
            problems.extend(compare_folder(
                &reports.join(&results.name),
                &files::of_results(results),
                &results.runs,
            ));
        }
        let files = Files::new(&Library::new(manifest, &stored), part)?;
        for (folder, artefacts) in files.folders {
            problems.extend(compare_folder(&reports.join(folder), &artefacts, &[]));
        }
        problems.extend(
            files.loose.iter().filter_map(|(file, text)| compare_file(&reports.join(file), text)),
        );
    }
    Ok(problems)
}

fn compare_file(path: &Path, expected: &str) -> Option<String> {
    match std::fs::read(path) {
        Ok(found) => {
            (found != expected.as_bytes()).then(|| format!("{} is out of date", path.display()))
        }
        Err(error) => Some(format!("{}: {error}", path.display())),
    }
}

/// The raw records of the `runs` are not committed, and not compared.
fn compare_folder(folder: &Path, artefacts: &[Artefact], runs: &[Run]) -> Vec<String> {
    let mut problems = Vec::new();
    let mut stale: BTreeSet<PathBuf> = folder::listed(folder);
    stale.retain(|path| {
        !runs.iter().flat_map(|run| &run.folder).any(|records| path.starts_with(records))
    });
    for Artefact { path, content } in artefacts {
        stale.remove(Path::new(path));
        if let Content::Text(text) = content {
            problems.extend(compare_file(&folder.join(path), text));
        }
    }
    problems.extend(
        stale.iter().map(|path| format!("{} is no longer made", folder.join(path).display())),
    );
    problems
}

fn compare_runs(stored: &[Run], fresh: &[Run]) -> std::result::Result<(), String> {
    if stored.len() != fresh.len() {
        return Err(format!("it has {} runs instead of {}", stored.len(), fresh.len()));
    }
    for (i, (stored, fresh)) in stored.iter().zip(fresh).enumerate() {
        let floors = json!(fresh.floor);
        compare(&json!(stored), &json!(fresh), &floors, &format!("runs[{i}]"), 0.0)?;
    }
    Ok(())
}

/// `scale` is the largest value of the list that a number belongs to.
fn compare(
    stored: &Value,
    fresh: &Value,
    floors: &Value,
    path: &str,
    scale: f64,
) -> std::result::Result<(), String> {
    let agree = match (stored, fresh) {
        (Value::Object(a), Value::Object(b)) if a.keys().eq(b.keys()) => {
            return a.iter().try_for_each(|(key, value)| {
                compare(value, &b[key], floors, &format!("{path}.{key}"), 0.0)
            });
        }
        (Value::Array(a), Value::Array(b)) if a.len() == b.len() => {
            let scale =
                b.iter().filter_map(Value::as_f64).fold(0.0, |max, value| value.abs().max(max));
            return a.iter().zip(b).try_for_each(|(a, b)| compare(a, b, floors, path, scale));
        }
        (Value::Number(a), Value::Number(b)) if a.is_f64() => {
            let (a, b) = (a.as_f64().unwrap_or(f64::NAN), b.as_f64().unwrap_or(f64::NAN));
            let tolerance = match floors[path.rsplit('.').next().unwrap_or(path)].as_f64() {
                Some(floor) if path.contains(".errors.") => ERRORS * b.abs() + floor,
                Some(floor) => CURVES * b.abs() + floor,
                None if path.contains(".sketch.") => CURVES * scale.max(b.abs()) + FLOOR,
                None => SUMMARIES * b.abs() + FLOOR,
            };
            (a - b).abs() <= tolerance
        }
        (Value::String(a), Value::String(b)) if path.ends_with(".space_time.rows") => {
            a.len() == b.len()
                && SpaceTime::levels(a).zip(SpaceTime::levels(b)).all(|(a, b)| (a - b).abs() <= 1)
        }
        _ => stored == fresh,
    };
    let brief = |value: &Value| bbm_harness::error::excerpt(&value.to_string());
    if agree {
        Ok(())
    } else {
        Err(format!("{path} is {}, but a fresh run gives {}", brief(stored), brief(fresh)))
    }
}
