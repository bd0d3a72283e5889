//! How a number of a report is shown.

use serde::Deserialize;
use tsify::Tsify;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum Format {
    /// Money, to the unit or to four digits.
    Amount,
    /// To four significant digits.
    Number,
    /// To two decimals, as for a likelihood.
    Score,
    Whole,
    Year,
    /// A percentage, to three significant digits.
    Share,
    /// A percentage, to four.
    Rate,
    /// A share with its sign.
    Change,
    PerMille,
}
