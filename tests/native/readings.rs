//! Files with a trap each, files that are no list of claims, and the account of what a reading leaves out.

use crate::support::*;
use rust_xlsxwriter::{Format, Workbook};
use serde_json::{Value as Json, json};

fn priced(bytes: impl Into<Vec<u8>>) -> tarifwerk::Result<Json> {
    try_call("priceSubmission", with_data(json!({}), bytes.into()))
}

fn list(value: &Json) -> &[Json] {
    value.as_array().map_or(&[], Vec::as_slice)
}

fn said(result: &Json) -> String {
    list(&result["input"]["warnings"]).iter().map(|own| own["message"].to_string()).collect()
}

#[test]
fn each_list_of_claims_is_read_right_without_a_question() {
    let cases: Vec<Json> = serde_json::from_slice(&fixture("readings/expected.json")).unwrap();
    // The page's tests have the files of the other calculators.
    let lists: Vec<&Json> = cases.iter().filter(|case| case["calculator"].is_null()).collect();
    assert_eq!(lists.len(), 32);
    for case in lists {
        let name = case["file"].as_str().unwrap();
        let result = priced(fixture(&format!("readings/{name}")));
        let said = result.as_ref().map_or_else(|error| error.reason.clone(), said);
        let says = |words: &str| words.split('|').any(|word| said.contains(word));
        assert!(case["says"].as_str().is_none_or(says), "{name}: {said}");
        assert!(case["noClaims"].is_null() || result.is_err(), "{name}");
        let Some(total) = case["total"].as_f64() else { continue };
        let result = result.unwrap();
        assert_eq!(result["questions"], json!([]), "{name}");
        let figures =
            ["price.claimsTotal", "price.yearsObserved"].map(|path| number(&result, path).round());
        assert_eq!(figures, [total, case["years"].as_f64().unwrap()], "{name}");
        assert!(
            case["count"].is_null()
                || at(&result, "input.experience.claims.length") == case["count"],
            "{name}"
        );
        assert!(
            case["never"].as_str().is_none_or(|word| !result.to_string().contains(word)),
            "{name}"
        );
        assert!(
            case["noLimits"].is_null()
                || list(&at(&result, "input.experience.policyLimits")).is_empty(),
            "{name}"
        );
    }
}

#[test]
fn what_is_no_list_of_claims_is_refused_by_name() {
    for (name, words) in [
        ("cat-elt.xlsx", "event loss table"),
        ("cat-oep.xlsx", "return period"),
        ("cat-yelt.xlsx", "simulated years"),
        ("quota-share.xlsx", "triangle"),
        ("stop-loss.xlsx", "yearly results"),
    ] {
        let error = priced(fixture(&format!("treaties/{name}"))).unwrap_err();
        assert!(error.field == "data" && error.reason.contains(words), "{name}: {}", error.reason);
    }
}

#[test]
fn what_could_move_the_price_is_listed_with_its_money_and_named() {
    let result = priced(fixture("treaties/liability.xlsx")).unwrap();
    let unused = list(&result["unused"]);
    let on = |sheet: &str, part: &str| {
        unused.iter().find(|own| own["sheet"] == sheet && own["part"] == part).unwrap()
    };
    assert_eq!(
        [&on("Claims", "column")["name"], &on("Contacts", "table")["matters"]],
        [&json!("Claim no"), &json!(false)]
    );
    for name in ["ALAE", "“Index”", "FOT rate", "pro rata"] {
        assert!(said(&result).contains(name), "{name}: {}", said(&result));
    }
    assert!(said(&priced(fixture("treaties/cat.xlsx")).unwrap()).contains("event loss table"));

    let result = priced(
        "Year,Incurred,Legal fees\n2020,100,10\n2021,250,\n2021,oops,7\n2022,400,30\nTotal,750,47",
    )
    .unwrap();
    let money: Vec<Json> = list(&result["unused"])
        .iter()
        .map(|own| json!([own["name"], own["amount"], own["matters"]]))
        .collect();
    assert_eq!(
        json!(money),
        json!([["Legal fees", 40.0, true], ["4", null, false], ["6", 750.0, false]])
    );
}

