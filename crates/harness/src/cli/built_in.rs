//! `bbm list` and `bbm show`.

use crate::console;
use crate::error::Result;
use crate::study::{Source, Study, Work, no_such_built_in};

pub fn list() -> Result<bool> {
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

pub fn show(name: &str) -> Result<bool> {
    let study = Source::built_in(name).map(|source| source.text.content);
    let text =
        study.as_deref().or(bbm_studies::file(name)).ok_or_else(|| no_such_built_in(name))?;
    console::print(text).map(|()| true)
}
