//! Turning the landscape and choosing a place on it, by pointer or by keys.

use std::f64::consts::FRAC_PI_2;

use yew::prelude::*;

use crate::math::landscape::{Place, squared_distance};
use crate::ui::draw::arrow::distance;
use crate::ui::draw::landscape::{Angle, Picture};
use crate::ui::draw::surface::Point;
use crate::ui::widgets::{capture, direction, is_shortcut, locate};

pub const KEYS: &str = "Arrow keys move over the ground, Page Down goes to the next picture, Enter starts there, and Shift with an arrow turns the view.";
/// A pointer that moves further than this drags.
const SLOP: f64 = 5.0;
const RADIANS_PER_PIXEL: f64 = 0.008;
/// An arrow key moves this far over the ground, or turns as a drag of this many pixels does.
const STRIDE: f64 = 0.06;
const KEY_DRAG: f64 = 25.0;

#[derive(Clone, Copy)]
pub struct Hand {
    pub angle: Angle,
    /// The keyboard's place, while it is in use.
    pub cursor: Option<Place>,
    /// Where the pointer that is down was last seen, and whether it has begun to drag.
    held: Option<(Point, bool)>,
}

/// What an event comes to.
pub enum Effect {
    None,
    Redraw,
    Start(Place),
}

impl Hand {
    pub const NEW: Self = Self { angle: Angle::USUAL, cursor: None, held: None };

    pub fn is_turning(&self) -> bool {
        matches!(self.held, Some((_, true)))
    }

    fn turn(&mut self, [across, down]: Point) {
        self.angle.turn += across * RADIANS_PER_PIXEL;
        self.angle.tilt = (self.angle.tilt + down * RADIANS_PER_PIXEL).clamp(0.4, FRAC_PI_2 - 0.15);
    }

    pub fn pointer(&mut self, event: &PointerEvent, node: &NodeRef, picture: &Picture) -> Effect {
        let (point, bounds) = locate(event, node);
        match (event.type_().as_str(), self.held) {
            ("pointerdown", _) if event.button() == 0 => {
                capture(event, node);
                (self.held, self.cursor) = (Some((point, false)), None);
                Effect::None
            }
            ("pointermove", Some((last, dragging))) if dragging || distance(last, point) > SLOP => {
                self.held = Some((point, true));
                if picture.angle.is_some() {
                    self.turn([point[0] - last[0], point[1] - last[1]]);
                }
                Effect::Redraw
            }
            ("pointerup", Some((_, false))) => {
                self.held = None;
                let place = picture.camera(bounds).place_at(picture.ground, point);
                place.map_or(Effect::Redraw, Effect::Start)
            }
            ("pointerup" | "pointercancel", Some(_)) => {
                self.held = None;
                Effect::Redraw
            }
            _ => Effect::None,
        }
    }

    /// The keyboard's place begins at `ball`.
    pub fn key(&mut self, event: &KeyboardEvent, picture: &Picture, ball: Place) -> Effect {
        let (here, key, marks) = (self.cursor.unwrap_or(ball), event.key(), &picture.map.landmarks);
        let mut effect = Effect::Redraw;
        match (key.as_str(), direction(&key)) {
            _ if is_shortcut(event) => return Effect::None,
            (_, Some(way)) if event.shift_key() => self.turn(way.map(|part| part * KEY_DRAG)),
            (_, Some([across, down])) => {
                let way = picture.camera(Default::default()).unturned([across, -down]);
                let to = [0, 1].map(|k| (here[k] + STRIDE * way[k]).clamp(-1.0, 1.0));
                let outside = picture.ground.round && squared_distance(to, [0.0; 2]) > 1.0;
                self.cursor = Some(if outside { here } else { to });
            }
            ("PageDown" | "PageUp", _) if !marks.is_empty() => {
                let by = if key == "PageUp" { marks.len() - 1 } else { 1 };
                let at = marks.iter().position(|mark| Some(mark.place) == self.cursor);
                self.cursor = Some(marks[at.map_or(0, |at| (at + by) % marks.len())].place);
            }
            ("Enter" | " ", _) => effect = Effect::Start(here),
            _ => return Effect::None,
        }
        event.prevent_default();
        effect
    }
}
