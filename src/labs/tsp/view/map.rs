//! The picture of the cities, with the edges that the network believes in and any tours.

use std::rc::Rc;

use super::viewport::{Sheet, Viewport};
use crate::labs::tsp::model::Readout;
use crate::labs::tsp::settings::TspSettings;
use crate::labs::tsp::simulation::frame::Frame;
use crate::ui::draw::arrow::distance;
use crate::ui::draw::surface::{Align, Overlay, Pen, Point, Surface, Type, short_label};

/// Each city needs about this many square pixels of the map to carry its number or name.
const ROOM_FOR_A_LABEL: f64 = 3600.0;
/// A long line is drawn in pieces of this many edges: those out of view are left out, and browsers
/// draw short paths much faster.
const PIECE: usize = 32;

/// Where the scene puts each city, or else where the engine has laid it out.
pub fn places(scene: &TspSettings) -> Vec<Point> {
    scene.places().or_else(|| super::analysis(scene.size())?.layout.clone()).unwrap_or_default()
}

pub struct Map<'a> {
    pub scene: &'a Rc<TspSettings>,
    /// One for each city.
    pub places: Vec<Point>,
    pub viewport: Viewport,
    pub frame: Option<&'a Frame>,
    pub yardstick: Option<&'a [usize]>,
    /// While a tour is being drawn, its cities so far. The user's tours then have the map to themselves.
    pub draft: Option<&'a [usize]>,
    /// The city in hand, or the place for a new one.
    pub marked: Option<Point>,
}

impl Map<'_> {
    pub fn paint(&self, surface: &mut dyn Surface) {
        let (palette, sheet) = (surface.palette(), self.viewport.sheet(surface.bounds()));
        let points: Vec<Point> = self.places.iter().map(|&place| sheet.pixel(place)).collect();
        paint_paper(surface, sheet);
        if points.len() != self.scene.size() {
            return;
        }
        let room = sheet.side().powi(2) / points.len() as f64;
        let width = (room.sqrt() / 24.0).clamp(1.0, 3.2).max((room.sqrt() / 10.0).min(1.5));
        if let Some(draft) = self.draft {
            if let Some(tour) = &self.scene.tour {
                let color = palette.clamp.faded(if draft.is_empty() { 1.0 } else { 0.35 });
                trace(surface, &closed(tour, &points), Pen::new(color, width));
            }
            let path: Vec<Point> = draft.iter().map(|&city| points[city]).collect();
            surface.line(&path, Pen::new(palette.clamp, width));
        } else {
            self.paint_tours(surface, &points, width);
        }
        let (radius, selects) =
            (self.paint_cities(surface, &points, room), surface.shows(Overlay::Selection));
        if let Some(frame) = self.frame.filter(|_| self.draft.is_none()) {
            if let Some(Readout::Invalid { cities, .. }) = &frame.readout {
                for &city in cities {
                    let [x, y] = points[city];
                    ring(surface, [x, y], radius + 2.5, Pen::new(palette.negative, 2.0));
                    cross(surface, [x + radius + 4.0, y - radius - 4.0], (radius / 2.5).max(2.0));
                }
            }
            if let Some(neuron) = frame.neuron.as_ref().filter(|_| selects) {
                ring(surface, points[neuron.city], radius + 5.5, Pen::new(palette.text, 1.5));
            }
        }
        if let Some(place) = self.marked.filter(|_| selects) {
            ring(surface, sheet.pixel(place), radius + 4.0, Pen::new(palette.accent, 2.0));
            if !self.places.contains(&place) {
                surface.disc(sheet.pixel(place), 2.5, palette.accent);
            }
        }
    }

    fn paint_tours(&self, surface: &mut dyn Surface, points: &[Point], width: f64) {
        let palette = surface.palette();
        let closed = |tour: &[usize]| closed(tour, points);
        if let Some(tour) = self.yardstick {
            surface.line(&closed(tour), Pen::new(palette.unknown.faded(0.55), 3.4 * width));
        }
        let levels = self.frame.and_then(|frame| frame.levels.as_ref());
        if let Some(tour) = self.level() {
            let coarseness = (points.len() as f64 / tour.len() as f64).powf(0.25);
            trace(surface, &closed(tour), Pen::new(palette.accent, (width * coarseness).min(3.2)));
        }
        let color = if levels.is_some() { palette.flip } else { palette.accent };
        let boldest = if levels.is_some() { width.max(2.5) } else { width };
        // The strongest come first, and belong on top.
        for &(ends, belief) in self.frame.iter().flat_map(|frame| frame.edges.iter().rev()) {
            let thickness = boldest * (0.35 + 0.65 * f64::from(belief));
            let pen = Pen::new(color.faded(belief.powf(0.8)), thickness);
            surface.line(&ends.map(|city| points[usize::from(city)]), pen);
        }
        let found = self.frame.and_then(|frame| frame.found.as_ref());
        for ends in found.iter().flat_map(|found| &found.forbidden) {
            surface.line(&ends.map(|city| points[city]), Pen::new(palette.negative, 2.0 * width));
        }
        if let Some(found) = found.filter(|_| self.scene.polish) {
            trace(surface, &closed(&found.polished.cities), Pen::new(palette.flip, width).dashed());
        }
        if let Some(tour) = &self.scene.tour {
            // On a ground of its own, it shows where it follows the network's edges too.
            trace(surface, &closed(tour), Pen::new(palette.surface, 0.7 * width));
            trace(surface, &closed(tour), Pen::new(palette.clamp, width).dashed());
        }
    }

    /// The tour of a multiscale run's present level.
    fn level(&self) -> Option<&[usize]> {
        let levels = self.frame.filter(|_| self.draft.is_none())?.levels.as_ref()?;
        levels.tours.last().map(Vec::as_slice)
    }

    /// Returns their radius.
    fn paint_cities(&self, surface: &mut dyn Surface, points: &[Point], room: f64) -> f64 {
        let (palette, bounds) = (surface.palette(), surface.bounds());
        // Numbers of three digits or more don't fit inside a city.
        let beside = !self.scene.names.is_empty() || points.len() > 99;
        let labelled = room >= ROOM_FOR_A_LABEL;
        let small = (room.sqrt() / 13.0).min(5.0).max((room.sqrt() / 8.0).clamp(0.8, 2.0));
        let radius = if labelled && !beside { 9.5 } else { small };
        let view = bounds.inset([-radius; 4]);
        let dots = |surface: &mut dyn Surface, cities: &[usize], radius: f64, color| {
            let centres = cities.iter().map(|&city| points[city]).filter(|&at| view.contains(at));
            surface.discs(&centres.collect::<Vec<_>>(), radius, color);
        };
        let all = Vec::from_iter(0..points.len());
        let present = self.level().unwrap_or(&all);
        if present.len() < all.len() {
            dots(surface, &all, small, palette.muted.faded(0.45));
        }
        if radius > 2.0 {
            dots(surface, present, radius + 1.0, palette.surface);
        }
        // Where cities are no wider than the tour through them, it shows them well enough.
        if radius > 1.2 || present.len() < all.len() || self.level().is_none() {
            dots(surface, present, radius, palette.text);
        }
        dots(surface, self.draft.unwrap_or_default(), radius, palette.clamp);
        if let Some(levels) = self.frame.and_then(|frame| frame.levels.as_ref()) {
            dots(surface, &levels.loose_ends, radius.max(2.5), palette.flip);
        }
        for &city in present.iter().filter(|&&city| labelled && view.contains(points[city])) {
            let ([x, y], label) = (points[city], short_label(&self.scene.label(city)));
            if beside {
                let (align, side) =
                    if x > 0.75 * bounds.width { (Align::End, -1.0) } else { (Align::Start, 1.0) };
                let at = [x + side * (radius + 3.0), y - 7.0];
                surface.text(at, &label, Type::new(palette.text, align));
            } else {
                let style =
                    Type { size: 10.5, bold: true, ..Type::new(palette.surface, Align::Middle) };
                surface.text([x, y + 0.5], &label, style);
            }
        }
        let (scene, points) = (self.scene.clone(), points.to_vec());
        let describe = move |at: Point| {
            let away = |city: &usize| distance(points[*city], at);
            let near = (0..points.len()).filter(|city| away(city) <= radius + 4.0);
            let city = near.min_by(|a, b| away(a).total_cmp(&away(b)));
            city.map(|city| scene.describe(city)).unwrap_or_default()
        };
        surface.hint(bounds, Box::new(describe));
        radius
    }
}

