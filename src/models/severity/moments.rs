//! Moments of a layer, by integrating the survival function.
//!
//! Differences of closed forms cancel for thin or remote layers, and divide by zero at Pareto alpha
//! 1 and 2. The integral of k tᵏ⁻¹ P(X > from + t | X > from) has neither fault, in any family.

use super::distribution::{Distribution, Support};
use crate::numerics::quadrature::integrate;
use crate::numerics::special::normal_hazard;

/// The integration stops here, and what lies beyond is extrapolated.
const HORIZON: f64 = 1e200;
/// The integration stops when the integrand has fallen this far below its peak, as a logarithm.
const NEGLIGIBLE: f64 = 45.0;

/// See [`Distribution::excess_moment`]. The distribution is continuous, and the moment exists.
pub fn excess_moment(distribution: &dyn Distribution, from: f64, width: f64, order: i32) -> f64 {
    let Support { least, greatest } = distribution.support();
    let base = distribution.ln_survival(from);
    if base < -1e7 {
        return locally_exponential(distribution.hazard(from), width, order);
    }
    let width = width.min(greatest - from);
    // Every claim passes through the part of the layer that lies below the threshold.
    let mut offset = (least - from).clamp(0.0, width);
    let mut moment = offset.powi(order);
    let mut start = from.max(least);
    let inner_kinks =
        distribution.kinks().into_iter().filter(|&kink| kink > least && kink < greatest);
    for end in inner_kinks.chain([f64::INFINITY]) {
        let reach = (end - from).min(width);
        if reach > offset {
            moment += Piece { distribution, base, start, offset, order }.integral(reach - offset);
            (start, offset) = (end, reach);
        }
    }
    moment
}

/// So far out, differences of the log survival are rounding, but the hazard is all but constant.
fn locally_exponential(hazard: f64, width: f64, order: i32) -> f64 {
    let end = (width * hazard).min(NEGLIGIBLE);
    let integrand = |t: f64| f64::from(order) * t.powi(order - 1) * (-t).exp();
    integrate(&integrand, &[0.0, end]) / hazard.powi(order)
}

/// A smooth stretch of the survival function, which begins `offset` into the layer.
struct Piece<'a> {
    distribution: &'a dyn Distribution,
    base: f64,
    start: f64,
    offset: f64,
    order: i32,
}

impl Piece<'_> {
    /// Integrates over u, with t = scale (eᵘ - 1): linear near the start, and logarithmic far out.
    fn integral(&self, length: f64) -> f64 {
        let scale = self.scale(length);
        let ln_scale = scale.ln();
        let distance = |u: f64| if u < 40.0 { scale * u.exp_m1() } else { (ln_scale + u).exp() };
        let ln_integrand = |u: f64| self.ln_integrand(distance(u)) + ln_scale + u;
        let reach = length.min(HORIZON);
        let last =
            if reach < 1e18 * scale { (reach / scale).ln_1p() } else { reach.ln() - ln_scale };

        let mut edges = vec![0.0];
        let (mut edge, mut peak, mut spent) = (0.0f64, f64::NEG_INFINITY, false);
        while edge < last && !spent {
            edge = (edge + edge.clamp(1.0, 32.0)).min(last);
            edges.push(edge);
            let height = ln_integrand(edge);
            peak = peak.max(height);
            spent = height < peak - NEGLIGIBLE || height == f64::NEG_INFINITY;
        }
        let body = integrate(&|u| ln_integrand(u).exp(), &edges);
        let beyond = if spent || length <= HORIZON {
            0.0
        } else {
            ln_integrand(last).exp() * self.reach_beyond_horizon()
        };
        f64::from(self.order) * (body + beyond)
    }

    /// The rest of the integral over the integrand at the horizon, if the local Pareto alpha goes on
    /// changing at its pace there. That is exact for Pareto and lognormal tails.
    fn reach_beyond_horizon(&self) -> f64 {
        let [here, further] = [HORIZON, HORIZON * 1e9].map(|x| x * self.distribution.hazard(x));
        let (decay, bend) = (here - f64::from(self.order), (further - here) / 1e9f64.ln());
        if bend > 1e-14 {
            return 1.0 / (bend.sqrt() * normal_hazard(decay / bend.sqrt()));
        }
        if decay > 0.0 { 1.0 / decay } else { f64::INFINITY }
    }

    fn ln_integrand(&self, t: f64) -> f64 {
        let power = match self.order {
            1 => 0.0,
            order => f64::from(order - 1) * (self.offset + t).ln(),
        };
        power + self.distribution.ln_survival(self.start + t) - self.base
    }

    /// Roughly the distance in which the survival function falls by a factor of e.
    fn scale(&self, length: f64) -> f64 {
        let level = self.distribution.ln_survival(self.start) - 1.0;
        let fallen = |t: f64| self.distribution.ln_survival(self.start + t) < level;
        let mut scale = if self.start > 0.0 { self.start } else { 1.0 }.min(length);
        while scale < length.min(1e150) && !fallen(4.0 * scale) {
            scale *= 4.0;
        }
        while scale > 1e-150 && fallen(scale) {
            scale /= 4.0;
        }
        scale.min(length)
    }
}
