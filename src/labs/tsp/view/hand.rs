//! What a pointer or the keyboard does on the map.

use yew::prelude::*;

use super::map::places;
use super::viewport::{Gesture, SLACK, Viewport};
use super::{annotate, change};
use crate::labs::tsp::settings::TspSettings;
use crate::ui::draw::arrow::distance;
use crate::ui::draw::surface::{Point, Rect};
use crate::ui::state::editor::{self, Then};
use crate::ui::widgets::{Icon, is_shortcut};

pub const KEYS: &str = "Arrow keys move the cursor, N and P go to the next and previous city, Space uses the tool, Shift with an arrow moves a city, and Delete removes it. Plus and minus zoom, and 0 shows the whole map.";

/// How near to a city, in pixels, a mouse and a finger must come.
const MOUSE_REACH: f64 = 12.0;
const FINGER_REACH: f64 = 22.0;
/// How far an arrow key moves, as a share of the picture.
const STRIDE: f64 = 0.025;

#[derive(Clone, Copy, PartialEq)]
pub enum Tool {
    Pan,
    Place,
    Delete,
    Tour,
}

impl Tool {
    /// Its name, icon and explanation.
    pub fn describe(self) -> (&'static str, Icon, &'static str) {
        match self {
            Self::Pan => ("Pan", Icon::INSPECT, "Zoom in, then drag to move the view."),
            Self::Place => ("Add or move", Icon::ADD, "Click to add a city, or drag one."),
            Self::Delete => ("Delete", Icon::DELETE, "Click a city to remove it."),
            Self::Tour => {
                ("Draw a tour", Icon::DRAW, "Click the cities in order, or drag over them.")
            }
        }
    }
}

/// A city in hand, or a new one. The scene changes only when it is let go, so the map holds still.
#[derive(Clone, Copy, PartialEq)]
pub struct Grip {
    pub city: Option<usize>,
    pub place: Point,
    /// Where the pointer went down, and where the city was then.
    pressed: Point,
    from: Point,
}

#[derive(Clone, Default, PartialEq)]
pub struct Hand {
    /// The number of cities that its own numbers refer to.
    cities: usize,
    pointer: Option<i32>,
    pub grip: Option<Grip>,
    /// The cities of a tour that is being drawn.
    pub draft: Vec<usize>,
    /// The first city of a tour that has just closed. A press on it only confirms the way back.
    closed_at: Option<usize>,
    /// The city under the pointer or the cursor.
    pub city: Option<usize>,
    /// The keyboard's place, while the keyboard is in use.
    cursor: Option<Point>,
    pub viewport: Viewport,
    gesture: Gesture,
}

/// A change to the scene. It is made once the hand is no longer borrowed, as it repaints the map.
pub enum Change {
    Put(Option<usize>, Point),
    Nudge(usize, Point),
    Remove(usize),
    Tour(Vec<usize>),
}

impl Change {
    pub fn apply(self) {
        let put = |scene: &mut TspSettings, city, place| match (scene.chart(), city) {
            (Some(chart), Some(city)) => scene.move_city(city, chart.point(place)),
            (Some(chart), None) => scene.add_city(chart.point(place)),
            (None, _) => {}
        };
        match self {
            Self::Put(city, place) => _ = change(|scene| put(scene, city, place)),
            Self::Nudge(city, place) => {
                let edit = editor::edit().then(Then::Autoplay).gesture("city");
                edit.lab(|scene| put(scene, Some(city), place));
            }
            Self::Remove(city) => _ = change(|scene| scene.remove_city(city)),
            Self::Tour(tour) => annotate(|scene| scene.tour = Some(tour)),
        }
    }
}

fn on_the_map(place: Point) -> Point {
    place.map(|share| share.clamp(0.0, 1.0))
}

impl Hand {
    /// Forgets all that names a city, if cities have come or gone.
    pub fn follow(&mut self, cities: usize) {
        if cities != self.cities {
            let is_edit = cities.abs_diff(self.cities) == 1;
            let viewport = if is_edit { self.viewport } else { Viewport::default() };
            *self = Self { cities, cursor: self.cursor, viewport, ..Self::default() };
        }
    }

    pub fn leave(&mut self) {
        (self.cursor, self.city) = (None, None);
    }

    /// Where to draw the hand.
    pub fn mark(&self, places: &[Point]) -> Option<Point> {
        let city = self.city.and_then(|city| places.get(city).copied());
        self.grip.map(|grip| grip.place).or(city).or(self.cursor)
    }

    /// Where the keyboard's cursor is, in words.
    pub fn position(&self, scene: &TspSettings) -> Option<String> {
        let [across, up] = self.cursor?.map(|share| 100.0 * share);
        Some(match self.city {
            Some(city) => scene.describe(city),
            None => format!("{across:.1}% across, {up:.1}% up"),
        })
    }

    /// Cities that the draft lacks come first, so that those on one spot can all be picked.
    fn nearest(&self, places: &[Point], place: Point, reach: f64) -> Option<usize> {
        let rank = |&city: &usize| {
            distance(places[city], place)
                + if self.draft.contains(&city) { reach / 2.0 } else { 0.0 }
        };
        let near = (0..places.len()).filter(|&city| distance(places[city], place) <= reach);
        near.min_by(|a, b| rank(a).total_cmp(&rank(b)))
    }

