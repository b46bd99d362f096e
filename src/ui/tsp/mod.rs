//! The travelling salesman's panels.

mod cities;
mod energy;
mod hand;
mod histogram;
mod map;
mod matrix;
mod method;
mod neuron;
mod results;
mod runs;
mod squares;
mod stage;
mod yardsticks;

use yew::prelude::*;

use super::shell::{StepNames, Workbench};
use super::state::editor::{self, Then, use_lab};
use super::state::live::{self, Latest};
use crate::engine::protocol::Command;
use crate::engine::tsp::Tsp;
use crate::engine::tsp::frame::{Frame, Study};
use crate::model::tsp::Method;
use crate::scene::tsp::TspScene;

#[component]
pub fn TspLab() -> Html {
    let running = match use_lab::<TspScene>().method {
        Method::Annealed => "As the network cools, its neurons settle on one order…",
        Method::Smooth => "Neurons take turns to move towards what their inputs ask…",
        Method::HopfieldTank => "All neurons follow their inputs at once…",
    };
    let traced = use_state(|| None);
    let (yardstick, onchange) = (*traced, move |yardstick| traced.set(yardstick));
    html! {
        <Workbench
            stage={html!(<stage::Stage {yardstick} />)}
            controls={html!(<><cities::CitiesCard /><method::MethodCard /><runs::RunsCard /></>)}
            plots={html! {
                <>
                    <results::ResultsCard />
                    <energy::EnergyCard />
                    <neuron::NeuronCard />
                    <yardsticks::YardsticksCard {yardstick} {onchange} />
                </>
            }}
            names={StepNames { step: "step", sweep: "step" }}
            ready="Press play to let the network look for a short tour."
            {running}
        />
    }
}

/// Makes an edit that calls for a new run.
fn change(change: impl FnOnce(&mut TspScene)) -> bool {
    editor::edit().then(Then::Autoplay).lab(change)
}

/// Makes an edit that leaves the network's run as it is; one that had ended stays at its end.
fn annotate(change: impl FnOnce(&mut TspScene)) {
    let ended = live::is_fresh() && live::timeline().clock.ended;
    if editor::edit().lab(change) && ended {
        live::send(Command::Finish);
    }
}

/// The latest frame, unless it is left over from a map of another size than `n`.
fn frame(n: usize) -> Option<Latest<Frame>> {
    live::frame::<Tsp>().filter(|frame| frame.cities == n)
}

/// The same for the study.
fn study(n: usize) -> Option<Latest<Study>> {
    live::study::<Tsp>().filter(|study| study.yardsticks.nearest.cities.len() == n)
}
