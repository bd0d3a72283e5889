//! Class rates with a trend: Hachemeister's regression credibility.
//!
//! Time is centred on the collective's weighted mean, and level and slope each get the credibility of
//! Bühlmann and Straub. With the intercept at time 0 the model is nearly singular on his own data.

use super::experience::{ClassExperience, Rows};
use super::range::{Collective, intervals};
use super::structure::{Estimator, Structure};
use crate::common::check;
use crate::common::error::{Result, Warning, ensure, error, warning};
use crate::common::input::{Label, Labels, gaps};
use crate::common::notation::period;
use crate::models::interval::Interval;
use crate::numerics::distinct;
use serde::{Deserialize, Serialize};
use serde_with::skip_serializing_none;
use tsify::Tsify;

/// The input of [`regression_credibility`]. The other columns are as in [`ClassRatesInput`](crate::ClassRatesInput).
#[derive(Debug, Clone, Default, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct RegressionInput {
    /// The class of each row.
    #[tsify(type = "ArrayLike<string | number>")]
    pub classes: Labels,
    /// Its time: a number, or a name like `2021-Q3` or `2015/16`.
    #[tsify(type = "ArrayLike<string | number>")]
    pub periods: Labels,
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
    /// The time to project to. If absent, the period after the last.
    #[serde(default)]
    pub at: Option<f64>,
}

/// The result of [`regression_credibility`].
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct RegressionRates {
    /// The time that was projected to.
    pub at: f64,
    /// The first time observed.
    pub from: f64,
    /// The projected rate of a class of which nothing is known.
    pub collective_mean: f64,
    /// Its change in a unit of time.
    pub collective_slope: f64,
    /// The variance by chance about the lines, for a unit of weight.
    pub within_variance: f64,
    /// The variance of the classes' true levels.
    pub between_variance: f64,
    /// The variance between the classes' true slopes.
    pub slope_variance: f64,
    /// The trend of each class, in order of first appearance.
    pub classes: Vec<TrendRate>,
    /// What to know before relying on the result.
    pub warnings: Vec<Warning>,
}

/// The projected rate of one class.
#[skip_serializing_none]
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct TrendRate {
    /// Its label, as it was given.
    pub name: Label,
    /// The sum of its weights.
    pub weight: f64,
    /// Its credibility rate at the time projected to.
    pub estimate: f64,
    /// The range that holds its true rate then, nine times in ten.
    pub interval: Option<Interval>,
    /// The change of that rate in a unit of time.
    pub slope: f64,
    /// What its own line gives, if it has two periods.
    pub own: Option<f64>,
    /// How far its own level is believed.
    pub credibility: f64,
    /// How far its own slope is.
    pub slope_credibility: f64,
}

/// Projects each class's rate along a line between its own and the collective's.
///
/// ```
/// use tarifwerk::{RegressionInput, regression_credibility};
///
/// let (classes, periods) = ("a a a b b b".split(' ').collect(), "1 2 3 1 2 3".split(' ').collect());
/// let values = Some(vec![1.0, 2.0, 3.0, 5.0, 7.0, 9.0]);
/// let rates = regression_credibility(&RegressionInput { classes, periods, values, ..Default::default() })?;
/// assert!((rates.classes[1].estimate - 11.0).abs() < 1e-9);
/// # Ok::<(), tarifwerk::Error>(())
/// ```
pub fn regression_credibility(input: &RegressionInput) -> Result<RegressionRates> {
    let (names, mut warnings) = (input.classes.names(), Vec::new());
    let rows = Rows {
        values: input.values.as_deref(),
        totals: input.totals.as_deref(),
        weights: input.weights.as_deref(),
    };
    let means = rows.by_class(input.classes.rows(), names.len(), &mut warnings)?;
    Structure::estimate(&means, Estimator::Standard)?;
    let (times, observations) = observations(input)?;
    let centre = observations.iter().map(|row| row.weight * row.time).sum::<f64>()
        / means.iter().map(|class| class.weight).sum::<f64>();
    let (slopes, own_times) = lines(&observations, &means, centre);
    let freedom: f64 = slopes.iter().map(|line| (line.count - 2.0).max(0.0)).sum();
    ensure!(
        freedom > 0.0,
        "periods",
        "too-few-periods",
        "A trend needs a class with at least three periods."
    );
    let within = slopes.iter().map(|line| line.squares).sum::<f64>() / freedom;
    let structure = |classes: &[ClassExperience]| {
        Structure::with_variances(
            classes,
            within,
            Structure::unbiased_between(classes, within).unwrap_or(0.0),
            Estimator::Standard,
        )
    };
    let of_slopes = structure(&slopes);
    let level = |place: usize| {
        let slope =
            if slopes[place].weight > 0.0 { slopes[place].mean } else { of_slopes.collective_mean };
        ClassExperience {
            mean: means[place].mean + slope * (centre - own_times[place]),
            ..means[place]
        }
    };
    let levels: Vec<ClassExperience> = (0..names.len()).map(level).collect();
    let of_levels = structure(&levels);

    let (first, last) = (times[0], times[times.len() - 1]);
    let step = times.windows(2).map(|pair| pair[1] - pair[0]).fold(f64::INFINITY, f64::min);
    let at = check::finite("at", input.at.unwrap_or(last + step))?;
    let ahead = at - centre;
    let [level_estimates, slope_estimates] =
        [(&of_levels, &levels), (&of_slopes, &slopes)].map(|(structure, classes)| {
            classes.iter().map(|class| structure.blend(class)).collect::<Vec<_>>()
        });
    let estimates: Vec<f64> = level_estimates
        .iter()
        .zip(&slope_estimates)
        .map(|(level, slope)| level + ahead * slope)
        .collect();
    let groups = &vec![0; names.len()];
    let errors =
        |classes, estimates| Collective { classes, groups, within }.squared_errors(estimates);
    let ranges = errors(&levels, &level_estimates).zip(errors(&slopes, &slope_estimates)).map(
        |(levels, slopes)| {
            let errors: Vec<f64> = levels
                .iter()
                .zip(slopes)
                .map(|(level, slope)| level + ahead * ahead * slope)
                .collect();
            intervals(&estimates, &errors, freedom, &means)
        },
    );
    if (at - last).max(first - at) > last - first {
        warning!(
            warnings,
            "at",
            "far-projection",
            "The time {at:plain} lies further from the data than the data are long: they run from {first:plain} to {last:plain}.",
            at,
            first,
            last
        );
    }
    let below = estimates.iter().filter(|&&estimate| estimate < 0.0).count();
    if below > 0 && means.iter().all(|class| class.mean >= 0.0) {
        warning!(
            warnings,
            "at",
            "negative-projection",
            "The line takes {count} {count:class/classes} below 0. A trend cannot go on so far.",
            count = below
        );
    }
    let rate = |(place, name): (usize, &Label)| TrendRate {
        name: name.clone(),
        weight: means[place].weight,
        estimate: estimates[place],
        interval: ranges.as_ref().and_then(|ranges| ranges[place]),
        slope: slope_estimates[place],
        own: (slopes[place].weight > 0.0).then(|| levels[place].mean + ahead * slopes[place].mean),
        credibility: of_levels.credibility(levels[place].weight),
        slope_credibility: of_slopes.credibility(slopes[place].weight),
    };
    Ok(RegressionRates {
        collective_mean: of_levels.collective_mean + ahead * of_slopes.collective_mean,
        collective_slope: of_slopes.collective_mean,
        within_variance: within,
        between_variance: of_levels.between,
        slope_variance: of_slopes.between,
        classes: names.iter().enumerate().map(rate).collect(),
        from: first,
        at,
        warnings,
    })
}

