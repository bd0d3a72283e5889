//! The tables of Ammeter (1961), doi:10.5169/seals-966738, with the misprints that docs/refund.md lists.

use crate::support::*;
use serde_json::{Value as Json, json};

fn refund(method: &str, count: f64, loading: f64, design: Json, more: Json) -> Json {
    let input = json!({ "frequency": { "family": "poisson", "mean": count }, "method": method, "loading": loading, "design": design });
    call("premiumRefund", with(&input, more))
}

/// The fair clause at his auxiliary value a, for 10 claims and a loading of 25%.
fn fair_at(a: f64) -> Json {
    let retention = (10.0 + a * 10f64.sqrt()).max(1e-7);
    let unit = refund(
        "normal",
        10.0,
        0.25,
        json!({ "kind": "fixed", "alpha": retention / 12.5, "beta": 1 }),
        json!({}),
    );
    let beta = 2.5 / number(&unit, "expectedRefund");
    refund(
        "normal",
        10.0,
        0.25,
        json!({ "kind": "fixed", "alpha": beta * retention / 12.5, "beta": beta }),
        json!({ "trueCounts": [9, 11] }),
    )
}

/// His figures rest on four-place tables: allow the last printed digit and a share on top.
#[track_caller]
fn assert_printed(got: f64, printed: f64, last_digit: f64, share: f64) {
    assert_within(got, printed, last_digit + share * printed);
}

#[test]
fn table_1_is_the_shortfall_of_a_normal() {
    // 3.000382 at 3; at 4 it prints 4.000006 for 4.000007.
    for (x, psi, digit) in [
        (-3.0, 0.000_382, 5e-7),
        (-2.0, 0.008_49, 5e-6),
        (-1.0, 0.083_32, 5e-6),
        (0.0, 0.398_94, 5e-6),
        (1.0, 1.083_32, 5e-6),
        (2.0, 2.008_49, 5e-6),
        (3.0, 3.000_382, 5e-7),
        (4.0, 4.000_006, 2e-6),
        (6.0, 6.0, 5e-7),
    ] {
        let result = refund(
            "normal",
            400.0,
            0.0,
            json!({ "kind": "fixed", "alpha": 1.0 + x / 20.0, "beta": 1 }),
            json!({}),
        );
        assert_within(number(&result, "expectedRefund") / 20.0, psi, digit);
    }
}

/// a, α', β, σ(G) in per cent of t, and E(G) for 9 and for 11 claims.
const ROWS: [[f64; 6]; 11] = [
    [-3.0, 192.045, 4_677.929, 739.0, 4.280, 1.458],
    [-2.0, 28.074, 95.479, 216.0, 4.244, 1.474],
    [-1.0, 5.203, 9.512, 78.0, 3.923, 1.575],
    [0.0, 1.586, 1.983, 37.0, 3.488, 1.749],
    [1.0, 0.769, 0.730, 20.0, 3.123, 1.957],
    [2.0, 0.514, 0.394, 12.0, 2.882, 2.121],
    [3.0, 0.411, 0.263, 8.0, 2.770, 2.246],
    [4.0, 0.358, 0.198, 6.0, 2.693, 2.297],
    [6.0, 0.305, 0.132, 4.0, 2.625, 2.361],
    [10.0, 0.263, 0.079, 2.5, 2.576, 2.418],
    [100.0, 0.206, 0.008, 0.2, 2.503, 2.487],
];

#[test]
fn tables_2_4_and_6() {
    for [a, alpha, beta, deviation, fewer, more] in ROWS {
        let result = fair_at(a);
        assert_printed(number(&result, "alpha"), alpha, 5e-4, 0.002);
        assert_printed(number(&result, "beta"), beta, 5e-4, 0.002);
        assert_printed(
            10.0 * number(&result, "standardDeviation"),
            deviation,
            if a < 10.0 { 0.5 } else { 0.05 },
            0.002,
        );
        assert_printed(number(&result, "expectedUnder.0"), fewer, 0.0, 0.01);
        assert_printed(number(&result, "expectedUnder.1"), more, 0.0, 0.01);
    }
    // The first rows, in which only a claim-free year is refunded. Table 6 prints 3.879 and 1.599.
    let claim_free = fair_at(-10f64.sqrt());
    assert_printed(number(&claim_free, "alpha"), 255.428, 0.0, 0.002);
    assert_printed(10.0 * number(&claim_free, "standardDeviation"), 893.0, 0.5, 0.0);
    assert_within(number(&claim_free, "expectedUnder.0"), 4.312, 5e-4);
    assert_within(number(&claim_free, "expectedUnder.1"), 1.455, 5e-4);
    // The last rows.
    assert_eq!(
        number(
            &refund("normal", 10.0, 0.25, json!({ "kind": "givenAlpha", "alpha": 0.2 }), json!({})),
            "beta"
        ),
        0.0
    );
}

