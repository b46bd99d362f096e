//! The Export dialog.

use yew::prelude::*;

use super::numbers::Numbers;
use super::pictures::Pictures;
use super::row::{at_once, row};
use super::{job, save_scene};
use crate::runtime::protocol::{Command, Status};
use crate::runtime::simulation::Clock;
use crate::ui::state::{editor, live, use_watch};
use crate::ui::widgets::{Button, Closable, Dialog};

/// A study may go on after the run on screen has ended.
fn is_playing() -> bool {
    live::status() == Status::Running && !live::timeline().clock.ended
}

/// Pauses a playing run until the dialog closes, so that all files are of one moment.
#[hook]
fn use_pause() {
    let (has_started, scene) = use_watch(|| (live::is_fresh(), editor::scene()));
    use_effect_with(has_started, move |&has_started| {
        let was_playing = has_started && is_playing();
        if was_playing {
            live::send(Command::Pause);
        }
        move || {
            if was_playing && !live::timeline().clock.ended && editor::scene() == scene {
                live::send(Command::Play);
            }
        }
    });
}

/// Where the run stands, once it has started and come to rest. It holds still while a recording
/// moves the run about.
#[hook]
fn use_clock() -> Option<Clock> {
    let (has_started, at_rest) = use_watch(|| {
        let is_still = job::stage().is_none() && live::has_answered() && !is_playing();
        (live::is_fresh(), is_still.then(|| live::timeline().clock))
    });
    let last = use_mut_ref(|| None);
    let clock = at_rest.or(last.take()).filter(|_| has_started);
    last.replace(clock);
    clock
}

#[component]
pub fn ExportDialog(props: &Closable) -> Html {
    use_pause();
    use_effect_with((), |()| job::cancel);
    let ((scene, has_started), clock) =
        (use_watch(|| (editor::scene(), live::is_fresh())), use_clock());
    // The numbers wait for a playing run to pause. Once shown they stay, and so keep the focus.
    let shows_numbers = use_mut_ref(|| false);
    *shows_numbers.borrow_mut() |= clock.is_some() || !has_started;
    let shows_numbers = *shows_numbers.borrow();
    html! {
        <Dialog title="Export" class="export" onclose={props.onclose.clone()} actions={html!(<Progress />)}>
            <div class="export-columns">
                if let Some(clock) = clock {
                    <Pictures {clock} />
                }
                <section class="stack" aria-label="Scene and numbers">
                    <ul class="exports">
                        { row("Scene", "To open again, here or on the command line", vec![at_once("JSON", save_scene)]) }
                    </ul>
                    if shows_numbers {
                        <Numbers {scene} {clock} />
                    }
                </section>
            </div>
        </Dialog>
    }
}

#[component]
fn Progress() -> Html {
    let (stage, remark) = use_watch(|| (job::stage(), job::remark()));
    html! {
        if let Some((task, done)) = stage {
            <span role="status">{ task }{ "…" }</span>
            <progress aria-label={task} value={done.map(|done| done.to_string())} />
            <Button label="Cancel" onclick={|()| job::cancel()} />
        } else if let Some(remark) = remark {
            <span role="status">{ remark }</span>
        }
    }
}
