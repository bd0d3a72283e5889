//! Chooses grids: where they start, how far they reach, and how fine they are.
//!
//! No single grid serves both the median and the 1-in-1,000 year of a heavy tail. So each question
//! gets a window that reaches just past the amount it is about, and on that window ever finer
//! grids, until two in a row agree. Their difference is the error reported.

use super::claim::Claim;
use super::grid::{Grid, Window};
use super::moments::RawMoments;
use crate::common::error::{Result, ensure};
use crate::models::frequency::Counts;
use std::cell::{Cell, RefCell};
use std::rc::Rc;

const FIRST_CELLS: f64 = 256.0;
/// With so many cells, blurred lumps no longer move a figure by more than its tolerance.
const SHARP_CELLS: usize = 1 << 17;
/// With more claims than this, a grid errs only by the variance that it adds.
const MANY_CLAIMS: f64 = 1_000.0;
const MAX_CELLS: f64 = 1_048_576.0;
/// After this many cells in all, refinements stop early and report their error. It bounds the time.
const BUDGET: usize = 12 << 20;
/// The chance that the total lies below a grid is at most e to the minus this.
const NEGLIGIBLE: f64 = 40.0;

/// A figure as one grid gives it.
#[derive(Debug, Clone, Copy)]
pub struct Reading {
    pub value: f64,
    /// The size below which a change in it is rounding.
    pub noise: f64,
}

/// A figure from all the grids so far.
struct Estimate {
    value: f64,
    relative_error: f64,
}

/// The moments of a claim that is cut at `cap`.
struct Capped {
    cap: f64,
    moments: RawMoments,
}

/// An amount that the total is all but never below, and the cap on claims that shows it.
#[derive(Default)]
struct LowerBound {
    amount: f64,
    cap: f64,
}

/// When grids are fine enough.
#[derive(Debug, Clone, Copy)]
pub struct Accuracy {
    /// The relative change between two grids.
    pub tolerance: f64,
    /// See [`Claim::lump_width`].
    pub widest_step: f64,
}

impl Accuracy {
    /// Of a figure that needs no detail.
    pub fn blurred(tolerance: f64) -> Self {
        Self { tolerance, widest_step: f64::INFINITY }
    }
}

pub struct Settled<const N: usize> {
    pub values: [f64; N],
    /// The largest relative change between the last two grids.
    pub error: f64,
    pub grid: Rc<Grid>,
}

struct Refinement {
    top: f64,
    first_step: f64,
    /// Whether its step is given, by the user or by the claims' lattice.
    fixed: bool,
    grids: Vec<Rc<Grid>>,
}

pub struct Refinements {
    claim: Claim,
    counts: Counts,
    /// Steps are this times a power of two, so that total losses to a layer lie on the grid.
    unit: f64,
    /// The step on which the total is exact, if there is one.
    lattice: Option<f64>,
    /// For a range of caps, from which the lower bound is worked out.
    capped: Vec<Capped>,
    /// The total is all but never below this.
    pub floor: f64,
    least_reach: f64,
    refinements: RefCell<Vec<Refinement>>,
    spent: Cell<usize>,
}

impl Refinements {
    pub fn new(claim: Claim, counts: Counts) -> Self {
        let typical = claim.exceeded_with(0.5).clamp(1e-100, 1e100);
        let lattice = claim.lattice();
        let mut capped = Vec::new();
        let mut cap = typical;
        while capped.len() < 120 && -counts.ln_generating(-1.0) > NEGLIGIBLE {
            let [first, second] = [1, 2].map(|order| claim.moment(0.0, cap, order));
            if -counts.ln_generating(-first / cap) < NEGLIGIBLE {
                break;
            }
            capped.push(Capped { cap, moments: RawMoments { first, second } });
            cap *= 2.0;
        }
        let mut refinements = Self {
            unit: lattice.unwrap_or(typical),
            lattice: lattice.filter(|_| claim.is_discrete()),
            claim,
            counts,
            capped,
            floor: 0.0,
            least_reach: 0.0,
            refinements: RefCell::default(),
            spent: Cell::default(),
        };
        let bound = refinements.lower_bound(0.0, f64::INFINITY);
        (refinements.floor, refinements.least_reach) = (bound.amount, bound.cap);
        refinements
    }

    /// Chernoff's bound on the total from below, and the cap c that gives it. It rests on
    /// 1 - exp(-y/c) >= m/c - m²/2c² for m = min(y, c), and allows for the variance that a grid adds.
    fn lower_bound(&self, step: f64, reach: f64) -> LowerBound {
        let bound = |&Capped { cap, moments: RawMoments { first, second } }: &Capped| {
            let blur = (0.25 * step * step).min(step * first);
            let u = (first / cap - 0.5 * (second + blur) / (cap * cap)).max(0.0);
            LowerBound { amount: cap * (-self.counts.ln_generating(-u) - NEGLIGIBLE), cap }
        };
        let usable = self.capped.iter().filter(|capped| capped.cap <= reach);
        usable.map(bound).fold(LowerBound::default(), |best, next| {
            if next.amount > best.amount { next } else { best }
        })
    }

