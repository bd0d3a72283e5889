//! Charts on the SVG backend: what they show, and that no data can hang or break them.

use crate::robustness::{extremes, places, replaced};
use crate::support::*;
use plotters::prelude::SVGBackend;
use proptest::prelude::*;
use serde_json::{Value as Json, json};
use tarifwerk::input::Value;
use tarifwerk::page::{Frame, draw};

fn input(mark: &str, scale: &str, points: Json) -> Json {
    let axis = |title: &str| json!({ "title": title, "format": "amount", "scale": scale });
    let series = json!([{ "name": "s", "mark": mark, "colour": 0, "points": points }]);
    let chart = json!({ "title": "t", "x": axis("Across"), "y": axis("Up"), "series": series, "markers": [{ "x": 5, "label": "Here" }] });
    let look = json!({ "pixelRatio": 2, "font": "sans-serif", "background": [255, 255, 255], "ink": [0, 0, 0], "grid": [9, 9, 9], "palette": [[0, 0, 200]], "decimal": ",", "group": "." });
    json!({ "chart": chart, "look": look })
}

fn drawn(input: Value, size: (u32, u32)) -> tarifwerk::Result<(Frame, String)> {
    let mut svg = String::new();
    let frame = draw(SVGBackend::with_string(&mut svg, size), &input.decode()?)?;
    assert!(
        [&frame.x, &frame.y]
            .iter()
            .all(|span| span.values[0] < span.values[1] && span.values[1].is_finite()),
        "{frame:?}"
    );
    assert!(!svg.contains("NaN") && !svg.contains("not a number") && svg.len() < 2_000_000);
    Ok((frame, svg))
}

#[test]
fn a_short_log_axis_has_titles_and_round_labels_in_the_users_format() {
    let (frame, svg) =
        drawn(input("line", "log", json!([[2, 0.1], [8, 0.9]])).into(), (900, 480)).unwrap();
    for text in ["Across", "Up", "Here", "4", "0,2"] {
        assert!(svg.contains(&format!(">\n{text}\n<")), "{text}");
    }
    assert!(frame.x.values[0] < 2.0 && frame.x.values[1] > 8.0 && frame.x.pixels[1] < 450.0);
}

#[test]
fn nothing_to_show_is_said_and_not_drawn() {
    assert!(
        !drawn(input("line", "log", json!([[0, 0], [-1, 3]])).into(), (900, 480)).unwrap().0.drawn
    );
}

#[test]
fn no_single_bad_value_breaks_a_chart() {
    let valid: Value = input("dashes", "log", json!([[1, 2], [30, 4]])).into();
    for place in 0..places(&valid) {
        for extreme in extremes() {
            assert!(
                drawn(replaced(&valid, place, &extreme), (600, 300))
                    .err()
                    .is_none_or(|error| !error.field.is_empty())
            );
        }
    }
}

proptest! {
    #![proptest_config(seeded(1_500))]

    #[test]
    fn any_points_are_drawn_at_any_size(
        mark in proptest::sample::select(&["line", "dashes", "steps", "dots", "spot", "bars", "links"][..]),
        scale in proptest::sample::select(&["fromZero", "linear", "log"][..]),
        points in proptest::collection::vec(proptest::array::uniform2(proptest::sample::select(&[0.0, -3.0, 1.0, 1.0 + 1e-15, 7.5, 1e-300, 1e-99, 1e18, 1e99, -1e300, 1e300][..])), 0..5),
        size in prop_oneof![Just((0, 0)), Just((40, 900)), Just((700, 400))],
    ) {
        prop_assert!(drawn(input(mark, scale, json!(points)).into(), size).is_ok());
    }
}

#[test]
fn a_markers_label_gives_way_to_a_curve() {
    let height_of_label = |points: Json| -> f64 {
        let (_, svg) = drawn(input("line", "fromZero", points).into(), (900, 480)).unwrap();
        let tag = svg.split(">\nHere").next().unwrap().rsplit("<text").next().unwrap();
        tag.split(" y=\"").nth(1).unwrap().split('"').next().unwrap().parse().unwrap()
    };
    assert!(height_of_label(json!([[0, 100], [10, 50]])) > 240.0);
    assert!(height_of_label(json!([[0, 100], [4, 5], [10, 5]])) < 240.0);
}
