//! What a task prints.

use bbm_harness::error::Result;
use bbm_report::{Block, render};

use super::library::Library;
use super::pages;
use super::part::Part;

/// The page of a part, and its summary once more where the reader ends up.
pub fn text(library: &Library, part: Part) -> Result<String> {
    let mut page = if part == Part::Everything {
        pages::front(library)?
    } else {
        pages::convergence(library)?
    };
    page.blocks.push(Block::heading("The verdict"));
    page.blocks.rotate_left(3);
    Ok(render::terminal(&page))
}
