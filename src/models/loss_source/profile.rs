//! A risk profile as it is given, and its bands once they are checked.

use crate::common::check;
use crate::common::error::{Error, Result, Warning, ensure, error, warning};
use crate::common::input::OneOrEach;
use crate::models::exposure::{CurveShape, ExposureCurve, Risk, Terms};
use crate::numerics::StableSort;
use serde::{Deserialize, Serialize};
use serde_with::skip_serializing_none;
use tsify::Tsify;

const MOST_ROWS: usize = 1_000_000;

/// The business that is covered, in bands of like risks or as single risks. Each list has an entry
/// for each row, or is left out.
#[skip_serializing_none]
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct RiskProfile {
    /// The average sum insured or, in liability, the policy limit. Without it, a row's size is
    /// `sumsInsured` over `risks`, or else the middle of its band.
    #[serde(default)]
    #[tsify(type = "ArrayLike<number | null>")]
    pub sizes: Vec<Option<f64>>,
    /// The premium.
    #[tsify(type = "ArrayLike<number>")]
    pub premiums: Vec<f64>,
    /// The expected loss over the premium.
    #[serde(default)]
    #[tsify(type = "number | ArrayLike<number>")]
    pub loss_ratio: Option<OneOrEach<f64>>,
    /// How that loss spreads over the size of a risk.
    #[serde(default)]
    #[tsify(type = "ExposureCurve | ExposureCurve[]")]
    pub curve: Option<OneOrEach<ExposureCurve>>,
    /// The lower end of the band.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[tsify(type = "ArrayLike<number | null>")]
    pub from: Vec<Option<f64>>,
    /// Its upper end. An open top band has none.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[tsify(type = "ArrayLike<number | null>")]
    pub to: Vec<Option<f64>>,
    /// The number of risks.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[tsify(type = "ArrayLike<number | null>")]
    pub risks: Vec<Option<f64>>,
    /// The total sum insured of the row's risks.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[tsify(type = "ArrayLike<number | null>")]
    pub sums_insured: Vec<Option<f64>>,
    /// The policy's deductible.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[tsify(type = "ArrayLike<number | null>")]
    pub deductibles: Vec<Option<f64>>,
    /// The most that the policy pays above it.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[tsify(type = "ArrayLike<number | null>")]
    pub limits: Vec<Option<f64>>,
    /// The line of a surplus treaty that comes first. The subject premium is net of it.
    #[serde(default)]
    pub surplus_line: Option<f64>,
    /// The standard deviation of the logarithm of an exposure rate. 0.35 if absent.
    #[serde(default)]
    pub uncertainty: Option<f64>,
    /// A factor on all the exposure rates.
    #[serde(default)]
    pub scale: Option<f64>,
}

/// A row that has premium, net of any surplus treaty.
pub struct Band {
    pub row: usize,
    pub size: f64,
    pub premium: f64,
    pub loss_ratio: f64,
    /// The greatest claim of the largest risk that it may hold.
    pub largest: f64,
}

fn entry(column: &[Option<f64>], row: usize) -> Option<f64> {
    column.get(row).copied().flatten()
}

impl RiskProfile {
    /// The ends of a row's band. Where only one end is listed, the neighbours give the other.
    pub(crate) fn ends(&self, row: usize) -> [Option<f64>; 2] {
        let (from, to) = (entry(&self.from, row), entry(&self.to, row));
        let before = || row.checked_sub(1).and_then(|row| entry(&self.to, row));
        [
            from.or_else(|| before().filter(|&end| to.is_none_or(|to| end < to)))
                .or(to.map(|_| 0.0).filter(|_| row == 0)),
            to.or_else(|| {
                entry(&self.from, row + 1).filter(|&next| from.is_some_and(|from| next > from))
            }),
        ]
    }

    /// A row's average sum insured, where that is known.
    pub(crate) fn average(&self, row: usize) -> Option<f64> {
        let total = entry(&self.sums_insured, row);
        let by_total = match (entry(&self.risks, row), self.ends(row)) {
            (Some(risks), _) => total.map(|total| total / risks),
            (None, [None, None]) => total.filter(|_| self.risks.is_empty()),
            (None, [_, to]) => total.filter(|&total| to.is_some_and(|to| total <= to)),
        };
        entry(&self.sizes, row).or(by_total).filter(|size| size.is_finite() && *size > 0.0)
    }

