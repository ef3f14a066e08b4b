//! What a user reads.

use bbm_orders::*;

fn rows(errors: &[f64]) -> Vec<Row> {
    errors.iter().zip(0..).map(|(&error, i)| Row::new(0.5f64.powi(i), error)).collect()
}

#[test]
fn a_judgement_is_a_sentence_with_its_numbers() {
    for (errors, expected, sentence) in [
        (&[16.0, 4.0, 1.0][..], 2.0, "pass: order 2.00, as expected"),
        (&[16.0, 4.0, 1.0], 1.5, "fail: order 2.00, not 1.5"),
        (
            &[16.0, 4.0, 8.0],
            2.0,
            "fail: the finest run diverges: the error grows to 8.0e0 at h = 0.25",
        ),
        (&[16.0, 4.0], 2.0, "inconclusive: too few rows: 2, and an order needs 3"),
        (
            &[16.0, 4.0, 0.0],
            2.0,
            "inconclusive: round-off leaves too few rows: 2 of 3, and an order needs 3",
        ),
    ] {
        assert_eq!(judge(&rows(errors), Criterion::new(expected)).to_string(), sentence);
    }
}

#[test]
#[should_panic(expected = "\n   2.000e-1    2.000e-1   1.000\n   1.000e-1    5.000e-2   2.000\n")]
fn a_failed_assertion_shows_the_errors_and_their_rates() {
    assert_order([(0.4, 0.4), (0.2, 0.2), (0.1, 0.05)], 2.0);
}

#[test]
fn two_verdicts_together_are_the_worse_one() {
    let ranked = [Verdict::Pass, Verdict::Inconclusive, Verdict::Fail];
    for i in 0..3 {
        for j in 0..3 {
            assert_eq!(ranked[i].worse(ranked[j]), ranked[i.max(j)]);
        }
    }
}
