//! Several overlaps over time.

use super::legend::{Key, Marker, legend};
use super::plot::{Axis, Plot};
use super::surface::{Overlay, Pen, Point, Rect, Surface};
use super::timeline::so_far;
use crate::runtime::protocol::Timeline;
use crate::words::rounded;

/// Pixels between the dots of a measured series.
const DOT_GAP: f64 = 9.0;

/// `q₁`, for the first of up to nine patterns.
pub fn symbol(pattern: usize) -> String {
    format!("q{}", char::from_u32(0x2081 + pattern as u32).unwrap_or_default())
}

/// Axes for overlaps against `x`, under a key to the patterns.
pub fn axes(
    surface: &mut dyn Surface,
    bounds: Rect,
    patterns: usize,
    x: Axis,
    lowest: f64,
) -> Plot {
    let palette = surface.palette();
    let entry = |k| (Key::Marker(Marker::nth(&palette, k)), symbol(k));
    let bounds = legend(surface, bounds, &(0..patterns).map(entry).collect::<Vec<_>>());
    Plot::new(surface, bounds, x, Axis { title: "overlap", low: lowest, high: 1.0 })
}

/// The measures of one pattern: one drawn as a line, and perhaps one as dots on top of it.
pub type Measures = (usize, Option<usize>);

pub fn over_time(
    surface: &mut dyn Surface,
    timeline: &Timeline,
    measures: &[Measures],
    duration: f64,
) {
    let (palette, bounds) = (surface.palette(), surface.bounds());
    let series = |&(line, dots): &Measures| {
        [so_far(timeline, line), dots.map(|dots| so_far(timeline, dots)).unwrap_or_default()]
    };
    let all: Vec<[Vec<Point>; 2]> = measures.iter().map(series).collect();
    let end = all.iter().flat_map(|[line, _]| line.last()).fold(duration, |end, q| end.max(q[0]));
    let x = Axis { title: "sweeps", low: 0.0, high: end.max(1.0) };
    let plot = axes(surface, bounds, measures.len(), x, -1.0);
    for (k, [line, dots]) in all.iter().enumerate() {
        let marker = Marker::nth(&palette, k);
        if dots.is_empty() {
            plot.curve(surface, line.iter().copied(), marker, 2.0);
        } else {
            plot.line(surface, line.iter().copied(), Pen::new(marker.color.faded(0.55), 2.0));
        }
        let mut last = [f64::MIN; 2];
        for at in dots.iter().map(|&[time, q]| plot.at(time, q)) {
            if (at[0] - last[0]).abs().max((at[1] - last[1]).abs()) >= DOT_GAP {
                marker.paint(surface, at, 2.1);
                last = at;
            }
        }
        let marks_the_end = surface.shows(Overlay::Cursor) || line.len() == 1;
        if let Some(&[time, q]) = line.last().filter(|_| marks_the_end) {
            marker.paint(surface, plot.at(time, q), 4.0);
        }
    }
    let hint = move |at: Point| {
        let mut time = 0.0;
        let mut written = |(k, [line, dots]): (usize, &[Vec<Point>; 2])| {
            let nearest =
                line.partition_point(|q| q[0] < plot.x_of(at)).min(line.len().checked_sub(1)?);
            let real = dots.get(nearest).map(|q| format!(" (network {})", rounded(q[1], 3)));
            time = line[nearest][0];
            Some(format!(
                "{} = {}{}",
                symbol(k),
                rounded(line[nearest][1], 3),
                real.unwrap_or_default()
            ))
        };
        let values: Vec<String> = all.iter().enumerate().filter_map(&mut written).collect();
        format!("Sweep {}: {}", rounded(time, 2), values.join(", "))
    };
    surface.hint(plot.rect, Box::new(hint));
}
