//! One of a run's measures, such as its energy, over time.

use super::plot::{Axis, Plot};
use super::surface::{Overlay, Pen, Point, Rect, Surface};
use crate::runtime::protocol::Timeline;
use crate::words::decimal;

/// A measure from the start to the present step, over time in sweeps.
pub fn so_far(timeline: &Timeline, measure: usize) -> Vec<Point> {
    let clock = timeline.clock;
    let now = timeline.now.get(measure).map(|&value| (clock.step, value));
    let past = timeline.curve.series(measure).take_while(|&(step, _)| step < clock.step);
    past.chain(now)
        .map(|(step, q)| [step as f64 / clock.steps_per_sweep.max(1) as f64, q])
        .collect()
}

/// Draws the past boldly, and faintly what lies ahead after a step back. Time is in sweeps, or
/// in whatever `unit` calls them.
pub fn paint(
    surface: &mut dyn Surface,
    timeline: &Timeline,
    measure: usize,
    title: &'static str,
    unit: &'static str,
) {
    let bounds = surface.bounds();
    paint_in(surface, bounds, timeline, measure, title, unit);
}

/// The same, in a part of the surface.
pub fn paint_in(
    surface: &mut dyn Surface,
    bounds: Rect,
    timeline: &Timeline,
    measure: usize,
    title: &'static str,
    unit: &'static str,
) {
    let (palette, clock) = (surface.palette(), timeline.clock);
    let point = |step: u64, value: f64| [step as f64 / clock.steps_per_sweep.max(1) as f64, value];
    let Some(now) = timeline.now.get(measure).map(|&value| point(clock.step, value)) else {
        return;
    };
    let (furthest, values) = &timeline.furthest;
    let mut points: Vec<Point> =
        timeline.curve.series(measure).map(|(step, value)| point(step, value)).collect();
    points.extend(values.get(measure).map(|&value| point(*furthest, value)));
    let past = points.partition_point(|point| point[0] < now[0]);
    points.insert(past, now);

    let end = points.last().map_or(1.0, |last| last[0].ceil().max(1.0));
    let y = Axis::around(title, points.iter().map(|point| point[1]));
    let plot = Plot::new(surface, bounds, Axis { title: unit, low: 0.0, high: end }, y);
    plot.line(surface, points[past..].iter().copied(), Pen::new(palette.muted, 1.2).dashed());
    plot.line(surface, points[..=past].iter().copied(), Pen::new(palette.accent, 2.0));
    // At the start there is no line yet.
    if surface.shows(Overlay::Cursor) || past == 0 {
        surface.disc(plot.at(now[0], now[1]), 4.0, palette.accent);
    }
    surface.hint(
        plot.rect,
        Box::new(move |at| {
            let nearest =
                points.partition_point(|point| point[0] < plot.x_of(at)).min(points.len() - 1);
            let [time, value] = points[nearest];
            format!(
                "{title} {} after {} {unit}",
                decimal(value),
                decimal((time * 100.0).round() / 100.0)
            )
        }),
    );
}
