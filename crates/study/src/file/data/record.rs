//! A logger's file: a clock, and the readings of one or more probes.

use bbm_tables::{Column, read_data};
use bbm_text::{Error, LongText, Result, excerpt, short};

use super::clock::Clock;
use super::file::{ETA, File, Heading, T, U, count_named};
use super::flaws;
use super::units::{LENGTHS, TIMES, scaled_unit, units};

/// What turns readings into a study's elevations: η = scale × (reading − level).
#[derive(Clone, Copy)]
pub struct Calibration {
    pub level: f64,
    /// None leaves the readings in their own unit.
    pub scale: Option<f64>,
}

impl Calibration {
    pub fn apply(self, reading: f64) -> f64 {
        self.scale.unwrap_or(1.0) * (reading - self.level)
    }
}

/// A column, and what to make of it.
pub struct Probe<'a> {
    pub column: &'a Column,
    pub calibration: Calibration,
    /// The still water's depth where it stands.
    pub depth: f64,
}

/// Values at increasing times of the run.
pub struct Series {
    pub times: Vec<f64>,
    pub values: Vec<f64>,
}

pub struct Record {
    file: File,
    clock: Clock,
    /// The place of the column of times.
    times: usize,
    /// By time.
    rows: Vec<usize>,
}

impl Record {
    /// The `names` of the columns that will be asked for help to find the header.
    pub fn read(
        text: &LongText,
        clock: Clock,
        names: &[String],
        warnings: &mut Vec<String>,
    ) -> Result<Self> {
        let known = |columns: &[Column]| {
            let named = count_named(columns, names.iter().chain(&clock.column))
                + usize::from(T.is_among(columns));
            if columns.len() < 2 { 0 } else { named.max(Heading::count(&[T, ETA, U], columns)) }
        };
        let file = File { table: read_data(text, known)? };
        warnings.extend(file.table.warnings.iter().cloned());
        let times = clock.find(&file, warnings)?;
        warnings.extend(file.check_scaled(times, clock.scale, "time_scale")?);
        let rows = file.sorted(file.all_rows(), T, file.finite(times)?, warnings)?;
        Ok(Self { times: file.place(times), file, clock, rows })
    }

    fn times(&self) -> &Column {
        &self.file.table.columns[self.times]
    }

    /// The first time, if it is a time of day and the study names no start. No run starts at midnight.
    pub fn lacking_start(&self) -> Option<f64> {
        (self.times().is_clock && self.clock.start.is_none()).then(|| self.span()[0])
    }

    /// Gives a record that lacks a start this one.
    pub fn guess_start(&mut self, start: Option<f64>, warnings: &mut Vec<String>) {
        let Some(start) = self.lacking_start().and(start) else { return };
        self.clock.start = Some(start);
        let seconds = start / self.clock.scale.unwrap_or(1.0);
        let [hours, minutes] = [seconds / 3600.0, seconds / 60.0 % 60.0].map(f64::floor);
        let seconds = format!("{:06.3}", seconds % 60.0);
        warnings.push(format!(
            "that the run starts with the earliest time of day is a guess; `start = \"{hours:02}:{minutes:02}:{seconds}\"` confirms it"
        ));
    }

    /// A row's time in the run.
    fn time(&self, row: usize) -> f64 {
        self.clock.scale.unwrap_or(1.0) * self.times().values()[row]
            - self.clock.start.unwrap_or(0.0)
    }

    /// The run's times of the first row and the last.
    pub fn span(&self) -> [f64; 2] {
        [0, self.rows.len() - 1].map(|i| self.time(self.rows[i]))
    }

    /// Refuses a record that does not cover a span of the run's time, which `what` names.
    pub fn check_cover(&self, span: [f64; 2], what: &str) -> Result<()> {
        let start = self.clock.start.unwrap_or(0.0);
        let [first, last] = self.span().map(|t| t + start);
        let covered = self.file.check_cover([first, last], span.map(|t| t + start), what);
        covered.map_err(|error| match self.clock.start {
            None if first > span[0] => error
                .with_hint(&format!("`start = {first}` makes the file's first time the run's 0")),
            None => error,
            Some(start) => error.with_hint(&format!(
                "both are in the file's time, with `start` = {}",
                short(start)
            )),
        })
    }

