//! Embeds every file in the folders of the studies, so that no list has to be kept.
//!
//! A study may borrow the exact solution of another, so that a solution is stated only once:
//!
//! ```toml
//! [exact]
//! from = "reflective"
//! ```
//!
//! That table is replaced here by the lender's own, and the embedded study stands alone.

#[expect(dead_code, reason = "the library uses the rest")]
#[path = "src/group.rs"]
mod group;

use std::collections::BTreeMap;
use std::error::Error;
use std::path::Path;
use std::{env, fs};

use group::Group;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

struct File {
    group: Group,
    text: String,
}

fn main() -> Result<()> {
    let files = find()?;
    let mut code = String::from("&[\n");
    for (name, File { group, text }) in &files {
        let text = completed(text, &files).map_err(|error| format!("{name}: {error}"))?;
        code +=
            &format!("    File {{ group: Group::{group:?}, name: {name:?}, text: {text:?} }},\n");
    }
    fs::write(Path::new(&env::var("OUT_DIR")?).join("files.rs"), code + "]\n")?;
    Ok(())
}

/// The text with the exact solution that it borrows, if any.
fn completed(text: &str, files: &BTreeMap<String, File>) -> Result<String> {
    let Some(own) = exact_table(text) else { return Ok(text.into()) };
    let Some(lender) =
        own.lines().find_map(|line| line.strip_prefix("from = \"")?.split('"').next())
    else {
        return Ok(text.into());
    };
    let lent = files.get(&format!("{lender}.toml")).and_then(|file| exact_table(&file.text));
    Ok(text.replacen(own, lent.ok_or(format!("there is no study `{lender}` with [exact]"))?, 1))
}

/// From `[exact]` to the next blank line.
fn exact_table(text: &str) -> Option<&str> {
    let table = &text[text.find("\n[exact]")? + 1..];
    Some(table.split_once("\n\n").map_or(table, |(table, _)| table).trim_end())
}

/// By name, which has to be unique across the folders.
fn find() -> Result<BTreeMap<String, File>> {
    let mut files = BTreeMap::new();
    for &group in Group::ALL {
        println!("cargo::rerun-if-changed={}", group.folder());
        for entry in fs::read_dir(group.folder())? {
            let path = entry?.path();
            let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
            // An editor's backups and the reports of a run may lie here too.
            if name.starts_with('.')
                || ![".toml", ".csv", ".py"].iter().any(|end| name.ends_with(end))
            {
                continue;
            }
            let text = fs::read_to_string(&path)
                .map_err(|error| format!("{}: {error}", path.display()))?;
            if files.insert(name, File { group, text }).is_some() {
                return Err(
                    format!("{}: another folder has a file of this name", path.display()).into()
                );
            }
        }
    }
    Ok(files)
}
