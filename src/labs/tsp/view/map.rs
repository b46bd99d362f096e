//! The picture of the cities, with the edges that the network believes in and any tours.

use crate::labs::tsp::model::Readout;
use crate::labs::tsp::settings::TspSettings;
use crate::labs::tsp::simulation::frame::Frame;
use crate::math::grid::Grid;
use crate::ui::draw::surface::{Align, Overlay, Pen, Point, Rect, Surface, Type, short_label};

const MARGIN: f64 = 18.0;
/// Each city needs about this many square pixels of the map to carry its number or name.
const ROOM_FOR_A_LABEL: f64 = 3600.0;

/// Between places, which run from 0 to 1 with north up, and the picture's pixels.
#[derive(Clone, Copy)]
pub struct Sheet(Rect);

impl Sheet {
    pub fn new(bounds: Rect) -> Self {
        Self(bounds.inset([MARGIN; 4]).fit(Grid::new(1, 1), 1.0))
    }

    pub fn pixel(self, [x, y]: Point) -> Point {
        [self.0.x + x * self.0.width, self.0.bottom() - y * self.0.height]
    }

    pub fn place(self, [x, y]: Point) -> Point {
        [(x - self.0.x) / self.0.width, (self.0.bottom() - y) / self.0.height]
    }

    pub fn side(self) -> f64 {
        self.0.width
    }
}

/// Where the scene puts each city, or else where the engine has laid it out.
pub fn places(scene: &TspSettings) -> Vec<Point> {
    scene.places().or_else(|| super::analysis(scene.size())?.layout.clone()).unwrap_or_default()
}

pub struct Map<'a> {
    pub scene: &'a TspSettings,
    /// One for each city.
    pub places: Vec<Point>,
    pub frame: Option<&'a Frame>,
    pub yardstick: Option<&'a [usize]>,
    /// While a tour is being drawn, its cities so far. The user's tours then have the map to themselves.
    pub draft: Option<&'a [usize]>,
    /// The city in hand, or the place for a new one.
    pub marked: Option<Point>,
}

impl Map<'_> {
    pub fn paint(&self, surface: &mut dyn Surface) {
        let (palette, sheet) = (surface.palette(), Sheet::new(surface.bounds()));
        let points: Vec<Point> = self.places.iter().map(|&place| sheet.pixel(place)).collect();
        paint_paper(surface);
        if points.len() != self.scene.size() {
            return;
        }
        let room = sheet.side().powi(2) / points.len() as f64;
        let width = (room.sqrt() / 24.0).clamp(1.5, 3.2);
        if let Some(draft) = self.draft {
            if let Some(tour) = &self.scene.tour {
                let color = palette.clamp.faded(if draft.is_empty() { 1.0 } else { 0.35 });
                surface.line(&closed(tour, &points), Pen::new(color, width));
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
        // The strongest come first, and belong on top.
        for &(ends, belief) in self.frame.iter().flat_map(|frame| frame.edges.iter().rev()) {
            let color = palette.accent.faded(belief.powf(0.8));
            let pen = Pen::new(color, width * (0.35 + 0.65 * f64::from(belief)));
            surface.line(&ends.map(|city| points[usize::from(city)]), pen);
        }
        let found = self.frame.and_then(|frame| frame.found.as_ref());
        if let Some(found) = found.filter(|_| self.scene.polish) {
            surface.line(&closed(&found.polished.cities), Pen::new(palette.flip, width).dashed());
        }
        if let Some(tour) = &self.scene.tour {
            // On a ground of its own, it shows where it follows the network's edges too.
            surface.line(&closed(tour), Pen::new(palette.surface, 0.7 * width));
            surface.line(&closed(tour), Pen::new(palette.clamp, width).dashed());
        }
    }

    /// Returns their radius.
    fn paint_cities(&self, surface: &mut dyn Surface, points: &[Point], room: f64) -> f64 {
        let (palette, bounds) = (surface.palette(), surface.bounds());
        let (labelled, named) = (room >= ROOM_FOR_A_LABEL, !self.scene.names.is_empty());
        let radius = if labelled && !named { 9.5 } else { (room.sqrt() / 13.0).clamp(2.0, 5.0) };
        for (city, &[x, y]) in points.iter().enumerate() {
            let visited = self.draft.is_some_and(|draft| draft.contains(&city));
            surface.disc([x, y], radius + 1.0, palette.surface);
            surface.disc([x, y], radius, if visited { palette.clamp } else { palette.text });
            if labelled && named {
                let (align, side) =
                    if x > 0.75 * bounds.width { (Align::End, -1.0) } else { (Align::Start, 1.0) };
                let at = [x + side * (radius + 3.0), y - 7.0];
                surface.text(
                    at,
                    &short_label(&self.scene.label(city)),
                    Type::new(palette.text, align),
                );
            } else if labelled {
                let style =
                    Type { size: 10.5, bold: true, ..Type::new(palette.surface, Align::Middle) };
                surface.text([x, y + 0.5], &self.scene.label(city), style);
            }
            let (reach, text) = (radius + 3.0, self.scene.describe(city));
            let around = Rect::new(x - reach, y - reach, 2.0 * reach, 2.0 * reach);
            surface.hint(around, Box::new(move |_| text.clone()));
        }
        radius
    }
}

fn closed(tour: &[usize], points: &[Point]) -> Vec<Point> {
    tour.iter().chain(tour.first()).map(|&city| points[city]).collect()
}

fn paint_paper(surface: &mut dyn Surface) {
    let (sheet, color) = (Sheet::new(surface.bounds()), surface.palette().line);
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
