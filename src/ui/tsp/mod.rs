//! The travelling salesman's panels.

use yew::prelude::*;

use super::shell::{StepNames, Workbench};

#[component]
pub fn TspLab() -> Html {
    html! {
        <Workbench
            stage={html!()}
            controls={html!()}
            plots={html!()}
            names={StepNames { step: "step", sweep: "step" }}
            ready="Press play to let the network look for a short tour."
            running="The network relaxes…"
        />
    }
}
