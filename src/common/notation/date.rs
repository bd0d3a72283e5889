//! Calendar dates, in the spellings of spreadsheets and company systems.

use super::readings::Readings;

/// A day of the Gregorian calendar.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Date {
    year: u16,
    month: u8,
    day: u8,
}

/// Each month in English, German, French, Italian, Spanish, Dutch and Portuguese, in lower case.
/// A word names a month if it is the start of that month's names and of no other's.
const MONTHS: [&str; 12] = [
    "january januar jänner janvier gennaio enero januari janeiro",
    "february februar février fevrier febbraio febrero februari fevereiro",
    "march märz maerz mrz mars marzo maart mrt março",
    "april avril aprile abril",
    "may mai maggio mayo mei maio maj",
    "june juni juin giugno junio junho",
    "july juli juillet luglio julio julho",
    "august août aout agosto augustus",
    "september septembre settembre septiembre setembro",
    "october oktober octobre ottobre octubre outubro",
    "november novembre noviembre novembro",
    "december dezember décembre decembre dicembre diciembre dezembro",
];
const WEEKDAYS: &str = "monday tuesday wednesday thursday friday saturday sunday montag dienstag \
    mittwoch donnerstag freitag samstag sonntag lundi mardi mercredi jeudi vendredi samedi dimanche \
    lunedì martedì mercoledì giovedì venerdì sabato domenica";
const FILLERS: [&str; 15] =
    ["st", "nd", "rd", "th", "er", "of", "de", "le", "den", "年", "月", "日", "년", "월", "일"];

impl Date {
    /// The date, if the calendar has it.
    pub fn new(year: u32, month: u32, day: u32) -> Option<Self> {
        let valid = (1600..=2400).contains(&year)
            && (1..=12).contains(&month)
            && (1..=days_in_month(year, month)).contains(&day);
        valid.then_some(Self { year: year as u16, month: month as u8, day: day as u8 })
    }

    /// A date that was stored as a number: 20190314, or Excel's day count since 1900.
    pub fn from_number(number: f64) -> Option<Self> {
        if (10_000.0..80_000.0).contains(&number) {
            let (mut year, mut left) = (1900, number as u32 - 2);
            while left >= days_in_year(year) {
                left -= days_in_year(year);
                year += 1;
            }
            return Self::from_day_of_year(year, left);
        }
        let packed = number as u32;
        Self::new(packed / 10_000, packed / 100 % 100, packed % 100)
            .filter(|_| number.fract() == 0.0)
    }

    /// The date as the number 20190314.
    pub fn packed(self) -> u32 {
        u32::from(self.year) * 10_000 + u32::from(self.month) * 100 + u32::from(self.day)
    }

    /// The start of the day as a year with a fraction: 2 July 2020 is 2020.5.
    pub fn in_years(self) -> f64 {
        let year = u32::from(self.year);
        let before: u32 = (1..u32::from(self.month)).map(|month| days_in_month(year, month)).sum();
        f64::from(year)
            + f64::from(before + u32::from(self.day) - 1) / f64::from(days_in_year(year))
    }

    /// When it starts. Within two days of a quarter it is that quarter, so that 1 July is 0.5.
    pub fn start(self) -> f64 {
        let (time, quarter) = (self.in_years(), (4.0 * self.in_years()).round() / 4.0);
        if (time - quarter).abs() < 2.0 / 365.0 { quarter } else { time }
    }

    /// When the next day starts.
    pub fn end(self) -> f64 {
        Self::from_years(self.in_years() + 1.2 / 366.0).unwrap_or(self).start()
    }

    /// The days since the calendar's first.
    pub fn in_days(self) -> f64 {
        let (before, year) = (u32::from(self.year) - 1, u32::from(self.year));
        f64::from(365 * before + before / 4 - before / 100 + before / 400)
            + (self.in_years().fract() * f64::from(days_in_year(year))).round()
    }

    /// The inverse of [`in_years`](Self::in_years).
    pub fn from_years(time: f64) -> Option<Self> {
        let year = time as u32;
        Self::from_day_of_year(year, (time.fract() * f64::from(days_in_year(year)) + 1e-6) as u32)
    }

    fn from_day_of_year(year: u32, mut day: u32) -> Option<Self> {
        let mut month = 1;
        while month < 12 && day >= days_in_month(year, month) {
            day -= days_in_month(year, month);
            month += 1;
        }
        Self::new(year, month, day + 1)
    }

