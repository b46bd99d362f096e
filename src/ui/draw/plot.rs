//! Axes with round ticks and titles, and what is drawn between them.

use super::arrow::between;
use super::legend::Marker;
use super::palette::Color;
use super::surface::{Align, Overlay, Pen, Point, Rect, Surface, Type, text_width};
use crate::words::decimal;

/// Pixels between the markers along a curve.
const MARKER_GAP: f64 = 56.0;

#[derive(Clone, Copy)]
pub struct Axis<'a> {
    pub title: &'a str,
    pub low: f64,
    pub high: f64,
}

impl<'a> Axis<'a> {
    /// Spans the values with a little to spare, even if they are all equal or there are none.
    pub fn around(title: &'a str, values: impl Iterator<Item = f64>) -> Self {
        let (low, high) = values
            .fold((f64::MAX, f64::MIN), |(low, high), value| (low.min(value), high.max(value)));
        let (low, high) = if low > high { (0.0, 0.0) } else { (low, high) };
        let size = low.abs().max(high.abs());
        let spare =
            if high - low > 1e-9 * size { 0.06 * (high - low) } else { (0.05 * size).max(1.0) };
        Self { title, low: low - spare, high: high + spare }
    }

    /// At most about `most` multiples of 1, 2 or 5 times a power of ten.
    fn ticks(self, most: f64) -> Vec<f64> {
        let least = (self.high - self.low) / most.max(2.0);
        let power = 10f64.powf(least.log10().floor());
        let step = [1.0, 2.0, 5.0]
            .into_iter()
            .map(|m| m * power)
            .find(|&step| step >= least)
            .unwrap_or(10.0 * power);
        let (first, last) =
            ((self.low / step - 1e-9).ceil() as i64, (self.high / step + 1e-9).floor() as i64);
        (first..=last).take(40).map(|k| k as f64 * step).collect()
    }
}

/// Maps data to a rectangle.
#[derive(Clone, Copy)]
pub struct Plot {
    pub rect: Rect,
    x: [f64; 2],
    y: [f64; 2],
}

impl Plot {
    /// Draws the axes inside `bounds`.
    pub fn new(surface: &mut dyn Surface, bounds: Rect, x: Axis, y: Axis) -> Self {
        Self::with_margin(surface, bounds, x, y, None).with_x_ticks(surface, x)
    }

    /// The same, in line with the plot `above`, whose bounds are as wide.
    pub fn under(above: Self, surface: &mut dyn Surface, bounds: Rect, x: Axis, y: Axis) -> Self {
        Self::with_margin(surface, bounds, x, y, Some(above.rect.x - bounds.x))
            .with_x_ticks(surface, x)
    }

    /// For an x axis whose numbers mean nothing.
    pub fn without_x_ticks(surface: &mut dyn Surface, bounds: Rect, x: Axis, y: Axis) -> Self {
        Self::with_margin(surface, bounds, x, y, None)
    }

    fn with_x_ticks(self, surface: &mut dyn Surface, x: Axis) -> Self {
        let (muted, rect) = (surface.palette().muted, self.rect);
        for tick in x.ticks(rect.width / 48.0) {
            let at = self.at(tick, self.y[0])[0];
            surface.rect(Rect::new(at, rect.bottom(), 1.0, 4.0), muted);
            let style = Type::new(muted, Align::Middle);
            surface.text([at, rect.bottom() + 12.0], &decimal(tick), style);
        }
        self
    }

    fn with_margin(
        surface: &mut dyn Surface,
        bounds: Rect,
        x: Axis,
        y: Axis,
        left: Option<f64>,
    ) -> Self {
        let palette = surface.palette();
        let y_ticks = y.ticks(((bounds.height - 42.0) / 26.0).min(12.0));
        let widest = y_ticks.iter().map(|&tick| decimal(tick).chars().count()).max().unwrap_or(1);
        let rect =
            bounds.inset([8.0, 12.0, 34.0, left.unwrap_or(26.0 + 7.4 * widest.max(3) as f64)]);
        let plot = Self { rect, x: [x.low, x.high], y: [y.low, y.high] };
        for tick in y_ticks {
            let at = plot.at(x.low, tick)[1];
            surface.rect(Rect::new(rect.x, at, rect.width, 0.5), palette.line);
            surface.text([rect.x - 6.0, at], &decimal(tick), Type::new(palette.muted, Align::End));
        }
        surface.rect(Rect::new(rect.x, rect.bottom(), rect.width, 1.0), palette.muted);
        let title = Type::new(palette.muted, Align::Middle);
        surface.text([rect.centre()[0], rect.bottom() + 27.0], x.title, title);
        surface.text([bounds.x + 7.0, rect.centre()[1]], y.title, Type { turned: true, ..title });
        plot
    }

