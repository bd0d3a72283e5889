//! Classes within groups, such as industries within countries, by the Bühlmann-Gisler estimators.

use super::buhlmann_straub::ClassRate;
use super::experience::{ClassExperience, Rows};
use super::range::set_ranges;
use super::structure::{Estimator, Structure};
use crate::common::check;
use crate::common::error::{Result, Warning, ensure, error, warning};
use crate::common::input::{Labels, gaps};
use serde::{Deserialize, Serialize};
use std::collections::HashMap;
use tsify::Tsify;

/// The input of [`hierarchical_credibility`]. The columns are as in [`ClassRatesInput`](crate::ClassRatesInput).
#[derive(Debug, Clone, Default, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct HierarchicalInput {
    /// The group of each row.
    #[tsify(type = "ArrayLike<string | number>")]
    pub groups: Labels,
    /// Its class. The same label in another group is another class.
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
}

/// The result of [`hierarchical_credibility`].
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct HierarchicalRates {
    /// The rate of a group of which nothing is known.
    pub collective_mean: f64,
    /// The variance of the groups' true rates.
    pub group_variance: f64,
    /// The variance of the classes' true rates within a group.
    pub class_variance: f64,
    /// The variance by chance, for a unit of weight.
    pub within_variance: f64,
    /// In order of first appearance. A group's own rate weights its classes by their credibility.
    pub groups: Vec<ClassRate>,
    /// The rates, in order of first appearance.
    pub classes: Vec<ClassRate>,
    /// What to know before relying on the result.
    pub warnings: Vec<Warning>,
}

/// Pulls each class towards its group, and each group towards the collective.
///
/// ```
/// use tarifwerk::{HierarchicalInput, hierarchical_credibility};
///
/// let rates = hierarchical_credibility(&HierarchicalInput {
///     groups: "CH CH CH CH FR FR FR FR".split(' ').collect(),
///     classes: "mill mill shop shop mill mill shop shop".split(' ').collect(),
///     values: Some(vec![1.0, 3.0, 5.0, 7.0, 11.0, 13.0, 15.0, 17.0]),
///     ..Default::default()
/// })?;
/// assert_eq!((rates.class_variance, rates.group_variance), (7.0, 46.0));
/// # Ok::<(), tarifwerk::Error>(())
/// ```
pub fn hierarchical_credibility(input: &HierarchicalInput) -> Result<HierarchicalRates> {
    let rows = Rows {
        values: input.values.as_deref(),
        totals: input.totals.as_deref(),
        weights: input.weights.as_deref(),
    };
    two_levels(&input.groups, &input.classes, &rows)
}

pub fn two_levels(
    group_labels: &Labels,
    class_labels: &Labels,
    rows: &Rows,
) -> Result<HierarchicalRates> {
    check::same_length("groups", group_labels.rows().len(), "classes", class_labels.rows().len())?;
    let mut places: HashMap<(u32, u32), u32, foldhash::fast::FixedState> = HashMap::default();
    let mut pairs = Vec::new();
    let place = |(&group, &class): (&u32, &u32)| {
        *places.entry((group, class)).or_insert_with(|| {
            pairs.push((group as usize, class as usize));
            pairs.len() as u32 - 1
        })
    };
    let row_classes: Vec<u32> =
        group_labels.rows().iter().zip(class_labels.rows()).map(place).collect();
    let mut warnings = Vec::new();
    let classes = rows.by_class(&row_classes, pairs.len(), &mut warnings)?;
    let mut members = vec![Vec::new(); group_labels.names().len()];
    pairs.iter().zip(&classes).for_each(|(&(group, _), &class)| members[group].push(class));

    let within = Structure::within(&classes, Estimator::Standard)?;
    let spreads: Vec<f64> =
        members.iter().filter_map(|classes| Structure::unbiased_between(classes, within)).collect();
    ensure!(
        !spreads.is_empty(),
        "groups",
        "no-full-group",
        "The table needs a group with at least two classes."
    );
    // As in R's actuar, a group of one class counts in the average, with no spread.
    let observed =
        members.iter().filter(|classes| classes.iter().any(|class| class.weight > 0.0)).count();
    let lower = Structure::with_variances(
        &classes,
        within,
        spreads.iter().sum::<f64>() / observed as f64,
        Estimator::Standard,
    );
    if observed > spreads.len() {
        warning!(
            warnings,
            "groups",
            "single-class-groups",
            "There is only one class in {groups} {groups:group/groups}. That counts as no spread, which lowers the variance between classes.",
            groups = observed - spreads.len()
        );
    }

    // A group is to the collective what a class is to its group, with credibility as its weight.
    // If the classes do not differ, their rows speak for the group directly.
    let (weight, noise): (&dyn Fn(&ClassExperience) -> f64, f64) = match lower.between {
        0.0 => (&|class| class.weight, within),
        between => (&|class| lower.credibility(class.weight), between),
    };
    let pool = |classes: &Vec<ClassExperience>| {
        let total: f64 = classes.iter().map(weight).sum();
        let mean = classes.iter().map(|class| weight(class) * class.mean).sum::<f64>()
            / total.max(f64::MIN_POSITIVE);
        ClassExperience { weight: total, mean, ..ClassExperience::default() }
    };
    let groups: Vec<ClassExperience> = members.iter().map(pool).collect();
    let between = Structure::unbiased_between(&groups, noise).ok_or_else(|| {
        error!("groups", "too-few-groups", "The table needs at least two groups with some weight.")
    })?;
    let upper = Structure::with_variances(&groups, noise, between, Estimator::Standard);

    if lower.between == 0.0 {
        warning!(
            warnings,
            "classes",
            "no-class-variance",
            "Within a group the classes differ no more than chance would make them, so all get its rate."
        );
    }
    if upper.between == 0.0 {
        warning!(
            warnings,
            "groups",
            "no-group-variance",
            "The groups differ no more than their classes would make them, so all get the collective rate."
        );
    }
    let group_rate = |(group, name): (usize, _)| ClassRate {
        weight: members[group].iter().map(|class| class.weight).sum(),
        ..ClassRate::of(name, &groups[group], &upper)
    };
    let class_rate = |(&(group, name), class): (&(usize, usize), &ClassExperience)| {
        let structure =
            lower.around(upper.blend(&groups[group]), upper.squared_error(&groups[group]));
        ClassRate {
            group: Some(group_labels.names()[group].clone()),
            ..ClassRate::of(&class_labels.names()[name], class, &structure)
        }
    };
    let mut rates: Vec<ClassRate> = pairs.iter().zip(&classes).map(class_rate).collect();
    set_ranges(&mut rates, &classes, &pairs.iter().map(|pair| pair.0).collect::<Vec<_>>(), within);
    Ok(HierarchicalRates {
        collective_mean: upper.collective_mean,
        group_variance: upper.between,
        class_variance: lower.between,
        within_variance: within,
        groups: group_labels.names().iter().enumerate().map(group_rate).collect(),
        classes: rates,
        warnings,
    })
}
