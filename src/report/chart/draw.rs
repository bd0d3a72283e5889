//! Draws a chart's plot and axes. Its title and legend are the page's.

use super::axis::{Ruler, measure};
use super::clip;
use super::description::{Chart, DrawInput, Frame, Look, Mark, Series, Span};
use crate::common::check;
use crate::common::error::{Result, error};
use plotters::coord::Shift;
use plotters::element::DashedPathElement;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

/// In CSS pixels. Text is never measured, as plotters-canvas would add an element to the host page.
const FONT_SIZE: f64 = 11.5;
const CHARACTER_WIDTH: f64 = 7.0;
const TOP: f64 = 24.0;
const RIGHT: f64 = 16.0;
const BOTTOM: f64 = 40.0;

type Drawn<B> = std::result::Result<(), DrawingAreaErrorKind<<B as DrawingBackend>::ErrorType>>;

/// Draws a chart over the whole of a backend.
pub fn draw<B: DrawingBackend>(backend: B, input: &DrawInput) -> Result<Frame> {
    let DrawInput { chart, look } = input;
    let ratio = check::between("look.pixelRatio", look.pixel_ratio, 0.1, 16.0)?;
    check::length("look.palette", look.palette.len(), 1, 32)?;
    let area = backend.into_drawing_area();
    let (width, height) = area.dim_in_pixel();
    let (width, height) = (f64::from(width) / ratio, f64::from(height) / ratio);

    let shown = |&[x, y]: &[f64; 2]| measure(&chart.x, x).zip(measure(&chart.y, y));
    let points = chart.series.iter().flat_map(|series| &series.points).filter_map(shown);
    let y = Ruler::new(
        &chart.y,
        points.clone().map(|point| point.1),
        ((height - TOP - BOTTOM) / 27.0) as usize,
        look,
    );
    let left = 12.0
        + CHARACTER_WIDTH
            * y.ticks.iter().map(|tick| tick.1.chars().count()).max().unwrap_or(0) as f64;
    let bars = chart
        .series
        .iter()
        .filter(|series| series.mark == Mark::Bars)
        .flat_map(|series| &series.points);
    let beside_bars = bars.filter_map(shown).flat_map(|(x, _)| [x - 0.5, x + 0.5]);
    let markers = chart.markers.iter().filter_map(|marker| measure(&chart.x, marker.x));
    let across = points.clone().map(|point| point.0).chain(beside_bars).chain(markers);
    let x = Ruler::new(&chart.x, across, ((width - left - RIGHT) / 56.0) as usize, look);

    let frame = Frame {
        x: Span { values: x.values(), pixels: [left, (width - RIGHT).max(left + 1.0)], log: x.log },
        y: Span { values: y.values(), pixels: [(height - BOTTOM).max(TOP + 1.0), TOP], log: y.log },
        drawn: points.clone().next().is_some(),
    };
    let painter = Painter { area, chart, look, frame: &frame, rulers: [x, y] };
    painter.all().map_err(|error| {
        error!(
            "chart",
            "not-drawn",
            "The chart could not be drawn: {cause}.",
            cause = error.to_string()
        )
    })?;
    Ok(frame)
}

struct Painter<'a, B: DrawingBackend> {
    area: DrawingArea<B, Shift>,
    chart: &'a Chart,
    look: &'a Look,
    frame: &'a Frame,
    rulers: [Ruler; 2],
}

fn rgb([red, green, blue]: [u8; 3]) -> RGBColor {
    RGBColor(red, green, blue)
}

