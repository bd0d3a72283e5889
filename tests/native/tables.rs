//! Text tables in many local forms.

use crate::support::*;
use proptest::prelude::*;
use serde_json::{Value as Json, json};

fn read(text: &str) -> Json {
    call("readTable", json!({ "data": text }))
}

fn left_out(table: &Json) -> Vec<u64> {
    table["leftOut"].as_array().unwrap().iter().map(|left| left["row"].as_u64().unwrap()).collect()
}

/// How a country's Excel writes a table.
#[derive(Debug, Clone)]
struct Form {
    separator: char,
    marks: (char, &'static str),
    currency: (&'static str, &'static str),
    brackets: bool,
    date: usize,
    line_end: &'static str,
    encoding: usize,
    title: bool,
    total: bool,
    padded: bool,
}

fn forms() -> impl Strategy<Value = Form> {
    use proptest::sample::select;
    let marks = select(vec![
        ('.', ""),
        ('.', ","),
        ('.', "'"),
        ('.', "’"),
        (',', ""),
        (',', "."),
        (',', "\u{a0}"),
        (',', " "),
    ]);
    let currency =
        select(vec![("", ""), ("$", ""), ("", " €"), ("CHF ", ""), ("£ ", ""), ("", " EUR")]);
    let flags = any::<[bool; 4]>();
    (
        select(vec![',', ';', '\t', '|']),
        marks,
        currency,
        0usize..7,
        select(vec!["\n", "\r\n", "\r"]),
        0usize..5,
        flags,
    )
        .prop_map(
            |(
                separator,
                marks,
                currency,
                date,
                line_end,
                encoding,
                [brackets, title, total, padded],
            )| Form {
                separator,
                marks,
                currency,
                brackets,
                date,
                line_end,
                encoding,
                title,
                total,
                padded,
            },
        )
}

impl Form {
    fn amount(&self, cents: i64) -> String {
        let whole = (cents.abs() / 100).to_string();
        let groups: Vec<&str> = whole
            .as_bytes()
            .rchunks(3)
            .rev()
            .map(|group| std::str::from_utf8(group).unwrap())
            .collect();
        let text = format!(
            "{}{}{}{:02}{}",
            self.currency.0,
            groups.join(self.marks.1),
            self.marks.0,
            cents.abs() % 100,
            self.currency.1
        );
        match (cents < 0, self.brackets) {
            (false, _) => text,
            (true, true) => format!("({text})"),
            (true, false) => format!("-{text}"),
        }
    }

    fn day(&self, (y, m, d): (u32, usize, u32)) -> String {
        let english =
            ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"]
                [m - 1];
        let french = [
            "janv.", "févr.", "mars", "avr.", "mai", "juin", "juil.", "août", "sept.", "oct.",
            "nov.", "déc.",
        ][m - 1];
        [
            format!("{y}-{m:02}-{d:02}"),
            format!("{d:02}.{m:02}.{y}"),
            format!("{d}/{m}/{y}"),
            format!("{m}/{d}/{:02} 0:00", y % 100),
            format!("{d}-{english}-{y}"),
            format!("{english} {d}, {y}"),
            format!("{d} {french} {y}"),
        ][self.date]
            .clone()
    }

