//! The editor's fields for an author's own question.

mod ask;
mod preview;
mod vary;

use std::rc::Rc;

pub use preview::use_reviews;
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use super::step_form::{area, edit, part_checks, scene_buttons, take_scene, words};
use crate::course::lesson::Step;
use crate::course::question::offers::{self, Offer};
use crate::course::question::{Answer, Question, Review};
use crate::limits;
use crate::runtime::parts::Part;
use crate::runtime::scene::Scene;
use crate::ui::shell::SinglePress;
use crate::ui::state::background::Background;
use crate::ui::state::lesson::draft;
use crate::ui::widgets::{Button, Check, Fold, Icon, NumberField, Select, TextField};

/// Changes the question that is being edited. `typing` names the field, for one keystroke of many.
fn change(typing: Option<&'static str>, change: &dyn Fn(&mut Question)) {
    draft::edit(typing, &|lesson, step| lesson.steps[*step].question.iter_mut().for_each(change));
}

/// Puts an item into a list, or takes it out.
fn toggle<T: PartialEq>(list: &mut Vec<T>, item: T, on: bool) {
    if !on {
        list.retain(|other| *other != item);
    } else if !list.contains(&item) {
        list.push(item);
    }
}

/// The offers, and after them any chosen paths that are not among them.
fn with_chosen(mut offers: Vec<Offer>, chosen: &[String]) -> Vec<Offer> {
    for path in chosen {
        if offers.iter().all(|(offered, _)| offered != path) {
            offers.push((path.clone(), path.clone()));
        }
    }
    offers
}

