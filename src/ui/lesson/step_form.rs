//! The editor's fields for one step.

use std::rc::Rc;

use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use crate::course::lesson::{Prediction, Step};
use crate::limits;
use crate::runtime::exercise::Kind;
use crate::runtime::json::Choice;
use crate::runtime::parts::Part;
use crate::ui::shell::SinglePress;
use crate::ui::state::lesson::draft;
use crate::ui::widgets::{Button, Check, Fold, Icon, Prose, Select, TextField};

/// Changes the step that is being edited.
fn edit(change: &dyn Fn(&mut Step)) {
    draft::edit(None, &|lesson, step| change(&mut lesson.steps[*step]));
}

/// Typing in the field with this name.
fn words(field: &'static str, set: impl Fn(&mut Step, String) + 'static) -> Callback<String> {
    Callback::from(move |text: String| {
        draft::edit(Some(field), &|lesson, step| set(&mut lesson.steps[*step], text.clone()));
    })
}

fn predicting(change: &dyn Fn(&mut Prediction)) {
    edit(&|step| step.predict.iter_mut().for_each(change));
}

fn area(
    label: &'static str,
    text: &str,
    (rows, most): (&'static str, usize),
    onchange: Callback<String>,
) -> Html {
    let oninput = onchange
        .reform(|event: InputEvent| event.target_unchecked_into::<HtmlTextAreaElement>().value());
    html! {
        <label class="field">
            <span class="name">{ label }</span>
            <textarea {rows} maxlength={most.to_string()} value={text.to_owned()} {oninput} />
        </label>
    }
}

/// Markdown, with what it will look like.
fn markdown(label: &'static str, text: &str, onchange: Callback<String>) -> Html {
    html! {
        <>
            { area(label, text, ("5", limits::NOTES_CHARACTERS), onchange) }
            if !text.is_empty() {
                <div class="proof"><Prose text={text.to_owned()} /></div>
            }
        </>
    }
}

pub(super) fn form(step: &Step) -> Html {
    let mut options: Vec<(AttrValue, AttrValue)> = vec![("".into(), "A scene".into())];
    options.extend(Kind::NAMES.iter().map(|&(name, kind)| (name.into(), kind.title().into())));
    // The step's scene and prediction stay in the draft, to come back with "A scene".
    let choose = |name: String| edit(&|step| step.exercise = Kind::named(&name));
    let ask = |on: bool| {
        let blank = Prediction { choices: vec![String::new(); 2], ..Prediction::default() };
        edit(&|step| step.predict = on.then(|| blank.clone()));
    };
    html! {
        <>
            <TextField label="Step title" value={step.title.clone()} onchange={words("title", |step, text| step.title = text)} />
            { markdown("Text", &step.text, words("text", |step, text| step.text = text)) }
            <p class="help">{ "Markdown, with LaTeX between dollar signs: **bold**, $h_i$, or $$E = -1$$ on a line of its own." }</p>
            <Select label="Beside the text" {options} value={step.exercise.map_or("", Choice::name)} onchange={choose} />
            if step.exercise.is_some() {
                <p class="help">{ "This exercise brings its own scene and question, and is marked as readers answer." }</p>
            } else {
                { scene(step) }
                <Check label="Ask for a prediction first" checked={step.predict.is_some()} onchange={ask} />
                { step.predict.as_ref().map(prediction) }
            }
            { markdown("Explanation, shown afterwards", &step.explain, words("explanation", |step, text| step.explain = text)) }
        </>
    }
}

fn take_scene(step: &mut Step) {
    let scene = draft::scene_on_show();
    let parts = scene.part_names();
    let lists = [step.show.get_or_insert_default()]
        .into_iter()
        .chain(step.predict.as_mut().map(|prediction| &mut prediction.show));
    lists.for_each(|list| list.retain(|part| parts.contains(part)));
    step.scene = Some(Rc::new(scene));
}

fn drop_scene(step: &mut Step) {
    (step.scene, step.show) = (None, None);
    step.predict.iter_mut().for_each(|prediction| prediction.show.clear());
}

fn scene(step: &Step) -> Html {
    let had = step.scene.is_some();
    let take = html!(<Button label="Use the scene in the lab" class={if had { "" } else { "primary" }} onclick={|()| edit(&take_scene)} />);
    let Some(scene) = &step.scene else {
        return html!(<>{ take }<p class="help">{ "This step has no scene yet. Set one up in any lab, then press the button." }</p></>);
    };
    let mut offered: Vec<&Part> = scene.parts().collect();
    offered
        .retain(|part| !part.is_standard() && !["title", "notes", "export"].contains(&part.name));
    let shown = step.show.clone().unwrap_or_else(|| {
        offered
            .iter()
            .map(|part| part.name)
            .filter(|part| !scene.view.hide.contains(part))
            .collect()
    });
    let check = |&&Part { name: part, label, .. }: &&Part| {
        let others: Vec<&'static str> =
            shown.iter().copied().filter(|other| *other != part).collect();
        let onchange = move |on: bool| {
            edit(&|step| {
                step.show = Some(others.iter().copied().chain(on.then_some(part)).collect())
            })
        };
        html!(<Check {label} checked={shown.contains(&part)} {onchange} />)
    };
    html! {
        <>
            <div class="buttons">{ take }<Button label="Remove the scene" icon={Icon::DELETE} class="bare" onclick={|()| edit(&drop_scene)} /></div>
            <p class="help">{ format!("This step has a scene of the {} lab. After changing it there, press the button again.", scene.lab.name()) }</p>
            <Fold title="Panels and controls that readers see"><div class="parts">{ for offered.iter().map(check) }</div></Fold>
        </>
    }
}

fn prediction(prediction: &Prediction) -> Html {
    let count = prediction.choices.len();
    let choice = |(index, text): (usize, &String)| {
        let onchange = words("choice", move |step, text| {
            let choice = step.predict.as_mut().and_then(|it| it.choices.get_mut(index));
            choice.into_iter().for_each(|choice| choice.clone_from(&text));
        });
        html!(<TextField label={format!("Choice {}", index + 1)} value={text.clone()} {onchange} />)
    };
    let resize = |count: usize| {
        Callback::from(move |()| {
            predicting(&|prediction| {
                prediction.choices.resize(count, String::new());
                prediction.answer = prediction.answer.min(count - 1);
            });
        })
    };
    let options: Vec<(AttrValue, AttrValue)> = (0..count)
        .map(|index| (index.to_string().into(), format!("Choice {}", index + 1).into()))
        .collect();
    let question = words("question", |step, text| {
        step.predict.iter_mut().for_each(|prediction| prediction.question.clone_from(&text));
    });
    html! {
        <>
            { area("Question", &prediction.question, ("2", limits::LINE_CHARACTERS), question) }
            { for prediction.choices.iter().enumerate().map(choice) }
            <div class="row">
                <Select label="What happens" {options} value={prediction.answer.to_string()} onchange={|index: String| predicting(&|prediction| prediction.answer = index.parse().unwrap_or(0))} />
                <SinglePress label="Remove the last choice" icon={Icon::DELETE} class="bare" disabled={count <= 2} onclick={resize(count.saturating_sub(1))} />
                <Button label="Add a choice" icon={Icon::ADD} class="bare" disabled={count == limits::CHOICES} onclick={resize(count + 1)} />
            </div>
            <Check label="Hide the picture until then" checked={prediction.blind} onchange={|blind: bool| predicting(&|prediction| prediction.blind = blind)} />
        </>
    }
}
