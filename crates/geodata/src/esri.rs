//! ESRI's grid in text: a few keys, and then the value of each cell, row by row from the north.

use bbm_text::Result;

use crate::stream::{Stream, real};

/// The keys of the header.
const KEYS: [&str; 10] = [
    "ncols",
    "nrows",
    "xllcorner",
    "yllcorner",
    "xllcenter",
    "yllcenter",
    "cellsize",
    "dx",
    "dy",
    "nodata_value",
];
/// What stands for no data if the header names nothing.
const NO_DATA: f64 = -9999.0;
/// A point may lie outside the grid by this share of a cell, which printing rounds off.
const SLACK: f64 = 1e-6;

/// Values on equal cells.
pub struct Raster {
    /// The centre of the cell in the south-west.
    origin: [f64; 2],
    spacing: [f64; 2],
    counts: [usize; 2],
    /// As in the file, with NaN where there are no data.
    pub values: Vec<f64>,
    /// What is odd about the file.
    pub doubt: Option<String>,
}

impl Raster {
    /// Whether a file starts as such a grid does.
    pub fn starts(stream: &mut Stream) -> bool {
        let head = stream.head().trim_ascii_start();
        KEYS[..7].iter().any(|key| {
            head.get(..key.len()).is_some_and(|start| start.eq_ignore_ascii_case(key.as_bytes()))
        })
    }

    /// Why a text with this `head` cannot be read, if it is a grid of another kind than [`starts`](Self::starts) knows.
    pub fn foreign(head: &str) -> Option<&'static str> {
        match &*head.split_whitespace().next()?.to_lowercase() {
            "ncols" | "nrows" => Some("is an ESRI grid in UTF-16: save it as UTF-8"),
            "north:" | "proj:" => Some(
                "is a grid of GRASS: save it as an ESRI grid, as `gdal_translate -of AAIGrid` does",
            ),
            "dsaa" => Some(
                "is a grid of Surfer: save it as an ESRI grid, as `gdal_translate -of AAIGrid` does",
            ),
            _ => None,
        }
    }

    /// Reads a whole file.
    pub fn read(mut stream: Stream) -> Result<Self> {
        let mut header = [None; KEYS.len()];
        let key = |word: &str| {
            KEYS.iter().position(|key| key.eq_ignore_ascii_case(&word.replace("centre", "center")))
        };
        let first = loop {
            match stream.parsed("a key of an ESRI grid, or a number", |word| {
                key(word).map(Ok).or(real(word).map(Err))
            })? {
                Ok(key) => header[key] = Some(stream.parsed("a number", real)?),
                Err(value) => break value,
            }
        };
        let [columns, rows, x_corner, y_corner, x_centre, y_centre, size, dx, dy, no_data] = header;
        let required = |value: Option<f64>, key: &str, is_sound: fn(f64) -> bool| {
            value
                .filter(|&value| value.is_finite() && is_sound(value))
                .ok_or_else(|| stream.refusal(format!("the grid's header has no valid `{key}`")))
        };
        let is_count = |count: f64| count >= 1.0 && count.fract() == 0.0;
        let counts = [required(columns, "ncols", is_count)?, required(rows, "nrows", is_count)?];
        let spacing = [
            required(dx.or(size), "cellsize", |dx| dx > 0.0)?,
            required(dy.or(size), "cellsize", |dy| dy > 0.0)?,
        ];
        let origin = [
            required(x_centre.or(x_corner.map(|x| x + spacing[0] / 2.0)), "xllcorner", |_| true)?,
            required(y_centre.or(y_corner.map(|y| y + spacing[1] / 2.0)), "yllcorner", |_| true)?,
        ];

        let count = stream.check_count((counts[0] * counts[1]) as u64, "cells", 2)?;
        // A file of single precision spells its mark of no data in more than one way.
        let datum = |value: f64| {
            if value as f32 == no_data.unwrap_or(NO_DATA) as f32 || value.is_infinite() {
                f64::NAN
            } else {
                value
            }
        };
        let first_line = stream.line();
        let mut values = Vec::with_capacity(count);
        values.push(datum(first));
        for _ in 1..count {
            values.push(datum(stream.parsed("a number", real)?));
        }
        // Rows may be wrapped in any way, so this proves nothing.
        let lines = (stream.line() + 1 - first_line) as f64;
        let doubt = (lines == counts[0] && lines != counts[1] && lines > 1.0).then(|| format!("the grid has {lines} lines of values, which is its `ncols`; if each line is a row, `ncols` and `nrows` are swapped"));
        if !matches!(stream.word()?, b"" | b"\x1a") {
            return Err(stream
                .error(format!("there are more than the {count} values that the header gives")));
        }
        Ok(Self { origin, spacing, counts: counts.map(|count| count as usize), values, doubt })
    }

    /// The ends of its cells in x, and in y.
    pub fn bounds(&self) -> [[f64; 2]; 2] {
        [0, 1].map(|i| {
            [-0.5, self.counts[i] as f64 - 0.5]
                .map(|cells| self.origin[i] + cells * self.spacing[i])
        })
    }

    /// The value of the cell in this column and row from the south-west.
    fn cell(&self, [i, j]: [usize; 2]) -> f64 {
        self.values[(self.counts[1] - 1 - j) * self.counts[0] + i]
    }

    /// Bilinear between the centres of the cells that have data. It is NaN in a cell that has none, and None outside.
    pub fn at(&self, point: [f64; 2]) -> Option<f64> {
        let along = |axis: usize| {
            let (place, last) =
                ((point[axis] - self.origin[axis]) / self.spacing[axis], self.counts[axis] - 1);
            let inside = place.clamp(0.0, last as f64);
            let low = inside as usize;
            ((place - inside).abs() <= 0.5 + SLACK)
                .then_some([(low, 1.0 - inside.fract()), (last.min(low + 1), inside.fract())])
        };
        let (columns, rows) = (along(0)?, along(1)?);
        let (mut sum, mut weights, mut is_covered) = (0.0, 0.0, false);
        for ((i, s), (j, t)) in columns.into_iter().flat_map(|column| rows.map(|row| (column, row)))
        {
            if !self.cell([i, j]).is_nan() {
                (sum, weights) = (sum + s * t * self.cell([i, j]), weights + s * t);
                is_covered |= s.min(t) >= 0.5 - SLACK;
            }
        }
        Some(if is_covered { sum / weights } else { f64::NAN })
    }

    /// The centre of each cell whose value is not `wanted`, beside one whose value is. So none of a small patch is
    /// missed, and a large one costs little.
    pub fn fringe(&self, wanted: impl Fn(f64) -> bool) -> impl Iterator<Item = [f64; 2]> {
        let [columns, rows] = self.counts;
        let is_fringe = move |&[i, j]: &[usize; 2]| {
            let beside = [
                [i.saturating_sub(1), j],
                [(i + 1).min(columns - 1), j],
                [i, j.saturating_sub(1)],
                [i, (j + 1).min(rows - 1)],
            ];
            !wanted(self.cell([i, j])) && beside.into_iter().any(|cell| wanted(self.cell(cell)))
        };
        let cells = (0..rows).flat_map(move |j| (0..columns).map(move |i| [i, j]));
        cells
            .filter(is_fringe)
            .map(|cell| [0, 1].map(|i| self.origin[i] + cell[i] as f64 * self.spacing[i]))
    }
}
