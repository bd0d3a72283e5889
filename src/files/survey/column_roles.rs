//! Hands out the roles among the columns of one table.

use super::facts::Facts;

use super::losses::{self, ColumnReading};
use super::profile::Profile;
use super::scores::{NAMED, score};

use super::vocabulary::Word;
use super::vocabulary::Words;
use crate::common::notation::number;
use crate::common::notation::time_unit::TimeUnit;

use crate::files::options::{MOST_CHOICES, Plan, ReadOptions};
use crate::files::roles::{Need, Role, Wanted};
use crate::files::table::findings::ColumnKind;
use crate::files::table::sheet::Sheet;
use crate::numerics::StableSort;

/// Two readings whose scores are no further apart than this are a close call.
pub const CLOSE: f64 = 8.0;

/// A table with its columns described.
pub struct Surveyed<'a> {
    pub sheet: &'a Sheet<'a>,
    pub profiles: Vec<Profile<'a>>,
    /// Where it is.
    pub options: &'a ReadOptions,
    /// What its titles and notes say, and the meanings of its titles and of its sheet's name.
    pub facts: Facts,
    pub title: Words,
    /// What its own titles and notes say, without the rest of the file, and the notes themselves.
    pub stated: Facts,
    pub notes: Vec<String>,
    /// What it is, if it holds losses but no single claims.
    pub kind: Option<TableKind>,
    pub is_hidden: bool,
}

/// The tables that hold losses, but no single claims.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum TableKind {
    /// The totals of years, at each age.
    Triangle,
    /// A year's losses beside its premium, in each row.
    YearlyResults,
    /// A vendor's events, each with its rate.
    Events,
    SimulatedYears,
    ReturnPeriods,
}

/// A table with its roles handed out.
#[derive(Clone)]
pub struct ColumnRoles {
    pub plan: Plan,
    /// The score of each role that has a column.
    pub scores: Vec<(Role, f64)>,
}

impl ColumnRoles {
    pub fn score_of(&self, role: Role) -> Option<f64> {
        self.scores.iter().find(|(own, _)| *own == role).map(|(_, score)| *score)
    }
}

#[derive(Clone)]
struct Offer {
    want: Wanted,
    reading: ColumnReading,
}

