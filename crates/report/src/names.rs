//! The names of a report's files, for those who write them and those who link to them.

use crate::document::Link;
use crate::plot::Figure;
use crate::table::Table;

/// The file name of a report's HTML page.
pub const HTML_PAGE: &str = "index.html";
/// The file name of a report's Markdown page.
pub const MARKDOWN_PAGE: &str = "report.md";

/// A format in which a table has a file of its own.
#[derive(Clone, Copy)]
pub(crate) enum TableFormat {
    Csv,
    Latex,
    Markdown,
    Json,
}

impl TableFormat {
    /// Those that a page links to, below each table.
    pub const LINKED: [Self; 2] = [Self::Csv, Self::Latex];
    pub const ALL: [Self; 4] = [Self::Csv, Self::Latex, Self::Markdown, Self::Json];

    /// The words of a link to such a file.
    pub fn title(self) -> &'static str {
        match self {
            Self::Csv => "CSV",
            Self::Latex => "LaTeX",
            Self::Markdown => "Markdown",
            Self::Json => "JSON",
        }
    }

    fn extension(self) -> &'static str {
        match self {
            Self::Csv => "csv",
            Self::Latex => "tex",
            Self::Markdown => "md",
            Self::Json => "json",
        }
    }
}

/// The name of a table's file in its home folder.
pub(crate) fn table_file(table: &Table, format: TableFormat) -> String {
    format!("{}.{}", table.id, format.extension())
}

/// The path from the page to a table's file.
pub(crate) fn table_path(table: &Table, format: TableFormat) -> String {
    format!("{}{}", table.home, table_file(table, format))
}

/// The name of a figure's file in its home folder.
pub(crate) fn figure_file(figure: &Figure) -> String {
    format!("{}.svg", figure.id)
}

/// The path from the page to a figure's file.
pub(crate) fn figure_path(figure: &Figure) -> String {
    format!("{}{}", figure.home, figure_file(figure))
}

/// Where a link leads from `page`, which is [`HTML_PAGE`] or [`MARKDOWN_PAGE`].
pub(crate) fn link_path(link: &Link, page: &str) -> String {
    match link {
        Link::File { path, .. } => path.clone(),
        Link::Report { folder, .. } => format!("{folder}/{page}"),
    }
}
