//! How another solver's test asserts its order, and what it sees when a bug lowers it.
//!
//! The solver is the explicit finite difference scheme for u_t = u_xx between insulated ends.

use std::f64::consts::PI;

use bbm_orders::{Criterion, Reason, Row, assert_order, judge};

const END: f64 = 0.05;

/// How the value beyond an insulated end is found.
#[derive(Clone, Copy)]
enum Ghost {
    /// It mirrors the inner neighbour, which is right to second order.
    Mirror,
    /// It repeats the end, which is a common mistake.
    Repeat,
}

/// The mesh size, and the largest error against u = exp(−π² t) cos(π x).
fn solve(cells: usize, ghost: Ghost) -> (f64, f64) {
    let h = 1.0 / cells as f64;
    let exact = |j: usize, t: f64| (-PI * PI * t).exp() * (PI * j as f64 * h).cos();
    let steps = cells * cells / 5;
    let ratio = END / steps as f64 / (h * h);

    let mut u: Vec<f64> = (0..=cells).map(|j| exact(j, 0.0)).collect();
    for _ in 0..steps {
        let [left, right] = match ghost {
            Ghost::Mirror => [u[1], u[cells - 1]],
            Ghost::Repeat => [u[0], u[cells]],
        };
        let padded = [&[left], &u[..], &[right]].concat();
        u = padded.windows(3).map(|u| u[1] + ratio * (u[0] - 2.0 * u[1] + u[2])).collect();
    }
    (h, (0..=cells).map(|j| (u[j] - exact(j, END)).abs()).fold(0.0, f64::max))
}

fn main() {
    let meshes = [10, 20, 40, 80];

    // In a #[test], this line is all that is needed.
    assert_order(meshes.map(|cells| solve(cells, Ghost::Mirror)), 2.0);
    println!("with the mirror, the order is 2");

    let rows = meshes.map(|cells| solve(cells, Ghost::Repeat)).map(|(h, error)| Row::new(h, error));
    let judgement = judge(&rows, Criterion::new(2.0));
    println!("with the mistake, {judgement}");
    assert!(matches!(judgement.reason, Reason::WrongOrder { .. }));
}
