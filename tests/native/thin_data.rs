//! The averaged tail, its range, and the tests of what the model assumes.

use crate::submission::submission;
use crate::support::*;
use serde_json::{Value as Json, json};

const CHECKS: [&str; 6] = [
    "count-trend",
    "count-spread",
    "same-day",
    "likely-limit",
    "poor-fit",
    "far-from-burning-cost",
];

fn on(experience: Json, attachment: f64, limit: f64) -> Json {
    json!({ "experience": experience, "layers": [{ "attachment": attachment, "limit": limit }] })
}

fn file(name: &str, changes: Json) -> Json {
    with(&submission(name)["experience"], changes)
}

fn loss(input: Json) -> f64 {
    number(&call("priceTreaty", input), "total.expectedLoss")
}

fn value(price: &Json, code: &str, name: &str) -> f64 {
    let warning =
        price["warnings"].as_array().unwrap().iter().find(|warning| warning["code"] == code);
    number(
        warning.unwrap_or_else(|| panic!("no {code} in {}", price["warnings"])),
        &format!("values.{name}"),
    )
}

#[test]
fn the_average_meets_a_sum_over_a_fine_grid() {
    let claims = [1.1, 1.2, 1.35, 1.5, 1.9, 2.4, 3.3, 6.0_f64];
    let (mut total, mut beyond) = (0.0, 0.0);
    for (b, prior) in (0..200)
        .map(|cell| (f64::from(cell) + 0.5) / 200.0)
        .map(|b| (b, 0.75 * (1.0 - 0.75 * b) / 0.625 / 200.0))
        .chain([(1e-9, 0.25)])
    {
        let distance = |x: f64| (x.powf(b) - 1.0) / b;
        for a in (-300..300).map(|step| (0.01 * f64::from(step)).exp()) {
            let likelihood: f64 =
                claims.iter().map(|&x| a * x.powf(b) * (-a * distance(x)).exp()).product();
            let weight =
                prior * likelihood / (2.0 * (a.ln() - 1.9f64.ln() + 0.5 * b)).cosh().powi(2);
            (total, beyond) = (total + weight, beyond + weight * (-a * distance(5.0)).exp());
        }
    }
    let thin = loss(on(json!({ "claims": claims, "threshold": 1, "years": 8 }), 5.0, 1e-4));
    // The product takes the posterior of a as a gamma distribution.
    assert_close(thin / 1e-4, beyond / total, 0.03);
}

#[test]
fn the_prior_gives_way_to_data() {
    for alpha in [0.7, 5.0] {
        let claims: Vec<f64> =
            (0..2_000).map(|rank| ((f64::from(rank) + 0.5) / 2_000.0).powf(-1.0 / alpha)).collect();
        let attachment = 0.03f64.powf(-1.0 / alpha);
        let exact =
            2_000.0 * attachment.powf(1.0 - alpha) * (1.0 - 2f64.powf(1.0 - alpha)) / (alpha - 1.0);
        assert_close(
            loss(on(
                json!({ "claims": claims, "threshold": 1, "years": 1 }),
                attachment,
                attachment,
            )),
            exact,
            0.08,
        );
    }
}

#[test]
fn a_market_alpha_worth_many_claims_sets_the_tail() {
    let experience = json!({ "claims": [110, 120, 130], "threshold": 100, "years": 3, "market": { "alpha": 2, "claims": 1e5 } });
    assert_close(loss(on(experience, 400.0, 400.0)), 12.5, 0.01);
}

#[test]
fn the_price_moves_smoothly_with_inflation() {
    let found = submission("property.xlsx");
    let at = |step: u32| {
        loss(with(
            &found,
            json!({ "inflation": 0.02 + 0.001 * f64::from(step), "layers": [{ "attachment": 1e7, "limit": 2e7 }] }),
        ))
    };
    let prices: Vec<f64> = (0..=10).map(at).collect();
    assert!(prices.windows(2).all(|pair| (1.0..1.03).contains(&(pair[1] / pair[0]))), "{prices:?}");
}

