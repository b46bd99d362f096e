//! A lesson's step beside its scene.

use gloo_timers::callback::Timeout;
use web_sys::Element;
use yew::prelude::*;

use super::{BesideProps, exercise};
use crate::course::lesson::Prediction;
use crate::ui::browser;
use crate::ui::share::FullLabLink;
use crate::ui::shell::{Confirm, Notices};
use crate::ui::state::lesson::{self, Reading, course, draft};
use crate::ui::state::{address, editor, storage, use_watch};
use crate::ui::widgets::{Button, Icon, Prose};

#[component]
pub(super) fn Reader(props: &BesideProps) -> Html {
    let (reading, edited) = (lesson::reading(), use_watch(editor::can_undo));
    let place = reading.as_ref().map(|reading| (reading.lesson.heading().to_owned(), reading.step));
    let has_moved = use_mut_ref(|| false);
    use_effect_with(place, move |place| {
        if let Some((title, _)) = place {
            browser::document().set_title(&format!("{title} · Hopfield Lab"));
        }
        // A frame that has just loaded must not take the focus from its host.
        if has_moved.replace(true) || browser::parent().is_none() {
            browser::go_to_top(".lesson-text h2");
        }
    });
    let Some(reading) = reading else {
        return Html::default();
    };
    let (step, record) = (reading.current(), reading.record(reading.step));
    let (is_marked, is_plain) = (step.points() > 0, step.question.is_none());
    let is_held = step.predict.is_some() && record.choice.is_none();
    let is_explained = !is_held && (!is_marked || record.is_over());
    let number = format!("Step {}", reading.step + 1);
    html! {
        <>
            { head(&reading) }
            <Notices />
            <div class={classes!("lesson", (!reading.has_scene).then_some("alone"), is_marked.then_some("exercise"))}>
                <section class="card lesson-text" aria-label="Lesson">
                    <h2>{ if step.heading().is_empty() { &number } else { step.heading() } }</h2>
                    if is_plain {
                        <Prose text={step.text.clone()} />
                    }
                    { step.predict.as_ref().map(|prediction| predict(prediction, record.choice)) }
                    { is_marked.then(|| exercise::question(&reading, &record)) }
                </section>
                if reading.has_scene {
                    <div class="lesson-lab">
                        { props.lab.clone() }
                        if !is_held {
                            <div class="buttons">
                                if edited {
                                    <Button label="Restore this step’s scene" icon={Icon::UNDO} class="quiet small" onclick={|()| lesson::restart_step()} />
                                }
                                if is_plain || record.is_over() {
                                    <FullLabLink />
                                }
                            </div>
                        }
                    </div>
                }
                <div class="lesson-after stack">
                    { exercise::solution(&reading, &record) }
                    if is_explained && is_plain && !step.explain.is_empty() {
                        <section class="card" aria-label="Explanation"><Prose text={step.explain.clone()} /></section>
                    }
                    { onward(&reading, is_explained) }
                </div>
            </div>
        </>
    }
}

fn head(reading: &Reading) -> Html {
    let dot = |index: usize| {
        let done = reading.record(index).done;
        let label = format!(
            "Step {}, {}{}",
            index + 1,
            reading.lesson.steps[index].heading(),
            if done { ", done" } else { "" }
        );
        html! {
            <button type="button" class={classes!(done.then_some("done"))} aria-label={label.clone()} title={label} aria-current={(index == reading.step).then_some("step")} onclick={move |_| lesson::go(index)}>
                { index + 1 }{ done.then(|| Icon::CHECK.html()) }
            </button>
        }
    };
    let (lesson, step, (score, most)) = (reading.lesson.clone(), reading.step, reading.score());
    let counted =
        if lesson.steps.iter().all(|step| step.points() <= 1) { "Solved" } else { "Points" };
    html! {
        <div class="intro lesson-head">
            <h1>{ reading.lesson.heading() }</h1>
            if reading.steps().len() > 1 {
                <nav class="steps" aria-label="Steps">{ for reading.steps().map(dot) }</nav>
            }
            <div class="buttons">
                if most > 0 {
                    <span class="help score">{ format!("{counted}: {score} of {most}") }</span>
                }
                if draft::current().is_some() {
                    <Button label="Back to the editor" icon={Icon::DRAW} onclick={move |()| draft::end_preview(step)} />
                } else if !address::is_embed() {
                    <Confirm label="Forget my answers" class="quiet small" yes="Forget them for good" onconfirm={|()| lesson::forget_progress()} />
                    <Button label="Edit a copy" class="quiet small" onclick={move |()| draft::begin(Some(lesson.clone()), step)} />
                }
            </div>
        </div>
    }
}

