//! What the pointer and the keys do on the picture.

use std::rc::Rc;

use super::geometry::{Form, Geometry};
use super::picture::Picture;
use super::squares::DIGITS;
use super::{change, frame, layout};
use crate::labs::optimise::settings::{OptimiseSettings, ProblemKind};
use crate::runtime::protocol::Command;
use crate::ui::draw::surface::Point;
use crate::ui::state::editor::{self, Then};
use crate::ui::state::live;
use crate::ui::widgets::Icon;

/// Presses of an arrow key from one side of a graph to the other.
const STRIDES: f64 = 20.0;

#[derive(Clone, Copy, PartialEq)]
pub enum Tool {
    /// Places pieces, or selects a square or an entry to type in.
    Place,
    Draw,
    Move,
    Delete,
    Inspect,
}

impl Tool {
    /// Those that change a problem.
    pub fn all_for(scene: &OptimiseSettings) -> &'static [Self] {
        match Form::of(scene) {
            Form::Squares | Form::Matrix => &[Self::Place],
            Form::Vertices if scene.problem == ProblemKind::Custom => &[Self::Move],
            Form::Vertices => &[Self::Draw, Self::Move, Self::Delete],
            Form::Tiles => &[],
        }
    }

    /// Its label, its icon and what it does.
    pub fn describe(self, problem: ProblemKind) -> (&'static str, Icon, &'static str) {
        match (self, problem) {
            (Self::Place, ProblemKind::Sudoku) => {
                ("Givens", Icon::DRAW, "Click a square, and type its digit.")
            }
            (Self::Place, ProblemKind::Qubo) => {
                ("Edit", Icon::DRAW, "Click an entry of Q to change it.")
            }
            (Self::Place, _) => {
                ("Place", Icon::CLAMP, "Click a square to hold a piece there, or to free it.")
            }
            (Self::Draw, _) => (
                "Draw",
                Icon::DRAW,
                "Click to add a vertex. Drag between two to add or remove an edge.",
            ),
            (Self::Move, _) => ("Move", Icon::AWAY, "Drag a circle to move it."),
            (Self::Delete, _) => ("Delete", Icon::DELETE, "Click a vertex to delete it."),
            (Self::Inspect, _) => {
                ("Inspect", Icon::INSPECT, "Click a neuron to see what acts on it.")
            }
        }
    }
}

#[derive(Clone, Default, PartialEq)]
pub struct Hand {
    /// The pointer, or the keyboard's cursor, in the unit square.
    pub at: Point,
    /// Whether the keyboard is in use, so that its place has to be shown.
    pub is_typing: bool,
    /// While the button is down: the spot that it went down on, if any.
    pub pressed: Option<Option<usize>>,
    /// The square or entry to type in, or the first end of an edge.
    pub selected: Option<usize>,
    /// The neuron that is explained when the pointer is away.
    pub pinned: Option<usize>,
}

/// What the hand acts on.
pub struct Reach<'a> {
    pub scene: &'a OptimiseSettings,
    pub geometry: Geometry<'a>,
    pub tool: Tool,
    /// That of a new edge.
    pub weight: f64,
}

impl Reach<'_> {
    /// The neuron that is on at a point, or else the one that is drawn there.
    pub fn neuron_at(&self, point: Point) -> Option<usize> {
        let (spot, frame) = (self.geometry.spot_at(point)?, frame(self.scene.neurons()));
        let picture = Picture {
            scene: self.scene,
            geometry: self.geometry,
            frame: frame.as_deref(),
            is_at_start: false,
        };
        let (site, is_sudoku) =
            (self.geometry.site(spot), self.scene.problem == ProblemKind::Sudoku);
        let choice = if is_sudoku { self.geometry.rect(spot).cell_at(DIGITS, point) } else { 0 };
        Some(picture.decided(site).unwrap_or(site * self.scene.choices() + choice))
    }
}

/// Edits a graph, whose vertices keep the places that they are shown at.
fn redraw(edit: impl FnOnce(&mut OptimiseSettings)) {
    change(|scene| {
        scene.places = layout::places(scene);
        edit(scene);
    });
}

/// The run is the same, so one that had ended stays at its end.
fn move_vertex(vertex: usize, to: Point) {
    let had_ended = live::is_fresh() && live::timeline().clock.ended;
    let is_moved = editor::edit().lab(|scene: &mut OptimiseSettings| {
        scene.places = layout::places(scene);
        scene.places[vertex] = to;
    });
    if is_moved && had_ended {
        live::send(Command::Finish);
    }
}

