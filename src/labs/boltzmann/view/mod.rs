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

use super::settings::{BoltzmannSettings, Mode};
use super::simulation::frame::Frame;
use super::simulation::sampling::Sampling;
use crate::runtime::lab::Lab;
use crate::ui::labs;
use crate::ui::labs::LabView;
use crate::ui::shell::{StepNames, Workbench};
use crate::ui::state::editor::{self, use_lab};
use crate::ui::state::live::{self, Latest};
use crate::ui::widgets::{Segments, Unrestricted};

/// The example on which each mode opens.
const MODES: [(Mode, &str); 3] =
    [(Mode::Sample, "visited-states"), (Mode::Learn, "parity"), (Mode::Pictures, "learned-digits")];

pub const VIEW: LabView = LabView::new(
    || html!(<BoltzmannLab />),
    |scene| BoltzmannSettings::of(&scene.lab).map(super::export::offers).unwrap_or_default(),
);

#[component]
fn BoltzmannLab() -> Html {
    let scene = use_lab::<BoltzmannSettings>();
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
        if let Ok(example) = labs::all().example(MODES[index].1) {
            editor::open(labs::all().scene_of(example));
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

fn change(change: impl FnOnce(&mut BoltzmannSettings)) {
    editor::edit().lab(change);
}

/// Edits the scene as part of a drag in one control.
fn adjust(control: &'static str, change: impl FnOnce(&mut BoltzmannSettings)) {
    editor::edit().gesture(control).lab(change);
}
