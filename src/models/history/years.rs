//! Each past year's index and volume, against those of the year that is priced.

use super::input::{ByYear, ClaimList, Restatement};
use super::period::Period;
use crate::common::check;
use crate::common::error::{Result, ensure, error};

#[derive(Clone)]
pub struct Year {
    /// The calendar year in which it starts.
    pub label: f64,
    /// How much of it was observed.
    pub share: f64,
    /// The factor on its claims.
    pub index: f64,
    /// Its volume over that of the treaty year.
    pub volume: f64,
    /// The share of its claims that is known by now.
    pub reported: f64,
    /// How many treaty years it is worth: 0 if it is left out.
    pub weight: f64,
}

/// The years of a treaty's period. Errors name fields of the treaty.
pub fn restated(period: &Period, list: &ClaimList, treaty: &Restatement) -> Result<Vec<Year>> {
    let labels: Vec<f64> = (0..period.count()).map(|place| period.label(place)).collect();
    let last = labels[labels.len() - 1];
    let table = list.by_year.clone().unwrap_or_default();
    let target =
        check::between("treatyYear", treaty.treaty_year.unwrap_or(last + 1.0), 1_600.0, 2_401.0)?;
    ensure!(
        target >= last,
        "treatyYear",
        "treaty-year-past",
        "The treaty year cannot lie before the last year observed, {last:plain}.",
        last
    );
    let indices = indices(&table, &labels, target, treaty)?;
    let beyond = 1.0
        + check::between(
            "superimposedInflation",
            treaty.superimposed_inflation.unwrap_or(0.0),
            -0.2,
            0.5,
        )?;

    let counts = |label: &f64| !list.left_out_years.contains(label);
    let counted: Vec<f64> = labels.iter().copied().filter(counts).collect();
    ensure!(
        !counted.is_empty(),
        "experience.leftOutYears",
        "all-years-left-out",
        "At least one year must count."
    );
    let growth =
        labels.iter().zip(&indices).filter(|(label, _)| counts(label)).map(|(_, index)| *index);
    let mut volumes = volumes(&table, &counted, growth.collect(), target, treaty)?.into_iter();
    let reported = table.column(&table.reported, "reported", &counted)?.unwrap_or_default();
    reported.iter().try_for_each(|&share| {
        check::between("experience.byYear.reported", share, 0.01, 2.0).map(drop)
    })?;
    let mut reported = reported.into_iter();
    let year = |(place, &label): (usize, &f64)| {
        let volume = counts(&label).then(|| volumes.next()).flatten();
        Year {
            label,
            share: period.share(place),
            index: indices[place] * beyond.powf((target - label).min(50.0)),
            volume: volume.unwrap_or(1.0),
            reported: volume.and_then(|_| reported.next()).unwrap_or(1.0),
            weight: period.share(place) * volume.unwrap_or(0.0),
        }
    };
    Ok(labels.iter().enumerate().map(year).collect())
}

/// Each year's volume over that of the treaty year. Premium is first brought to that year's prices.
fn volumes(
    table: &ByYear,
    labels: &[f64],
    indices: Vec<f64>,
    target: f64,
    treaty: &Restatement,
) -> Result<Vec<f64>> {
    let exposure = check::optional("exposure", treaty.exposure, check::positive)?;
    ensure!(
        exposure.is_none() || has(&table.exposure),
        "exposure",
        "needs-exposure",
        "This needs an exposure for each past year."
    );
    let subject = check::optional("subjectPremium", treaty.subject_premium, check::positive)?;
    let by_premium = table.weighs_by_premium(exposure, subject);
    let changes = &treaty.rate_changes;
    check::each("rateChanges", changes, |field, change| check::between(field, change, -0.9, 5.0))?;
    check::length("rateChanges", changes.len(), 0, 100)?;
    ensure!(
        by_premium || changes.is_empty(),
        "rateChanges",
        "needs-premium",
        "This needs a premium for each past year."
    );
    let on_level = |label: f64| {
        changes
            .iter()
            .rev()
            .take((target - label) as usize)
            .map(|change| 1.0 + change)
            .product::<f64>()
    };
    let (past, coming) = if by_premium {
        let rate = treaty
            .premium_inflation
            .map(|rate| check::growth("premiumInflation", rate))
            .transpose()?;
        let premiums = table.column(&table.premium, "premium", labels)?.unwrap_or_default();
        let factor = |place: usize| {
            rate.map_or(indices[place], |rate| (1.0 + rate).powf(target - labels[place]))
        };
        (
            premiums
                .iter()
                .enumerate()
                .map(|(place, premium)| premium * factor(place) * on_level(labels[place]))
                .collect(),
            subject,
        )
    } else {
        (
            table.column(&table.exposure, "exposure", labels)?.unwrap_or(vec![1.0; labels.len()]),
            exposure,
        )
    };
    let past: Vec<f64> = past;
    let volumes: Vec<f64> =
        past.iter().map(|volume| volume / coming.unwrap_or(past[past.len() - 1])).collect();
    let latest = volumes[volumes.len() - 1];
    ensure!(
        !by_premium || (0.01..100.0).contains(&latest),
        "subjectPremium",
        "premium-unit",
        "The last year's premium is {times:rough} times this one. Check that both are in the same unit.",
        times = latest
    );
    Ok(volumes)
}

