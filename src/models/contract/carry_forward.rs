//! What carrying losses forward takes from a payment: Lindley's recursion, on a lattice.

use super::sharing::Payment;
use crate::common::error::Result;
use crate::models::aggregate::Total;
use crate::numerics::transform::convolve;

/// For an average year, against one that starts with nothing carried.
#[derive(Default)]
pub struct Change {
    /// The change of the payment, as a share of the premium.
    pub payment: f64,
    /// Of the chance that the loss stays below the last corner.
    pub chance: f64,
}

pub fn change(total: &Total, premium: f64, payment: &Payment, years: usize) -> Result<Change> {
    let room = payment.end() * premium - total.floor();
    if years == 1 || room <= 1e-9 * premium {
        return Ok(Change::default());
    }
    // The last corner is a point of the lattice. A round number of steps puts round claims on it too.
    let steps = if years <= 10 { 3_600 } else { 1_200 };
    let step = room / steps as f64;
    // A deficit that the years to come cannot absorb never pays again, so it is not followed.
    let own = total.on_points(step, years * steps + 1)?;
    let (last, tie) =
        (payment.at(payment.end()), if total.claim.is_discrete() { 0.0 } else { 0.5 });
    let outcome = |chances: &[f64]| {
        let gain = |(point, chance): (usize, &f64)| {
            chance * (payment.at((total.floor() + point as f64 * step) / premium) - last)
        };
        (
            chances[..steps].iter().enumerate().map(gain).sum::<f64>(),
            chances[..steps].iter().sum::<f64>() + tie * chances[steps],
        )
    };
    let (first, mut chances, mut change) = (outcome(&own), own.clone(), Change::default());
    for left in (1..years).rev() {
        let mut carried = chances.split_off(steps);
        carried[0] += chances.iter().sum::<f64>();
        chances = convolve(&carried, &own, left * steps + 1);
        let later = outcome(&chances);
        change.payment += (later.0 - first.0) / years as f64;
        change.chance += (later.1 - first.1) / years as f64;
    }
    Ok(change)
}
