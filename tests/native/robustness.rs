//! Every function, with each part of a valid input replaced by extreme and malformed values.

use crate::support::*;
use proptest::prelude::*;
use serde_json::Value as Json;
use tarifwerk::input::Value;

/// A valid input of each function, with its name.
fn valid() -> Vec<(String, Value)> {
    let cases: Vec<Json> = serde_json::from_slice(&fixture("reference/valid-inputs.json")).unwrap();
    cases
        .into_iter()
        .map(|case| (case["call"].as_str().unwrap().into(), case["input"].clone().into()))
        .collect()
}

pub fn extremes() -> Vec<Value> {
    let numbers =
        [0.0, -1.0, 1.0, 1e-300, 1e-25, 1e-6, 999.0, 1e25, 1e300, f64::INFINITY, f64::NAN];
    let deep = (0..200).fold(Value::Null, |inner, _| Value::List(vec![inner]));
    let others = [
        Value::Null,
        Value::Text(String::new()),
        Value::List(Vec::new()),
        Value::Numbers(vec![7.0; 5]),
        deep,
    ];
    numbers.into_iter().map(Value::Number).chain(others).collect()
}

/// The number of values within a value, at any depth.
pub fn places(value: &Value) -> usize {
    match value {
        Value::List(items) => items.iter().map(|item| 1 + places(item)).sum(),
        Value::Object(fields) => fields.iter().map(|(_, field)| 1 + places(field)).sum(),
        _ => 0,
    }
}

/// The value with what stands at one of its places replaced.
pub fn replaced(value: &Value, mut place: usize, new: &Value) -> Value {
    let mut result = value.clone();
    let children: Vec<&mut Value> = match &mut result {
        Value::List(items) => items.iter_mut().collect(),
        Value::Object(fields) => fields.iter_mut().map(|(_, field)| field).collect(),
        _ => Vec::new(),
    };
    for child in children {
        let size = 1 + places(child);
        if place < size {
            *child = if place == 0 { new.clone() } else { replaced(child, place - 1, new) };
            break;
        }
        place -= size;
    }
    result
}

/// What is wrong with a call, if anything. `try_call` itself panics on NaN.
fn fault(name: &str, input: &Value) -> Option<String> {
    let fault = match std::panic::catch_unwind(|| try_call(name, input.clone())) {
        Err(_) => "panics or gives NaN".into(),
        Ok(Err(error))
            if error.field.is_empty()
                || error.field.starts_with('.')
                || error.field.ends_with('.') =>
        {
            format!("names no field: {error}")
        }
        Ok(Ok(result)) if result.to_string().contains("not a number") => "speaks of NaN".into(),
        Ok(_) => return None,
    };
    Some(format!(
        "{name} {fault}: {:.900}",
        format!("{input:?}").replace("Number", "").replace("Object", "")
    ))
}

#[test]
fn one_bad_value_gives_an_answer_or_names_a_field() {
    let mut faults = Vec::new();
    for (name, input) in valid() {
        assert!(try_call(&name, input.clone()).is_ok(), "{name}: {:?}", try_call(&name, input));
        for place in 0..places(&input) {
            faults.extend(
                extremes()
                    .iter()
                    .filter_map(|extreme| fault(&name, &replaced(&input, place, extreme))),
            );
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn an_unknown_field_is_refused_by_every_function() {
    for (name, input) in valid() {
        let Value::Object(mut fields) = input else { panic!("an input is an object") };
        fields.push(("limt".into(), Value::Number(5.0)));
        assert_eq!(refusal(&name, Value::Object(fields)).field, "limt");
    }
}

#[test]
fn each_limit_is_allowed_and_one_more_is_refused_by_name() {
    use serde_json::json;
    let layer = json!({ "attachment": 200, "limit": 200 });
    let list = json!({ "claims": [150, 250, 900], "times": [2020, 2021, 2022], "threshold": 100 });
    let of_list = |changes| json!({ "layers": [layer], "experience": with(&list, changes) });
    let check = |name: &str, field: &str, most: usize, input: &dyn Fn(usize) -> Json| {
        call(name, input(most));
        assert_eq!(refusal(name, input(most + 1)).field, field);
    };
    check(
        "priceTreaty",
        "layers",
        20,
        &|count| json!({ "layers": vec![&layer; count], "experience": list }),
    );
    check("priceTreaty", "profile.premiums", 1_000_000, &|count| {
        let profile = json!({ "sizes": vec![500; count], "premiums": vec![1; count], "lossRatio": 0.5, "curve": { "c": 3 } });
        json!({ "layers": [layer], "profile": profile })
    });
    check("priceTreaty", "experience.valuations", 100, &|count| {
        let valuation = |back| json!({ "at": 2025 - back as i32, "amounts": [150, 250, 900] });
        of_list(
            json!({ "develop": true, "valuations": Vec::from_iter((0..count).rev().map(valuation)) }),
        )
    });
    check("priceTreaty", "experience.to", 2_400, &|to| of_list(json!({ "from": 1_600, "to": to })));
    check("profitShare", "years", 30, &|years| {
        let frequency = json!({ "family": "poisson", "mean": 4 });
        json!({ "frequency": frequency, "severity": { "family": "exponential", "scale": 10 }, "premium": 55, "years": years, "refund": { "share": 0.5 } })
    });
}

fn any_magnitude() -> impl Strategy<Value = Value> {
    prop_oneof![1 => proptest::sample::select(extremes()), 2 => (-29.0..29.0).prop_map(|power| Value::Number(10f64.powf(power))), 4 => (-4.0..4.0).prop_map(|power| Value::Number(10f64.powf(power)))]
}

proptest! {
    #![proptest_config(seeded(3_000))]

    #[test]
    fn several_odd_values_give_an_answer_or_name_a_field(
        (name, mut input) in proptest::sample::select(valid()),
        changes in proptest::collection::vec((any::<prop::sample::Index>(), any_magnitude()), 1..4),
    ) {
        for (place, value) in changes {
            input = replaced(&input, place.index(places(&input)), &value);
        }
        prop_assert_eq!(fault(&name, &input), None);
    }

    #[test]
    fn a_field_reads_any_text_or_says_why_not(text in "[-+0-9.,'’ %‰()€$;:/ekmdT年\u{a0}\u{202f}]{0,14}|\\PC{0,12}", list in any::<bool>()) {
        for quantity in ["amount", "number", "share", "rate", "days", "date"] {
            match try_call("readField", serde_json::json!({ "text": text, "quantity": quantity, "list": list, "decimal": "," })) {
                Ok(reading) => prop_assert!(numbers(&reading, "values").iter().all(|value| value.is_finite())),
                Err(error) => prop_assert_eq!(error.field, "text"),
            }
        }
    }
}
