//! The optimisation lab's panels.

mod custom;
mod geometry;
mod graph;
mod hand;
mod layout;
mod matrix;
mod method;
mod neuron;
mod picture;
mod problem;
mod results;
mod squares;
mod stage;
mod terms;

use yew::prelude::*;

use super::settings::{Method, OptimiseSettings};
use super::simulation::Optimise;
use super::simulation::frame::Frame;
use crate::runtime::idle::Incomplete;
use crate::runtime::lab::Lab;
use crate::ui::labs::LabView;
use crate::ui::shell::{StepNames, Workbench};
use crate::ui::state::editor::{self, Then, use_lab};
use crate::ui::state::live::{self, Latest};

pub const VIEW: LabView = LabView {
    preview: Some(problem::preview),
    ..LabView::new(
        || html!(<OptimiseLab />),
        |scene| OptimiseSettings::of(&scene.lab).map(super::export::offers).unwrap_or_default(),
    )
};

#[component]
fn OptimiseLab() -> Html {
    let scene = use_lab::<OptimiseSettings>();
    let clash = scene.contradiction().map(|clash| format!("There is no solution: {clash}."));
    let ready = scene.advice().or(clash).unwrap_or_else(|| {
        "Press play to let the network look for a state of low energy.".to_owned()
    });
    let running = match scene.method {
        Method::Annealed => "Neurons flip at random, and less often uphill as the network cools…",
        Method::Descent => "Neurons flip only downhill…",
        Method::MeanField => "As the network cools, its graded neurons move towards on or off…",
    };
    html! {
        <Workbench
            stage={html!(<stage::Stage />)}
            controls={html!(<><problem::ProblemCard /><method::MethodCard /><method::RunsCard /></>)}
            plots={html! {
                if scene.neurons() > 0 {
                    <method::EnergyCard />
                    <neuron::NeuronCard />
                }
            }}
            below={html!(<><results::ResultsCard /><terms::TermsCard /></>)}
            names={StepNames { step: "sweep", sweep: "sweep" }}
            {ready}
            {running}
        />
    }
}

/// Edits the scene, and plays it.
fn change(change: impl FnOnce(&mut OptimiseSettings)) {
    editor::edit().then(Then::Play).lab(change);
}

/// The latest frame, unless it is left over from a problem with another number of neurons.
fn frame(neurons: usize) -> Option<Latest<Frame>> {
    live::frame::<Optimise>().filter(|frame| frame.levels.len() == neurons)
}