impl<B: DrawingBackend> Painter<'_, B> {
    fn all(&self) -> Drawn<B> {
        self.area.fill(&rgb(self.look.background))?;
        if self.frame.drawn {
            self.axes()?;
            self.chart.series.iter().try_for_each(|series| self.series(series))?;
            self.markers()?;
        }
        self.area.present()
    }

    /// How far along an axis a measured value lies, from 0 to 1.
    fn share(&self, axis: usize, measured: f64) -> f64 {
        let [low, high] = self.rulers[axis].ends;
        (measured - low) / (high - low)
    }

    fn shares(&self, series: &Series) -> Vec<Option<[f64; 2]>> {
        let share = |&[x, y]: &[f64; 2]| {
            Some([
                self.share(0, measure(&self.chart.x, x)?),
                self.share(1, measure(&self.chart.y, y)?),
            ])
        };
        series.points.iter().map(share).collect()
    }

    /// Whether any series runs through a rectangle, given by two corners in device pixels.
    fn is_taken(&self, [from, to]: [(i32, i32); 2]) -> bool {
        let within = |point: Option<[f64; 2]>| {
            let (x, y) = self.pixel(point?, [0.0; 2]);
            let along = |at: i32, from: i32, to: i32| {
                (f64::from(at) - f64::from(from)) / f64::from(to - from)
            };
            Some([along(x, from.0, to.0), along(y, from.1, to.1)])
        };
        self.chart.series.iter().any(|series| {
            !clip::runs(&self.shares(series).into_iter().map(within).collect::<Vec<_>>()).is_empty()
        })
    }

    /// The device pixel of a point given as shares, moved by some CSS pixels.
    fn pixel(&self, shares: [f64; 2], nudge: [f64; 2]) -> (i32, i32) {
        let along = |span: &Span, i: usize| {
            let [from, to] = span.pixels;
            ((from + shares[i] * (to - from) + nudge[i]) * self.look.pixel_ratio).round() as i32
        };
        (along(&self.frame.x, 0), along(&self.frame.y, 1))
    }

    fn length(&self, css_pixels: f64) -> u32 {
        (css_pixels * self.look.pixel_ratio).round().max(1.0) as u32
    }

    fn text(&self, text: &str, at: (i32, i32), across: HPos, down: VPos) -> Drawn<B> {
        let ink = rgb(self.look.ink);
        let font = (self.look.font.as_str(), FONT_SIZE * self.look.pixel_ratio).into_font();
        self.area.draw_text(text, &font.color(&ink).pos(Pos::new(across, down)), at)
    }

    /// A level or upright line, as a filled rectangle so that it is sharp.
    fn rule(&self, from: [f64; 2], to: [f64; 2], colour: [u8; 3]) -> Drawn<B> {
        let ((left, top), (right, bottom)) = (self.pixel(from, [0.0; 2]), self.pixel(to, [0.0; 2]));
        let width = self.length(0.8) as i32;
        self.area.draw(&Rectangle::new(
            [(left, top), (right + width, bottom + width)],
            rgb(colour).filled(),
        ))
    }

    fn axes(&self) -> Drawn<B> {
        for (measured, label) in &self.rulers[0].ticks {
            let x = self.share(0, *measured);
            self.rule([x, 1.0], [x, 0.0], self.look.grid)?;
            self.text(label, self.pixel([x, 0.0], [0.0, 7.0]), HPos::Center, VPos::Top)?;
        }
        for (measured, label) in &self.rulers[1].ticks {
            let y = self.share(1, *measured);
            self.rule([0.0, y], [1.0, y], self.look.grid)?;
            self.text(label, self.pixel([0.0, y], [-6.0, 0.0]), HPos::Right, VPos::Center)?;
        }
        self.rule([0.0, 0.0], [1.0, 0.0], self.look.ink)?;
        self.text(
            &self.chart.x.title,
            self.pixel([0.5, 0.0], [0.0, 24.0]),
            HPos::Center,
            VPos::Top,
        )?;
        self.text(&self.chart.y.title, (0, self.length(3.0) as i32), HPos::Left, VPos::Top)
    }

    fn series(&self, series: &Series) -> Drawn<B> {
        let colour = rgb(self.look.palette[usize::from(series.colour) % self.look.palette.len()]);
        let points = self.shares(series);
        let mut inside = points
            .iter()
            .flatten()
            .filter(|point| point.iter().all(|share| (0.0..=1.0).contains(share)));
        let lines = |points: &[Option<[f64; 2]>], style: ShapeStyle| {
            clip::runs(points).into_iter().try_for_each(|run| {
                let mut path: Vec<(i32, i32)> =
                    clip::thinned(&run, 0.001_2 / self.look.pixel_ratio)
                        .into_iter()
                        .map(|point| self.pixel(point, [0.0; 2]))
                        .collect();
                path.dedup();
                match series.mark {
                    Mark::Dashes => self.area.draw(&DashedPathElement::new(
                        path,
                        self.length(6.0),
                        self.length(4.0),
                        style,
                    )),
                    _ => self.area.draw(&PathElement::new(path, style)),
                }
            })
        };
        let mut dots = |radius: f64, style: ShapeStyle| {
            inside.try_for_each(|&point| {
                self.area.draw(&Circle::new(
                    self.pixel(point, [0.0; 2]),
                    self.length(radius),
                    style,
                ))
            })
        };
        match series.mark {
            Mark::Line => lines(&points, colour.stroke_width(self.length(2.0))),
            Mark::Dashes => lines(&points, colour.stroke_width(self.length(1.5))),
            Mark::Links => points
                .chunks(2)
                .try_for_each(|link| lines(link, colour.mix(0.45).stroke_width(self.length(1.0)))),
            Mark::Steps => {
                let corner = |pair: &[Option<[f64; 2]>]| {
                    [pair[0], pair[0].zip(pair[1]).map(|(from, to)| [to[0], from[1]]), pair[1]]
                };
                lines(
                    &points.windows(2).flat_map(corner).collect::<Vec<_>>(),
                    colour.stroke_width(self.length(2.0)),
                )
            }
            Mark::Dots => dots(if points.len() > 30 { 2.0 } else { 3.2 }, colour.mix(0.8).filled()),
            Mark::Spot => dots(5.0, colour.filled()),
            Mark::Spans => points.chunks(2).try_for_each(|ends| {
                let [Some([from, y]), Some([to, _])] = *ends else { return Ok(()) };
                let half = 0.3 * (self.share(1, 1.0) - self.share(1, 0.0)).abs();
                let corners = [
                    self.pixel([from.min(to), y + half], [0.0; 2]),
                    self.pixel([from.max(to), y - half], [1.0, 0.0]),
                ];
                self.area.draw(&Rectangle::new(corners, colour.mix(0.85).filled()))
            }),
            Mark::Bars => {
                let half = 0.35 * (self.share(0, 1.0) - self.share(0, 0.0));
                let floor = self.share(1, 0.0).clamp(0.0, 1.0);
                inside.try_for_each(|&[x, y]| {
                    let corners = [[x - half, y.max(floor)], [x + half, y.min(floor)]]
                        .map(|corner| self.pixel(corner, [0.0; 2]));
                    self.area.draw(&Rectangle::new(corners, colour.mix(0.75).filled()))
                })
            }
        }
    }

    fn markers(&self) -> Drawn<B> {
        for (place, marker) in self.chart.markers.iter().enumerate() {
            let x = measure(&self.chart.x, marker.x).map(|measured| self.share(0, measured));
            let Some(x) = x.filter(|x| (0.0..=1.0).contains(x)) else { continue };
            let line = [self.pixel([x, 1.0], [0.0; 2]), self.pixel([x, 0.0], [0.0; 2])];
            let style = rgb(self.look.ink).stroke_width(self.length(1.0));
            self.area.draw(&DashedPathElement::new(
                line,
                self.length(3.0),
                self.length(3.0),
                style,
            ))?;
            let (side, gap) = if x > 0.7 { (HPos::Right, -5.0) } else { (HPos::Left, 5.0) };
            let width = 0.9 * CHARACTER_WIDTH * marker.label.chars().count() as f64;
            let corners = |(y, lift): (f64, f64)| {
                [[gap, lift - 13.0], [gap + width.copysign(gap), lift + 1.0]]
                    .map(|nudge| self.pixel([x, y], nudge))
            };
            // At the foot of its line, or at the top if only that is free.
            let stacked = 14.0 * place as f64;
            let (foot, top) = ((0.0, -4.0 - stacked), (1.0, 15.0 + stacked));
            let (y, lift) = if self.is_taken(corners(foot)) && !self.is_taken(corners(top)) {
                top
            } else {
                foot
            };
            let backing = rgb(self.look.background).mix(0.75).filled();
            self.area.draw(&Rectangle::new(corners((y, lift)), backing))?;
            self.text(&marker.label, self.pixel([x, y], [gap, lift]), side, VPos::Bottom)?;
        }
        Ok(())
    }
}
