//! Prepares a line: cuts it at the edges of the plot, and breaks it where a point cannot be shown.

type Point = [f64; 2];

/// The visible runs of a line whose points are given as shares of the plot, from 0 to 1.
pub fn runs(points: &[Option<Point>]) -> Vec<Vec<Point>> {
    let mut runs: Vec<Vec<Point>> = Vec::new();
    for pair in points.windows(2) {
        let Some([from, to]) = pair[0].zip(pair[1]).and_then(|(from, to)| segment(from, to)) else {
            continue;
        };
        match runs.last_mut().filter(|run| run.last() == Some(&from)) {
            Some(run) => run.push(to),
            None => runs.push(vec![from, to]),
        }
    }
    runs
}

/// Drops the points that lie within `tolerance` of the line through their neighbours. Plotters
/// rounds every point to a whole pixel, which makes a line with many points wobble.
pub fn thinned(run: &[Point], tolerance: f64) -> Vec<Point> {
    let [first, inner @ .., last] = run else { return run.into() };
    let (across, up) = (last[0] - first[0], last[1] - first[1]);
    let length = across.hypot(up).max(1e-12);
    let away = |point: &Point| {
        ((point[0] - first[0]) * up - (point[1] - first[1]) * across).abs() / length
    };
    match (1..).zip(inner).max_by(|a, b| away(a.1).total_cmp(&away(b.1))) {
        Some((at, point)) if away(point) > tolerance && run.len() < 2_000 => {
            [&thinned(&run[..=at], tolerance)[..], &thinned(&run[at..], tolerance)[1..]].concat()
        }
        Some((_, point)) if away(point) > tolerance => run.into(),
        _ => vec![*first, *last],
    }
}

/// The Liang-Barsky algorithm.
fn segment(from: Point, to: Point) -> Option<[Point; 2]> {
    let (mut enter, mut leave) = (0.0f64, 1.0f64);
    for (start, end) in from.into_iter().zip(to) {
        if start != end {
            let [at_zero, at_one] = [0.0, 1.0].map(|edge| (edge - start) / (end - start));
            enter = enter.max(at_zero.min(at_one));
            leave = leave.min(at_zero.max(at_one));
        } else if !(0.0..=1.0).contains(&start) {
            return None;
        }
    }
    let at = |share: f64| [0, 1].map(|i| ((1.0 - share) * from[i] + share * to[i]).clamp(0.0, 1.0));
    (enter <= leave).then(|| [at(enter), at(leave)])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_are_cut_and_broken() {
        let line = [
            Some([0.0, 0.5]),
            Some([1.0, -0.5]),
            None,
            Some([0.0, 1.0]),
            Some([0.5, 1.0]),
            Some([0.5, 0.0]),
        ];
        assert_eq!(
            runs(&line),
            [vec![[0.0, 0.5], [0.5, 0.0]], vec![[0.0, 1.0], [0.5, 1.0], [0.5, 0.0]]]
        );
    }
}