/// A list of paths. The empty one is called `none`.
fn picker(
    (label, none): (&'static str, &str),
    offers: &[Offer],
    path: &str,
    onchange: Callback<String>,
) -> Html {
    let all = [&[(String::new(), none.to_owned())], offers].concat();
    let option = |(path, label): Offer| (path.into(), label.into());
    let options: Vec<(AttrValue, AttrValue)> =
        with_chosen(all, &[path.to_owned()]).into_iter().map(option).collect();
    html!(<Select {label} {options} value={path.to_owned()} {onchange} />)
}

#[derive(Properties, PartialEq)]
struct EntryProps {
    label: &'static str,
    value: String,
    onchange: Callback<String>,
    #[prop_or_default]
    placeholder: &'static str,
}

/// A field whose text is read at each keystroke, but tidied only when the focus leaves it.
#[component]
fn Entry(props: &EntryProps) -> Html {
    let typed = use_state(|| None::<String>);
    let (typing, left) = (typed.setter(), typed.setter());
    let onchange = props.onchange.reform(move |text: String| {
        typing.set(Some(text.clone()));
        text
    });
    html! {
        <div class="entry" onfocusout={move |_| left.set(None)}>
            <TextField label={props.label} placeholder={props.placeholder} value={(*typed).clone().unwrap_or(props.value.clone())} {onchange} />
        </div>
    }
}

/// Gives the step a question about its scene, or else about the one in the lab.
pub fn begin(step: &mut Step) {
    if step.question.is_none() {
        if step.scene.is_none() {
            take_scene(step);
        }
        step.question = Some(Question::default());
        give_data(step);
    }
}

/// Gives students the scene's data, if it is that of a network, and forgets an earlier scene's.
pub fn give_data(step: &mut Step) {
    if let Some((question, scene)) = step.question.as_mut().zip(step.scene.as_deref()) {
        let paths = |offers: Vec<Offer>| offers.into_iter().map(|it| it.0).collect::<Vec<_>>();
        let (data, givens) = (paths(offers::data(scene)), paths(offers::givens(scene)));
        question.randomise.retain(|path| data.contains(path));
        let varied = |path: &String| question.vary.iter().any(|varied| varied.path == *path);
        let is_stale = question.given.iter().any(|path| !givens.contains(path) && !varied(path));
        if is_stale || question.given.is_empty() {
            question.given = paths(offers::usual_givens(scene));
            let set = question.goal().map(|goal| goal.set.clone());
            question.given.retain(|path| Some(path) != set.as_ref());
        }
    }
}

/// What can be asked of a scene's result, once it has been run.
#[hook]
fn use_results(scene: Option<Rc<Scene>>) -> Rc<[Offer]> {
    let results = use_state(Rc::<[Offer]>::default);
    let found = results.setter();
    use_effect_with(scene, move |scene| {
        let (scene, runner) = (scene.clone(), Rc::new(Background::default()));
        let running = Rc::downgrade(&runner);
        spawn_local(async move {
            let results = match &scene {
                Some(scene) => offers::results(scene, &*runner).await.unwrap_or_default(),
                None => Vec::new(),
            };
            if !runner.is_stopped() {
                found.set(results.into());
            }
        });
        move || running.upgrade().iter().for_each(|runner| runner.stop())
    });
    (*results).clone()
}

#[derive(Properties, PartialEq)]
pub struct FormProps {
    pub step: Step,
    pub review: Option<Rc<Review>>,
    /// Whether the review is of an earlier draft.
    pub stale: bool,
}

#[component]
pub fn QuestionForm(FormProps { step, review, stale }: &FormProps) -> Html {
    let results = use_results(step.scene.clone());
    let lists = use_memo(step.scene.clone(), |scene| {
        let lists = [offers::data, offers::givens, offers::settings, offers::goals];
        lists.map(|list| scene.as_deref().map(list).unwrap_or_default())
    });
    let (Some(question), [data, givens, settings, goals]) = (&step.question, &*lists) else {
        return Html::default();
    };
    let scene = step.scene.as_deref();
    let of_result = |(path, label): &Offer| (format!("result.{path}"), format!("Result: {label}"));
    let varied: Vec<String> = question.vary.iter().map(|varied| varied.path.clone()).collect();
    let (own, others): (Vec<Offer>, Vec<Offer>) = (settings.iter())
        .filter(|offer| !givens.contains(offer))
        .cloned()
        .partition(|(path, _)| varied.contains(path));
    let givens = [&givens[..], &own].concat();
    let quotable = [with_chosen(givens.clone(), &varied), others].concat();
    let key = review.as_ref().and_then(|review| Some(&review.versions.first()?.key));
    let is_numeric = question.goal().is_none() && key.is_some_and(Answer::is_numeric);
    let all = quotable.iter().cloned().chain(results.iter().map(of_result));
    let solved: Vec<Offer> =
        [("answer".into(), "The answer".into())].into_iter().chain(all).collect();
    let quote = |text: fn(&mut Step) -> &mut String| {
        Callback::from(move |path: String| {
            edit(&|step| *text(step) = format!("{} {{{{{path}}}}}", text(step).trim_end()));
        })
    };
    let long = ("4", limits::NOTES_CHARACTERS);
    html! {
        <>
            { scene_buttons(step) }
            <fieldset class="stack">
                <legend>{ "Question" }</legend>
                { area("Text", &step.text, long, words("text", |step, text| step.text = text)) }
                { picker(("Quote a value in the text", "Choose one…"), &quotable, "", quote(|step| &mut step.text)) }
                <p class="help">{ "Markdown, with LaTeX between dollar signs. A quote such as {{noise}} becomes each student’s own value." }</p>
                { ask::fields(question, &results, goals, is_numeric) }
            </fieldset>
            if let Some(scene) = scene {
                { vary::fields(question, scene, data) }
                { shown(question, scene, &givens) }
            }
            <fieldset class="stack">
                <legend>{ "Marks and help" }</legend>
                { marks(question) }
                { area("Worked solution", &step.explain, long, words("explanation", |step, text| step.explain = text)) }
                { picker(("Quote a value in the solution", "Choose one…"), &solved, "", quote(|step| &mut step.explain)) }
            </fieldset>
            <preview::Preview review={review.clone()} {stale} />
        </>
    }
}

fn shown(question: &Question, scene: &Scene, givens: &[Offer]) -> Html {
    let given = |(path, label): Offer| {
        let checked = question.given.contains(&path);
        html!(<Check {label} {checked} onchange={move |on| change(None, &|it| toggle(&mut it.given, path.clone(), on))} />)
    };
    let runs = question.is_runnable();
    let is_offered = |part: &Part| runs || part.role.changes_scene();
    let list =
        |parts: Vec<&'static str>| change(None, &|question| question.show.clone_from(&parts));
    html! {
        <fieldset class="stack">
            <legend>{ "What students see before they answer" }</legend>
            <p class="help" id="given">{ "Written or drawn under the text:" }</p>
            <div class="parts" role="group" aria-labelledby="given">{ for with_chosen(givens.to_vec(), &question.given).into_iter().map(given) }</div>
            <p class="help">{ "Beside the text:" }</p>
            <Check label="The lab’s picture" checked={!question.blind} onchange={|on: bool| change(None, &|it| it.blind = !on)} />
            if question.goal().is_none() && !question.blind {
                <Check label="They may run the scene" checked={runs} onchange={|on| change(None, &|it| toggle(&mut it.show, "transport", on))} />
            }
            if !question.blind {
                <Fold title="Panels before they answer">{ part_checks(scene, &question.show, &is_offered, list) }</Fold>
            }
        </fieldset>
    }
}

fn marks(question: &Question) -> Html {
    let hint = |(at, text): (usize, &String)| {
        let onchange = Callback::from(move |text: String| {
            change(Some("hint"), &|it| {
                it.hints.iter_mut().skip(at).take(1).for_each(|hint| hint.clone_from(&text))
            });
        });
        let remove =
            move |()| change(None, &|it| drop(it.hints.drain(at..it.hints.len().min(at + 1))));
        html! {
            <div class="row" role="group" aria-label={format!("Hint {}", at + 1)}>
                { area("Hint", text, ("2", limits::LINE_CHARACTERS), onchange) }
                <SinglePress label="Remove the hint" icon={Icon::DELETE} class="bare" onclick={remove} />
            </div>
        }
    };
    let tries = [1, 2, 3, 5].map(|tries| (tries.to_string(), tries.to_string()));
    let chosen = question.tries.map(|tries| tries.to_string()).unwrap_or_default();
    let limit = Callback::from(|tries: String| change(None, &|it| it.tries = tries.parse().ok()));
    html! {
        <>
            <div class="row">
                <NumberField label="Points" value={f64::from(question.points)} min=1.0 max={limits::POINTS as f64} onchange={|points: f64| change(None, &|it| it.points = points as u32)} />
                { picker(("Tries", "Any; 1 for a choice"), &tries, &chosen, limit) }
            </div>
            { for question.hints.iter().enumerate().map(hint) }
            <div class="buttons">
                <Button label="Add a hint" icon={Icon::ADD} disabled={question.hints.len() == limits::QUESTION_ITEMS} onclick={|()| change(None, &|it| it.hints.push(String::new()))} />
            </div>
        </>
    }
}
