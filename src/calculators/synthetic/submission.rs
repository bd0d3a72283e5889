//! The example's treaty as a workbook, laid out as a broker would send it.

use super::tables::{SyntheticInput, SyntheticKind, synthetic_table};
use crate::common::error::Result;
use crate::report::workbook::WorkbookFile;
use rust_xlsxwriter::{Format, Workbook, XlsxError};
use serde::Deserialize;
use tsify::Tsify;

const LAYERS: &str = "Layer,Limit,Deductible,Reinstatements,Expiring rate
1,1500000,1500000,3 at 100%,0.6%
2,3000000,3000000,2 at 100%,0.33%
3,6000000,6000000,1 at 100%,0.19%";

#[derive(Debug, Clone, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct NoInput {}

pub fn synthetic_submission(_: &NoInput) -> Result<WorkbookFile> {
    let table = |kind| synthetic_table(&SyntheticInput { kind }).map(|table| table.csv);
    let sheets = [
        ("Cover note", "Motor excess of loss, renewal 1 January 2026, in EUR", LAYERS.into()),
        (
            "Large losses",
            "Losses above EUR 400,000, 2016 to 2025",
            table(SyntheticKind::TreatyClaims)?,
        ),
        (
            "Premium",
            "Subject premium in EUR",
            table(SyntheticKind::TreatyPremiums)? + "\n2026 (estimate),84700000",
        ),
    ];
    WorkbookFile::of(written(&sheets))
}

/// Each sheet has a name, a title, and a table as CSV.
fn written(sheets: &[(&str, &str, String)]) -> std::result::Result<Vec<u8>, XlsxError> {
    let (bold, amount) = (Format::new().set_bold(), Format::new().set_num_format("[>9999]#,##0;0"));
    let mut workbook = Workbook::new();
    for (name, title, csv) in sheets {
        let sheet = workbook.add_worksheet().set_name(*name)?.set_column_range_width(0, 4, 20)?;
        sheet.write_string_with_format(0, 0, *title, &bold)?;
        sheet.write_string(1, 0, "Synthetic: every figure is made up.")?;
        for (row, line) in (3..).zip(csv.lines()) {
            for (column, cell) in (0..).zip(line.split(',')) {
                match cell.parse() {
                    Ok::<f64, _>(number) => {
                        sheet.write_number_with_format(row, column, number, &amount)
                    }
                    _ if row == 3 => sheet.write_string_with_format(row, column, cell, &bold),
                    _ => sheet.write_string(row, column, cell),
                }?;
            }
        }
    }
    workbook.save_to_buffer()
}
