//! From last year's price to this year's. On a known Pareto tail each step has a closed form.

use crate::support::*;
use serde_json::json;

#[test]
fn each_cause_gets_its_own_part_and_a_vanished_claim_is_named() {
    let treaty = |year: u32, subject: f64, claims: &[f64], limit: f64, factor: f64| {
        let premium: Vec<f64> =
            (2020..year).map(|past| 1_000.0 * 1.1f64.powi(past as i32 - 2025)).collect();
        json!({
            "layers": [{ "attachment": 400, "limit": limit }], "treatyYear": year, "inflation": 0.1, "subjectPremium": subject,
            "loading": { "principle": "expectedValue", "factor": factor },
            "experience": {
                "claims": claims, "times": vec![2022; claims.len()], "from": 2020, "to": year, "threshold": 100, "reportingThreshold": 1,
                "severity": { "family": "pareto", "threshold": 100, "alpha": 2 },
                "byYear": { "years": Vec::from_iter(2020..year), "premium": premium },
            },
        })
    };
    let input = json!({
        "before": treaty(2025, 1_000.0, &[200.0, 300.0, 150.0, 500.0], 400.0, 0.0), "numbersBefore": ["a", "b", "c", "d"],
        "after": treaty(2026, 1_320.0, &[520.0, 10.0, 200.0, 900.0, 250.0], 1_200.0, 0.5), "numbersAfter": ["D", "b", "a", "e", "f"],
    });
    let bridge = call("bridgeTreaty", input);
    // A claim above 100 costs the layer 12.5, or 18.75 with the wider limit.
    let prices = [
        4.0 / 5.0 * 12.5,
        1.2 * 4.0 / 5.0 * 12.5,
        1.2 * 4.0 / 5.0 * 12.5,
        1.2 * 12.5,
        0.8 * 12.5,
        0.8 * 18.75,
        1.2 * 18.75,
    ];
    assert_close(number(&bridge, "before.premium"), prices[0], 1e-9);
    for (step, pair) in prices.windows(2).enumerate() {
        assert_within(
            number(&bridge, &format!("steps.{step}.change.premium")),
            pair[1] - pair[0],
            1e-8,
        );
    }
    assert!(warns(&bridge, "claims-vanished") && at(&bridge, "claims.0.number") == "c");
}
