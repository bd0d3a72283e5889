//! The time that the name of a period stands for.

use super::date::{self, Date};

/// "2021-Q3" is 2021.5, "2015/16" is 2015, and "Year 7" is 7.
pub fn read(name: &str) -> Option<f64> {
    let readings = date::read(name);
    let numbers: Vec<&str> = name
        .split(|letter: char| !letter.is_ascii_digit())
        .filter(|digits| !digits.is_empty())
        .collect();
    if let Some(number) = name.trim().parse::<f64>().ok().filter(|number| number.abs() < 1e9) {
        return Some(number);
    }
    if let Some(day) = readings.any().filter(|_| !readings.is_ambiguous()) {
        return Some(Date::in_years(day));
    }
    let (year, part): (f64, f64) = match numbers[..] {
        [only] => return only.parse().ok().filter(|number| *number < 1e9),
        [year, part] | [part, year] if year.len() == 4 => (year.parse().ok()?, part.parse().ok()?),
        _ => return None,
    };
    let has =
        |letters: &str| name.contains(|letter: char| letters.contains(letter.to_ascii_uppercase()));
    match () {
        _ if part == year + 1.0 || name.contains('/') && part == (year + 1.0) % 100.0 => Some(year),
        _ if has("QT") && (1.0..=4.0).contains(&part) => Some(year + (part - 1.0) / 4.0),
        _ if has("HS") && (1.0..=2.0).contains(&part) => Some(year + (part - 1.0) / 2.0),
        _ => (1.0..=12.0).contains(&part).then(|| year + (part - 1.0) / 12.0),
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_period_is_placed_by_its_name() {
        for (name, time) in [
            ("2021-Q3", 2021.5),
            ("Q2 2020", 2020.25),
            ("2015/16", 2015.0),
            ("ratio.7", 7.0),
            ("Loss 2019", 2019.0),
            ("2020 H2", 2020.5),
        ] {
            assert_eq!(super::read(name), Some(time), "{name}");
        }
        assert_eq!(super::read("Spring"), None);
    }
}
