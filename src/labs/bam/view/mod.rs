//! The BAM lab's panels.

mod cue;
mod gallery;
mod pair_editor;
mod plots;
mod settings;
mod stage;
mod trials;
mod vector;
mod weights;

use yew::prelude::*;

use super::model::Side;
use super::settings::{BamSettings, Cue, Pair};
use super::simulation::landscape::layer;
use crate::math::cells::Cells;
use crate::runtime::cue::{Clamp, Cued};
use crate::runtime::lab::Lab;
use crate::ui::labs::LabView;
use crate::ui::landscape::Landscape;
use crate::ui::recall::readouts::EnergyCard;
use crate::ui::shell::{StepNames, Workbench};
use crate::ui::state::editor::{self, Then, use_lab};
use crate::ui::widgets::is_locked;

pub const VIEW: LabView = LabView::new(
    || html!(<BamLab />),
    |scene| BamSettings::of(&scene.lab).map(super::export::offers).unwrap_or_default(),
);

#[component]
fn BamLab() -> Html {
    let ready = match use_lab::<BamSettings>().pairs.is_empty() {
        true => "Nothing is stored yet. Press New pair to draw or write the first.",
        false => "One layer holds the cue, and the other is silent. Press play to send it across.",
    };
    html! {
        <Workbench
            stage={html!(<stage::Stage />)}
            beside={html!(<Landscape onstart={start_in} />)}
            controls={html!(<><gallery::Gallery /><cue::CueCard /><settings::RuleCard /><settings::LayersCard /></>)}
            plots={html!(<><EnergyCard unit="half-steps" /><plots::Overlaps /><plots::NeuronCard /></>)}
            below={html!(<><weights::WeightsCard /><trials::TestCard /></>)}
            names={StepNames { step: "half-step", sweep: "half-step" }}
            {ready}
            running="The signal passes back and forth, until a half-step changes nothing…"
        />
    }
}

/// Edits the BAM scene. A new cue usually clears the noise, but not if that is locked.
fn edit(then: Then, change: impl FnOnce(&mut BamSettings)) -> bool {
    let keeps_noise = is_locked("noise");
    editor::edit().then(then).lab(|scene: &mut BamSettings| {
        let noise = scene.noise;
        change(scene);
        if keeps_noise {
            scene.noise = noise;
        }
    })
}

fn change(change: impl FnOnce(&mut BamSettings)) {
    edit(Then::CarryOn, change);
}

/// Makes the cued layer of a whole state the cue, with no cell clamped.
fn start_in(state: Cells) {
    change(|scene| {
        scene.set_cue(layer(&state, scene.sizes(), scene.cued));
        scene.clamp = Clamp::None;
    });
}

/// Stores a new pair, and makes it the cue unless that is locked.
fn add(scene: &mut BamSettings, pair: Pair) {
    scene.store(None, pair);
    if !is_locked("cue") {
        scene.cue_side(scene.cued, Cue::Pair(scene.pairs.len() - 1));
    }
}

/// Plays from one side of a pair.
fn retrieve(index: usize, side: Side) {
    edit(Then::Play, |scene| scene.cue_side(side, Cue::Pair(index)));
}
