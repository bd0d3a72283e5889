//! Release 1 indexed claims to the last year observed, which inputs say with `indexTo: "lastYear"`.

use crate::common::error::{Result, ensure};
use crate::models::history::Restatement;
use crate::models::history::period::Period;
use crate::models::loss_source::input::{Experience, IndexTo};

/// An experience in today's terms, and the year at whose prices it is to be priced.
pub struct CurrentExperience {
    pub experience: Experience,
    pub treaty_year: Option<f64>,
}

/// None if the experience needs no translation. Errors name fields of the treaty.
pub fn current_experience(
    old: &Experience,
    treaty: &Restatement,
) -> Result<Option<CurrentExperience>> {
    if old.index_to == IndexTo::TreatyYear {
        return Ok(None);
    }
    let by_premium = old
        .by_year
        .as_ref()
        .is_some_and(|table| table.weighs_by_premium(treaty.exposure, treaty.subject_premium));
    ensure!(
        !by_premium,
        "experience.indexTo",
        "premium-needs-treaty-year",
        "With a premium for each year, claims must be indexed to the treaty year."
    );
    let mut experience =
        Experience { index_to: IndexTo::TreatyYear, complete: true, ..old.clone() };
    // Claim-free years came before the first claim, where today they follow the last.
    if old.years.is_some() && old.from.or(old.to).is_none() {
        let last = old.times.iter().flatten().copied().reduce(f64::max);
        experience.to =
            last.map(|last| last.floor() + 1.0).filter(|to| (1_601.0..=2_400.0).contains(to));
    }
    let period = Period::of(experience.observed(), &experience.times)
        .map_err(|error| error.within("experience"))?;
    let treaty_year = period.map(|period| period.label(period.count() - 1));
    Ok(Some(CurrentExperience { experience, treaty_year }))
}
