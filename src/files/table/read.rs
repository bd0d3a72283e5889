//! A file as plain columns, for programs.

use super::cleaning::read_sheet;
use super::findings::{ColumnKind, LeftOut, Problem, Question};
use super::prepare::open_table;
use super::sheet::{Sheet, SheetColumn};
use crate::common::error::{Result, Warning, error, warning};
use crate::common::input::Bytes;
use crate::common::notation::DecimalMark;
use crate::common::notation::date::Date;
use crate::files::options::{ReadOptions, Separator, SheetChoice};
use serde::{Deserialize, Serialize};
use serde_with::skip_serializing_none;
use tsify::Tsify;

/// The input of [`read_table`]. What is left out is detected.
#[derive(Debug, Clone, Default, Deserialize, Tsify)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct ReadTableInput {
    /// A CSV, TSV, text, xlsx, xls or ods file, or cells pasted from a spreadsheet.
    #[tsify(type = "string | Uint8Array | ArrayBuffer")]
    pub data: Bytes,
    /// The sheet of a workbook.
    #[serde(default)]
    pub sheet: Option<SheetChoice>,
    /// The decimal mark, for columns that do not show it.
    #[serde(default)]
    pub decimal: Option<DecimalMark>,
    /// Whether 03/04/2021 is in April, for columns that do not show it.
    #[serde(default)]
    pub day_first: Option<bool>,
    /// The row that names the columns, from 1, or 0 if none does.
    #[serde(default)]
    pub header_row: Option<u32>,
    /// What stands between the cells of a text file.
    #[serde(default)]
    pub separator: Option<Separator>,
    /// The encoding of a text file, such as `windows-1250`.
    #[serde(default)]
    pub encoding: Option<String>,
}

/// The result of [`read_table`].
#[skip_serializing_none]
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Table {
    /// The columns, from left to right.
    pub columns: Vec<Column>,
    /// For each value of a column, its row in the file, from 1.
    pub rows: Vec<u32>,
    /// Titles, notes, totals and broken rows.
    pub left_out: Vec<LeftOut>,
    /// The names of a workbook's sheets.
    pub sheets: Vec<String>,
    /// The sheet that was read.
    pub sheet: Option<String>,
    /// The row that names the columns.
    pub header_row: Option<u32>,
    /// What to know before relying on the result.
    pub warnings: Vec<Warning>,
}

/// A column of a [`Table`].
#[skip_serializing_none]
#[derive(Debug, Clone, Serialize, Tsify)]
#[non_exhaustive]
pub struct Column {
    /// Its header, or "Column A" and so on.
    pub name: String,
    /// How it was read.
    pub kind: ColumnKind,
    /// A value for each row. A blank, a problem and every cell of an ambiguous column have none.
    #[tsify(type = "(number | string | null)[]")]
    pub values: Vec<Option<CellValue>>,
    /// The cells that do not fit the column.
    pub problems: Vec<Problem>,
    /// What to ask, if the column is ambiguous.
    pub question: Option<Question>,
}

/// The value of a cell.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[serde(untagged)]
pub enum CellValue {
    /// A number.
    Number(f64),
    /// Text, or a date as `2019-03-14`.
    Text(String),
}

/// Reads a table as users have it, whatever its encoding, separator and number format.
///
/// ```
/// use tarifwerk::{CellValue, ReadTableInput, read_table};
///
/// let data = "Ort;Betrag\nBern;1.250.000,50 €".into();
/// let table = read_table(&ReadTableInput { data, ..Default::default() })?;
/// assert_eq!(table.columns[1].values, [Some(CellValue::Number(1_250_000.5))]);
/// # Ok::<(), tarifwerk::Error>(())
/// ```
pub fn read_table(input: &ReadTableInput) -> Result<Table> {
    let options = ReadOptions {
        sheet: input.sheet.clone(),
        decimal: input.decimal,
        day_first: input.day_first,
        header_row: input.header_row,
        separator: input.separator,
        encoding: input.encoding.clone(),
        ..ReadOptions::default()
    };
    let mut warnings = Vec::new();
    let source = open_table(&input.data.0, &options, &mut warnings)?;
    let sheet = read_sheet(&source.grid, &options, source.separator, &mut warnings)?;
    if sheet.body.is_empty() {
        return Err(match sheet.left_out.last() {
            Some(LeftOut { row, reason, .. }) => error!(
                "data",
                "no-data/left-out",
                "The file has no rows of data. Row {row:plain} was left out. {reason}",
                row = *row,
                reason
            ),
            None => error!("data", "no-data", "The file has no rows of data."),
        });
    };

    if let Some(last) = sheet.left_out.last() {
        warning!(
            warnings,
            "data",
            "rows-left-out",
            "{rows} {rows:row was/rows were} left out, such as row {row:plain}. {reason}",
            rows = sheet.left_out.len(),
            row = last.row,
            reason = &last.reason
        );
    }
    for column in &sheet.columns {
        if let Some(Question { text, readings: [first, second], .. }) = &column.question {
            warning!(
                warnings,
                "data",
                "ambiguous-column",
                "{column:quoted} was not read: {text:quoted} could be {first} or {second}.",
                column = &column.name,
                text,
                first,
                second
            );
        } else if !column.problems.is_empty() {
            warning!(
                warnings,
                "data",
                "unreadable-cells",
                "{cells} {cells:cell/cells} of {column:quoted} could not be read.",
                cells = column.problems.len(),
                column = &column.name
            );
        }
    }
    let column = |column: &SheetColumn| Column {
        name: column.name.clone(),
        kind: column.kind(),
        values: (0..sheet.body.len()).map(|position| value(&sheet, position, column)).collect(),
        problems: column.problems.clone(),
        question: column.question.clone(),
    };
    Ok(Table {
        columns: sheet.columns.iter().map(column).collect(),
        rows: (0..sheet.body.len()).map(|position| sheet.row(position).number).collect(),
        header_row: sheet.header_row,
        left_out: sheet.left_out,
        sheets: source.sheets,
        sheet: source.sheet.map(|sheet| sheet.name),
        warnings,
    })
}

pub(crate) fn value(sheet: &Sheet, position: usize, column: &SheetColumn) -> Option<CellValue> {
    let figure = || Some(column.figures[position]).filter(|figure| !figure.is_nan());
    match column.kind() {
        ColumnKind::Ambiguous => None,
        ColumnKind::Text => sheet.label(position, column).map(CellValue::Text),
        ColumnKind::Number => figure().map(CellValue::Number),
        ColumnKind::Date => Some(CellValue::Text(Date::from_number(figure()?)?.to_string())),
    }
}
