//! An exposure curve as it is given: by parameters, by name, or as a table.

use super::shape::{Bernegger, CurveShape};
use crate::common::check;
use crate::common::error::{Result, Warning, ensure, error};
use serde::{Deserialize, Serialize};
use serde_with::skip_serializing_none;
use tsify::Tsify;

/// The share of a risk's expected loss that lies below each share of its size. Give `c`, or `b` and
/// `g`, or `z`, or `name`, or `points` and `shares`.
#[skip_serializing_none]
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(default, deny_unknown_fields)]
pub struct ExposureCurve {
    /// Bernegger's one parameter, from 0 (total losses only) to 10.
    pub c: Option<f64>,
    /// His b.
    pub b: Option<f64>,
    /// His g: one loss in so many is total.
    pub g: Option<f64>,
    /// Riebesell's: the share by which doubling a limit raises the expected loss.
    pub z: Option<f64>,
    /// `Swiss Re 1` to `Swiss Re 4`, `Y1` to `Y4`, `Lloyd's`, or a text like `c = 3.5` or `z = 20%`.
    pub name: Option<String>,
    /// Rising shares of the size. The curve is linear between them.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[tsify(type = "ArrayLike<number>")]
    pub points: Vec<f64>,
    /// The share of the loss below each. The ends at 0 and 1 may be left out.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[tsify(type = "ArrayLike<number>")]
    pub shares: Vec<f64>,
}

/// The input of [`exposure_curve`].
#[derive(Debug, Clone, Default, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct ExposureCurveInput {
    /// The curve.
    pub curve: ExposureCurve,
    /// Shares of a risk's size. Beyond 1 the curve stays at 1.
    #[tsify(type = "ArrayLike<number>")]
    pub points: Vec<f64>,
}

/// The result of [`exposure_curve`].
#[derive(Debug, Clone, Serialize, Tsify)]
#[non_exhaustive]
pub struct ExposureShares {
    /// The share of the expected loss below each point.
    pub shares: Vec<f64>,
    /// What to know before relying on the result.
    pub warnings: Vec<Warning>,
}

/// Evaluates an exposure curve.
///
/// ```
/// use tarifwerk::{ExposureCurve, ExposureCurveInput, exposure_curve};
///
/// let curve = ExposureCurve { name: Some("Lloyd's".into()), ..Default::default() };
/// let below = exposure_curve(&ExposureCurveInput { curve, points: vec![0.1] })?;
/// assert_eq!(format!("{:.3}", below.shares[0]), "0.685");
/// # Ok::<(), tarifwerk::Error>(())
/// ```
pub fn exposure_curve(input: &ExposureCurveInput) -> Result<ExposureShares> {
    let shape = input.curve.shape().map_err(|error| error.within("curve"))?;
    check::each("points", &input.points, check::non_negative)?;
    let shares = input.points.iter().map(|&point| shape.share(point)).collect();
    Ok(ExposureShares { shares, warnings: Vec::new() })
}

impl ExposureCurve {
    pub(crate) fn shape(&self) -> Result<CurveShape> {
        let is_table = !self.points.is_empty() || !self.shares.is_empty();
        match (self.c, self.b, self.g, self.z, &self.name, is_table) {
            (Some(c), None, None, None, None, false) => {
                Ok(CurveShape::Bernegger(Bernegger::with_c(check::between("c", c, 0.0, 10.0)?)))
            }
            (None, Some(b), Some(g), None, None, false) => {
                let (b, g) = (check::between("b", b, 0.0, 1e30)?, check::between("g", g, 1.0, 1e30)?);
                // At b = 0, as at g = 1, every loss is total.
                let [ln_b, ln_g] = if b == 0.0 { [0.0; 2] } else { [b.ln(), g.ln()] };
                Ok(CurveShape::Bernegger(Bernegger::new(ln_b, ln_g)))
            }
            (None, None, None, Some(z), None, false) => {
                check::positive("z", check::share("z", z)?)?;
                Ok(CurveShape::Riebesell(z.ln_1p() / std::f64::consts::LN_2))
            }
            (None, None, None, None, Some(name), false) => Self::named(name)
                .ok_or_else(|| error!("name", "unknown-curve", "{name:quoted} names no curve. Write Swiss Re 1 to 4, Lloyd's, a value of c, or z = 20%.", name))?
                .shape(),
            (None, None, None, None, None, true) => self.table(),
            _ => Err(error!("", "one-curve", "Give a curve by c, by b and g, by z, by its name, or by points and shares.")),
        }
    }

    fn named(name: &str) -> Option<Self> {
        let is_kept = |letter: &char| letter.is_alphanumeric() || ".,%".contains(*letter);
        let text: String = name.to_lowercase().chars().filter(is_kept).collect();
        let (word, figure) =
            text.split_at(text.find(|letter: char| letter.is_ascii_digit()).unwrap_or(text.len()));
        let number = figure.trim_end_matches('%').replace(',', ".").parse::<f64>().ok();
        let is_swiss = ["swissre", "sr", "gasser", ""].contains(&word.trim_end_matches('y'))
            && !word.is_empty();
        let c = match word {
            "lloyds" | "lloyd" if figure.is_empty() => 5.0,
            "z" | "riebesell" | "riebesellz" => {
                let z = if figure.ends_with('%') { number? / 100.0 } else { number? };
                return Some(Self { z: Some(z), ..Self::default() });
            }
            _ if is_swiss && number == Some(1.0) => 1.5,
            _ if is_swiss || ["swissrec", "mbbefd", "c", ""].contains(&word) => number?,
            _ => return None,
        };
        Some(Self { c: Some(c), ..Self::default() })
    }

    fn table(&self) -> Result<CurveShape> {
        let Self { points, shares, .. } = self;
        check::length("points", points.len(), 1, 10_000)?;
        check::same_length("shares", shares.len(), "points", points.len())?;
        check::each("points", points, check::share)?;
        check::each("shares", shares, check::share)?;
        check::increasing("points", points)?;
        let (mut corners, mut slope) = (vec![[0.0, 0.0]], f64::INFINITY);
        let closing = (points[points.len() - 1] < 1.0).then_some((&1.0, &1.0));
        for (row, (&point, &share)) in points.iter().zip(shares).chain(closing).enumerate() {
            let field = format!("shares.{}", row.min(points.len() - 1));
            ensure!(
                point != 0.0 && point != 1.0 || share == point,
                field,
                "curve-ends",
                "A curve runs from 0% at 0% to 100% at 100%."
            );
            if point == 0.0 {
                continue;
            }
            let [before, low] = corners[corners.len() - 1];
            let own = (share - low) / (point - before);
            ensure!(
                own >= 0.0,
                field,
                "curve-falls",
                "A curve cannot fall, as it does at {point:%}.",
                point
            );
            ensure!(
                own <= slope * (1.0 + 1e-9),
                field,
                "not-concave",
                "The curve is not concave: it is steeper from {before:%} to {point:%} than below {before:%}.",
                before,
                point
            );
            corners.push([point, share]);
            slope = own;
        }
        Ok(CurveShape::Table(corners.into()))
    }
}