#[test]
fn the_price_of_made_up_fires_moves_smoothly_with_the_threshold() {
    let found =
        try_call("readSubmission", with_data(json!({}), data("synthetic/fires.csv"))).unwrap();
    let at = |threshold: u32| {
        loss(on(with(&found["experience"], json!({ "threshold": threshold })), 100.0, 100.0))
    };
    (15..25).for_each(|threshold| assert_close(at(threshold), at(threshold + 1), 0.3));
}

#[test]
#[ignore = "needs TARIFWERK_DATA"]
fn the_price_moves_smoothly_with_the_threshold() {
    let found = try_call("readSubmission", with_data(json!({}), data("secura.csv"))).unwrap();
    let [lower, higher] = [2.9e6, 3e6].map(|threshold| {
        loss(on(with(&found["experience"], json!({ "threshold": threshold })), 1e7, 1e7))
    });
    assert_close(lower, higher, 0.3);
}

#[test]
fn each_claim_is_censored_at_its_own_limit() {
    let pareto = json!({ "threshold": 20_000, "family": "pareto" });
    let price = |experience| call("priceTreaty", on(experience, 5e4, 5e4));
    assert_within(
        number(&price(file("row-limits.csv", pareto.clone())), "severity.alpha"),
        1.502,
        5e-4,
    );
    let without = price(with(&file("row-limits.csv", pareto), json!({ "policyLimits": [] })));
    assert_within(number(&without, "severity.alpha"), 1.624, 5e-4);
}

#[test]
fn a_pile_of_claims_is_pointed_out_as_a_limit() {
    let experience = json!({ "claims": [110, 125, 160, 190, 240, 310, 500, 500, 500], "threshold": 100, "years": 5 });
    let [open, cut] = [experience.clone(), with(&experience, json!({ "policyLimit": 500 }))]
        .map(|each| call("priceTreaty", on(each, 200.0, 300.0)));
    assert_close(
        value(&open, "likely-limit", "effect"),
        number(&cut, "total.expectedLoss") - number(&open, "total.expectedLoss"),
        1e-9,
    );
    assert!(!warns(&cut, "likely-limit"));
}

#[test]
fn a_trend_and_a_storm_are_found_and_sized() {
    let price = |name, changes| {
        call(
            "priceTreaty",
            on(file(name, with(&json!({ "threshold": 20_000 }), changes)), 25e3, 5e4),
        )
    };
    let trend = price("trend.csv", json!({}));
    assert_within(number(&trend, "total.burningCost"), 47_143.0, 1.0);
    assert_close(47_143.0 + value(&trend, "count-trend", "effect"), 98_730.0, 0.2);
    let mended = price("trend.csv", json!({ "from": value(&trend, "count-trend", "from") }));
    assert_within(number(&mended, "total.burningCost"), 98_730.0, 1.0);

    let storm = price("one-storm.csv", json!({}));
    let spread = json!({ "countSpread": { "shape": value(&storm, "same-day", "shape") }, "details": { "annualLoss": 0 } });
    let mended = call(
        "priceTreaty",
        with(&on(file("one-storm.csv", json!({ "threshold": 20_000 })), 25e3, 5e4), spread),
    );
    assert!(
        number(&mended, "annualLoss.returnPeriods.6.valueAtRisk") > 594_500.0
            && !warns(&mended, "same-day")
    );
}

#[test]
fn a_tail_with_a_hump_is_a_poor_fit_and_far_from_its_burning_cost() {
    let claims: Vec<f64> = (0..300)
        .map(
            |rank| if rank < 240 { 101.0 + 0.1 * f64::from(rank) } else { 300.0 + f64::from(rank) },
        )
        .collect();
    let price = call(
        "priceTreaty",
        on(json!({ "claims": claims, "threshold": 100, "years": 10 }), 300.0, 200.0),
    );
    assert!(value(&price, "far-from-burning-cost", "effect") > 0.0);
    assert!(value(&price, "poor-fit", "advice") > 100.0);
}

