//! The memory lab's panels.

mod comparison;
mod cue;
mod gallery;
mod kept_cues;
mod modern;
mod motion;
mod neuron;
mod pattern_editor;
mod plots;
mod random;
mod rule;
mod sentences;
mod sets;
mod settings;
mod stage;
mod strip;
mod training;
mod weights;
mod welcome;

use std::rc::Rc;

use yew::prelude::*;

use crate::math::hopfield::run::Update;
use crate::runtime::cue::{Clamp, Cued};
use crate::runtime::hopfield::settings::HopfieldSettings;
use crate::runtime::lab::Lab;
use crate::ui::labs::{self, LabView};
use crate::ui::landscape::Landscape;
use crate::ui::recall::readouts::EnergyCard;
use crate::ui::shell::{StepNames, Workbench};
use crate::ui::state::editor::{self, Then, use_lab};
use crate::ui::state::{lesson, use_watch};
use crate::ui::widgets::{Button, Unrestricted, is_locked};
use crate::words::list;

pub const VIEW: LabView = LabView {
    welcome: Some(|| html!(<welcome::Welcome />)),
    ..LabView::new(
        || html!(<MemoryLab />),
        |scene| {
            let listed =
                HopfieldSettings::of(&scene.lab).map(|it| it.with_random_patterns(scene.seed));
            listed.as_ref().map(super::export::offers).unwrap_or_default()
        },
    )
};

#[component]
fn MemoryLab() -> Html {
    let scene = use_lab::<HopfieldSettings>();
    let (step, sweep, running) = match scene.update {
        _ if scene.is_modern() => (
            "update",
            "update",
            "The state becomes a mixture of the pictures that are most similar to it…",
        ),
        Update::Synchronous => ("sweep", "sweep", "All neurons are updated at once…"),
        _ => ("neuron", "sweep", "The neurons are updated one at a time…"),
    };
    let (stage, patterns) = if scene.is_text() {
        (html!(<sentences::TextStage />), html!(<sentences::Sentences />))
    } else if scene.is_modern() {
        (html!(<modern::Stage />), html!(<><gallery::Gallery /><modern::CueCard /></>))
    } else {
        (html!(<stage::Stage />), html!(<><gallery::Gallery /><cue::CueCard /></>))
    };
    // Several networks side by side need the whole stage, and so does a sentence.
    let is_one_grid = !scene.is_text() && scene.rules().count() == 1 && scene.transform.is_none();
    let start_from = |cells| {
        edit_cue(|scene| {
            scene.set_cue(cells);
            (scene.meant, scene.clamp) = (None, Clamp::None);
        });
    };
    let beside = html!(if is_one_grid && !scene.is_modern() {
        <Landscape onstart={start_from} />
    });
    let is_empty = scene.pattern_count() == 0 && !scene.gives_weights();
    let ready = match is_empty {
        true => "Nothing is stored yet. Draw on the grid and press Store grid, or add patterns.",
        false => "This is the cue. Press play to see what the network recalls from it.",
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
            html!(<><strip::StripCard /><kept_cues::KeptCues />if !is_empty { <weights::WeightsCard /> }<weights::Similarity /></>),
        ],
    };
    html! {
        <Workbench
            {stage}
            {beside}
            controls={html!(<>{ patterns }<rule::RuleCard />{ settings }</>)}
            {plots}
            {below}
            names={StepNames { step, sweep }}
            {ready}
            {running}
        />
    }
}

/// The settings with their random patterns listed like the others, for showing and not for editing.
fn listed() -> HopfieldSettings {
    editor::lab::<HopfieldSettings>().with_random_patterns(editor::scene().seed)
}

/// [`listed`], kept up to date.
#[hook]
fn use_listed() -> Rc<HopfieldSettings> {
    let scene = use_watch(editor::scene);
    use_memo(scene, |_| listed())
}

/// Rewrites the cue, which may be one of the random patterns.
fn edit_cue(edit: impl FnOnce(&mut HopfieldSettings)) {
    change(|scene| {
        let mut edited = listed();
        edit(&mut edited);
        *scene = HopfieldSettings {
            patterns: scene.patterns.clone(),
            random: scene.random.clone(),
            ..edited
        };
    });
}

/// Adds patterns. The first new one becomes the cue, unless the cue is locked.
fn add_patterns(scene: &mut HopfieldSettings, add: impl FnOnce(&mut HopfieldSettings)) {
    let (cue, meant) = (scene.cue.clone(), scene.meant);
    add(scene);
    if is_locked("cue") {
        (scene.cue, scene.meant) = (cue, meant);
    }
}

/// Changes the setting `key`, and says which others had to change with it.
fn change_and_tell(then: Then, key: &str, change: impl FnOnce(&mut HopfieldSettings)) {
    let before = editor::scene();
    editor::edit().then(then).lab(change);
    let changed = before.lab.changed(&editor::scene().lab).into_iter();
    let others: Vec<_> = changed
        .filter(|other| other.name != key)
        .map(|other| format!("“{}”", other.label))
        .collect();
    if !others.is_empty() {
        editor::announce(format!("This also changed {}.", list(&others, "and")));
    }
}

/// A button that opens one of the lab's examples, where the scene may be replaced.
fn example_button(label: &'static str, name: &'static str) -> Html {
    let onclick = move |()| labs::all().example(name).into_iter().for_each(editor::open_example);
    html!(if !lesson::is_open() {
        <Unrestricted><Button {label} class="quiet small aside-link" {onclick} /></Unrestricted>
    })
}

/// Edits the memory scene.
fn change(change: impl FnOnce(&mut HopfieldSettings)) {
    editor::edit().lab(change);
}

/// Edits the memory scene as part of a drag or of typing in one control.
fn adjust(control: &'static str, change: impl FnOnce(&mut HopfieldSettings)) {
    editor::edit().gesture(control).lab(change);
}
