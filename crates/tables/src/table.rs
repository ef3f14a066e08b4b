//! A table of numbers under a header, with titles, comments and blank rows around it.

use std::ops::ControlFlow::{Break, Continue};

use crate::Text;
use crate::column::{Column, MAX_COLUMNS};
use crate::error::{Error, Result, excerpt};
use crate::header::{self, is_comment};
use crate::number::{self, Mark};
use crate::separator::Separator;

/// Named columns of numbers.
pub struct Table {
    name: String,
    /// From left to right.
    pub columns: Vec<Column>,
    /// The line of each row.
    pub lines: Vec<usize>,
    /// What was left out.
    pub warnings: Vec<String>,
    /// Whether a row may leave out its field in a column.
    is_optional: fn(&Column) -> bool,
}

impl Table {
    /// Reads the table under the last line above the data that satisfies `is_header`. If none
    /// does, the line just above the data is taken, and if there is none the columns have no names.
    pub fn parse(
        text: &Text,
        is_header: impl Fn(&[Column]) -> bool,
        is_optional: fn(&Column) -> bool,
    ) -> Result<Self> {
        let separator = Separator::detect(&text.content);
        let Some((first, columns)) = header::find(&text.content, separator, is_header) else {
            return Err(Error::new(&text.name, "holds no table: no line has two numbers"));
        };
        let mut table = Self {
            name: text.name.clone(),
            columns,
            lines: Vec::new(),
            warnings: Vec::new(),
            is_optional,
        };
        if table.columns.len() > MAX_COLUMNS {
            return Err(
                table.error_at(first, format!("has more than the limit of {MAX_COLUMNS} columns"))
            );
        }

        let (mut decimal_marks, mut footer) = (Vec::new(), None);
        let failure = separator.records(&text.content, |line, fields| {
            let repeats_header =
                fields.iter().zip(&table.columns).all(|(field, column)| *field == column.name);
            if line < first || is_comment(fields) || repeats_header {
                return Continue(());
            }
            if !fields.iter().any(|field| number::parse(field).is_some()) {
                let words = excerpt(&fields.join(" "));
                if words
                    .trim_start_matches(['+', '-', '.'])
                    .starts_with(|c: char| c.is_ascii_digit())
                {
                    return Break(table.error_at(
                        line,
                        format!("`{words}` cannot be read as a row of this table"),
                    ));
                }
                footer.get_or_insert((line, words));
                return Continue(());
            }
            let pushed = match &footer {
                Some((line, words)) => {
                    Err(table.error_at(*line, format!("`{words}` stands between rows of numbers")))
                }
                None => table.push(line, fields, separator, &mut decimal_marks),
            };
            pushed.map_or_else(Break, Continue)
        });
        if let Some(error) = failure {
            return Err(error);
        }
        table.warnings.extend(footer.map(|(line, words)| {
            format!("the text from line {line} on (`{words}`) is not data and is left out")
        }));
        table.settle_marks(&decimal_marks, separator);
        Ok(table)
    }

    fn push(
        &mut self,
        line: usize,
        fields: &[&str],
        separator: Separator,
        decimal_marks: &mut Vec<char>,
    ) -> Result<()> {
        let (found, wanted) = (fields.len(), self.columns.len());
        // Between spaces a missing field shifts the others, so it has to be clear which it is.
        let shifts = separator == Separator::Spaces && found < wanted;
        if found > wanted
            || (shifts
                && found
                    != self.columns.iter().filter(|column| !(self.is_optional)(column)).count())
        {
            let hint = match separator {
                Separator::Byte(b',') => "; with decimal commas, separate the columns by `;`",
                Separator::Spaces => "; put a heading with spaces in quotes",
                Separator::Byte(_) => "",
            };
            return Err(self.error_at(
                line,
                format!("this row has {found} fields, but the header has {wanted}{hint}"),
            ));
        }
        let mut fields = fields.iter().copied();
        for column in &mut self.columns {
            let field =
                if shifts && (self.is_optional)(column) { "" } else { fields.next().unwrap_or("") };
            let parsed = number::parse(field);
            match parsed {
                Some((_, Mark::Unsure(mark))) => column.unsure.push((self.lines.len(), mark)),
                Some((_, Mark::Decimal(mark))) if !decimal_marks.contains(&mark) => {
                    decimal_marks.push(mark)
                }
                None if column.problem.is_none() => {
                    let what = if field.is_empty() {
                        "an empty field".into()
                    } else {
                        format!("`{}`", excerpt(field))
                    };
                    column.problem = Some((line, format!("{what} is not a number")));
                }
                _ => {}
            }
            column.is_numeric |= parsed.is_some();
            column.values.push(parsed.map_or(f64::NAN, |(value, _)| value));
        }
        self.lines.push(line);
        Ok(())
    }

    /// Decides numbers such as 1,280 by the decimal mark that the rest of the file uses.
    fn settle_marks(&mut self, decimal_marks: &[char], separator: Separator) {
        for column in &mut self.columns {
            for (row, mark) in std::mem::take(&mut column.unsure) {
                let decimal = column.values[row];
                match decimal_marks {
                    [only] if *only == mark => {}
                    [_] => column.values[row] = (1000.0 * decimal).round(),
                    [] if mark == '.' && separator != Separator::Byte(b';') => {}
                    _ if column.problem.is_some() => {}
                    _ => {
                        let spelt = format!("{decimal:.3}").replace('.', &mark.to_string());
                        let message = format!(
                            "`{spelt}` may be {decimal} or {:.0}, and the file does not show which: use one decimal mark and no thousands separators",
                            1000.0 * decimal
                        );
                        column.problem = Some((self.lines[row], message));
                    }
                }
            }
        }
    }

    /// The values of a column, each of which must be a number. NaN and infinity count as such.
    pub fn numbers<'a>(&self, column: &'a Column) -> Result<&'a [f64]> {
        match &column.problem {
            Some((line, problem)) => Err(self
                .error_at(*line, format!("in the column `{}`, {problem}", excerpt(&column.name)))),
            None => Ok(&column.values),
        }
    }

    /// The headings, for a message.
    pub fn headings(&self) -> String {
        if self.columns.iter().all(|column| column.name.is_empty()) {
            return "the table has no header".into();
        }
        let names: Vec<String> = self
            .columns
            .iter()
            .take(12)
            .map(|column| format!("`{}`", excerpt(&column.name)))
            .collect();
        format!("the header has {}", names.join(", "))
    }

    /// A mistake in the table as a whole.
    pub fn error(&self, message: impl ToString) -> Error {
        Error::new(&self.name, message)
    }

    /// A mistake in one line.
    pub fn error_at(&self, line: usize, message: impl ToString) -> Error {
        Error::new(format!("{}:{line}", self.name), message)
    }
}