struct Observation {
    class: usize,
    time: f64,
    value: f64,
    weight: f64,
}

/// The different times, and the rows that can be used.
fn observations(input: &RegressionInput) -> Result<(Vec<f64>, Vec<Observation>)> {
    let periods = input.periods.rows();
    check::same_length("periods", periods.len(), "classes", input.classes.rows().len())?;
    let time = |label: &Label| match label {
        Label::Number(number) => Some(*number).filter(|number| number.abs() < 1e9),
        Label::Text(text) => period::read(text),
    };
    let times: Vec<Option<f64>> = input.periods.names().iter().map(time).collect();
    let mut observations = Vec::new();
    for (row, (&class, &period)) in input.classes.rows().iter().zip(periods).enumerate() {
        let weight = input.weights.as_ref().map_or(1.0, |weights| weights[row]);
        let value = input
            .values
            .as_ref()
            .map(|values| values[row])
            .or(input.totals.as_ref().map(|totals| totals[row] / weight));
        if let Some(value) = value.filter(|value| weight > 0.0 && !value.is_nan()) {
            let unreadable = || {
                error!(
                    format!("periods.{row}"),
                    "not-a-period",
                    "{name:quoted} is no time. A trend needs periods like 2021, 2021-Q3 or 7.",
                    name = input.periods.names()[period as usize].to_string()
                )
            };
            observations.push(Observation {
                class: class as usize,
                time: times[period as usize].ok_or_else(unreadable)?,
                value,
                weight,
            });
        }
    }
    Ok((distinct(observations.iter().map(|row| row.time)), observations))
}

/// Each class's slope, with its weight about the `centre` and its residual squares, and each class's own mean time.
fn lines(
    observations: &[Observation],
    means: &[ClassExperience],
    centre: f64,
) -> (Vec<ClassExperience>, Vec<f64>) {
    let mut times = vec![centre; means.len()];
    observations.iter().for_each(|row| {
        times[row.class] += row.weight * (row.time - centre) / means[row.class].weight
    });
    let mut sums = vec![[0.0; 2]; means.len()];
    for row in observations {
        let (time, sum) = (row.time - times[row.class], &mut sums[row.class]);
        *sum = [
            sum[0] + row.weight * time * time,
            sum[1] + row.weight * time * (row.value - means[row.class].mean),
        ];
    }
    let line =
        |((class, [spread, product]), time): ((&ClassExperience, [f64; 2]), &f64)| match spread
            > 1e-12 * class.weight
        {
            true => ClassExperience {
                count: class.count,
                weight: spread + class.weight * (time - centre).powi(2),
                mean: product / spread,
                squares: (class.squares - product * product / spread).max(0.0),
            },
            false => ClassExperience::default(),
        };
    (means.iter().zip(sums).zip(&times).map(line).collect(), times)
}