    /// Adds the city in hand to the draft. `undo` lets the draft's last city be taken back.
    fn visit(&mut self, cities: usize, undo: bool) -> Option<Change> {
        let city = self.city?;
        if self.closed_at.take() == Some(city) {
            self.pointer = None;
            return None;
        }
        if !self.draft.contains(&city) {
            self.draft.push(city);
        } else if undo && self.draft.last() == Some(&city) {
            self.draft.pop();
            self.pointer = None;
        }
        (self.draft.len() == cities).then(|| {
            (self.pointer, self.closed_at) = (None, self.draft.first().copied());
            Change::Tour(std::mem::take(&mut self.draft))
        })
    }

    pub fn point(
        &mut self,
        scene: &TspSettings,
        tool: Tool,
        event: &PointerEvent,
        (pixel, bounds): (Point, Rect),
    ) -> Option<Change> {
        let (sheet, places, id) = (self.viewport.sheet(bounds), places(scene), event.pointer_id());
        let place = sheet.place(pixel);
        let reach = if event.pointer_type() == "touch" { FINGER_REACH } else { MOUSE_REACH };
        let city = self.nearest(&places, place, reach / sheet.side());
        let is_free = tool == Tool::Pan || city.is_none() || event.button() == 1;
        let may_pan = is_free && self.viewport.is_zoomed();
        if self.gesture.point(&mut self.viewport, event, (pixel, bounds), may_pan) {
            (self.pointer, self.grip, self.city) = (None, None, None);
            return None;
        }
        if self.pointer.is_some_and(|held| held != id) {
            return None;
        }
        (self.city, self.cursor) = (city, None);
        match (event.type_().as_str(), tool) {
            ("pointerdown", Tool::Place) if event.button() == 2 => self.city.map(Change::Remove),
            ("pointerdown", _) if event.button() != 0 => None,
            ("pointerdown", Tool::Delete) => self.city.map(Change::Remove),
            ("pointerdown", Tool::Place) => {
                let from = self.city.map_or(on_the_map(place), |city| places[city]);
                self.pointer = Some(id);
                self.grip = Some(Grip { city: self.city, place: from, pressed: place, from });
                None
            }
            ("pointerdown", Tool::Tour) => {
                self.pointer = Some(id);
                self.visit(places.len(), true)
            }
            ("pointermove", Tool::Tour) => {
                self.pointer.and_then(|_| self.visit(places.len(), false))
            }
            ("pointermove", _) => {
                let grip = self.grip.as_mut()?;
                if grip.place != grip.from || distance(place, grip.pressed) * sheet.side() > SLACK {
                    grip.place =
                        on_the_map([0, 1].map(|k| grip.from[k] + place[k] - grip.pressed[k]));
                }
                None
            }
            (kind, _) => {
                (self.pointer, self.city) = (None, None);
                let grip = self.grip.take().filter(|_| kind == "pointerup")?;
                (grip.city.is_none() || grip.place != grip.from)
                    .then_some(Change::Put(grip.city, grip.place))
            }
        }
    }

    pub fn key(
        &mut self,
        scene: &TspSettings,
        tool: Tool,
        event: &KeyboardEvent,
    ) -> Option<Change> {
        let (places, key) = (places(scene), event.key());
        let (n, here) = (places.len(), self.mark(&places).unwrap_or(self.viewport.centre));
        if is_shortcut(event) {
            return None;
        }
        if self.viewport.key(&key, here) {
            event.prevent_default();
            return None;
        }
        let (mut to, step) = (here, STRIDE / self.viewport.zoom);
        let change = match (key.as_str(), tool) {
            ("ArrowLeft" | "ArrowRight" | "ArrowDown" | "ArrowUp", _) => {
                let axis = usize::from(key == "ArrowDown" || key == "ArrowUp");
                let stride = if key == "ArrowLeft" || key == "ArrowDown" { -step } else { step };
                to[axis] = (to[axis] + stride).clamp(0.0, 1.0);
                let held = self.city.filter(|_| event.shift_key() && tool == Tool::Place);
                self.city = held.or_else(|| self.nearest(&places, to, 0.75 * step));
                held.map(|city| Change::Nudge(city, to))
            }
            ("n" | "N" | "p" | "P", _) if n > 0 => {
                let by = if key.eq_ignore_ascii_case("n") { 1 } else { n - 1 };
                let city = self.city.map_or(if by == 1 { 0 } else { by }, |city| (city + by) % n);
                (self.city, to) = (Some(city), places[city]);
                None
            }
            (" " | "Enter", Tool::Place) => self.city.is_none().then_some(Change::Put(None, here)),
            (" " | "Enter", Tool::Tour) => self.visit(n, true),
            ("Delete" | "Backspace", Tool::Tour) => self.draft.pop().and(None),
            (" " | "Enter" | "Delete" | "Backspace", Tool::Place | Tool::Delete) => {
                self.city.map(Change::Remove)
            }
            ("Escape", _) => {
                (self.grip, self.city) = (None, None);
                return None;
            }
            _ => return None,
        };
        event.prevent_default();
        self.cursor = Some(to);
        self.viewport.reveal(to);
        change
    }
}
