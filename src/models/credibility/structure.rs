//! The structural parameters of the Bühlmann-Straub model, and the estimates that follow from them.

use super::experience::ClassExperience;
use crate::common::error::{Result, ensure};
use crate::numerics::root;
use serde::Deserialize;
use serde::Serialize;
use tsify::Tsify;

/// How the structural parameters are estimated.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Estimator {
    /// The pooled within-variance, the unbiased between-variance, and a credibility-weighted mean.
    #[default]
    Standard,
    /// The same, with the between-variance of Bichsel and Straub.
    Iterative,
    /// The average of the classes' own variances, and the volume-weighted mean.
    Menn,
}

#[derive(Debug, Clone, Copy)]
pub struct Structure {
    pub collective_mean: f64,
    pub within: f64,
    pub between: f64,
    /// The variance of the estimate of the collective mean.
    mean_variance: f64,
}

fn observed(classes: &[ClassExperience]) -> impl Iterator<Item = &ClassExperience> + Clone {
    classes.iter().filter(|class| class.weight > 0.0)
}

fn weighted_mean(classes: &[ClassExperience], weight: impl Fn(&ClassExperience) -> f64) -> f64 {
    // From one class's mean, so that identical classes give back exactly their own.
    let origin = observed(classes).next().map_or(0.0, |class| class.mean);
    let (sum, total) = observed(classes).fold((0.0, 0.0), |(sum, total), class| {
        let weight = weight(class);
        (sum + weight * (class.mean - origin), total + weight)
    });
    origin + sum / total
}

impl Structure {
    pub fn estimate(classes: &[ClassExperience], estimator: Estimator) -> Result<Self> {
        let count = observed(classes).count();
        ensure!(
            count >= 2,
            "classes",
            "too-few-classes",
            "The table needs at least two classes with some weight, and has {count}.",
            count
        );
        let within = Self::within(classes, estimator)?;
        let mut between = Self::unbiased_between(classes, within).unwrap_or(0.0);
        if estimator == Estimator::Iterative && between > 0.0 {
            // The fixed point of a = Σ Z (mean - collective)² / (I - 1). With Z / a it is a root.
            let excess = |between: f64| {
                let precision = |class: &ClassExperience| 1.0 / (between + within / class.weight);
                let mean = weighted_mean(classes, precision);
                (count - 1) as f64
                    - observed(classes)
                        .map(|class| precision(class) * (class.mean - mean).powi(2))
                        .sum::<f64>()
            };
            between = root::positive(excess, between);
        }
        Ok(Self::with_variances(classes, within, between, estimator))
    }

    pub fn within(classes: &[ClassExperience], estimator: Estimator) -> Result<f64> {
        let repeated = classes.iter().filter(|class| class.count > 1.0);
        let (sum, count) = repeated.fold((0.0, 0.0), |(sum, count), class| match estimator {
            Estimator::Menn => (sum + class.squares / (class.count - 1.0), count + 1.0),
            _ => (sum + class.squares, count + class.count - 1.0),
        });
        ensure!(
            count > 0.0,
            "classes",
            "too-few-rows",
            "The table needs a class with at least two rows, to tell chance from true differences."
        );
        Ok(sum / count)
    }

    /// Floored at 0. None with fewer than two classes.
    pub fn unbiased_between(classes: &[ClassExperience], within: f64) -> Option<f64> {
        let mean = weighted_mean(classes, |class| class.weight);
        let (mut count, mut weight, mut pairs, mut squares) = (0.0, 0.0, 0.0, 0.0);
        for class in observed(classes) {
            // Σ over pairs of wᵢwⱼ, which unlike W² - Σw² does not cancel when one class is most of the weight.
            pairs += weight * class.weight;
            weight += class.weight;
            count += 1.0;
            squares += class.weight * (class.mean - mean).powi(2);
        }
        if squares <= weight * (1e-15 * mean).powi(2) {
            squares = 0.0; // the means differ by rounding alone
        }
        (count > 1.0).then(|| (squares - (count - 1.0) * within).max(0.0) * weight / (2.0 * pairs))
    }

    pub fn with_variances(
        classes: &[ClassExperience],
        within: f64,
        between: f64,
        estimator: Estimator,
    ) -> Self {
        let variance = |class: &ClassExperience| between + within / class.weight;
        let by_volume = estimator == Estimator::Menn || between == 0.0;
        let weight = |class: &ClassExperience| {
            if by_volume { class.weight } else { between / variance(class) }
        };
        let total: f64 = observed(classes).map(weight).sum();
        let mean_variance =
            observed(classes).map(|class| (weight(class) / total).powi(2) * variance(class)).sum();
        Self { collective_mean: weighted_mean(classes, weight), within, between, mean_variance }
    }

    /// The same variances within a group whose mean has been estimated with the given squared error.
    pub fn around(self, mean: f64, mean_variance: f64) -> Self {
        Self { collective_mean: mean, mean_variance, ..self }
    }

    /// K: the weight at which a class gets half its credibility.
    pub fn coefficient(&self) -> f64 {
        if self.between > 0.0 { self.within / self.between } else { f64::INFINITY }
    }

    /// Z.
    pub fn credibility(&self, weight: f64) -> f64 {
        if weight > 0.0 { weight / (weight + self.coefficient()) } else { 0.0 }
    }

    pub fn blend(&self, class: &ClassExperience) -> f64 {
        self.collective_mean + self.credibility(class.weight) * (class.mean - self.collective_mean)
    }

    /// The mean squared error of the blend: what is left of the class's own spread, and its share
    /// of the error in the collective mean.
    pub fn squared_error(&self, class: &ClassExperience) -> f64 {
        let rest = 1.0 - self.credibility(class.weight);
        rest * (self.between + rest * self.mean_variance)
    }
}
