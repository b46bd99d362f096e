//! An energy landscape: the ground, the states that stand on it, the ball with its trail, and a scale.

use std::cell::RefCell;
use std::f64::consts::{FRAC_PI_2, SQRT_2};
use std::rc::Rc;

use super::arrow::{between, distance};
use super::ground::{SHADE, WHITE, ball, height_color, is_dark, tag, tag_width};
use super::relief::{BASE, Camera, Ground};
use super::surface::{Align, Pen, Point, Raster, Rect, Surface, Type, bitmap, short_label};
use crate::math::grid::Grid;
use crate::math::landscape::{Layout, Place};
use crate::runtime::landscape::{Kind, Landmark, Map};
use crate::words::rounded;

/// The height that the scale of energy takes.
const SCALE: f64 = 30.0;
/// The most pixels of the ground: at rest, and while it is being turned.
const PIXELS: [f64; 2] = [2.4e6, 1.3e5];

/// From where the ground is seen.
#[derive(Clone, Copy, PartialEq)]
pub struct Angle {
    pub turn: f64,
    pub tilt: f64,
}

impl Angle {
    pub const USUAL: Self = Self { turn: 0.3, tilt: 0.8 };
}

pub struct Picture<'a> {
    pub map: &'a Map,
    pub ground: &'a Rc<Ground>,
    /// `None` for the contour map.
    pub angle: Option<Angle>,
    /// Whether speed matters more than sharpness.
    pub rough: bool,
}

type Rendering = (Rc<Ground>, Camera, Grid, bool);

thread_local! {
    /// The last two pictures of the ground: the page's, and an export's. The ball moves over them.
    static RENDERED: RefCell<Vec<(Rendering, Rc<Raster>)>> = RefCell::default();
}

fn raster(wanted: Rendering, stroke: f64) -> Rc<Raster> {
    RENDERED.with_borrow_mut(|kept| {
        let found = kept.iter().position(|((ground, camera, size, dark), _)| {
            Rc::ptr_eq(ground, &wanted.0)
                && (*camera, *size, *dark) == (wanted.1, wanted.2, wanted.3)
        });
        let entry = found.map(|at| kept.remove(at)).unwrap_or_else(|| {
            let (ground, camera, size, dark) = &wanted;
            let raster =
                Raster { size: *size, pixels: camera.render(ground, *size, stroke, *dark) };
            (wanted, Rc::new(raster))
        });
        kept.insert(0, entry);
        kept.truncate(2);
        kept[0].1.clone()
    })
}

/// An energy, with as many digits as tell apart the heights of this map.
pub fn energy_text(map: &Map, energy: f64) -> String {
    match map.range[1] - map.range[0] {
        span if energy.abs() <= span / 500.0 => "0".to_owned(),
        1e6.. => format!("{energy:.2e}").replace('-', "−"),
        200.0.. => rounded(energy, 0),
        2.0.. => rounded(energy, 1),
        _ => rounded(energy, 3),
    }
}

