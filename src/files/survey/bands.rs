//! The columns that hold the ends of a table's bands.

use super::column_roles::Surveyed;
use super::profile::Profile;
use super::vocabulary::{Word, Words};
use crate::common::notation::band;
use crate::files::roles::Role;

impl Surveyed<'_> {
    /// Each end that has a column, with that column.
    pub fn band_ends(&self) -> Vec<(Role, u32)> {
        use Word::*;
        let rows = self.sheet.body.len();
        let in_words = |each: &&Profile| {
            let is_band = |text: &&str| band::read(text).is_some();
            !each.words.any(&[Year, Date, Period, Identifier])
                && 3 * self.sheet.texts(each.column).take(300).filter(is_band).count()
                    >= 2 * rows.min(300)
        };
        if let Some(both) = self.profiles.iter().find(in_words) {
            return vec![(Role::From, both.index()), (Role::To, both.index())];
        }
        let may_be_end = |each: &&Profile| {
            each.is_number() && !each.words.any(&[Premium, Count, Ratio, Year, Date, Total])
        };
        let amounts: Vec<&Profile> = self.profiles.iter().filter(may_be_end).collect();
        // "Tranche de capitaux à" ends a band, whatever its other words.
        let says = |each: &Profile, words: &[Word]| {
            each.stem
                .rsplit(' ')
                .take(3)
                .map(Words::of)
                .find(|own| own.any(&[Start, End, Lower, Upper]))
                .is_some_and(|own| own.any(words))
        };
        let meet = |from: &Profile, to: &Profile| {
            let meets = |row: &usize| {
                let ends = from.column.figure(*row).zip(to.column.figure(row - 1));
                ends.is_some_and(|(start, end)| {
                    (0.0..=1.0f64.max(1e-3 * end)).contains(&(start - end))
                })
            };
            rows > 2 && 3 * (1..rows).filter(meets).count() >= 2 * (rows - 1)
        };
        let pair = amounts.windows(2).find(|pair| {
            meet(pair[0], pair[1]) || says(pair[0], &[Start, Lower]) && says(pair[1], &[End, Upper])
        });
        if let Some(pair) = pair {
            return vec![(Role::From, pair[0].index()), (Role::To, pair[1].index())];
        }
        let rises = |each: &&&Profile| each.figures.windows(2).all(|pair| pair[1] > pair[0]);
        let single = amounts.iter().filter(rises).find_map(|each| {
            let is_lower = says(each, &[Start, Lower]) && !each.words.has(Exposure);
            let is_band = each.words.has(Band) && !each.is_running && !each.stem.contains("size");
            match () {
                _ if says(each, &[End, Upper]) => Some((Role::To, each.index())),
                _ if is_lower || is_band && each.figures.first() == Some(&0.0) => {
                    Some((Role::From, each.index()))
                }
                _ => is_band.then_some((Role::To, each.index())),
            }
        });
        single.into_iter().collect()
    }
}
