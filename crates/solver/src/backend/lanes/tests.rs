//! The vectorised back end against the sparse one in double-double, on every instruction set.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use pulp::Arch;

use crate::backend::sparse::Sparse;
use crate::method::Terms;
use crate::number::{halves, halves_mut};
use crate::scheme::Scheme;
use crate::{Boundary, DoubleDouble, Mesh, Method, Physics, Real, Space};

fn instruction_sets() -> Vec<Arch> {
    let mut sets = vec![Arch::Scalar, Arch::new()];
    #[cfg(target_arch = "x86_64")]
    sets.extend(pulp::x86::V3::try_new().map(Arch::V3));
    sets
}

/// Everything that a scheme computes from two states.
fn outputs<T: Real>(scheme: &mut dyn Scheme<T>, y: &[f64], d: &[f64]) -> [Vec<f64>; 4] {
    let [mut y_packed, mut d_packed] = [y, d].map(|state| {
        let mut packed = vec![T::zero(); 2 * scheme.field_len()];
        for (field, half) in halves(state).into_iter().zip(halves_mut(&mut packed)) {
            scheme.pack(&field.iter().map(|&c| T::of(c)).collect::<Vec<_>>(), half);
        }
        packed
    });
    let invariants = scheme.invariants(&y_packed).to_vec();
    let energy = scheme.energy_along(&y_packed, &d_packed, [T::of(0.1), T::of(0.2)]).to_vec();
    scheme.differentiate(&mut y_packed);
    scheme.respond(&mut d_packed);
    let [slope, response] = [y_packed, d_packed].map(|packed| {
        let mut state = vec![T::zero(); y.len()];
        for (half, field) in halves(&packed).into_iter().zip(halves_mut(&mut state)) {
            scheme.unpack(half, field);
        }
        state
    });
    [invariants, energy, slope, response].map(|values| values.into_iter().map(T::to_f64).collect())
}

fn setup<T: Real>(
    r: usize,
    n: usize,
    boundary: Boundary,
    [g, d, l]: [f64; 3],
) -> (Space<T>, Physics<T>) {
    let mesh = Mesh::uniform(T::zero(), T::of(l), n).unwrap();
    (Space::new(mesh, r, boundary).unwrap(), Physics::new(T::of(g), T::of(d)).unwrap())
}

fn compare(
    degree: usize,
    cells: usize,
    boundary: Boundary,
    [g, depth, length]: [f64; 3],
    noise: &[f64],
) {
    let (space, physics) = setup::<f64>(degree, cells, boundary, [g, depth, length]);
    let n = space.len();
    let [y, d] = [0, 1].map(|offset| {
        let mut state: Vec<f64> =
            noise.iter().cycle().skip(7 * offset).take(2 * n).copied().collect();
        if boundary == Boundary::Reflective {
            (state[n], state[2 * n - 1]) = (0.0, 0.0);
        }
        state
    });
    let (wide, wide_physics) = setup::<DoubleDouble>(degree, cells, boundary, [g, depth, length]);
    let expected = outputs(
        &mut Sparse::new(
            Terms::new(&wide, wide_physics, None, Method::Conservative.velocity()),
            Method::Conservative,
        )
        .unwrap(),
        &y,
        &d,
    );

    for arch in instruction_sets() {
        let actual = outputs(&mut *super::new(arch, &space, physics).unwrap(), &y, &d);
        for (i, (actual, expected)) in actual.iter().zip(&expected).enumerate() {
            let scale = expected.iter().fold(0.0, |max, value| value.abs().max(max));
            // On a ring of two linear cells the slope is exactly zero; the data are of order one.
            let scale = if scale == 0.0 { 1.0 } else { scale };
            for (a, e) in actual.iter().zip(expected) {
                assert!(
                    (a - e).abs() <= 1e-12 * scale,
                    "{arch:?}, r = {degree}, {cells} cells, output {i}: {a} ≠ {e}"
                );
            }
        }
    }
}

#[test]
fn every_small_mesh_agrees_with_the_sparse_back_end() {
    let noise: Vec<f64> = (1..1000).map(|i| f64::from(i * i).sin()).collect();
    for degree in 1..=8 {
        for cells in 2..=25 {
            for boundary in [Boundary::Periodic, Boundary::Reflective] {
                compare(degree, cells, boundary, [9.81, 0.7, 3.0], &noise);
            }
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn random_problems_agree_with_the_sparse_back_end(
        degree in 1..=8usize,
        cells in 2..400usize,
        boundary in prop::sample::select(&[Boundary::Periodic, Boundary::Reflective][..]),
        g in 0.1..20.0,
        depth in 0.05..20.0,
        log_length in 0.0..3.5f64,
        noise in prop::collection::vec(-1.0..1.0, 1009),
    ) {
        compare(degree, cells, boundary, [g, depth, depth * 10f64.powf(log_length)], &noise);
    }
}
