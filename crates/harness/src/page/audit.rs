//! The published values beside ours.

use bbm_report::Style;
use bbm_report::table::{Cell, Label, Mark, Table};

use crate::page::labels;
use crate::results::{Agreement, AuditCell};
use crate::terms::{Invariant, Named, Quantity};

fn note(cell: &AuditCell) -> Option<Mark> {
    let reason = cell.reason.as_deref().unwrap_or("no reason is recorded.");
    matches!(cell.agreement, Agreement::Differs | Agreement::Unexplained)
        .then(|| Mark::Note(format!("Not reproduced: {reason}")))
}

/// A cell of ours with its published counterpart, marked if they differ.
pub fn beside(cell: Cell, published: Option<&AuditCell>) -> Cell {
    Cell { published: published.map(|cell| cell.published), ..cell }
        .marked(published.and_then(note))
}

/// How many digits a quantity is shown with.
pub fn style(quantity: &str) -> Style {
    if Invariant::ALL.iter().any(|invariant| invariant.name() == quantity) {
        Style::Fixed(10)
    } else {
        Style::Scientific(if Quantity::all().any(|known| known.to_string() == quantity) {
            3
        } else {
            4
        })
    }
}

pub fn table<'a>(id: &str, caption: &str, cells: impl IntoIterator<Item = &'a AuditCell>) -> Table {
    let row = |cell: &AuditCell| {
        let deviation = cell.deviation.filter(|_| cell.agreement != Agreement::RoundOff);
        vec![
            Cell::text(&cell.place),
            Cell::text(cell.method),
            Cell::count(cell.degree),
            Cell::number(cell.dx, Style::Short),
            Cell::text(&cell.quantity),
            Cell::number(cell.published, style(&cell.quantity)),
            Cell::number(cell.ours, style(&cell.quantity)),
            Cell::number(deviation, Style::Percent),
            Cell::text(cell.agreement).marked(note(cell)),
        ]
    };
    let columns = [Label::word("place"), Label::word("method"), labels::degree(), labels::dx()];
    let columns = columns
        .into_iter()
        .chain(["quantity", "published", "ours", "deviation", "status"].map(Label::word))
        .collect();
    Table::new(id, caption, columns, cells.into_iter().map(row).collect())
}

/// The cells that are not reproduced, if there are any.
pub fn deviations(id: &str, cells: &[&AuditCell]) -> Option<Table> {
    let table = table(
        id,
        "The published values that are not reproduced.",
        cells.iter().copied().filter(|cell| note(cell).is_some()),
    );
    (!table.rows.is_empty()).then_some(table)
}

/// One sentence with the counts; `which` follows "published values".
pub fn tally(cells: &[&AuditCell], which: &str) -> String {
    let count =
        |agreement: Agreement| cells.iter().filter(|cell| cell.agreement == agreement).count();
    let mut tally = format!(
        "{} of the {} published values{which} are reproduced",
        count(Agreement::Reproduced),
        cells.len()
    );
    let others = [
        (Agreement::RoundOff, "are round-off there and here"),
        (Agreement::Differs, "differ, each with a note"),
        (Agreement::Unexplained, "differ with no recorded reason"),
    ];
    for (agreement, words) in others.into_iter().filter(|(agreement, _)| count(*agreement) > 0) {
        tally += &format!("; {} {words}", count(agreement));
    }
    tally + "."
}
