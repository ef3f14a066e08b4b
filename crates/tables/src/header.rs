//! Finds a table's header among the titles and comments above its data.

use std::ops::ControlFlow::{Break, Continue};

use crate::column::MAX_COLUMNS;
use crate::separator::Separator;
use crate::{Column, number};

/// A comment or a line of stars; not a spreadsheet's error value, such as `#REF!`.
pub fn is_comment(fields: &[&str]) -> bool {
    let is_error_value = fields[0].ends_with(['!', '?']) && fields.len() > 1 || fields[0] == "#N/A";
    fields[0].starts_with(['#', '%']) && !is_error_value
        || fields.len() == 1 && fields[0].starts_with('*')
}

fn headings(fields: &[&str], separator: Separator) -> Vec<Column> {
    // numpy and gnuplot write the header as a comment.
    let first = fields[0].trim_start_matches(['#', '%']).trim_start();
    let first = (separator != Separator::Spaces || !first.is_empty()).then_some(first);
    first.iter().chain(&fields[1..]).map(|name| Column::new(name)).collect()
}

/// The line of the first row of data, and the columns.
pub fn find(
    text: &str,
    separator: Separator,
    is_header: impl Fn(&[Column]) -> bool,
) -> Option<(usize, Vec<Column>)> {
    // The best header so far: its line, whether it is a comment, and its columns.
    let mut header: Option<(usize, bool, Vec<Column>)> = None;
    let (mut above, mut fallback) = (None::<Vec<Column>>, None);
    let found = separator.records(text, |line, fields| {
        let fields = &fields[..fields.len().min(MAX_COLUMNS + 1)];
        let numbers = fields.iter().filter(|field| number::parse(field).is_some()).count();
        let (columns, commented) = (headings(fields, separator), is_comment(fields));
        let is_overruled = commented && matches!(header, Some((_, false, _)));

        if number::parse(fields[0]).is_none() && is_header(&columns) && !is_overruled {
            header = Some((line, commented, columns));
        } else if commented {
        } else if numbers == 0 {
            // A second line of the header may hold the units.
            let known = header
                .iter_mut()
                .map(|header| &mut header.2)
                .filter(|known| known.len() == columns.len());
            for (column, unit) in known.flatten().zip(&columns) {
                column.unit.get_or_insert(unit.name.trim_matches(['(', ')', '[', ']']).into());
            }
            above = Some(columns);
        } else if let Some((at, _, columns)) = header
            .take_if(|header| numbers >= 2 || [numbers, header.2.len()].contains(&fields.len()))
        {
            // Aligned headings such as `L2 error` are apart by two spaces or more.
            let aligned = text
                .lines()
                .nth(at - 1)
                .unwrap_or("")
                .split("  ")
                .map(str::trim)
                .filter(|name| !name.is_empty());
            let aligned: Vec<&str> = aligned.take(MAX_COLUMNS).collect();
            let fits = separator == Separator::Spaces
                && (fields.len()..columns.len()).contains(&aligned.len());
            return Break((line, if fits { headings(&aligned, separator) } else { columns }));
        } else if numbers >= 2 && fallback.is_none() {
            let unnamed = || fields.iter().map(|_| Column::default()).collect();
            fallback = Some((
                line,
                above.take().filter(|above| above.len() >= fields.len()).unwrap_or_else(unnamed),
            ));
        }
        Continue(())
    });
    found.or(fallback)
}