fn trace(surface: &mut dyn Surface, points: &[Point], pen: Pen) {
    let view = surface.bounds();
    for start in (0..points.len()).step_by(PIECE) {
        let piece = &points[start..points.len().min(start + PIECE + 1)];
        let beyond = |axis: usize, end: f64| {
            piece.iter().all(|at| at[axis] < 0.0) || piece.iter().all(|at| at[axis] > end)
        };
        if !beyond(0, view.width) && !beyond(1, view.height) {
            surface.line(piece, pen);
        }
    }
}

pub fn closed(tour: &[usize], points: &[Point]) -> Vec<Point> {
    tour.iter().chain(tour.first()).map(|&city| points[city]).collect()
}

fn paint_paper(surface: &mut dyn Surface, sheet: Sheet) {
    let color = surface.palette().line;
    for k in 0..121 {
        let place = [k % 11, k / 11].map(|tenths| f64::from(tenths) / 10.0);
        surface.disc(sheet.pixel(place), 1.2, color);
    }
}

fn ring(surface: &mut dyn Surface, [x, y]: Point, radius: f64, pen: Pen) {
    let corner = |k: u8| {
        let (sine, cosine) = (f64::from(k) * std::f64::consts::TAU / 32.0).sin_cos();
        [x + radius * cosine, y + radius * sine]
    };
    surface.line(&(0..=32).map(corner).collect::<Vec<_>>(), pen);
}

/// The mark of a broken row or column.
pub fn cross(surface: &mut dyn Surface, [x, y]: Point, arm: f64) {
    let pen = Pen::new(surface.palette().negative, (arm / 2.0).clamp(1.0, 2.0));
    surface.line(&[[x - arm, y - arm], [x + arm, y + arm]], pen);
    surface.line(&[[x - arm, y + arm], [x + arm, y - arm]], pen);
}
