//! Exposure rating and the blend, against closed forms and simulations.

use crate::support::*;
use serde_json::{Value as Json, json};

fn b_and_g(c: f64) -> (f64, f64) {
    ((3.1 - 0.15 * c * (1.0 + c)).exp(), (c * (0.78 + 0.12 * c)).exp())
}

/// As Bernegger prints it.
fn share((b, g): (f64, f64), x: f64) -> f64 {
    (((g - 1.0) * b + (1.0 - g * b) * b.powf(x.min(1.0))) / (1.0 - b)).ln() / (g * b).ln()
}

/// The inverse of his distribution function.
fn damage((b, g): (f64, f64), dice: &mut Dice) -> f64 {
    let survival = dice.uniform();
    if survival <= 1.0 / g {
        return 1.0;
    }
    1.0 - (((1.0 - b) / survival - (1.0 - g * b)) / (g - 1.0)).ln() / b.ln()
}

fn shares(curve: Json) -> Vec<f64> {
    numbers(
        &call("exposureCurve", json!({ "curve": curve, "points": [0.0, 0.3, 1.0, 2.0] })),
        "shares",
    )
}

#[test]
fn a_curve_holds_at_and_beside_its_singularities() {
    let x = 0.3f64;
    for nudge in [1.0, 1.0 + 1e-13] {
        for (b, g, want) in [
            (5.0, nudge, x),
            (0.0, 9.0, x),
            (nudge, 9.0, (1.0 + 8.0 * x).ln() / 9f64.ln()),
            (0.125 * nudge, 8.0, (1.0 - 0.125f64.powf(x)) / 0.875),
            (nudge, nudge, x),
            (1e-9, 3.0, share((1e-9, 3.0), x)),
        ] {
            let got = shares(json!({ "b": b, "g": g }));
            assert_close(got[1], want, 1e-11);
            assert_eq!([got[0], got[2], got[3]], [0.0, 1.0, 1.0]);
        }
    }
}

#[test]
fn curves_are_known_by_their_names() {
    for (name, c) in
        [("Swiss Re 1", 1.5), ("Y2", 2.0), ("Gasser Y4", 4.0), ("Lloyd’s", 5.0), ("c = 3,5", 3.5)]
    {
        assert_close(shares(json!({ "name": name }))[1], share(b_and_g(c), 0.3), 1e-12);
    }
    assert_close(shares(json!({ "name": "z = 20%" }))[1], 0.3f64.powf(1.2f64.log2()), 1e-12);
}

#[test]
fn a_fit_recovers_its_curve_from_the_large_losses_alone() {
    let dice = &mut Dice::new(15);
    let all = (0..60_000).map(|place| {
        let size = 1.0 + f64::from(place % 20);
        (size * damage(b_and_g(3.0), dice), size)
    });
    let (losses, sizes): (Vec<f64>, Vec<f64>) = all.filter(|(loss, _)| *loss > 0.8).unzip();
    let fit = call(
        "fitExposureCurve",
        json!({ "losses": losses, "sumsInsured": sizes, "threshold": 0.8 }),
    );
    assert_within(number(&fit, "c"), 3.0, 0.08);
    assert!(number(&fit, "interval.high") - number(&fit, "interval.low") < 0.2);
}

fn profile() -> Json {
    json!({ "sizes": [3.0, 9.0, 24.0], "premiums": [9.0, 5.0, 3.0], "lossRatio": 0.6, "curve": { "c": 2.5 } })
}

#[test]
fn annual_terms_act_on_the_profile_as_in_a_simulation() {
    let layer =
        json!({ "attachment": 2, "limit": 8, "aggregateDeductible": 2, "reinstatements": [1] });
    let price = call("priceTreaty", json!({ "layers": [layer], "profile": profile() }));
    let (curve, dice, years) = (b_and_g(2.5), &mut Dice::new(3), 200_000);
    let mean_damage = 1e-7 / share(curve, 1e-7);
    let (mut paid, mut squares, mut reinstated) = (0.0, 0.0, 0.0);
    for _ in 0..years {
        let mut total = 0.0;
        for (size, premium) in [(3.0, 9.0), (9.0, 5.0), (24.0, 3.0)] {
            let mut time = dice.exponential();
            while time < 0.6 * premium / (size * mean_damage) {
                total += (size * damage(curve, dice) - 2.0).clamp(0.0, 8.0);
                time += dice.exponential();
            }
        }
        let own = (total - 2.0f64).clamp(0.0, 16.0);
        (paid, squares, reinstated) =
            (paid + own, squares + own * own, reinstated + own.min(8.0) / 8.0);
    }
    let [paid, squares, reinstated] = [paid, squares, reinstated].map(|sum| sum / f64::from(years));
    assert_close(number(&price, "layers.0.expectedLoss"), paid, 0.015);
    assert_close(
        number(&price, "layers.0.standardDeviation"),
        (squares - paid * paid).sqrt(),
        0.01,
    );
    assert_close(number(&price, "layers.0.premium"), paid / (1.0 + reinstated), 0.015);
    assert!(!warns(&price, "inaccurate"));
}

