//! The field lab's panels.

mod brush;
mod picture;
mod plots;
mod settings;
mod stage;
mod theory;

use yew::prelude::*;

use super::shell::{StepNames, Workbench};
use super::state::editor::{self, Then};
use crate::scene::field::FieldScene;

#[component]
pub fn FieldLab() -> Html {
    html! {
        <Workbench
            stage={html!(<stage::Stage />)}
            controls={html!(<><settings::SpaceCard /><settings::ConnectionsCard /><settings::StartCard /></>)}
            plots={html!(<><plots::FreeEnergy /><plots::Order /></>)}
            below={html!(<><theory::EquationCard /><theory::LengthCard /></>)}
            names={StepNames { step: "step", sweep: "sweep" }}
            ready="This is the start. Paint on it, or press play."
            running="Each place follows the average of its neighbours…"
        />
    }
}

/// Edits the field scene, and plays it.
fn change(change: impl FnOnce(&mut FieldScene)) {
    editor::edit().then(Then::Play).lab(change);
}

/// The same, as part of a drag in one control.
fn adjust(control: &'static str, change: impl FnOnce(&mut FieldScene)) {
    editor::edit().gesture(control).then(Then::Play).lab(change);
}
