//! Measured points with error bars, joined into curves.

use std::rc::Rc;

use crate::labs::capacity::model::statistics::Estimate;
use crate::labs::capacity::settings::{CapacitySettings, Factor};
use crate::ui::draw::legend::{Key, Marker, legend};
use crate::ui::draw::plot::{Axis, Plot};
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

pub fn axis_title(factor: Factor) -> &'static str {
    match factor {
        Factor::Noise => "share of the cue flipped",
        Factor::Damage => "share of connections cut",
        Factor::Temperature => "temperature",
        _ => "load, p / N",
    }
}

/// From zero to a little beyond a factor's greatest value.
pub fn axis(scene: &CapacitySettings, factor: Factor) -> Axis<'static> {
    let most = scene.levels(factor).iter().copied().fold(0.0, f64::max);
    Axis { title: axis_title(factor), low: 0.0, high: if most > 1e-9 { 1.03 * most } else { 1.0 } }
}

/// How theory is drawn.
pub fn theory_pen(surface: &dyn Surface) -> Pen {
    Pen::new(surface.palette().text, 1.5).dashed()
}

/// Draws the legend, unless that would crowd out the plot, and returns the room that is left.
pub fn key(surface: &mut dyn Surface, curves: &[Curve], theory: Option<&str>) -> Rect {
    let bounds = surface.bounds();
    let fits = curves.len() as f64 <= bounds.width * bounds.height / 10_000.0;
    let named = curves.iter().filter(|_| fits);
    let mut entries: Vec<_> =
        named.map(|curve| (Key::Marker(curve.marker), curve.name.clone())).collect();
    entries.extend(theory.map(|name| (Key::Line(theory_pen(surface)), name.to_owned())));
    legend(surface, bounds, &entries)
}

/// `describe` says what a point is to someone who points near it.
pub fn paint(
    surface: &mut dyn Surface,
    plot: Plot,
    curves: &[Curve],
    selected: usize,
    describe: Box<dyn Fn(usize) -> String>,
) -> Spots {
    let (ink, radius) = (surface.palette().text, (plot.rect.width / 130.0).clamp(2.4, 4.0));
    let mut spots = Vec::new();
    for Curve { marker, points, .. } in curves {
        let line = points.iter().map(|&(_, x, y)| [x, y.mean]);
        plot.line(surface, line, marker.pen(radius / 2.2));
        for &(point, x, Estimate { mean, error }) in points {
            if let Some(error) = error.filter(|&error| error > 0.0) {
                plot.error_bar(surface, [x, mean], error, marker.color);
            }
            marker.paint(surface, plot.at(x, mean), radius);
            spots.push((plot.at(x, mean), point));
        }
    }
    let selected = surface.shows(Overlay::Selection).then_some(selected);
    for &([x, y], _) in spots.iter().filter(|(_, point)| Some(*point) == selected) {
        let half = radius + 3.5;
        surface.outline(Rect::new(x - half, y - half, 2.0 * half, 2.0 * half), Pen::new(ink, 1.2));
    }
    let spots = Spots::from(spots);
    if !spots.is_empty() {
        let spots = spots.clone();
        surface.hint(
            plot.rect,
            Box::new(move |at| nearest(&spots, at).map(&describe).unwrap_or_default()),
        );
    }
    spots
}