    fn window(&self, top: f64, step: f64) -> Window {
        let divides = |lattice: f64| {
            lattice >= step && (lattice / step - (lattice / step).round()).abs() < 1e-9
        };
        let exact = self.lattice.is_some_and(divides);
        let start = self.lower_bound(if exact { 0.0 } else { step }, top - self.floor).amount;
        let offset = (start / step).floor();
        Window {
            step,
            offset,
            cells: ((top / step).ceil() - offset + 3.0).min(1e9) as usize,
            exact,
        }
    }

    /// Answers a question about amounts up to `top`, on grids of the given `step` if there is one.
    pub fn settle<const N: usize>(
        &self,
        top: f64,
        step: Option<f64>,
        accuracy: Accuracy,
        question: impl Fn(&Grid) -> [Reading; N],
    ) -> Result<Settled<N>> {
        let refinement = self.refinement(top, step)?;
        let fixed = self.refinements.borrow()[refinement].fixed;
        let mut history: Vec<[Reading; N]> = Vec::new();
        for stage in 0.. {
            let grid = self.grid(refinement, stage);
            let Window { step: width, cells, exact, .. } = grid.window;
            let sharp = exact || width <= accuracy.widest_step || cells >= SHARP_CELLS;
            let smooth = sharp && self.counts.mean > MANY_CLAIMS;
            history.push(question(&grid));
            let estimates: [Estimate; N] = std::array::from_fn(|figure| {
                estimate(&history.iter().map(|all| all[figure]).collect::<Vec<_>>(), smooth)
            });
            let error = match exact && (stage > 0 || step.is_none()) {
                true => 0.0,
                false => {
                    estimates.iter().map(|estimate| estimate.relative_error).fold(0.0, f64::max)
                }
            };
            let most = if self.spent.get() > BUDGET { 4_096.0 } else { 0.5 * MAX_CELLS };
            if sharp && error <= accuracy.tolerance || stage > 0 && (fixed || cells as f64 > most) {
                return Ok(Settled {
                    values: estimates.map(|estimate| estimate.value),
                    error,
                    grid,
                });
            }
        }
        unreachable!("every stage doubles the cells, so the limit on them ends the loop")
    }

    /// A refinement that reaches to `top` and not much further, by its place in the list.
    fn refinement(&self, top: f64, step: Option<f64>) -> Result<usize> {
        let mut refinements = self.refinements.borrow_mut();
        let reach = (top - self.floor).max(self.least_reach).max(1e-150);
        let on_lattice = self.lattice.filter(|lattice| 1.2 * reach / lattice < MAX_CELLS);
        let given = step.map(|step| 2.0 * step).or(on_lattice);
        let serves = |refinement: &Refinement| {
            refinement.top >= top
                && match given {
                    Some(step) => refinement.fixed && refinement.first_step == step,
                    None => !refinement.fixed && refinement.top - self.floor <= 4.0 * reach,
                }
        };
        if let Some(place) = refinements.iter().position(serves) {
            return Ok(place);
        }
        // A little room, as the next question is often about a slightly larger amount.
        let reach = reach * if step.is_some() { 1.01 } else { 1.2 };
        if let Some(step) = step {
            ensure!(
                self.window(self.floor + reach, step).cells as f64 <= MAX_CELLS,
                "step",
                "step-too-fine",
                "The step is too fine for this total, which would take over a million cells. Widen it, or leave it out."
            );
        }
        let first_step =
            given.unwrap_or(self.unit * (reach / FIRST_CELLS / self.unit).log2().floor().exp2());
        refinements.push(Refinement {
            top: self.floor + reach,
            first_step,
            fixed: given.is_some(),
            grids: Vec::new(),
        });
        Ok(refinements.len() - 1)
    }

    fn grid(&self, refinement: usize, stage: usize) -> Rc<Grid> {
        let refinement = &mut self.refinements.borrow_mut()[refinement];
        if stage == refinement.grids.len() {
            let window = self.window(refinement.top, refinement.first_step / f64::from(1 << stage));
            self.spent.set(self.spent.get() + window.cells);
            refinement.grids.push(Rc::new(Grid::new(&self.claim, self.counts, window)));
        }
        refinement.grids[stage].clone()
    }
}

/// From a figure's readings, the coarsest grid's first.
fn estimate(readings: &[Reading], smooth: bool) -> Estimate {
    let Reading { value: now, noise } = readings[readings.len() - 1];
    let earlier = |back: usize| Some(readings.iter().nth_back(back)?.value);
    let change = |back: usize| Some(earlier(back)? - earlier(back + 1)?);
    let (value, gap) = match (change(0), change(1)) {
        (None, _) => return Estimate { value: now, relative_error: f64::INFINITY },
        // Richardson: an error that falls fourfold with each grid can be taken out.
        (Some(last), Some(before)) if smooth && (3.7..4.3).contains(&(before / last)) => {
            (now + last / 3.0, (before - 4.0 * last).abs() / 3.0 + 0.03 * last.abs())
        }
        (Some(last), _) => (now, last.abs()),
    };
    // Two infinite figures agree, though their difference is no number.
    let relative_error = if gap > noise { (gap / value.abs()).min(1.0) } else { 0.0 };
    Estimate { value, relative_error }
}
