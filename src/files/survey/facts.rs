//! What titles, notes and headers say: the unit, the currency, the period, and the like.

use super::tokens::{Token, tokens_of};
use crate::common::notation::date::Date;

/// From the start of one day up to, not including, that of another, in years.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct StatedPeriod {
    pub from: f64,
    /// None for "since 2016".
    pub to: Option<f64>,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct StatedAmount {
    pub value: f64,
    /// Whether it names its own thousands or millions.
    pub is_scaled: bool,
}

/// The nearer a text is to a table, the earlier its facts stand.
#[derive(Debug, Clone, Default)]
pub struct Facts {
    pub unit: Option<f64>,
    pub currency: Option<String>,
    pub valuation: Option<Date>,
    /// When the treaty starts, in years.
    pub renewal: Option<f64>,
    /// These are checked against the claims, so all are kept.
    pub periods: Vec<StatedPeriod>,
    pub thresholds: Vec<StatedAmount>,
}

const UP_TO: &str = "- to through until till bis a au al and und et e hasta ate tot t/m";
const SINCE: &str = "since seit depuis dal ab from desde sinds vanaf";
const AS_AT: &str = "at of valued valuation evaluated evaluation stand per stichtag bewertungsstichtag au arrete situation al valutazione position status corte valoracion posicao peildatum";
const RENEWAL: &str = "renewal inception erneuerung vertragserneuerung vertragsjahr vertragsbeginn renouvellement effet rinnovo decorrenza renovacion renovacao verlenging prolongatie";
const ABOVE: &str = "> above exceeding over greater excess threshold larger uber ab großer grosser meldegrenze meldeschwelle superieur superieurs superieure depassant seuil dessus dela superiori superiore oltre soglia sopra superiores superior mayores acima maiores umbral boven groter drempel";

fn is_one_of(token: &Token, words: &str) -> bool {
    matches!(token, Token::Word(word) if words.split(' ').any(|known| known == word))
}

impl Facts {
    pub fn of<'a>(texts: impl IntoIterator<Item = &'a str>) -> Self {
        let mut facts = Self::default();
        texts.into_iter().for_each(|text| facts.add(&tokens_of(text)));
        facts
    }

    fn add(&mut self, tokens: &[Token]) {
        let mut period_end = None;
        for (at, token) in tokens.iter().enumerate() {
            let follows = |words, within: usize| {
                tokens[at.saturating_sub(within)..at].iter().any(|token| is_one_of(token, words))
            };
            match *token {
                Token::Unit(unit) => self.unit = self.unit.or(Some(unit)),
                Token::Currency(ref code) => {
                    self.currency.get_or_insert_with(|| code.clone());
                }
                Token::Amount { value, is_scaled } if follows(ABOVE, 5) => {
                    self.thresholds.push(StatedAmount { value, is_scaled })
                }
                Token::Year(_) | Token::Date(_) if period_end != Some(at) => {
                    let from = time_of(token, false).unwrap_or_default();
                    let to = tokens
                        .get(at + 1..at + 3)
                        .filter(|next| is_one_of(&next[0], UP_TO))
                        .and_then(|next| time_of(&next[1], true));
                    if follows(RENEWAL, 4)
                        || tokens.get(at + 1).is_some_and(|next| is_one_of(next, RENEWAL))
                    {
                        self.renewal = self.renewal.or(Some(from));
                    } else if to.is_some_and(|to| to > from) || follows(SINCE, 1) {
                        self.periods.push(StatedPeriod { from, to: to.filter(|&to| to > from) });
                        period_end = to.map(|_| at + 2);
                    } else if let (Token::Date(date), true) = (token, follows(AS_AT, 3)) {
                        self.valuation = self.valuation.or(Some(*date));
                    }
                }
                _ => {}
            }
        }
    }

    /// With what `farther` says where these are silent.
    pub fn or(mut self, farther: &Self) -> Self {
        self.unit = self.unit.or(farther.unit);
        self.currency = self.currency.or(farther.currency.clone());
        self.valuation = self.valuation.or(farther.valuation);
        self.renewal = self.renewal.or(farther.renewal);
        self.periods.extend(&farther.periods);
        self.thresholds.extend(&farther.thresholds);
        self
    }
}

/// When a year or a day starts, or when it is over.
pub fn time_of(token: &Token, at_end: bool) -> Option<f64> {
    match *token {
        Token::Year(year) => Some(year + f64::from(at_end)),
        Token::Date(date) => Some(if at_end { date.end() } else { date.start() }),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn units_are_read_in_four_languages() {
        for text in [
            "All figures in EUR '000",
            "Beträge in TEUR",
            "Montant (k€)",
            "en milliers d'euros",
            "in migliaia di euro",
            "Incurred £000s",
            "in 1'000 CHF",
            "USD x 1,000",
            "Tsd. €",
        ] {
            assert_eq!(Facts::of([text]).unit, Some(1e3), "{text}");
            assert!(Facts::of([text]).currency.is_some(), "{text}");
        }
        for text in ["Mio. CHF", "Loss (€m)", "M€", "EUR m", "in millions"] {
            assert_eq!(Facts::of([text]).unit, Some(1e6), "{text}");
        }
    }

    #[test]
    fn a_threshold_is_no_unit() {
        for text in [
            "Losses above EUR 1.5 million",
            "Schäden über 1,5 Mio. EUR",
            "supérieurs à 1 500 000 €",
            "superiori a 1.500 k€",
            "> £1.5m",
        ] {
            let facts = Facts::of([text]);
            assert_eq!(
                (facts.unit, facts.thresholds.first().map(|amount| amount.value)),
                (None, Some(1.5e6)),
                "{text}"
            );
        }
    }

    #[test]
    fn the_end_of_a_period_is_no_valuation() {
        let facts = Facts::of([
            "Sinistres du 01/07/2016 au 30/06/2026, arrêté au 30 septembre 2026",
            "Renewal 1 January 2027",
        ]);
        assert_eq!(facts.periods, [StatedPeriod { from: 2016.5, to: Some(2026.5) }]);
        assert_eq!((facts.valuation, facts.renewal), (Date::new(2026, 9, 30), Some(2027.0)));
    }
}
