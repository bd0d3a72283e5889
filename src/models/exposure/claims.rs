//! The claims of many risks, as one distribution.
//!
//! The number of claims above an amount is the sum of the curves' slopes. It is tabulated, so that
//! annual terms cost no more for 100,000 risks than for six bands. Each cell holds a parabola with
//! the exact mean, so a layer whose ends are among the edges has its exact expected loss.

use super::risk::Risk;
use crate::models::severity::{Distribution, Support};
use crate::numerics::{distinct, geometrically};

/// Up to so many risks, the greatest claim of each is an edge, and the cells are finer.
const FEW: usize = 100;

#[derive(Clone, Copy, Default)]
struct Cell {
    /// The claims a year above its two ends, seen from within, and their average over it.
    left: f64,
    right: f64,
    mean: f64,
}

pub struct ExposedClaims {
    edges: Vec<f64>,
    cells: Vec<Cell>,
}

impl Cell {
    /// With an end moved where the parabola would otherwise turn (Colella and Woodward's limiter).
    fn falling(self) -> Self {
        let mean = self.mean.max(self.right).min(self.left);
        let left = self.left.min(3.0 * mean - 2.0 * self.right);
        Self { left, right: self.right.max(3.0 * mean - 2.0 * left), mean }
    }

    /// The value and the slope at a share of its width.
    fn at(self, t: f64) -> (f64, f64) {
        let (rise, bulge) =
            (self.right - self.left, 6.0 * self.mean - 3.0 * (self.left + self.right));
        ((self.left + t * (rise + bulge * (1.0 - t))).max(0.0), rise + bulge * (1.0 - 2.0 * t))
    }
}

impl ExposedClaims {
    /// The claims above the least of the `amounts`. There is at least one amount.
    pub fn new(risks: &[Risk], amounts: &[f64]) -> Self {
        let edges = edges(risks, amounts);
        let mut cells = vec![Cell::default(); edges.len() - 1];
        for risk in risks.iter().filter(|risk| risk.top > edges[0]) {
            let (mut below, mut claims) = risk.at(edges[0]);
            for (cell, ends) in cells.iter_mut().zip(edges.windows(2)) {
                let next = risk.at(ends[1]);
                cell.left += claims;
                cell.mean += next.0 - below;
                cell.right += if risk.top >= ends[1] { next.1 } else { 0.0 };
                if risk.top <= ends[1] {
                    break;
                }
                (below, claims) = next;
            }
        }
        for (cell, ends) in cells.iter_mut().zip(edges.windows(2)) {
            *cell = Cell { mean: cell.mean / (ends[1] - ends[0]), ..*cell }.falling();
        }
        Self { edges, cells }
    }

    /// The claims a year that it describes.
    pub fn count(&self) -> f64 {
        self.cells[0].left
    }

    /// The cell that holds an amount, or the number of cells beyond the last.
    fn place(&self, x: f64) -> usize {
        self.edges.partition_point(|&edge| edge <= x).saturating_sub(1)
    }

    fn claims_at(&self, place: usize, x: f64) -> (f64, f64) {
        let Some(cell) = self.cells.get(place) else { return (0.0, 0.0) };
        let width = self.edges[place + 1] - self.edges[place];
        let (claims, slope) = cell.at(((x - self.edges[place]) / width).clamp(0.0, 1.0));
        (claims, slope / width)
    }
}

fn edges(risks: &[Risk], amounts: &[f64]) -> Vec<f64> {
    let least = amounts.iter().copied().fold(f64::INFINITY, f64::min);
    let tops = || risks.iter().map(|risk| risk.top).filter(|&top| top > least);
    let Some(most) = tops().reduce(f64::max) else { return vec![least, 2.0 * least + 1.0] };
    let are_few = tops().count() <= FEW;
    let given = amounts.iter().copied().filter(|&amount| amount < most);
    let fixed = distinct(given.chain(tops().filter(|_| are_few)).chain([most]));
    let cells = |ends: &[f64]| {
        let from = if ends[0] > 0.0 { ends[0] } else { 1e-4 * ends[1] };
        let count = ((ends[1] / from).ln() * if are_few { 16.0 } else { 10.0 }).clamp(2.0, 100.0);
        let inner: Vec<f64> = geometrically(from, ends[1], count as usize + 2).collect();
        inner[usize::from(ends[0] > 0.0)..inner.len() - 1].to_vec()
    };
    distinct(fixed.windows(2).flat_map(cells).chain(fixed.iter().copied()))
}

impl Distribution for ExposedClaims {
    fn ln_survival(&self, x: f64) -> f64 {
        self.survival(x).ln()
    }

    fn survival(&self, x: f64) -> f64 {
        let claims = self.claims_at(self.place(x), x).0;
        if claims > 0.0 { (claims / self.count()).min(1.0) } else { 0.0 }
    }

    fn hazard(&self, x: f64) -> f64 {
        match self.claims_at(self.place(x), x) {
            _ if x < self.edges[0] => 0.0,
            (claims, slope) if claims > 0.0 => (-slope / claims).max(0.0),
            _ => f64::INFINITY,
        }
    }

    fn excess_moment(&self, from: f64, width: f64, order: i32) -> f64 {
        let (first, to) = (self.place(from), from + width);
        let reaching = self.claims_at(first, from).0;
        if reaching <= 0.0 {
            return 0.0;
        }
        let mut sum = self.count() * (self.edges[0] - from).clamp(0.0, width).powi(order);
        for place in (first..self.cells.len()).take_while(|&place| self.edges[place] < to) {
            let (left, right) = (self.edges[place].max(from), self.edges[place + 1].min(to));
            let term =
                |x: f64| f64::from(order) * (x - from).powi(order - 1) * self.claims_at(place, x).0;
            // Simpson's rule is exact for the first two moments.
            sum += (right - left) * (term(left) + 4.0 * term(0.5 * (left + right)) + term(right))
                / 6.0;
        }
        sum / reaching
    }

    fn support(&self) -> Support {
        Support { least: self.edges[0], greatest: self.edges[self.edges.len() - 1] }
    }

    fn threshold(&self) -> f64 {
        self.edges[0]
    }

    fn kinks(&self) -> Vec<f64> {
        self.edges.clone()
    }

    fn is_tabulated(&self) -> bool {
        true
    }
}
