//! A rate for each class, between its own experience and the collective's.

use super::experience::{ClassExperience, Rows};
use super::structure::{Estimator, Structure};
use crate::common::error::{Result, Warning, warning};
use crate::common::input::{Label, Labels, gaps};
use crate::models::interval::Interval;
use serde::{Deserialize, Serialize};
use serde_with::skip_serializing_none;
use tsify::Tsify;

/// The input of [`buhlmann_straub`]: a row for each class and period. A row with a gap (`null` in
/// JavaScript, NaN in Rust) is left out with a warning.
#[derive(Debug, Clone, Default, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct ClassRatesInput {
    /// The class of each row.
    #[tsify(type = "ArrayLike<string | number>")]
    pub classes: Labels,
    /// Its loss for each unit of weight.
    #[serde(default, deserialize_with = "gaps::optional_column")]
    #[tsify(type = "ArrayLike<number | null>")]
    pub values: Option<Vec<f64>>,
    /// The whole loss of each row, in place of `values`.
    #[serde(default, deserialize_with = "gaps::optional_column")]
    #[tsify(type = "ArrayLike<number | null>")]
    pub totals: Option<Vec<f64>>,
    /// The weight of each row. If absent, 1.
    #[serde(default, deserialize_with = "gaps::optional_column")]
    #[tsify(type = "ArrayLike<number | null>")]
    pub weights: Option<Vec<f64>>,
    /// If absent, the standard one.
    #[serde(default)]
    pub estimator: Option<Estimator>,
}

/// The result of [`buhlmann_straub`].
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct ClassRates {
    /// The rate of a class of which nothing is known.
    pub collective_mean: f64,
    /// The variance by chance, for a unit of weight.
    pub within_variance: f64,
    /// The variance of the classes' true rates.
    pub between_variance: f64,
    /// K, the first variance over the second: the weight that earns half credibility.
    pub coefficient: f64,
    /// The rate of each class, in order of first appearance.
    pub classes: Vec<ClassRate>,
    /// What to know before relying on the result.
    pub warnings: Vec<Warning>,
}

/// The rate of one class, or of one group of classes.
#[skip_serializing_none]
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct ClassRate {
    /// Its label, as it was given.
    pub name: Label,
    /// The group of a class, in a hierarchy.
    pub group: Option<Label>,
    /// The sum of its weights.
    pub weight: f64,
    /// Its own rate. Absent if it has no weight.
    pub mean: Option<f64>,
    /// Z: how far its own rate is believed.
    pub credibility: f64,
    /// Its credibility rate.
    pub estimate: f64,
    /// The root mean squared error of that, taking the two variances as known.
    pub standard_error: f64,
    /// From [`rate_classes`](crate::rate_classes): the range that holds its true rate nine times in ten.
    pub interval: Option<Interval>,
}

/// Estimates each class's rate by the model of Bühlmann and Straub.
///
/// ```
/// use tarifwerk::{ClassRatesInput, buhlmann_straub};
///
/// let classes = ["a", "a", "b", "b"].into_iter().collect();
/// let rates = buhlmann_straub(&ClassRatesInput { classes, values: Some(vec![1.0, 3.0, 5.0, 7.0]), ..Default::default() })?;
/// assert_eq!((rates.within_variance, rates.between_variance), (2.0, 7.0));
/// assert_eq!(rates.classes[0].estimate, 2.25);
/// # Ok::<(), tarifwerk::Error>(())
/// ```
pub fn buhlmann_straub(input: &ClassRatesInput) -> Result<ClassRates> {
    let names = input.classes.names();
    let mut warnings = Vec::new();
    let rows = Rows {
        values: input.values.as_deref(),
        totals: input.totals.as_deref(),
        weights: input.weights.as_deref(),
    };
    let classes = rows.by_class(input.classes.rows(), names.len(), &mut warnings)?;
    let structure = Structure::estimate(&classes, input.estimator.unwrap_or_default())?;
    let mut rates = ClassRates::of(names, &classes, &structure);
    rates.warnings.extend(warnings);
    Ok(rates)
}

impl ClassRates {
    pub(crate) fn of(names: &[Label], classes: &[ClassExperience], structure: &Structure) -> Self {
        let mut warnings = Vec::new();
        if structure.between == 0.0 {
            warning!(
                warnings,
                "classes",
                "no-between-variance",
                "The classes differ no more than chance would make them, so all get the collective rate."
            );
        }
        Self {
            collective_mean: structure.collective_mean,
            within_variance: structure.within,
            between_variance: structure.between,
            coefficient: structure.coefficient(),
            classes: names
                .iter()
                .zip(classes)
                .map(|(name, class)| ClassRate::of(name, class, structure))
                .collect(),
            warnings,
        }
    }
}

impl ClassRate {
    pub(super) fn of(name: &Label, class: &ClassExperience, structure: &Structure) -> Self {
        Self {
            name: name.clone(),
            group: None,
            interval: None,
            weight: class.weight,
            mean: (class.weight > 0.0).then_some(class.mean),
            credibility: structure.credibility(class.weight),
            estimate: structure.blend(class),
            standard_error: structure.squared_error(class).sqrt(),
        }
    }
}
