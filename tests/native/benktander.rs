//! Figures printed in Benktander (1970), doi:10.5169/seals-967033.

use crate::support::*;
use serde_json::{Value as Json, json};

fn french(b: f64) -> Json {
    json!({ "family": "benktander2", "threshold": 100_000, "a": 0.94, "b": b })
}

fn programme(severity: Json, attachment: f64, limit: Option<f64>) -> Json {
    let parameters =
        json!({ "severity": severity, "frequency": { "family": "poisson", "mean": 106 } });
    let layers = json!([{ "attachment": attachment, "limit": limit }]);
    call(
        "priceTreaty",
        json!({ "layers": layers, "parameters": parameters, "observedGrowth": { "claims": 0.1, "meanExcess": 0.06 } }),
    )
}

#[test]
fn type_two_extrapolates_to_his_counts() {
    for (threshold, printed) in [(60_000, 196.6), (80_000, 141.0)] {
        let lower = call(
            "extrapolateTail",
            json!({ "severity": french(0.6), "count": 106, "threshold": threshold }),
        );
        // He works with a/b rounded to 1.57.
        assert_within(number(&lower, "count"), printed, 0.3);
        let curve = call(
            "tailCurve",
            json!({ "severity": lower["severity"], "count": lower["count"], "points": [100_000] }),
        );
        assert_close(number(&curve, "points.0.count"), 106.0, 1e-12);
        assert_close(number(&curve, "points.0.meanExcess"), 100_000.0 / 0.94, 1e-12);
    }
}

#[test]
fn type_one_extrapolates_only_while_it_is_a_distribution() {
    let severity = json!({ "family": "benktander1", "threshold": 100_000, "a": 0.9, "b": std::f64::consts::LOG10_E });
    let input = json!({ "severity": severity, "count": 106, "threshold": 80_000 });
    let lower = call("extrapolateTail", input.clone());
    let curve = call(
        "tailCurve",
        json!({ "severity": lower["severity"], "count": lower["count"], "points": [200_000] }),
    );
    assert_within(number(&curve, "points.0.count"), 38.5, 0.05);
    assert_eq!(
        refusal("extrapolateTail", with(&input, json!({ "threshold": 60_000 }))).field,
        "threshold"
    );
}

#[test]
fn his_shortcut_is_exact_for_pareto_alpha_three() {
    for limit in [Some(50_000.0), Some(900_000.0), None] {
        let result = programme(
            json!({ "family": "pareto", "threshold": 100_000, "alpha": 3 }),
            150_000.0,
            limit,
        );
        assert_close(
            number(&result, "layers.0.variation.exact"),
            number(&result, "layers.0.variation.shortcut"),
            1e-10,
        );
    }
}

#[test]
fn his_ratios_to_pareto_follow_from_b_one_half() {
    for (from, to, printed) in [
        (150.0, Some(350.0), 0.90),
        (200.0, Some(1_000.0), 0.91),
        (300.0, Some(350.0), 0.98),
        (150.0, None, 0.85),
        (300.0, None, 0.81),
    ] {
        let result = programme(french(0.5), 1e3 * from, to.map(|to| 1e3 * (to - from)));
        assert_within(
            number(&result, "layers.0.variation.exact")
                / number(&result, "layers.0.variation.shortcut"),
            printed,
            0.01,
        );
    }
}

#[test]
fn ten_and_six_per_cent_give_his_b() {
    assert_close(1.1f64.powf(number(&programme(french(0.6), 2e5, None), "impliedB")), 1.06, 1e-12);
}
