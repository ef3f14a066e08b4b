//! The rule, through the public interface.

use bbm_orders::Reason::*;
use bbm_orders::*;

/// The errors at the sizes 1, 1/2, 1/4, …
fn rows(errors: &[f64]) -> Vec<Row> {
    errors.iter().zip(0..).map(|(&error, i)| Row::new(0.5f64.powi(i), error)).collect()
}

fn second_order(errors: &[f64]) -> Judgement {
    judge(&rows(errors), Criterion::new(2.0))
}

#[test]
fn a_reason_names_its_row() {
    for (errors, reason, verdict) in [
        (&[4e-2, f64::NAN, 2.5e-3][..], NotFinite { row: 1 }, Verdict::Fail),
        (&[4e-2, 1e-2, -2.5e-3], Invalid { row: 2 }, Verdict::Fail),
        (&[4e-2, 1e-2, 2.5e-3, 2.4e-3], Stalls { row: 3 }, Verdict::Fail),
        (&[4e-2, 1e-2, 2.5e-3, 0.3], Diverges { row: 3 }, Verdict::Fail),
        (&[4e-2, 1e-2, 2.5e-3, 0.3, 1.6e-4, 4e-5, 1e-5], GrowsMidway { row: 3 }, Verdict::Fail),
        (
            &[4e-2, 1e-2, 2.5e-3, 2.4e-3, 6e-4, 1.5e-4],
            StallsMidway { row: 3 },
            Verdict::Inconclusive,
        ),
        (&[1e-9, 4e-2, 1e-2, 2.5e-3], BeatsFinest { row: 0 }, Verdict::Inconclusive),
        (&[4e-2, 1e-2, 5.0, 6.4e-4, 1.6e-4, 4e-5], JumpsUp { row: 2 }, Verdict::Inconclusive),
        (&[4e-2, 1e-2, 2.5e-3, 0.0], DropsToRoundOff { row: 3 }, Verdict::Inconclusive),
        (&[0.0; 3], Exact, Verdict::Inconclusive),
        (&[4e-2, 1e-2], TooFewRows { usable: 2, cause: None }, Verdict::Inconclusive),
        (&[], TooFewRows { usable: 0, cause: None }, Verdict::Inconclusive),
    ] {
        let judgement = second_order(errors);
        assert_eq!((judgement.reason, judgement.verdict()), (reason, verdict), "{errors:?}");
    }
}

#[test]
fn sizes_must_be_positive_and_fall() {
    for (sizes, row) in [
        ([0.1, 0.2, 0.4], 1),
        ([0.4, 0.2, 0.2], 2),
        ([0.4, 0.2, 0.0], 2),
        ([f64::NAN, 0.2, 0.1], 0),
        ([f64::INFINITY, 0.2, 0.1], 0),
    ] {
        let rows = sizes.map(|size| Row::new(size, size * size));
        assert_eq!(judge(&rows, Criterion::new(2.0)).reason, Invalid { row });
    }
}

#[test]
fn a_criterion_of_nan_passes_nothing() {
    let rows = rows(&[4e-2, 1e-2, 2.5e-3]);
    for criterion in [Criterion::new(f64::NAN), Criterion::new(2.0).with_tolerance(f64::NAN)] {
        assert_ne!(judge(&rows, criterion).verdict(), Verdict::Pass);
    }
}

#[test]
fn rows_are_counted_with_those_that_are_left_out() {
    let mut rows = rows(&[1.6e-1, 4e-2, 1e-2, 2.5e-3, 2.4e-3]);
    rows[0] = rows[0].with_time_error(0.1);
    let judgement = judge(&rows, Criterion::new(2.0));
    assert_eq!(judgement.reason, Stalls { row: 4 });
    assert_eq!(judgement.left_out[..2], [Some(LeftOut::TimeError), None]);
    assert!(judgement.needs_smaller_step());
}

#[test]
fn doubt_turns_a_failure_inconclusive_and_leaves_a_pass() {
    let near_floor = second_order(&[4e-10, 1e-10, 2.5e-11, 2.4e-11]);
    assert_eq!(near_floor.doubt, Some(Doubt::RoundOff { floor: DEFAULT_FLOOR }));
    assert_eq!(
        (near_floor.reason, near_floor.verdict()),
        (Stalls { row: 3 }, Verdict::Inconclusive)
    );

    let mut rows = rows(&[4e-2, 1e-2, 2.5e-3]);
    rows[2] = rows[2].with_time_error(5e-4);
    assert_eq!(judge(&rows, Criterion::new(3.0)).doubt, Some(Doubt::TimeError));
    assert_eq!(judge(&rows, Criterion::new(2.0)).verdict(), Verdict::Pass);
}

#[test]
fn a_fitted_slope_does_not_hide_a_stall() {
    let criterion = Criterion::new(2.0).with_estimate(Estimate::FittedSlope);
    let mut errors: Vec<f64> =
        (0..9).map(|i| 0.25f64.powi(i) * [1.2, 0.8][i as usize % 2]).collect();
    assert_eq!(judge(&rows(&errors), criterion).verdict(), Verdict::Pass);
    errors[8] = errors[7];
    assert!(matches!(judge(&rows(&errors), criterion).reason, Scattered { .. }));
}

#[test]
#[should_panic(expected = "fail: order 1.00, not 2")]
fn the_assertion_names_the_order_that_it_found() {
    assert_order([(0.4, 0.4), (0.2, 0.2), (0.1, 0.1)], 2.0);
}

#[test]
#[should_panic(expected = "inconclusive: too few rows")]
fn the_assertion_does_not_let_an_inconclusive_series_pass() {
    assert_order([(0.2, 0.04), (0.1, 0.01)], 2.0);
}

#[test]
fn errors_that_keep_to_a_line_count_however_small() {
    use LeftOut::*;
    for (errors, left_out) in [
        (&[3e-15, 1e-15, 2.5e-16, 6.25e-17][..], &[Some(PreAsymptotic), None, None, None][..]),
        (&[5e-16, 1e-15, 2.5e-16, 6.25e-17], &[Some(PreAsymptotic), None, None, None]),
        (&[9e-12, 1e-13, 2.5e-14, 6.25e-15], &[Some(PreAsymptotic), None, None, None]),
        (
            &[2e-15, 1e-15, 2.5e-16, 6.25e-17, 7e-17],
            &[Some(PreAsymptotic), None, None, None, Some(RoundOff)],
        ),
    ] {
        let judgement = second_order(errors);
        assert_eq!(
            (judgement.verdict(), &judgement.left_out[..]),
            (Verdict::Pass, left_out),
            "{errors:?}"
        );
    }
    // Noise that happens to end in a line is still noise.
    assert_eq!(second_order(&[1e-16, 3e-16, 8e-16, 2e-16, 5e-17]).reason, Exact);
}

#[test]
fn an_absurd_order_passes_only_if_it_is_expected() {
    let verdict = |order: i32, expected: Option<f64>| {
        let errors = [0, 1, 2].map(|i| 1e20 * 0.5f64.powi(order * i));
        judge(&rows(&errors), Criterion::new(expected)).verdict()
    };
    assert_eq!([verdict(19, None), verdict(21, Some(21.0))], [Verdict::Pass; 2]);
    assert_eq!(verdict(21, None), Verdict::Inconclusive);
}
