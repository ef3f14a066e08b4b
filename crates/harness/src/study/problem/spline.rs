//! The not-a-knot cubic spline through unevenly spaced data. It has two continuous derivatives,
//! and is exact for cubics. Across a gap or beside a step it would swing far outside the data, so
//! there its slopes are limited, which leaves one continuous derivative.

pub struct Spline {
    x: Vec<f64>,
    y: Vec<f64>,
    slopes: Vec<f64>,
}

impl Spline {
    /// Through at least two points, with `x` strictly increasing.
    pub fn new(x: Vec<f64>, y: Vec<f64>) -> Self {
        let n = x.len();
        let h = |i: usize| x[i + 1] - x[i];
        let secant = |i: usize| (y[i + 1] - y[i]) / h(i);
        // An end's equation, from its own interval `a` and the next one `b`: the coefficient of its
        // own slope, that of its neighbour's, and the right-hand side.
        let end = |a: usize, b: usize| match n {
            2 => [1.0, 0.0, secant(a)],
            3 => [1.0, 1.0, 2.0 * secant(a)],
            _ => {
                let both = h(a) + h(b);
                [
                    h(b),
                    both,
                    ((h(a) + 2.0 * both) * h(b) * secant(a) + h(a) * h(a) * secant(b)) / both,
                ]
            }
        };
        let equation = |i: usize| match i {
            0 => {
                let [own, next, rhs] = end(0, 1);
                [0.0, own, next, rhs]
            }
            _ if i == n - 1 => {
                let [own, next, rhs] = end(n - 2, n.saturating_sub(3));
                [next, own, 0.0, rhs]
            }
            _ => [
                h(i),
                2.0 * (h(i - 1) + h(i)),
                h(i - 1),
                3.0 * (h(i) * secant(i - 1) + h(i - 1) * secant(i)),
            ],
        };

        // The Thomas algorithm.
        let (mut ratios, mut slopes) = (vec![0.0; n], vec![0.0; n]);
        for i in 0..n {
            let ([lower, diagonal, upper, rhs], before) = (equation(i), i.saturating_sub(1));
            let pivot = diagonal - lower * ratios[before];
            (ratios[i], slopes[i]) = (upper / pivot, (rhs - lower * slopes[before]) / pivot);
        }
        for i in (0..n - 1).rev() {
            slopes[i] -= ratios[i] * slopes[i + 1];
        }
        let mut spline = Self { x, y, slopes };
        spline.tame();
        spline
    }

    /// Makes each piece monotone (Fritsch and Carlson, 1980) that overshoots its ends by more than a
    /// smooth crest does: half the rise of its neighbours, or a tenth of the data's range.
    fn tame(&mut self) {
        let pieces = self.x.len() - 1;
        let range = self.y.iter().copied().fold(f64::MIN, f64::max)
            - self.y.iter().copied().fold(f64::MAX, f64::min);
        // A new slope changes the piece before as well, hence the way back.
        for i in (0..pieces).chain((0..pieces).rev()) {
            let rise = |j: usize| self.y[j + 1] - self.y[j];
            let allowed = (0.5
                * rise(i.saturating_sub(1)).abs().max(rise((i + 1).min(pieces - 1)).abs()))
            .min(0.1 * range);
            let middle = self.y[i].midpoint(self.y[i + 1]);
            if [0.2, 0.5, 0.8]
                .into_iter()
                .any(|s| (self.on_piece(i, s)[0] - middle).abs() > 0.5 * rise(i).abs() + allowed)
            {
                let steepest = 3.0 * rise(i) / (self.x[i + 1] - self.x[i]);
                for slope in &mut self.slopes[i..=i + 1] {
                    *slope = slope.min(steepest.max(0.0)).max(steepest.min(0.0));
                }
            }
        }
    }

    /// The value and the slope.
    pub fn at(&self, x: f64) -> [f64; 2] {
        let i = self.x.partition_point(|&knot| knot <= x).clamp(1, self.x.len() - 1) - 1;
        self.on_piece(i, (x - self.x[i]) / (self.x[i + 1] - self.x[i]))
    }

    fn on_piece(&self, i: usize, s: f64) -> [f64; 2] {
        let (h, m0, m1) = (self.x[i + 1] - self.x[i], self.slopes[i], self.slopes[i + 1]);
        let secant = (self.y[i + 1] - self.y[i]) / h;
        let (quadratic, cubic) = (3.0 * secant - 2.0 * m0 - m1, m0 + m1 - 2.0 * secant);
        [
            self.y[i] + h * s * (m0 + s * (quadratic + s * cubic)),
            m0 + s * (2.0 * quadratic + 3.0 * s * cubic),
        ]
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn no_wave_is_invented_in_a_gap_or_beside_a_step() {
        let gaps = [-20.0, -5.0, -1.0, -0.5, 0.0, 0.5, 1.0, 5.0, 20.0f64];
        let hump = (gaps.to_vec(), gaps.map(|x| (-2.0 * x * x).exp()).to_vec());
        for (x, y) in
            [hump, (vec![-20.0, -2.01, -2.0, 2.0, 2.01, 20.0], vec![0.0, 0.0, 1.0, 1.0, 0.0, 0.0])]
        {
            let spline = super::Spline::new(x, y);
            for x in (-200..=200).map(|i| f64::from(i) / 10.0) {
                let highest = if x.abs() >= 5.0 { 1e-9 } else { 1.0 + 1e-9 };
                assert!((-1e-9..=highest).contains(&spline.at(x)[0]), "{:?} at {x}", spline.at(x));
            }
        }
    }

    #[test]
    fn polynomials_are_reproduced_on_uneven_knots() {
        let knots = [-1.0, -0.3, 0.1, 0.15, 1.2, 2.0];
        for n in 2..=knots.len() {
            let k = 3.min(n as i32 - 1);
            let spline = super::Spline::new(
                knots[..n].to_vec(),
                knots[..n].iter().map(|x| (x + 2.0f64).powi(k)).collect(),
            );
            for x in [-1.0, -0.7, knots[n - 1] - 0.01] {
                let [value, slope] = spline.at(x);
                assert!((value - (x + 2.0).powi(k)).abs() < 1e-12, "{n} knots");
                assert!((slope - f64::from(k) * (x + 2.0).powi(k - 1)).abs() < 1e-12, "{n} knots");
            }
        }
    }
}
