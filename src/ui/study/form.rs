//! Choosing what a study varies.

use serde_json::Value;
use yew::prelude::*;

use crate::runtime::scene::Scene;
use crate::runtime::study::results::written;
use crate::runtime::study::suggest::{Variable, spaced, variables};
use crate::runtime::study::{MOST_TRIALS, MOST_VALUES, Study, Varied};
use crate::ui::state::{editor, notice};
use crate::ui::widgets::{Check, NumberField, Select};

/// A study's first setting is one of these, if the scene can vary it.
const USUAL: [&str; 2] = ["noise", "temperature"];

pub fn change(change: impl FnOnce(&mut Study)) {
    editor::edit().scene(|scene| change(scene.study.get_or_insert_default()));
}

/// Gives the scene a study, with a setting to begin with.
pub fn begin() {
    let scene = editor::scene();
    let all = variables(&scene);
    let usual = USUAL.iter().filter_map(|path| all.iter().find(|it| it.path == *path));
    let first = usual.map(|it| it.suggested(&scene)).find(|varied| varied.values.len() > 1);
    change(|study| study.vary.extend(first));
}

fn choose(at: usize, path: &str) {
    let scene = editor::scene();
    let Some(variable) = variables(&scene).into_iter().find(|it| it.path == path) else {
        return change(|study| drop(study.vary.drain(at..(at + 1).min(study.vary.len()))));
    };
    match variable.suggested(&scene) {
        varied if varied.values.is_empty() => notice::error(format!(
            "{}: this scene has no use for it. Choose another setting, or give the scene one first.",
            variable.label
        )),
        varied => {
            change(|study| drop(study.vary.splice(at..(at + 1).min(study.vary.len()), [varied])))
        }
    }
}

fn set_values(at: usize, values: Vec<Value>) {
    change(|study| study.vary[at].values = values);
}

pub fn fields(scene: &Scene, study: &Study) -> Html {
    let all = variables(scene);
    let shown = 0..(study.vary.len() + 1).min(2);
    let onchange = |trials: f64| change(|study| study.trials = trials as usize);
    html! {
        <>
            { for shown.map(|at| setting(&all, study, at)) }
            <NumberField label="Trials at each point" value={study.trials as f64} min=1.0 max={MOST_TRIALS as f64} {onchange} />
        </>
    }
}

fn setting(all: &[Variable], study: &Study, at: usize) -> Html {
    let varied = study.vary.get(at);
    let path = varied.map(|varied| varied.path.clone()).unwrap_or_default();
    let is_free =
        |it: &&Variable| it.path == path || study.vary.iter().all(|other| other.path != it.path);
    let mut options: Vec<(AttrValue, AttrValue)> = vec![("".into(), "Nothing".into())];
    options.extend(
        all.iter().filter(is_free).map(|it| (it.path.clone().into(), it.label.clone().into())),
    );
    let variable = all.iter().find(|it| it.path == path);
    if varied.is_some() && variable.is_none() {
        options.push((path.clone().into(), path.clone().into()));
    }
    html! {
        <div class="stack" role="group" aria-label={["First setting", "Second setting"][at]}>
            <Select label={["Vary", "Also vary"][at]} {options} value={path} onchange={move |path: String| choose(at, &path)} />
            { varied.map(|varied| values(variable, varied, at)) }
        </div>
    }
}

fn values(variable: Option<&Variable>, varied: &Varied, at: usize) -> Html {
    let listed: Vec<String> = varied.values.iter().map(written).collect();
    let listed = html!(<p class="help">{ format!("Values: {}", listed.join(", ")) }</p>);
    let choices = variable.map(Variable::choices).unwrap_or_default();
    if !choices.is_empty() {
        return html!(<div class="study-choices">{ for choices.iter().map(|it| choice(&choices, it, varied, at)) }</div>);
    }
    let (Some((min, max, whole)), Some(numbers)) =
        (variable.and_then(Variable::range), varied.numbers())
    else {
        return listed;
    };
    let (first, last, count) = (numbers[0], numbers[numbers.len() - 1], numbers.len());
    let set = move |first, last, count| set_values(at, spaced(first, last, count, whole));
    html! {
        <>
            <div class="row">
                <NumberField label="From" value={first} {min} {max} {whole} onchange={move |first| set(first, last, count.max(2))} />
                <NumberField label="To" value={last} {min} {max} {whole} onchange={move |last| set(first, last, count.max(2))} />
                <NumberField label="Values" value={count as f64} min=1.0 max={MOST_VALUES as f64} onchange={move |count: f64| set(first, last, count as usize)} />
            </div>
            if spaced(first, last, count, whole) != varied.values {
                { listed }
            }
        </>
    }
}

fn choice(
    all: &[(Value, &str)],
    (value, label): &(Value, &'static str),
    varied: &Varied,
    at: usize,
) -> Html {
    let checked = varied.values.contains(value);
    let toggled = all
        .iter()
        .map(|(other, _)| other)
        .filter(|&it| varied.values.contains(it) != (it == value));
    let toggled: Vec<Value> = toggled.cloned().collect();
    html!(<Check label={*label} {checked} onchange={move |_| set_values(at, toggled.clone())} />)
}
