//! What a treaty says about a layer, for each claim and for the year.

use crate::common::check;
use crate::common::error::{Result, Warning, ensure, warning};
use crate::models::loss_source::Span;
use serde::Deserialize;
use serde::Serialize;
use serde_with::skip_serializing_none;
use tsify::Tsify;

/// A premium that follows the year's loss, between two bounds.
#[skip_serializing_none]
#[derive(Debug, Clone, Copy, Default, Serialize, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct Swing {
    /// The premium for each unit that the layer pays.
    pub factor: f64,
    /// The least premium. 0 if absent.
    #[serde(default)]
    pub minimum: Option<f64>,
    /// The greatest premium. Unlimited if absent.
    #[serde(default)]
    pub maximum: Option<f64>,
}

/// A layer of a treaty. Its first fields are as in [`LayerInput`](crate::LayerInput).
#[skip_serializing_none]
#[derive(Debug, Clone, Default, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct Layer {
    /// The layer pays the part of each claim above this amount.
    pub attachment: f64,
    /// The most that it pays for one claim. Unlimited if absent.
    #[serde(default)]
    pub limit: Option<f64>,
    /// The part of the year's total that is not paid.
    #[serde(default)]
    pub aggregate_deductible: Option<f64>,
    /// The most that is paid in a year.
    #[serde(default)]
    pub aggregate_limit: Option<f64>,
    /// For each reinstatement, its premium as a share of the base premium.
    #[serde(default)]
    #[tsify(type = "ArrayLike<number>")]
    pub reinstatements: Option<Vec<f64>>,
    /// The number of reinstatements as a slip gives it, in place of that list.
    #[serde(default)]
    pub reinstatement_count: Option<f64>,
    /// With `reinstatementCount`: one rate for all, or one for each. Free if absent.
    #[serde(default)]
    #[tsify(type = "ArrayLike<number>")]
    pub reinstatement_rates: Vec<f64>,
    /// A swing-rated premium.
    #[serde(default)]
    pub swing: Option<Swing>,
    /// The premium of the year that is ending, as a share of its subject premium.
    #[serde(default)]
    pub expiring_rate: Option<f64>,
    /// A premium on offer, as a share of the subject premium or, without one, of the limit.
    #[serde(default)]
    pub market_rate: Option<f64>,
    /// The weight of the experience against the exposure rate. If absent, it follows from their errors.
    #[serde(default)]
    pub experience_weight: Option<f64>,
}

/// Checked terms. What is unlimited is infinite.
#[derive(Clone, PartialEq)]
pub struct Cover {
    pub attachment: f64,
    pub limit: f64,
    pub deductible: f64,
    /// The most that is paid in a year, by the aggregate limit or by the reinstatements.
    pub cap: f64,
    aggregate_limit: f64,
    pub reinstatements: Vec<f64>,
    pub swing: Option<SwingTerms>,
}

#[derive(Clone, Copy, PartialEq)]
pub struct SwingTerms {
    pub factor: f64,
    pub minimum: f64,
    pub maximum: f64,
}

pub const MOST_LAYERS: usize = 20;

/// The checked terms of each layer.
pub fn covers(layers: &[Layer]) -> Result<Vec<Cover>> {
    check::length("layers", layers.len(), 1, MOST_LAYERS)?;
    let cover = |(place, layer): (usize, &Layer)| {
        layer.cover().map_err(|error| error.within(place).within("layers"))
    };
    layers.iter().enumerate().map(cover).collect()
}

impl Layer {
    /// A rate for each reinstatement, unless their number is unlimited.
    fn rates(&self) -> Result<Option<Vec<f64>>> {
        let given = &self.reinstatement_rates;
        let Some(count) = self.reinstatement_count else {
            ensure!(
                given.is_empty(),
                "reinstatementCount",
                "rates-without-count",
                "A number of reinstatements is needed, as there are rates for them."
            );
            return Ok(self.reinstatements.clone());
        };
        ensure!(
            self.reinstatements.is_none(),
            "reinstatementCount",
            "count-and-list",
            "Give the reinstatements as a list or as a number, not as both."
        );
        let count = check::whole("reinstatementCount", count, 0.0, 100.0)? as usize;
        ensure!(
            given.len() <= 1 || given.len() == count,
            "reinstatementRates",
            "rates-differ",
            "The list needs one rate for all, or {count}: one for each.",
            count
        );
        check::each("reinstatementRates", given, check::non_negative)?;
        let rate = |place| given.get(place).or(given.first()).copied().unwrap_or(0.0);
        Ok(Some((0..count).map(rate).collect()))
    }

