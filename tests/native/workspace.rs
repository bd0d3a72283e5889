//! The reader of saved files. The browser tests hold the figures that tests/saved must give.

use crate::support::*;
use crate::workbooks::{damage, damaged};
use proptest::prelude::*;
use serde_json::json;

fn saved() -> String {
    let table = json!({ "name": "a.csv", "example": false, "data": "QW1vdW50CjEK", "options": { "decimal": "," }, "roles": { "amount": [0] } });
    let sheet = json!({ "texts": { "limit": "4m" }, "typed": ["limit"], "tables": { "claims": table }, "example": "", "title": "", "remarks": "" });
    json!({ "format": 1, "version": "0.1.0", "settings": { "numberFormat": "ch", "currency": "CHF" }, "active": "excess", "calculators": { "excess": sheet } }).to_string()
}

fn reason(text: &str) -> String {
    refusal("openWorkspace", json!({ "data": text })).reason
}

#[test]
fn a_saved_table_comes_back_as_its_bytes() {
    let workspace = call("openWorkspace", json!({ "data": format!("\u{feff}{}", saved()) }));
    assert_eq!(at(&workspace, "calculators.excess.tables.claims.data"), json!(b"Amount\n1\n"));
}

#[test]
fn what_cannot_be_opened_says_why() {
    assert!(reason(r#"{ "format": 3, "anything": [] }"#).contains("newer Tarifwerk"));
    assert!(reason(&saved()[..90]).contains("breaks off"));
    assert!(reason(r#"{ "name": "a package" }"#).contains("not a saved"));
    assert!(reason(&"[".repeat(100_000)).contains("not a saved"));
    assert!(
        reason(&saved().replace("QW1v", "!!!!")).contains("calculators.excess.tables.claims.data")
    );
}

proptest! {
    #![proptest_config(seeded(2_000))]

    #[test]
    fn a_damaged_file_never_breaks_the_reader(damage in damage()) {
        let result = try_call("openWorkspace", with_data(json!({}), damaged(saved().into(), &damage)));
        prop_assert!(result.err().is_none_or(|error| error.field == "data"));
    }
}
