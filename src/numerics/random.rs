//! Seeded random numbers.
//!
//! The generator (SplitMix64) is our own code because a saved seed must give the same figures in
//! every later release, which random-number crates do not promise.

use super::special::normal_quantile;

pub struct Random(u64);

impl Random {
    /// One of many independent streams of a seed, so that work can be split in any way.
    pub fn new(seed: u32, stream: u32) -> Self {
        Self(Self(u64::from(seed) << 32 | u64::from(stream)).bits())
    }

    fn bits(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        z ^ (z >> 31)
    }

    /// Strictly between 0 and 1.
    pub fn uniform(&mut self) -> f64 {
        ((self.bits() >> 12) as f64 + 0.5) / (1u64 << 52) as f64
    }

    pub fn normal(&mut self) -> f64 {
        normal_quantile(self.uniform())
    }

    /// By inversion, or for a large mean by the normal law corrected for skewness.
    pub fn poisson(&mut self, mean: f64) -> f64 {
        if mean > 200.0 {
            let z = self.normal();
            return (mean + z * mean.sqrt() + (z * z - 1.0) / 6.0).round();
        }
        let (mut count, mut chance) = (0.0, (-mean).exp());
        let mut left = self.uniform() - chance;
        while left > 0.0 && chance > 0.0 {
            count += 1.0;
            chance *= mean / count;
            left -= chance;
        }
        count
    }
}
