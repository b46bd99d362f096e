//! The editor's fields for one step.

use std::rc::Rc;

use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use super::question;
use crate::course::lesson::{Prediction, Step};
use crate::limits;
use crate::runtime::exercise::Kind;
use crate::runtime::json::Choice;
use crate::runtime::parts::{Access, Part};
use crate::runtime::scene::Scene;
use crate::ui::shell::SinglePress;
use crate::ui::state::lesson::draft;
use crate::ui::state::{editor, use_watch};
use crate::ui::widgets::{Button, Check, Fold, Icon, Prose, Select, TextField};

const QUESTION: &str = "question";

/// Changes the step that is being edited.
pub fn edit(change: &dyn Fn(&mut Step)) {
    draft::edit(None, &|lesson, step| change(&mut lesson.steps[*step]));
}

/// Typing in the field with this name.
pub fn words(field: &'static str, set: impl Fn(&mut Step, String) + 'static) -> Callback<String> {
    Callback::from(move |text: String| {
        draft::edit(Some(field), &|lesson, step| set(&mut lesson.steps[*step], text.clone()));
    })
}

fn predicting(typing: Option<&'static str>, change: &dyn Fn(&mut Prediction)) {
    draft::edit(typing, &|lesson, step| lesson.steps[*step].predict.iter_mut().for_each(change));
}

