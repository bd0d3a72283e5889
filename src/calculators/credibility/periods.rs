//! Wald's test on a table of periods, which may have the newest on top.

use super::sequential::{Decision, SequentialInput, SequentialTest, sequential_test};
use crate::common::check;
use crate::common::error::{Result, Warning, warning};
use crate::common::input::Labels;
use crate::numerics::special::IncompleteGamma;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// The input of [`test_tariff`].
#[derive(Debug, Clone, Default, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct TariffPeriods {
    /// The claims and the test, with the rows in the order of the table.
    pub test: SequentialInput,
    /// The name of each row, such as `2021` or `2021-Q3`.
    #[serde(default)]
    #[tsify(type = "ArrayLike<string | number>")]
    pub periods: Option<Labels>,
}

/// The result of [`test_tariff`].
#[derive(Debug, Clone, Serialize, Tsify)]
#[non_exhaustive]
pub struct TariffTest {
    /// The test, from the earliest period on.
    pub test: SequentialTest,
    /// The names in that order, if there were any.
    pub periods: Vec<String>,
    /// What to know before relying on the result.
    pub warnings: Vec<Warning>,
}

/// Tests a tariff period by period. The test ends at the first bound that it reaches, so a table
/// whose names show that it runs backwards is turned over.
pub fn test_tariff(input: &TariffPeriods) -> Result<TariffTest> {
    let run = |test: &SequentialInput| sequential_test(test).map_err(|error| error.within("test"));
    let mut test = run(&input.test)?;
    let mut periods = Vec::new();
    if let Some(labels) = &input.periods {
        check::same_length("periods", labels.rows().len(), "claims", input.test.claims.len())?;
        periods.extend(labels.rows().iter().map(|&row| labels.names()[row as usize].to_string()));
    }
    let falls = |pair: &[String]| {
        time_of(&pair[0]).zip(time_of(&pair[1])).is_some_and(|(above, below)| below < above)
    };
    if periods.len() > 1 && periods.windows(2).all(falls) {
        let mut turned = input.test.clone();
        turned.claims.reverse();
        turned.exposures.reverse();
        periods.reverse();
        test = run(&turned)?;
    }
    let mut warnings: Vec<Warning> =
        test.warnings.iter().map(|warning| warning.clone().within("test")).collect();
    if test.latest != test.decision && test.latest != Decision::Continue {
        warning!(
            warnings,
            "test.claims",
            "overturned",
            "Later periods have overturned the test's first verdict. The frequency may have moved since."
        );
    }
    warn_of_spread(&input.test, &mut warnings);
    Ok(TariffTest { test, periods, warnings })
}

/// By Pearson's chi-square, at 1%.
fn warn_of_spread(
    SequentialInput { claims, exposures, dispersion, .. }: &SequentialInput,
    warnings: &mut Vec<Warning>,
) {
    let (frequency, freedom) =
        (claims.iter().sum::<f64>() / exposures.iter().sum::<f64>(), claims.len() as f64 - 1.0);
    let term = |(claims, exposure): (&f64, &f64)| {
        (claims - frequency * exposure).powi(2) / (frequency * exposure)
    };
    let squares: f64 = claims.iter().zip(exposures).map(term).sum();
    let ln_chance =
        || IncompleteGamma::new(0.5 * freedom).ln_upper(0.5 * squares / dispersion.unwrap_or(1.0));
    if freedom >= 2.0 && squares.is_normal() && ln_chance() < 0.01f64.ln() {
        warning!(
            warnings,
            "test.dispersion",
            "periods-spread",
            "The counts vary {dispersion:rough} times as much as Poisson counts would. Unless their level has moved, allow for that, or the test decides too soon.",
            dispersion = squares / freedom
        );
    }
}

/// The numbers in a name that starts with its year.
fn time_of(name: &str) -> Option<Vec<u64>> {
    let runs = || name.split(|c: char| !c.is_ascii_digit());
    (runs().next()?.len() == 4).then(|| runs().filter_map(|digits| digits.parse().ok()).collect())
}
