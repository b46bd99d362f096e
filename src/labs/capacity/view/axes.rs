//! The axes and the key of an experiment's plots.

use crate::labs::capacity::settings::{CapacitySettings, Factor};
use crate::ui::draw::legend::{Key, legend};
use crate::ui::draw::plot::Axis;
use crate::ui::draw::surface::{Pen, Rect, Surface};
use crate::ui::study::chart::Curve;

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
