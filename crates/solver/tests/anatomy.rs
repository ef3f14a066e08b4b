//! The maximum norm and the split into top mode and rest, on errors that are known.

use bbm_solver::*;

/// H = U = 0, so that the error is minus the exact solution.
fn zero(vertices: &[f64], degree: usize) -> Solution<f64> {
    let mesh = Mesh::from_vertices(vertices.to_vec()).unwrap();
    Solution::project(&Space::new(mesh, degree, Boundary::Reflective).unwrap(), &|_| [0.0; 4])
        .unwrap()
}

#[test]
fn a_power_of_x_has_its_known_top_mode() {
    let widths = [0.3f64, 0.7];
    // On a cell of width h, xʳ is hʳ Pᵣ / C(2r, r) and lower terms.
    for (r, binomial) in (1..=8).zip([2.0, 6.0, 20.0, 70.0, 252.0, 924.0, 3432.0, 12870.0]) {
        let power = |x: f64| [x.powi(r), 0.0, 2.0 * x.powi(r - 1), 0.0];
        let anatomy = zero(&[0.0, 0.3, 1.0], r as usize).anatomy(&power).unwrap();
        let odd = f64::from(2 * r + 1);
        let top = (widths.iter().map(|h| h.powi(2 * r + 1)).sum::<f64>() / odd).sqrt() / binomial;
        assert!((anatomy.top[0] / top - 1.0).abs() < 1e-9, "r = {r}: {anatomy:?}");
        assert!((anatomy.rest[0] - (1.0 / odd - top * top).sqrt()).abs() < 1e-14);
        assert!(
            anatomy.top[1] < 1e-14 && (anatomy.rest[1] - 2.0 / (odd - 2.0).sqrt()).abs() < 1e-14
        );
        assert!((anatomy.max[0] - 1.0).abs() < 1e-14 && (anatomy.max[1] - 2.0).abs() < 1e-14);
    }
}

#[test]
fn a_tiny_rest_is_not_lost_beside_the_top() {
    let sawtooth = |x: f64| [2.0 * x.fract() - 1.0 + 1e-10, 0.0, 0.0, 0.0];
    let anatomy = zero(&[0.0, 1.0, 2.0], 1).anatomy(&sawtooth).unwrap();
    assert!((anatomy.rest[0] / (1e-10 * 2f64.sqrt()) - 1.0).abs() < 1e-4, "{anatomy:?}");
}

#[test]
fn the_maximum_is_found_between_the_quadrature_points() {
    let vertices: Vec<f64> = (0..=600).map(f64::from).collect();
    for crest in [0.02, 17.5, 300.31, 555.77] {
        let humps = |x: f64| {
            let hump = (-30.0 * (x - crest).powi(2)).exp();
            [hump + 0.5 * (-(x - 99.0).powi(2)).exp(), 0.0, -3.0 * hump, 0.0]
        };
        let max = zero(&vertices, 1).anatomy(&humps).unwrap().max;
        assert!((max[0] - 1.0).abs() < 1e-4 && (max[1] - 3.0).abs() < 3e-4, "{crest}: {max:?}");
    }
}

#[test]
fn the_maximum_of_a_projection_error_is_that_of_dense_samples() {
    let exact = |x: f64| [(9.0 * x).sin().exp(), 0.0, (7.0 * x).sin() * x * (1.0 - x), 0.0];
    for degree in 1..=MAX_DEGREE {
        let mesh = Mesh::uniform(0.0, 1.0, 13).unwrap();
        let space = Space::new(mesh, degree, Boundary::Reflective).unwrap();
        let solution = Solution::project(&space, &exact).unwrap();
        let samples = solution.error_along(&exact, 0..99, 2000).unwrap();
        assert_eq!(samples.len(), 13 * 2001);
        let anatomy = solution.anatomy(&exact).unwrap();
        for f in 0..2 {
            let dense = samples.iter().map(|sample| sample.error[f].abs()).fold(0.0, f64::max);
            assert!((anatomy.max[f] / dense - 1.0).abs() < 1e-3, "r = {degree}: {anatomy:?}");
            let top: f64 = samples.iter().map(|sample| sample.top[f].powi(2)).sum();
            assert!(((top / samples.len() as f64).sqrt() / anatomy.top[f] - 1.0).abs() < 1e-2);
        }
    }
}

#[test]
fn an_error_that_is_nan_somewhere_has_no_maximum() {
    let holed = |x: f64| [if (0.4..0.6).contains(&x) { f64::NAN } else { x }, 0.0, x, 0.0];
    let anatomy = zero(&[0.0, 1.0, 2.0], 2).anatomy(&holed).unwrap();
    assert!(anatomy.max[0].is_nan() && anatomy.top[0].is_nan() && anatomy.max[1] == 2.0);
}
