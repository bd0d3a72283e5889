//! A report as an xlsx workbook, with real numbers and formats.

use super::content::{CellKind, Entry, Figure, Report, ReportTable};
use super::format::Format;
use crate::common::error::{Result, error};
use crate::common::input::Bytes;
use rust_xlsxwriter::{
    Format as Style, FormatAlign, FormatBorder, Formula, Workbook, Worksheet, XlsxError,
};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

#[derive(Debug, Clone, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct WorkbookInput {
    pub title: String,
    pub about: Vec<Fact>,
    pub inputs: ReportTable,
    pub report: Report,
    /// Sheets of formulas. Each is named by its title, and has its first row of entries in row 5.
    #[serde(default)]
    pub audit: Vec<ReportTable>,
}

/// Such as the date, the data source or the user's remarks.
#[derive(Debug, Clone, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct Fact {
    pub label: String,
    pub text: String,
}

#[derive(Debug, Clone, Serialize, Tsify)]
pub struct WorkbookFile {
    #[tsify(type = "Uint8Array<ArrayBuffer>")]
    pub data: Bytes,
}

type Written = std::result::Result<(), XlsxError>;

/// A sheet of results, those of formulas, one of inputs, one for each table, and one of the charts' numbers.
pub fn write_workbook(input: &WorkbookInput) -> Result<WorkbookFile> {
    let write = || {
        let mut workbook = Workbook::new();
        let mut names = Vec::new();
        results(workbook.add_worksheet().set_name(sheet_name("Results", &mut names))?, input)?;
        let points = chart_numbers(&input.report);
        let is_live =
            |table: &&ReportTable| input.audit.iter().any(|live| live.title == table.title);
        let values = input.report.tables.iter().filter(|table| !is_live(table));
        for table in input.audit.iter().chain([&input.inputs]).chain(values).chain([&points]) {
            write_table(
                workbook.add_worksheet().set_name(sheet_name(&table.title, &mut names))?,
                table,
            )?;
        }
        workbook.save_to_buffer()
    };
    WorkbookFile::of(write())
}

impl WorkbookFile {
    pub(crate) fn of(written: std::result::Result<Vec<u8>, XlsxError>) -> Result<Self> {
        let data = written.map_err(|error| {
            error!(
                "report",
                "not-written",
                "The report does not fit a workbook: {cause}.",
                cause = error.to_string()
            )
        })?;
        Ok(Self { data: Bytes(data) })
    }
}

/// Excel allows 31 characters, not every sign, and no name twice.
fn sheet_name(title: &str, taken: &mut Vec<String>) -> String {
    let head = title
        .split(':')
        .next()
        .unwrap_or_default()
        .replace(['[', ']', '*', '?', '/', '\\', '\''], "");
    let mut words: Vec<&str> = head.split_whitespace().collect();
    // A title that is too long ends at a word that can end one.
    let dangles = |word: &str| {
        word.len() < 4
            || ["against", "between", "each", "that", "which", "would", "have"].contains(&word)
    };
    let is_long = |words: &[&str]| words.join(" ").encode_utf16().count() > 28;
    if is_long(&words) {
        while is_long(&words) || words.len() > 1 && words.last().is_some_and(|word| dangles(word)) {
            words.pop();
        }
    }
    let name: String = words.iter().map(|word| format!("{word} ")).collect();
    let mut candidates = (1..).map(|count| {
        if count == 1 && !name.is_empty() {
            name.trim().to_owned()
        } else {
            format!("{name}{count}")
        }
    });
    let name = candidates.find(|name| !taken.contains(&name.to_lowercase())).unwrap_or_default();
    taken.push(name.to_lowercase());
    name
}

/// Always as a string, so that text such as =1+1 never becomes a formula.
fn write_text(sheet: &mut Worksheet, row: u32, column: u16, text: &str, style: &Style) -> Written {
    let text: String = text.chars().take(32_000).collect();
    sheet.write_string_with_format(row, column, text, style).map(|_| ())
}

fn write_entry(
    sheet: &mut Worksheet,
    row: u32,
    column: u16,
    entry: &Entry,
    style: Style,
) -> Written {
    match *entry {
        Entry::Blank => Ok(()),
        Entry::Text(ref text) => write_text(sheet, row, column, text, &style),
        Entry::Number { value, .. } if value.is_infinite() => {
            write_text(sheet, row, column, "infinite", &style.set_align(FormatAlign::Right))
        }
        Entry::Number { value, format, ref formula, kind } => {
            let style = match kind {
                Some(CellKind::Input) => {
                    style.set_font_color(0x0000FF).set_background_color(0xFFF8DC)
                }
                Some(CellKind::Fitted) => style.set_italic().set_background_color(0xE8E8E8),
                None => style,
            };
            let style = &style.set_num_format(number_format(value, format));
            match formula {
                Some(formula) => sheet.write_formula_with_format(
                    row,
                    column,
                    Formula::new(formula).set_result(value.to_string()),
                    style,
                ),
                None => sheet.write_number_with_format(row, column, value, style),
            }
            .map(|_| ())
        }
    }
}

