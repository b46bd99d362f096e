//! Recall over load and temperature, as a map with the edge that theory gives.

use std::rc::Rc;

use super::View;
use super::axes;
use super::curves::measure_axis_title;
use crate::labs::capacity::settings::Factor;
use crate::labs::capacity::simulation::frame::Reading;
use crate::labs::capacity::simulation::words::measured;
use crate::ui::study::chart::{self, Spots};

use crate::ui::draw::arrow::between;
use crate::ui::draw::legend::{Key, legend};
use crate::ui::draw::plot::{Axis, Plot};
use crate::ui::draw::surface::{Overlay, Pen, Point, Surface};

/// Neither a load nor a temperature is below 0.
fn borders(values: &[f64]) -> Vec<f64> {
    chart::borders(values).into_iter().map(|border| border.max(0.0)).collect()
}

/// The stretch of a falling curve that lies between the axes.
fn in_view(curve: &[Point], x: Axis, y: Axis) -> Vec<Point> {
    let fine = curve.windows(2).flat_map(|ends| {
        (0..16).map(move |step| between(ends[0], ends[1], f64::from(step) / 16.0))
    });
    fine.filter(|[a, b]| (x.low..=x.high).contains(a) && (y.low..=y.high).contains(b)).collect()
}

/// For the networks on the selected point's map.
pub fn paint(surface: &mut dyn Surface, view: &View) -> Spots {
    let (scene, selected, palette) = (&view.scene, view.selected, surface.palette());
    let measure = scene.measure;
    let shade = |value: f64| palette.signed(value.signum() as f32 * 0.06 + 0.8 * value as f32);
    let predicted = scene.has_known_capacity(selected);
    let pen = Pen { width: 2.0, ..axes::theory_pen(surface) };
    let name = scene.name(selected, &scene.experiment.axes());
    let mut entries = vec![(Key::Fill(shade(0.0)), format!("{} 0", measure_axis_title(measure)))];
    entries.extend([0.5, 1.0].map(|value| (Key::Fill(shade(value)), value.to_string())));
    entries.extend(predicted.then(|| (Key::Line(pen), "limit in theory, N → ∞".to_owned())));
    let bounds = surface.bounds();
    let bounds = legend(surface, bounds, &entries);

    let [columns, rows] = [Factor::Load, Factor::Temperature].map(|factor| {
        let line = scene.line(selected, factor).into_iter();
        borders(&line.map(|point| scene.value(point, factor)).collect::<Vec<_>>())
    });
    let title = format!("{} ({name})", axes::axis_title(Factor::Load));
    let span =
        |title, borders: &[f64]| Axis { title, low: borders[0], high: borders[borders.len() - 1] };
    let (x, y) = (span(&title, &columns), span(axes::axis_title(Factor::Temperature), &rows));
    let plot = Plot::new(surface, bounds, x, y);
    let describe =
        Rc::new(view.describe(Vec::new(), move |reading: &Reading| measured(reading, measure)));
    let (mut spots, mut chosen) = (Vec::new(), None);
    for (across, column) in columns.windows(2).zip(scene.line(selected, Factor::Load)) {
        for (up, point) in rows.windows(2).zip(scene.line(column, Factor::Temperature)) {
            let cell = plot.area([across[0], up[0]], [across[1], up[1]]);
            if let Some(estimate) = view.reading(point).of(measure) {
                surface.rect(cell, palette.surface);
                // Noise around zero would speckle the map with a second colour.
                let value =
                    if estimate.mean > -0.25 { estimate.mean.max(0.0) } else { estimate.mean };
                surface.rect(cell.inset([0.5; 4]), shade(value));
            }
            let describe = describe.clone();
            surface.hint(cell, Box::new(move |_| describe(point)));
            spots.push((cell.centre(), point));
            chosen = chosen.or((point == selected).then_some(cell));
        }
    }
    if let Some(analysis) = view.analysis.as_ref().filter(|_| predicted) {
        let edge = in_view(&analysis.edge, x, y);
        plot.line(surface, edge.iter().copied(), Pen::new(palette.surface.faded(0.75), 4.5));
        plot.line(surface, edge.into_iter(), pen);
    }
    chosen
        .filter(|_| surface.shows(Overlay::Selection))
        .inspect(|&cell| surface.outline(cell, Pen::new(palette.text, 1.5)));
    spots.into()
}