    fn size(&self, row: usize) -> Option<f64> {
        let [from, to] = self.ends(row);
        let middle = from.zip(to).map(|(from, to)| 0.5 * (from + to));
        let is_liability = self
            .sizes
            .iter()
            .chain(&self.sums_insured)
            .chain(&self.from)
            .chain(&self.to)
            .next()
            .is_none();
        let by_limit = entry(&self.limits, row)
            .filter(|_| is_liability)
            .map(|limit| limit + entry(&self.deductibles, row).unwrap_or(0.0));
        self.average(row).or(middle).or(by_limit).filter(|&size| size > 0.0 && size.is_finite())
    }

    /// These rows, under what was assumed for all the rows of another profile.
    pub(crate) fn with_assumptions_of(self, other: Self) -> Self {
        fn common<T>(
            theirs: Option<OneOrEach<T>>,
            own: Option<OneOrEach<T>>,
        ) -> Option<OneOrEach<T>> {
            if let Some(OneOrEach::Each(_)) = theirs { own } else { theirs }
        }
        let Self { surplus_line, uncertainty, scale, .. } = other;
        Self {
            loss_ratio: common(other.loss_ratio, self.loss_ratio),
            curve: common(other.curve, self.curve),
            surplus_line,
            uncertainty,
            scale,
            ..self
        }
    }

    /// Takes its sizes and premiums to other prices.
    pub(crate) fn scale_amounts(&mut self, factor: f64) {
        let sizes = [&mut self.sizes, &mut self.from, &mut self.to, &mut self.sums_insured]
            .into_iter()
            .flatten()
            .flatten();
        sizes.chain(&mut self.premiums).for_each(|amount| *amount *= factor);
    }

    fn check(&self) -> Result<()> {
        let rows = self.premiums.len();
        check::length("premiums", rows, 1, MOST_ROWS)?;
        check::each("premiums", &self.premiums, check::non_negative)?;
        let open: check::Check =
            |field, end| if end == f64::INFINITY { Ok(end) } else { check::positive(field, end) };
        for (field, column, check) in [
            ("sizes", &self.sizes, check::non_negative as check::Check),
            ("from", &self.from, check::non_negative),
            ("to", &self.to, open),
            ("risks", &self.risks, check::non_negative),
            ("sumsInsured", &self.sums_insured, check::non_negative),
            ("deductibles", &self.deductibles, check::non_negative),
            ("limits", &self.limits, open),
        ] {
            if !column.is_empty() {
                check::same_length(field, column.len(), "premiums", rows)?;
                check::each_given(field, column, check)?;
            }
        }
        let band =
            |row| Some((self.ends(row)[0]?, self.ends(row)[1].unwrap_or(f64::INFINITY), row));
        let mut bands: Vec<(f64, f64, usize)> = (0..rows).filter_map(band).collect();
        for &(from, to, row) in &bands {
            ensure!(
                to >= from,
                format!("to.{row}"),
                "band-reversed",
                "The band ends at {to}, below its start at {from}.",
                from,
                to
            );
        }
        bands.stable_sort_by(|a, b| a.0.total_cmp(&b.0));
        for pair in bands.windows(2) {
            let [(other, end, _), (from, _, row)] = [pair[0], pair[1]];
            ensure!(
                from >= end,
                format!("from.{row}"),
                "bands-overlap",
                "The band that starts at {from} overlaps the one that starts at {other}.",
                from,
                other
            );
        }
        Ok(())
    }

