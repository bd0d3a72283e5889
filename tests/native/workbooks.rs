//! Workbooks in, whole or damaged, and the workbook out.

use crate::support::*;
use calamine::{Data, Reader, Xlsx};
use proptest::prelude::*;
use rust_xlsxwriter::Workbook;
use serde_json::{Value as Json, json};
use std::io::{Cursor, Read, Write};
use tarifwerk::input::Value;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

fn read(bytes: Vec<u8>, options: Json) -> tarifwerk::Result<Json> {
    try_call("readTable", with_data(options, bytes))
}

pub fn zipped(files: &[(String, Vec<u8>)]) -> Vec<u8> {
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in files {
        writer
            .start_file(
                name,
                SimpleFileOptions::default().compression_method(CompressionMethod::Stored),
            )
            .unwrap();
        writer.write_all(content).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

pub fn unzipped(bytes: &[u8]) -> Vec<(String, Vec<u8>)> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).unwrap();
    let file = |place| {
        let (mut file, mut content) = (archive.by_index(place).unwrap(), Vec::new());
        file.read_to_end(&mut content).unwrap();
        (String::from_utf8_lossy(file.name_raw()).into_owned(), content)
    };
    (0..ZipArchive::new(Cursor::new(bytes)).unwrap().len()).map(file).collect()
}

fn ods(rows: &str) -> Vec<u8> {
    let content = format!(
        "<office:document-content><table:table table:name=\"A &amp; B\">{rows}</table:table></office:document-content>"
    );
    zipped(&[
        ("mimetype".into(), "application/vnd.oasis.opendocument.spreadsheet".into()),
        ("content.xml".into(), content.into()),
    ])
}

const ODS_ROWS: &str = r#"<table:table-row><table:table-cell><text:p>Date</text:p></table:table-cell><table:table-cell><text:p>R&amp;D</text:p></table:table-cell></table:table-row>
<table:table-row table:number-rows-repeated="2"><table:table-cell office:value-type="date" office:date-value="2019-03-14"><text:p>14.03.19</text:p></table:table-cell>
<table:table-cell office:value-type="currency" office:value="1250.5"><office:annotation><text:p>checked</text:p></office:annotation><text:p>1.251 €</text:p></table:table-cell></table:table-row>
<table:table-row table:number-rows-repeated="1048572"><table:table-cell table:number-columns-repeated="16384"/></table:table-row>
<table:table-row><table:table-cell table:number-columns-repeated="16383"/><table:table-cell><text:p>x</text:p></table:table-cell></table:table-row>"#;

#[test]
fn a_stray_cell_in_the_far_corner_does_no_harm() {
    let table = read(ods(ODS_ROWS), json!({})).unwrap();
    assert_eq!(
        (at(&table, "sheet"), at(&table, "columns.1.name"), at(&table, "columns.length")),
        (json!("A & B"), json!("R&D"), json!(2))
    );
    assert_eq!(
        (at(&table, "columns.0.values"), numbers(&table, "columns.1.values")),
        (json!(["2019-03-14", "2019-03-14"]), vec![1_250.5; 2])
    );

    let mut workbook = Workbook::new();
    workbook
        .add_worksheet()
        .write(0, 0, "Amount")
        .unwrap()
        .write_column(1, 0, [5, 7])
        .unwrap()
        .write(1_048_575, 16_383, 1)
        .unwrap();
    let table = read(workbook.save_to_buffer().unwrap(), json!({})).unwrap();
    assert_eq!(
        (
            numbers(&table, "columns.0.values"),
            at(&table, "columns.length"),
            at(&table, "leftOut.0.row")
        ),
        (vec![5.0, 7.0], json!(1), json!(1_048_576))
    );
}

#[test]
fn the_first_visible_table_is_read_unless_another_is_chosen() {
    let mut workbook = Workbook::new();
    workbook
        .add_worksheet()
        .set_name("Cover")
        .unwrap()
        .write(0, 0, "Renewal")
        .unwrap()
        .write(1, 0, 2027)
        .unwrap();
    workbook
        .add_worksheet()
        .set_name("Old")
        .unwrap()
        .set_hidden(true)
        .write_column(0, 0, [1, 1, 1])
        .unwrap();
    workbook.add_worksheet().set_name("Fire").unwrap().write_column(0, 0, [5, 7, 9]).unwrap();
    let bytes = workbook.save_to_buffer().unwrap();
    let first = read(bytes.clone(), json!({})).unwrap();
    assert!(first["sheet"] == "Fire" && warns(&first, "several-sheets"));
    assert_eq!(read(bytes.clone(), json!({ "sheet": 1 })).unwrap()["sheet"], "Old");
    assert_eq!(read(bytes, json!({ "sheet": "Motor" })).unwrap_err().field, "sheet");
}

