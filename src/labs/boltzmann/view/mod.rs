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
use crate::error::Result;
use crate::runtime::idle::Incomplete;
use crate::runtime::json::Choice;
use crate::runtime::lab::Lab;
use crate::ui::labs;
use crate::ui::labs::LabView;
use crate::ui::shell::{StepNames, Workbench};
use crate::ui::state::editor::{self, Edit, use_lab};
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
            "Press play. Each neuron in turn takes a random state, with a probability that depends on its field.",
            "Each neuron in turn takes a random state, with a probability that depends on its field…",
        ),
        Mode::Learn => (
            html!(<learning::Stage />),
            html!(<><data::PatternsCard /><training::TrainingCard /><settings::MachineCard /></>),
            html!(<><plots::Divergence /><learning::WeightsCard /></>),
            html!(<learning::PhasesCard />),
            StepNames { step: "epoch", sweep: "epoch" },
            "Press play to train the machine until it produces the patterns by itself.",
            "A weight grows where two neurons agree more when clamped than when free…",
        ),
        Mode::Pictures => (
            html!(<pictures::Stage />),
            html!(<><data::PicturesCard /><training::TrainingCard /><settings::MachineCard /></>),
            html!(<><cue::CueCard /><plots::Errors /><pictures::NeuronCard /></>),
            html!(),
            StepNames { step: "step", sweep: "step" },
            "Press play to train the machine. Then it dreams: it runs from noise and makes pictures of its own.",
            "It trains for an epoch in each step, and then dreams…",
        ),
    };
    let advice = scene.advice();
    let (stage, plots, below) = match advice {
        Some(_) => (
            html!(<p class="help no-machine">{ "The machine appears here once it has something to learn." }</p>),
            html!(),
            html!(),
        ),
        None => (stage, plots, below),
    };
    let ready = advice.unwrap_or_else(|| ready.to_owned());
    let open = |index: usize| {
        let (mode, example) = MODES[index];
        if let Ok(example) = labs::all().example(example) {
            editor::open_mode(mode.name(), example);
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

/// Makes an edit after which the machine learns anew, and says so if that drops saved weights.
fn relearn(edit: Edit, change: impl FnOnce(&mut BoltzmannSettings) -> Result<()>) -> bool {
    let has_weights = || editor::lab::<BoltzmannSettings>().weights.is_some();
    let (had_weights, done) = (has_weights(), edit.try_lab(change));
    if had_weights && !has_weights() {
        editor::announce("The scene’s weights no longer fit, and were dropped.");
    }
    done
}

/// Edits the scene as part of a drag in one control.
fn adjust(control: &'static str, change: impl FnOnce(&mut BoltzmannSettings)) {
    editor::edit().gesture(control).lab(change);
}
