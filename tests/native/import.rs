//! The columns that the calculators take from a table, and the warnings about them.

use crate::support::*;
use serde_json::{Value as Json, json};

fn import(text: &str, wanted: &Json, options: Json) -> Json {
    call("importTable", json!({ "data": text, "options": options, "wanted": wanted }))
}

fn roles(text: &str, wanted: &Json) -> String {
    let columns = import(text, wanted, json!({}))["outline"]["columns"].clone();
    columns
        .as_array()
        .unwrap()
        .iter()
        .map(|column| column["role"].as_str().unwrap_or("-"))
        .collect::<Vec<_>>()
        .join(" ")
}

#[test]
fn roles_are_guessed_in_four_languages() {
    let claims = claim_roles();
    for header in [
        "Claim no;Loss date;Sum insured;Incurred",
        "Schadennummer;Schadendatum;Versicherungssumme;Schadenbetrag",
        "N° sinistre;Date de survenance;Capital;Coût",
        "Numero sinistro;Data;Somma assicurata;Importo",
    ] {
        assert_eq!(
            roles(&format!("{header}\n4711;2020-01-05;9000;120\n815;2021-03-04;8000;340"), &claims),
            "- year - amount",
            "{header}"
        );
    }
    assert_eq!(roles("2019;5400\n2020;7100\n2020;950", &claims), "year amount");
}

fn class_roles() -> Json {
    json!([{ "role": "class", "need": "required" }, { "role": "ratio", "need": "either", "across": true }, { "role": "total", "need": "either", "across": true }, { "role": "exposure", "need": "optional", "across": true }])
}

#[test]
fn periods_across_become_rows() {
    let result = import("Class,2021,2022,2023\n01,5,,7\n1,8,9,10", &class_roles(), json!({}));
    assert_eq!(
        (at(&result, "data.class.names"), numbers(&result, "data.ratio.values")),
        (json!(["01", "1"]), vec![5.0, 7.0, 8.0, 9.0, 10.0])
    );
    assert_eq!(at(&result, "outline.leftOut.0.row"), 2);
    assert_eq!(
        roles(
            "Branche;Schaden 1;Schaden 2;Prämie 1;Prämie 2\na;1;2;3;4\nb;5;7;9;8",
            &class_roles()
        ),
        "class total total exposure exposure"
    );
}

#[test]
fn corrections_change_add_and_leave_out_rows() {
    let options = json!({ "skipRows": [2], "corrections": [{ "row": 3, "column": 0, "text": "12000" }, { "row": 6, "column": 0, "text": "2.5k" }] });
    let result = import(
        "Amount\n100\n12O00\n300",
        &json!([{ "role": "amount", "need": "required" }]),
        options,
    );
    assert_eq!(
        (numbers(&result, "data.amount.values"), numbers(&result, "rows")),
        (vec![12_000.0, 300.0, 2_500.0], vec![3.0, 4.0, 6.0])
    );
}

fn claim_roles() -> Json {
    json!([{ "role": "amount", "need": "required" }, { "role": "year", "need": "extra" }])
}

fn doubts(text: &str, wanted: &Json, code: &str) -> bool {
    warns(&import(text, wanted, json!({}))["outline"], code)
}

#[test]
fn figures_of_the_policy_are_not_taken_for_those_of_the_loss() {
    for header in [
        "Date of birth;Date;Amount insured;Losses",
        "Inception date;Accident date;Deductible amount;Total",
        "Meldedatum;Schadendatum;Anzahl Schäden;Entschädigung",
        "Date d'effet;Survenance;Montant assuré;Sinistres",
        "Data denuncia;Data sinistro;Importo assicurato;Liquidato",
        "Valuation date;Date;Number of claims;Insured loss",
    ] {
        let text =
            format!("{header}\n2019-05-06;2020-01-05;9000;120\n2018-07-01;2021-03-04;8000;340");
        assert_eq!(roles(&text, &claim_roles()), "- year - amount", "{header}");
        assert!(!doubts(&text, &claim_roles(), "guessed-column"), "{header}");
    }
    assert_eq!(
        roles(
            "Report date,Accident year,Loss\n2021-02-03,2019,5\n2021-04-05,2020,7",
            &claim_roles()
        ),
        "- year amount"
    );
    assert_eq!(
        roles("Claim,CHF\n700012,50\n700315,9100\n700420,75\n701003,330", &claim_roles()),
        "- amount"
    );
    assert_eq!(
        roles("Class,Number of claims,Losses,Sum insured\na,3,70,900\nb,1,20,500", &class_roles()),
        "class - total exposure"
    );
}

#[test]
fn a_close_call_is_asked_until_the_user_has_chosen() {
    let asks = |text| import(text, &claim_roles(), json!({}))["outline"]["mustChoose"] == true;
    assert_eq!(roles("Paid,Incurred\n50,120\n70,340", &claim_roles()), "- amount");
    assert!(!asks("Paid,Incurred\n50,120\n70,340"));
    let text = "A,B\n50,120\n70,340";
    assert!(asks(text));
    let chosen = call(
        "importTable",
        json!({ "data": text, "options": {}, "wanted": claim_roles(), "roles": { "amount": [1] } }),
    );
    assert_eq!(chosen["outline"]["mustChoose"], false);
}