#[test]
fn a_refusal_names_its_cause() {
    let reason = |bytes: Vec<u8>| read(bytes, json!({})).unwrap_err().reason;
    let mut protected = cfb::CompoundFile::create(Cursor::new(Vec::new())).unwrap();
    protected.create_stream("EncryptedPackage").unwrap();
    assert!(reason(protected.into_inner().into_inner()).contains("encrypted"));
    assert!(reason(fixture("files/cut-off.xlsx")).contains("incomplete"));
    assert!(reason(zipped(&[("word/document.xml".into(), Vec::new())])).contains("Word"));
    assert!(reason(zipped(&[("claims.csv".into(), Vec::new())])).contains("zip archive"));
    let flood = r#"<table:table-row table:number-rows-repeated="1000000"><table:table-cell table:number-columns-repeated="900"><text:p>1</text:p></table:table-cell></table:table-row>"#;
    assert!(reason(ods(flood)).contains("20 million cells"));

    let mut bloated = fixture("files/workbook.xlsx");
    let entry = bloated.windows(4).position(|bytes| bytes == b"PK\x01\x02").unwrap();
    bloated[entry + 24..entry + 28].copy_from_slice(&(600u32 << 20).to_le_bytes());
    assert!(reason(bloated).contains("500 MB"));
}

#[test]
fn sizes_that_a_workbook_claims_are_not_believed() {
    let mut old = fixture("files/old.xls");
    let whole = read(old.clone(), json!({})).unwrap();
    // The record that gives a sheet's rows and columns.
    let dimensions = old.windows(8).position(|bytes| bytes == b"\x00\x02\x0e\x00\0\0\0\0").unwrap();
    old[dimensions + 11] = 0x7f;
    assert_eq!(read(old, json!({})).unwrap(), whole);

    let mut files = unzipped(&fixture("files/workbook.xlsx"));
    files.retain(|file| file.0 != "xl/sharedStrings.xml");
    files.push(("xl/sharedStrings.xml".into(), r#"<sst uniqueCount="99999999999"></sst>"#.into()));
    // Its cells hold their own text, so the claim changes nothing.
    assert_eq!(read(zipped(&files), json!({})), read(fixture("files/workbook.xlsx"), json!({})));
}

#[test]
fn no_truncation_of_a_file_breaks_the_reader() {
    for name in ["workbook.xlsx", "old.xls", "french.txt", "swiss.csv"] {
        let bytes = fixture(&format!("files/{name}"));
        for length in (0..bytes.len()).step_by(1 + bytes.len() / 700) {
            assert!(
                read(bytes[..length].into(), json!({}))
                    .err()
                    .is_none_or(|error| error.field == "data")
            );
        }
    }
}

pub fn damage() -> impl Strategy<Value = Vec<(prop::sample::Index, u8)>> {
    let byte =
        prop_oneof![any::<u8>(), Just(0), Just(255), proptest::sample::select(&b"0919<>\"AZ-"[..])];
    proptest::collection::vec((any::<prop::sample::Index>(), byte), 1..6)
}

pub fn damaged(mut bytes: Vec<u8>, damage: &[(prop::sample::Index, u8)]) -> Vec<u8> {
    for (place, byte) in damage {
        *place.get_mut(&mut bytes) = *byte;
    }
    bytes
}

proptest! {
    #![proptest_config(seeded(1_500))]

    #[test]
    fn damaged_bytes_never_break_the_reader(damage in damage(), part in any::<prop::sample::Index>()) {
        // Within the archive too, or its checksums would stop every case at the door.
        let inside = |bytes: Vec<u8>| {
            let mut files = unzipped(&bytes);
            let file = part.get_mut(&mut files);
            file.1 = damaged(file.1.clone(), &damage);
            zipped(&files)
        };
        let workbook = fixture("files/workbook.xlsx");
        for bytes in [damaged(fixture("files/old.xls"), &damage), damaged(workbook.clone(), &damage), inside(workbook), inside(ods(ODS_ROWS))] {
            let refusal = read(bytes, json!({})).err();
 prop_assert!(refusal.is_none_or(|error| error.field == "data"));
        }
    }
}

#[test]
fn the_workbook_has_real_numbers_and_text_that_stays_text() {
    let rows =
        json!([["=1+1", { "value": 0.123_456_789, "format": "share" }], ["<img onerror=x>", null]]);
    let table = |title: &str| json!({ "title": title, "columns": ["Class", "Rate"], "rows": rows });
    let headline =
        json!({ "label": "Premium", "value": { "value": 1_250_000.5, "format": "amount" } });
    let report = json!({ "headline": headline, "summary": "", "figures": [], "warnings": [], "charts": [], "tables": [table("Rates [a/b]: by class"), table("Rates [a/b]")] });
    let input = Value::from(
        json!({ "title": "=2+2", "about": [{ "label": "Remarks", "text": "@SUM(A1)" }], "inputs": table("Inputs"), "report": report }),
    );
    let bytes = tarifwerk::page::write_workbook(&input.decode().unwrap()).unwrap().data.0;

    let mut workbook = Xlsx::new(Cursor::new(&bytes)).unwrap();
    assert_eq!(
        workbook.sheet_names(),
        ["Results", "Inputs", "Rates ab", "Rates ab 2", "Chart numbers"]
    );
    assert_eq!(workbook.worksheet_range("Results").unwrap()[(2, 1)], Data::Float(1_250_000.5));
    let rates = workbook.worksheet_range("Rates ab").unwrap();
    assert_eq!(
        (&rates[(4, 0)], &rates[(4, 1)]),
        (&Data::String("=1+1".into()), &Data::Float(0.123_456_789))
    );
    assert!(
        workbook
            .sheet_names()
            .iter()
            .all(|name| workbook.worksheet_formula(name).unwrap().is_empty())
    );
    assert!(
        unzipped(&bytes)
            .iter()
            .any(|(_, content)| String::from_utf8_lossy(content).contains("formatCode=\"0.00%\""))
    );
}
