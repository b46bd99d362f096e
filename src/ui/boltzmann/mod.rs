//! The Boltzmann lab's panels.

mod cue;
mod data;
mod graph;
mod learning;
mod pictures;
mod plots;
mod sampling;
mod settings;
mod training;

use yew::prelude::*;

use super::shell::{StepNames, Workbench};
use super::state::editor::{self, use_lab};
use super::state::live::{self, Latest};
use super::widgets::{Segments, Unrestricted};
use crate::engine::boltzmann::frame::Frame;
use crate::engine::boltzmann::sampling::Sampling;
use crate::scene::boltzmann::{BoltzmannScene, Mode};
use crate::scene::examples;

/// The example on which each mode opens.
const MODES: [(Mode, &str); 3] =
    [(Mode::Sample, "visited-states"), (Mode::Learn, "parity"), (Mode::Pictures, "learned-digits")];

#[component]
pub fn BoltzmannLab() -> Html {
    let scene = use_lab::<BoltzmannScene>();
    let (stage, controls, plots, below, names, ready, running) = match scene.mode {
        Mode::Sample => (
            html!(<sampling::Stage />),
            html!(<><sampling::TemperatureCard /><settings::MachineCard /></>),
            html!(<><plots::Energy /><plots::Distance /></>),
            html!(),
            StepNames { step: "neuron", sweep: "sweep" },
            "Press play, and each neuron in turn draws its state with a chance that its field sets.",
            "Each neuron in turn draws its state, with a chance that its field sets…",
        ),
        Mode::Learn => (
            html!(<learning::Stage />),
            html!(<><data::PatternsCard /><training::TrainingCard /><settings::MachineCard /></>),
            html!(<><plots::Divergence /><learning::WeightsCard /></>),
            html!(<learning::PhasesCard />),
            StepNames { step: "epoch", sweep: "epoch" },
            "Press play to train the machine until it does by itself what the data make it do.",
            "A weight grows where two neurons agree more when clamped than when free…",
        ),
        Mode::Pictures => (
            html!(<pictures::Stage />),
            html!(<><data::PicturesCard /><training::TrainingCard /><settings::MachineCard /></>),
            html!(<><cue::CueCard /><plots::Errors /><pictures::NeuronCard /></>),
            html!(),
            StepNames { step: "step", sweep: "step" },
            "Press play to train the machine, and then to let it dream.",
            "It trains for an epoch in each step, and then dreams…",
        ),
    };
    let open = |index: usize| {
        if let Ok(example) = examples::named(MODES[index].1) {
            editor::open(example.scene());
        }
    };
    let chosen = MODES.iter().position(|&(mode, _)| mode == scene.mode).unwrap_or(0);
    let stage = html! {
        <>
            <Unrestricted>
                <div class="modes"><Segments label="Mode" options={&["Sample", "Learn", "Pictures"][..]} {chosen} onchange={open} /></div>
            </Unrestricted>
            { stage }
        </>
    };
    html!(<Workbench {stage} {controls} {plots} {below} {names} {ready} {running} />)
}

/// All modes have one type of frame.
fn frame() -> Option<Latest<Frame>> {
    live::frame::<Sampling>()
}

fn change(change: impl FnOnce(&mut BoltzmannScene)) {
    editor::edit().lab(change);
}

/// Edits the scene as part of a drag in one control.
fn adjust(control: &'static str, change: impl FnOnce(&mut BoltzmannScene)) {
    editor::edit().gesture(control).lab(change);
}