    /// The bands, and the risk that stands for each. Errors and warnings name fields of the profile.
    pub(crate) fn bands(
        &self,
        subject_premium: Option<f64>,
        warnings: &mut Vec<Warning>,
    ) -> Result<(Vec<Band>, Vec<Risk>)> {
        self.check()?;
        let rows = self.premiums.len();
        let ratios = for_rows("lossRatio", &self.loss_ratio, rows, |&ratio| {
            ensure!(
                ratio <= 5.0,
                "",
                "loss-ratio-too-high",
                "A loss ratio must be at most 500%, but is {ratio:%}.",
                ratio
            );
            check::non_negative("", ratio)
        })?;
        let curves: Vec<CurveShape> = for_rows("curve", &self.curve, rows, ExposureCurve::shape)?;
        let line = check::limit("surplusLine", self.surplus_line)?;
        let scale = check::between("scale", self.scale.unwrap_or(1.0), 1e-3, 1e3)?;

        let mut sized = Vec::new();
        for (row, &premium) in
            self.premiums.iter().enumerate().filter(|(_, premium)| **premium > 0.0)
        {
            let size = self.size(row).ok_or_else(|| match self.ends(row) {
                [Some(_), _] => error!(format!("sizes.{row}"), "no-size/open-band", "An open top band needs its average sum insured, or its number of risks and their total."),
                _ => error!(format!("sizes.{row}"), "no-size/row", "The row has premium, but no size. Give its sum insured, or the ends of its band."),
            })?;
            sized.push((row, size, premium * (line / size).min(1.0)));
        }
        let total: f64 = sized.iter().map(|(.., premium)| premium).sum();
        ensure!(total > 0.0, "premiums", "no-premium", "The profile has no premium.");
        let growth = subject_premium.map_or(1.0, |subject| subject / total);
        self.warn(&sized, total, growth, warnings);

        let (mut bands, mut risks) = (Vec::new(), Vec::new());
        for (row, size, premium) in sized {
            let (deductible, limit) = (
                entry(&self.deductibles, row).unwrap_or(0.0),
                entry(&self.limits, row).unwrap_or(f64::INFINITY),
            );
            let kept = (line / size).min(1.0);
            let terms =
                Terms { size: size * kept, deductible: deductible * kept, limit: limit * kept };
            let (premium, loss_ratio) = (premium * growth, ratios[row % ratios.len()]);
            let risk =
                Risk::new(curves[row % curves.len()].clone(), terms, premium * loss_ratio * scale);
            risks.push(risk.ok_or_else(|| error!(format!("deductibles.{row}"), "nothing-insured", "On this curve, a risk of {size} has no loss above a deductible of {deductible}.", size, deductible))?);
            let widest = self.ends(row)[1].filter(|to| to.is_finite()).unwrap_or(size).max(size);
            let largest = (widest - deductible).min(limit) * (line / widest).min(1.0);
            bands.push(Band {
                row,
                size,
                premium,
                loss_ratio,
                largest: largest.max(risks[risks.len() - 1].top),
            });
        }
        Ok((bands, risks))
    }

    fn warn(
        &self,
        sized: &[(usize, f64, f64)],
        total: f64,
        growth: f64,
        warnings: &mut Vec<Warning>,
    ) {
        let is_banded = |row| self.ends(row)[1].is_some();
        let count = sized
            .iter()
            .filter(|(row, ..)| self.average(*row).is_none() && is_banded(*row))
            .count();
        if count > 0 {
            warning!(
                warnings,
                "sizes",
                "band-middle",
                "{count} {count:band has/bands have} no average sum insured, so the middle stands for it. Most risks lie lower, so that is dear.",
                count
            );
        }
        let stray = sized.iter().find(|&&(row, size, _)| {
            let [from, to] = self.ends(row);
            size < 0.98 * from.unwrap_or(0.0) || size > 1.02 * to.unwrap_or(f64::INFINITY)
        });
        if let Some(&(row, size, _)) = stray {
            warning!(
                warnings,
                format!("sizes.{row}"),
                "size-outside-band",
                "The average sum insured of {size:rough} lies outside its band, which starts at {from}. Check the units of the profile's columns.",
                size,
                from = self.ends(row)[0].unwrap_or(0.0)
            );
        }
        if !(0.67..=1.5).contains(&growth) {
            warning!(
                warnings,
                "premiums",
                "profile-scaled",
                "The profile holds a premium of {total:rough}, and is scaled by {growth:rough} to the subject premium. Check that both describe the same business.",
                total,
                growth
            );
        }
    }
}

/// One checked value for all the rows, or one for each.
fn for_rows<T, U>(
    field: &str,
    given: &Option<OneOrEach<T>>,
    rows: usize,
    checked: impl Fn(&T) -> Result<U>,
) -> Result<Vec<U>> {
    let own = |error: Error| error.within(field);
    match given {
        None => Err(error!(field, "needed-for-exposure", "This is needed to price the profile.")),
        Some(OneOrEach::One(value)) => Ok(vec![checked(value).map_err(own)?]),
        Some(OneOrEach::Each(values)) => {
            check::same_length(field, values.len(), "premiums", rows)?;
            values
                .iter()
                .enumerate()
                .map(|(row, value)| checked(value).map_err(|error| own(error.within(row))))
                .collect()
        }
    }
}