#[test]
fn columns_that_hold_something_else_are_warned_of() {
    let counts =
        json!([{ "role": "amount", "need": "required" }, { "role": "count", "need": "required" }]);
    assert!(doubts("From,To,Count\n100,200,50\n200,500,20\n500,,4", &counts, "banded-counts"));
    assert!(!doubts("Amount,Count\n100,74\n200,24\n500,4", &counts, "banded-counts"));
    assert!(doubts("Loss,Currency\n50,EUR\n70,€\n90,USD", &claim_roles(), "mixed-currencies"));
    assert!(!doubts("Loss,Currency\n50,EUR\n70,€", &claim_roles(), "mixed-currencies"));
    assert!(doubts("Class,Ratio\nRetail,1\nretail,2", &class_roles(), "similar-names"));
    assert!(doubts(
        "Duration\n4\n3m",
        &json!([{ "role": "duration", "need": "required" }]),
        "scaled-duration"
    ));
}

#[test]
fn periods_across_are_paired_by_their_numbers() {
    let crossed = import(
        "Class,Loss 2021,Loss 2022,Premium 2022,Premium 2021\na,1,2,20,10",
        &class_roles(),
        json!({}),
    );
    assert_eq!(
        (numbers(&crossed, "data.total.values"), numbers(&crossed, "data.exposure.values")),
        (vec![1.0, 2.0], vec![10.0, 20.0])
    );
    let shifted = import(
        "Class,Loss 2021,Loss 2022,Premium 2022,Premium 2023\na,1,2,20,30",
        &class_roles(),
        json!({}),
    );
    assert_eq!(at(&shifted, "outline.obstacle.field"), "exposure");
    let two_rows =
        ",2021,,2022,\nClass,Loss,Premium,Loss,Premium\na,1,10,2,20\nb,3,30,5,40\nc,4,35,6,45";
    assert_eq!(roles(two_rows, &class_roles()), "class total exposure total exposure");
}

#[test]
fn the_preview_of_a_long_table_shows_its_largest_amount_and_a_row_asked_for() {
    let amounts: Vec<String> =
        (2..1_000).map(|row| if row == 600 { 9_999 } else { row % 7 }.to_string()).collect();
    let input = json!({ "data": format!("Loss\n{}", amounts.join("\n")), "options": {}, "wanted": claim_roles(), "around": 300 });
    let preview = at(&call("importTable", input), "outline.preview");
    let shows = |number: u32| preview.as_array().unwrap().iter().any(|row| row["number"] == number);
    assert!(shows(600) && shows(300) && !shows(450));
}

#[test]
fn a_correction_is_read_with_its_typists_decimal_mark() {
    let options = json!({ "decimal": ",", "corrections": [{ "row": 3, "column": 0, "text": "2,500", "decimal": "." }, { "row": 4, "column": 0, "text": "7.5", "decimal": "." }] });
    assert_eq!(
        numbers(
            &import("Loss;Site\n1.250;a\n?;b\n?;c", &claim_roles(), options),
            "data.amount.values"
        ),
        [1_250.0, 2_500.0, 7.5]
    );
}

#[test]
fn a_listing_that_is_not_one_cost_for_each_claim_is_warned_of() {
    let text = "Paid,Reserve\n50,20\n70,0";
    assert_eq!(
        numbers(&import(text, &claim_roles(), json!({})), "data.amount.values"),
        [70.0, 70.0]
    );
    let paid =
        json!({ "data": text, "options": {}, "wanted": claim_roles(), "roles": { "amount": [0] } });
    assert!(warns(&call("importTable", paid)["outline"], "paid-only"));
    assert!(!doubts("Paid,Reserve,Incurred\n50,20,70\n70,0,70", &claim_roles(), "paid-only"));
    assert!(doubts("Claim ID,Loss\nA,5\nB,9\nA,7", &claim_roles(), "repeated-rows"));
    assert!(!doubts("Policy no,Claim no,Loss\nP,A,5\nP,B,9", &claim_roles(), "repeated-rows"));
    let classes =
        json!([{ "role": "class", "need": "required" }, { "role": "period", "need": "extra" }]);
    assert!(doubts("Class,Year\na,2021\na,2022\na,2022", &classes, "repeated-rows"));
    assert!(!doubts("Class,Year\na,2021\na,2022\nb,2022", &classes, "repeated-rows"));
}

#[test]
fn an_underwriting_year_is_a_year_but_no_day() {
    let text = "Underwriting year,Loss\n2015/16,50\nUY 2017,70";
    assert_eq!(
        numbers(&import(text, &claim_roles(), json!({})), "data.year.values"),
        [2015.0, 2017.0]
    );
    let wanted = json!([{ "role": "date", "need": "required" }]);
    let days = call(
        "importTable",
        json!({ "data": "Year\n1967\n1974", "options": {}, "wanted": wanted, "roles": { "date": [0] } }),
    );
    assert!(at(&days, "outline.obstacle.reason").as_str().unwrap().contains("only its year"));
}

#[test]
fn money_or_a_year_is_not_taken_for_a_duration() {
    let wanted = json!([{ "role": "duration", "need": "required" }]);
    assert_eq!(roles("Year,Policy no,Total cost\n2020,7,5400\n2020,4,910", &wanted), "- - -");
    assert_eq!(roles("Loss,Total days\n5400,12\n910,3", &wanted), "- duration");
}