    /// "3 April 2021", which nobody misreads.
    pub fn in_words(self) -> String {
        let name = MONTHS[usize::from(self.month) - 1].split(' ').next().unwrap_or_default();
        format!("{} {}{} {}", self.day, name[..1].to_uppercase(), &name[1..], self.year)
    }
}

impl std::fmt::Display for Date {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(formatter, "{}-{:02}-{:02}", self.year, self.month, self.day)
    }
}

fn days_in_year(year: u32) -> u32 {
    let leap = year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400));
    365 + u32::from(leap)
}

fn days_in_month(year: u32, month: u32) -> u32 {
    match month {
        2 => days_in_year(year) - 337,
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    }
}

/// Reads a date with the day first, and with the month first. A time of day is ignored.
pub fn read(text: &str) -> Readings<Date> {
    // The form of most long lists, for speed alone.
    if let &[a, b, c, d, b'-', e, f, b'-', g, h] = text.as_bytes()
        && [a, b, c, d, e, f, g, h].iter().all(u8::is_ascii_digit)
        && a != b'0'
    {
        let number =
            |digits: &[u8]| digits.iter().fold(0, |sum, digit| 10 * sum + u32::from(digit - b'0'));
        return Date::new(number(&[a, b, c, d]), number(&[e, f]), number(&[g, h]))
            .map_or(Readings::NONE, Readings::plain);
    }
    let text = without_time(text.trim());
    let Some(Parts { numbers, month }) = Parts::of(text) else { return Readings::NONE };
    let date = |year: &str, month: u32, day: &str| Date::new(full_year(year)?, month, small(day)?);
    let numeric = |year: &str, month: &str, day: &str| date(year, small(month)?, day);
    let plain = |date: Option<Date>| date.map_or(Readings::NONE, Readings::plain);
    match (month, numbers) {
        (Some(month), [year, "", ""]) if year.len() == 4 => plain(date(year, month, "1")),
        (Some(month), [year, day, ""]) if year.len() == 4 => plain(date(year, month, day)),
        (Some(month), [day, year, ""]) => plain(date(year, month, day)),
        (Some(_), _) => Readings::NONE,
        (None, [year, month, day]) if year.len() == 4 => plain(numeric(year, month, day)),
        (None, [first, second, year]) => {
            let [day_first, month_first] =
                [numeric(year, second, first), numeric(year, first, second)];
            // No country writes the month first between dots, so 03.04.2021 needs no question.
            let dotted = text.contains('.') && day_first.is_some();
            Readings { first: day_first, second: month_first.filter(|_| !dotted) }
        }
    }
}

/// A date like 19-03-14 with its year first, which [`read`] never takes it to be.
pub fn read_year_first(text: &str) -> Option<Date> {
    let Parts { numbers: [year, month, day], .. } = Parts::of(without_time(text.trim()))?;
    let is_short = year.len() == 2 && !text.contains('.');
    Date::new(full_year(year).filter(|_| is_short)?, small(month)?, small(day)?)
}

/// The year that a short label such as 2015/16, UY 2015 or Q1 2015 names first.
pub fn year_in(label: &str) -> Option<f64> {
    let digits = label.split(|c: char| !c.is_ascii_digit()).find(|digits| digits.len() == 4)?;
    digits.parse().ok().filter(|year| label.len() <= 12 && (1900.0..2100.0).contains(year))
}

/// A span like 36:00 or 1:30:15, in seconds.
pub fn span_in_seconds(text: &str) -> Option<f64> {
    let (hours, rest) = text.trim().split_once(':')?;
    let (minutes, seconds) = rest.split_once(':').unwrap_or((rest, "0"));
    let part = |text: &str| text.parse::<f64>().ok().filter(|part| (0.0..60.0).contains(part));
    Some((f64::from(hours.parse::<u32>().ok()?) * 60.0 + part(minutes)?) * 60.0 + part(seconds)?)
}

/// The time of day that follows a date, in seconds, or 0.
pub fn seconds_in(text: &str) -> u32 {
    let time =
        text.trim()[without_time(text.trim()).len()..].trim_start_matches(['T', ' ', ',', ':']);
    let end = time.find(|c: char| !c.is_ascii_digit() && c != ':').unwrap_or(time.len());
    let seconds = span_in_seconds(&time[..end]).unwrap_or(0.0) as u32;
    match time[end..].trim().to_ascii_lowercase().as_str() {
        "am" => seconds % 43_200,
        "pm" => seconds % 43_200 + 43_200,
        _ => seconds,
    }
}

