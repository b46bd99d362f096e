//! The memory lab's panels.

mod cue;
mod gallery;
mod motion;
mod neuron;
mod pattern_editor;
mod photos;
mod plots;
mod sentences;
mod sets;
mod settings;
mod stage;
mod weights;

use yew::prelude::*;

pub use photos::PhotoDialog;
pub use settings::{describe_rule, update_name};

use super::shell::{StepNames, Workbench};
use super::state::editor::{self, use_lab};
use crate::model::memory::run::Update;
use crate::scene::memory::MemoryScene;

#[component]
pub fn MemoryLab() -> Html {
    let scene = use_lab::<MemoryScene>();
    let (step, running) = match scene.update {
        Update::Synchronous => ("sweep", "All neurons follow their fields at once…"),
        _ => ("neuron", "One neuron at a time follows its field…"),
    };
    let (stage, patterns) = if scene.is_text() {
        (html!(<sentences::TextStage />), html!(<sentences::Sentences />))
    } else {
        (html!(<stage::Stage />), html!(<><gallery::Gallery /><cue::CueCard /></>))
    };
    html! {
        <Workbench
            {stage}
            controls={html!(<>{ patterns }<settings::RuleCard /><settings::SettingsCard /><motion::MotionCard /></>)}
            plots={html!(<><plots::Energy /><plots::Overlaps /><neuron::NeuronCard /></>)}
            below={html!(<><weights::WeightsCard /><weights::Similarity /></>)}
            names={StepNames { step, sweep: "sweep" }}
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