fn number_format(value: f64, format: Format) -> &'static str {
    let size = value.abs();
    match format {
        Format::Year => "0",
        Format::Whole => "#,##0",
        Format::Score => "#,##0.00",
        Format::Change => "+0.0%;-0.0%;0.0%",
        _ if size > 0.0 && size < 1e-5 => "0.00E+00",
        Format::Share if size >= 1e-3 || size == 0.0 => "0.00%",
        // Excel has no per mille that scales the number.
        Format::Share | Format::Rate | Format::PerMille => "0.0000%",
        Format::Amount | Format::Number if size >= 1e3 || size == 0.0 => "#,##0",
        Format::Amount if size >= 10.0 => "#,##0.00",
        Format::Amount | Format::Number if size >= 0.1 => "0.0000",
        Format::Amount | Format::Number => "0.00000000",
    }
}

fn results(
    sheet: &mut Worksheet,
    WorkbookInput { title, about, report, .. }: &WorkbookInput,
) -> Written {
    let (plain, bold) = (
        Style::new().set_align(FormatAlign::Top),
        Style::new().set_bold().set_align(FormatAlign::Top),
    );
    sheet.set_column_width(0, 28)?.set_column_width(1, 20)?.set_column_width(2, 90)?;
    write_text(sheet, 0, 0, title, &bold.clone().set_font_size(14))?;
    let mut row = 2;
    for (place, Figure { label, value, note }) in
        [&report.headline].into_iter().chain(&report.figures).enumerate()
    {
        let style = if place == 0 { &bold } else { &plain };
        write_text(sheet, row, 0, label, style)?;
        write_entry(sheet, row, 1, value, style.clone())?;
        write_text(sheet, row, 2, note, &plain)?;
        row += 1;
    }
    let warnings = report.warnings.iter().map(|warning| ["Warning", &warning.message]);
    let about = about.iter().map(|Fact { label, text }| [label.as_str(), text]);
    for (row, [label, text]) in
        (row + 1..).zip([["Meaning", &report.summary]].into_iter().chain(warnings).chain(about))
    {
        let wrapped = plain.clone().set_text_wrap();
        write_text(sheet, row, 0, label, &bold)?;
        sheet.merge_range(row, 1, row, 2, "", &wrapped)?;
        write_text(sheet, row, 1, text, &wrapped)?;
        // Excel does not fit the height of a merged cell by itself.
        let lines: usize = text.lines().map(|line| line.chars().count() / 110 + 1).sum();
        sheet.set_row_height(row, 15.0 * lines.clamp(1, 27) as f64)?;
    }
    Ok(())
}

fn write_table(sheet: &mut Worksheet, table: &ReportTable) -> Written {
    write_text(sheet, 0, 0, &table.title, &Style::new().set_bold().set_font_size(12))?;
    write_text(sheet, 1, 0, &table.note, &Style::new().set_italic())?;
    for (place, name) in table.columns.iter().enumerate() {
        let entries = || table.rows.iter().take(500).filter_map(|row| row.get(place));
        let length =
            |entry: &Entry| if let Entry::Text(text) = entry { text.chars().count() } else { 13 };
        let numeric = entries().any(|entry| matches!(entry, Entry::Number { .. }));
        let style = Style::new()
            .set_bold()
            .set_border_bottom(FormatBorder::Thin)
            .set_align(if numeric { FormatAlign::Right } else { FormatAlign::Left });
        let column = place.try_into().unwrap_or(u16::MAX);
        write_text(sheet, 3, column, name, &style)?;
        sheet.set_column_width(
            column,
            entries().map(length).fold(name.chars().count(), usize::max).min(70) as f64 + 2.0,
        )?;
    }
    for (row, entries) in (0..).zip(&table.rows) {
        for (column, entry) in (0..u16::MAX).zip(entries) {
            write_entry(
                sheet,
                row + 4,
                column,
                entry,
                if table.marked == Some(row) { Style::new().set_bold() } else { Style::new() },
            )?;
        }
    }
    sheet.set_freeze_panes(4, 0).map(|_| ())
}

fn chart_numbers(report: &Report) -> ReportTable {
    let mut rows = Vec::new();
    for chart in &report.charts {
        let mut name = "";
        for series in &chart.series {
            name = if series.name.is_empty() { name } else { &series.name };
            rows.extend(series.points.iter().map(|&[x, y]| {
                let text = |text: &str| Entry::Text(text.into());
                let [x, y] = [(x, &chart.x), (y, &chart.y)].map(|(value, axis)| {
                    [
                        text(&axis.title),
                        Entry::Number { value, format: axis.format, formula: None, kind: None },
                    ]
                });
                [[text(&chart.title), text(name)], x, y].concat()
            }));
        }
    }
    let columns = ["Chart", "Series", "Across", "x", "Up", "y"].map(String::from).into();
    ReportTable {
        title: "Chart numbers".into(),
        note: String::new(),
        columns,
        rows,
        marked: None,
        sortable: false,
        leading: false,
    }
}
