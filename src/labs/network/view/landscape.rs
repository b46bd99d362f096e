//! The transition graph of all states: each at the height of its energy, above its attractor.

use std::cell::Cell;

use super::states::Chart;
use crate::labs::network::model::atlas::Code;
use crate::math::grid::Grid;
use crate::ui::draw::arrow::{between, distance, head};
use crate::ui::draw::palette::{Color, Palette};
use crate::ui::draw::plot::{Axis, Plot};
use crate::ui::draw::surface::{Align, Pen, Point, Rect, Surface, Type};

/// Up to this many states are shapes. More are pixels, which are quicker to draw.
const SHAPED_STATES: usize = 1024;
/// Among pixels, at most about this many transitions are drawn, evenly chosen.
const TRACED_TRANSITIONS: usize = 4096;
const MARKED_ATTRACTORS: usize = 256;

type Subject = (Chart, Palette, Rect);
type Pixels = Vec<[u8; 4]>;

thread_local! {
    /// The last picture in pixels. A run moves over it without changing it.
    static TRACED: Cell<Option<(Subject, Pixels)>> = const { Cell::new(None) };
}

/// Returns where each state is.
pub fn paint(surface: &mut dyn Surface, chart: &Chart, present: Option<Code>) -> Vec<Point> {
    let (palette, bounds, atlas) = (surface.palette(), surface.bounds(), &*chart.atlas);
    let extremes = [atlas.by_energy.first(), atlas.by_energy.last()].into_iter().flatten();
    let energy = Axis::around("energy", extremes.map(|&code| atlas.entry(code).energy));
    let basins = Axis { title: "basins", low: 0.0, high: 1.0 };
    let plot = Plot::without_x_ticks(surface, bounds, basins, energy);
    let places: Vec<Point> =
        atlas.entries.iter().map(|entry| plot.at(entry.across.into(), entry.energy)).collect();
    let at = |code: Code| places[usize::from(code)];
    if places.len() <= SHAPED_STATES {
        paint_shapes(surface, chart, &places);
    } else {
        paint_pixels(surface, chart, &places, plot.rect);
    }
    let mut left = plot.rect.x;
    for (index, attractor) in atlas.attractors.iter().enumerate().take(MARKED_ATTRACTORS) {
        let (color, right) =
            (chart.color(&palette, attractor.state), plot.at(attractor.edge.into(), 0.0)[0]);
        let (width, foot) = (right - left, plot.rect.bottom());
        for code in atlas.cycle(attractor).take(MARKED_ATTRACTORS) {
            let radius = (width / 2.0).clamp(2.0, 6.0);
            surface.disc(at(code), radius + 1.2, palette.surface);
            surface.disc(at(code), radius, color);
        }
        surface.rect(Rect::new(left + 0.5, foot, width - 1.0, 4.0), color);
        if width >= 22.0 {
            surface.text(
                [left + width / 2.0, foot + 13.0],
                &format!("#{}", index + 1),
                Type::new(palette.text, Align::Middle),
            );
        }
        left = right;
    }
    if let Some(code) = present {
        let onward = |&code: &Code| Some(atlas.entry(code).successor);
        let sweeps = u32::from(atlas.entry(code).distance) + atlas.attractor(code).period;
        let path = std::iter::successors(Some(code), onward).take(1 + sweeps as usize).map(at);
        surface.line(&path.collect::<Vec<_>>(), Pen::new(palette.text, 2.0));
        for (radius, color) in
            [(9.0, palette.text), (7.0, palette.surface), (4.5, chart.color(&palette, code))]
        {
            surface.disc(at(code), radius, color);
        }
    }
    places
}

fn paint_shapes(surface: &mut dyn Surface, chart: &Chart, places: &[Point]) {
    let (palette, few) = (surface.palette(), places.len() <= 64);
    for ((code, entry), &from) in (0..).zip(&chart.atlas.entries).zip(places) {
        let (color, to) = (chart.color(&palette, code), places[usize::from(entry.successor)]);
        let pen =
            if few { Pen::new(color.faded(0.7), 1.3) } else { Pen::new(color.faded(0.22), 0.8) };
        surface.line(&[from, to], pen);
        if few && distance(from, to) > 16.0 {
            head(surface, from, between(from, to, 0.5), 5.0, pen);
        }
        surface.disc(from, if few { 3.8 } else { 1.8 }, color);
    }
}

fn paint_pixels(surface: &mut dyn Surface, chart: &Chart, places: &[Point], rect: Rect) {
    let (palette, size) =
        (surface.palette(), Grid::new(rect.width.ceil() as usize, rect.height.ceil() as usize));
    let subject = (chart.clone(), palette, rect);
    let kept = TRACED.take().filter(|(old, _)| *old == subject);
    let pixels = kept.map_or_else(|| trace(&subject, places, size), |(_, pixels)| pixels);
    surface.image(rect, size, &pixels);
    TRACED.set(Some((subject, pixels)));
}

fn trace((chart, palette, rect): &Subject, places: &[Point], size: Grid) -> Pixels {
    let mut pixels = vec![[0u8; 4]; size.len()];
    let mut tint = |[x, y]: Point, Color([r, g, b, _]): Color, opacity: u8| {
        let (x, y) = (
            ((x - rect.x) as usize).min(size.width - 1),
            ((y - rect.y) as usize).min(size.height - 1),
        );
        let pixel = &mut pixels[size.index(x, y)];
        *pixel =
            [r, g, b, pixel[3] + (u16::from(u8::MAX - pixel[3]) * u16::from(opacity) / 255) as u8];
    };
    // An odd stride meets every neuron both on and off.
    let stride = (places.len() / TRACED_TRANSITIONS) | 1;
    for ((code, entry), &from) in (0..=Code::MAX).zip(&chart.atlas.entries).zip(places) {
        let (color, to) = (chart.color(palette, code), places[usize::from(entry.successor)]);
        if usize::from(code).is_multiple_of(stride) {
            let length = (to[0] - from[0]).abs().max((to[1] - from[1]).abs());
            (0..length as usize)
                .for_each(|k| tint(between(from, to, k as f64 / length), color, 10));
        }
        tint(from, color, 200);
        tint([from[0], from[1] + 1.0], color, 200);
    }
    pixels
}
