//! The time line, development, and what a quote is compared with.

use crate::support::*;
use serde_json::{Value as Json, json};

/// The list is complete and the layer takes every claim whole, so its burning cost is their indexed sum over the weights.
fn treaty(experience: Json, more: Json) -> Json {
    let known = json!({ "severity": { "family": "pareto", "threshold": 10, "alpha": 2 }, "reportingThreshold": 0 });
    with(
        &json!({ "experience": with(&known, experience), "layers": [{ "attachment": 0, "limit": 1e6 }] }),
        more,
    )
}

fn burn(experience: Json, more: Json) -> f64 {
    number(&call("priceTreaty", treaty(experience, more)), "total.burningCost")
}

fn two_years() -> Json {
    json!({ "claims": [100, 200], "times": [2023, 2024], "byYear": { "years": [2023, 2024], "premium": [1_000, 1_000] } })
}

#[test]
fn premium_follows_wages_and_rates_but_not_superimposed_inflation() {
    let more = json!({ "treatyYear": 2025, "subjectPremium": 2_000, "inflation": 0.1, "superimposedInflation": 0.05, "rateChanges": [0.2, -0.1] });
    let (claims, premiums) =
        (100.0 * 1.155f64.powi(2) + 200.0 * 1.155, 1_210.0 * 1.2 * 0.9 + 1_100.0 * 0.9);
    assert_close(burn(two_years(), more), 2_000.0 * claims / premiums, 1e-12);
}

#[test]
fn july_years_and_a_part_year_count_by_their_share() {
    let experience = json!({ "claims": [100, 200, 400], "times": ["2023-06-30", "2023-07-01", "2024-09-01"], "from": 2022.5, "to": 2025 });
    assert_close(
        burn(experience, json!({ "treatyYear": 2025, "inflation": 0.1 })),
        (133.1 + 242.0 + 440.0) / 2.5,
        1e-12,
    );
}

#[test]
fn extra_years_follow_the_last_claim() {
    let price = call(
        "priceTreaty",
        treaty(json!({ "claims": [100, 200], "times": [2020, 2021], "years": 4 }), json!({})),
    );
    assert_eq!(
        [0, 3].map(|place| number(&price, &format!("years.{place}.year"))),
        [2020.0, 2023.0]
    );
}

#[test]
fn a_year_goes_with_its_weight_and_a_claim_without() {
    assert_close(
        burn(with(&two_years(), json!({ "leftOutYears": [2023] })), json!({})),
        200.0,
        1e-12,
    );
    assert_close(
        burn(with(&two_years(), json!({ "leftOutClaims": [0] })), json!({})),
        100.0,
        1e-12,
    );
    assert_close(
        burn(with(&two_years(), json!({ "reportedPattern": [0.5] })), json!({})),
        200.0,
        1e-12,
    );
}

#[test]
fn the_triangle_counts_the_claims_that_come_in_and_fall_back() {
    // 2024 had 1 claim above 10 at its first age, and 2025 has 3. A year on, 2024 has 2 more. Of 2023's 2, one has gone.
    let times = [2023, 2023, 2024, 2024, 2024, 2025, 2025, 2025];
    let now = json!([50, 5, 50, 60, 70, 20, 30, 40]);
    let valuations = json!([{ "at": 2025, "amounts": [50, 40, 50, null, 8, null, null, null] }, { "at": 2026, "amounts": now }]);
    let experience = json!({ "claims": now, "times": times, "valuations": valuations, "from": 2023, "to": 2026, "threshold": 10 });
    let [plain, developed] = [false, true].map(|develop| {
        call("priceTreaty", treaty(with(&experience, json!({ "develop": develop })), json!({})))
    });
    assert_eq!(at(&developed, "maturity.triangle.1.counts"), json!([1.0, 3.0]));
    assert!(warns(&plain, "undeveloped") && !warns(&developed, "undeveloped"));
    assert_eq!(numbers(&developed, "maturity.cameIn"), [0.0, 2.0, 0.0]);
    assert_eq!(numbers(&developed, "maturity.fellBack"), [0.0, 0.0, 1.0]);
}

/// Four years, in each of which 8, 4, 2 and 1 times `many` large claims come in at the four ages.
fn halving(many: usize, typed: Json) -> Json {
    let (mut times, mut before) = (Vec::new(), Vec::new());
    for (year, oldest) in [(2022, 3), (2023, 2), (2024, 1), (2025, 0)] {
        for age in 0..=oldest {
            times.extend(vec![year; many << (3 - age)]);
            before.extend(vec![(age < oldest).then_some(50); many << (3 - age)]);
        }
    }
    let now = vec![50; times.len()];
    let valuations = json!([{ "at": 2025, "amounts": before }, { "at": 2026, "amounts": now }]);
    let experience = json!({ "claims": now, "times": times, "valuations": valuations, "threshold": 10, "develop": true, "reportedByAge": typed });
    call("priceTreaty", treaty(experience, json!({})))
}

#[test]
fn two_valuations_give_each_year_its_reported_share() {
    let price = halving(1_000, json!([]));
    for (year, known) in [15.0, 14.0, 12.0, 8.0].into_iter().enumerate() {
        assert_close(number(&price, &format!("years.{year}.reported")), known / 15.0, 1e-6);
    }
    assert_close(number(&price, "count"), 15_000.0, 1e-6);
}