/// 0 empties the square. The run waits, so that a whole puzzle can be typed in.
pub fn set_given(square: usize, digit: u8) {
    editor::edit().then(Then::Wait).lab(|scene: &mut OptimiseSettings| scene.grid[square] = digit);
}

pub fn set_entry(at: usize, value: f64) {
    change(|scene| {
        _ = scene.matrix.as_mut().and_then(|it| Rc::make_mut(it).get_mut(at)).map(|it| *it = value)
    });
}

impl Hand {
    /// Forgets the spots that an edit has removed.
    pub fn keep_within(&mut self, spots: usize) {
        self.selected.take_if(|spot| *spot >= spots);
        self.pressed.take_if(|pressed| pressed.is_some_and(|spot| spot >= spots));
    }

    pub fn press(&mut self, reach: &Reach, point: Point) {
        self.pressed = Some(reach.geometry.spot_at(point));
    }

    pub fn release(&mut self, reach: &Reach, point: Point) {
        let (Some(pressed), spot) = (self.pressed.take(), reach.geometry.spot_at(point)) else {
            return;
        };
        let place = reach.geometry.place(point);
        match (reach.tool, pressed, spot) {
            (Tool::Inspect, ..) => self.pinned = reach.neuron_at(point),
            (Tool::Move, Some(vertex), _) => move_vertex(vertex, place),
            (Tool::Draw, ..) => match (self.selected.take(), pressed, spot) {
                (None, None, None) => redraw(|scene| scene.add_site(Some(place))),
                (_, Some(from), Some(to)) | (Some(from), _, Some(to)) if from != to => {
                    redraw(|scene| scene.toggle_edge(from, to, reach.weight));
                }
                (None, _, end) if end == pressed => self.selected = end,
                _ => {}
            },
            _ if pressed != spot => {}
            (Tool::Delete, _, Some(vertex)) => redraw(|scene| scene.remove_site(vertex)),
            (Tool::Place, _, Some(square)) if reach.scene.problem.is_board() => {
                change(|scene| scene.toggle_piece(square))
            }
            (Tool::Place, ..) => self.selected = spot,
            _ => {}
        }
    }

    /// False if the key does nothing here.
    pub fn key(&mut self, reach: &Reach, key: &str, way: Option<Point>) -> bool {
        let geometry = &reach.geometry;
        let (point, grid) = (geometry.point(self.at), geometry.grid);
        let spot = geometry.spot_at(point);
        let is_sudoku = reach.scene.problem == ProblemKind::Sudoku && reach.tool == Tool::Place;
        let digit = key.parse().ok().or(matches!(key, "." | "Backspace" | "Delete").then_some(0));
        match (key, way, self.selected.or(spot).zip(digit)) {
            (_, Some([across, down]), _) if geometry.form == Form::Vertices => {
                self.at = [self.at[0] + across / STRIDES, self.at[1] + down / STRIDES]
                    .map(|at| at.clamp(0.0, 1.0));
            }
            (_, Some([across, down]), _) => {
                let (column, row) = grid.place(self.selected.or(spot).unwrap_or(0));
                let step = |at: usize, by: f64, side: usize| {
                    at.saturating_add_signed(by as isize).min(side - 1)
                };
                self.go_to(
                    reach,
                    grid.index(step(column, across, grid.width), step(row, down, grid.height)),
                );
            }
            ("n" | "N", ..) if geometry.spots > 0 => {
                self.go_to(reach, spot.map_or(0, |spot| (spot + 1) % geometry.spots))
            }
            (" " | "Enter", ..) => {
                // A vertex is picked up by one press, and put down by the next.
                let is_held = self.pressed.flatten().is_some();
                if !is_held {
                    self.press(reach, point);
                }
                if is_held || reach.tool != Tool::Move {
                    self.release(reach, point);
                }
            }
            (.., Some((square, digit))) if is_sudoku => {
                set_given(square, digit);
                self.go_to(
                    reach,
                    (square + usize::from(key != "Backspace" && key != "Delete")).min(80),
                );
            }
            _ => return false,
        }
        self.is_typing = true;
        true
    }

    fn go_to(&mut self, reach: &Reach, spot: usize) {
        self.at = reach.geometry.place(reach.geometry.centre(spot));
        if reach.tool == Tool::Place && !reach.scene.problem.is_board() {
            self.selected = Some(spot);
        }
    }
}