#[test]
fn table_3() {
    // a, then columns B and C. His α' is printed rounded, so the unrounded one is used.
    let rows = [
        [-2.0, 75.131, 107.443],
        [-1.0, 9.085, 10.940],
        [0.0, 1.979, 2.181],
        [1.0, 0.734, 0.767],
        [2.0, 0.394, 0.400],
        [3.0, 0.263, 0.265],
        [4.0, 0.198, 0.198],
        [6.0, 0.132, 0.132],
        [10.0, 0.079, 0.079],
        [100.0, 0.008, 0.008],
    ];
    for [a, poisson, negative_binomial] in rows {
        let design = json!({ "kind": "givenAlpha", "alpha": fair_at(a)["alpha"] });
        assert_printed(
            number(&refund("exact", 10.0, 0.25, design.clone(), json!({})), "beta"),
            poisson,
            5e-4,
            0.002,
        );
        let frequency =
            json!({ "frequency": { "family": "negativeBinomial", "mean": 10, "shape": 16 } });
        assert_printed(
            number(&refund("exact", 10.0, 0.25, design, frequency), "beta"),
            negative_binomial,
            5e-4,
            0.002,
        );
    }
}

#[test]
fn table_5() {
    // He rounds 0.25 / 1.645 to 0.15.
    for (count, printed) in
        [(1.0, 0.15), (5.0, 0.34), (10.0, 0.47), (20.0, 0.67), (50.0, 1.06), (100.0, 1.50)]
    {
        let design = json!({ "kind": "stable", "swing": 0.15 * 1.644_854, "probability": 0.9 });
        assert_within(
            number(&refund("normal", count, 0.25, design, json!({})), "beta"),
            printed,
            0.005,
        );
    }
}

#[test]
fn table_7() {
    // The first row is printed as 9.454 and 21.595. Its values here were worked out anew.
    let rows = [
        (10.0, 0.2, 9.596, 21.965, 0.0),
        (10.0, 0.25, 2.574, 3.769, 0.003),
        (10.0, 0.5, 1.073, 1.124, 0.002),
        (10.0, 1.0, 1.001, 1.001, 0.002),
        (100.0, 0.05, 11.239, 13.726, 0.003),
        (100.0, 0.1, 1.468, 1.549, 0.002),
        (100.0, 0.15, 1.099, 1.119, 0.002),
    ];
    for (count, loading, alpha, beta, share) in rows {
        let result = refund(
            "normal",
            count,
            loading,
            json!({ "kind": "tangent" }),
            json!({ "trueCounts": [count - 0.001, count + 0.001] }),
        );
        assert_printed(number(&result, "alpha"), alpha, 5e-4, share);
        assert_printed(number(&result, "beta"), beta, 5e-4, share);
        assert_close(
            number(&result, "expectedUnder.0") - number(&result, "expectedUnder.1"),
            0.002,
            1e-5,
        );
    }
}

#[test]
fn table_8() {
    for (count, equal, varied) in
        [(1.0, 2.00, 2.83), (10.0, 0.63, 0.89), (50.0, 0.28, 0.40), (100.0, 0.20, 0.28)]
    {
        let loading = |more| {
            number(&refund("normal", count, 0.1, json!({ "kind": "uniform" }), more), "loading")
        };
        assert_within(loading(json!({})), equal, 0.005);
        assert_within(
            loading(json!({ "severity": { "family": "exponential", "scale": 1 } })),
            varied,
            0.005,
        );
    }
}

fn study(method: &str, more: Json) -> Json {
    let scheme = json!({ "claims": 10, "method": method, "loading": 0.25, "design": { "kind": "givenAlpha", "alpha": 1.586 }, "heterogeneity": 0.25, "actualLoss": 4 });
    call("priceRefund", with(&scheme, more))
}