pub fn area(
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

/// The step's scene, prediction and question stay in the draft while it is an exercise.
fn choose_kind(name: String) {
    edit(&|step| {
        step.exercise = Kind::named(&name);
        match name.as_str() {
            QUESTION => question::begin(step),
            "" => step.question = None,
            _ => {}
        }
    });
}

/// A question's own fields are to follow these.
pub fn form(step: &Step) -> Html {
    let own = [("", "A scene"), (QUESTION, "A marked question of your own")];
    let exercises = Kind::NAMES.iter().map(|&(name, kind)| (name, kind.title()));
    let options: Vec<(AttrValue, AttrValue)> =
        own.into_iter().chain(exercises).map(|(name, label)| (name.into(), label.into())).collect();
    let kind = step.exercise.map(Choice::name).or(step.question.as_ref().map(|_| QUESTION));
    html! {
        <>
            <TextField label="Step title" value={step.title.clone()} onchange={words("title", |step, text| step.title = text)} />
            <Select label="This step has" {options} value={kind.unwrap_or_default()} onchange={choose_kind} />
            { (kind != Some(QUESTION)).then(|| texts(step)) }
        </>
    }
}

fn texts(step: &Step) -> Html {
    let ask = |on: bool| {
        let blank = Prediction { choices: vec![String::new(); 2], ..Prediction::default() };
        edit(&|step| step.predict = on.then(|| blank.clone()));
    };
    html! {
        <>
            { markdown("Text", &step.text, words("text", |step, text| step.text = text)) }
            <p class="help">{ "Markdown, with LaTeX between dollar signs: **bold**, $h_i$, or $$E = -1$$ on a line of its own." }</p>
            if step.exercise.is_some() {
                <p class="help">{ "This exercise brings its own scene and question, and is marked as readers answer." }</p>
            } else {
                { scene_buttons(step) }
                <Check label="Ask for a prediction first" checked={step.predict.is_some()} onchange={ask} />
                { step.predict.as_ref().map(prediction) }
            }
            { markdown("Explanation, shown afterwards", &step.explain, words("explanation", |step, text| step.explain = text)) }
        </>
    }
}

/// Leaves in the step's lists of parts only those that its scene has.
fn keep_parts(step: &mut Step) {
    let parts = step.scene.as_deref().map(Scene::part_names).unwrap_or_default();
    let predicted = step.predict.as_mut().map(|prediction| &mut prediction.show);
    let asked = step.question.as_mut().map(|question| &mut question.show);
    for list in [step.show.as_mut(), predicted, asked].into_iter().flatten() {
        list.retain(|part| parts.contains(part));
    }
}

pub fn take_scene(step: &mut Step) {
    step.scene = Some(Rc::new(draft::scene_on_show()));
    step.show.get_or_insert_default();
    keep_parts(step);
    question::give_data(step);
}

fn drop_scene(step: &mut Step) {
    (step.scene, step.show) = (None, None);
    keep_parts(step);
    if let Some(question) = &mut step.question {
        (question.reseeds, question.vary) = (false, Vec::new());
        (question.randomise, question.given) = Default::default();
    }
}

/// A tick for each of the scene's parts that `is_offered`. `store` gets the new list.
pub fn part_checks(
    scene: &Scene,
    shown: &[&'static str],
    is_offered: &dyn Fn(&Part) -> bool,
    store: fn(Vec<&'static str>),
) -> Html {
    let check = |&Part { name, label, .. }: &Part| {
        let others: Vec<&str> = shown.iter().copied().filter(|other| *other != name).collect();
        let onchange =
            move |on: bool| store(others.iter().copied().chain(on.then_some(name)).collect());
        html!(<Check {label} checked={shown.contains(&name)} {onchange} />)
    };
    html!(<div class="parts">{ for scene.parts().filter(|it| is_optional(it) && is_offered(it)).map(check) }</div>)
}

fn is_optional(part: &Part) -> bool {
    !part.is_standard() && !["title", "notes", "export"].contains(&part.name)
}

#[derive(Properties, PartialEq)]
struct TakeProps {
    scene: Option<Rc<Scene>>,
}

/// It stands out while the lab has another scene than the step.
#[component]
fn TakeScene(TakeProps { scene }: &TakeProps) -> Html {
    let on_show = use_watch(editor::scene).public();
    let (is_taken, help) = match scene {
        None => (
            false,
            "This step has no scene yet. Set one up in any lab, then press the button.".to_owned(),
        ),
        Some(scene) if scene.runs_like(&on_show) => (
            true,
            format!(
                "This step has a scene of the {} lab. After changing it there, press the button again.",
                scene.lab.name()
            ),
        ),
        Some(_) => (
            false,
            "The scene in the lab differs from this step’s. To use it, press the button."
                .to_owned(),
        ),
    };
    html! {
        <>
            <div class="buttons">
                <Button label="Use the scene in the lab" class={if is_taken { "" } else { "primary" }} onclick={|()| edit(&take_scene)} />
                if scene.is_some() {
                    <Button label="Remove the scene" icon={Icon::DELETE} class="bare" onclick={|()| edit(&drop_scene)} />
                }
            </div>
            <p class="help">{ help }</p>
        </>
    }
}

pub fn scene_buttons(step: &Step) -> Html {
    let panels = |scene: &Scene| {
        let view = step.staged(true).map(|scene| scene.view).unwrap_or_default();
        let unhidden =
            scene.parts().filter(|it| is_optional(it) && view.access(it.name) != Access::Hidden);
        let shown = step.show.clone().unwrap_or_else(|| unhidden.map(|part| part.name).collect());
        let title = match step.question {
            Some(_) => "Panels after they answer",
            None => "Panels and controls that readers see",
        };
        let store = |parts: Vec<&'static str>| edit(&|step| step.show = Some(parts.clone()));
        html!(<Fold {title}>{ part_checks(scene, &shown, &|_| true, store) }</Fold>)
    };
    html!(<><TakeScene scene={step.scene.clone()} />{ step.scene.as_deref().map(panels) }</>)
}

/// Choices, and which is the right one. `store` gets the field that is being typed in, if any,
/// with the new choices and the new index.
pub fn choice_fields(
    label: &'static str,
    choices: &[String],
    right: usize,
    store: fn(Option<&'static str>, Vec<String>, usize),
) -> Html {
    let (count, all): (usize, Rc<[String]>) = (choices.len(), choices.into());
    let choice = |(index, text): (usize, &String)| {
        let all = all.clone();
        let onchange = move |text: String| {
            let mut choices = all.to_vec();
            choices[index] = text;
            store(Some("choice"), choices, right);
        };
        html!(<TextField label={format!("Choice {}", index + 1)} value={text.clone()} {onchange} />)
    };
    let resized = |count: usize| {
        let mut choices = all.to_vec();
        choices.resize(count, String::new());
        Callback::from(move |right: usize| {
            store(None, choices.clone(), right.min(count.max(1) - 1))
        })
    };
    let options: Vec<(AttrValue, AttrValue)> = (0..count)
        .map(|index| (index.to_string().into(), format!("Choice {}", index + 1).into()))
        .collect();
    html! {
        <>
            { for choices.iter().enumerate().map(choice) }
            <div class="row">
                <Select {label} {options} value={right.to_string()} onchange={resized(count).reform(|index: String| index.parse().unwrap_or(0))} />
                <SinglePress label="Remove the last choice" icon={Icon::DELETE} class="bare" disabled={count <= 2} onclick={resized(count.saturating_sub(1)).reform(move |()| right)} />
                <Button label="Add a choice" icon={Icon::ADD} class="bare" disabled={count == limits::CHOICES} onclick={resized(count + 1).reform(move |()| right)} />
            </div>
        </>
    }
}

fn prediction(prediction: &Prediction) -> Html {
    let question = words("question", |step, text| {
        step.predict.iter_mut().for_each(|prediction| prediction.question.clone_from(&text));
    });
    let store = |typing, choices: Vec<String>, answer| {
        predicting(typing, &|it| (it.choices, it.answer) = (choices.clone(), answer));
    };
    html! {
        <>
            { area("Question", &prediction.question, ("2", limits::LINE_CHARACTERS), question) }
            { choice_fields("What happens", &prediction.choices, prediction.answer, store) }
            <Check label="Hide the picture until then" checked={prediction.blind} onchange={|blind: bool| predicting(None, &|prediction| prediction.blind = blind)} />
        </>
    }
}
