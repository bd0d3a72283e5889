//! Minima of functions of one variable.
//!
//! Two-parameter fits nest two of these searches. That follows a long, bent ridge in a likelihood
//! more surely than a search in the plane, and lands exactly on a bound when the optimum is there.

/// A point and the function's value there.
#[derive(Debug, Clone, Copy)]
pub struct Point {
    pub x: f64,
    pub value: f64,
}

/// Differences in a mean log likelihood below this are rounding.
const FLAT: f64 = 1e-10;

fn probe(function: &mut dyn FnMut(f64) -> f64, x: f64) -> Point {
    let value = function(x);
    Point { x, value: if value.is_nan() { f64::INFINITY } else { value } }
}

/// The minimum from the first of the rising `scan` points to the last. Every scan point is tried,
/// and the search goes on between the neighbours of the best.
pub fn scanning(function: &mut dyn FnMut(f64) -> f64, scan: &[f64], tolerance: f64) -> Point {
    let points: Vec<Point> = scan.iter().map(|&x| probe(function, x)).collect();
    let last = points.len() - 1;
    let best = (0..=last).min_by(|&a, &b| points[a].value.total_cmp(&points[b].value)).unwrap_or(0);
    let (low, high) = (points[best.saturating_sub(1)], points[(best + 1).min(last)]);
    let found = refine(function, low, points[best], high, tolerance);
    [points[0], points[last]]
        .into_iter()
        .find(|end| end.value <= found.value + FLAT)
        .unwrap_or(found)
}

/// The minimum within `bounds` that lies downhill from `start`.
pub fn downhill(
    function: &mut dyn FnMut(f64) -> f64,
    start: f64,
    bounds: [f64; 2],
    tolerance: f64,
) -> Point {
    let mut at = |x: f64| probe(function, x.clamp(bounds[0], bounds[1]));
    let mut best = at(start);
    let mut stride = 0.25;
    let (mut low, mut high) = (at(best.x - stride), at(best.x + stride));
    while low.value < best.value || high.value < best.value {
        stride *= 2.5;
        (low, best, high) = if low.value < high.value {
            (at(low.x - stride), low, best)
        } else {
            (best, high, at(high.x + stride))
        };
    }
    refine(function, low, best, high, tolerance)
}

/// Narrows a bracket by parabolas through the three best points, or by golden section where a
/// parabola leaves the bracket or stops gaining (Brent's safeguards).
fn refine(
    function: &mut dyn FnMut(f64) -> f64,
    low: Point,
    mut best: Point,
    high: Point,
    tolerance: f64,
) -> Point {
    let (mut second, mut third) = if low.value < high.value { (low, high) } else { (high, low) };
    let (mut low, mut high) = (low.x, high.x);
    let (mut step, mut earlier_step) = (high - low, 2.0 * (high - low));
    for _ in 0..100 {
        let (left, right) = (best.x - low, high - best.x);
        if left.max(right) <= 2.0 * tolerance || best.value.is_infinite() {
            break;
        }
        let roomier = if right > left { right } else { -left };
        let (p, q) = (best.x - second.x, best.x - third.x);
        let (r, s) = (p * (best.value - third.value), q * (best.value - second.value));
        let vertex = -0.5 * (p * r - q * s) / (r - s);
        let usable = vertex.abs() < 0.5 * earlier_step.abs() && vertex > -left && vertex < right;
        (earlier_step, step) = if usable { (step, vertex) } else { (roomier, 0.382 * roomier) };
        if step.abs() < tolerance {
            step = tolerance.copysign(roomier);
        }
        let next = probe(function, best.x + step);
        if next.value < best.value {
            *(if step > 0.0 { &mut low } else { &mut high }) = best.x;
            (third, second, best) = (second, best, next);
        } else {
            *(if step > 0.0 { &mut high } else { &mut low }) = next.x;
            if next.value <= second.value || second.x == best.x {
                (third, second) = (second, next);
            } else if next.value <= third.value || third.x == best.x {
                third = next;
            }
        }
    }
    best
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_finds_a_far_minimum() {
        let found = downhill(&mut |x| (x - 30.0).exp() - x, 0.0, [-99.0, 99.0], 1e-7);
        assert!((found.x - 30.0).abs() < 1e-6);
    }

    #[test]
    fn it_lands_exactly_on_a_bound() {
        assert_eq!(scanning(&mut |x| x * x + x, &[0.0, 0.5, 1.0], 1e-7).x, 0.0);
        assert_eq!(downhill(&mut |x| -x, 0.0, [-5.0, 5.0], 1e-7).x, 5.0);
    }
}
