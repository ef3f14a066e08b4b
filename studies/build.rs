//! Embeds every file in the folders of the studies, so that no list has to be kept.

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
        code +=
            &format!("    File {{ group: Group::{group:?}, name: {name:?}, text: {text:?} }},\n");
    }
    fs::write(Path::new(&env::var("OUT_DIR")?).join("files.rs"), code + "]\n")?;
    Ok(())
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
            if name.starts_with('.') || ![".toml", ".csv"].iter().any(|end| name.ends_with(end)) {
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
