//! The field lab's panels.

mod brush;
mod picture;
mod plots;
mod settings;
mod stage;
mod theory;

use yew::prelude::*;

use super::settings::FieldSettings;
use crate::runtime::lab::Lab;
use crate::ui::labs::LabView;
use crate::ui::shell::{StepNames, Workbench};
use crate::ui::state::editor::{self, Then};

pub const VIEW: LabView = LabView::new(
    || html!(<FieldLab />),
    |scene| FieldSettings::of(&scene.lab).map(super::export::offers).unwrap_or_default(),
);

#[component]
fn FieldLab() -> Html {
    html! {
        <Workbench
            stage={html!(<stage::Stage />)}
            controls={html!(<><settings::SpaceCard /><settings::ConnectionsCard /><settings::StartCard /></>)}
            plots={html!(<><plots::FreeEnergy /><plots::Order /></>)}
            below={html!(<><theory::EquationCard /><theory::LengthCard /></>)}
            names={StepNames { step: "step", sweep: "sweep" }}
            ready="This is the start. Paint on it, or press play."
            running="Each place moves towards the average of its neighbours…"
        />
    }
}

/// Edits the field scene, and plays it.
fn change(change: impl FnOnce(&mut FieldSettings)) {
    editor::edit().then(Then::Play).lab(change);
}

/// The same, as part of a drag in one control.
fn adjust(control: &'static str, change: impl FnOnce(&mut FieldSettings)) {
    editor::edit().gesture(control).then(Then::Play).lab(change);
}
