//! The unit of a span of time.

use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// The unit of a column of durations.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[allow(missing_docs, reason = "the names say it all")]
pub enum TimeUnit {
    Minutes,
    Hours,
    #[default]
    Days,
    Weeks,
    Months,
    Years,
}

impl TimeUnit {
    pub(crate) fn days(self) -> f64 {
        match self {
            Self::Minutes => 1.0 / 1_440.0,
            Self::Hours => 1.0 / 24.0,
            Self::Days => 1.0,
            Self::Weeks => 7.0,
            Self::Months => 365.0 / 12.0,
            Self::Years => 365.0,
        }
    }

    /// The one unit that a header names.
    pub(crate) fn named_in(header: &str) -> Option<Self> {
        let units = [
            (Self::Minutes, "min mins", "minut"),
            (Self::Hours, "h hr hrs std ore", "hour stunde heure"),
            (Self::Days, "tage tagen gg", "days ausfalltage jours giorni"),
            (Self::Weeks, "wks", "week woche semaine settiman"),
            (Self::Months, "mesi mois", "months monate"),
            (Self::Years, "ans anni", "years jahre"),
        ];
        let header = header.to_lowercase();
        let has_word =
            |word: &str| header.split(|c: char| !c.is_alphabetic()).any(|own| own == word);
        let mut named = units.into_iter().filter(|(_, words, parts)| {
            words.split(' ').any(has_word) || parts.split(' ').any(|part| header.contains(part))
        });
        named.next().filter(|_| named.next().is_none()).map(|(unit, ..)| unit)
    }
}
