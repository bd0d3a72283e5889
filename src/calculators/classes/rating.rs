//! From a table of experience to the rates of its classes, on one level or on two.

use crate::common::error::{Result, Warning, warning};
use crate::common::input::{Labels, gaps};
use crate::models::credibility::{
    ClassRate, ClassRates, Estimator, Rows, Structure, set_ranges, two_levels,
};
use serde::{Deserialize, Serialize};
use serde_with::skip_serializing_none;
use tsify::Tsify;

/// The input of [`rate_classes`]. The columns are as in [`ClassRatesInput`](crate::ClassRatesInput).
#[derive(Debug, Clone, Default, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct ClassTable {
    /// The class of each row.
    #[tsify(type = "ArrayLike<string | number>")]
    pub classes: Labels,
    /// Its group, which adds a second level.
    #[serde(default)]
    #[tsify(type = "ArrayLike<string | number>")]
    pub groups: Option<Labels>,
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
    /// For one level. Two levels have the estimators of Bühlmann and Gisler.
    #[serde(default)]
    pub estimator: Estimator,
}

/// The result of [`rate_classes`].
#[skip_serializing_none]
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct ClassRating {
    /// The rate of a class of which nothing is known.
    pub collective_mean: f64,
    /// The variance by chance, for a unit of weight.
    pub within_variance: f64,
    /// The variance of the classes' true rates.
    pub between_variance: f64,
    /// With two levels, that of the groups'.
    pub group_variance: Option<f64>,
    /// With one level, the weight that earns half credibility.
    pub coefficient: Option<f64>,
    /// The rate of each class, in order of first appearance.
    pub classes: Vec<ClassRate>,
    /// The rate of each group, in order of first appearance. There are none on one level.
    pub groups: Vec<ClassRate>,
    /// With one level, what each estimator makes of the table.
    pub estimators: Vec<StructureEstimate>,
    /// What to know before relying on the result.
    pub warnings: Vec<Warning>,
}

/// The structural parameters by one estimator.
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct StructureEstimate {
    /// The estimator that gave these figures.
    pub estimator: Estimator,
    /// The collective rate.
    pub collective_mean: f64,
    /// The variance by chance.
    pub within_variance: f64,
    /// The variance of the true rates.
    pub between_variance: f64,
    /// The variance within classes over the variance between them.
    pub coefficient: f64,
}

/// Estimates each class's rate.
///
/// ```
/// use tarifwerk::{ClassTable, rate_classes};
///
/// let classes = ["a", "a", "b", "b"].into_iter().collect();
/// let rating = rate_classes(&ClassTable { classes, values: Some(vec![1.0, 3.0, 5.0, 7.0]), ..Default::default() })?;
/// assert_eq!(rating.classes[0].estimate, 2.25);
/// # Ok::<(), tarifwerk::Error>(())
/// ```
pub fn rate_classes(table: &ClassTable) -> Result<ClassRating> {
    let rows = Rows {
        values: table.values.as_deref(),
        totals: table.totals.as_deref(),
        weights: table.weights.as_deref(),
    };
    let Some(groups) = &table.groups else { return on_one_level(table, &rows) };
    let rates = two_levels(groups, &table.classes, &rows)?;
    Ok(ClassRating {
        collective_mean: rates.collective_mean,
        within_variance: rates.within_variance,
        between_variance: rates.class_variance,
        group_variance: Some(rates.group_variance),
        coefficient: None,
        classes: rates.classes,
        groups: rates.groups,
        estimators: Vec::new(),
        warnings: rates.warnings,
    })
}

fn on_one_level(table: &ClassTable, rows: &Rows) -> Result<ClassRating> {
    let (names, mut warnings) = (table.classes.names(), Vec::new());
    let classes = rows.by_class(table.classes.rows(), names.len(), &mut warnings)?;
    let mut rates =
        ClassRates::of(names, &classes, &Structure::estimate(&classes, table.estimator)?);
    set_ranges(
        &mut rates.classes,
        &classes,
        &vec![0; names.len()],
        Structure::within(&classes, Estimator::Standard)?,
    );
    let [single, repeated] = [1.0..2.0, 2.0..f64::INFINITY]
        .map(|rows| classes.iter().filter(|class| rows.contains(&class.count)).count());
    if single > 3 * repeated {
        warning!(
            warnings,
            "classes",
            "mostly-single-rows",
            "{single} classes have only one row, so the variance by chance rests on the other {repeated}. Check that the right column names the class.",
            single,
            repeated
        );
    }
    let estimate = |estimator| {
        let structure = Structure::estimate(&classes, estimator)?;
        Ok(StructureEstimate {
            estimator,
            collective_mean: structure.collective_mean,
            within_variance: structure.within,
            between_variance: structure.between,
            coefficient: structure.coefficient(),
        })
    };
    let estimators = [Estimator::Standard, Estimator::Iterative, Estimator::Menn];
    Ok(ClassRating {
        collective_mean: rates.collective_mean,
        within_variance: rates.within_variance,
        between_variance: rates.between_variance,
        group_variance: None,
        coefficient: Some(rates.coefficient),
        classes: rates.classes,
        groups: Vec::new(),
        estimators: estimators.into_iter().map(estimate).collect::<Result<_>>()?,
        warnings: [rates.warnings, warnings].concat(),
    })
}