    /// The study's units, as far as the headings of the times and of a probe show them.
    pub fn units(&self, probe: &Probe) -> impl Iterator<Item = &'static str> + use<> {
        let time = scaled_unit(self.times(), TIMES, self.clock.scale);
        time.into_iter().chain(scaled_unit(probe.column, LENGTHS, probe.calibration.scale))
    }

    /// The numeric columns beside the times.
    pub fn probes(&self) -> Vec<&Column> {
        let others = self.file.table.columns.iter().enumerate().filter(|&(i, _)| i != self.times);
        others.map(|(_, column)| column).filter(|column| column.is_numeric).collect()
    }

    /// The probe of this name, or of this number from 1.
    pub fn column(&self, name: &str) -> Result<&Column> {
        let column = self.file.column(name)?;
        if self.file.place(column) == self.times || column.is_clock {
            return Err(self
                .file
                .error(format!("has its times in the column `{}`", excerpt(name))));
        }
        Ok(column)
    }

    /// The column of the elevation, where the study names none.
    pub fn only_probe(&self, warnings: &mut Vec<String>) -> Result<&Column> {
        match (self.file.find(ETA)?, &self.probes()[..]) {
            (Some(column), _) => Ok(column),
            (None, &[column]) if !U.heads(column) => {
                warnings.push(format!(
                    "that {} is the elevation is a guess; `column` confirms it",
                    self.quoted(column)
                ));
                Ok(column)
            }
            _ => Err(self
                .file
                .error("`eta` is missing".into())
                .with_hint("`column` names the probe, by its heading or its number from 1")),
        }
    }

    /// A mistake in the choice of columns or times.
    pub fn refusal(&self, problem: String) -> Error {
        self.file.error(problem)
    }

    /// What a message calls a column.
    pub fn quoted(&self, column: &Column) -> String {
        self.file.quoted(column)
    }

    /// A probe's η. What looks wrong within the `span` that is used gets a warning.
    pub fn elevation(
        &self,
        probe: &Probe,
        span: [f64; 2],
        warnings: &mut Vec<String>,
    ) -> Result<Series> {
        let Probe { column, calibration, depth } = *probe;
        warnings.extend(self.file.check_scaled(column, calibration.scale, "scale")?);
        let (rows, series) =
            self.series(column, |reading| calibration.apply(reading), span, warnings)?;
        let line = |i: usize| self.file.table.lines[rows[i]];
        let flaws = [
            flaws::gap(&series.times, &series.values, span),
            flaws::height(&series.times, &series.values, span, depth),
        ];
        for (i, flaw) in flaws.into_iter().flatten() {
            warnings.push(format!("line {}: {} {flaw}", line(i), self.quoted(column)));
        }
        Ok(series)
    }

    /// The velocity that goes with a probe, if the file has one. It shares the probe's scale only
    /// if it shares its unit.
    pub fn velocity(
        &self,
        probe: &Probe,
        span: [f64; 2],
        warnings: &mut Vec<String>,
    ) -> Result<Option<Series>> {
        let Some(u) = self.file.find(U)?.filter(|&u| !std::ptr::eq(u, probe.column)) else {
            return Ok(None);
        };
        let mut factor = 1.0;
        match (probe.calibration.scale, &units(u, LENGTHS)[..]) {
            (None, _) => {
                let times = self.clock.scale.is_none().then(|| self.times());
                self.file
                    .check_units(&Vec::from_iter(times.into_iter().chain([probe.column, u])))?;
            }
            (Some(scale), []) if scale != 1.0 => warnings.push(format!(
                "`scale` is not applied to {}, whose heading names no unit",
                self.quoted(u)
            )),
            (Some(scale), own) if own == units(probe.column, LENGTHS) => factor = scale.abs(),
            (Some(_), _) => warnings.extend(self.file.check_units(&[u])?),
        }
        Ok(Some(self.series(u, |reading| factor * reading, span, warnings)?.1))
    }

    /// A column without its fill values, and the rows that are left.
    fn series(
        &self,
        column: &Column,
        convert: impl Fn(f64) -> f64,
        [from, to]: [f64; 2],
        warnings: &mut Vec<String>,
    ) -> Result<(Vec<usize>, Series)> {
        let readings = self.file.finite(column)?;
        let is_fill = flaws::fill_values(readings);
        let (fills, rows): (Vec<usize>, Vec<usize>) =
            self.rows.iter().partition(|&&row| is_fill(readings[row]));
        let used: Vec<usize> =
            fills.into_iter().filter(|&row| (from..=to).contains(&self.time(row))).collect();
        if let Some(&first) = used.first() {
            warnings.push(format!(
                "line {}: {} in {} looks like a logger's fill value; such rows are left out, {} in all",
                self.file.table.lines[first], short(readings[first]), self.quoted(column), used.len()
            ));
        }
        let times: Vec<f64> = rows.iter().map(|&row| self.time(row)).collect();
        let values: Vec<f64> = rows.iter().map(|&row| convert(readings[row])).collect();
        let is_sound = times.len() >= 2
            && times.is_sorted_by(|a, b| a < b)
            && values.iter().all(|value| value.is_finite());
        if !is_sound {
            return Err(self.file.table.error(format!("{} leaves no two distinct times with finite values; check `start`, `level` and `scale`", self.quoted(column))));
        }
        Ok((rows, Series { times, values }))
    }
}
