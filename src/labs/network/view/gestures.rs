//! The tools, and what each gesture on the graph does to the scene.

use super::connections::{is_mirrored, set_weight};
use super::edits::{allows, is_open};
use super::{change, frame, read};
use crate::labs::network::limits;
use crate::labs::network::settings::NetworkSettings;
use crate::math::hopfield::run::Update;

use crate::runtime::protocol::{Command, Status};
use crate::ui::draw::graph::{Edge, Item, ring};
use crate::ui::draw::surface::Point;
use crate::ui::state::editor::{self, Then};
use crate::ui::state::{live, notice};
use crate::ui::widgets::{Gesture, Icon, is_locked};

const FEWEST_NEURONS: usize = 2;

#[derive(Clone, Copy, PartialEq)]
pub enum Tool {
    Update,
    Flip,
    Clamp,
    Draw,
    Erase,
}

/// Setting a weight also removes the patterns.
pub fn may_rewire() -> bool {
    is_open("connections")
        && (is_open("patterns") || read(|scene| scene.memory.pattern_count() == 0) == Some(true))
        && allows(|scene| scene.set_weights(vec![1.0; scene.neurons().pow(2)]))
}

pub fn may_resize(neurons: usize) -> bool {
    (FEWEST_NEURONS..=limits::NETWORK_NEURONS).contains(&neurons)
        && may_rewire()
        && allows(|scene| scene.resize(neurons))
}

impl Tool {
    /// Those that the scene and its view allow.
    pub fn available() -> Vec<Self> {
        let allowed = |tool: &Self| match tool {
            _ if !is_open("tools") => false,
            Self::Update => {
                let at_once =
                    read(|scene| scene.memory.update == Update::Synchronous) == Some(true);
                is_open("update")
                    && read(|scene| scene.continuous) == Some(false)
                    && (!at_once || !is_locked("update") && !is_locked("cue"))
            }
            Self::Flip | Self::Clamp => is_open("cue"),
            Self::Draw | Self::Erase => may_rewire(),
        };
        [Self::Update, Self::Flip, Self::Clamp, Self::Draw, Self::Erase]
            .into_iter()
            .filter(allowed)
            .collect()
    }

    pub fn describe(self) -> (&'static str, Icon, &'static str) {
        match self {
            Self::Update => (
                "Update",
                Icon::STEP,
                "Click the neuron to update next. Drag a neuron to move it, or a weight up and down to change it.",
            ),
            Self::Flip => {
                ("Flip", Icon::REDO, "Click a neuron to flip it. What you see becomes the start.")
            }
            Self::Clamp => {
                ("Clamp", Icon::CLAMP, "Click a neuron to hold it fixed, or to release it.")
            }
            Self::Draw => (
                "Draw",
                Icon::DRAW,
                "Drag from one neuron to another to connect them. Click a neuron or a line to type its numbers, or an empty spot to add a neuron.",
            ),
            Self::Erase => ("Erase", Icon::ERASE, "Click a neuron or a connection to remove it."),
        }
    }

    /// Carries out a gesture, and returns what is then selected.
    pub fn apply(self, gesture: Gesture) -> Option<Item> {
        match (self, gesture) {
            (_, Gesture::Move(neuron, to)) => move_neuron(neuron, to),
            (Self::Update, Gesture::Press(Item::Node(neuron))) => pick(neuron),
            (Self::Flip, Gesture::Press(Item::Node(neuron))) => flip(neuron),
            (Self::Clamp, Gesture::Press(Item::Node(neuron))) => clamp(neuron),
            _ if !may_rewire() => {}
            (_, Gesture::Weigh(edge, weight)) => set_weight(edge, weight, Some("weight")),
            (Self::Erase, Gesture::Press(item)) => erase(item),
            (_, Gesture::Press(item)) => return Some(item),
            (_, Gesture::Connect { from, to }) => return Some(connect(from, to)),
            (Self::Draw, Gesture::Place(at)) if !is_locked("width") => add_neuron(at),
            (_, Gesture::Place(_)) => {}
        }
        None
    }
}

