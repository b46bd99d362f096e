//! How the series of a plot are told apart, and the key that names them.

use super::palette::{Color, Palette};
use super::surface::{Align, Pen, Point, Rect, Surface, Type, text_width};

const ROW: f64 = 17.0;
/// The width of the sample before each name.
const SAMPLE: f64 = 20.0;

/// A colour and a shape, so that no series differs from another by colour alone.
#[derive(Clone, Copy, Debug)]
pub struct Marker {
    pub color: Color,
    shape: usize,
}

impl Marker {
    /// The first 24 all differ.
    pub fn nth(palette: &Palette, index: usize) -> Self {
        Self { color: palette.series[index % palette.series.len()], shape: index % 6 }
    }

    pub fn paint(self, surface: &mut dyn Surface, [x, y]: Point, radius: f64) {
        // A thick line round a small figure fills it.
        let mut figure = |corners: &[Point], width: f64| {
            let points: Vec<Point> =
                corners.iter().map(|[dx, dy]| [x + dx * radius, y + dy * radius]).collect();
            surface.line(&points, Pen::new(self.color, width * radius));
        };
        match self.shape {
            0 => surface.disc([x, y], radius, self.color),
            1 => {
                let half = 0.88 * radius;
                surface.rect(Rect::new(x - half, y - half, 2.0 * half, 2.0 * half), self.color);
            }
            2 => figure(&[[0.0, -0.8], [0.8, 0.55], [-0.8, 0.55], [0.0, -0.8], [0.0, 0.4]], 0.7),
            3 => {
                let diamond = [[0.0, -0.9], [0.9, 0.0], [0.0, 0.9], [-0.9, 0.0], [0.0, -0.9]];
                figure(&[&diamond[..], &[[0.0, 0.9]]].concat(), 0.7);
            }
            4 => figure(&[[-0.8, -0.8], [0.8, 0.8], [0.0, 0.0], [-0.8, 0.8], [0.8, -0.8]], 0.55),
            _ => {
                surface.disc([x, y], 1.1 * radius, self.color);
                surface.disc([x, y], 0.6 * radius, surface.palette().surface);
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
            surface.line(&ends, Pen::new(marker.color, 1.5));
            marker.paint(surface, [x + SAMPLE / 2.0, y], 3.5);
        }
        Key::Line(pen) => surface.line(&ends, pen),
        Key::Fill(color) => surface.rect(Rect::new(x + SAMPLE - 12.0, y - 5.5, 11.0, 11.0), color),
    }
}