#[test]
fn a_typed_age_replaces_its_own_share_alone() {
    let [found, typed] = [json!([]), json!([null, 0.5])].map(|typed| halving(2, typed));
    let share = |price: &Json, year: usize| number(price, &format!("years.{year}.reported"));
    assert_eq!(
        [1, 2, 3].map(|year| share(&typed, year)),
        [share(&found, 1), 0.5, share(&found, 3)]
    );
    assert_eq!(number(&typed, "maturity.pattern.1.found"), share(&found, 2));
}

#[test]
fn the_error_of_the_pattern_widens_the_range() {
    let found = halving(1, json!([]));
    let shares = [0, 1, 2, 3].map(|age| number(&found, &format!("maturity.pattern.{age}.found")));
    let known = halving(1, json!(shares));
    let width =
        |price: &Json| number(price, "total.interval.high") / number(price, "total.interval.low");
    assert_close(number(&known, "total.expectedLoss"), number(&found, "total.expectedLoss"), 1e-12);
    assert!(width(&found) > 1.02 * width(&known), "{} {}", width(&found), width(&known));
}

#[test]
fn an_old_year_weighs_only_what_its_list_could_show_of_a_low_layer() {
    let experience = json!({ "claims": [100, 200], "times": [2023, 2024], "reportingThreshold": 100, "threshold": 100 });
    let more = json!({ "treatyYear": 2025, "inflation": 0.1, "layers": [{ "attachment": 100 }] });
    // Of a Pareto with alpha 2, the claims above r bring this share of the loss above 100.
    let shown = |r: f64| 100.0 * (2.0 * r - 100.0) / (r * r);
    assert_close(burn(experience, more), (21.0 + 120.0) / (shown(121.0) + shown(110.0)), 1e-9);
}

fn on_pareto(more: Json) -> Json {
    let parameters = json!({ "severity": { "family": "pareto", "threshold": 100, "alpha": 2 }, "frequency": { "family": "poisson", "mean": 1 } });
    with(
        &json!({ "parameters": parameters, "layers": [{ "attachment": 200, "limit": 200 }] }),
        more,
    )
}

#[test]
fn a_severe_clause_takes_only_the_rise_above_its_margin() {
    let clause = json!({ "kind": "severe", "growth": 0.1, "margin": 0.1 });
    let price = call(
        "priceTreaty",
        on_pareto(json!({ "paymentPattern": [0.5, 0.5], "indexClause": clause, "interest": 0.25 })),
    );
    // At alpha 2, a layer that is moved up by a factor costs less by that factor.
    let loss = 25.0 * (0.5 + 0.5 / 1.1);
    assert_close(number(&price, "total.indexClauseEffect"), loss - 25.0, 1e-9);
    assert_close(number(&price, "total.premium"), loss * (0.4 + 0.32), 1e-9);
}

#[test]
fn a_market_rate_gives_its_loss_ratio_and_margin() {
    let layers =
        json!([{ "attachment": 200, "limit": 200, "marketRate": 0.05, "expiringRate": 0.025 }]);
    let loading = json!({ "principle": "expectedValue", "factor": 0.08, "brokerage": 0.1 });
    let price = call(
        "priceTreaty",
        on_pareto(json!({ "layers": layers, "subjectPremium": 1_000, "loading": loading })),
    );
    for (path, value) in [("market.lossRatio", 0.5), ("market.margin", 0.4), ("rateChange", 0.2)] {
        assert_close(number(&price, &format!("layers.0.{path}")), value, 1e-9);
    }
}

#[test]
fn errors_name_their_field() {
    let field =
        |changes| refusal("priceTreaty", treaty(with(&two_years(), changes), json!({}))).field;
    assert_eq!(field(json!({ "from": 2022 })), "experience.byYear.premium");
    assert_eq!(field(json!({ "from": 2024, "to": 2020 })), "experience.to");
    assert_eq!(
        refusal("priceTreaty", on_pareto(json!({ "paymentPattern": [0.5, 0.4] }))).field,
        "paymentPattern"
    );
}

#[test]
fn layers_are_read_from_words_and_from_cells() {
    for text in [
        "2m xs 1m, 1 @ 100%\n5m xs 3m",
        "2,000,000\t1,000,000\t1 @ 100%\n5,000,000\t3,000,000\t",
        "Layer\tDeductible\tLimit\tReinstatements\nA\t1m\t2m\t1 @ 100%\nB\t3m\t5m\t",
        "First\t2m xs 1m\t1 @ 100%\nSecond\t5m xs 3m\t",
    ] {
        let read = json!(
            tarifwerk::page::read_layers(&tarifwerk::page::LayersText {
                text: text.into(),
                decimal: tarifwerk::DecimalMark::Point
            })
            .unwrap()
        );
        let figures =
            ["0.limit", "0.attachment", "0.reinstatementCount", "1.limit", "1.attachment"]
                .map(|path| number(&read, &format!("layers.{path}")));
        assert_eq!(figures, [2e6, 1e6, 1.0, 5e6, 3e6], "{text}");
    }
}
