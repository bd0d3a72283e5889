//! Every kind of chart, on a real canvas.

use crate::{at, input};
use serde_json::{Value as Json, json};
use tarifwerk::bindings::draw_chart;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_test::wasm_bindgen_test;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

struct Drawing {
    context: CanvasRenderingContext2d,
    frame: JsValue,
}

impl Drawing {
    /// One red series on white.
    fn of(mark: &str, points: Json, x: Json, y: Json) -> Self {
        let document = web_sys::window().unwrap().document().unwrap();
        let canvas: HtmlCanvasElement = document.create_element("canvas").unwrap().unchecked_into();
        canvas.set_width(600);
        canvas.set_height(400);
        let chart = json!({ "title": "", "x": x, "y": y, "series": [{ "name": "", "mark": mark, "colour": 0, "points": points }] });
        let look = json!({ "pixelRatio": 1, "font": "serif", "background": [255, 255, 255], "ink": [0, 0, 0], "grid": [200, 200, 200], "palette": [[255, 0, 0]], "decimal": ".", "group": "," });
        let json = json!({ "chart": chart, "look": look }).to_string();
        let frame = draw_chart(input(&json, &[]), canvas.clone()).unwrap().js_value();
        Self { context: canvas.get_context("2d").unwrap().unwrap().unchecked_into(), frame }
    }

    /// Where the frame says that a value is.
    fn pixel(&self, axis: &str, value: f64) -> f64 {
        let part = |name: &str| at(self.frame.clone(), &format!("{axis}.{name}"));
        let scaled = |value: f64| if part("log").is_truthy() { value.ln() } else { value };
        let [from, to, low, high] = ["pixels.0", "pixels.1", "values.0", "values.1"]
            .map(|name| part(name).as_f64().unwrap());
        from + (to - from) * (scaled(value) - scaled(low)) / (scaled(high) - scaled(low))
    }

    /// Whether the series shows within two pixels of a point.
    fn shows(&self, [x, y]: [f64; 2]) -> bool {
        let near = self
            .context
            .get_image_data(self.pixel("x", x) - 2.0, self.pixel("y", y) - 2.0, 5.0, 5.0)
            .unwrap()
            .data();
        near.chunks(4).any(|pixel| pixel[0] > pixel[1].saturating_add(40))
    }
}

fn axis(scale: &str) -> Json {
    json!({ "title": "Axis", "format": "number", "scale": scale })
}

#[wasm_bindgen_test]
fn each_mark_is_drawn_where_the_frame_says_on_each_scale() {
    let points = json!([[2, 4], [8, 4], [10, 9], [16, 9]]);
    // For each mark, a point that it covers and one that it leaves free.
    for (mark, covered, free) in [
        ("line", [5.0, 4.0], [5.0, 7.0]),
        ("dashes", [2.0, 4.0], [5.0, 7.0]),
        ("steps", [5.0, 4.0], [5.0, 7.0]),
        ("dots", [8.0, 4.0], [5.0, 4.0]),
        ("spot", [10.0, 9.0], [5.0, 4.0]),
        ("bars", [10.0, 6.0], [3.0, 7.0]),
        ("links", [5.0, 4.0], [9.0, 6.5]),
        ("spans", [13.0, 9.0], [9.0, 6.5]),
    ] {
        for scale in ["fromZero", "linear", "log"] {
            let drawing = Drawing::of(mark, points.clone(), axis(scale), axis(scale));
            assert!(drawing.shows(covered) && !drawing.shows(free), "{mark} on {scale}");
        }
    }
}

#[wasm_bindgen_test]
fn an_axis_of_names_has_a_row_for_each() {
    let names = json!({ "title": "", "format": "whole", "labels": ["First", "Second", "Third"] });
    let drawing =
        Drawing::of("spans", json!([[0, 1], [4, 1], [0, 3], [9, 3]]), axis("linear"), names);
    let shown = [[2.0, 1.0], [7.0, 1.0], [2.0, 2.0], [7.0, 3.0]].map(|point| drawing.shows(point));
    assert_eq!(shown, [true, false, false, true]);
}