    fn write(&self, rows: &[Row]) -> Vec<u8> {
        let line = |cells: [&str; 3]| {
            let quote = |cell: &str| {
                if cell.contains([self.separator, '"', '\n']) {
                    format!("\"{}\"", cell.replace('"', "\"\""))
                } else {
                    cell.into()
                }
            };
            let cells: Vec<String> = cells.into_iter().map(quote).collect();
            let padding = if self.padded { self.separator.to_string() } else { String::new() };
            format!(
                "{padding}{}{padding}{}",
                cells.join(&self.separator.to_string()),
                self.line_end
            )
        };
        let mut text = String::new();
        if self.title {
            text += &(line(["Large losses, motor; gross", "", ""])
                + &line(["As at", "31.12.2024", ""])
                + &line(["", "", ""]));
        }
        text += &line(["Date", "Site", "Amount"]);
        rows.iter().for_each(|(day, site, cents)| {
            text += &line([&self.day(*day), site, &self.amount(*cents)])
        });
        if self.total {
            text += &line(["Total", "", &self.amount(rows.iter().map(|row| row.2).sum())]);
        }
        match self.encoding {
            0 => text.into(),
            1 => format!("\u{feff}{text}").into(),
            2 => format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
            3 => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            _ => encoding_rs::WINDOWS_1252.encode(&text).0.into(),
        }
    }
}

type Row = ((u32, usize, u32), &'static str, i64);

fn rows() -> impl Strategy<Value = Vec<Row>> {
    let site = proptest::sample::select(vec![
        "Zürich",
        "Genève",
        "Köln, Deutz",
        "Total SA",
        "Mill \"North\"",
        "a;b",
        "Bâle",
    ]);
    let row = ((1990u32..2030, 1usize..=12, 1u32..=28), site, -10_000_000i64..9_000_000_000);
    // One day above 12 settles the order of day and month.
    proptest::collection::vec(row, 2..25).prop_map(|mut rows| {
        rows[1].0.2 = 23;
        rows
    })
}

proptest! {
    #![proptest_config(seeded(2_000))]

    #[test]
    fn a_table_in_any_local_form_reads_back_equal(form in forms(), rows in rows()) {
        let table = try_call("readTable", with_data(json!({}), form.write(&rows))).unwrap();
        let column = |of: fn(&Row) -> Json| Json::Array(rows.iter().map(of).collect());
        prop_assert_eq!(at(&table, "columns.0.values"), column(|((y, m, d), ..)| json!(format!("{y}-{m:02}-{d:02}"))));
        prop_assert_eq!(at(&table, "columns.1.values"), column(|row| json!(row.1)));
        prop_assert_eq!(at(&table, "columns.2.values"), column(|row| json!(row.2 as f64 / 100.0)));
        prop_assert_eq!(at(&table, "columns.2.name"), "Amount");
    }

    #[test]
    fn random_text_never_breaks_the_reader(text in "([-0-9.,;\t\" /%()a€]{0,9}(\n|\r|Total|,|;)){0,14}", bytes in proptest::collection::vec(any::<u8>(), 0..80)) {
        let wanted = json!([{ "role": "class", "need": "optional" }, { "role": "year", "need": "extra" }, { "role": "ratio", "need": "either", "across": true }]);
        for data in [text.into_bytes(), bytes] {
            for (name, input) in [("readTable", json!({})), ("importTable", json!({ "options": {}, "wanted": wanted }))] {
                prop_assert!(try_call(name, with_data(input, data.clone())).err().is_none_or(|error| error.field == "data"));
            }
        }
    }
}

#[test]
fn a_total_goes_by_its_figures_and_never_by_its_label() {
    assert_eq!(
        left_out(&read(
            "Site,Amount\na,100\nb,250\nSubtotal,350\nc,40\nd,7\nSubtotal,47\nTotal,397"
        )),
        [4, 7, 8]
    );
    assert_eq!(left_out(&read("Site,Amount\nTotal,350\na,100\nb,250")), [2]);
    assert_eq!(left_out(&read("Site,Amount\na,100\nb,250\n,350")), [4]);
    assert_eq!(left_out(&read("Amount\n1250.50\n830.25\n96.10\n2176.85")), [5]);

    let mislabelled = read("Site,Amount\na,100\nb,250\nTotal,351000");
    assert!(left_out(&mislabelled).is_empty() && warns(&mislabelled, "possible-total"));
    for chance in [
        "Amount\n100\n200\n300",
        "Id,Site,Amount\n1,a,5\n2,b,9\n3,Total,8",
        "Date,Site,Amount\n2020-01-01,a,100\n2020-02-01,b,200\n2020-03-01,Total,300",
    ] {
        assert!(left_out(&read(chance)).is_empty(), "{chance}");
    }
}

#[test]
fn what_is_ambiguous_is_asked_and_what_is_shown_is_not() {
    let asked = read("Site;Amount\na;1.250\nb;830");
    assert_eq!(
        (at(&asked, "columns.1.values"), at(&asked, "columns.1.question.readings")),
        (json!([null, null]), json!(["1.25", "1250"]))
    );
    assert_eq!(
        numbers(&read("Site;Amount\na;1.250\nb;830,5"), "columns.1.values"),
        [1_250.0, 830.5]
    );
    assert_eq!(
        numbers(&read("Share;Amount\n0,5;1.250\n0,7;830"), "columns.1.values"),
        [1_250.0, 830.0]
    );
    let dates = call("readTable", json!({ "data": "Date\n03/04/2021", "dayFirst": false }));
    assert_eq!(at(&dates, "columns.0.values"), json!(["2021-03-04"]));
    // A cell against its column's convention is a problem, not a guess.
    assert_eq!(
        at(&read("Site;Amount\na;10.5\nb;20.25\nc;1,5"), "columns.1.problems"),
        json!([{ "row": 4, "text": "1,5" }])
    );
}

#[test]
fn missing_marks_are_blank_and_broken_cells_are_listed_by_their_row() {
    let table = read("Site,Amount\n\nNA,NA\nb,#N/A\n\"two\nlines\",5\n\nd,#REF!\ne,7");
    assert_eq!(at(&table, "columns.1.values"), json!([null, null, 5.0, null, 7.0]));
    assert_eq!(at(&table, "columns.1.problems"), json!([{ "row": 7, "text": "#REF!" }]));
    assert_eq!(at(&table, "columns.0.values.0"), "NA");
}

#[test]
fn a_stray_byte_does_not_garble_the_rest_of_utf8() {
    let bytes = ["Site;Loss\nZürich;1\nGenève;2\nKöln;3\n".as_bytes(), b"B\xe2le;4"].concat();
    let table = try_call("readTable", with_data(json!({}), bytes)).unwrap();
    assert_eq!(at(&table, "columns.0.values"), json!(["Zürich", "Genève", "Köln", "B�le"]));
    assert_eq!(at(&table, "warnings.0.code"), "damaged-text");
}

#[test]
fn a_row_that_a_stray_separator_has_shifted_is_left_out() {
    assert_eq!(left_out(&read("Site,Amount\na,500\nb,1,250,000\nc,700")), [3]);
    assert!(
        refusal("readTable", json!({ "data": "Site,Amount\n\"a,500\nb,700\nc,900" }))
            .reason
            .contains("row 2")
    );
}

#[test]
fn a_wrong_kind_of_file_is_named() {
    for (bytes, kind) in [
        (&b"%PDF-1.7"[..], "PDF"),
        (b"\x89PNG\r\n", "picture"),
        (b"<!DOCTYPE html>", "web page"),
        (b"\x01\x02\x03\x00\x07", "neither text"),
        (b" \n", "empty"),
    ] {
        assert!(
            refusal("readTable", with_data(json!({}), bytes.into())).reason.contains(kind),
            "{kind}"
        );
    }
}

#[test]
fn the_limits_are_refused_by_name() {
    assert!(
        refusal("readTable", with_data(json!({}), vec![b'1'; (100 << 20) + 1]))
            .reason
            .contains("100 MB")
    );
    assert!(
        refusal("readTable", with_data(json!({}), b"1\n".repeat(2_000_002)))
            .reason
            .contains("2 million rows")
    );
}

#[test]
fn an_average_or_a_maximum_goes_by_its_figures_too() {
    let claims = "Site,Amount\na,100\nb,250\nc,40\n";
    assert_eq!(left_out(&read(&format!("{claims}Total,390\nAverage,130\nMax,250"))), [5, 6, 7]);
    assert!(left_out(&read(&format!("{claims}Max,77"))).is_empty());
    let pivot = read("Site,Amount\nNorth,350\na,100\nb,250\nSouth,47\nc,40\nd,7\nGrand total,397");
    assert!(at(&pivot, "warnings.0.message").as_str().unwrap().contains("twice"));
}

#[test]
fn a_mark_within_the_text_of_every_row_does_not_separate() {
    for mark in [",", "|"] {
        let text = format!("Cause,Amount\n{}", "fire; water,77.5\n".repeat(9)).replace(',', mark);
        assert_eq!(numbers(&read(&text), "columns.1.values"), [77.5; 9]);
    }
}

#[test]
fn a_short_table_among_many_notes_keeps_its_separator() {
    for (note, mark) in [("Layer 1: 1m xs 2m\n", ","), ("In confidence\n", ","), ("Page 7\n", ";")]
    {
        let table = "Year,Loss\n2020,1234570\n2021,2345680\n".replace(',', mark);
        let text = format!("{}\n{table}", note.repeat(12));
        assert_eq!(numbers(&read(&text), "columns.1.values"), [1_234_570.0, 2_345_680.0]);
    }
}

#[test]
fn an_amount_is_not_split_at_its_comma() {
    let printed = read("Jahr   Betrag\n2019   1250,50\n2020    300,25\n2021    410,75");
    assert_eq!(numbers(&printed, "columns.1.values"), [1_250.5, 300.25, 410.75]);
    assert_eq!(at(&read("Year Amount\n2019 1,250\n2020 12,300"), "columns.1.kind"), "ambiguous");
    let one_name = read("Betrag, CHF\n1.250,50\n300,25\n410,75");
    assert_eq!(numbers(&one_name, "columns.0.values"), [1_250.5, 300.25, 410.75]);
    assert!(warns(&one_name, "guessed-separator"));
    assert!(warns(&read("Betrag, netto\n1250,50\n300,25"), "guessed-separator"));
    for two_columns in ["Site,Amount\nMill 1,250\nMill 2,300", "Year, EUR\n2019,250\n2020,300"] {
        assert_eq!(numbers(&read(two_columns), "columns.1.values"), [250.0, 300.0]);
    }
}

#[test]
fn dates_that_may_have_a_short_year_first_are_warned_of() {
    let doubted =
        |dates: &str| warns(&read(&format!("Date\n{}", dates.replace(' ', "\n"))), "year-first");
    assert!(doubted("19-03-14 20-01-02 21-11-30") && doubted("99/01/02 01/11/30 02/05/16"));
    assert!(!doubted("14-03-19 02-01-20 30-11-21") && !doubted("19.03.14 20.01.02 21.11.30"));
}
