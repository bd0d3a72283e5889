//! Next year's policy limits, which cap its claims.

use crate::common::check;
use crate::common::error::Result;
use crate::models::history::History;
use crate::models::severity::{Atom, Distribution, SharedDistribution, Support};
use crate::numerics::{distinct, mul_or_zero, sorted};
use serde::{Deserialize, Serialize};
use std::rc::Rc;
use tsify::Tsify;

/// Listed limits of more different sizes than this are put into so many groups of equal share.
const MOST_ESTIMATED: usize = 24;

/// The policy limits of the business that is covered.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct LimitProfile {
    /// Up to 100 limits, in any order. `Infinity` is no limit.
    #[tsify(type = "ArrayLike<number>")]
    pub limits: Vec<f64>,
    /// The share of the claims that has each. They add up to 1.
    #[tsify(type = "ArrayLike<number>")]
    pub shares: Vec<f64>,
}

impl LimitProfile {
    /// The limits of the listed claims. None if no claim has one.
    pub(crate) fn of_listed(history: &History, listed_from: f64) -> Option<Self> {
        if history.list.policy_limits.is_empty() && history.policy_limit.is_infinite() {
            return None;
        }
        let all = sorted(
            history
                .claims()
                .filter(|claim| claim.reported > 0.0 && claim.reported >= listed_from)
                .map(|claim| claim.limit),
        );
        let (finite, unlimited) = all.split_at(all.partition_point(|limit| limit.is_finite()));
        let mut groups: Vec<&[f64]> = finite.chunk_by(|a, b| a == b).collect();
        if groups.len() > MOST_ESTIMATED {
            groups = finite.chunks(finite.len().div_ceil(MOST_ESTIMATED)).collect();
        }
        groups.extend(Some(unlimited).filter(|group| !group.is_empty()));
        let mean = |group: &[f64]| {
            if group[0] == group[group.len() - 1] {
                group[0]
            } else {
                group.iter().sum::<f64>() / group.len() as f64
            }
        };
        let (limits, shares) =
            groups.iter().map(|group| (mean(group), group.len() as f64 / all.len() as f64)).unzip();
        (!finite.is_empty()).then_some(Self { limits, shares })
    }

    /// Errors name its own fields.
    pub(crate) fn checked(&self) -> Result<Limits> {
        check::length("limits", self.limits.len(), 1, 100)?;
        check::each("limits", &self.limits, |field, limit| check::limit(field, Some(limit)))?;
        check::same_length("shares", self.shares.len(), "limits", self.limits.len())?;
        let shares = check::distribution("shares", &self.shares)?;
        let limits = || self.limits.iter().zip(&shares).filter(|(_, share)| **share > 0.0);
        let step = |limit: f64| Step {
            limit,
            share: limits().filter(|own| *own.0 >= limit).map(|own| own.1).sum::<f64>().min(1.0),
        };
        Ok(Limits(distinct(limits().map(|own| *own.0)).into_iter().map(step).collect()))
    }
}

#[derive(Clone, Copy, PartialEq)]
struct Step {
    limit: f64,
    /// The share of the claims whose limit is at least this.
    share: f64,
}

/// Checked limits, in rising order.
#[derive(Clone, PartialEq)]
pub struct Limits(Rc<[Step]>);

/// A stretch of amounts, and the share of the claims that are free to grow through it.
pub struct Stretch {
    pub from: f64,
    pub width: f64,
    pub share: f64,
}

impl Limits {
    fn share_above(&self, amount: f64) -> f64 {
        self.0.iter().find(|step| step.limit > amount).map_or(0.0, |step| step.share)
    }

    /// A layer, cut at each limit within it.
    pub fn stretches(&self, attachment: f64, width: f64) -> impl Iterator<Item = Stretch> {
        let mut from = attachment;
        self.0.iter().filter(move |step| step.limit > attachment).map_while(move |step| {
            let stretch = Stretch {
                from,
                width: (step.limit - from).min(width - (from - attachment)),
                share: step.share,
            };
            from = step.limit;
            (stretch.width > 0.0).then_some(stretch)
        })
    }

    /// The lesser of a claim and its limit, which do not depend on each other.
    pub fn capping(&self, sizes: SharedDistribution) -> SharedDistribution {
        Rc::new(Capped { sizes, limits: self.clone() })
    }

    fn amounts(&self) -> impl Iterator<Item = f64> {
        self.0.iter().map(|step| step.limit).filter(|limit| limit.is_finite())
    }
}

struct Capped {
    sizes: SharedDistribution,
    limits: Limits,
}

impl Distribution for Capped {
    fn ln_survival(&self, x: f64) -> f64 {
        self.sizes.ln_survival(x) + self.limits.share_above(x).ln()
    }

    fn survival(&self, x: f64) -> f64 {
        self.sizes.survival(x) * self.limits.share_above(x)
    }

    fn hazard(&self, x: f64) -> f64 {
        if self.limits.share_above(x) > 0.0 { self.sizes.hazard(x) } else { f64::INFINITY }
    }

    fn excess_moment(&self, from: f64, width: f64, order: i32) -> f64 {
        let ln_reach = self.ln_survival(from);
        let part = |own: Stretch| {
            // A claim that enters the stretch has come so far already, so its moment follows from the binomial theorem.
            let (mut ways, mut moment) = (1.0, 0.0);
            for power in 1..=order {
                ways *= f64::from(order - power + 1) / f64::from(power);
                let factor = ways * (own.from - from).powi(order - power);
                moment += mul_or_zero(
                    factor,
                    if factor > 0.0 {
                        self.sizes.excess_moment(own.from, own.width, power)
                    } else {
                        0.0
                    },
                );
            }
            mul_or_zero(own.share * (self.sizes.ln_survival(own.from) - ln_reach).exp(), moment)
        };
        if ln_reach.is_finite() {
            self.limits.stretches(from, width).map(part).fold(0.0, |sum, part| sum + part)
        } else {
            0.0
        }
    }

    fn support(&self) -> Support {
        let (own, steps) = (self.sizes.support(), &self.limits.0);
        Support {
            least: own.least.min(steps[0].limit),
            greatest: own.greatest.min(steps[steps.len() - 1].limit),
        }
    }

    fn threshold(&self) -> f64 {
        self.sizes.threshold()
    }

    fn kinks(&self) -> Vec<f64> {
        distinct(self.sizes.kinks().into_iter().chain(self.limits.amounts()))
    }

    fn atoms(&self) -> Vec<Atom> {
        let atom = |value: f64| Atom {
            value,
            chance: self.survival(value.next_down()) - self.survival(value),
        };
        self.limits.amounts().map(atom).filter(|atom| atom.chance > 0.0).collect()
    }

    fn is_tabulated(&self) -> bool {
        true
    }
}
