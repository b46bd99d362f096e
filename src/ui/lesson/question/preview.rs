//! Several students' versions of a question, made again as it is written.

use std::cell::RefCell;
use std::rc::Rc;

use gloo_timers::future::TimeoutFuture;
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use crate::course::lesson::{Lesson, Step};
use crate::course::question::{Review, Version};
use crate::runtime::exercise::Form;
use crate::ui::lesson::answer;
use crate::ui::state::background::Background;
use crate::ui::widgets::{Button, Prose};

/// Milliseconds without a change, after which a question is tried out.
const PAUSE: u32 = 250;

/// The latest review of each step, by its index, with the step as it was then.
type Reviews = Vec<Option<(Step, Rc<Review>)>>;

/// Reviews each question that has changed, beginning with the step that is being edited.
#[hook]
pub fn use_reviews(lesson: Option<Rc<Lesson>>, first: usize) -> Reviews {
    let (reviews, redraw): (Rc<RefCell<Reviews>>, _) = (use_mut_ref(Vec::new), use_force_update());
    let kept = reviews.clone();
    use_effect_with(lesson, move |lesson| {
        let (lesson, runner) = (lesson.clone().unwrap_or_default(), Rc::new(Background::default()));
        let running = Rc::downgrade(&runner);
        spawn_local(async move {
            TimeoutFuture::new(PAUSE).await;
            let (count, earlier) = (lesson.steps.len(), kept.borrow().clone());
            for at in (0..count).map(|nth| (first + nth) % count) {
                let step = &lesson.steps[at];
                let review = match earlier.iter().flatten().find(|(old, _)| old == step) {
                    Some((_, review)) => Some(review.clone()),
                    None if step.question.is_none() => None,
                    None => Some(Rc::new(Review::of(step, &*runner).await)),
                };
                if runner.is_stopped() {
                    return;
                }
                kept.borrow_mut().resize(count, None);
                kept.borrow_mut()[at] = review.map(|review| (step.clone(), review));
                redraw.force_update();
            }
        });
        move || running.upgrade().iter().for_each(|runner| runner.stop())
    });
    reviews.borrow().clone()
}

#[derive(Properties, PartialEq)]
pub struct PreviewProps {
    pub review: Option<Rc<Review>>,
    pub stale: bool,
}

#[component]
pub fn Preview(PreviewProps { review, stale }: &PreviewProps) -> Html {
    let chosen = use_state(|| 0);
    let versions = review.as_ref().map(|review| &review.versions[..]).unwrap_or_default();
    let shown = (*chosen).min(versions.len().saturating_sub(1));
    let tab = |at: usize| {
        let choose = chosen.setter();
        html!(<Button label={format!("Student {}", at + 1)} pressed={at == shown} onclick={move |()| choose.set(at)} />)
    };
    html! {
        <fieldset class="stack versions" aria-busy={stale.to_string()}>
            <legend>{ "What students get" }</legend>
            if versions.len() > 1 {
                <div class="segments" role="group" aria-label="Versions">{ for (0..versions.len()).map(tab) }</div>
            }
            if let Some(shown) = versions.get(shown) {
                { version(shown) }
            } else {
                <p class="help">{ if *stale { "Trying the question out…" } else { "Each student’s version shows here once the question is complete." } }</p>
            }
        </fieldset>
    }
}

fn version(Version { task, pictures, hints, .. }: &Version) -> Html {
    let item = |text: &String| html!(<li><Prose text={text.clone()} inline=true /></li>);
    html! {
        <>
            <div class="proof stack">
                <Prose text={task.prompt.clone()} />
                { answer::pictures(pictures) }
                if let Form::Choices(choices) = &task.form {
                    <ul>{ for choices.iter().map(item) }</ul>
                }
                if !hints.is_empty() {
                    <ol class="hints" aria-label="Hints">{ for hints.iter().map(item) }</ol>
                }
            </div>
            <div class="proof key"><Prose text={task.solution.clone()} /></div>
        </>
    }
}
