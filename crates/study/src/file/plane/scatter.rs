//! Scattered readings, made fit to be triangulated.

use bbm_results::Place;
use bbm_text::short;

/// Leaves one point `[x, y, reading]` at each place, with the mean of the readings there that are not NaN. Returns a
/// warning if any of those differ.
pub fn merge(points: &mut Vec<[f64; 3]>) -> Option<String> {
    // Adding zero makes one number of −0 and 0.
    let by = |i: usize, a: &[f64; 3], b: &[f64; 3]| (a[i] + 0.0).total_cmp(&(b[i] + 0.0));
    points.sort_unstable_by(|a, b| by(0, a, b).then(by(1, a, b)).then(by(2, a, b)));
    let mut spreads = Vec::new();
    for same in points.chunk_by_mut(|a, b| a[..2] == b[..2]).filter(|same| same.len() > 1) {
        let readings: Vec<f64> =
            same.iter().map(|point| point[2]).filter(|reading| !reading.is_nan()).collect();
        let (Some(&least), Some(&most)) = (readings.first(), readings.last()) else { continue };
        same[0][2] = least
            + readings.iter().map(|reading| reading - least).sum::<f64>() / readings.len() as f64;
        spreads
            .extend((least < most).then(|| (Place::from([same[0][0], same[0][1]]), least, most)));
    }
    points.dedup_by(|a, b| a[..2] == b[..2]);
    let &(place, least, most) =
        spreads.iter().max_by(|a, b| (a.2 - a.1).total_cmp(&(b.2 - b.1)))?;
    Some(format!(
        "a place with several readings gets their mean, {} in all; they differ most at {place}, from {} to {}",
        spreads.len(),
        short(least),
        short(most)
    ))
}
