//! Generating functions by FFT, damped against wrap-around.
//!
//! A transform of length n folds all that lies beyond n back onto the start. Evaluating on a circle
//! of radius r < 1 shrinks that by rⁿ, at the price of magnifying rounding by 1/rᵏ in cell k. With
//! rⁿ = e⁻²⁷ and only the first third of the cells used, both errors are about 1e-12.

use realfft::RealFftPlanner;
use realfft::num_complex::Complex64;
use std::cell::RefCell;
use std::f64::consts::PI;

const DAMPING: f64 = 27.0;
/// The share of the chance beyond the grid that is folded back onto it.
pub const WRAPPED: f64 = 1.9e-12;

thread_local! {
    /// Plans hold only sines and cosines, and cost as much to make as to use.
    static PLANNER: RefCell<RealFftPlanner<f64>> = RefCell::new(RealFftPlanner::new());
}

/// A point z of the circle.
pub struct Point {
    /// z - 1, with all its digits.
    pub step: Complex64,
    /// φ(z) - 1, where φ is the generating function of the variable on the grid.
    pub phi_less_one: Complex64,
    index: usize,
    length: usize,
}

impl Point {
    /// -ln |zᵏ|.
    pub fn damping(&self, k: f64) -> f64 {
        DAMPING * k / self.length as f64
    }

    /// ln zᵏ, with the phase reduced exactly.
    pub fn ln_power(&self, k: f64) -> Complex64 {
        let length = self.length as u64;
        let turns = (k as u64 % length) * self.index as u64 % length;
        Complex64::new(-DAMPING * k, -2.0 * PI * turns as f64) / self.length as f64
    }
}

/// The first `cells` coefficients of a power series that is given as a function of φ, where φ
/// belongs to the variable whose chances of exceeding each cell are `survival`.
// A browser optimises hot code function by function, and is soon done with a small one.
#[inline(never)]
pub fn series(survival: &[f64], cells: usize, function: impl Fn(&Point) -> Complex64) -> Vec<f64> {
    let power = (3 * cells).next_power_of_two().max(16);
    let length = if 3 * power / 4 >= 3 * cells { 3 * power / 4 } else { power };
    let (forward, inverse) = PLANNER.with_borrow_mut(|planner| {
        (planner.plan_fft_forward(length), planner.plan_fft_inverse(length))
    });
    let ln_radius = -DAMPING / length as f64;

    let mut signal = vec![0.0; length];
    signal[..survival.len()].copy_from_slice(survival);
    scale_geometrically(&mut signal[..survival.len()], 1.0, ln_radius);
    let mut spectrum = forward.make_output_vec();
    let transformed = forward.process(&mut signal, &mut spectrum);

    let (radius, radius_less_one) = (ln_radius.exp(), ln_radius.exp_m1());
    let half_turn = |index: usize| Complex64::cis(PI * index as f64 / length as f64);
    let near: Vec<Complex64> = (0..BLOCK).map(half_turn).collect();
    for (block, values) in spectrum.chunks_mut(BLOCK).enumerate() {
        let far = half_turn(block * BLOCK);
        for (offset, value) in values.iter_mut().enumerate() {
            let half = far * near[offset];
            let step = Complex64::new(
                radius_less_one - 2.0 * radius * half.im * half.im,
                -2.0 * radius * half.im * half.re,
            );
            *value = function(&Point {
                step,
                phi_less_one: step * *value,
                index: block * BLOCK + offset,
                length,
            });
        }
    }
    spectrum[0].im = 0.0;
    spectrum[length / 2].im = 0.0;
    let restored = inverse.process(&mut spectrum, &mut signal);
    debug_assert!(transformed.is_ok() && restored.is_ok(), "the buffers have the plan's lengths");

    signal.truncate(cells);
    signal.shrink_to_fit();
    scale_geometrically(&mut signal, 1.0 / length as f64, -ln_radius);
    signal
}

/// The first `cells` terms of the convolution of two lists.
pub fn convolve(first: &[f64], second: &[f64], cells: usize) -> Vec<f64> {
    let length = (2 * cells).next_power_of_two();
    let (forward, inverse) = PLANNER.with_borrow_mut(|planner| {
        (planner.plan_fft_forward(length), planner.plan_fft_inverse(length))
    });
    let [mut spectrum, other] = [first, second].map(|list| {
        let mut signal: Vec<f64> = list.iter().copied().take(cells).collect();
        signal.resize(length, 0.0);
        let mut spectrum = forward.make_output_vec();
        let transformed = forward.process(&mut signal, &mut spectrum);
        debug_assert!(transformed.is_ok(), "the buffers have the plan's lengths");
        spectrum
    });
    spectrum.iter_mut().zip(other).for_each(|(own, other)| *own *= other / length as f64);
    let mut signal = inverse.make_output_vec();
    let restored = inverse.process(&mut spectrum, &mut signal);
    debug_assert!(restored.is_ok(), "the ends of the spectrum are real");
    signal.truncate(cells);
    signal
}

/// Sines and exponentials are products of two table entries: as exact as a call, and far quicker.
const BLOCK: usize = 128;

/// Multiplies the k-th value by `factor` times e to the power k `ln_ratio`.
fn scale_geometrically(values: &mut [f64], factor: f64, ln_ratio: f64) {
    let near: Vec<f64> =
        (0..BLOCK.min(values.len())).map(|k| (k as f64 * ln_ratio).exp()).collect();
    for (block, values) in values.chunks_mut(BLOCK).enumerate() {
        let far = factor * ((block * BLOCK) as f64 * ln_ratio).exp();
        values.iter_mut().zip(&near).for_each(|(value, near)| *value *= far * near);
    }
}
