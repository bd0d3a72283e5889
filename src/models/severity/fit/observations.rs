//! What is known of the claims above a threshold, in the one form that every fit reads.

use crate::common::check;
use crate::common::error::{Result, ensure};
use crate::models::severity::distribution::Distribution;
use crate::numerics::special::ln_one_minus_exp;
use std::borrow::Cow;
use std::collections::BTreeMap;

/// Claims of one known size.
#[derive(Debug, Clone, Copy)]
pub struct Size {
    pub amount: f64,
    pub count: f64,
}

/// Claims known only to lie between two amounts. The band of a censored claim has no end.
#[derive(Debug, Clone, Copy)]
pub struct Band {
    pub from: f64,
    pub to: f64,
    pub count: f64,
}

/// One claim of a list.
#[derive(Debug, Clone, Copy)]
pub struct Seen {
    pub amount: f64,
    /// Whether it is known only to have reached that amount.
    pub censored: bool,
    /// The amount from which it would have been listed, where that lies above the threshold.
    pub entry: Option<f64>,
    /// What it counts for, which is 1 for all but the smallest claim of a tail whose size was chosen.
    pub weight: f64,
}

/// Claims above a threshold.
#[derive(Debug, Clone, Default)]
pub struct Observations {
    /// The amount that all of them exceed.
    pub threshold: f64,
    pub sizes: Vec<Size>,
    pub bands: Vec<Band>,
    /// How many of them could be seen only above each of some higher amounts.
    pub entries: Vec<Size>,
}

impl Observations {
    pub(crate) fn of_claims(threshold: f64, claims: impl Iterator<Item = Seen>) -> Result<Self> {
        let mut all = Self { threshold, ..Self::default() };
        all.sizes.reserve(claims.size_hint().0);
        let mut largest = f64::NEG_INFINITY;
        // Amounts above 0 are in the order of their bits.
        let (mut limits, mut entries) = (BTreeMap::<u64, f64>::new(), BTreeMap::<u64, f64>::new());
        for Seen { amount, censored, entry, weight } in claims {
            largest = largest.max(amount);
            if amount <= threshold {
                continue;
            }
            if let Some(entry) = entry {
                *entries.entry(entry.to_bits()).or_default() += weight;
            }
            if censored {
                *limits.entry(amount.to_bits()).or_default() += weight;
            } else {
                all.sizes.push(Size { amount, count: weight });
            }
        }
        all.bands.extend(limits.into_iter().map(|(bits, count)| Band {
            from: f64::from_bits(bits),
            to: f64::INFINITY,
            count,
        }));
        all.entries.extend(
            entries.into_iter().map(|(bits, count)| Size { amount: f64::from_bits(bits), count }),
        );
        ensure!(
            largest >= 0.0,
            "threshold",
            "no-claim-above/negative",
            "The threshold must be below the largest claim, {largest}. If losses are booked as negative, change their sign.",
            largest
        );
        ensure!(
            largest > threshold,
            "threshold",
            "no-claim-above",
            "The threshold must be below the largest claim, {largest}.",
            largest
        );
        ensure!(
            !all.sizes.is_empty(),
            "policyLimit",
            "all-censored",
            "The policy limit censors every claim above the threshold, which leaves nothing to fit."
        );
        Ok(all)
    }

    /// From the number of claims above each of some amounts.
    pub(crate) fn of_counts(points: &[f64], counts: &[f64]) -> Result<Self> {
        check::length("points", points.len(), 2, 1_000)?;
        check::each("points", points, check::non_negative)?;
        check::increasing("points", points)?;
        check::same_length("counts", counts.len(), "points", points.len())?;
        check::each("counts", counts, check::non_negative)?;
        let mut bands = Vec::new();
        for (index, (&point, &count)) in points.iter().zip(counts).enumerate() {
            let larger = counts.get(index + 1).copied().unwrap_or(0.0);
            ensure!(
                larger <= count,
                format!("counts.{}", index + 1),
                "counts-rise",
                "The counts cannot rise with the amount, as each counts all the claims above it, but {value} follows {before}.",
                value = larger,
                before = count
            );
            bands.push(Band {
                from: point,
                to: points.get(index + 1).copied().unwrap_or(f64::INFINITY),
                count: count - larger,
            });
        }
        ensure!(
            counts[1] > 0.0,
            "counts.1",
            "too-few-counts",
            "The count must be above 0 for at least two amounts."
        );
        ensure!(
            counts[0] > counts[counts.len() - 1],
            "counts",
            "counts-level",
            "The counts must fall somewhere."
        );
        Ok(Self { threshold: points[0], bands, ..Self::default() })
    }

    /// The least amount at which a claim is censored, which is infinite if none is.
    pub(crate) fn least_censored(&self) -> f64 {
        self.bands.iter().map(|band| band.from).fold(f64::INFINITY, f64::min)
    }

    /// The same sizes and bands, each with another number of claims. It takes no entries.
    pub(crate) fn redrawn(&self, mut draw: impl FnMut(f64) -> f64) -> Self {
        let sizes = self
            .sizes
            .iter()
            .map(|&size| Size { count: draw(size.count), ..size })
            .filter(|size| size.count > 0.0)
            .collect();
        let bands =
            self.bands.iter().map(|&band| Band { count: draw(band.count), ..band }).collect();
        Self { threshold: self.threshold, sizes, bands, entries: Vec::new() }
    }

