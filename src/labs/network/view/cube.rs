//! The states of up to four neurons as the corners of a square, a cube or a hypercube.

use super::states::Chart;
use crate::labs::network::model::atlas::{Code, bit};
use crate::ui::draw::arrow::{ahead, arrow, between, distance, head, heading};
use crate::ui::draw::graph::pill;
use crate::ui::draw::surface::{Align, Pen, Point, Rect, Surface, Type};

pub const MOST_NEURONS: usize = 4;

/// The direction in which each neuron turns on.
fn axes(neurons: usize) -> &'static [Point] {
    match neurons {
        // Only two states share a height, so their labels stay apart.
        4 => &[[1.0, 0.0], [0.0, -1.0], [0.44, -0.25], [-0.22, -0.5]],
        _ => &[[1.0, 0.0], [0.0, -1.0], [0.45, -0.36]][..neurons],
    }
}

fn corners(neurons: usize, area: Rect) -> Vec<Point> {
    let (axes, centre, size) = (axes(neurons), area.centre(), [area.width, area.height]);
    let corner = |code: Code| {
        [0, 1].map(|k| {
            let sign = |i: usize| if code & bit(neurons, i) == 0 { 0.5 } else { -0.5 };
            let reach: f64 = axes.iter().map(|axis| axis[k].abs()).sum();
            let along: f64 = axes.iter().enumerate().map(|(i, axis)| sign(i) * axis[k]).sum();
            centre[k] + size[k] * along / reach.max(1.0)
        })
    };
    (0..1 << neurons).map(corner).collect()
}

/// Returns where each state is.
pub fn paint(surface: &mut dyn Surface, chart: &Chart, present: Option<Code>) -> Vec<Point> {
    let (palette, atlas, bounds) = (surface.palette(), &*chart.atlas, surface.bounds());
    let side = ((bounds.width - 1.3 * bounds.height) / 2.0).max(0.0) + 24.0;
    let places = corners(atlas.neurons, bounds.inset([16.0, side, 16.0, side]));
    let (at, codes) = (|code: Code| places[usize::from(code)], 0..places.len() as Code);
    let bits = || (0..atlas.neurons).map(|i| bit(atlas.neurons, i));
    for code in codes.clone() {
        for bit in bits().filter(|bit| code & bit == 0) {
            surface.line(&[at(code), at(code | bit)], Pen::new(palette.line, 1.2));
        }
    }
    for code in codes.clone() {
        let (entry, from) = (atlas.entry(code), at(code));
        let width = if present == Some(code) { 2.6 } else { 1.4 };
        if atlas.at_once && entry.successor != code {
            // Beside the straight line, so that the two ways of a cycle are both seen.
            let to = at(entry.successor);
            let ([x, y], pen) = (heading(from, to), Pen::new(chart.color(&palette, code), width));
            let [from, to] = [from, to].map(|end| ahead(end, [y, -x], 4.0));
            arrow(
                surface,
                from,
                ahead(from, [x, y], distance(from, to) - 12.0 - 12.0 * x.abs()),
                7.0,
                pen,
            );
        }
        for bit in bits().filter(|bit| !atlas.at_once && entry.restless & atlas.free & bit != 0) {
            let (to, pen) = (
                at(code ^ bit),
                Pen::new(if present == Some(code) { palette.text } else { palette.muted }, width),
            );
            surface.line(&[from, to], pen);
            head(surface, from, between(from, to, 0.6), 6.5, pen);
        }
    }
    for code in codes {
        let (color, width) = (chart.color(&palette, code), 12.0 + 7.0 * atlas.neurons as f64);
        if present == Some(code) {
            let ([x, y], reach) = (at(code), (width - 19.0) / 2.0);
            for (color, height) in [(palette.text, 28.0), (palette.surface, 23.0)] {
                surface.line(&[[x - reach, y], [x + reach, y]], Pen::new(color, height));
            }
        }
        let (fill, ink) = match atlas.entry(code).distance {
            0 => (color, palette.surface),
            _ => (palette.surface.mix(color, 0.14), palette.text),
        };
        pill(surface, at(code), width, fill, color);
        surface.text(
            at(code),
            &chart.text(code),
            Type { bold: true, size: 11.0, ..Type::new(ink, Align::Middle) },
        );
    }
    places
}
