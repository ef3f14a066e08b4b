//! The tables of the gauges, with a row for each gauge of each run.

use bbm_report::Style;
use bbm_report::table::{Cell, Label, Table};
use bbm_results::{ARRIVED, Comparison, GaugeSummary, Place, Results, Run};
use bbm_text::short;

use super::tables::{run_cells, run_labels};

const HEIGHT: Style = Style::Scientific(3);

pub fn peaks(results: &Results) -> Option<Table> {
    let cells = |gauge: &GaugeSummary| {
        let [arrival, peak_time, trough_time] =
            [gauge.arrival_time, gauge.peak_time, gauge.trough_time]
                .map(|t| Cell::number(t, Style::Fixed(time_decimals(results))));
        (
            gauge.place,
            vec![
                arrival,
                Cell::number(gauge.peak, HEIGHT),
                peak_time,
                Cell::number(gauge.trough, HEIGHT),
                trough_time,
            ],
        )
    };
    let caption = format!(
        "The peak and the trough of η at each gauge. The waves arrive when η has left its initial value by {}% of its greatest departure.",
        short(100.0 * ARRIVED)
    );
    let columns = [
        ("arrival_time", "arrival"),
        ("peak", "peak"),
        ("peak_time", "at t"),
        ("trough", "trough"),
        ("trough_time", "at t"),
    ];
    table(results, "gauge-peaks", &caption, &columns, |run| {
        run.at_gauges.gauges.iter().map(cells).collect()
    })
}

/// Enough for four digits of the end time.
fn time_decimals(results: &Results) -> usize {
    (3.0 - libm::log10(results.setup.end).floor()).clamp(0.0, 15.0) as usize
}

pub fn experiment(results: &Results) -> Option<Table> {
    let cells = |comparison: &Comparison| {
        let Comparison { place, window: [from, to], misfit, peak, measured_peak, .. } = *comparison;
        let mut cells = Vec::from([from, to].map(|value| Cell::number(value, Style::Short)));
        cells.push(Cell::number(misfit, Style::Fixed(3)));
        cells.extend([peak, measured_peak].map(|height| Cell::number(height, HEIGHT)));
        cells.extend(
            [comparison.trough, comparison.measured_trough]
                .map(|height| Cell::number(height, HEIGHT)),
        );
        cells.push(Cell::number(comparison.lag, Style::Fixed(time_decimals(results) + 1)));
        cells.push(Cell::number(comparison.misfit_at_lag, Style::Fixed(3)));
        (place, cells)
    };
    let caption = "The gauges against the experiment, between two times. The misfit is the root mean square of the difference at the measured times, over that of the measured elevation, so still water would score 1. It does not enter the verdict. It is least at the lag, by which the computed waves come later.";
    let columns = [
        ("from", "from"),
        ("to", "to"),
        ("misfit", "misfit"),
        ("peak", "peak"),
        ("measured_peak", "measured peak"),
        ("trough", "trough"),
        ("measured_trough", "measured trough"),
        ("lag", "lag"),
        ("misfit_at_lag", "misfit there"),
    ];
    table(results, "experiment", caption, &columns, |run| {
        run.at_gauges.experiment.iter().map(cells).collect()
    })
}

/// None if no run has any `rows`. Each of the `columns` is a key and a heading.
fn table(
    results: &Results,
    id: &str,
    caption: &str,
    columns: &[(&str, &str)],
    rows: impl Fn(&Run) -> Vec<(Place, Vec<Cell>)>,
) -> Option<Table> {
    let of_run = |run| {
        rows(run).into_iter().map(move |(place, cells)| {
            [run_cells(results, run), coordinates(place), cells].concat()
        })
    };
    let rows: Vec<Vec<Cell>> = results.runs.iter().flat_map(of_run).collect();
    let mut labels = run_labels(results);
    labels.extend(
        ["x"].into_iter().chain(results.setup.plane.as_ref().map(|_| "y")).map(Label::word),
    );
    labels.extend(columns.iter().map(|(key, heading)| Label::new(key, heading)));
    (!rows.is_empty()).then(|| Table::new(id, caption, labels, rows))
}

fn coordinates(place: Place) -> Vec<Cell> {
    let style = if place.y.is_some() { Style::Coordinate } else { Style::Short };
    place.coordinates().map(|value| Cell::number(value, style)).collect()
}
