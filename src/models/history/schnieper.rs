//! The development of excess claims, after Schnieper (1991): new claims apart from moves on known ones.

use crate::common::check;
use crate::common::error::{Result, Warning, ensure};
use serde::Deserialize;
use serde::Serialize;
use tsify::Tsify;

/// The input of [`develop_excess`].
#[derive(Debug, Clone, Default, Deserialize, Tsify)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct DevelopmentInput {
    /// The volume of each year.
    #[tsify(type = "ArrayLike<number>")]
    pub exposures: Vec<f64>,
    /// For each year and age, the claims that newly exceed the threshold.
    #[tsify(type = "ArrayLike<number>[]")]
    pub new_claims: Vec<Vec<f64>>,
    /// For each year and age, the decrease of those that were known. It is 0 at the first age.
    #[tsify(type = "ArrayLike<number>[]")]
    pub decreases: Vec<Vec<f64>>,
}

/// The result of [`develop_excess`].
#[derive(Debug, Clone, Serialize, Tsify)]
#[non_exhaustive]
pub struct Development {
    /// The ultimate claims for each unit of exposure.
    pub rate: f64,
    /// The ultimate claims of each year.
    pub ultimates: Vec<f64>,
    /// By how much they exceed what is known.
    pub reserve: f64,
    /// What to know before relying on the result.
    pub warnings: Vec<Warning>,
}

/// What happened at one age, summed over the years that were seen at it.
#[derive(Debug, Clone, Copy, Default)]
struct Age {
    pub exposure: f64,
    pub new: f64,
    /// The claims that were known a year before, and their decrease.
    pub known: f64,
    pub decrease: f64,
}

impl Age {
    /// Carries a year's claims from the age before to this one.
    pub fn develop(&self, claims: f64, exposure: f64) -> f64 {
        let share = |part: f64, whole: f64| if whole == 0.0 { 0.0 } else { part / whole };
        claims * (1.0 - share(self.decrease, self.known))
            + share(self.new, self.exposure) * exposure
    }
}

/// Develops excess claims to their ultimate amount or number.
///
/// ```
/// use tarifwerk::{DevelopmentInput, develop_excess};
///
/// let development = develop_excess(&DevelopmentInput {
///     exposures: vec![100.0, 200.0],
///     new_claims: vec![vec![4.0, 2.0], vec![0.0]],
///     decreases: vec![vec![0.0, 1.0], vec![0.0]],
/// })?;
/// assert_eq!(development.ultimates, [5.0, 4.0]);
/// # Ok::<(), tarifwerk::Error>(())
/// ```
pub fn develop_excess(input: &DevelopmentInput) -> Result<Development> {
    let DevelopmentInput { exposures, new_claims, decreases } = input;
    check::length("exposures", exposures.len(), 1, 1_000)?;
    check::each("exposures", exposures, check::positive)?;
    check::same_length("newClaims", new_claims.len(), "exposures", exposures.len())?;
    check::same_length("decreases", decreases.len(), "exposures", exposures.len())?;
    let (mut ages, mut latest) = (Vec::<Age>::new(), Vec::new());
    for (year, (new, less)) in new_claims.iter().zip(decreases).enumerate() {
        let [new_field, less_field] =
            ["newClaims", "decreases"].map(|name| format!("{name}.{year}"));
        check::length(&new_field, new.len(), 1, 1_000)?;
        check::each(&new_field, new, check::non_negative)?;
        check::same_length(&less_field, less.len(), &new_field, new.len())?;
        check::each(&less_field, less, |field, value| {
            check::between(field, value, -check::LARGEST, check::LARGEST)
        })?;
        ages.resize(ages.len().max(new.len()), Age::default());
        let mut known = 0.0;
        for (place, age) in ages.iter_mut().enumerate().take(new.len()) {
            let is_possible =
                less[place] <= known * (1.0 + 1e-9) && (known > 0.0 || less[place] == 0.0);
            ensure!(
                is_possible,
                format!("{less_field}.{place}"),
                "decrease-too-large",
                "Only claims that were known can move, and by no more than all of their {known}.",
                known
            );
            *age = Age {
                exposure: age.exposure + exposures[year],
                new: age.new + new[place],
                known: age.known + known,
                decrease: age.decrease + less[place],
            };
            known = (known + new[place] - less[place]).max(0.0);
        }
        latest.push(known);
    }
    let from = |age: usize, claims: f64, exposure: f64| {
        ages[age..].iter().fold(claims, |claims, age| age.develop(claims, exposure))
    };
    let ultimates: Vec<f64> = (0..latest.len())
        .map(|year| from(new_claims[year].len(), latest[year], exposures[year]))
        .collect();
    let (rate, reserve) = (
        from(0, 0.0, 1.0),
        ultimates.iter().zip(&latest).map(|(ultimate, known)| ultimate - known).sum::<f64>(),
    );
    ensure!(
        rate.is_finite() && reserve.is_finite(),
        "decreases",
        "too-extreme",
        "These inputs are too extreme to give a figure."
    );
    Ok(Development { rate, ultimates, reserve, warnings: Vec::new() })
}
