//! The falling sequence nearest to a given one.

/// The least-squares falling fit, by pooling adjacent violators.
pub fn falling(values: &[f64]) -> Vec<f64> {
    let mut pools: Vec<(f64, usize)> = Vec::new();
    for &value in values {
        let (mut mean, mut count) = (value, 1);
        while let Some((earlier, earlier_count)) = pools.pop_if(|pool| pool.0 < mean) {
            count += earlier_count;
            mean += (earlier - mean) * earlier_count as f64 / count as f64;
        }
        pools.push((mean, count));
    }
    pools.into_iter().flat_map(|(mean, count)| std::iter::repeat_n(mean, count)).collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_rise_is_pooled_with_what_it_overtakes() {
        assert_eq!(super::falling(&[9.0, 4.0, 2.0, 9.0, 1.0]), [9.0, 5.0, 5.0, 5.0, 1.0]);
    }
}