/// The factor from each year to the `target`: by the index as far as that goes, and else by the rate.
pub fn indices(
    table: &ByYear,
    labels: &[f64],
    target: f64,
    treaty: &Restatement,
) -> Result<Vec<f64>> {
    let growth = 1.0 + check::growth("inflation", treaty.inflation.unwrap_or(0.0))?;
    let (field, factors): (_, Vec<f64>) = match table.column(&table.index, "index", labels)? {
        None => ("inflation", labels.iter().map(|label| growth.powf(target - label)).collect()),
        Some(levels) => {
            let leaps = levels.iter().all(|&level| level < 0.5)
                || levels.windows(2).any(|pair| pair[1] < 0.7 * pair[0]);
            ensure!(
                !leaps,
                "experience.byYear.index",
                "index-of-rates",
                "The table seems to give yearly rates, or an index that starts anew. It needs one level for each year, like 100, 103, 107."
            );
            let known = table
                .years
                .iter()
                .zip(&table.index)
                .filter_map(|(year, level)| Some((year.floor(), (*level)?)));
            let (reached, level) = known
                .filter(|&(year, _)| year <= target)
                .max_by(|a, b| a.0.total_cmp(&b.0))
                .unwrap_or((labels[0], levels[0]));
            ensure!(
                growth == 1.0 || reached != target,
                "inflation",
                "rate-and-index",
                "A rate cannot be used together with an index that reaches the year {year:plain}.",
                year = target
            );
            let level =
                check::positive("experience.byYear.index", level)? * growth.powf(target - reached);
            ("experience.byYear.index", levels.iter().map(|own| level / own).collect())
        }
    };
    if let Some(place) = factors.iter().position(|factor| !(1e-9..1e9).contains(factor)) {
        return Err(error!(
            field,
            "index-too-large",
            "This changes the claims of {year:plain} more than a billionfold.",
            year = labels[place]
        ));
    }
    Ok(factors)
}

fn has(column: &[Option<f64>]) -> bool {
    column.iter().any(Option::is_some)
}

impl ByYear {
    /// Whether a year's volume is its premium, given what is known of the treaty year's volumes.
    pub(crate) fn weighs_by_premium(
        &self,
        exposure: Option<f64>,
        subject_premium: Option<f64>,
    ) -> bool {
        has(&self.premium)
            && (!has(&self.exposure) || exposure.is_none() && subject_premium.is_some())
    }

    /// A column's entry for each of the years, unless the column is empty.
    fn column(
        &self,
        entries: &[Option<f64>],
        name: &str,
        labels: &[f64],
    ) -> Result<Option<Vec<f64>>> {
        if entries.iter().all(Option::is_none) {
            return Ok(None);
        }
        let field = format!("experience.byYear.{name}");
        check::length("experience.byYear.years", self.years.len(), 1, 2_000)?;
        check::same_length(&field, entries.len(), "years", self.years.len())?;
        let entry = |&year: &f64| {
            let rows = self.years.iter().zip(entries).filter(|(time, _)| time.floor() == year);
            let mut found = rows.filter_map(|(_, entry)| *entry);
            match (found.next(), found.next()) {
                (Some(entry), None) if check::positive("", entry).is_ok() => Ok(entry),
                (_, None) => Err(error!(
                    &field,
                    "year-missing", "The column needs an entry above 0 for {year:plain}.", year
                )),
                _ => Err(error!(
                    "experience.byYear.years",
                    "year-repeated", "The table has {year:plain} twice.", year
                )),
            }
        };
        labels.iter().map(entry).collect::<Result<_>>().map(Some)
    }
}
