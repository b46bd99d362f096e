//! The flow lab's panels.

mod plane;
mod plots;
mod settings;
mod stage;
mod theory;

use yew::prelude::*;

use super::settings::FlowSettings;
use crate::runtime::lab::Lab;
use crate::ui::labs::LabView;
use crate::ui::shell::{StepNames, Workbench};
use crate::ui::state::editor::{self, Then, use_lab};

pub const VIEW: LabView = LabView::new(
    || html!(<FlowLab />),
    |scene| FlowSettings::of(&scene.lab).map(super::export::offers).unwrap_or_default(),
);

#[component]
fn FlowLab() -> Html {
    let scene = use_lab::<FlowSettings>();
    let (stage, overlaps) = match scene.patterns() {
        2 => (html!(<stage::Plane />), html!(<plots::TimeCard />)),
        _ => (html!(<plots::OverTime class="tall" />), html!(<plots::NowCard />)),
    };
    html! {
        <Workbench
            {stage}
            controls={html!(<><settings::MixingCard /><settings::SettingsCard /></>)}
            plots={html!(<>{ overlaps }<plots::SteadyCard /></>)}
            below={html!(<><theory::EquationCard /><theory::FixedPoints /></>)}
            names={StepNames { step: "step", sweep: "sweep" }}
            ready="These are the overlaps at the start. Press play to follow the flow."
            running="The overlaps follow the flow…"
        />
    }
}

/// Edits the flow scene, and plays it.
fn change(change: impl FnOnce(&mut FlowSettings)) {
    editor::edit().then(Then::Play).lab(change);
}

/// The same, as part of a drag in one control.
fn adjust(control: &'static str, change: impl FnOnce(&mut FlowSettings)) {
    editor::edit().gesture(control).then(Then::Play).lab(change);
}
