//! The tests of how large the claims are: a pile at one amount, the burning cost, the threshold and the fit.

use super::checks::Checks;
use crate::calculators::excess::input::TreatyInput;
use crate::common::error::{Result, Warning, warning};
use crate::models::loss_source::input::TailChoice;
use crate::numerics::{round_to, sorted};

impl Checks<'_> {
    pub fn of_sizes(&self, warnings: &mut Vec<Warning>) -> Result<()> {
        if self.loss.is_finite() {
            self.pile(warnings);
            self.against_burning_cost(warnings);
            self.outgrown_threshold(warnings);
        }
        self.poor_fit(warnings)
    }

    /// Rounded amounts pile up too, but less and less as they grow.
    fn pile(&self, warnings: &mut Vec<Warning>) {
        let amounts =
            sorted(self.in_tail.iter().filter(|claim| !claim.censored).map(|claim| claim.reported));
        let (mut most_below, mut found) = (1, None);
        for same in amounts.chunk_by(|a, b| a == b) {
            let near = amounts.partition_point(|&amount| amount < 1.1 * same[0])
                - amounts.partition_point(|&amount| amount < 0.9 * same[0]);
            let is_lowest = same[0] == amounts[0];
            if same.len() >= 3.max(2 * most_below) && 2 * same.len() > near && !is_lowest {
                found = found.or(Some(same));
            }
            most_below = most_below.max(same.len());
        }
        let Some(same @ [amount, ..]) = found else { return };
        let censor = |input: &mut TreatyInput| {
            if let Some(past) = &mut input.experience {
                let own = |(row, claim): (usize, &f64)| {
                    (claim == amount).then_some(*amount).or(past
                        .policy_limits
                        .get(row)
                        .copied()
                        .flatten())
                };
                past.policy_limits = past.claims.iter().enumerate().map(own).collect();
            }
        };
        if let Some(effect) = self.effect_if(censor) {
            warning!(
                warnings,
                "policyLimit",
                "likely-limit",
                "{claims} claims are exactly {amount}, and {larger} {larger:is/are} larger. If that is a policy limit, the expected loss would change by {effect:rough}. Enter it, or give each claim's limit in a column.",
                claims = same.len(),
                amount = *amount,
                larger = amounts.len() - amounts.partition_point(|other| other <= amount),
                effect
            );
        }
    }

    fn against_burning_cost(&self, warnings: &mut Vec<Warning>) {
        let (Some(past), growth) = (self.evidence.history(), self.treaty.growth.in_all) else {
            return;
        };
        let complete = past
            .years
            .iter()
            .map(|year| self.evidence.complete_from(year))
            .fold(self.evidence.observations.threshold, f64::max);
        for (place, cover) in self
            .treaty
            .tower
            .covers
            .iter()
            .enumerate()
            .filter(|(_, cover)| cover.attachment >= complete * growth)
        {
            let reaching: Vec<_> = self
                .in_tail
                .iter()
                .filter(|claim| claim.amount * growth > cover.attachment)
                .collect();
            let is_cut =
                reaching.iter().any(|claim| claim.censored && claim.amount * growth < cover.top());
            let parts: Vec<f64> =
                reaching.iter().map(|claim| cover.part_of(claim.amount * growth)).collect();
            let Ok(claims) = self.source.above(cover.attachment) else { continue };
            let (burnt, modelled) =
                (parts.iter().sum::<f64>() / self.fit.past.weight, claims.moments(cover.span()));
            let second =
                claims.counts.mean * claims.sizes.layer_moment(cover.attachment, cover.limit, 2);
            let is_far = (burnt - modelled.mean).abs()
                > (2.0 * (second / self.fit.past.weight).sqrt()).max(0.15 * modelled.mean);
            if parts.len() >= 10 && is_far && !is_cut {
                warning!(
                    warnings,
                    "threshold",
                    "far-from-burning-cost",
                    "Layer {layer} was hit {hits} times, and its burning cost differs from the modelled loss by {effect:rough}, before annual terms. That is more than chance. A threshold of {advice} would follow the layer's own claims.",
                    layer = place + 1,
                    hits = parts.len(),
                    effect = burnt - modelled.mean,
                    advice = cover.attachment / growth
                );
            }
        }
    }

    /// A rounded threshold that no layer lies below, and what it would do if it is a higher one.
    fn raised_to(&self, amount: f64) -> Option<(f64, f64)> {
        let attachments = self
            .treaty
            .tower
            .covers
            .iter()
            .map(|cover| cover.attachment / self.treaty.growth.in_all);
        let advice = attachments.fold(round_to(amount, 2), f64::min);
        let raise = |input: &mut TreatyInput| {
            input.experience.iter_mut().for_each(|past| past.threshold = Some(advice));
            input.counts.iter_mut().for_each(|table| table.threshold = Some(advice));
        };
        let effect = (advice > self.evidence.observations.threshold).then(|| self.effect_if(raise));
        Some((advice, effect??))
    }

    /// A threshold that suits the claims as reported may lie deep in their body once they are indexed.
    fn outgrown_threshold(&self, warnings: &mut Vec<Warning>) {
        let threshold = self.evidence.observations.threshold;
        let indexed = self.in_tail.len();
        let reported = self.in_tail.iter().filter(|claim| claim.reported > threshold).count();

        if self.evidence.is_estimated || reported < 25 || indexed < 2 * reported {
            return;
        }
        let amounts = sorted(self.in_tail.iter().map(|claim| claim.amount));
        if let Some((advice, effect)) = self.raised_to(amounts[indexed - reported])
            && effect.abs() > 0.25 * self.loss
        {
            warning!(
                warnings,
                "threshold",
                "outgrown-threshold",
                "Indexing takes the claims above the threshold from {reported} to {indexed}, so smaller ones now shape the tail. At a threshold of {advice} the expected loss would change by {effect:rough}.",
                reported,
                indexed,
                advice,
                effect
            );
        }
    }

    fn poor_fit(&self, warnings: &mut Vec<Warning>) -> Result<()> {
        let data = &self.evidence.observations;
        let gap = self.evidence.distance(&*self.source.tail.distribution()?);
        // The 1% points of Kolmogorov's distance, with and without the pull of a fit. A gap under 3% matters to no price.
        let is_free = self.fit.method.choice != TailChoice::Averaged
            || self.fit.method.given.is_some()
            || self.fit.method.market.is_some();
        if gap <= (if is_free { 1.63 } else { 1.35 } / data.count().sqrt()).max(0.03) {
            return Ok(());
        }
        let amounts = sorted(data.representatives().map(|size| size.amount));
        match self.raised_to(amounts[amounts.len() / 2]) {
            Some((advice, effect)) => warning!(
                warnings,
                "threshold",
                "poor-fit/threshold",
                "The tail misses the data by up to {gap:rough%} of the claims, which is more than chance. At a threshold of {advice} the expected loss would change by {effect:rough}.",
                gap,
                advice,
                effect
            ),
            None => warning!(
                warnings,
                "family",
                "poor-fit/family",
                "The fitted tail misses the data by up to {gap:rough%} of the claims, which is more than chance. Try a higher threshold or another family.",
                gap
            ),
        }
        Ok(())
    }
}