#[test]
fn the_study_has_his_least_loading_and_his_cost_of_unlike_groups() {
    // Condition 17 in closed form gives 18.42% at a retention of 0, and is least a little above.
    assert_within(number(&study("normal", json!({})), "leastTangentLoading"), 0.183_249, 1e-5);
    assert_eq!(number(&study("normal", json!({})), "sufficientLoading"), 0.184);
    let exact = study("exact", json!({}));
    // With a refund only for a claim-free year, E(G) is in proportion to exp(-t).
    assert_close(number(&exact, "leastTangentLoading"), 0.1, 1e-4);
    assert_printed(number(&exact, "ifGroupsDiffer.fairBeta"), 2.181, 5e-4, 0.002);
    assert!(number(&exact, "ifGroupsDiffer.loss") > 0.0);
    assert_close(number(&exact, "due"), 1.586 * 12.5 - 4.0 * number(&exact, "chosen.beta"), 1e-12);
    // No refund from 11 claims on.
    assert_within(number(&exact, "chosen.chanceOfNoRefund"), 0.416_960, 1e-6);
}

#[test]
fn a_design_without_a_solution_says_what_would_do() {
    let input = json!({ "frequency": { "family": "poisson", "mean": 10 }, "method": "normal", "loading": 0.1, "design": { "kind": "tangent" } });
    assert!(refusal("premiumRefund", input.clone()).reason.contains("at least 18.4%"));
    call("premiumRefund", with(&input, json!({ "loading": 0.184 })));
    assert!(
        refusal(
            "premiumRefund",
            with(
                &input,
                json!({ "loading": 0.25, "design": { "kind": "givenAlpha", "alpha": 0.15 } })
            )
        )
        .reason
        .contains("at least 20%")
    );
    assert_eq!(
        refusal(
            "premiumRefund",
            with(&input, json!({ "design": { "kind": "uniform", "beta": 2 } }))
        )
        .field,
        "design.beta"
    );
}

#[test]
fn a_fair_clause_on_a_heavy_tail_returns_the_margin_in_a_simulation() {
    let severity = json!({ "family": "pareto", "threshold": 1_000, "alpha": 1.6 });
    let result = refund(
        "exact",
        12.0,
        0.2,
        json!({ "kind": "givenBeta", "beta": 0.5 }),
        json!({ "severity": severity }),
    );
    let best = number(&result, "alpha") * number(&result, "grossPremium");
    let mut dice = Dice::new(9);
    let mut year = || {
        let (mut time, mut loss) = (dice.exponential(), 0.0);
        while time < 12.0 {
            (time, loss) = (time + dice.exponential(), loss + dice.pareto(1_000.0, 1.6));
        }
        (best - 0.5 * loss).max(0.0)
    };
    assert_close(
        (0..300_000).map(|_| year()).sum::<f64>() / 3e5,
        0.2 * 12.0 * 1_600.0 / 0.6,
        0.005,
    );
}

#[test]
fn the_moving_average_is_held_between_floor_and_cap() {
    let input = json!({ "years": [2023, 2021, 2022], "losses": [90, 10, 20], "sumsInsured": [2_000, 1_000, 1_000], "floor": 0.012, "cap": 0.035 });
    let all = call("movingAverageRate", input.clone());
    assert_eq!(
        [1, 2, 3].map(|year| number(&all, &format!("years.{year}.rate"))),
        [0.012, 0.015, 0.03]
    );
    assert_close(number(&all, "refundShare"), 23.0 / 35.0, 1e-12);
    assert_eq!(
        number(&call("movingAverageRate", with(&input, json!({ "window": 2 }))), "rate"),
        0.035
    );
}

#[test]
fn a_tangent_is_found_where_the_least_loading_lies_at_a_high_retention() {
    // By the normal's partial moments in closed form, the least is 33.02%, at a retention of 77.
    let frequency = json!({ "family": "negativeBinomial", "mean": 100, "shape": 10 });
    let input = json!({ "frequency": frequency, "method": "normal", "loading": 0.33, "design": { "kind": "tangent" } });
    assert!(refusal("premiumRefund", input.clone()).reason.contains("at least 33.1%"));
    let found = call("premiumRefund", with(&input, json!({ "loading": 0.331 })));
    assert_close(number(&found, "beta"), 5.661_130, 1e-3);
}

#[test]
fn an_approximation_that_misses_the_exact_figures_is_warned_of() {
    let clause = json!({ "kind": "fixed", "alpha": 1, "beta": 1 });
    let skewed = json!({ "severity": { "family": "lognormal", "mu": 0, "sigma": 2 } });
    assert!(warns(&refund("esscher", 1e4, 0.3, clause.clone(), skewed), "rough-approximation"));
    assert!(!warns(&refund("esscher", 1e4, 0.3, clause, json!({})), "rough-approximation"));
}
