//! Which experiment, on which networks, and how many times.

use serde_json::Value;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::change;
use crate::labs::capacity::limits;
use crate::labs::capacity::settings::{CapacitySettings, Experiment, Factor, spaced};
use crate::math::hopfield::rules::Rule;
use crate::runtime::json::{self, Node};
use crate::runtime::lab::Lab;
use crate::ui::labs;
use crate::ui::recall::settings::power_select;
use crate::ui::shell::SeedField;
use crate::ui::state::editor::{self, Then, use_lab};
use crate::ui::state::live;
use crate::ui::widgets::{Card, Check, Fold, NumberField, Part, Select};
use crate::words::count;

fn title(experiment: Experiment) -> &'static str {
    match experiment {
        Experiment::Load => "Recall against load",
        Experiment::Noise => "Recall against cue noise",
        Experiment::Damage => "Recall against cut connections",
        Experiment::Starts => "Where random starts end",
        Experiment::Temperature => "Map of load and temperature",
    }
}

/// Takes up the first example of an experiment, keeping the seed and the view.
fn switch(experiment: Experiment) {
    let examples = CapacitySettings::INFO.examples.iter();
    let found = examples.map(|example| labs::all().scene_of(example)).find(|example| {
        CapacitySettings::of(&example.lab).is_some_and(|lab| lab.experiment == experiment)
    });
    if let Some(example) = found {
        live::set_focus(None);
        editor::edit().then(Then::Autoplay).scene(|scene| {
            (scene.lab, scene.title, scene.notes) = (example.lab, example.title, example.notes);
        });
    }
}

#[component]
pub fn ExperimentCard() -> Html {
    let scene = use_lab::<CapacitySettings>();
    let ranges = scene.experiment.axes().into_iter().map(|axis| range(&scene, axis));
    html! {
        <Card part="experiment" title="Experiment" aside={html!(count(scene.points(), "point"))}>
            { Select::choice("Question", scene.experiment, title, switch) }
            { for ranges }
        </Card>
    }
}

/// The values along an axis, at equal distances.
fn range(scene: &CapacitySettings, axis: Factor) -> Html {
    let labels = match axis {
        Factor::Noise => ["Noise from", "Noise to", "Points"],
        Factor::Damage => ["Cut from", "Cut to", "Points"],
        Factor::Temperature => ["T from", "T to", "Rows"],
        _ => ["Load from", "Load to", "Points"],
    };
    let (levels, [min, max]) = (scene.levels(axis), axis.range());
    let (first, last, points) = (levels[0], levels[levels.len() - 1], levels.len());
    let set = move |first: f64, last: f64, points: usize| {
        change(|scene| scene.set_levels(axis, spaced(first, last, points)));
    };
    // A single point would have no room for a second end.
    let several = points.max(2);
    html! {
        <div class="row">
            <NumberField label={labels[0]} value={first} {min} {max} whole=false onchange={move |first| set(first, last, points)} />
            <NumberField label={labels[1]} value={last} {min} {max} whole=false onchange={move |last| set(first, last, several)} />
            <NumberField label={labels[2]} value={points as f64} min=1.0 max={limits::LEVELS as f64} onchange={move |points: f64| set(first, last, points as usize)} />
        </div>
    }
}

#[component]
pub fn NetworksCard() -> Html {
    let scene = use_lab::<CapacitySettings>();
    let rule = |index: usize| {
        let level = index as f64;
        let onchange = move |on: bool| {
            change(|scene| {
                let rules = &mut scene.levels[Factor::Rule as usize];
                rules.retain(|&other| other != level);
                rules.extend(on.then_some(level));
            });
        };
        html!(<Check label={Factor::Rule.format(level)} checked={scene.levels(Factor::Rule).contains(&level)} {onchange} />)
    };
    let axes = scene.experiment.axes();
    let list = |factor: Factor| {
        let cueless = factor == Factor::Noise && scene.experiment == Experiment::Starts;
        html!(if !axes.contains(&factor) && !cueless {
            <ListField {factor} />
        })
    };
    html! {
        <Card part="settings" title="Networks">
            <Part name="rule">
                <div class="rule-checks" role="group" aria-label="Learning rules">{ for (0..Rule::TWO_STATE.len()).map(rule) }</div>
                if scene.rules().any(|rule| rule == Rule::Dense) {
                    { power_select(scene.power, |power| change(|scene| scene.power = power)) }
                }
            </Part>
            { for [Factor::Neurons, Factor::Load, Factor::Noise].map(list) }
            <p class="help">{ "Several values, such as 100, 400, give a curve each." }</p>
            <Fold title="More settings">{ for [Factor::Damage, Factor::Temperature].map(list) }</Fold>
        </Card>
    }
}

#[derive(Properties, PartialEq)]
struct ListFieldProps {
    factor: Factor,
}

/// A factor's values, typed with commas or spaces between them.
#[component]
fn ListField(&ListFieldProps { factor }: &ListFieldProps) -> Html {
    let scene = use_lab::<CapacitySettings>();
    let label = match factor {
        Factor::Neurons => "Neurons",
        Factor::Load => "Loads, p / N",
        Factor::Noise => "Cue noise, 0 to 1",
        Factor::Damage => "Connections cut, 0 to 1",
        _ => "Temperature",
    };
    let render = use_force_update();
    let onchange = move |event: Event| {
        let typed = event.target_unchecked_into::<HtmlInputElement>().value();
        let words = typed.split([',', ';', ' ']).filter(|word| !word.is_empty());
        let value = |word: &str| {
            let number = word.parse().ok().filter(|number: &f64| number.is_finite());
            number.map_or_else(|| word.into(), json::number)
        };
        let document = Value::from_iter([(factor.key(), words.map(value).collect::<Value>())]);
        editor::edit().then(Then::Autoplay).try_lab(|scene: &mut CapacitySettings| {
            let levels = &mut scene.levels[factor as usize];
            Node::root(&document).fill(factor.key(), levels, |node| factor.read(node))
        });
        render.force_update();
    };
    let value = scene.levels(factor).iter().map(f64::to_string).collect::<Vec<_>>().join(", ");
    html! {
        <label class="field">
            <span class="name">{ label }</span>
            <input type="text" autocomplete="off" spellcheck="false" {value} {onchange} />
        </label>
    }
}

#[component]
pub fn TrialsCard() -> Html {
    let scene = use_lab::<CapacitySettings>();
    let runs =
        if scene.experiment == Experiment::Starts { "Starts in each" } else { "Cues in each" };
    html! {
        <Card part="trials" title="Trials">
            <div class="row">
                <NumberField label="Trials a point" value={scene.trials as f64} min=1.0 max={limits::TRIALS as f64} onchange={|trials: f64| change(|scene| scene.trials = trials as usize)} />
                <NumberField label={runs} value={scene.cues as f64} min=1.0 max={limits::CUES as f64} onchange={|cues: f64| change(|scene| scene.cues = cues as usize)} />
            </div>
            <Fold title="Sweeps and seed">
                <NumberField label="Most sweeps" value={f64::from(scene.max_sweeps)} min=0.0 max={limits::SWEEPS as f64} onchange={|sweeps: f64| change(|scene| scene.max_sweeps = sweeps as u32)} />
                <SeedField />
            </Fold>
        </Card>
    }
}
