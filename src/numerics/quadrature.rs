//! Adaptive Clenshaw-Curtis quadrature.
//!
//! Unlike a Gauss rule it samples the ends of each panel, so a survival function cannot drop
//! unseen between an end and the first node.

use std::cell::Cell;
use std::f64::consts::PI;
use std::sync::LazyLock;

const ORDER: usize = 16;
const TOLERANCE: f64 = 1e-10;
const MAX_SPLITS: usize = 300;

#[derive(Clone, Copy)]
struct Node {
    /// From 0 to 1.
    place: f64,
    fine_weight: f64,
    /// The node's weight in the rule of half the order.
    coarse_weight: f64,
}

static RULE: LazyLock<[Node; ORDER + 1]> = LazyLock::new(|| {
    std::array::from_fn(|k| {
        let place = (0.5 * PI * k as f64 / ORDER as f64).sin().powi(2);
        let coarse_weight = if k % 2 == 0 { weight(k / 2, ORDER / 2) } else { 0.0 };
        Node { place, fine_weight: weight(k, ORDER), coarse_weight }
    })
});

fn weight(k: usize, order: usize) -> f64 {
    let term = |j: usize| {
        let share = if 2 * j == order { 1.0 } else { 2.0 };
        share / (4 * j * j - 1) as f64 * (2.0 * PI * (j * k) as f64 / order as f64).cos()
    };
    let share = if k.is_multiple_of(order) { 0.5 } else { 1.0 };
    share / order as f64 * (1.0 - (1..=order / 2).map(term).sum::<f64>())
}

struct Panel {
    from: f64,
    to: f64,
    value: f64,
    error: f64,
}

impl Panel {
    fn new(function: &dyn Fn(f64) -> f64, from: f64, to: f64) -> Self {
        let (mut fine, mut coarse) = (0.0, 0.0);
        for Node { place, fine_weight, coarse_weight } in *RULE {
            // A hair inside the ends, where the function may jump.
            let y = function((from + place * (to - from)).max(from.next_up()).min(to.next_down()));
            fine += fine_weight * y;
            coarse += coarse_weight * y;
        }
        let width = to - from;
        Self { from, to, value: fine * width, error: (fine - coarse).abs() * width }
    }
}

thread_local! {
    /// See [`Watch`].
    static UNSETTLED: Cell<f64> = const { Cell::new(0.0) };
}

/// Notes, for as long as it lives, the integrals that ran out of splits.
///
/// They are taken deep within functions that give plain numbers, such as the moments of a
/// distribution, so their error goes around those functions and not through them.
pub struct Watch {
    outer: f64,
}

impl Watch {
    pub fn start() -> Self {
        Self { outer: UNSETTLED.replace(0.0) }
    }

    /// Tells every watch that is alive of a relative error that an integral left.
    pub fn note(error: f64) {
        UNSETTLED.set(UNSETTLED.get().max(error));
    }

    /// The largest relative error that was left, or 0 if every integral met its tolerance.
    pub fn worst_error(&self) -> f64 {
        UNSETTLED.get()
    }
}

impl Drop for Watch {
    fn drop(&mut self) {
        Self::note(self.outer);
    }
}

/// By one panel, for a function that is known to be gentle.
pub fn integrate_smooth(function: &dyn Fn(f64) -> f64, from: f64, to: f64) -> f64 {
    Panel::new(function, from, to).value
}

/// The integral from the first of the rising `edges` to the last. Put an edge at every kink or jump.
pub fn integrate(function: &dyn Fn(f64) -> f64, edges: &[f64]) -> f64 {
    let spans = edges.windows(2).filter(|pair| pair[1] > pair[0]);
    let mut panels: Vec<Panel> = spans.map(|pair| Panel::new(function, pair[0], pair[1])).collect();
    for splits in 0.. {
        let size: f64 = panels.iter().map(|panel| panel.value.abs()).sum();
        let error: f64 = panels.iter().map(|panel| panel.error).sum();
        if error <= TOLERANCE * size || !size.is_finite() {
            break;
        }
        if splits == MAX_SPLITS {
            Watch::note((error / size).min(1.0));
            break;
        }
        let by_error = |a: &usize, b: &usize| panels[*a].error.total_cmp(&panels[*b].error);
        let Some(worst) = (0..panels.len()).max_by(by_error) else { break };
        let Panel { from, to, .. } = panels[worst];
        let middle = 0.5 * (from + to);
        panels[worst] = Panel::new(function, from, middle);
        panels.push(Panel::new(function, middle, to));
    }
    panels.iter().fold(0.0, |sum, panel| sum + panel.value)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_meets_closed_forms() {
        assert!((integrate(&f64::sin, &[0.0, PI]) - 2.0).abs() < 1e-13);
        assert!((integrate(&f64::sqrt, &[0.0, 9.0]) - 18.0).abs() < 1e-9);
    }

    #[test]
    fn it_finds_a_drop_next_to_an_end() {
        let integral = integrate(&|x| (-1e6 * x).exp(), &[0.0, 1.0]);
        assert!((integral / 1e-6 - 1.0).abs() < 1e-10);
    }
}