pub fn positions(scene: &NetworkSettings) -> Vec<Point> {
    scene.positions.as_ref().map_or_else(|| ring(scene.neurons()), |places| places.to_vec())
}

/// Whether the frame shows where the run stands, with no command still on its way.
fn is_current() -> bool {
    live::is_fresh() && live::has_answered()
}

/// The run stays where it is.
fn move_neuron(neuron: usize, to: Point) {
    let (step, status) = (live::timeline().clock.step, live::status());
    editor::edit().gesture("position").lab(|scene: &mut NetworkSettings| {
        let mut places = positions(scene);
        places[neuron] = to;
        scene.positions = Some(places.into());
    });
    live::send(Command::Seek(step));
    if status == Status::Running {
        live::send(Command::Play);
    }
}

/// The steps so far become picks, and this one follows them.
fn pick(neuron: usize) {
    let Some(frame) = frame() else {
        return;
    };
    if frame.clamped.get(neuron) {
        return notice::tell(format!(
            "Neuron {} is clamped. Release it with the Clamp tool.",
            neuron + 1
        ));
    }
    let (mut step, mut was_at_once) = (0, false);
    let picked = editor::edit().then(Then::Wait).lab(|scene: &mut NetworkSettings| {
        let mut picks: Vec<usize> = match is_current() {
            true => frame.steps.iter().filter_map(|step| step.neuron).collect(),
            false => scene.plan.picks.to_vec(),
        };
        was_at_once = scene.memory.update == Update::Synchronous;
        if was_at_once {
            scene.set_update(Some(Update::Ordered));
        }
        if was_at_once || picks.len() == limits::PICKS {
            scene.start_at(&frame.now.values);
            picks.clear();
        }
        picks.push(neuron);
        step = picks.len() as u64;
        scene.plan.picks = picks.into();
    });
    if picked {
        live::send(Command::Seek(step));
        if was_at_once {
            editor::announce(
                "The neurons now update one at a time, from the state that they were in.",
            );
        }
    }
}

/// The outputs on screen, or those that are about to be.
pub fn shown_values(scene: &NetworkSettings) -> Vec<f64> {
    let frame = frame().filter(|_| live::is_fresh());
    frame.map_or_else(|| scene.first_values(editor::scene().seed), |frame| frame.now.values.clone())
}

fn flip(neuron: usize) {
    change(|scene| {
        let (mut values, activation) = (shown_values(scene), scene.activation);
        let level = activation.bipolar(values[neuron]);
        values[neuron] = activation.unipolar(if level == 0.0 { 1.0 } else { -level });
        scene.start_at(&values);
    });
}

fn clamp(neuron: usize) {
    change(|scene| {
        if live::timeline().clock.step > 0 {
            scene.start_at(&shown_values(scene));
        }
        let mut clamped = scene.clamped();
        clamped.set(neuron, !clamped.get(neuron));
        scene.set_clamps(clamped);
    });
}

fn erase(item: Item) {
    match item {
        Item::Edge(edge) => set_weight(edge, 0.0, None),
        Item::Node(_) if is_locked("width") => {}
        Item::Node(_) if read(NetworkSettings::neurons) <= Some(FEWEST_NEURONS) => {
            notice::tell("A network needs at least two neurons.");
        }
        Item::Node(neuron) => {
            change(|scene| {
                scene.positions = Some(positions(scene).into());
                scene.fix_random(editor::scene().seed);
                scene.remove_neuron(neuron);
            });
        }
    }
}

fn connect(from: usize, to: usize) -> Item {
    let edge = Edge { from, to, mutual: is_mirrored() };
    if frame().is_some_and(|frame| frame.circuit.row(to)[from] == 0.0) {
        set_weight(edge, 1.0, None);
    }
    // A mutual edge goes by its lower end first.
    Item::Edge(if edge.mutual {
        Edge { from: from.min(to), to: from.max(to), ..edge }
    } else {
        edge
    })
}

fn add_neuron(at: Point) {
    change(|scene| {
        let places = [positions(scene), vec![at]].concat();
        scene.resize(places.len());
        scene.positions = Some(places.into());
    });
}