fn without_time(text: &str) -> &str {
    // SAS writes 14MAR2019:08:30:00, and others put a space or a T before the hour.
    let Some((start, _)) = text.split_once(':') else { return text };
    let date = start.trim_end_matches(|c: char| c.is_ascii_digit());
    if start.len() - date.len() > 2 { start } else { date.trim_end_matches(['T', ' ', ',']) }
}

/// Two digits stand for a year from 1950 to 2049.
pub fn full_year(text: &str) -> Option<u32> {
    let year: u32 = text.parse().ok()?;
    match text.len() {
        2 => Some(year + if year < 50 { 2000 } else { 1900 }),
        4 => Some(year),
        _ => None,
    }
}

fn small(text: &str) -> Option<u32> {
    text.parse().ok().filter(|_| text.len() <= 2)
}

/// Up to three runs of digits, and a month if one is named.
struct Parts<'a> {
    numbers: [&'a str; 3],
    month: Option<u32>,
}

impl<'a> Parts<'a> {
    fn of(text: &'a str) -> Option<Self> {
        if !(6..=48).contains(&text.len()) || !text.contains(|c: char| c.is_ascii_digit()) {
            return None;
        }
        let mut parts = Self { numbers: [""; 3], month: None };
        let (mut rest, mut count) = (text, 0);
        loop {
            rest = rest.trim_start_matches(|c: char| c.is_whitespace() || "./-,".contains(c));
            let Some(first) = rest.chars().next() else { break };
            let after = match first {
                '0'..='9' => rest.trim_start_matches(|c: char| c.is_ascii_digit()),
                _ if first.is_alphabetic() => rest.trim_start_matches(char::is_alphabetic),
                _ => return None,
            };
            let token = &rest[..rest.len() - after.len()];
            if first.is_ascii_digit() {
                *parts.numbers.get_mut(count)? = token;
                count += 1;
            } else {
                parts.take_word(&token.to_lowercase(), count == 0)?;
            }
            rest = after;
        }
        // A comma belongs to "March 14, 2019", never to a date in digits such as 1,12,2019.
        (parts.month.is_some() || !text.contains(',')).then_some(parts)
    }

    fn take_word(&mut self, word: &str, leading: bool) -> Option<()> {
        let starts = |names: &str| names.split_whitespace().any(|name| name.starts_with(word));
        let mut months = (1..).zip(MONTHS).filter(|(_, names)| word.len() >= 3 && starts(names));
        match (months.next(), months.next()) {
            (Some((month, _)), None) => self.month = Some(month),
            _ if FILLERS.contains(&word) || leading && word.len() >= 2 && starts(WEEKDAYS) => {}
            _ => return None,
        }
        Some(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_reads_many_spellings_of_one_day() {
        for text in [
            "2019-03-14",
            "2019/3/14 08:30",
            "2019-03-14T08:30:00+01:00",
            "14.03.19",
            "3/14/2019 8:30 PM",
            "14-Mar-19",
            "14MAR2019:08:30:00",
            "Thursday, March 14th, 2019",
            "14. März 2019",
            "jeudi 14 mars 2019",
            "14 de marzo de 2019",
            "2019年3月14日",
            "2019. 03. 14.",
        ] {
            assert!(!read(text).is_ambiguous(), "{text}");
            assert_eq!(read(text).any(), Date::new(2019, 3, 14), "{text}");
        }
    }

    #[test]
    fn it_refuses_what_is_no_date() {
        for text in ["31.02.2019", "1.250.000", "12 juin", "3 jui 2019", "Site 4 2019", "2019"] {
            assert_eq!(read(text), Readings::NONE, "{text}");
        }
        assert!(read("03/04/2021").is_ambiguous());
    }

    #[test]
    fn numbers_and_years_turn_into_dates() {
        assert_eq!(Date::from_number(43_538.0), Date::new(2019, 3, 14));
        assert_eq!(Date::from_number(20_190_314.0), Date::new(2019, 3, 14));
        assert_eq!(Date::new(2020, 7, 2).map(Date::in_years), Some(2020.5));
        assert_eq!(Date::from_years(2020.5), Date::new(2020, 7, 2));
    }
}
