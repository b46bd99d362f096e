//! How the network is run, how many times, and its energy meanwhile.

use yew::prelude::*;

use super::change;
use crate::labs::optimise::settings::{Method, OptimiseSettings};
use crate::labs::optimise::simulation::Optimise;
use crate::ui::draw::timeline;
use crate::ui::shell::SeedField;
use crate::ui::state::editor::use_lab;
use crate::ui::state::{live, use_watch};
use crate::ui::widgets::{Button, Card, Check, Control, Figure, Fold, Painter, Select, label_of};
use crate::words::{decimal, grouped};

const SWEEPS: [u32; 6] = [10, 100, 1000, 10_000, 100_000, 1_000_000];
/// How many runs a comparison makes, unless the user has said.
const USUAL_RUNS: usize = 50;
const FEWER_RUNS: usize = 10;

#[component]
pub fn MethodCard() -> Html {
    let scene = use_lab::<OptimiseSettings>();
    let about = match scene.method {
        Method::Annealed => {
            "A neuron may flip uphill, with a chance that falls as the network cools."
        }
        Method::Descent => "A neuron is on only if its field is positive. The energy never rises.",
        Method::MeanField => {
            "Each neuron takes a value between off and on: its mean at the present temperature."
        }
    };
    let mut sweeps: Vec<u32> = SWEEPS.into_iter().chain(scene.sweeps).collect();
    sweeps.sort();
    sweeps.dedup();
    let usual = (String::new(), format!("Usual ({})", grouped(scene.usual_sweeps(scene.method))));
    let options =
        std::iter::once(usual).chain(sweeps.into_iter().map(|it| (it.to_string(), grouped(it))));
    let options: Vec<_> = options.map(|(value, name)| (value.into(), name.into())).collect();
    let value = scene.sweeps.map(|sweeps| sweeps.to_string()).unwrap_or_default();
    let is_set = scene.hot.or(scene.cold).is_some();
    // They start from those of the present run, rounded.
    let set_temperatures = |on: bool| {
        let present =
            live::analysis::<Optimise>().map_or([1.0, 0.1], |analysis| analysis.temperatures);
        let [hot, cold] = present.map(|it| format!("{it:.2e}").parse().ok().filter(|_| on));
        change(|scene| (scene.hot, scene.cold) = (hot, cold));
    };
    html! {
        <Card part="method" title="Method">
            <Control of="method" />
            <p class="help">{ about }</p>
            if scene.method != Method::Descent {
                <Select label={label_of("sweeps")} {options} {value} onchange={|text: String| change(|scene| scene.sweeps = text.parse().ok())} />
            }
            <Fold title="More settings">
                <Check label="Set the temperatures" checked={is_set} onchange={set_temperatures} />
                if scene.hot.is_some() {
                    <Control of="hot" />
                }
                if scene.cold.is_some() {
                    <Control of="cold" />
                }
                <SeedField />
            </Fold>
        </Card>
    }
}

#[component]
pub fn RunsCard() -> Html {
    let scene = use_lab::<OptimiseSettings>();
    let set_runs = Callback::from(|runs: f64| change(|scene| scene.set_runs(runs as usize)));
    let compare = |on| {
        change(|scene| {
            scene.compare = on;
            if on && scene.runs == 1 {
                scene.runs = if scene.neurons() > 200 { FEWER_RUNS } else { USUAL_RUNS };
            }
        });
    };
    html! {
        <Card part="runs" title="Many runs">
            <div class="row">
                <Control of="runs" onchange={set_runs} />
                <Button label="Just one" disabled={scene.runs == 1 && !scene.compare} onclick={|()| change(|scene| (scene.runs, scene.replay, scene.compare) = (1, 0, false))} />
            </div>
            <Check label={label_of("compare")} checked={scene.compare} onchange={compare} />
        </Card>
    }
}

#[component]
pub fn EnergyCard() -> Html {
    let painter =
        Painter::new(|surface| timeline::paint(surface, &live::timeline(), 0, "energy", "sweeps"));
    html! {
        <Card part="energy" title="Energy" aside={html!(<Temperature />)}>
            <Figure label="The energy after each sweep" class="plot" live=true {painter} />
        </Card>
    }
}

#[component]
fn Temperature() -> Html {
    let temperature = use_watch(|| live::timeline().now.get(1).copied());
    html!({
        temperature.map(|temperature| format!("T = {}", decimal(temperature))).unwrap_or_default()
    })
}
