//! One stroke across a field.

use std::rc::Rc;

use super::picture::{HEIGHT, Picture};
use crate::labs::field::model::kernel::Boundary;
use crate::labs::field::settings::FieldSettings;
use crate::math::bits::Bits;
use crate::math::patterns::random_patterns;
use crate::ui::draw::surface::{Point, Rect};

/// The brush's radius, as a share of a lattice's longer side.
const RADIUS: f64 = 0.06;

/// What a brush leaves on a lattice. On a line, the stroke's height is the value.
#[derive(Clone, Copy, PartialEq)]
pub enum Ink {
    Value(f32),
    Pattern(u8),
}

pub struct Stroke {
    /// What was on show when it began, with the stroke so far.
    pub picture: Rc<Picture>,
    ink: Ink,
    patterns: Vec<Rc<Bits>>,
    odd: bool,
    last: Point,
}

impl Stroke {
    /// Points are in shares of the sides, from the top left.
    pub fn begin(
        picture: Rc<Picture>,
        ink: Ink,
        scene: &FieldSettings,
        seed: u64,
        at: Point,
    ) -> Self {
        let patterns = random_patterns(picture.grid.len(), scene.patterns, seed);
        Self { picture, ink, patterns, odd: scene.boundary == Boundary::Odd, last: at }
    }

    /// Goes on in a straight line, as pointer events can be far apart.
    pub fn extend(&mut self, to: Point) {
        let from = std::mem::replace(&mut self.last, to);
        if self.picture.grid.height == 1 { self.trace(from, to) } else { self.brush(from, to) }
    }

    fn trace(&mut self, from: Point, to: Point) {
        let Picture { grid, z, .. } = Rc::make_mut(&mut self.picture);
        let [first, last] =
            [from, to].map(|point| Rect::new(0.0, 0.0, 1.0, 1.0).cell_at(*grid, point));
        for i in first.min(last)..=first.max(last) {
            let along = if first == last {
                1.0
            } else {
                i.abs_diff(first) as f64 / last.abs_diff(first) as f64
            };
            let down = from[1] + along * (to[1] - from[1]);
            z[i] = (HEIGHT * (1.0 - 2.0 * down)).clamp(-1.0, 1.0) as f32;
            if self.odd {
                z[grid.width - 1 - i] = -z[i];
            }
        }
    }

    fn brush(&mut self, from: Point, to: Point) {
        let Picture { grid, z, leaders } = Rc::make_mut(&mut self.picture);
        let (width, height) = (grid.width as f64, grid.height as f64);
        let [from, to] = [from, to].map(|[x, y]| [x * width - 0.5, y * height - 0.5]);
        let (dx, dy, radius) =
            (to[0] - from[0], to[1] - from[1], (RADIUS * width.max(height)).max(0.75));
        let touches = |&i: &usize| {
            let (x, y) = grid.place(i);
            let (x, y) = (x as f64 - from[0], y as f64 - from[1]);
            let along = ((x * dx + y * dy) / (dx * dx + dy * dy).max(1e-9)).clamp(0.0, 1.0);
            (x - along * dx).powi(2) + (y - along * dy).powi(2) <= radius * radius
        };
        for i in (0..grid.len()).filter(touches) {
            let (value, lead) = match self.ink {
                Ink::Value(value) => (value, (0, 0.0)),
                Ink::Pattern(k) => (self.patterns[usize::from(k)].sign(i).into(), (k, 1.0)),
            };
            z[i] = value;
            if let Some(leader) = leaders.get_mut(i) {
                *leader = lead;
            }
        }
    }
}
