//! Which part of the map is shown: zooming and panning.

use yew::prelude::*;

use crate::math::grid::Grid;
use crate::ui::draw::arrow::distance;
use crate::ui::draw::surface::{Point, Rect};

const MARGIN: f64 = 18.0;
const MOST_ZOOM: f64 = 256.0;
/// What a button or a key zooms by.
pub const ZOOM_STEP: f64 = 1.6;
/// How far a drag must go, in pixels.
pub const SLACK: f64 = 3.0;

/// Between places, which run from 0 to 1 with north up, and the picture's pixels.
#[derive(Clone, Copy)]
pub struct Sheet(Rect);

impl Sheet {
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

#[derive(Clone, Copy, PartialEq)]
pub struct Viewport {
    /// The place in the middle of the picture.
    pub centre: Point,
    /// 1 shows the whole map.
    pub zoom: f64,
}

impl Default for Viewport {
    fn default() -> Self {
        Self { centre: [0.5; 2], zoom: 1.0 }
    }
}

impl Viewport {
    pub fn is_zoomed(self) -> bool {
        self.zoom > 1.0
    }

    pub fn sheet(self, bounds: Rect) -> Sheet {
        let square = bounds.inset([MARGIN; 4]).fit(Grid::new(1, 1), 1.0);
        let (side, [x, y], [east, north]) =
            (square.width * self.zoom, square.centre(), self.centre);
        Sheet(Rect::new(x - east * side, y - (1.0 - north) * side, side, side))
    }

    /// As near to `centre` as the map's edges allow.
    fn go_to(&mut self, centre: Point) {
        let half = 0.5 / self.zoom;
        self.centre = centre.map(|share| share.clamp(half, 1.0 - half));
    }

    /// `fixed` stays where it is in the picture.
    pub fn zoom_by(&mut self, factor: f64, fixed: Point) {
        let before = self.zoom;
        self.zoom = if before * factor < 1.01 { 1.0 } else { MOST_ZOOM.min(before * factor) };
        self.go_to([0, 1].map(|k| fixed[k] + (self.centre[k] - fixed[k]) * before / self.zoom));
    }

    /// Moves just far enough to show a place.
    pub fn reveal(&mut self, place: Point) {
        let reach = 0.45 / self.zoom;
        self.go_to([0, 1].map(|k| self.centre[k].clamp(place[k] - reach, place[k] + reach)));
    }

    fn drag(&mut self, bounds: Rect, pixels: [Point; 2]) {
        let [from, to] = pixels.map(|pixel| self.sheet(bounds).place(pixel));
        self.go_to([0, 1].map(|k| self.centre[k] + from[k] - to[k]));
    }

    /// Zooms around `fixed`, if the key is one of those that do.
    pub fn key(&mut self, key: &str, fixed: Point) -> bool {
        let factor = match key {
            "+" | "=" => ZOOM_STEP,
            "-" => 1.0 / ZOOM_STEP,
            "0" => 0.0,
            _ => return false,
        };
        self.zoom_by(factor, fixed);
        true
    }

    pub fn wheel(&mut self, event: &WheelEvent, (pixel, bounds): (Point, Rect)) {
        // A pinch on a touchpad comes as small turns with Ctrl, and some wheels count lines.
        let gain = if event.ctrl_key() { 0.012 } else { 0.003 };
        let turn = event.delta_y() * if event.delta_mode() == 0 { gain } else { 0.1 };
        self.zoom_by((-turn).clamp(-0.5, 0.5).exp(), self.sheet(bounds).place(pixel));
    }
}

/// The pointers that are down, which may turn out to be a pan or a pinch.
#[derive(Clone, Default, PartialEq)]
pub struct Gesture {
    pointers: Vec<(i32, Point)>,
    may_pan: bool,
    has_moved: bool,
}

impl Gesture {
    /// Returns whether the event belongs to a pan or a pinch. `may_pan` counts as a pointer goes down.
    pub fn point(
        &mut self,
        viewport: &mut Viewport,
        event: &PointerEvent,
        (pixel, bounds): (Point, Rect),
        may_pan: bool,
    ) -> bool {
        let id = event.pointer_id();
        let known = self.pointers.iter().position(|pointer| pointer.0 == id);
        match (event.type_().as_str(), known) {
            ("pointerdown", None) if self.pointers.is_empty() => {
                *self = Self { pointers: vec![(id, pixel)], may_pan, has_moved: false };
            }
            // The page holds back a second finger's press, so its first move has to do.
            ("pointerdown" | "pointermove", None) if event.pointer_type() == "touch" => {
                self.pointers.push((id, pixel));
            }
            ("pointermove", Some(own)) => {
                let last = self.pointers[own].1;
                if let [first, second] = self.pointers[..] {
                    let other = if own == 0 { second.1 } else { first.1 };
                    let factor = distance(pixel, other).max(1.0) / distance(last, other).max(1.0);
                    let middle = |own: Point| [0, 1].map(|k| (own[k] + other[k]) / 2.0);
                    viewport.zoom_by(factor, viewport.sheet(bounds).place(middle(last)));
                    viewport.drag(bounds, [middle(last), middle(pixel)]);
                } else if self.has_moved || self.may_pan && distance(last, pixel) > SLACK {
                    viewport.drag(bounds, [last, pixel]);
                } else {
                    return false;
                }
                (self.pointers[own].1, self.has_moved) = (pixel, true);
            }
            ("pointerdown" | "pointermove", _) | (_, None) => {}
            (_, Some(own)) => {
                self.pointers.remove(own);
                let has_moved = self.has_moved;
                self.has_moved &= !self.pointers.is_empty();
                return has_moved;
            }
        }
        self.has_moved
    }
}
