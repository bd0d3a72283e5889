//! Chooses grids: where they start, how far they reach, and how fine they are.
//!
//! No single grid serves both the median and the 1-in-1,000 year of a heavy tail. So each question
//! gets a window that reaches just past the amount it is about, and a ladder of ever finer grids on
//! that window, which it climbs until two rungs agree. Their difference is the error reported.

use super::claim::Claim;
use super::grid::{Grid, Window};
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
/// After this many cells in all, ladders stop early and report their error. It bounds the time.
const BUDGET: usize = 12 << 20;
/// The chance that the total lies below a grid is at most e to the minus this.
const NEGLIGIBLE: f64 = 40.0;

/// A figure, and the size below which a change in it is rounding.
pub type Figure = (f64, f64);

/// When a ladder has been climbed far enough.
#[derive(Debug, Clone, Copy)]
pub struct Accuracy {
    /// The relative change between two rungs.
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
    /// The largest relative change between the last two rungs.
    pub error: f64,
    pub grid: Rc<Grid>,
}

struct Ladder {
    top: f64,
    first_step: f64,
    /// Whether its step is given, by the user or by the claims' lattice.
    fixed: bool,
    rungs: Vec<Rc<Grid>>,
}

pub struct Ladders {
    claim: Claim,
    counts: Counts,
    /// Steps are this times a power of two, so that total losses to a layer lie on the grid.
    unit: f64,
    /// The step on which the total is exact, if there is one.
    lattice: Option<f64>,
    /// `[c, E min(Y, c), E min(Y, c)²]` for a range of c, from which the lower bound is worked out.
    capped: Vec<[f64; 3]>,
    /// The total is all but never below this.
    pub floor: f64,
    least_reach: f64,
    ladders: RefCell<Vec<Ladder>>,
    spent: Cell<usize>,
}

