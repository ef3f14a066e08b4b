//! The amplitude, phase and shape errors of a run that started from one solitary wave.

use crate::number::axpy;
use crate::space::{Field, basis};
use crate::{Boundary, Real, SolitaryWave, Solution};

/// How far a computed wave has strayed from the solitary wave.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct WaveErrors {
    /// The change in the height of the crest, relative to its height at t = 0.
    pub amplitude: f64,
    /// The distance of the crest from where the wave's speed would have taken it.
    pub phase: f64,
    /// The L² distance of H from the solitary wave shifted for best fit, relative to the wave.
    pub shape: f64,
}

/// Measures [`WaveErrors`], as long as the wave keeps clear of any wall.
#[derive(Clone, Debug)]
pub struct WaveTracker<T> {
    wave: SolitaryWave<T>,
    /// The height of the run's own crest at t = 0.
    height: T,
    /// ‖η‖² of the wave.
    square: T,
}

impl<T: Real> WaveTracker<T> {
    /// Follows `wave` in the run that starts from `initial`, on the same mesh.
    pub fn new(wave: SolitaryWave<T>, initial: &Solution<T>) -> Self {
        let [square] = Field::integrate([&wave.fields[0]], |[eta], _| [eta * eta]);
        Self { wave, height: crest(initial)[1], square }
    }

    /// The errors of the solution at time `t`.
    pub fn errors(&self, solution: &Solution<T>, t: T) -> WaveErrors {
        let [x, height] = crest(solution);
        let (mesh, travelled) = (solution.space().mesh(), x - self.wave.crest);
        let lag = travelled - self.wave.speed * t;
        let lag =
            if solution.space().boundary == Boundary::Periodic { mesh.fold(lag) } else { lag };

        // Gauss–Newton for the shift; each iteration knows what its correction would gain.
        let (mut shift, mut misfit) = (travelled, T::zero());
        for _ in 0..20 {
            let [square, gradient, curvature] = self.misfit(solution, shift);
            let gain = gradient * gradient / curvature;
            (shift, misfit) = (shift - gradient / curvature, square - gain);
            if !(gain > T::of(0.01) * square) {
                break;
            }
        }
        WaveErrors {
            amplitude: (height / self.height - T::one()).to_f64().abs(),
            phase: lag.to_f64().abs(),
            shape: (misfit / self.square).to_f64().abs().sqrt(),
        }
    }

    /// ∫ e², ∫ e η′ and ∫ η′², for e = H − η and the wave η moved right by `shift`.
    fn misfit(&self, solution: &Solution<T>, shift: T) -> [T; 3] {
        let (space, wave, eta) =
            (solution.space(), self.wave.fields[0].space(), &self.wave.fields[0]);
        let (mesh, periodic) = (space.mesh(), space.boundary == Boundary::Periodic);
        let ([left, right], cells) = (mesh.ends(), mesh.cells());
        let middle = (left + right).half();
        let mut sums = [T::zero(); 3];
        for p in &space.element.fine {
            // On a uniform ring, the shifted point lies at the same fraction of every cell.
            let ring = mesh.uniform_width().filter(|_| periodic).map(|h| {
                let (first, s) =
                    mesh.locate(middle + mesh.fold(mesh.point(0, p.s) - shift - middle));
                let (values, slopes) = basis(wave.degree, s);
                (first, values, slopes.map(|slope| slope / h))
            });
            for cell in 0..cells {
                let [value, slope] = match &ring {
                    Some((first, values, slopes)) => {
                        let source =
                            if first + cell < cells { first + cell } else { first + cell - cells };
                        let local = eta.on_cell(source);
                        [wave.combine(&local, values), wave.combine(&local, slopes)]
                    }
                    None => match mesh.point(cell, p.s) - shift {
                        x if periodic => eta.at(middle + mesh.fold(x - middle)),
                        x if left <= x && x <= right => eta.at(x),
                        _ => [T::zero(); 2],
                    },
                };
                let e = solution.fields[0].value(cell, &p.values) - value;
                axpy(mesh.width(cell) * p.weight, &[e * e, e * slope, slope * slope], &mut sums);
            }
        }
        sums
    }
}

/// The place and the height of the crest: the highest vertex for linear elements, and otherwise
/// the zero of W next to it. W is continuous, which H_x is not.
fn crest<T: Real>(solution: &Solution<T>) -> [T; 2] {
    let (space, eta, w) = (solution.space(), &solution.fields[0], &solution.slopes[0]);
    let (cells, r) = (space.mesh.cells(), space.degree);
    let top =
        (0..cells).fold(0, |top, j| if eta.at_vertex(j) > eta.at_vertex(top) { j } else { top });
    if r == 1 {
        return [space.mesh.vertices()[top], eta.at_vertex(top)];
    }
    let cell = if w.at_vertex(top) > T::zero() { top } else { (top + cells - 1) % cells };
    let at = |field: &Field<T>, s: T| field.value(cell, &basis(r, s).0);
    let (mut rising, mut falling) = (T::zero(), T::one());
    while (falling - rising).to_f64() > 4.0 * T::EPSILON {
        let s = (rising + falling).half();
        if at(w, s) > T::zero() { rising = s } else { falling = s }
    }
    [space.mesh.point(cell, rising), at(eta, rising)]
}
