//! How much of the paper a task regenerates.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    /// The convergence tables and their plots.
    Convergence,
    /// Every built-in study, and the front page.
    Everything,
}

impl Part {
    /// The folder under `reports/` of the tables and figures that are made for this part alone.
    pub fn folder(self) -> &'static str {
        match self {
            Self::Convergence => "convergence/",
            Self::Everything => "paper/",
        }
    }

    /// The folder of its page.
    pub fn page(self) -> &'static str {
        match self {
            Self::Convergence => self.folder(),
            Self::Everything => "",
        }
    }

    /// The way from its page to a folder under `reports/`.
    pub fn way_to(self, folder: &str) -> String {
        match self {
            Self::Convergence if folder == self.folder() => String::new(),
            Self::Convergence => format!("../{folder}"),
            Self::Everything => folder.into(),
        }
    }
}
