//! How the series of a plot are told apart, and the key that names them.

use super::palette::{Color, Palette};
use super::surface::{Align, Dash, Pen, Point, Rect, Surface, Type, text_width};

const ROW: f64 = 17.0;
/// The width of the sample before each name.
const SAMPLE: f64 = 20.0;

const SHAPES: usize = 8;

/// A colour, a shape and a kind of line. The first 24 series differ even when printed in grey.
#[derive(Clone, Copy, Debug)]
pub struct Marker {
    pub color: Color,
    shape: usize,
    dash: Dash,
}

impl Marker {
    pub fn nth(palette: &Palette, index: usize) -> Self {
        let round = index / SHAPES;
        Self {
            color: palette.series[index % palette.series.len()],
            shape: (index + round) % SHAPES,
            // Short dashes are kept for theory.
            dash: [Dash::Solid, Dash::Long, Dash::LongAndDot][round % 3],
        }
    }

    /// For the line through its points.
    pub fn pen(self, width: f64) -> Pen {
        Pen { color: self.color, width, dash: self.dash }
    }

    /// From 0 to 1, so that the markers of lines that run together don't cover each other.
    pub(super) fn phase(self) -> f64 {
        (3 * self.shape % SHAPES) as f64 / SHAPES as f64
    }

    pub fn paint(self, surface: &mut dyn Surface, [x, y]: Point, radius: f64) {
        let (color, paper) = (self.color, surface.palette().surface);
        let placed = |corners: &[Point]| -> Vec<Point> {
            corners.iter().map(|[dx, dy]| [x + dx * radius, y + dy * radius]).collect()
        };
        let square =
            |half: f64| placed(&[[-half, -half], [half, -half], [half, half], [-half, half]]);
        let triangle = |up: f64| placed(&[[0.0, -1.3 * up], [1.25, 0.9 * up], [-1.25, 0.9 * up]]);
        match self.shape {
            0 => surface.disc([x, y], radius, color),
            1 => surface.polygon(&square(0.88), color),
            2 => surface.polygon(&triangle(1.0), color),
            3 => {
                surface.polygon(&placed(&[[0.0, -1.3], [1.3, 0.0], [0.0, 1.3], [-1.3, 0.0]]), color)
            }
            4 => {
                let cross = [[-0.8, -0.8], [0.8, 0.8], [0.0, 0.0], [-0.8, 0.8], [0.8, -0.8]];
                surface.line(&placed(&cross), Pen::new(color, 0.55 * radius));
            }
            5 => {
                surface.disc([x, y], 1.1 * radius, color);
                surface.disc([x, y], 0.6 * radius, paper);
            }
            6 => surface.polygon(&triangle(-1.0), color),
            _ => {
                surface.polygon(&square(1.0), color);
                surface.polygon(&square(0.55), paper);
            }
        }
    }
}

/// What stands before a name in a legend.
#[derive(Clone, Copy, Debug)]
pub enum Key {
    /// Points joined by a line.
    Marker(Marker),
    Line(Pen),
    Fill(Color),
}

/// Writes the entries in centred rows at the top of `bounds`, and returns what is left of it.
pub fn legend(surface: &mut dyn Surface, bounds: Rect, entries: &[(Key, String)]) -> Rect {
    let width = |(_, name): &(Key, String)| SAMPLE + text_width(name) + 16.0;
    let (mut rest, mut y) = (entries, bounds.y + ROW / 2.0);
    while !rest.is_empty() {
        let row_width = |count: usize| rest[..count].iter().map(width).sum::<f64>() - 12.0;
        let fitting = (2..=rest.len()).take_while(|&count| row_width(count) <= bounds.width);
        let count = fitting.last().unwrap_or(1);
        let mut x = bounds.centre()[0] - row_width(count) / 2.0;
        for entry in &rest[..count] {
            sample(surface, entry.0, [x, y]);
            let style = Type::new(surface.palette().text, Align::Start);
            surface.text([x + SAMPLE + 4.0, y], &entry.1, style);
            x += width(entry);
        }
        (rest, y) = (&rest[count..], y + ROW);
    }
    bounds.inset([y - ROW / 2.0 - bounds.y, 0.0, 0.0, 0.0])
}

fn sample(surface: &mut dyn Surface, key: Key, [x, y]: Point) {
    let ends = [[x + 1.0, y], [x + SAMPLE - 1.0, y]];
    match key {
        Key::Marker(marker) => {
            surface.line(&ends, marker.pen(1.5));
            marker.paint(surface, [x + SAMPLE / 2.0, y], 3.5);
        }
        Key::Line(pen) => surface.line(&ends, pen),
        Key::Fill(color) => surface.rect(Rect::new(x + SAMPLE - 12.0, y - 5.5, 11.0, 11.0), color),
    }
}