    pub(crate) fn cover(&self) -> Result<Cover> {
        let attachment = check::non_negative("attachment", self.attachment)?;
        let limit = check::limit("limit", self.limit)?;
        let deductible =
            check::non_negative("aggregateDeductible", self.aggregate_deductible.unwrap_or(0.0))?;
        let aggregate_limit = check::limit("aggregateLimit", self.aggregate_limit)?;
        let mut cap = aggregate_limit;
        let reinstatements = self.rates()?;
        if let Some(rates) = &reinstatements {
            let field =
                if self.reinstatements.is_some() { "reinstatements" } else { "reinstatementCount" };
            ensure!(
                limit.is_finite(),
                field,
                "needs-limit",
                "Reinstatements need a layer with a limit."
            );
            check::length("reinstatements", rates.len(), 0, 100)?;
            check::each("reinstatements", rates, check::non_negative)?;
            cap = cap.min((rates.len() + 1) as f64 * limit);
        }
        let swing = self.swing.map(Swing::checked).transpose()?;
        Ok(Cover {
            attachment,
            limit,
            deductible,
            cap,
            aggregate_limit,
            reinstatements: reinstatements.unwrap_or_default(),
            swing,
        })
    }
}

impl Swing {
    fn checked(self) -> Result<SwingTerms> {
        let minimum = check::non_negative("swing.minimum", self.minimum.unwrap_or(0.0))?;
        let maximum = check::limit("swing.maximum", self.maximum)?;
        ensure!(
            maximum >= minimum,
            "swing.maximum",
            "maximum-below-minimum",
            "The maximum must be at least the minimum premium."
        );
        Ok(SwingTerms { factor: check::positive("swing.factor", self.factor)?, minimum, maximum })
    }
}

impl Cover {
    pub fn span(&self) -> Span {
        Span { attachment: self.attachment, limit: self.limit }
    }

    /// The amount of a claim at which the layer is used up.
    pub fn top(&self) -> f64 {
        self.attachment + self.limit
    }

    /// With every amount that an index clause moves multiplied by a factor.
    pub fn indexed(self, factor: f64) -> Self {
        Self {
            attachment: self.attachment * factor,
            limit: self.limit * factor,
            deductible: self.deductible * factor,
            cap: self.cap * factor,
            aggregate_limit: self.aggregate_limit * factor,
            ..self
        }
    }

    /// Whether the layer pays anything other than the sum of its claims.
    pub fn has_annual_terms(&self) -> bool {
        self.deductible > 0.0 || self.cap.is_finite()
    }

    /// Says where the aggregate limit and the reinstatements end the year's cover at different amounts.
    pub fn warn_of_conflict(&self, warnings: &mut Vec<Warning>) {
        let limits = self.cap / self.limit;
        let is_idle = |(used, rate): (u32, &f64)| {
            *rate > 0.0 && limits > f64::from(used) && limits < f64::from(used) + 2.0 - 1e-9
        };
        if self.aggregate_limit.is_finite() && self.aggregate_limit > self.cap * (1.0 + 1e-9) {
            warning!(
                warnings,
                "aggregateLimit",
                "terms-conflict/no-effect",
                "The reinstatements end the year's cover at {cap}, so the larger aggregate limit has no effect.",
                cap = self.cap
            );
        } else if (0..).zip(&self.reinstatements).any(is_idle) {
            warning!(
                warnings,
                "reinstatements",
                "terms-conflict/unusable",
                "The aggregate limit ends the year's cover before the reinstatements do, so no premium is counted for the rest of them."
            );
        }
    }

    /// Its part of one claim.
    pub fn part_of(&self, claim: f64) -> f64 {
        (claim - self.attachment).clamp(0.0, self.limit)
    }

    /// What is paid in a year whose claims to the layer add up to `total`.
    pub fn paid(&self, total: f64) -> f64 {
        (total - self.deductible).clamp(0.0, self.cap)
    }
}
