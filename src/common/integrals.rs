//! The warning of an integral that did not settle.

use super::error::{Warning, warning};
use crate::numerics::quadrature::Watch;

/// An integral aims at ten digits. One that still has this many is no cause for alarm.
const HARMLESS: f64 = 1e-7;

impl Watch {
    /// Says so if an integral has missed its tolerance since the watch began.
    pub fn warn(&self, field: &str, warnings: &mut Vec<Warning>) {
        let error = self.worst_error();
        if error > HARMLESS && warnings.iter().all(|warning| warning.code != "integral-unsettled") {
            warning!(
                warnings,
                field,
                "integral-unsettled",
                "An integral did not settle, so a figure may be off by {error:rough%}.",
                error
            );
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numerics::quadrature::integrate;

    #[test]
    fn only_an_integral_that_runs_out_of_splits_is_warned_of() {
        let warned = |waves: f64| {
            let (watch, mut warnings) = (Watch::start(), Vec::new());
            integrate(&|x| 1.0 + (waves * x).sin(), &[0.0, 1.0]);
            watch.warn("severity", &mut warnings);
            warnings.len()
        };
        assert_eq!([warned(1e6), warned(30.0)], [1, 0]);
    }
}
