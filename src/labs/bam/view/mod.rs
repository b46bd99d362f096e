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
use super::settings::{BamSettings, Cue};
use crate::runtime::lab::Lab;
use crate::ui::labs::LabView;
use crate::ui::recall::readouts::EnergyCard;
use crate::ui::shell::{StepNames, Workbench};
use crate::ui::state::editor::{self, Then};

pub const VIEW: LabView = LabView::new(
    || html!(<BamLab />),
    |scene| BamSettings::of(&scene.lab).map(super::export::offers).unwrap_or_default(),
);

#[component]
fn BamLab() -> Html {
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
fn change(change: impl FnOnce(&mut BamSettings)) {
    editor::edit().lab(change);
}

/// Plays from one side of a pair.
fn retrieve(index: usize, side: Side) {
    editor::edit()
        .then(Then::Play)
        .lab(|scene: &mut BamSettings| scene.cue_side(side, Cue::Pair(index)));
}
