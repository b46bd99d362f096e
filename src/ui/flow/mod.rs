//! The flow lab's panels.

mod plane;
mod plots;
mod settings;
mod stage;
mod theory;

use yew::prelude::*;

use super::shell::{StepNames, Workbench};
use super::state::editor::{self, Then, use_lab};
use crate::scene::flow::FlowScene;

#[component]
pub fn FlowLab() -> Html {
    let scene = use_lab::<FlowScene>();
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
fn change(change: impl FnOnce(&mut FlowScene)) {
    editor::edit().then(Then::Play).lab(change);
}

/// The same, as part of a drag in one control.
fn adjust(control: &'static str, change: impl FnOnce(&mut FlowScene)) {
    editor::edit().gesture(control).then(Then::Play).lab(change);
}
