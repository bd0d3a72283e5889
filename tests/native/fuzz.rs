//! Submissions and saved files with some of their parts changed, all the way to a price.

use crate::robustness::{extremes, places, replaced};
use crate::support::*;
use crate::workbooks::{damage, damaged, unzipped, zipped};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::TestRunner;
use serde_json::{Value as Json, json};
use std::cell::Cell;
use tarifwerk::input::Value;

const WORKBOOKS: [&str; 4] =
    ["motor-2027.xlsx", "property.xlsx", "motor-paid-os.xlsx", "awkward/21-renewal-pack.xlsx"];

const SUBMISSION: &str = "Renewal 1 January 2027;all figures in EUR '000\n\n\
    Layer;Limit;Deductible;Reinstatements;Expiring rate\n1;1000;1000;2 at 100%;2.4%\n2;3m xs 2m;;1;1%\n\n\
    Losses above 500;2021 to 2025;as at 30.09.2026\n\n\
    Claim no;Date of loss;Sum insured;Incurred 2025;Incurred 2026\nA1;2021-03-04;4000;700;750\n\
    A2;2022-05-06;9000;1500;1400\nA3;2024-07-08;2000;;900\nA4;2025-01-02;8000;2500;2600\nTotal;;;4700;5650\n\n\
    Year;GNPI\n2021;50000\n2022;52000\n2023;54000\n2024;56000\n2025;58000\n2027 est.;62000\n\n\
    From;To;No. of risks;Total sum insured;Premium\n0;1000;900;400000;800\n1000;10000;40;120000;200";

/// Cells that mean something to the reader, or look as if they did.
const CELLS: [&str; 30] = [
    "",
    "0",
    "-1",
    "1e308",
    "1e-308",
    "9999",
    "1600",
    "2400",
    "0%",
    "1e9%",
    "-",
    "Total",
    "unlimited",
    "xs",
    "0 xs 0",
    "1m xs",
    "1e99 xs 1e99",
    "999999999 at 1e30%",
    "31.02.2021",
    "as at 01.01.0001",
    "2030 to 1990",
    "above",
    "> 5m",
    "EUR m",
    "Premium",
    "Date",
    "To",
    "é€年",
    "\n",
    ";;;",
];

/// Whether a file is priced. If not, it must be asked about or refused by name, and nothing may panic or give NaN.
fn is_priced(bytes: Vec<u8>) -> Result<bool, TestCaseError> {
    let set = json!({ "set": { "profile": null } });
    match try_call("priceSubmission", with_data(set, bytes)) {
        Ok(result) if result["price"].is_null() => {
            prop_assert_ne!(at(&result, "questions.length"), 0)
        }
        Ok(result) => {
            prop_assert!(number(&result, "price.total.expectedLoss") >= 0.0);
            return Ok(true);
        }
        Err(error) => prop_assert!(!error.field.is_empty(), "{error}"),
    }
    Ok(false)
}

/// Runs a test on seeded cases, of which at least a share must get through. A reader that refused
/// everything would break nothing, and must not pass.
fn fuzz<S: Strategy>(
    least: f64,
    cases: S,
    gets_through: impl Fn(S::Value) -> Result<bool, TestCaseError>,
) {
    let (mut runner, through) = (TestRunner::new(seeded(300)), Cell::new(0));
    let count = |case| {
        gets_through(case).map(|is_through| through.set(through.get() + u32::from(is_through)))
    };
    runner.run(&cases, count).unwrap();
    let share = f64::from(through.get()) / f64::from(runner.config().cases);
    assert!(share >= least && share < 1.0, "{share} of the cases got through");
}

fn as_json(value: &Value) -> Json {
    match value {
        Value::Number(number) if number.fract() == 0.0 && number.abs() < 1e9 => {
            json!(*number as i64)
        }
        Value::Number(number) => json!(number),
        Value::Numbers(numbers) => json!(numbers),
        Value::Text(text) => json!(text),
        Value::Bool(flag) => json!(flag),
        Value::List(items) => items.iter().map(as_json).collect(),
        Value::Object(fields) => {
            fields.iter().map(|(name, field)| (name.clone(), as_json(field))).collect()
        }
        _ => Json::Null,
    }
}

#[test]
fn the_unchanged_submission_is_read_whole() {
    let found = call("readSubmission", json!({ "data": SUBMISSION }));
    assert_eq!(numbers(&found, "experience.claims"), [750e3, 1_400e3, 900e3, 2_600e3]);
    assert_eq!(numbers(&found, "profile.premiums"), [800e3, 200e3]);
}

#[test]
fn odd_cells_never_break_a_submission() {
    fuzz(0.6, prop::collection::vec((any::<Index>(), select(&CELLS[..])), 1..6), |changes| {
        let mut cells: Vec<String> =
            SUBMISSION.split_inclusive([';', '\n']).map(String::from).collect();
        for (place, text) in changes {
            let cell = place.get_mut(&mut cells);
            *cell = format!("{text}{}", &cell[cell.len() - 1..]);
        }
        is_priced(cells.concat().into())
    });
}

#[test]
fn damaged_sheets_never_break_a_submission() {
    let digits = prop::collection::vec((any::<Index>(), b'0'..=b'9'), 0..8);
    let cases =
        (select(&WORKBOOKS[..]), any::<Index>(), digits, damage(), prop::bool::weighted(0.2));
    fuzz(0.3, cases, |(name, part, digits, damage, is_torn)| {
        let mut files = unzipped(&fixture(&format!("submissions/{name}")));
        let mut sheets: Vec<_> = files
            .iter_mut()
            .filter(|file| file.0.contains("sheet") || file.0.contains("Strings"))
            .collect();
        let sheet = &mut part.get_mut(&mut sheets).1;
        // Other digits leave the XML whole, but move cells, amounts, dates and texts.
        let places: Vec<usize> =
            (0..sheet.len()).filter(|&place| sheet[place].is_ascii_digit()).collect();
        digits.iter().for_each(|(place, digit)| sheet[*place.get(&places)] = *digit);
        if is_torn {
            *sheet = damaged(sheet.clone(), &damage);
        }
        is_priced(zipped(&files))
    });
}

#[test]
fn odd_values_never_break_a_saved_file() {
    fuzz(0.05, prop::collection::vec((any::<Index>(), select(extremes())), 1..3), |changes| {
        let saved: Json = serde_json::from_slice(&fixture("saved/format-2/renewal.json")).unwrap();
        let changed = changes.iter().fold(Value::from(saved), |value, (place, new)| {
            replaced(&value, place.index(places(&value)), new)
        });
        let result = try_call("openWorkspace", json!({ "data": as_json(&changed).to_string() }));
        prop_assert!(result.as_ref().err().is_none_or(|error| error.field == "data"));
        Ok(result.is_ok())
    });
}