/// Where the scene is under the text, it would play out of sight.
fn choose(choice: usize) {
    lesson::predict(choice);
    if browser::parent().is_none() && browser::media_matches("(width < 860px)") {
        let outcome =
            || browser::document().query_selector(".predict [role=status]").ok().flatten();
        Timeout::new(0, move || outcome().iter().for_each(Element::scroll_into_view)).forget();
    }
}

fn predict(prediction: &Prediction, chosen: Option<usize>) -> Html {
    let choice = |(index, text): (usize, &str)| {
        let (is_right, is_chosen) =
            (chosen.is_some() && index == prediction.answer, chosen == Some(index));
        let is_wrong = is_chosen && !is_right && index < prediction.choices.len();
        // Not every browser makes a name out of a formula.
        let label = (text.starts_with('$') && text.ends_with('$'))
            .then(|| text.replace(['$', '\\'], "").replace('-', "−"));
        // They stay enabled, so that the focus stays where it is.
        html! {
            <button type="button" class={classes!("button", is_right.then_some("right"), is_wrong.then_some("wrong"))} aria-label={label} aria-pressed={is_chosen.to_string()} aria-disabled={chosen.is_some().to_string()} onclick={move |_| choose(index)}>
                <Prose text={text.to_owned()} inline=true />
                { is_right.then(|| Icon::CHECK.html()) }{ is_wrong.then(|| Icon::CLOSE.html()) }
            </button>
        }
    };
    let choices = prediction.choices.iter().map(String::as_str).chain(["I can’t tell. Show me"]);
    let outcome = chosen.map(|chosen| match chosen {
        _ if chosen == prediction.answer => "You predicted it.".to_owned(),
        _ => format!(
            "{}The answer is: {}",
            if chosen < prediction.choices.len() { "Not this time. " } else { "" },
            prediction.choices[prediction.answer]
        ),
    });
    html! {
        <div class="predict" role="group" aria-labelledby="question">
            <p id="question"><strong>{ "Predict. " }</strong><Prose text={prediction.question.clone()} inline=true /></p>
            { for choices.enumerate().map(choice) }
            <p role="status">{ outcome.map(|text| html!(<Prose {text} inline=true />)) }</p>
        </div>
    }
}

fn onward(reading: &Reading, is_finished: bool) -> Html {
    let (step, steps) = (reading.step, reading.steps());
    let class = if is_finished { "primary" } else { "" };
    // An embed stays with the lesson that its host chose.
    let following = || {
        let name = reading.name.as_ref().filter(|_| !reading.only && !address::is_embed())?;
        course::entries().into_iter().skip_while(|entry| entry.name != *name).nth(1)
    };
    html! {
        <>
            <div class="buttons onward">
                if step > steps.start {
                    <Button label="Back" icon={Icon::BACK} class="back" onclick={move |()| lesson::go(step - 1)} />
                }
                if step + 1 < steps.end {
                    <Button label="Next" icon={Icon::STEP} {class} onclick={move |()| lesson::go(step + 1)} />
                } else if let Some(entry) = following() {
                    <a class={classes!("button", class)} href={format!("#lesson={}", entry.name)}>{ format!("Next lesson: {}", entry.title) }</a>
                }
            </div>
            if storage::is_refusing() {
                <p class="help">{ "The browser refuses storage here, so your answers last only until this page is closed." }</p>
            }
        </>
    }
}
