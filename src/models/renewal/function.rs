//! The renewal function U, and the distribution of the sum of two and of three waits.
//!
//! The wait is put on a grid with its mean kept, and the renewal equation is solved there by its
//! generating function. A clustered wait has a density that is infinite at 0, so no one grid
//! resolves U near 0: each of a series of grids serves an eighth of the range of the one before.

use super::waits::{WaitFamily, Waits};
use crate::models::aggregate::Claim;
use crate::numerics::transform;
use std::cell::OnceCell;

const LEVELS: usize = 48;
const LEAST_CELLS: f64 = 2_048.0;
const MOST_CELLS: f64 = 524_288.0;

pub struct Renewal {
    pub waits: Waits,
    horizon: f64,
    levels: Vec<OnceCell<Level>>,
}

struct Level {
    step: f64,
    cells: usize,
    averages: Vec<f64>,
    /// U less the first wait's own distribution; then the distributions of two and three waits.
    series: [OnceCell<Vec<f64>>; 3],
}

impl Renewal {
    /// For times up to `horizon`.
    pub fn new(waits: Waits, horizon: f64) -> Self {
        Self { waits, horizon, levels: (0..LEVELS).map(|_| OnceCell::new()).collect() }
    }

    /// The finest grid that reaches to x.
    fn level(&self, x: f64) -> &Level {
        let depth = (((self.horizon / x).log2() / 3.0) as usize).min(LEVELS - 1);
        self.levels[depth].get_or_init(|| {
            let top = self.horizon / 8f64.powi(depth as i32);
            // In standard deviations of a wait. The first few losses need the finer grid.
            let length = top / self.waits.cv.min(1.0);
            let cells = (400.0 * length)
                .min(32_768.0)
                .max(150.0 * length)
                .clamp(LEAST_CELLS, MOST_CELLS)
                .ceil();
            let (step, cells) = (top / cells, cells as usize + 4);
            Level {
                step,
                cells,
                averages: Claim::whole(&self.waits.distribution).on_grid(step, cells),
                series: Default::default(),
            }
        })
    }

    /// U(x): the expected number of losses within x of a loss.
    pub fn expected(&self, x: f64) -> f64 {
        self.expected_on(x, x)
    }

    /// U(x), from the grid that also serves `far`.
    fn expected_on(&self, x: f64, far: f64) -> f64 {
        if self.waits.family == WaitFamily::Exponential {
            return x;
        }
        let first = self.waits.ended_by(x);
        // n waits within x are each within x. That bound keeps rounding out of a tiny U.
        let most = first * first / (1.0 - first);
        first
            + if most > 1e-14 * first { self.level(far).value(0, x).clamp(0.0, most) } else { 0.0 }
    }

    /// The expected number of losses from `start` to `start + s`, as a function of s up to `term`.
    pub fn after(&self, start: f64, term: f64) -> impl Fn(f64) -> f64 {
        // A short window is the difference of two near values, which must share one grid's error.
        let shared = if start >= term { start + term } else { 0.0 };
        let before = self.expected_on(start, start.max(shared));
        move |s| (self.expected_on(start + s, (start + s).max(shared)) - before).max(0.0)
    }

    /// The chance that so many waits, from 0 to 3, add up to at most x.
    pub fn within(&self, waits: usize, x: f64) -> f64 {
        let first = self.waits.ended_by(x);
        match waits {
            0 => 1.0,
            1 => first,
            _ if first < 1e-14 => 0.0,
            _ => self.level(x).value(waits - 1, x).clamp(0.0, first.powi(waits as i32)),
        }
    }
}

impl Level {
    /// Each coefficient stands for the middle of its cell. Between them, a cubic.
    fn value(&self, which: usize, x: f64) -> f64 {
        let values = self.series[which].get_or_init(|| {
            transform::series(&self.averages, self.cells, |point| {
                let phi = point.phi_less_one + 1.0;
                let factor = [point.phi_less_one.inv(), (-1.0).into(), -phi][which];
                phi * phi * factor / point.step
            })
        });
        let place = x / self.step - 0.5;
        let cell = (place as usize).clamp(1, self.cells - 3);
        let t = place - cell as f64;
        let [a, b, c, d] = [cell - 1, cell, cell + 1, cell + 2].map(|cell| values[cell]);
        b + t
            * ((c - b)
                + (t - 1.0) * (0.5 * (a - 2.0 * b + c) + (t + 1.0) * (d - 3.0 * (c - b) - a) / 6.0))
    }
}
