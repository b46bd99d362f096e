//! The selected neuron, or else the one that was updated last.

use yew::prelude::*;

use crate::runtime::hopfield::settings::HopfieldSettings;
use crate::runtime::hopfield::simulation::Memory;
use crate::ui::recall::readouts::Inspector;
use crate::ui::state::editor::use_lab;
use crate::ui::state::{live, use_watch};

#[component]
pub fn NeuronCard() -> Html {
    let scene = use_lab::<HopfieldSettings>();
    let neuron = use_watch(|| live::frame::<Memory>().and_then(|frame| frame.neuron.clone()));
    html!(<Inspector {neuron} grid={scene.grid} />)
}