    pub fn at(self, x: f64, y: f64) -> Point {
        let share = |value: f64, [low, high]: [f64; 2]| (value - low) / (high - low);
        [
            self.rect.x + share(x, self.x) * self.rect.width,
            self.rect.bottom() - share(y, self.y) * self.rect.height,
        ]
    }

    /// The data's x under a point.
    pub fn x_of(self, [x, _]: Point) -> f64 {
        self.x[0] + (x - self.rect.x) / self.rect.width * (self.x[1] - self.x[0])
    }

    pub fn line(self, surface: &mut dyn Surface, data: impl Iterator<Item = Point>, pen: Pen) {
        let points: Vec<Point> = data.map(|[x, y]| self.at(x, y)).collect();
        surface.line(&points, pen);
    }

    /// One of several lines from left to right, with its marker at intervals along it.
    pub fn curve(
        self,
        surface: &mut dyn Surface,
        data: impl Iterator<Item = Point>,
        marker: Marker,
        width: f64,
    ) {
        let points: Vec<Point> = data.map(|[x, y]| self.at(x, y)).collect();
        surface.line(&points, marker.pen(width));
        let mut next = self.rect.x + MARKER_GAP * (0.2 + marker.phase());
        for (&from, &to) in points.iter().zip(points.iter().skip(1)) {
            while next < to[0].min(self.rect.right()) {
                if next >= from[0] {
                    let at = between(from, to, (next - from[0]) / (to[0] - from[0]));
                    marker.paint(surface, at, 3.2);
                }
                next += MARKER_GAP;
            }
        }
    }

    /// The rectangle between two corners in the data.
    pub fn area(self, [left, low]: Point, [right, high]: Point) -> Rect {
        let ([x, y], [far_x, far_y]) = (self.at(left, high), self.at(right, low));
        Rect::new(x, y, far_x - x, far_y - y)
    }

    /// A capped line from `y - error` to `y + error`, cut off at the edges of the plot.
    pub fn error_bar(self, surface: &mut dyn Surface, [x, y]: Point, error: f64, color: Color) {
        let ends = [y - error, y + error].map(|y| self.at(x, y.max(self.y[0]).min(self.y[1])));
        let pen = Pen::new(color, 1.2);
        surface.line(&ends, pen);
        for [x, y] in ends {
            surface.line(&[[x - 2.5, y], [x + 2.5, y]], pen);
        }
    }

    /// Upright lines at those of the x values, in rising order, that are in view. Each is named
    /// along its foot, and the names move aside for each other.
    pub fn landmarks(self, surface: &mut dyn Surface, marks: &[(f64, String)]) {
        if !surface.shows(Overlay::Landmark) {
            return;
        }
        let muted = surface.palette().muted;
        let mut taken = self.rect.x;
        for (x, name) in marks.iter().filter(|(x, _)| (self.x[0]..=self.x[1]).contains(x)) {
            let [x, top] = self.at(*x, self.y[1]);
            let pen = Pen::new(muted.faded(0.55), 1.0).dashed();
            surface.line(&[[x, top], [x, self.rect.bottom()]], pen);
            let beside = if x - 14.0 >= taken { x - 7.0 } else { (x + 8.0).max(taken + 7.0) };
            taken = (beside + 6.0).max(x);
            if text_width(name) < self.rect.height {
                let style = Type { turned: true, ..Type::new(muted, Align::Start) };
                surface.text([beside, self.rect.bottom() - 8.0], name, style);
            }
        }
    }
}
