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

use super::recall::readouts::EnergyCard;
use super::shell::{StepNames, Workbench};
use super::state::editor::{self, Then};
use crate::model::bam::Side;
use crate::scene::bam::{BamScene, Cue};

#[component]
pub fn BamLab() -> Html {
    html! {
        <Workbench
            stage={html!(<stage::Stage />)}
            controls={html!(<><gallery::Gallery /><cue::CueCard /><settings::RuleCard /><settings::LayersCard /></>)}
            plots={html!(<><EnergyCard unit="half-steps" /><plots::Overlaps /><plots::NeuronCard /></>)}
            below={html!(<><weights::WeightsCard /><trials::TestCard /></>)}
            names={StepNames { step: "half-step", sweep: "half-step" }}
            ready="One layer holds the cue, and the other is silent. Press play to send it across."
            running="The signal passes back and forth, until a half-step changes nothing…"
        />
    }
}

/// Edits the BAM scene.
fn change(change: impl FnOnce(&mut BamScene)) {
    editor::edit().lab(change);
}

/// Plays from one side of a pair.
fn retrieve(index: usize, side: Side) {
    editor::edit()
        .then(Then::Play)
        .lab(|scene: &mut BamScene| scene.cue_side(side, Cue::Pair(index)));
}
