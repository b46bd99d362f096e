//! Arrows, and the little geometry that drawings of graphs need.

use super::surface::{Pen, Point, Surface};

pub fn distance(a: Point, b: Point) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

/// The point `share` of the way from `a` to `b`.
pub fn between(a: Point, b: Point, share: f64) -> Point {
    [a[0] + (b[0] - a[0]) * share, a[1] + (b[1] - a[1]) * share]
}

/// The unit vector from `a` to `b`; upwards if they are one point.
pub fn heading(a: Point, b: Point) -> Point {
    match distance(a, b) {
        length if length < 1e-6 => [0.0, -1.0],
        length => [(b[0] - a[0]) / length, (b[1] - a[1]) / length],
    }
}

pub fn ahead(from: Point, direction: Point, length: f64) -> Point {
    [from[0] + direction[0] * length, from[1] + direction[1] * length]
}

/// An open head at `tip`, on a line that comes from `from`.
pub fn head(surface: &mut dyn Surface, from: Point, tip: Point, size: f64, pen: Pen) {
    let [x, y] = heading(from, tip);
    let base = ahead(tip, [x, y], -size);
    let [left, right] = [0.55, -0.55].map(|side| ahead(base, [-y, x], side * size));
    surface.line(&[left, tip, right], Pen::new(pen.color, pen.width));
}

pub fn arrow(surface: &mut dyn Surface, from: Point, tip: Point, size: f64, pen: Pen) {
    surface.line(&[from, tip], pen);
    head(surface, from, tip, size, pen);
}