impl<'a> Surveyed<'a> {
    pub fn profile(&self, index: u32) -> Option<&Profile<'a>> {
        self.profiles.iter().find(|profile| profile.index() == index)
    }

    /// The first column of a role.
    pub fn with_role(&self, plan: &Plan, role: Role) -> Option<&Profile<'a>> {
        self.profile(*plan.roles.get(&role)?.first()?)
    }

    pub fn sheet_name(&self) -> Option<String> {
        self.options.sheet_name()
    }

    pub fn has(&self, word: Word) -> bool {
        self.profiles.iter().any(|profile| profile.words.has(word))
    }

    fn any_of(&self, reading: &ColumnReading, test: fn(&Profile) -> bool) -> bool {
        reading.columns.iter().any(|&index| self.profile(index).is_some_and(test))
    }

    fn offers(&self, wanted: &[Wanted]) -> Vec<Offer> {
        let wants_premium = wanted.iter().any(|want| want.role == Role::Premium);
        let ends = if wanted.iter().any(|want| want.role.is_edge()) {
            self.band_ends()
        } else {
            Vec::new()
        };
        let mut offers = Vec::new();
        for &want in wanted {
            let single = |profile: &Profile| {
                let is_premium = wants_premium
                    && want.role == Role::Exposure
                    && profile.words.has(Word::Premium);
                Some(ColumnReading::of(
                    vec![profile.index()],
                    score(want.role, profile).filter(|_| !is_premium)?,
                ))
            };
            let mut readings: Vec<ColumnReading> = match want.role.is_loss() && !want.across {
                true => losses::readings(&self.profiles, want.role),
                false => self.profiles.iter().filter_map(single).collect(),
            };
            readings.extend(self.between_dates().filter(|_| want.role == Role::Duration));
            // A mean claim weighs as much as the claims that it is the mean of.
            let has_means = want.role == Role::Exposure
                && wanted.iter().any(|own| own.role == Role::Ratio)
                && self.has(Word::Severity);
            let counts = self.measures().find(|each| {
                has_means && each.words.has(Word::Count) && !each.words.has(Word::Exposure)
            });
            readings.extend(counts.map(|each| ColumnReading::of(vec![each.index()], 100.0)));
            if want.role.is_time() {
                self.weigh_times(&mut readings);
            }
            let own_ends = ends.iter().filter(|(role, _)| *role == want.role);
            readings.extend(own_ends.map(|&(_, index)| ColumnReading::of(vec![index], 150.0)));
            // A role that is not needed takes a column only on good evidence.
            let is_needed = matches!(want.need, Need::Required | Need::Either);
            readings.retain(|reading| {
                (is_needed || reading.score >= NAMED)
                    && !self.any_of(reading, |profile| profile.is_uncalculated)
            });
            offers.extend(readings.into_iter().map(|reading| Offer { want, reading }));
        }
        let rank = |offer: &Offer| {
            (self.any_of(&offer.reading, |profile| profile.is_hidden), offer.reading.score)
        };
        offers
            .stable_sort_by(|a, b| rank(a).0.cmp(&rank(b).0).then(rank(b).1.total_cmp(&rank(a).1)));
        offers
    }

    pub fn assign_roles(&self, wanted: &[Wanted]) -> ColumnRoles {
        let offers = self.offers(wanted);
        let mut assigned = ColumnRoles {
            plan: Plan { options: self.options.clone(), ..Plan::default() },
            scores: Vec::new(),
        };
        let is_free = |plan: &Plan, offer: &Offer| {
            !plan.roles.values().flatten().any(|index| offer.reading.columns.contains(index))
        };
        let mut taken: Vec<&Offer> = Vec::new();
        for offer in &offers {
            let excludes = |other: &&Offer| {
                other.want.role == offer.want.role
                    || other.want.need == Need::Either && offer.want.need == Need::Either
            };
            if (offer.want.role.is_edge() || is_free(&assigned.plan, offer))
                && !taken.iter().any(excludes)
            {
                self.give(&mut assigned.plan, offer);
                assigned.scores.push((offer.want.role, offer.reading.score));
                taken.push(offer);
            }
        }
        let mut rivals = Vec::new();
        for chosen in taken.iter().filter(|offer| {
            offer.want.role.is_loss()
                || offer.want.role.is_time()
                || offer.want.role == Role::Duration
        }) {
            let mut without = assigned.plan.clone();
            let own = without.roles.remove(&chosen.want.role).unwrap_or_default();
            let is_rival = |other: &&Offer| {
                other.want.role == chosen.want.role
                    && !other.reading.columns.iter().all(|index| own.contains(index))
                    && is_free(&without, other)
                    && other.reading.score + CLOSE >= chosen.reading.score
                    && self.differ(chosen, other)
            };
            let is_loss = chosen.want.role.is_loss() && !chosen.want.across;
            let others: Vec<&Offer> =
                offers.iter().filter(is_rival).take(if is_loss { 7 } else { 2 }).collect();
            let sums = self.sums(chosen, &others).into_iter().filter(|_| is_loss);
            for rival in others.iter().map(|&own| own.clone()).chain(sums) {
                let mut plan = without.clone();
                self.give(&mut plan, &rival);
                rivals.push(self.completed(plan));
            }
            // Nothing supports a column that only counts, so it is its own rival, to be confirmed.
            if is_loss
                && rivals.is_empty()
                && self.profiles.len() > 1
                && chosen.reading.score < NAMED
                && self.any_of(&chosen.reading, |own| own.is_running)
            {
                rivals.push(self.completed(assigned.plan.clone()));
            }
        }
        assigned.plan = self.completed(assigned.plan);
        rivals.truncate(MOST_CHOICES - 1);
        assigned.plan.options.rivals = rivals;
        assigned
    }

    /// Where it is open which column is the loss, it may be their sum: of all, or of two that stand side by side.
    fn sums(&self, chosen: &Offer, others: &[&Offer]) -> Vec<Offer> {
        let all = || std::iter::once(chosen).chain(others.iter().copied()).map(|own| &own.reading);
        let mut columns: Vec<u32> = all().flat_map(|own| own.columns.clone()).collect();
        if others.is_empty()
            || all().any(|own| own.columns.len() > 1 || self.any_of(own, |each| each.is_hidden))
        {
            return Vec::new();
        }
        let size = |index: &u32| self.profile(*index).map_or(0.0, Profile::typical);
        let largest = columns.iter().map(size).fold(0.0, f64::max);
        columns.retain(|index| 300.0 * size(index) > largest);
        columns.sort_unstable();
        let pairs = columns.windows(2).filter(|_| columns.len() > 2).take(4);
        let sum = |columns: &[u32]| Offer {
            want: chosen.want,
            reading: ColumnReading::of(columns.to_vec(), 0.0),
        };
        std::iter::once(&columns[..]).filter(|all| all.len() > 1).chain(pairs).map(sum).collect()
    }

    /// Whether the choice between two readings would move a price.
    fn differ(&self, first: &Offer, second: &Offer) -> bool {
        let profiles = |offer: &Offer| {
            offer
                .reading
                .columns
                .iter()
                .filter_map(|&index| self.profile(index))
                .collect::<Vec<_>>()
        };
        if first.want.role.is_time() {
            let years = |offer| {
                [f64::min, f64::max].map(|pick| {
                    profiles(offer)[0]
                        .times
                        .iter()
                        .map(|time| time.floor())
                        .reduce(pick)
                        .unwrap_or(0.0)
                })
            };
            return years(first)
                .into_iter()
                .zip(years(second))
                .any(|(first, second)| (first - second).abs() > 1.0);
        }
        let [first, second] = [first, second]
            .map(|offer| profiles(offer).iter().flat_map(|profile| &profile.figures).sum::<f64>());
        (first - second).abs() > 0.005 * first.abs()
    }

    fn give(&self, plan: &mut Plan, Offer { want, reading }: &Offer) {
        let mut columns = reading.columns.clone();
        if let (true, Some(first)) = (want.across, self.profile(columns[0])) {
            let is_taken = |other: &Profile| {
                plan.roles.values().flatten().any(|&index| index == other.index())
            };
            let continues = |other: &&Profile| {
                other.is_number()
                    && !is_taken(other)
                    && (other.column.name == first.column.name
                        || first.stamp.and(other.stamp).is_some() && other.stem == first.stem)
            };
            columns = self.profiles.iter().filter(continues).map(Profile::index).collect();
        }
        if want.role.is_loss() {
            plan.options.valuations = reading.valuations.clone();
        }
        plan.roles.insert(want.role, columns);
    }

    /// With all that follows from the columns: their units, their currency, and valuations that run down.
    pub fn completed(&self, mut plan: Plan) -> Plan {
        plan.options.units.clear();
        for role in plan.roles.keys().copied().collect::<Vec<_>>() {
            let unit = self.with_role(&plan, role).and_then(|profile| self.unit(role, profile));
            plan.options.units.extend(unit.filter(|&unit| unit != 1.0).map(|unit| (role, unit)));
        }
        let money = [Role::Amount, Role::Total, Role::Premium]
            .into_iter()
            .find_map(|role| self.with_role(&plan, role));
        let named = money.and_then(|profile| profile.facts.currency.clone());
        let holds_currencies = |profile: &&Profile| {
            let mut texts = self.sheet.texts(profile.column).peekable();
            profile.fullness > 0.5 && texts.peek().is_some() && texts.all(number::is_currency)
        };
        // Under a header that names its own currency, a column of currencies is that of another amount.
        plan.options.currency_column = self
            .profiles
            .iter()
            .filter(|_| named.is_none() && money.is_some())
            .find(holds_currencies)
            .map(Profile::index);
        let shown = || money?.shown(self.sheet).find_map(|(_, facts)| facts.currency);
        plan.options.currency = named.or(self.facts.currency.clone()).or_else(shown);
        plan.options.valued_down = self.valued_down(&plan);
        plan.options.shape = Some(self.shape());
        self.add_year_for_gaps(&mut plan);
        plan
    }

    /// A plan whose columns the user has changed. A unit that no header or title gives stays as it was.
    pub fn recast(&self, plan: Plan) -> Plan {
        let before = plan.options.units.clone();
        let has_own_units = self.profiles.iter().any(|profile| profile.facts.unit.is_some());
        let (valued_down, by_choice) = (
            plan.options.valued_down,
            plan.options.add_up_by.is_some() || plan.options.rows_of_claim.is_some(),
        );
        let mut plan = self.completed(plan);
        plan.options.valued_down = valued_down.or(plan.options.valued_down.filter(|_| !by_choice));
        if let Some(columns) = plan.roles.get_mut(&Role::Amount) {
            // Each column has its own valuations, so a change that is changed back restores them.
            let is_same = |own: &ColumnReading| {
                own.columns.len() == columns.len()
                    && own.columns.iter().all(|index| columns.contains(index))
            };
            let known = losses::readings(&self.profiles, Role::Amount).into_iter().find(is_same);
            *columns = known.as_ref().map_or(columns.clone(), |own| own.columns.clone());
            plan.options.valuations = known.map(|own| own.valuations).unwrap_or_default();
        }
        plan.options
            .units
            .extend(before.into_iter().filter(|(role, _)| role.is_money() && !has_own_units));
        plan
    }

    pub fn shape(&self) -> String {
        self.profiles
            .iter()
            .map(|profile| format!("{} {}", profile.index(), profile.stem))
            .collect::<Vec<_>>()
            .join("|")
    }

    pub fn unit(&self, role: Role, profile: &Profile) -> Option<f64> {
        if role == Role::Duration {
            let unit = TimeUnit::named_in(&profile.column.name).unwrap_or(TimeUnit::Hours);
            return (profile.spans > 0.5).then(|| 1.0 / unit.days());
        }
        if matches!(role, Role::Waiting | Role::Indemnity) {
            let are_months =
                role == Role::Indemnity && profile.figures.iter().all(|&figure| figure <= 60.0);
            let usual = if are_months { TimeUnit::Months } else { TimeUnit::Days };
            return Some(TimeUnit::named_in(&profile.column.name).unwrap_or(usual).days());
        }
        if role == Role::LossRatio {
            // No loss ratio is 300% in every row, so these are percentages without their sign.
            let is_bare = profile.figures.iter().all(|&figure| figure > 3.0)
                && !profile.is_in_percent(self.sheet);
            return is_bare.then_some(0.01);
        }
        let is_money = role.is_money()
            || role == Role::Exposure && profile.words.any(&[Word::Premium, Word::SumInsured]);
        if role.is_time() || role.is_label() || role == Role::Risks {
            return None;
        }
        profile.unit_under(self.sheet, profile.facts.unit.or(self.facts.unit.filter(|_| is_money)))
    }

    /// The column that names the claim, if the list has one.
    pub fn claim_numbers(&self) -> Option<&Profile<'a>> {
        use Word::*;
        let is_claim = |each: &&Profile| {
            let is_name = each.is_identifier()
                || each.column.read_as == ColumnKind::Text && each.stem.split(' ').count() == 1;
            is_name
                && each.words.has(Loss)
                && !each.words.any(&[Class, Event, Date, Year])
                && each.fullness > 0.9
        };
        let is_any = |each: &&Profile| {
            each.is_identifier()
                && !each.words.any(&[Underwriting, Event, Class])
                && !each.stem.contains("pol")
                && each.fullness > 0.9
        };
        self.profiles.iter().find(is_claim).or_else(|| self.profiles.iter().find(is_any))
    }
}
