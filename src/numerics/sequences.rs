//! Lists of numbers: evenly spaced, sorted, summarised.

use std::cmp::Ordering;

/// Points of a chart or a table, as `[x, y]`.
#[tsify::declare]
pub type Curve = Vec<[f64; 2]>;

/// `count` evenly spaced values, both ends included.
pub fn evenly(from: f64, to: f64, count: usize) -> impl Iterator<Item = f64> + Clone {
    (0..count).map(move |i| {
        if i + 1 == count { to } else { from + (to - from) * i as f64 / (count - 1) as f64 }
    })
}

/// `count` values in a constant ratio, both ends included.
pub fn geometrically(from: f64, to: f64, count: usize) -> impl Iterator<Item = f64> + Clone {
    evenly(0.0, (to / from).ln(), count).map(move |step| from * step.exp())
}

/// A function, evaluated at each of the points.
pub fn curve(points: impl IntoIterator<Item = f64>, mut function: impl FnMut(f64) -> f64) -> Curve {
    points.into_iter().map(|x| [x, function(x)]).collect()
}

/// The values in rising order.
pub fn sorted(values: impl IntoIterator<Item = f64>) -> Vec<f64> {
    let mut values: Vec<f64> = values.into_iter().collect();
    values.sort_unstable_by(f64::total_cmp);
    values
}

/// A stable sort whose code all types share, as each use of `sort_by` adds some 8 kB to the page.
pub trait StableSort<T> {
    fn stable_sort_by(&mut self, order: impl Fn(&T, &T) -> Ordering);

    fn stable_sort_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        self.stable_sort_by(|a, b| key(a).cmp(&key(b)));
    }
}

impl<T> StableSort<T> for [T] {
    fn stable_sort_by(&mut self, order: impl Fn(&T, &T) -> Ordering) {
        for (place, other) in swaps(self.len(), &|a, b| order(&self[a], &self[b])) {
            self.swap(place, other);
        }
    }
}

#[inline(never)]
fn swaps(count: usize, order: &dyn Fn(usize, usize) -> Ordering) -> Vec<(usize, usize)> {
    let mut sources: Vec<usize> = (0..count).collect();
    sources.sort_by(|&a, &b| order(a, b));
    let mut swaps = Vec::new();
    for start in 0..count {
        let mut place = start;
        while sources[place] != start {
            let source = std::mem::replace(&mut sources[place], place);
            swaps.push((place, source));
            place = source;
        }
        sources[place] = place;
    }
    swaps
}

/// The distinct values in rising order.
pub fn distinct(values: impl IntoIterator<Item = f64>) -> Vec<f64> {
    let mut values = sorted(values);
    values.dedup();
    values
}

/// The least of the sorted values with at least `share` of them at or below it.
pub fn sample_quantile(sorted: &[f64], share: f64) -> f64 {
    let rank = (share * sorted.len() as f64 - 1e-9).ceil() as usize;
    sorted[rank.clamp(1, sorted.len()) - 1]
}

/// The mean and the standard deviation, which is 0 for a single value.
pub fn mean_and_deviation(values: &[f64]) -> (f64, f64) {
    let count = values.len() as f64;
    let mean = values.iter().sum::<f64>() / count;
    let squares: f64 = values.iter().map(|value| (value - mean).powi(2)).sum();
    (mean, (squares / (count - 1.0).max(1.0)).sqrt())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn equal_keys_keep_their_order() {
        for count in 0..60 {
            let mut own: Vec<_> = (0..count).map(|place| (place * place * 7 % 11, place)).collect();
            let mut expected = own.clone();
            expected.sort();
            own.stable_sort_by_key(|pair| pair.0);
            assert_eq!(own, expected);
        }
    }
}