impl Picture<'_> {
    /// The length on the ground that a landmark has for itself.
    fn room(&self) -> f64 {
        match &self.map.layout {
            Layout::Overview(overview) => overview.reach.min(0.5),
            Layout::Plane(_) => 0.42,
        }
    }

    pub fn camera(&self, bounds: Rect) -> Camera {
        let round = self.ground.round;
        let overhead = Angle { turn: if round { Angle::USUAL.turn } else { 0.0 }, tilt: FRAC_PI_2 };
        let Angle { turn, tilt } = self.angle.unwrap_or(overhead);
        let rise = if round { 0.9 * self.room() } else { 0.62 };
        // The square turns within its circle. Its landmarks stand at its edge, and need a margin.
        let (radius, margin) = match self.angle {
            _ if round => (1.0, [6.0, 2.0, SCALE, 2.0]),
            Some(_) => (SQRT_2, [40.0, 8.0, SCALE, 8.0]),
            None => (1.0, [70.0, 40.0, SCALE + 22.0, 40.0]),
        };
        let (area, (sin, cos)) = (bounds.inset(margin), tilt.sin_cos());
        let above = radius * sin + if round { rise * cos } else { 0.0 };
        let below = radius * sin - BASE * rise * cos;
        let scale = f64::min(area.width / 2.0 / radius, area.height / (above + below));
        let [x, y] = area.centre();
        Camera { centre: [x, y + scale * (above - below) / 2.0], scale, turn, tilt, rise }
    }

    pub fn point(&self, camera: &Camera, place: Place) -> Point {
        camera.point(place, self.ground.height(place))
    }

    /// `trail` ends at the state, whose own energy is `energy`.
    pub fn paint(&self, surface: &mut dyn Surface, trail: &[Place], energy: Option<f64>) {
        let (bounds, dark) = (surface.bounds(), is_dark(&surface.palette()));
        let camera = self.camera(bounds);
        let most = (PIXELS[usize::from(self.rough)] / (bounds.width * bounds.height)).sqrt();
        let density = surface.density().unwrap_or(2.0).min(most);
        let [width, height] =
            [bounds.width, bounds.height].map(|side| (side * density).round().max(1.0) as usize);
        let magnified = Camera {
            centre: camera.centre.map(|at| at * density),
            scale: camera.scale * density,
            ..camera
        };
        surface.raster(
            bounds,
            &raster(
                (self.ground.clone(), magnified, Grid::new(width, height), dark),
                0.8 * density,
            ),
        );
        let radius = (0.032 * camera.scale).clamp(5.5, 11.0);
        self.paint_trail(surface, &camera, trail, radius);
        let mut landmarks: Vec<&Landmark> = self.map.landmarks.iter().collect();
        while let Some(farthest) = (0..landmarks.len()).reduce(|a, b| {
            let away = |k: usize| camera.turned(landmarks[k].place)[1];
            if away(b) > away(a) { b } else { a }
        }) {
            self.paint_landmark(surface, &camera, landmarks.remove(farthest), radius);
        }
        if let Some(&place) = trail.last() {
            let [x, y] = self.point(&camera, place);
            ball(surface, [x, y - 0.8 * radius * camera.tilt.cos()], radius);
        }
        self.paint_scale(surface, trail.last().zip(energy));
    }

    fn paint_trail(
        &self,
        surface: &mut dyn Surface,
        camera: &Camera,
        trail: &[Place],
        radius: f64,
    ) {
        let mut points: Vec<Point> =
            trail.first().map(|&it| self.point(camera, it)).into_iter().collect();
        for leg in trail.windows(2) {
            let parts = (distance(leg[0], leg[1]) / 0.02).ceil();
            let place = |part: usize| between(leg[0], leg[1], part as f64 / parts);
            points.extend((1..=parts as usize).map(|part| self.point(camera, place(part))));
        }
        let (color, width) =
            (surface.palette().flip, if self.map.traits.warm { 0.2 } else { 0.34 } * radius);
        surface.line(&points, Pen::new(WHITE.faded(0.75), width + 2.0));
        surface.line(&points, Pen::new(color, width));
        if let Some(&start) = points.first().filter(|_| !self.map.traits.warm) {
            surface.disc(start, 0.55 * radius, color);
            surface.disc(start, 0.3 * radius, WHITE);
        }
    }

    /// Its picture on a post, and its name on the ground in front.
    fn paint_landmark(
        &self,
        surface: &mut dyn Surface,
        camera: &Camera,
        landmark: &Landmark,
        radius: f64,
    ) {
        let (palette, grids) = (surface.palette(), &self.map.traits.grids);
        let [x, y] = self.point(camera, landmark.place);
        let side = (0.5 * self.room() * camera.scale).clamp(15.0, 60.0);
        let shape = |grid: &Grid| (grid.width as f64 / grid.height as f64).clamp(0.25, 6.0);
        let shapes: f64 = grids.iter().map(shape).sum();
        let height =
            side * (1.0 / shapes.sqrt()).min(1.15) * if grids.len() > 1 { 1.15 } else { 1.0 };
        let width = height * shapes + 2.0 * (grids.len() as f64 - 1.0);
        let (foot, right) = (y - 2.0 * radius - 3.0, surface.bounds().right());
        let within = |width: f64| x.max(width / 2.0 + 5.0).min(right - width / 2.0 - 5.0);
        let is_stored = matches!(landmark.kind, Kind::Stored | Kind::Unstable);
        surface.disc([x, y], 2.2, WHITE);
        if !grids.is_empty() {
            let rect = Rect::new(within(width) - width / 2.0, foot - height, width, height);
            let frame = if is_stored { WHITE } else { palette.series[3] };
            surface.line(&[[x, y], [x, foot]], Pen::new(WHITE, 1.5));
            surface.rect(rect.inset([-1.5, -4.5, -5.0, -1.5]), SHADE.faded(0.16));
            surface.rect(rect.inset([-3.0; 4]), SHADE.faded(0.2));
            surface.rect(rect.inset([-2.0; 4]), frame);
            let (mut left, mut first) = (rect.x, 0);
            for grid in grids {
                let color =
                    |i| if landmark.cells.get(first + i) { palette.on } else { palette.off };
                bitmap(
                    surface,
                    Rect { x: left, width: height * shape(grid), ..rect },
                    *grid,
                    color,
                );
                (left, first) = (left + height * shape(grid) + 2.0, first + grid.len());
            }
        }
        let (name, plain) = (short_label(&landmark.name), palette.surface.faded(0.92));
        let (name, plate, color) = match landmark.kind {
            Kind::Stored => (name, plain, palette.text),
            Kind::Unstable => (name + " ✗", plain, palette.negative),
            Kind::Inverse => (name + " inverted", palette.series[3], palette.surface),
            Kind::Other => (name, palette.series[3], palette.surface),
        };
        tag(surface, [within(tag_width(&name) - 8.0), y + radius + 7.0], &name, plate, color);
    }

    /// The colours of the energies, with a line for the ground under the ball and a ball for the state.
    fn paint_scale(&self, surface: &mut dyn Surface, state: Option<(&Place, f64)>) {
        let (palette, bounds, [low, high]) = (surface.palette(), surface.bounds(), self.map.range);
        if high <= low {
            return;
        }
        let (length, y) = ((0.36 * bounds.width).min(200.0), bounds.bottom() - 10.0);
        let bar = Rect::new(bounds.centre()[0] - length / 2.0 + 24.0, y - 4.0, length, 8.0);
        bitmap(surface, bar, Grid::new(64, 1), |i| height_color(&palette, i as f64 / 63.0));
        surface.outline(bar, Pen::new(palette.line, 1.0));
        let lowest = format!("energy {}", energy_text(self.map, low));
        surface.text([bar.x - 9.0, y], &lowest, Type::new(palette.muted, Align::End));
        let highest = energy_text(self.map, high);
        surface.text([bar.right() + 9.0, y], &highest, Type::new(palette.muted, Align::Start));
        if let Some((&place, energy)) = state {
            let column = |height: f64| bar.x + length * height.clamp(0.0, 1.0);
            let ground = column(self.ground.height(place));
            surface.line(&[[ground, y - 6.0], [ground, y + 8.0]], Pen::new(palette.text, 1.5));
            ball(surface, [column((energy - low) / (high - low)), y - 6.0], 4.0);
        }
    }
}
