//! Profit shares over several years, against simulations and sums by hand.

use crate::support::*;
use serde_json::json;

#[test]
fn losses_are_carried_forward_as_in_a_simulation() {
    for (count, premium) in [(4.0, 55.0), (300.0, 3_450.0)] {
        let input = json!({
            "frequency": { "family": "poisson", "mean": count }, "severity": { "family": "exponential", "scale": 10 },
            "limit": 35, "premium": premium, "years": 4, "settlement": "carryForward",
            "refund": { "share": 0.6, "expenses": 0.12 }, "slide": { "lossRatios": [0.6, 0.85], "commissions": [0.3, 0.1] },
        });
        let (shared, dice, runs) =
            (call("profitShare", input), &mut Dice::new(16), f64::min(3e7 / count, 1e6) as u32);
        let (mut refund, mut chance, mut commission) = (0.0, 0.0, 0.0);
        for _ in 0..runs {
            let (mut deficit, mut beyond) = (0.0, 0.0);
            for _ in 0..4 {
                let (mut loss, mut time) = (0.0, dice.exponential());
                while time < count {
                    (loss, time) = (
                        loss + f64::min(10.0 * dice.exponential(), 35.0),
                        time + dice.exponential(),
                    );
                }
                let profit: f64 = 0.88 * premium - loss - deficit;
                (refund, chance, deficit) = (
                    refund + 0.6 * profit.max(0.0),
                    chance + f64::from(profit > 0.0),
                    (-profit).max(0.0),
                );
                commission +=
                    premium * (0.3 - 0.8 * ((loss + beyond) / premium - 0.6f64).clamp(0.0, 0.25));
                beyond = (loss + beyond - 0.85 * premium).max(0.0);
            }
        }
        let years = 4.0 * f64::from(runs);
        assert_close(number(&shared, "expectedRefund"), refund / years, 0.012);
        assert_close(number(&shared, "chanceOfRefund"), chance / years, 0.012);
        assert_close(number(&shared, "expectedCommission"), commission / years, 0.003);
    }
}

#[test]
fn a_scheme_is_priced_on_its_own_claims_and_its_fair_share_returns_the_margin() {
    let history = json!({ "amounts": [30, 30, 30, 30, 30], "times": [2020, 2020, 2020, 2020, 2022], "years": [2020, 2021, 2022], "premiums": [100, 100, 100] });
    let terms = |share: f64, years| json!({ "years": years, "settlement": "carryForward", "refund": { "share": share, "expenses": 0.1 } });
    let price = |terms| call("priceScheme", json!({ "history": history, "terms": terms }));
    let yearly = price(terms(0.5, 1));
    let mean = 5.0f64 / 3.0;
    assert_close(
        number(&yearly, "expected.expectedRefund"),
        0.5 * (-mean).exp() * (90.0 + 60.0 * mean + 15.0 * mean * mean),
        1e-9,
    );
    let fair = price(terms(number(&yearly, "expected.fairShare"), 1));
    assert_close(number(&fair, "expected.expectedRefund"), 40.0, 1e-9);
    let carried = price(terms(0.5, 3));
    for (year, [deficit, refund]) in [[0.0, 0.0], [30.0, 30.0], [0.0, 30.0]].into_iter().enumerate()
    {
        assert_within(number(&carried, &format!("years.{year}.carried")), deficit, 1e-9);
        assert_within(number(&carried, &format!("years.{year}.refund")), refund, 1e-9);
    }
}

#[test]
fn the_moving_average_counts_years_and_not_rows() {
    let input = json!({ "years": [2015, 2023, 2025], "losses": [90, 4, 8], "sumsInsured": [100, 100, 100], "floor": 0, "cap": 1, "window": 3 });
    let rated = call("movingAverageRate", input);
    assert_close(number(&rated, "average"), 0.06, 1e-12);
    assert!(at(&rated, "years.1.average").is_null());
}
