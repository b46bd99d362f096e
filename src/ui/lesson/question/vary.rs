//! What differs between students.

use serde_json::Value;
use yew::prelude::*;

use super::{Entry, change, picker, toggle, with_chosen};
use crate::course::question::offers::Offer;
use crate::course::question::{Question, typed};
use crate::limits;
use crate::runtime::scene::Scene;
use crate::runtime::study::Varied;
use crate::runtime::study::suggest::{Variable, variables};
use crate::ui::widgets::Check;

/// The editor offers to vary so many settings, besides the seed and the data.
const SETTINGS: usize = 4;
/// These act through the cue or the patterns, which are given in their place.
const IN_THE_DATA: [&str; 4] = ["cue.", "random.", "noise", "flips"];

/// Students are told what differs between them, unless they are to find it.
fn give(question: &mut Question, path: &str) {
    let is_sought = question.goal().is_some_and(|goal| goal.set == path);
    let has_room = question.given.len() < limits::QUESTION_ITEMS;
    if has_room && !is_sought && !IN_THE_DATA.iter().any(|start| path.starts_with(start)) {
        toggle(&mut question.given, path.to_owned(), true);
    }
}

pub fn fields(question: &Question, scene: &Scene, data: &[Offer]) -> Html {
    let random = |(path, label): Offer| {
        let checked = question.randomise.contains(&path);
        let onchange = move |on| {
            change(None, &|question| {
                toggle(&mut question.randomise, path.clone(), on);
                question.vary.retain(|varied| varied.path != path);
                give(question, &path);
            });
        };
        html!(<Check label={format!("Random {}", label.to_lowercase())} {checked} {onchange} />)
    };
    let all = variables(scene);
    let room = SETTINGS.max(question.vary.len());
    let rows = 0..(question.vary.len() + 1).min(room);
    html! {
        <fieldset class="stack">
            <legend>{ "What differs between students" }</legend>
            <div class="parts">
                <Check label="The seed" checked={question.reseeds} onchange={|on| change(None, &|it| it.reseeds = on)} />
                { for with_chosen(data.to_vec(), &question.randomise).into_iter().map(random) }
            </div>
            { for rows.map(|at| setting(question, scene, &all, at)) }
        </fieldset>
    }
}

fn setting(question: &Question, scene: &Scene, all: &[Variable], at: usize) -> Html {
    let varied = question.vary.get(at);
    let path = varied.map_or("", |varied| &varied.path);
    let is_free =
        |it: &&Variable| it.path == path || question.vary.iter().all(|other| other.path != it.path);
    let offers: Vec<Offer> =
        all.iter().filter(is_free).map(|it| (it.path.clone(), it.label.clone())).collect();
    let scene = scene.clone();
    let choose = move |path: String| {
        let variable = variables(&scene).into_iter().find(|it| it.path == path);
        let varied = variable.map(|variable| variable.suggested(&scene));
        change(None, &|question| {
            let end = question.vary.len().min(at + 1);
            let old = question.vary.splice(at.min(end)..end, varied.clone()).next();
            question.given.retain(|given| old.as_ref().is_none_or(|old| old.path != *given));
            varied.iter().for_each(|varied| give(question, &varied.path));
            question.randomise.retain(|other| *other != path);
        });
    };
    let label = if at == 0 { "A setting" } else { "Another setting" };
    html! {
        <div class="stack" role="group" aria-label={format!("Setting {}", at + 1)}>
            { picker((label, "None"), &offers, path, choose.into()) }
            { varied.map(|varied| values(all.iter().find(|it| it.path == path), varied, at)) }
        </div>
    }
}

fn values(variable: Option<&Variable>, varied: &Varied, at: usize) -> Html {
    let edit = move |typing, edit: &dyn Fn(&mut Vec<Value>)| {
        change(typing, &|it| it.vary.get_mut(at).into_iter().for_each(|it| edit(&mut it.values)));
    };
    let choices = variable.map(Variable::choices).unwrap_or_default();
    if choices.is_empty() {
        let onchange = move |text: String| {
            let values = typed::values(&text).unwrap_or_default();
            edit(Some("values"), &|old| old.clone_from(&values));
        };
        let value = typed::write(&varied.values.clone().into());
        return html!(<Entry label="Its values, such as 1, 2, 4 or 0.1 to 0.3 by 0.05" {value} {onchange} />);
    }
    let choice = |(value, label): (Value, &'static str)| {
        let checked = varied.values.contains(&value);
        html!(<Check {label} {checked} onchange={move |on| edit(None, &|all| toggle(all, value.clone(), on))} />)
    };
    html!(<div class="parts">{ for choices.into_iter().map(choice) }</div>)
}
