//! The network lab's panels.

mod connections;
mod cube;
mod edits;
mod entry;
mod gestures;
mod landscape;
mod matrix;
mod patterns;
mod portrait;
mod readouts;
mod settings;
mod stage;
mod states;
mod table;
mod valleys;
mod working;

use std::rc::Rc;

use yew::prelude::*;

use self::edits::change;
use super::model::activation::Activation;
use super::settings::NetworkSettings;
use super::simulation::Network;
use super::simulation::frame::Frame;
use crate::math::cells::Cells;
use crate::math::hopfield::run::Update;
use crate::runtime::lab::Lab;
use crate::ui::labs::LabView;
use crate::ui::recall::readouts::EnergyCard;
use crate::ui::shell::{StepNames, Workbench};
use crate::ui::state::editor::{self, use_lab};
use crate::ui::state::live::{self, Latest};
use crate::ui::state::use_watch;

/// Up to this many neurons, the matrix fits beside the graph.
const NARROW_MATRIX: usize = 5;

pub const VIEW: LabView = LabView::new(
    || html!(<NetworkLab />),
    |scene| NetworkSettings::of(&scene.lab).map(super::export::offers).unwrap_or_default(),
);

#[component]
fn NetworkLab() -> Html {
    let scene = use_lab::<NetworkSettings>();
    let (step, sweep, running) = match scene.memory.update {
        _ if scene.continuous => {
            ("time step", "time unit", "Each neuron’s potential moves towards its field…")
        }
        Update::Synchronous => ("sweep", "sweep", "All neurons are updated at once…"),
        _ => ("neuron", "sweep", "The neurons are updated one at a time…"),
    };
    let unit = if scene.continuous { "units of time" } else { "sweeps" };
    let (narrow, cubic) = (scene.neurons() <= NARROW_MATRIX, scene.neurons() <= cube::MOST_NEURONS);
    let two_state = scene.activation.is_two_state();
    let plots = html! {
        <>
            if narrow { <connections::Connections /> }
            if two_state && cubic { <states::StatesCard /> }
            if !two_state { <readouts::Outputs {unit} /> }
            <readouts::Happiness />
            <EnergyCard {unit} />
        </>
    };
    let below = html! {
        <div class="sheets">
            <working::Working />
            if !narrow { <connections::Connections /> }
            if two_state && !cubic { <states::StatesCard /> }
            if two_state { <table::StateTable /> }
        </div>
    };
    html! {
        <Workbench
            stage={html!(<stage::Stage />)}
            beside={html!(if two_state { <valleys::Valleys /> })}
            controls={html!(<><patterns::Patterns /><settings::Start /><settings::Settings /></>)}
            {plots}
            {below}
            names={StepNames { step, sweep }}
            ready="This is the start. Press play, or take one step at a time."
            {running}
        />
    }
}

/// The settings, with what the seed draws listed as patterns or weights.
#[hook]
fn use_drawn() -> Rc<NetworkSettings> {
    let scene = use_watch(editor::scene);
    use_memo(scene, |scene| editor::lab::<NetworkSettings>().drawn(scene.seed))
}

/// Reads from the scene without copying it.
fn read<T>(read: impl FnOnce(&NetworkSettings) -> T) -> Option<T> {
    NetworkSettings::of(&editor::scene().lab).map(read)
}

/// The latest frame, unless it is of a network of another size.
fn frame() -> Option<Latest<Frame>> {
    live::frame::<Network>()
        .filter(|frame| read(NetworkSettings::neurons) == Some(frame.circuit.neurons()))
}

/// Cells as they are written for this kind of neuron.
fn spelled(cells: &Cells, activation: Activation) -> String {
    let marks = if activation.low() == 0.0 { ['0', '?', '1'] } else { ['−', '?', '+'] };
    (0..cells.len()).map(|i| marks[(cells.get(i) + 1) as usize]).collect()
}
