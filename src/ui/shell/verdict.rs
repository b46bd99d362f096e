//! The sentence that says what is happening or has happened, and what to try.

use std::cell::RefCell;

use yew::prelude::*;

use crate::runtime::protocol::Status;
use crate::runtime::verdict::{Remedy, Tone, Verdict};
use crate::runtime::workspace::Attempts;
use crate::ui::labs;
use crate::ui::state::editor::{self, Then};
use crate::ui::state::{host, live, locks, notice, use_watch, welcome};
use crate::ui::widgets::{Button, Icon};
use crate::words::percent;

thread_local! {
    static ATTEMPTS: RefCell<Attempts> = RefCell::default();
}

fn apply(remedy: &Remedy) {
    let before = editor::scene();
    let edit = editor::edit().then(Then::Play);
    if edit.try_scene(|scene| remedy.apply(scene, labs::all()).map(|mended| *scene = mended)) {
        ATTEMPTS.with_borrow_mut(|attempts| attempts.add(remedy.clone(), before, editor::scene()));
    }
}

/// The verdict's remedies, without those that have been tried in vain.
fn remedies(verdict: &Verdict) -> Vec<&Remedy> {
    let scene = editor::scene();
    ATTEMPTS.with_borrow_mut(|attempts| {
        attempts.judge(&scene, verdict.tone);
        attempts.untried(&scene, &verdict.remedies)
    })
}

#[derive(Properties, PartialEq)]
pub struct VerdictLineProps {
    /// What to say before the run starts, and while it goes on.
    pub ready: AttrValue,
    pub running: AttrValue,
}

#[component]
pub fn VerdictLine(props: &VerdictLineProps) -> Html {
    let (status, at_start, ending) =
        use_watch(|| (live::status(), live::timeline().clock.step == 0, live::ending()));
    let progress = use_watch(|| {
        let waiting = !live::is_fresh() || live::timeline().clock.ended;
        live::progress().filter(|_| waiting).map(|progress| {
            match (progress.task, percent(progress.done)) {
                (task, done) if progress.paused => format!("{task}: paused at {done}."),
                (task, done) => format!("{task}… {done}"),
            }
        })
    });
    let time_left = use_watch(live::time_left).map(|left| format!("Time left: {left}."));
    // The front door keeps to the network that it describes.
    let adjustable = use_watch(|| locks::allow_remedies() && !welcome::is_open());
    let verdict = ending.as_ref().map(|ending| &ending.verdict);
    let (tone, icon) = match verdict.map(|verdict| verdict.tone) {
        Some(Tone::Success) => ("success", Icon::CHECK),
        Some(Tone::Failure) => ("failure", Icon::WARNING),
        _ => ("", Icon::INFO),
    };
    let meanwhile = progress.as_deref().unwrap_or(match status {
        Status::Running => &props.running,
        Status::Error => "This scene can’t be run.",
        Status::Ready if !at_start => "Paused. Step through the run, or press play to go on.",
        _ => &props.ready,
    });
    let remedy = |remedy: &Remedy| {
        let (label, remedy) = (remedy.label.clone(), remedy.clone());
        html!(<Button {label} onclick={move |()| apply(&remedy)} />)
    };
    html! {
        <div class={classes!("verdict", tone)}>
            { icon.html() }
            <div>
                // Only the ending is announced; what comes before it changes too often.
                <div role="status">
                    if let Some(verdict) = verdict {
                        <p class="sentence">{ &verdict.sentence }</p>
                        if !verdict.details.is_empty() {
                            <p class="details">{ verdict.details.join(" ") }</p>
                        }
                    }
                </div>
                if let Some(verdict) = verdict {
                    <div class="buttons">
                        { for remedies(verdict).into_iter().filter(|_| adjustable).map(remedy) }
                    </div>
                } else {
                    <p class="meanwhile">{ meanwhile }</p>
                    if let Some(text) = time_left {
                        <p class="details time-left">{ text }</p>
                    }
                }
            </div>
        </div>
    }
}

/// In a frame, offers to send a result that is being held back.
#[component]
pub fn SendResult() -> Html {
    let withholding = use_watch(host::is_withholding);
    let send = |()| {
        host::send_result();
        notice::tell("The result was sent to the page around this one.");
    };
    html! {
        if withholding {
            <div class="buttons spread">
                <p class="help">{ "This result comes from your own data, so it stays here." }</p>
                <Button label="Send this result to the page" onclick={send} />
            </div>
        }
    }
}
