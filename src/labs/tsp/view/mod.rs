//! The travelling salesman's panels.

mod cities;
mod city_map;
mod energy;
mod hand;
mod histogram;
mod levels;
mod map;
mod matrix;
mod method;
mod neuron;
mod preview;
mod results;
mod runs;
mod squares;
mod stage;
mod viewport;
mod yardsticks;

use yew::prelude::*;

use super::model::Method;
use super::settings::TspSettings;
use super::simulation::Tsp;
use super::simulation::frame::{Analysis, Frame};
use crate::runtime::idle::Incomplete;
use crate::runtime::lab::Lab;
use crate::runtime::protocol::Command;
use crate::ui::labs::LabView;
use crate::ui::shell::{StepNames, Workbench};
use crate::ui::state::editor::{self, Then, use_lab};
use crate::ui::state::live::{self, Latest};

pub const VIEW: LabView = LabView {
    preview: Some(preview::of),
    ..LabView::new(
        || html!(<TspLab />),
        |scene| TspSettings::of(&scene.lab).map(super::export::offers).unwrap_or_default(),
    )
};

#[component]
fn TspLab() -> Html {
    let scene = use_lab::<TspSettings>();
    let ready = scene
        .advice()
        .unwrap_or_else(|| "Press play to let the network look for a short tour.".to_owned());
    let running = match scene.method {
        Method::Annealed => "As the network cools, its neurons settle on one order…",
        Method::Multiscale => {
            "Small networks improve the tour, from a coarse map to the whole one…"
        }
        Method::Smooth => "The neurons are updated one at a time…",
        Method::HopfieldTank => "All neurons are updated at once…",
    };
    let traced = use_state(|| None);
    let (yardstick, onchange) = (*traced, move |yardstick| traced.set(yardstick));
    html! {
        <Workbench
            stage={html!(<stage::Stage {yardstick} />)}
            controls={html!(<><cities::CitiesCard /><method::MethodCard /><runs::RunsCard /></>)}
            plots={html! {
                if !scene.lacks_cities() {
                    <results::ResultsCard />
                    <energy::EnergyCard />
                    <neuron::NeuronCard />
                    <yardsticks::YardsticksCard {yardstick} {onchange} />
                }
            }}
            names={StepNames { step: "step", sweep: "step" }}
            {ready}
            {running}
        />
    }
}

/// Makes an edit that calls for a new run.
fn change(change: impl FnOnce(&mut TspSettings)) -> bool {
    editor::edit().then(Then::Autoplay).lab(change)
}

/// Makes an edit that leaves the network's run as it is; one that had ended stays at its end.
fn annotate(change: impl FnOnce(&mut TspSettings)) {
    let ended = live::is_fresh() && live::timeline().clock.ended;
    if editor::edit().lab(change) && ended {
        live::send(Command::Finish);
    }
}

/// The latest frame, unless it is left over from a map of another size than `n`.
fn frame(n: usize) -> Option<Latest<Frame>> {
    live::frame::<Tsp>().filter(|frame| frame.cities == n)
}

/// The same for the analysis.
fn analysis(n: usize) -> Option<Latest<Analysis>> {
    live::analysis::<Tsp>().filter(|analysis| analysis.yardsticks.nearest.cities.len() == n)
}
