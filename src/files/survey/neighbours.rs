//! What a column is, as only the columns beside it can tell.

use super::profile::Profile;
use super::vocabulary::Word;
use crate::files::roles::Role;
use crate::files::table::findings::ColumnKind;
use crate::files::table::sheet::Sheet;
use crate::numerics::sorted;

/// Alone in a header, these count the insured.
const HEADCOUNTS: &str =
    "insured insureds members versicherte assures assicurati asegurados segurados verzekerden";
/// A table with more columns than this is compared only in its first ones.
const MOST_COLUMNS: usize = 60;

impl Profile<'_> {
    /// The middle one of its figures that are not 0, without its sign.
    pub fn typical(&self) -> f64 {
        let sizes =
            sorted(self.figures.iter().map(|figure| figure.abs()).filter(|&size| size > 0.0));
        sizes.get(sizes.len() / 2).copied().unwrap_or(0.0)
    }

    pub fn is_whole(&self) -> bool {
        self.is_number() && self.figures.iter().all(|figure| figure.fract() == 0.0)
    }
}

/// Whether a column only counts the days, months or quarters of a column of dates.
fn follows(sheet: &Sheet, own: &Profile, dates: &Profile) -> bool {
    let pair = |row| own.column.figure(row).zip(sheet.time(Role::Year, dates.column, row));
    let pairs: Vec<(f64, f64)> = (0..sheet.body.len().min(200)).filter_map(pair).collect();
    let mean =
        |of: &dyn Fn(&(f64, f64)) -> f64| pairs.iter().map(of).sum::<f64>() / pairs.len() as f64;
    let (x, y) = (mean(&|own| own.0), mean(&|own| own.1));
    let slope = mean(&|own| (own.0 - x) * (own.1 - y)) / mean(&|own| (own.1 - y).powi(2));
    let unexplained = mean(&|own| (own.0 - x - slope * (own.1 - y)).powi(2));
    pairs.len() >= 8 && slope < 400.0 && unexplained < 0.03 * mean(&|own| (own.0 - x).powi(2))
}

pub fn compare(sheet: &Sheet, profiles: &mut [Profile]) {
    use Word::*;
    let count = profiles.len().min(MOST_COLUMNS);
    let is_cost = |each: &&Profile| {
        each.is_number()
            && !each.words.any(&[SumInsured, Premium, Limit, Attachment, Exposure, Ratio])
            && each.words.any(&[Incurred, Paid, Money, Total])
    };
    let cost = profiles[..count].iter().filter(is_cost).map(Profile::typical).fold(0.0, f64::max);
    for place in 0..count {
        let own = &profiles[place];
        let is_bare = own.is_whole()
            && !own
                .words
                .any(&[Incurred, Paid, Reserve, Money, Premium, Exposure, Count, Ratio, Duration])
            && own.facts.currency.is_none()
            && own.facts.unit.is_none();
        let mut dates =
            profiles[..count].iter().filter(|each| each.column.read_as == ColumnKind::Date);
        let is_running = is_bare
            && !own.words.has(Total)
            && !own.is_years
            && dates.any(|each| follows(sheet, own, each));
        // "Claims" beside "Payments" that are hundreds of times as large is their number.
        let is_count = is_bare
            && own.words.has(Loss)
            && !own.words.any(&[Identifier, Date, Year, Severity])
            && own.stamp.is_none()
            && 100.0 * own.typical() < cost;
        let is_headcount = own.is_number() && HEADCOUNTS.split(' ').any(|name| name == own.stem);
        let is_time_of_day = place > 0
            && profiles[place - 1].column.read_as == ColumnKind::Date
            && profiles.iter().filter(|each| each.column.read_as == ColumnKind::Date).count() > 1
            && own.spans > 0.5
            && !own.words.has(Duration)
            && (0..sheet.body.len())
                .all(|row| sheet.span(own.column, row).is_none_or(|days| days < 1.0));
        let own = &mut profiles[place];
        own.is_time_of_day = is_time_of_day;
        own.is_running |= is_running;
        own.words = own.words.and(Count, is_count).and(Exposure, is_headcount);
    }
}
