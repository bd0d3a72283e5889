//! A treaty, a scheme and a fleet cut and index their claims alike.

use crate::support::*;
use serde_json::{Value as Json, json};

/// Each year's indexed claims, in the three calculators.
fn by_year(from: f64, times: Json) -> [Vec<f64>; 3] {
    let (amounts, to) = (json!([1, 20, 300, 4_000, 50_000]), from + 3.0);
    let history =
        json!({ "amounts": amounts, "times": times, "from": from, "to": to, "inflation": 0.1 });
    let experience =
        json!({ "claims": amounts, "times": times, "from": from, "to": to, "threshold": 0.5 });
    let treaty = call(
        "priceTreaty",
        json!({ "layers": [{ "attachment": 1e3, "limit": 1e3 }], "experience": experience, "inflation": 0.1 }),
    );
    let scheme = call(
        "priceScheme",
        json!({ "history": history, "premium": 5e3, "terms": { "refund": { "share": 0.5 } } }),
    );
    let fleet =
        call("priceCredibility", json!({ "history": history, "figures": { "standard": 100 } }));
    [(treaty, "indexed"), (scheme, "loss"), (fleet, "loss")].map(|(result, figure)| {
        let years = result
            .as_object()
            .unwrap()
            .values()
            .find(|value| value[0]["index"].is_number())
            .unwrap();
        years.as_array().unwrap().iter().map(|year| number(year, figure)).collect()
    })
}

#[test]
fn a_year_opens_on_its_first_day_and_closes_on_its_last() {
    for (from, times) in [
        (2021.5, json!(["2021-06-30", "2021-07-01", "2022-06-30", "2024-06-30", "2024-07-01"])),
        (2021.25, json!(["2021-03-31", "2021-04-01", "2022-03-31", "2024-03-31", "2024-04-01"])),
        (2021.75, json!(["2021-09-30", "2021-10-01", "2022-09-30", "2024-09-30", "2024-10-01"])),
        (2021.0, json!(["2020-12-31", "2021-01-01", "2021-12-31", "2023-12-31", "2024-01-01"])),
        (
            2021.0 + 134.0 / 365.0,
            json!(["2021-05-14", "2021-05-15", "2022-05-14", "2024-05-14", "2024-05-15"]),
        ),
        (2021.5, json!([2020, 2021, 2021, 2023, 2024])),
    ] {
        for years in by_year(from, times) {
            assert_eq!(years.len(), 3);
            for (got, want) in years.iter().zip([320.0 * 1.331, 0.0, 4_000.0 * 1.1]) {
                assert!((got - want).abs() < 1e-9, "from {from}: {years:?}");
            }
        }
    }
}

#[test]
fn pay_back_counts_a_loss_on_the_first_day_too() {
    let losses = json!({ "times": ["2001-07-01", "2010-03-01", "2018-05-01"], "amounts": [5, 5, 5], "from": 2001.5, "until": 2021.5 });
    assert!(!warns(
        &call("pricePayBack", json!({ "losses": losses, "term": 1 })),
        "losses-outside"
    ));
}
