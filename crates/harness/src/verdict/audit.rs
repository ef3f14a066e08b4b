//! Sets our values beside the published ones.

use crate::results::{Agreement, Audit, AuditCell, Run, same_size};
use crate::study::Published;
use crate::terms::{Measure, Quantity};

pub fn compare(published: &Published, measure: Measure, runs: &[Run]) -> Audit {
    let mut cells = Vec::new();
    for values in &published.values {
        for row in &values.rows {
            for (quantity, &value) in values.quantities.iter().zip(&row[2..]) {
                let mut cell = AuditCell {
                    place: values.place.clone(),
                    method: values.method,
                    degree: row[0] as usize,
                    dx: row[1],
                    quantity: quantity.clone(),
                    published: value,
                    ours: None,
                    deviation: None,
                    tolerance: values.tolerance,
                    agreement: Agreement::Unexplained,
                    reason: None,
                };
                cell.ours = runs
                    .iter()
                    .find(|run| cell.concerns(run))
                    .and_then(|run| lookup(run, measure, quantity));
                cell.deviation = cell
                    .ours
                    .map(|ours| ours / value - 1.0)
                    .filter(|deviation| deviation.is_finite());
                judge(&mut cell, values.floor, published);
                cells.push(cell);
            }
        }
    }
    Audit { source: published.source.clone(), cells }
}

fn lookup(run: &Run, measure: Measure, name: &str) -> Option<f64> {
    match Quantity::all().find(|quantity| quantity.to_string() == name) {
        Some(quantity) => run.error(measure, quantity),
        None => run.summary.get(name).copied().filter(|_| run.failure.is_none()),
    }
}

fn judge(cell: &mut AuditCell, floor: f64, published: &Published) {
    let deviation = cell.deviation.map_or(f64::NAN, f64::abs);
    let mut reason = None;
    for exception in &published.except {
        if exception.method.is_none_or(|method| method == cell.method)
            && (exception.degree.is_empty() || exception.degree.contains(&cell.degree))
            && (exception.dx.is_empty() || exception.dx.iter().any(|&dx| same_size(dx, cell.dx)))
            && (exception.quantities.is_empty() || exception.quantities.contains(&cell.quantity))
        {
            cell.tolerance = exception
                .tolerance
                .filter(|tolerance| tolerance.is_finite())
                .unwrap_or(cell.tolerance);
            if deviation <= exception.up_to.unwrap_or(f64::INFINITY) {
                reason = exception.reason.clone().or(reason);
            }
        }
    }
    (cell.agreement, cell.reason) = match cell.ours {
        None => (Agreement::Unexplained, Some("no run of the study gives this value".into())),
        Some(ours) if ours.abs().max(cell.published.abs()) <= floor => (Agreement::RoundOff, None),
        _ if deviation <= cell.tolerance => (Agreement::Reproduced, None),
        _ if reason.is_some() => (Agreement::Differs, reason),
        _ => (Agreement::Unexplained, None),
    };
}
