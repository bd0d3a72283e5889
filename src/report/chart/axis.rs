//! The range of an axis, its ticks and their labels.

use super::description::{Axis, Look, Scale};
use crate::common::words;
use crate::numerics::round_to;
use crate::report::format::Format;

pub struct Ruler {
    /// The ends, in the axis' own measure: the value, or its decimal logarithm.
    pub ends: [f64; 2],
    pub log: bool,
    pub ticks: Vec<(f64, String)>,
}

/// A value in the measure of an axis, unless it cannot be shown on it.
pub fn measure(axis: &Axis, value: f64) -> Option<f64> {
    let measured = if axis.scale == Scale::Log { value.log10() } else { value };
    (measured.abs() < 1e100 && value.abs() < 1e100 && measured > -1e100).then_some(measured)
}

impl Ruler {
    /// An axis that holds the `measured` values, with at most about `room` ticks.
    pub fn new(axis: &Axis, measured: impl Iterator<Item = f64>, room: usize, look: &Look) -> Self {
        if !axis.labels.is_empty() {
            let ticks = (1..).map(f64::from).zip(axis.labels.iter().cloned()).collect();
            return Self { ends: [axis.labels.len() as f64 + 0.5, 0.5], log: false, ticks };
        }
        let log = axis.scale == Scale::Log;
        let origin = (axis.scale == Scale::FromZero).then_some(0.0);
        let widen = |[low, high]: [f64; 2], [value, _]: [f64; 2]| [low.min(value), high.max(value)];
        let [mut low, mut high] =
            measured.chain(origin).map(|value| [value; 2]).reduce(widen).unwrap_or([0.0, 1.0]);
        if log {
            // One vanishing value must not flatten all the others.
            low = low.max(high - 12.0).max(-100.0);
            high = high.max(low);
        }
        let flat = high - low <= (1e-9 * high.abs().max(low.abs())).max(1e-100);
        let margin = match (flat, log) {
            (false, _) => 0.03 * (high - low),
            (true, true) => 0.3,
            (true, false) if high.abs() > 1e-90 => 0.1 * high.abs(),
            (true, false) => 1.0,
        };
        let ends = [if origin == Some(low) { low } else { low - margin }, high + margin];

        let room = room.clamp(2, 12);
        let values = readable_ticks(room, |room| {
            if log {
                log_ticks(ends, room)
            } else {
                linear_ticks(ends, room, axis.format == Format::Year)
            }
        });
        let large = values.iter().any(|value| value.abs() >= 1e4);
        let localise = |label: String| {
            let mark = |c: char| match c {
                '.' => look.decimal.clone(),
                ',' => look.group.clone(),
                '-' => "−".into(),
                other => other.into(),
            };
            label.chars().map(mark).collect()
        };
        let tick = |value: f64| {
            (if log { value.log10() } else { value }, localise(label(value, axis.format, large)))
        };
        Self { ends, log, ticks: values.into_iter().map(tick).collect() }
    }

    /// The ends as values.
    pub fn values(&self) -> [f64; 2] {
        self.ends.map(|end| if self.log { 10f64.powf(end) } else { end })
    }
}

/// One tick gives no scale, so a narrow axis takes a finer step, and thins what does not fit.
fn readable_ticks(room: usize, ticks: impl Fn(usize) -> Vec<f64>) -> Vec<f64> {
    let found = (room..=12).map(&ticks).find(|ticks| ticks.len() > 1);
    let found = found.unwrap_or_else(|| ticks(room));
    let stride = if found.len() > room + 1 { 2 } else { 1 };
    found.into_iter().step_by(stride).collect()
}

fn linear_ticks([low, high]: [f64; 2], room: usize, whole: bool) -> Vec<f64> {
    let least = ((high - low) / room as f64).max(if whole { 1.0 } else { 0.0 });
    let unit = 10f64.powf(least.log10().floor());
    let step = [1.0, 2.0, 5.0]
        .map(|k| k * unit)
        .into_iter()
        .find(|&step| step >= least)
        .unwrap_or(10.0 * unit);
    let first = (low / step).ceil();
    (0..=room)
        .map(|k| round_to((first + k as f64) * step, 13))
        .filter(|&tick| tick <= high)
        .collect()
}

fn log_ticks([low, high]: [f64; 2], room: usize) -> Vec<f64> {
    let ticks = |multiples: &[f64], stride: i32| -> Vec<f64> {
        let powers = (low.floor() as i32..=high.ceil() as i32).filter(|power| power % stride == 0);
        let all = powers
            .flat_map(|power| multiples.iter().map(move |k| round_to(k * 10f64.powi(power), 3)));
        all.filter(|tick| (low..=high).contains(&tick.log10())).collect()
    };
    if high - low < 0.75 {
        return linear_ticks([low, high].map(|end| 10f64.powf(end)), room, false);
    }
    let choices =
        [ticks(&[1.0, 2.0, 5.0], 1), ticks(&[1.0, 3.0], 1), ticks(&[1.0], 1), ticks(&[1.0], 2)];
    choices.into_iter().find(|ticks| ticks.len() <= room + 1).unwrap_or_else(|| ticks(&[1.0], 4))
}

/// Thousands are written with k on an axis that is `large`.
fn label(value: f64, format: Format, large: bool) -> String {
    let short = |value: f64| {
        if value != 0.0 && value.abs() < 1e-4 {
            format!("{:e}", round_to(value, 6))
        } else {
            words::significant(value, 10)
        }
    };
    match format {
        Format::Year => format!("{value}"),
        Format::Share | Format::Rate | Format::Change => format!("{}%", short(100.0 * value)),
        Format::PerMille => format!("{}‰", short(1_000.0 * value)),
        _ => match value.abs() {
            1e15.. => short(value),
            1e9.. => format!("{}bn", short(value / 1e9)),
            1e6.. => format!("{}m", short(value / 1e6)),
            1e3.. if large => format!("{}k", short(value / 1e3)),
            _ => short(value),
        },
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_short_log_axis_has_round_ticks() {
        assert_eq!(log_ticks([2f64.log10() - 0.01, 8f64.log10() + 0.01], 5), [2.0, 4.0, 6.0, 8.0]);
        assert_eq!(log_ticks([-1.2, 0.1], 5), [0.1, 0.2, 0.5, 1.0]);
    }

    #[test]
    fn a_narrow_axis_still_shows_its_scale() {
        let narrow = |ends, whole| readable_ticks(2, |room| linear_ticks(ends, room, whole));
        assert_eq!(narrow([-15.0, 15.0], false), [-10.0, 0.0, 10.0]);
        assert_eq!(narrow([-41.0, 41.0], false), [-40.0, 0.0, 40.0]);
        assert_eq!(narrow([2019.5, 2020.5], true), [2020.0]);
    }

    #[test]
    fn labels_are_short() {
        assert_eq!(label(2_500_000.0, Format::Amount, true), "2.5m");
        assert_eq!(label(0.07, Format::Share, true), "7%");
        assert_eq!(label(2019.0, Format::Year, true), "2019");
        assert_eq!(label(5e-6, Format::Number, true), "5e-6");
    }
}
