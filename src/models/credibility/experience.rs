//! From rows of observations to what each class has experienced.

use crate::common::check;
use crate::common::error::{Result, Warning, ensure, error, warning};

/// All that credibility needs to know of a class.
#[derive(Debug, Clone, Copy, Default)]
pub struct ClassExperience {
    /// The number of its rows, and the sum of their weights.
    pub count: f64,
    pub weight: f64,
    /// 0 for a class without weight.
    pub mean: f64,
    /// The weighted sum of the squared deviations from that mean.
    pub squares: f64,
}

/// The columns of observations, in which NaN is a gap.
pub struct Rows<'a> {
    pub values: Option<&'a [f64]>,
    pub totals: Option<&'a [f64]>,
    pub weights: Option<&'a [f64]>,
}

impl Rows<'_> {
    /// Sums the rows by class. `classes` gives each row's class, as a number below `class_count`.
    pub fn by_class(
        &self,
        classes: &[u32],
        class_count: usize,
        warnings: &mut Vec<Warning>,
    ) -> Result<Vec<ClassExperience>> {
        let (field, entries, are_totals) = match (self.values, self.totals) {
            (Some(values), None) => ("values", values, false),
            (None, Some(totals)) => ("totals", totals, true),
            (None, None) => return Err(error!("values", "no-values", "Give values or totals.")),
            (Some(_), Some(_)) => {
                return Err(error!(
                    "totals",
                    "values-and-totals", "Totals cannot be given together with values."
                ));
            }
        };
        check::same_length(field, entries.len(), "classes", classes.len())?;
        check::same_length(
            "weights",
            self.weights.map_or(classes.len(), <[f64]>::len),
            "classes",
            classes.len(),
        )?;

        // Deviations are taken from each class's first value, which keeps the digits in one pass.
        let mut sums = vec![Sums::default(); class_count];
        let (mut gaps, mut weightless, mut lost) = (0usize, 0usize, 0);
        let mut rows = 0..0;
        for run in classes.chunk_by(|a, b| a == b) {
            rows = rows.end..rows.end + run.len();
            let own = &mut sums[run[0] as usize];
            let weights = self.weights.map(|weights| &weights[rows.clone()]);
            if let Some(weights) = weights.filter(|_| run.len() >= 16 && !are_totals)
                && own.add_all(&entries[rows.clone()], weights)
            {
                continue;
            }
            for (row, &entry) in rows.clone().zip(&entries[rows.clone()]) {
                let weight = self.weights.map_or(1.0, |weights| weights[row]);
                if is_usable(entry, weight) {
                    own.add(if are_totals { entry / weight } else { entry }, weight);
                } else if weight.is_nan() || entry.is_nan() && weight != 0.0 {
                    gaps += 1;
                } else if weight == 0.0 {
                    weightless += 1;
                    lost += usize::from(are_totals && entry.abs() > 0.0);
                } else {
                    refuse(field, row, entry, weight)?;
                }
            }
        }
        let has_rows = sums.iter().any(|own| own.count > 0.0);
        ensure!(has_rows, field, "no-rows", "The table has no rows that can be used.");
        if weightless > 0 {
            if lost > 0 {
                warning!(
                    warnings,
                    "weights",
                    "zero-weights/with-loss",
                    "Left out {rows} {rows:row/rows} of weight 0, which carry no information. That drops a loss in {lost} {lost:row/rows}.",
                    rows = weightless,
                    lost
                )
            } else {
                warning!(
                    warnings,
                    "weights",
                    "zero-weights",
                    "Left out {rows} {rows:row/rows} of weight 0, which carry no information.",
                    rows = weightless
                )
            };
        }
        if gaps > 0 {
            warning!(
                warnings,
                field,
                "rows-left-out/entry",
                "Left out {rows} {rows:row/rows} with a blank entry.",
                rows = gaps
            );
        }
        Ok(sums.iter().map(Sums::experience).collect())
    }
}

fn is_usable(entry: f64, weight: f64) -> bool {
    (check::SMALLEST..=check::LARGEST).contains(&weight) & (entry.abs() <= check::LARGEST)
}

#[cold]
fn refuse(field: &str, row: usize, entry: f64, weight: f64) -> Result<f64> {
    check::non_negative(&format!("weights.{row}"), weight)?;
    check::finite(&format!("{field}.{row}"), entry)
}

#[derive(Clone, Copy, Default)]
struct Sums {
    count: f64,
    weight: f64,
    origin: f64,
    first: f64,
    second: f64,
}

impl Sums {
    #[inline]
    fn add(&mut self, value: f64, weight: f64) {
        // An origin that carries little of the weight may lie far from the mean, so it gives way.
        if weight > 1e3 * self.weight {
            let shift = self.origin - value;
            self.second += shift * (2.0 * self.first + shift * self.weight);
            self.first += shift * self.weight;
            self.origin = value;
        }
        let deviation = value - self.origin;
        self.count += 1.0;
        self.weight += weight;
        self.first += weight * deviation;
        self.second += weight * deviation * deviation;
    }

    /// Adds a run of rows in two passes without a branch, unless one of them is not usable.
    fn add_all(&mut self, values: &[f64], weights: &[f64]) -> bool {
        let rows = || values.iter().zip(weights);
        let (mut weight, mut shift, mut are_usable) = (0.0, 0.0, true);
        for (&value, &own) in rows() {
            (weight, shift) = (weight + own, shift + own * (value - values[0]));
            are_usable &= is_usable(value, own);
        }
        if are_usable {
            let mean = values[0] + shift / weight;
            self.add(mean, weight);
            self.count += (values.len() - 1) as f64;
            self.second += rows().map(|(value, own)| own * (value - mean).powi(2)).sum::<f64>();
        }
        are_usable
    }

    fn experience(&self) -> ClassExperience {
        if self.count == 0.0 {
            return ClassExperience::default();
        }
        let shift = self.first / self.weight;
        ClassExperience {
            count: self.count,
            weight: self.weight,
            mean: self.origin + shift,
            squares: (self.second - self.first * shift).max(0.0),
        }
    }
}
