//! What it means if the best fit lies on the edge of its family.

use crate::common::error::Warning;
use crate::common::message::message;

#[derive(Debug, Clone, Copy)]
pub enum Edge {
    Pareto,
    Exponential,
    TooHeavy,
    TooLight,
    EndsAtLargest,
    Degenerate,
}

impl Edge {
    pub fn warning(self) -> Warning {
        let message = match self {
            Self::Pareto => message!(
                "fit-on-edge/pareto",
                "The best fit lies on the family's edge, where it is a Pareto tail."
            ),
            Self::Exponential => message!(
                "fit-on-edge/exponential",
                "The best fit lies on the family's edge, where it is an exponential tail."
            ),
            Self::TooHeavy => message!(
                "fit-on-edge/too-heavy",
                "The best fit lies on the family's edge, as the claims are heavier than this family can be."
            ),
            Self::TooLight => message!(
                "fit-on-edge/too-light",
                "The best fit lies on the family's edge, as the claims are lighter than this family can be."
            ),
            Self::EndsAtLargest => message!(
                "fit-on-edge/ends",
                "The best fit lies on the family's edge: xi is -1, so no claim could exceed the largest one seen."
            ),
            Self::Degenerate => message!(
                "fit-on-edge/degenerate",
                "The best fit lies on the family's edge, as the claims lie too close together or too far apart for it."
            ),
        };
        Warning::new("family", message)
    }
}
