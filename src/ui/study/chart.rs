//! Measured points with error bars, joined into curves.

use std::rc::Rc;

use crate::runtime::statistics::Estimate;
use crate::ui::draw::legend::Marker;
use crate::ui::draw::plot::Plot;
use crate::ui::draw::surface::{Overlay, Pen, Point, Rect, Surface};

pub struct Curve {
    pub name: String,
    pub marker: Marker,
    /// Each point's number, its x, and its y.
    pub points: Vec<(usize, f64, Estimate)>,
}

/// Where each point was drawn.
pub type Spots = Rc<[(Point, usize)]>;

pub fn nearest(spots: &Spots, [x, y]: Point) -> Option<usize> {
    let gap = |([a, b], _): &&(Point, usize)| (a - x).powi(2) + (b - y).powi(2);
    spots.iter().min_by(|a, b| gap(a).total_cmp(&gap(b))).map(|&(_, point)| point)
}

/// `describe` says what a point is to someone who points near it.
pub fn paint(
    surface: &mut dyn Surface,
    plot: Plot,
    curves: &[Curve],
    selected: Option<usize>,
    describe: Box<dyn Fn(usize) -> String>,
) -> Spots {
    let (ink, radius) = (surface.palette().text, (plot.rect.width / 130.0).clamp(2.4, 4.0));
    let mut spots = Vec::new();
    for Curve { marker, points, .. } in curves {
        plot.line(surface, points.iter().map(|&(_, x, y)| [x, y.mean]), marker.pen(radius / 2.2));
        for &(point, x, Estimate { mean, error }) in points {
            if let Some(error) = error.filter(|&error| error > 0.0) {
                plot.error_bar(surface, [x, mean], error, marker.color);
            }
            marker.paint(surface, plot.at(x, mean), radius);
            spots.push((plot.at(x, mean), point));
        }
    }
    let selected = selected.filter(|_| surface.shows(Overlay::Selection));
    for &([x, y], _) in spots.iter().filter(|(_, point)| Some(*point) == selected) {
        let half = radius + 3.5;
        surface.outline(Rect::new(x - half, y - half, 2.0 * half, 2.0 * half), Pen::new(ink, 1.2));
    }
    let spots = Spots::from(spots);
    let shared = spots.clone();
    let hint = move |at| nearest(&shared, at).map(&describe).unwrap_or_default();
    surface.hint(plot.rect, Box::new(hint));
    spots
}

/// The borders of a map's cells around values in rising order: halfway between them.
pub fn borders(values: &[f64]) -> Vec<f64> {
    let (first, last) = (values[0], values[values.len() - 1]);
    let half = if last > first { (last - first) / (2 * values.len() - 2) as f64 } else { 0.05 };
    let middles = values.windows(2).map(|pair| f64::midpoint(pair[0], pair[1]));
    std::iter::once(first - half).chain(middles).chain([last + half]).collect()
}