#[test]
fn a_threshold_that_indexing_leaves_behind_is_pointed_out() {
    // Forty claims with alpha 1.5 stand on a body that falls far more steeply.
    let body = (0..200).map(|rank| 55.0 + 0.1 * f64::from(rank));
    let tail = (0..40).map(|rank| 100.0 * ((f64::from(rank) + 0.5) / 40.0).powf(-1.0 / 1.5));
    let claims: Vec<f64> = body.chain(tail).collect();
    let at_threshold = |threshold: f64, inflation: f64| {
        let experience = json!({ "claims": claims, "times": vec![2024; 240], "threshold": threshold, "family": "pareto" });
        with(&on(experience, 1e3, 1e3), json!({ "inflation": inflation, "treatyYear": 2031 }))
    };
    assert!(!warns(&call("priceTreaty", at_threshold(100.0, 0.0)), "outgrown-threshold"));
    let price = call("priceTreaty", at_threshold(100.0, 0.1));
    let own = |name| value(&price, "outgrown-threshold", name);
    assert_eq!([own("reported"), own("indexed"), own("advice")], [40.0, 240.0, 200.0]);
    let change = loss(at_threshold(200.0, 0.1)) - number(&price, "total.expectedLoss");
    assert_close(own("effect"), change, 1e-9);
}

#[test]
fn data_that_meet_the_assumptions_seldom_raise_a_finding() {
    let mut dice = Dice::new(13);
    let mut raises = |run: u32| {
        let (rate, mut times, mut time) = ([1.5, 4.0, 15.0][run as usize % 3], Vec::new(), 2_015.0);
        while {
            time += dice.exponential() / rate;
            time < 2_025.0
        } {
            times.push(2_015.0 + ((time - 2_015.0) * 365.0).floor() / 365.0);
        }
        let claims: Vec<f64> =
            times.iter().map(|_| dice.pareto(100.0, 1.2 + 0.5 * f64::from(run % 4))).collect();
        let price = call(
            "priceTreaty",
            on(
                json!({ "claims": claims, "times": times, "from": 2_015, "to": 2_025, "threshold": 100 }),
                150.0,
                150.0,
            ),
        );
        CHECKS.iter().any(|code| warns(&price, code))
    };
    let raised = (0..600).filter(|&run| raises(run)).count();
    assert!(raised <= 60, "{raised} of 600");
}

#[test]
fn a_layer_in_another_unit_than_the_claims_is_warned_of() {
    let in_thousands =
        json!({ "claims": [1_200, 1_500, 2_100, 4_000], "threshold": 1e3, "years": 5 });
    let is_warned = |attachment| {
        warns(&call("priceTreaty", on(in_thousands.clone(), attachment, 1e6)), "far-above-data")
    };
    assert_eq!([2e6, 2e4].map(is_warned), [true, false]);
}

#[test]
fn a_guessed_period_is_said() {
    let experience = json!({ "claims": [120, 150, 300, 180], "times": [2016, 2018, 2019, 2023], "threshold": 100 });
    let price = call("priceTreaty", on(experience.clone(), 150.0, 150.0));
    assert_close(
        value(&price, "period-guessed", "effect"),
        -number(&price, "total.expectedLoss") / 9.0,
        1e-9,
    );
    assert!(!warns(
        &call(
            "priceTreaty",
            on(with(&experience, json!({ "from": 2015, "to": 2025 })), 150.0, 150.0)
        ),
        "period-guessed"
    ));
}

#[test]
fn poor_data_give_a_wide_range_or_an_error() {
    let of =
        |claims: Json| on(json!({ "claims": claims, "threshold": 100, "years": 5 }), 200.0, 200.0);
    let one = call("priceTreaty", of(json!([150])));
    assert!(number(&one, "total.interval.high") > 30.0 * number(&one, "total.interval.low"));
    assert_eq!(refusal("priceTreaty", of(json!([150, 150, 150]))).code, "all-equal");
    assert_eq!(refusal("priceTreaty", of(json!([50, 90]))).field, "experience.threshold");
}

#[test]
fn an_unlimited_layer_ends_at_a_stated_claim() {
    let experience = json!({ "claims": [120, 150, 300, 180], "threshold": 100, "years": 5 });
    let open =
        call("priceTreaty", json!({ "experience": experience, "layers": [{ "attachment": 200 }] }));
    assert_eq!(number(&open, "largestPossibleClaim"), 30_000.0);
    let [to_end, further] =
        [29_800.0, 299_800.0].map(|limit| loss(on(experience.clone(), 200.0, limit)));
    assert_close(number(&open, "total.expectedLoss"), to_end, 1e-12);
    assert_close(value(&open, "largest-possible-claim", "effect"), further - to_end, 1e-9);
}
