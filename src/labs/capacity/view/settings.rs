//! Which experiment, on which networks, and how many times.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::change;
use crate::labs::capacity::limits;
use crate::labs::capacity::settings::{CapacitySettings, Experiment, Factor, spaced};
use crate::math::hopfield::rules::Rule;
use crate::runtime::json::Choice;
use crate::ui::recall::settings::power_select;
use crate::ui::shell::SeedField;
use crate::ui::state::editor::{self, Then, use_lab};
use crate::ui::state::{live, notice};
use crate::ui::widgets::{
    Card, Check, Control, Fold, NumberField, Part, Select, label_of, use_part,
};
use crate::words::{count, list};

/// The activity that is offered first.
const SPARSE: f64 = 0.1;

/// The ordinary control of a setting. A change starts the experiment again.
fn control(of: &'static str) -> Html {
    html!(<Control {of} then={Then::Autoplay} />)
}

/// Changes the experiment, and says what had to change with it.
fn ask(experiment: Experiment) {
    let mut changes = Vec::new();
    live::set_focus(None);
    let done = editor::edit().then(Then::Autoplay).lab(|scene: &mut CapacitySettings| {
        for factor in scene.ask(experiment) {
            let values = match *scene.levels(factor) {
                [first, .., last] => format!("{} to {}", factor.format(first), factor.format(last)),
                ref only => factor.format(only[0]),
            };
            changes.push(format!("“{}” is now {values}", label_of(factor.key())));
        }
    });
    if done && !changes.is_empty() {
        notice::tell(format!("{}. The other settings are as they were.", list(&changes, "and")));
    }
}

#[component]
pub fn ExperimentCard() -> Html {
    // The question and the axes both change factors, which belong to the networks' settings.
    let (scene, (_, locked)) = (use_lab::<CapacitySettings>(), use_part("settings"));
    let axes = scene.experiment.axes();
    html! {
        <Card part="experiment" title="Experiment" aside={html!(count(scene.points(), "point"))}>
            <fieldset class="part" role="none" disabled={locked}>
                { Select::among("Question", Experiment::NAMES, scene.experiment, ask) }
                { for axes.iter().map(|&axis| range(&scene, axis)) }
                <Fold title="List the values">
                    { for axes.iter().map(|&factor| html!(<ListField {factor} />)) }
                    <p class="help">{ "Fractions are read too: 70/120 is 70 patterns in 120 neurons." }</p>
                </Fold>
            </fieldset>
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

/// A box to tick for each value of a factor that is no number.
fn checks(scene: &CapacitySettings, factor: Factor) -> Html {
    let check = |index: usize| {
        let level = index as f64;
        let onchange = move |on: bool| {
            change(|scene| {
                let levels = &mut scene.levels[factor as usize];
                levels.retain(|&other| other != level);
                levels.extend(on.then_some(level));
            });
        };
        html!(<Check label={factor.format(level)} checked={scene.levels(factor).contains(&level)} {onchange} />)
    };
    html!(<div class="rule-checks" role="group" aria-label={label_of(factor.key())}>{ for (0..factor.names().len()).map(check) }</div>)
}

#[component]
pub fn NetworksCard() -> Html {
    let scene = use_lab::<CapacitySettings>();
    let set_biased = |on: bool| change(|scene| scene.activity = on.then_some(SPARSE));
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
                { checks(&scene, Factor::Rule) }
                if scene.rules().any(|rule| rule == Rule::Dense) {
                    { power_select(scene.power, |power| change(|scene| scene.power = power)) }
                    if scene.power.is_some() { { control("rectify") } }
                }
            </Part>
            { for [Factor::Neurons, Factor::Load, Factor::Noise].map(list) }
            <p class="help">{ "Several values, such as 100, 400, give a curve each." }</p>
            <Fold title="Conventions">
                { checks(&scene, Factor::Diagonal) }
                { control("activation") }
                <Check label="A fixed share of cells is on" checked={scene.activity.is_some()} onchange={set_biased} />
                if scene.activity.is_some() { { control("activity") } }
                { list(Factor::Bias) }
                <p class="help">{ "A threshold θ is a bias of −θ." }</p>
                { for ["update", "tie"].map(control) }
            </Fold>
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
    let render = use_force_update();
    let onchange = move |event: Event| {
        let (typed, mut note) = (event.target_unchecked_into::<HtmlInputElement>().value(), None);
        let done = editor::edit().then(Then::Autoplay).try_lab(|scene: &mut CapacitySettings| {
            scene.type_levels(factor, &typed).map(|assumed| note = assumed)
        });
        note.filter(|_| done).into_iter().for_each(notice::tell);
        render.force_update();
    };
    let range = matches!(factor, Factor::Noise | Factor::Damage).then_some(", 0 to 1");
    let value = scene.levels(factor).iter().map(f64::to_string).collect::<Vec<_>>().join(", ");
    html! {
        <label class="field">
            <span class="name">{ label_of(factor.key()) }{ range }</span>
            <input type="text" autocomplete="off" spellcheck="false" {value} {onchange} />
        </label>
    }
}

#[component]
pub fn TrialsCard() -> Html {
    let scene = use_lab::<CapacitySettings>();
    let runs = (scene.experiment == Experiment::Starts).then_some("Starts per trial");
    html! {
        <Card part="trials" title="Trials">
            <div class="row trial-counts">
                { control("trials") }
                <Control of="cues" label={runs} then={Then::Autoplay} />
            </div>
            <Fold title="Sweeps and seed">
                { control("max_sweeps") }
                <SeedField />
            </Fold>
        </Card>
    }
}
