//! The memory lab's panels.

mod comparison;
mod cue;
mod gallery;
mod modern;
mod motion;
mod neuron;
mod pattern_editor;
mod photos;
mod plots;
mod rule;
mod sentences;
mod sets;
mod settings;
mod stage;
mod training;
mod weights;

use yew::prelude::*;

pub use photos::PhotoDialog;
pub use rule::describe_rule;
pub use settings::update_name;

use super::recall::readouts::EnergyCard;
use super::shell::{StepNames, Workbench};
use super::state::editor::{self, use_lab};
use crate::later::later;
use crate::model::memory::run::Update;
use crate::scene::memory::MemoryScene;

#[component]
pub fn MemoryLab() -> Html {
    let scene = use_lab::<MemoryScene>();
    let (step, sweep, running) = match scene.update {
        _ if scene.modern => {
            ("update", "update", "The state becomes a blend of the pictures that it is most like…")
        }
        Update::Synchronous => ("sweep", "sweep", "All neurons follow their fields at once…"),
        _ => ("neuron", "sweep", "One neuron at a time follows its field…"),
    };
    let (stage, patterns) = if scene.is_text() {
        later(|| (html!(<sentences::TextStage />), html!(<sentences::Sentences />)))
    } else if scene.modern {
        later(|| (html!(<modern::Stage />), html!(<><gallery::Gallery /><modern::CueCard /></>)))
    } else {
        (html!(<stage::Stage />), html!(<><gallery::Gallery /><cue::CueCard /></>))
    };
    let [settings, plots, below] = match scene.modern {
        true => later(|| {
            [
                html!(<modern::SettingsCard />),
                html!(<><modern::Attention /><EnergyCard unit="updates" /></>),
                html!(),
            ]
        }),
        false => [
            html!(<><settings::SettingsCard /><motion::MotionCard /></>),
            html!(<><training::TrainingCards /><plots::Energy /><plots::Overlaps /><neuron::NeuronCard /></>),
            html!(<><weights::WeightsCard /><weights::Similarity /></>),
        ],
    };
    html! {
        <Workbench
            {stage}
            controls={html!(<>{ patterns }<rule::RuleCard />{ settings }</>)}
            {plots}
            {below}
            names={StepNames { step, sweep }}
            ready="This is the cue. Press play to see what the network makes of it."
            {running}
        />
    }
}

/// Edits the memory scene.
fn change(change: impl FnOnce(&mut MemoryScene)) {
    editor::edit().lab(change);
}

/// Edits the memory scene as part of a drag or of typing in one control.
fn adjust(control: &'static str, change: impl FnOnce(&mut MemoryScene)) {
    editor::edit().gesture(control).lab(change);
}
