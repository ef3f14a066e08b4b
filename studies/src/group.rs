//! The folders of the studies. The build script reads this file too.

/// What a built-in study is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Group {
    /// It makes a table or a figure of the paper.
    Paper,
    /// It asks a question that the paper leaves open.
    Beyond,
    /// It is there to be copied and edited.
    Examples,
}

impl Group {
    /// In the order in which they are listed.
    pub const ALL: &[Self] = &[Self::Paper, Self::Beyond, Self::Examples];

    /// The name of its folder.
    pub fn folder(self) -> &'static str {
        match self {
            Self::Paper => "paper",
            Self::Beyond => "beyond",
            Self::Examples => "examples",
        }
    }

    /// A heading for its studies.
    pub fn title(self) -> &'static str {
        match self {
            Self::Paper => "The paper's tables and figures",
            Self::Beyond => "Questions beyond the paper",
            Self::Examples => "Examples to start your own from",
        }
    }
}