#[test]
fn a_reading_that_disagrees_with_its_file_is_not_priced_in_silence() {
    let rows = "2018-03-01,600,100,700\n2019-03-01,900,0,900\n2020-03-01,300,500,800\n2021-03-01,50,950,1000\n2022-03-01,10,600,610\n";
    let file = |above: &str, below: &str| {
        format!("{above}\n\nDate of loss,Paid,Outstanding,Incurred\n{rows}{below}")
    };
    let codes = |text: String| {
        let result = priced(text).unwrap();
        let doubts =
            list(&result["input"]["warnings"]).iter().filter(|own| own["code"] == "not-reconciled");
        doubts
            .map(|own| own["values"]["case"].as_str().unwrap().to_owned())
            .collect::<Vec<_>>()
            .join(" ")
    };
    for (above, below, doubt) in [
        (
            "Losses above 500, 2018 to 2022\nTotal incurred: 4010\n5 claims",
            "Total,1860,2150,4010",
            "",
        ),
        ("Total incurred: 5200", "", "total"),
        ("Number of claims: 7", "", "count"),
        ("Losses", "Total,,,4800", "row"),
        ("Losses", "2022-05-01,100,100,900", "parts"),
        ("Losses above 500000", "", "threshold"),
        ("Losses 2005 to 2014", "", "period"),
        ("Losses\nLayer: 1m xs 1m", "", "layers"),
        ("Losses", "\n\nYear,Premium\n2018,90000000\n2019,90000000\n2020,90000000", "premium"),
    ] {
        assert_eq!(codes(file(above, below)), doubt, "{above} {below}");
    }
}

#[test]
fn a_question_shows_the_first_rows_and_offers_each_column_and_their_sum() {
    let result = priced("Rok,Alfa,Beta\n2020,110,1500\n2021,270,2700\n2022,420,3300").unwrap();
    assert_eq!(at(&result, "questions.0.rows.1"), json!(["2020", "110", "1500"]));
    let choices = at(&result, "questions.0.choices");
    let totals: Vec<f64> = list(&choices).iter().map(|own| number(own, "total")).collect();
    assert_eq!(totals, [800.0, 7_500.0, 8_300.0]);
}

#[test]
fn a_percent_cell_holds_its_fraction() {
    let (mut book, percent) = (Workbook::new(), Format::new().set_num_format("0%"));
    let terms = book.add_worksheet();
    terms.write_row(0, 0, ["Limit", "Retention", "Expiring rate %"]).unwrap();
    terms.write_row(1, 0, [500, 500]).unwrap().write_with_format(1, 2, 0.3, &percent).unwrap();
    let claims = book.add_worksheet();
    claims.write_row(0, 0, ["Year", "Incurred"]).unwrap();
    claims.write_row_matrix(1, 0, [[2020, 700], [2020, 900], [2021, 650]]).unwrap();
    assert_eq!(
        number(&priced(book.save_to_buffer().unwrap()).unwrap(), "input.layers.0.expiringRate"),
        0.3
    );
}

#[test]
fn the_limit_on_unpacked_size_adds_up_over_the_sheets() {
    // Each sheet holds one shared text of 32,000 letters 6,000 times, which is 192 MB.
    let (mut book, text) = (Workbook::new(), "x".repeat(32_000));
    for _ in 0..3 {
        book.add_worksheet().write_column(0, 0, std::iter::repeat_n(text.as_str(), 6_000)).unwrap();
    }
    assert_eq!(priced(book.save_to_buffer().unwrap()).unwrap_err().code, "file-too-large");
}

#[test]
fn rows_that_are_only_formatted_are_passed_over_and_those_beyond_them_are_not() {
    let (mut book, bold) = (Workbook::new(), Format::new().set_bold());
    let sheet = book.add_worksheet();
    sheet.write_row(0, 0, ["Year", "Incurred"]).unwrap();
    for row in 1..=20_000 {
        match row % 5_000 {
            0 | 1 => sheet.write_row(row, 0, [2020 + row / 5_000, 100 + row]).unwrap(),
            _ => sheet.write_blank(row, 0, &bold).unwrap().write_blank(row, 1, &bold).unwrap(),
        };
    }
    let result = priced(book.save_to_buffer().unwrap()).unwrap();
    assert_eq!(number(&result, "price.claimsTotal"), 800.0 + 50_000.0 + 30_004.0);
}
