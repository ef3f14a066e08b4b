//! `bbm list` and `bbm show`.

use std::io::IsTerminal;

use bbm_studies::Group;

use crate::console;
use crate::error::Result;
use crate::study::{Source, Study, Work, no_such_built_in};

/// A terminal gets a heading for each group. A script gets nothing but a line for each study, so
/// there the group is a column.
pub fn list() -> Result<bool> {
    let has_headings = std::io::stdout().is_terminal();
    let name_width = bbm_studies::names().map(str::len).max().unwrap_or(0);
    let group_width = Group::ALL.iter().map(|group| group.folder().len()).max().unwrap_or(0);
    let mut sections = Vec::new();
    for &group in Group::ALL {
        let mut section = if has_headings {
            format!("{} ({})\n", group.title(), group.folder())
        } else {
            String::new()
        };
        for source in bbm_studies::names_in(group).into_iter().filter_map(Source::built_in) {
            let name = &source.name;
            let title = Study::load(&source, Work::Limited)?.setup().title;
            section += &if has_headings {
                format!("  {name:name_width$}  {title}\n")
            } else {
                format!("{name:name_width$}  {:group_width$}  {title}\n", group.folder())
            };
        }
        sections.push(section);
    }
    console::print(&sections.join(if has_headings { "\n" } else { "" })).map(|()| true)
}

pub fn show(name: &str) -> Result<bool> {
    let study = Source::built_in(name).map(|source| source.text.content);
    let text =
        study.as_deref().or(bbm_studies::file(name)).ok_or_else(|| no_such_built_in(name))?;
    console::print(text).map(|()| true)
}