#[test]
fn many_single_risks_have_the_sum_of_their_own_rates() {
    let dice = &mut Dice::new(5);
    let sizes: Vec<f64> = (0..5_000).map(|_| dice.pareto(0.5, 1.1).min(40.0)).collect();
    let profile = json!({ "sizes": sizes, "premiums": vec![0.01; 5_000], "lossRatio": 0.5, "curve": { "c": 3 } });
    let price = call(
        "priceTreaty",
        json!({ "layers": [{ "attachment": 3, "limit": 7 }], "profile": profile, "subjectPremium": 60 }),
    );
    let want: f64 = sizes
        .iter()
        .map(|size| 0.006 * (share(b_and_g(3.0), 10.0 / size) - share(b_and_g(3.0), 3.0 / size)))
        .sum();
    assert_close(number(&price, "layers.0.expectedLoss"), want, 1e-9);
    let bands = price["exposure"]["bands"].as_array().unwrap();
    assert_close(bands.iter().map(|band| number(band, "losses.0")).sum(), want, 1e-9);
}

#[test]
fn the_weight_follows_from_the_errors_and_falls_as_the_layers_rise() {
    let layers =
        [1.5, 4.0, 12.0].map(|attachment| json!({ "attachment": attachment, "limit": attachment }));
    let claims = [2.35, 1.18, 4.9, 1.42, 8.7, 1.05, 1.76, 3.1, 1.29];
    let experience = json!({ "claims": claims, "threshold": 1, "years": 10 });
    let price = call(
        "priceTreaty",
        json!({ "layers": layers, "experience": experience, "profile": profile() }),
    );
    let mut before = 1.0;
    for quote in price["layers"].as_array().unwrap() {
        let (weight, loss) = (number(quote, "experienceWeight"), number(quote, "expectedLoss"));
        assert!(
            weight < before
                && number(quote, "interval.low") < loss
                && loss < number(quote, "interval.high")
        );
        assert_close(
            loss,
            weight * number(quote, "experienceLoss")
                + (1.0 - weight) * number(quote, "exposureLoss"),
            1e-12,
        );
        before = weight;
    }
    // With a known shape, only the count of nine claims errs.
    let known = with(
        &experience,
        json!({ "severity": { "family": "pareto", "threshold": 1, "alpha": 1.5 } }),
    );
    let input = json!({ "layers": layers, "experience": known, "profile": with(&profile(), json!({ "uncertainty": 0.5 })) });
    let price = call("priceTreaty", input.clone());
    assert_close(number(&price, "layers.2.experienceWeight"), 0.25 / (0.25 + 1.0 / 9.0), 1e-12);

    let scaled =
        with(&input["profile"], json!({ "scale": number(&price, "exposure.comparison.scale") }));
    let price = call("priceTreaty", with(&input, json!({ "profile": scaled })));
    assert_close(
        number(&price, "layers.0.exposureLoss"),
        number(&price, "layers.0.experienceLoss"),
        1e-9,
    );
}

#[test]
fn a_programme_that_misses_the_risks_is_warned_of_and_a_bad_row_is_named() {
    let banded = json!({ "from": [0, 5, 10], "to": [5, 10, 30], "risks": [10, 5, 2], "sumsInsured": [20, 35, 36], "premiums": [3, 2, 1], "lossRatio": 0.6, "curve": { "c": 3 } });
    let input = |attachment: f64, changes| json!({ "layers": [{ "attachment": attachment, "limit": 20 }], "profile": with(&banded, changes) });
    let codes = |attachment| {
        call("priceTreaty", input(attachment, json!({})))["warnings"]
            .as_array()
            .unwrap()
            .iter()
            .map(|each| each["code"].clone())
            .collect::<Vec<_>>()
    };
    assert_eq!(codes(5.0), ["programme-ends"]);
    assert!(codes(10.0).is_empty());
    assert_eq!([codes(20.0), codes(30.0)], [["above-every-risk"]; 2]);
    for (changes, field) in [
        (json!({ "from": [0, 4, 10] }), "profile.from.1"),
        (json!({ "to": [5, 10, null], "sumsInsured": [20, 35, null] }), "profile.sizes.2"),
        (
            json!({ "curve": [{ "c": 2 }, { "points": [0.2, 0.5], "shares": [0.2, 0.8] }, { "c": 2 }] }),
            "profile.curve.1.shares.1",
        ),
        (json!({ "deductibles": [0, 7, 0] }), "profile.deductibles.1"),
    ] {
        assert_eq!(refusal("priceTreaty", input(5.0, changes)).field, field);
    }
}

#[test]
fn a_profile_is_read_from_bands_in_words_or_from_single_risks() {
    for (text, sizes, ratio) in [
        (
            "Risikoprofil in TEUR\n\nVersicherungssumme;Anzahl Risiken;Summe VS;Prämie;Schadenquote;Kurve\nbis 1.000;100;40.000,0;50,5;55;Y2\n1.000 - 5.000;20;50.000,0;40,5;60;Y3\nüber 5.000;2;16.000,0;10,5;65;Y4\n",
            [4e5, 2.5e6, 8e6],
            Some(0.55),
        ),
        (
            "Policy no,Inception,Sum insured,Deductible,Premium\nA1,2026-01-01,400000,1000,500\nA2,2026-02-01,2500000,5000,2400\nA3,2026-03-01,8000000,9000,7000\n",
            [4e5, 2.5e6, 8e6],
            None,
        ),
        (
            "Upper limit,Policies,Average sum insured,Premium\n1000000,100,400000,50000\n5000000,20,2500000,40000\n10000000,2,8000000,10000\n",
            [4e5, 2.5e6, 8e6],
            None,
        ),
    ] {
        let found = call("readSubmission", json!({ "data": text }));
        assert_eq!(numbers(&found, "profile.sizes"), sizes, "{text}");
        assert_eq!(at(&found, "profile.lossRatio.0").as_f64(), ratio);
        assert!(found["experience"].is_null() && found["layers"] == json!([]), "{found}");
    }
}
