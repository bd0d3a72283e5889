//! One known book of claims, written in many layouts, languages, units and sheets. The reader must give its
//! total, or ask with that total among the choices, or refuse by name what is no list of claims.

use crate::support::*;
use rust_xlsxwriter::{Format, Workbook};
use serde_json::{Value as Json, json};

/// A claim's number, its day, what is paid, outstanding and incurred, the valuation, "open" and "closed".
/// The reader knows no word of the last two languages.
const LANGUAGES: [[&str; 8]; 9] = [
    [
        "Claim no",
        "Date of loss",
        "Paid",
        "Outstanding",
        "Incurred",
        "Valuation date",
        "Open",
        "Closed",
    ],
    [
        "Schadennummer",
        "Schadendatum",
        "Zahlungen",
        "Reserve",
        "Aufwand",
        "Stichtag",
        "Offen",
        "Erledigt",
    ],
    ["N° sinistre", "Survenance", "Réglé", "Suspens", "Total", "Date d'arrêté", "Ouverts", "Clos"],
    [
        "Nr sinistro",
        "Data accadimento",
        "Pagato",
        "Riservato",
        "Totale",
        "Data valutazione",
        "Aperti",
        "Chiusi",
    ],
    [
        "Nº siniestro",
        "Fecha de ocurrencia",
        "Pagado",
        "Pendiente",
        "Incurrido",
        "Fecha de corte",
        "Abiertos",
        "Cerrados",
    ],
    [
        "Nº sinistro",
        "Data de ocorrência",
        "Pago",
        "Provisão",
        "Incorrido",
        "Data de avaliação",
        "Abertos",
        "Encerrados",
    ],
    [
        "Schadenummer",
        "Schadedatum",
        "Betaald",
        "Voorziening",
        "Schadelast",
        "Peildatum",
        "Lopend",
        "Gesloten",
    ],
    ["Szkoda", "Zdarzenie", "Wypłaty", "Rezerwa", "Razem", "Stan na", "Otwarte", "Zamknięte"],
    ["Vahinko", "Sattunut", "Maksettu", "Varaus", "Yhteensä", "Tilanne", "Avoimet", "Päätetyt"],
];

/// What a header says, what the cells are divided by, and their format.
const UNITS: [(&str, f64, &str); 7] = [
    ("", 1.0, "General"),
    (" (EUR)", 1.0, "#,##0"),
    (" (EUR '000)", 1e3, "0.0"),
    (" (EUR '000)", 1.0, "[=0]\"-\";#,##0,"),
    (" (EUR m)", 1e3, "0.000,"),
    ("", 1e3, "#,##0.0 \"k€\""),
    (" (INR lakh)", 1e5, "0.000"),
];

const LAYOUTS: [&str; 18] = [
    "plain",
    "parts and total",
    "parts",
    "three rows",
    "two rows",
    "payments down",
    "valuations down",
    "snapshots",
    "valuations across",
    "payments across",
    "twice",
    "open and closed",
    "lots",
    "extract",
    "parts on sheets",
    "ledger",
    "year columns",
    "triangle",
];

struct Claim {
    number: String,
    year: u32,
    day: String,
    paid: f64,
    reserve: f64,
}

#[derive(Clone)]
enum Cell {
    Blank,
    Text(String),
    Money(f64),
}

type Sheet = (String, Vec<Vec<Cell>>);

fn book(dice: &mut Dice) -> Vec<Claim> {
    let claim = |place: u32| {
        let (year, amount) = (2015 + place / 4, (dice.pareto(500.0, 1.6)).round());
        let paid = if dice.uniform() < 0.4 {
            amount
        } else {
            (amount * (0.1 + 0.8 * dice.uniform())).round()
        };
        let day =
            format!("{year}-{:02}-{:02}", 1 + place % 4 * 3, 1 + (27.0 * dice.uniform()) as u32);
        Claim {
            number: format!("K-{}", 100 + 7 * place),
            year,
            day,
            paid: 100.0 * paid,
            reserve: 100.0 * (amount - paid),
        }
    };
    (0..40).map(claim).collect()
}