impl Ladders {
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
            capped.push([cap, first, second]);
            cap *= 2.0;
        }
        let mut ladders = Self {
            unit: lattice.unwrap_or(typical),
            lattice: lattice.filter(|_| claim.is_discrete()),
            claim,
            counts,
            capped,
            floor: 0.0,
            least_reach: 0.0,
            ladders: RefCell::default(),
            spent: Cell::default(),
        };
        [ladders.floor, ladders.least_reach] = ladders.lower_bound(0.0, f64::INFINITY);
        ladders
    }

    /// Chernoff's bound on the total from below, and the cap c that gives it. It rests on
    /// 1 - exp(-y/c) >= m/c - m²/2c² for m = min(y, c), and allows for the variance that a grid adds.
    fn lower_bound(&self, step: f64, reach: f64) -> [f64; 2] {
        let bound = |&[cap, first, second]: &[f64; 3]| {
            let blur = (0.25 * step * step).min(step * first);
            let u = (first / cap - 0.5 * (second + blur) / (cap * cap)).max(0.0);
            [cap * (-self.counts.ln_generating(-u) - NEGLIGIBLE), cap]
        };
        let usable = self.capped.iter().filter(|moments| moments[0] <= reach);
        usable.map(bound).fold([0.0; 2], |best, next| if next[0] > best[0] { next } else { best })
    }

    fn window(&self, top: f64, step: f64) -> Window {
        let divides = |lattice: f64| {
            lattice >= step && (lattice / step - (lattice / step).round()).abs() < 1e-9
        };
        let exact = self.lattice.is_some_and(divides);
        let [start, _] = self.lower_bound(if exact { 0.0 } else { step }, top - self.floor);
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
        question: impl Fn(&Grid) -> [Figure; N],
    ) -> Result<Settled<N>> {
        let ladder = self.ladder(top, step)?;
        let fixed = self.ladders.borrow()[ladder].fixed;
        let mut climbed: Vec<[Figure; N]> = Vec::new();
        for rung in 0.. {
            let grid = self.rung(ladder, rung);
            let Window { step: width, cells, exact, .. } = grid.window;
            let sharp = exact || width <= accuracy.widest_step || cells >= SHARP_CELLS;
            let smooth = sharp && self.counts.mean > MANY_CLAIMS;
            climbed.push(question(&grid));
            let estimates: [(f64, f64); N] = std::array::from_fn(|figure| {
                estimate(&climbed.iter().map(|all| all[figure]).collect::<Vec<_>>(), smooth)
            });
            let error = match exact && (rung > 0 || step.is_none()) {
                true => 0.0,
                false => estimates.iter().map(|estimate| estimate.1).fold(0.0, f64::max),
            };
            let most = if self.spent.get() > BUDGET { 4_096.0 } else { 0.5 * MAX_CELLS };
            if sharp && error <= accuracy.tolerance || rung > 0 && (fixed || cells as f64 > most) {
                return Ok(Settled { values: estimates.map(|estimate| estimate.0), error, grid });
            }
        }
        unreachable!("every rung doubles the cells, so the limit on them ends the climb")
    }

    /// A ladder that reaches to `top` and not much further, by its place in the list.
    fn ladder(&self, top: f64, step: Option<f64>) -> Result<usize> {
        let mut ladders = self.ladders.borrow_mut();
        let reach = (top - self.floor).max(self.least_reach).max(1e-150);
        let on_lattice = self.lattice.filter(|lattice| 1.2 * reach / lattice < MAX_CELLS);
        let given = step.map(|step| 2.0 * step).or(on_lattice);
        let serves = |ladder: &Ladder| {
            ladder.top >= top
                && match given {
                    Some(step) => ladder.fixed && ladder.first_step == step,
                    None => !ladder.fixed && ladder.top - self.floor <= 4.0 * reach,
                }
        };
        if let Some(place) = ladders.iter().position(serves) {
            return Ok(place);
        }
        // A little room, as the next question is often about a slightly larger amount.
        let reach = reach * if step.is_some() { 1.01 } else { 1.2 };
        if let Some(step) = step {
            ensure!(
                self.window(self.floor + reach, step).cells as f64 <= MAX_CELLS,
                "step",
                "is too fine for this total, which would take over a million cells. Widen it, or leave it out"
            );
        }
        let first_step =
            given.unwrap_or(self.unit * (reach / FIRST_CELLS / self.unit).log2().floor().exp2());
        ladders.push(Ladder {
            top: self.floor + reach,
            first_step,
            fixed: given.is_some(),
            rungs: Vec::new(),
        });
        Ok(ladders.len() - 1)
    }

    fn rung(&self, ladder: usize, rung: usize) -> Rc<Grid> {
        let ladder = &mut self.ladders.borrow_mut()[ladder];
        if rung == ladder.rungs.len() {
            let window = self.window(ladder.top, ladder.first_step / f64::from(1 << rung));
            self.spent.set(self.spent.get() + window.cells);
            ladder.rungs.push(Rc::new(Grid::new(&self.claim, self.counts, window)));
        }
        ladder.rungs[rung].clone()
    }
}

/// A figure and its relative error, from its value on each rung so far.
fn estimate(rungs: &[Figure], smooth: bool) -> (f64, f64) {
    let (now, noise) = rungs[rungs.len() - 1];
    let change =
        |back: usize| Some(rungs.iter().nth_back(back)?.0 - rungs.iter().nth_back(back + 1)?.0);
    let (value, gap) = match (change(0), change(1)) {
        (None, _) => return (now, f64::INFINITY),
        // Richardson: an error that falls fourfold with each rung can be taken out.
        (Some(last), Some(before)) if smooth && (3.7..4.3).contains(&(before / last)) => {
            (now + last / 3.0, (before - 4.0 * last).abs() / 3.0 + 0.03 * last.abs())
        }
        (Some(last), _) => (now, last.abs()),
    };
    // Two infinite figures agree, though their difference is no number.
    (value, if gap > noise { (gap / value.abs()).min(1.0) } else { 0.0 })
}
