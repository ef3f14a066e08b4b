//! Errors and rates: E₀ and E₁ in one table for each degree, and Ẽ₁ in one for all degrees.

use bbm_report::Style;
use bbm_report::table::{Cell, Label, Table};

use super::View;
use crate::page::{audit, labels};
use crate::results::{Run, ladders, mean, rate, rungs};
use crate::terms::{Method, Norm, Quantity};
use crate::verdict::splits_by_parity;

impl View<'_> {
    pub(super) fn tables(&self) -> Vec<Table> {
        let mut tables = Vec::new();
        let columns = |quantities: &[Quantity]| {
            let pairs = quantities.iter().flat_map(|&quantity| labels::error_and_rate(quantity));
            [labels::size(self.refinement)].into_iter().chain(pairs).collect::<Vec<Label>>()
        };
        let usual = [Norm::E0.quantities(), Norm::E1.quantities()].concat();
        let (mixed, mut mixed_rows) = (Norm::E1t.quantities(), Vec::new());
        for ladder in ladders(&self.results.runs) {
            let Run { method, degree, .. } = ladder[0];
            let caption = format!(
                "Errors and rates of the {method} method with r = {degree}, {}.",
                self.how(ladder)
            );
            tables.push(Table::new(
                self.id(format!("errors-{method}-r{degree}")),
                caption,
                columns(&usual),
                self.rows(ladder, &usual),
            ));
            if method == Method::Conservative {
                mixed_rows.extend(
                    self.rows(ladder, &mixed)
                        .into_iter()
                        .map(|row| [vec![Cell::count(degree)], row].concat()),
                );
            }
        }
        if let Some(first) = ladders(&self.results.runs).next().filter(|_| !mixed_rows.is_empty()) {
            let caption = format!(
                "Errors and rates in Ẽ₁, which takes the slopes from W and V, {}.",
                self.how(first)
            );
            let columns = [vec![labels::degree()], columns(&mixed)].concat();
            tables.push(Table {
                abreast: true,
                ..Table::new(self.id("errors-mixed".into()), caption, columns, mixed_rows)
            });
        }
        tables
    }

    fn how(&self, ladder: &[Run]) -> String {
        let mut how = self.against().to_owned();
        match rungs(ladder).next().map_or(1, <[Run]>::len) {
            1 => {}
            seeds => how += &format!("; geometric means over {seeds} random meshes"),
        }
        if splits_by_parity(&self.results.setup, ladder) {
            how += "; at odd degree a rate joins cell counts of one parity";
        }
        how
    }

    fn rows(&self, ladder: &[Run], quantities: &[Quantity]) -> Vec<Vec<Cell>> {
        let rungs: Vec<&[Run]> = rungs(ladder).collect();
        let size = |rung: &[Run]| rung[0].size(self.refinement);
        let in_thousandths =
            rungs.iter().all(|rung| format!("{:.3}", size(rung)).parse() == Ok(size(rung)));
        let by_parity = splits_by_parity(&self.results.setup, ladder);
        let row = |(i, &rung): (usize, &&[Run])| {
            let coarser = rungs[..i]
                .iter()
                .rfind(|coarser| !by_parity || coarser[0].cells % 2 == rung[0].cells % 2);
            let mut cells = vec![Cell::number(
                size(rung),
                if in_thousandths { Style::Fixed(3) } else { Style::Short },
            )];
            for &quantity in quantities {
                let point = |rung: &[Run]| {
                    (size(rung), mean(rung, |run| run.error(self.measure, quantity)))
                };
                let left_out =
                    self.series(&rung[0], quantity).and_then(|series| series.left_out[i]);
                let error = Cell::number(point(rung).1, Style::Scientific(3))
                    .marked(left_out.map(labels::left_out));
                cells.push(audit::beside(error, self.published(&rung[0], quantity)));
                cells.push(Cell::number(
                    coarser.and_then(|coarser| rate(point(coarser), point(rung))),
                    Style::Fixed(3),
                ));
            }
            cells
        };
        rungs.iter().enumerate().map(row).collect()
    }
}