fn sheets(layout: &str, claims: &[Claim], words: [&str; 8], unit: &str) -> Vec<Sheet> {
    use Cell::*;
    let text = |own: &str| Text(own.into());
    let [number, day, paid, reserve, incurred, valued, open, closed] = words;
    let money = |name: &str| Text(format!("{name}{unit}"));
    let all = |own: &Claim| own.paid + own.reserve;
    let head = |more: Vec<Cell>| [vec![text(number), text(day)], more].concat();
    let row =
        |own: &Claim, more: Vec<Cell>| [vec![text(&own.number), text(&own.day)], more].concat();
    let table = |name: &str, header: Vec<Cell>, rows: &dyn Fn(usize, &Claim) -> Vec<Vec<Cell>>| {
        let body = claims.iter().enumerate().flat_map(|(place, own)| rows(place, own));
        (name.to_owned(), std::iter::once(header).chain(body).collect())
    };
    let some = |name: &str, keep: &dyn Fn(usize, &Claim) -> bool| {
        table(name, head(vec![money(incurred)]), &|place, own| {
            Vec::from_iter(keep(place, own).then(|| row(own, vec![Money(all(own))])))
        })
    };
    let part = |name: &str, amount: f64| vec![Blank, Blank, text(name), Money(amount)];
    let years =
        |name: &str| [2022, 2023, 2024].map(|year| money(&format!("{name} {year}"))).to_vec();
    let one = |header, rows: &dyn Fn(&Claim) -> Vec<Vec<Cell>>| {
        vec![table("List", header, &|_, own| rows(own))]
    };
    match layout {
        "plain" => vec![some("List", &|_, _| true)],
        "parts and total" => {
            one(head(vec![money(paid), money(reserve), money(incurred)]), &|own| {
                vec![row(own, vec![Money(own.paid), Money(own.reserve), Money(all(own))])]
            })
        }
        "parts" => one(head(vec![money(paid), money(reserve)]), &|own| {
            vec![row(own, vec![Money(own.paid), Money(own.reserve)])]
        }),
        "three rows" | "two rows" => one(head(vec![text("Type"), money("2024")]), &|own| {
            let rows = [
                row(own, vec![text(paid), Money(own.paid)]),
                part(reserve, own.reserve),
                part(incurred, all(own)),
            ];
            rows[..if layout == "two rows" { 2 } else { 3 }].to_vec()
        }),
        "payments down" | "valuations down" => {
            let (name, shares) = if layout == "payments down" {
                (paid, [0.6, 0.3, 0.1])
            } else {
                (incurred, [0.8, 0.9, 1.0])
            };
            let at = |own: &Claim, age: usize| {
                row(own, vec![Text(format!("{}-12-31", 2024 + age)), Money(shares[age] * all(own))])
            };
            one(head(vec![text(valued), money(name)]), &|own| {
                (0..3).map(|age| at(own, age)).collect()
            })
        }
        "snapshots" => one(vec![text(day), text(valued), money(incurred)], &|own| {
            [("2024-12-31", 0.9), ("2025-12-31", 1.0)]
                .map(|(at, share)| vec![text(&own.day), text(at), Money(share * all(own))])
                .to_vec()
        }),
        "valuations across" => one(head(years(incurred)), &|own| {
            vec![row(own, [0.8, 0.9, 1.0].map(|share| Money(share * all(own))).to_vec())]
        }),
        "payments across" => one(head(years(paid)), &|own| {
            vec![row(own, [0.6, 0.3, 0.1].map(|share| Money(share * all(own))).to_vec())]
        }),
        "twice" => {
            one(head(vec![money(incurred)]), &|own| vec![row(own, vec![Money(all(own))]); 2])
        }
        "open and closed" => {
            vec![
                some(closed, &|_, own| own.reserve == 0.0),
                table(open, head(vec![money(paid), money(reserve), money(incurred)]), &|_, own| {
                    Vec::from_iter((own.reserve > 0.0).then(|| {
                        row(own, vec![Money(own.paid), Money(own.reserve), Money(all(own))])
                    }))
                }),
            ]
        }
        "lots" => vec![
            some("Lot 1", &|place, _| place % 2 == 0),
            some("Lot 2", &|place, _| place % 2 == 1),
        ],
        "extract" => {
            vec![some("North", &|place, _| place % 3 == 0), some("Register", &|_, _| true)]
        }
        "parts on sheets" => vec![
            table(paid, head(vec![money("2024")]), &|_, own| vec![row(own, vec![Money(own.paid)])]),
            table(reserve, head(vec![money("2024")]), &|_, own| {
                vec![row(own, vec![Money(own.reserve)])]
            }),
        ],
        "ledger" => one(head(vec![money(incurred)]), &|own| vec![row(own, vec![Money(-all(own))])]),
        "year columns" => {
            let header = (2015..2025).map(|year| money(&format!("{incurred} {year}"))).collect();
            let rows =
                (0..4).map(|rank| claims.chunks(4).map(|year| Money(all(&year[rank]))).collect());
            vec![("List".into(), std::iter::once(header).chain(rows).collect())]
        }
        _ => {
            let header = std::iter::once(text(day))
                .chain((1..=10).map(|age| Text(age.to_string())))
                .collect();
            let year = |own: &[Claim]| {
                let total: f64 = own.iter().map(all).sum();
                let ages = (1..=2025 - own[0].year)
                    .map(|age| Money((total * (1.0 - 0.5f64.powi(age as i32))).round()));
                std::iter::once(Text(own[0].year.to_string())).chain(ages).collect()
            };
            vec![(
                "List".into(),
                std::iter::once(header).chain(claims.chunks(4).map(year)).collect(),
            )]
        }
    }
}

