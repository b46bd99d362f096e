//! The memory lab's panels.

mod comparison;
mod cue;
mod gallery;
mod modern;
mod motion;
mod neuron;
mod pattern_editor;
mod plots;
mod rule;
mod sentences;
mod sets;
mod settings;
mod stage;
mod training;
mod weights;

use yew::prelude::*;

use crate::math::hopfield::run::Update;
use crate::runtime::hopfield::settings::HopfieldSettings;
use crate::runtime::lab::Lab;
use crate::ui::labs::LabView;
use crate::ui::recall::readouts::EnergyCard;
use crate::ui::shell::{StepNames, Workbench};
use crate::ui::state::editor::{self, use_lab};

pub const VIEW: LabView = LabView::new(
    || html!(<MemoryLab />),
    |scene| HopfieldSettings::of(&scene.lab).map(super::export::offers).unwrap_or_default(),
);

#[component]
fn MemoryLab() -> Html {
    let scene = use_lab::<HopfieldSettings>();
    let (step, sweep, running) = match scene.update {
        _ if scene.is_modern() => {
            ("update", "update", "The state becomes a blend of the pictures that it is most like…")
        }
        Update::Synchronous => ("sweep", "sweep", "All neurons follow their fields at once…"),
        _ => ("neuron", "sweep", "One neuron at a time follows its field…"),
    };
    let (stage, patterns) = if scene.is_text() {
        (html!(<sentences::TextStage />), html!(<sentences::Sentences />))
    } else if scene.is_modern() {
        (html!(<modern::Stage />), html!(<><gallery::Gallery /><modern::CueCard /></>))
    } else {
        (html!(<stage::Stage />), html!(<><gallery::Gallery /><cue::CueCard /></>))
    };
    let [settings, plots, below] = match scene.is_modern() {
        true => [
            html!(<modern::SettingsCard />),
            html!(<><modern::Attention /><EnergyCard unit="updates" /></>),
            html!(),
        ],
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
fn change(change: impl FnOnce(&mut HopfieldSettings)) {
    editor::edit().lab(change);
}

/// Edits the memory scene as part of a drag or of typing in one control.
fn adjust(control: &'static str, change: impl FnOnce(&mut HopfieldSettings)) {
    editor::edit().gesture(control).lab(change);
}
