//! The editor of lessons, beside the lab in which their scenes are set up.

use yew::prelude::*;

use super::{BesideProps, question, step_form};
use crate::course::lesson::Step;
use crate::limits;
use crate::ui::browser;
use crate::ui::share::ShareLessonButton;
use crate::ui::shell::{Notices, SinglePress};
use crate::ui::state::lesson::draft::{self, OpenDraft};
use crate::ui::state::{notice, storage};
use crate::ui::widgets::{Button, Icon, Select, TextField};

/// Adds, moves or deletes a step.
fn arrange(change: fn(&mut Vec<Step>, &mut usize)) -> Callback<()> {
    Callback::from(move |()| draft::edit(None, &|lesson, step| change(&mut lesson.steps, step)))
}

fn retitle(title: String) {
    draft::edit(Some("lesson title"), &|lesson, _| lesson.title.clone_from(&title));
}

#[component]
pub(super) fn Author(props: &BesideProps) -> Html {
    use_effect_with((), |()| browser::go_to_top("main h1"));
    let open = draft::current();
    let (lesson, step) = open.as_ref().map(|it| (it.lesson.clone(), it.step)).unzip();
    let reviews = question::use_reviews(lesson, step.unwrap_or(0));
    let Some(OpenDraft { lesson, written, step, can_undo, .. }) = open else {
        return Html::default();
    };
    let option = |(index, step): (usize, &Step)| {
        (index.to_string().into(), format!("{}. {}", index + 1, step.heading()).into())
    };
    let options: Vec<(AttrValue, AttrValue)> =
        lesson.steps.iter().enumerate().map(option).collect();
    let review = |at: usize| reviews.get(at).and_then(Option::as_ref);
    let is_stale = |at: usize| review(at).is_none_or(|(reviewed, _)| *reviewed != lesson.steps[at]);
    let count = lesson.steps.len();
    let unfit = (0..count).map(|nth| (step + nth) % count).find_map(|at| {
        let fault = review(at).filter(|_| !is_stale(at))?.1.fault.clone();
        Some(fault?.within(format!("step {}", at + 1)))
    });
    let fault = unfit.clone().or(lesson.check().err());
    let add = arrange(|steps, at| {
        *at += 1;
        steps.insert(*at, Step::default());
    });
    let earlier = arrange(|steps, at| {
        *at -= 1;
        steps.swap(*at, *at + 1);
    });
    let later = arrange(|steps, at| {
        *at += 1;
        steps.swap(*at, *at - 1);
    });
    html! {
        <>
            <div class="intro lesson-head">
                <h1>{ "Write a lesson" }</h1>
                <div class="buttons">
                    <Button label="Take that back" icon={Icon::UNDO} class="quiet" hint="Undo the last change to the lesson" disabled={!can_undo} onclick={|()| draft::undo()} />
                    <Button label="Preview" icon={Icon::PLAY} onclick={|()| draft::preview()} />
                    if let Some(unfit) = unfit {
                        <Button label="Share the lesson" icon={Icon::SHARE} onclick={move |()| notice::error(unfit.clone())} />
                    } else {
                        <ShareLessonButton label="Share the lesson" />
                    }
                    <Button label="Close the editor" class="quiet" onclick={|()| draft::leave()} />
                </div>
            </div>
            <Notices />
            <div class="lesson writing">
                <section class="card lesson-text" aria-label="Editor">
                    <TextField label="Lesson title" value={lesson.title.clone()} onchange={retitle} />
                    <div class="row">
                        <Select label="Step" {options} value={step.to_string()} onchange={|index: String| index.parse().into_iter().for_each(draft::select)} />
                        <Button label="Move the step earlier" icon={Icon::BACK} class="bare" disabled={step == 0} onclick={earlier} />
                        <Button label="Move the step later" icon={Icon::STEP} class="bare" disabled={step + 1 == count} onclick={later} />
                        <SinglePress label="Delete the step" icon={Icon::DELETE} class="bare" disabled={count == 1} onclick={arrange(|steps, at| drop(steps.remove(*at)))} />
                        <Button label="Add a step" icon={Icon::ADD} class="bare" disabled={count == limits::LESSON_STEPS} onclick={add} />
                    </div>
                    { step_form::form(&written.steps[step]) }
                    if lesson.steps[step].question.is_some() {
                        <question::QuestionForm step={lesson.steps[step].clone()} review={review(step).map(|it| it.1.clone())} stale={is_stale(step)} />
                    }
                    <p class={classes!(if fault.is_some() || storage::is_refusing() { "notice error fault" } else { "help" })}>
                        if let Some(fault) = fault {
                            { format!("To mend before sharing: {fault}") }
                        } else if storage::is_refusing() {
                            { "The browser refuses to store this lesson. Share it, and keep the link or the file." }
                        } else {
                            { "Changes are saved in this browser, under Lessons. For a lasting copy, share it as a file." }
                        }
                    </p>
                </section>
                <div class="lesson-lab">{ props.lab.clone() }</div>
            </div>
        </>
    }
}