/// With a title above each table or not, and with a sheet that has nothing to do with the claims or not.
fn written(sheets: &[Sheet], (_, divisor, code): (&str, f64, &str), dice: &mut Dice) -> Vec<u8> {
    let (mut book, format) = (Workbook::new(), Format::new().set_num_format(code));
    let (top, left) = (3 * u32::from(dice.uniform() < 0.5), u16::from(dice.uniform() < 0.3));
    if dice.uniform() < 0.4 {
        let contacts = book.add_worksheet().set_name("Desks").unwrap();
        contacts
            .write_row(0, 0, ["Desk", "Extension"])
            .unwrap()
            .write_column(1, 0, ["North", "South"])
            .unwrap();
        contacts.write_column(1, 1, [4411, 4412]).unwrap();
    }
    for (name, rows) in sheets {
        let sheet = book.add_worksheet().set_name(name).unwrap();
        if top > 0 {
            sheet.write(0, 0, "Made-up Mutual").unwrap();
        }
        for (row, cells) in (top..).zip(rows) {
            for (column, cell) in (left..).zip(cells) {
                match cell {
                    Cell::Blank => continue,
                    Cell::Text(text) => sheet.write(row, column, text),
                    Cell::Money(amount) => {
                        sheet.write_with_format(row, column, amount / divisor, &format)
                    }
                }
                .unwrap();
            }
        }
    }
    book.save_to_buffer().unwrap()
}

#[test]
fn every_layout_gives_the_total_or_asks_for_it_or_is_refused_by_name() {
    let mut dice = Dice::new(24);
    let claims = book(&mut dice);
    let total: f64 = claims.iter().map(|own| own.paid + own.reserve).sum();
    let is_right = |sum: &Json| sum.as_f64().is_some_and(|sum| (sum - total).abs() < 1.0);
    let (mut read, mut asked, mut refused, mut wrong) = (0, [0, 0], 0, Vec::new());
    for layout in LAYOUTS {
        for (language, words) in LANGUAGES.into_iter().enumerate().flat_map(|own| [own; 3]) {
            let unit = UNITS[(dice.uniform() * UNITS.len() as f64) as usize];
            let bytes = written(&sheets(layout, &claims, words, unit.0), unit, &mut dice);
            let result = try_call(
                "priceSubmission",
                with_data(json!({ "set": { "details": { "doubt": false } } }), bytes),
            );
            let choices =
                result.as_ref().map(|own| at(own, "questions.0.choices")).unwrap_or_default();
            let totals: Vec<&Json> =
                choices.as_array().into_iter().flatten().map(|own| &own["total"]).collect();
            match &result {
                Err(error) if layout == "triangle" && error.reason.contains("triangle") => {
                    refused += 1
                }
                Ok(own) if layout != "triangle" && is_right(&at(own, "price.claimsTotal")) => {
                    read += 1
                }
                Ok(_) if layout != "triangle" && totals.iter().any(|sum| is_right(sum)) => {
                    asked[usize::from(language >= 7)] += 1
                }
                Ok(own) => wrong.push(format!(
                    "{layout}, {}, {unit:?}: {} {totals:?}",
                    words[4],
                    at(own, "price.claimsTotal")
                )),
                Err(error) => {
                    wrong.push(format!("{layout}, {}, {unit:?}: {}", words[4], error.reason))
                }
            }
        }
    }
    println!(
        "{read} read, {asked:?} asked in known and in unknown languages, {refused} refused by name"
    );
    assert!(wrong.is_empty(), "{} of them are not {total}:\n{}", wrong.len(), wrong.join("\n"));
    assert!(asked[0] * 10 < read, "{asked:?} questions against {read} readings");
}