    /// The number of claims.
    pub(crate) fn count(&self) -> f64 {
        self.representatives().map(|size| size.count).sum()
    }

    /// A size for every claim, which for a band is a guess. Good enough to start a search from.
    pub(crate) fn representatives(&self) -> impl Iterator<Item = Size> + Clone {
        let middle = |&Band { from, to, count }: &Band| Size {
            amount: if to.is_finite() { 0.5 * (from + to) } else { from },
            count,
        };
        self.sizes
            .iter()
            .copied()
            .chain(self.bands.iter().map(middle))
            .filter(|size| size.count > 0.0)
    }

    /// The greatest amount that some claim is known to have reached.
    pub(crate) fn reached(&self) -> f64 {
        let bands = self.bands.iter().filter(|band| band.count > 0.0).map(|band| band.from);
        self.sizes.iter().map(|size| size.amount).chain(bands).fold(self.threshold, f64::max)
    }

    pub(crate) fn log_likelihood(&self, distribution: &dyn Distribution) -> f64 {
        let in_band = |&Band { from, to, count }: &Band| {
            let above = distribution.ln_survival(from);
            count * (above + ln_one_minus_exp(distribution.ln_survival(to) - above))
        };
        let sizes = self
            .sizes
            .iter()
            .map(|&Size { amount: size, count }| count * distribution.ln_density(size));
        let entries =
            self.entries.iter().map(|entry| -entry.count * distribution.ln_survival(entry.amount));
        sizes
            .chain(self.bands.iter().filter(|band| band.count > 0.0).map(in_band))
            .chain(entries)
            .sum()
    }

    /// A few hundred weighted sizes that have the same likelihood as all of them, to about 1e-8
    /// a claim. It makes the search for a fit as quick for a million claims as for a thousand.
    ///
    /// Sizes are binned by their distance from the nearer extreme, sixteen bins to a doubling, as a
    /// log density bends sharply only at the ends of its support. Each bin then gives way to its
    /// two-point Gauss rule, which keeps its first three moments.
    pub(crate) fn condensed(&self) -> Cow<'_, Self> {
        if self.sizes.len() <= 1_000 {
            return Cow::Borrowed(self);
        }
        let (mut least, mut most) = (f64::INFINITY, 0.0);
        for &Size { amount: size, .. } in &self.sizes {
            least = if size < least { size } else { least };
            most = if size > most { size } else { most };
        }
        let mut places = vec![0u32; 1 << 16];
        let mut bins: Vec<Bin> = Vec::new();
        for &Size { amount: size, count } in &self.sizes {
            let distance = if size - least < most - size { size - least } else { -(most - size) };
            // The sign, the exponent and four bits of the mantissa.
            let place = &mut places[(distance.to_bits() >> 48) as usize];
            if *place == 0 {
                bins.push(Bin { origin: size, sums: [0.0; 4] });
                *place = bins.len() as u32;
            }
            bins[*place as usize - 1].add(size, count);
        }
        let sizes = bins.iter().flat_map(Bin::gauss_rule).filter(|size| size.count > 0.0).collect();
        Cow::Owned(Self {
            threshold: self.threshold,
            sizes,
            bands: self.bands.clone(),
            entries: self.entries.clone(),
        })
    }
}

struct Bin {
    origin: f64,
    /// The sums of the powers 0 to 3 of the distance from the origin.
    sums: [f64; 4],
}

impl Bin {
    fn add(&mut self, size: f64, count: f64) {
        let d = size - self.origin;
        let terms = [count, count * d, count * d * d, count * d * d * d];
        self.sums.iter_mut().zip(terms).for_each(|(sum, term)| *sum += term);
    }

    fn gauss_rule(&self) -> [Size; 2] {
        let count = self.sums[0];
        let [_, mean, second, third] = self.sums.map(|sum| sum / count);
        let variance = second - mean * mean;
        if variance <= 1e-12 * second {
            return [
                Size { amount: self.origin + mean, count },
                Size { amount: self.origin, count: 0.0 },
            ];
        }
        let lean = 0.5 * (third - 3.0 * mean * variance - mean.powi(3)) / variance;
        let reach = (lean * lean + variance).sqrt();
        [-reach, reach].map(|side| Size {
            amount: self.origin + mean + lean + side,
            count: 0.5 * count * (1.0 - lean / side),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::models::severity::families::Severity;
    use crate::numerics::random::Random;

    #[test]
    fn condensing_keeps_the_likelihood() -> Result<()> {
        let mut random = Random::new(1, 0);
        let claims = (0..50_000).map(|_| Seen {
            amount: 10.0 * random.uniform().powf(-0.7),
            censored: false,
            entry: None,
            weight: 1.0,
        });
        let all = Observations::of_claims(10.0, claims)?;
        let condensed = all.condensed();
        assert!(condensed.sizes.len() < 1_200);
        for severity in [
            Severity::GeneralizedPareto { threshold: 10.0, xi: 0.6, sigma: 7.0 },
            Severity::Benktander1 { threshold: 10.0, a: 0.5, b: 0.375 },
            Severity::Weibull { threshold: 10.0, shape: 0.3, scale: 0.1 },
        ] {
            let distribution = severity.distribution("")?;
            let gap = all.log_likelihood(&*distribution) - condensed.log_likelihood(&*distribution);
            assert!(gap.abs() / all.count() < 1e-8, "{severity:?}: {gap}");
        }
        Ok(())
    }
}
