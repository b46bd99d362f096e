//! The preview of a file or of pasted text. Nothing changes until the user accepts it.

use std::rc::Rc;

use yew::prelude::*;

use super::choices::Controls;
use super::inbox::{self, Arrival};
use super::plan::{Chosen, Plan};
use super::preview::Preview;
use crate::runtime::import;
use crate::runtime::scene::Scene;
use crate::ui::state::editor::{self, Then};
use crate::ui::state::use_watch;
use crate::ui::widgets::{Button, Dialog};
use crate::words::list;

#[component]
pub fn ImportDialog() -> Html {
    let inbox = use_watch(inbox::inbox);
    html! {
        if let Some(arrival) = inbox.waiting.first() {
            // Each file starts with its own choices.
            <OneFile key={Rc::as_ptr(arrival) as usize} arrival={arrival.clone()} refused={inbox.refused} />
        }
    }
}

/// Changes the present piece of work.
fn edit(scene: Scene) -> bool {
    editor::edit().private().then(Then::Play).scene(|present| *present = scene)
}

/// Puts a scene on the page, and says whether it was taken.
type Opening = fn(Scene) -> bool;

/// Starts a new piece of work. Data is played; a written scene says whether it plays.
fn replace(scene: Scene) -> bool {
    editor::edit().private().then(Then::Play).try_replace(scene)
}

fn open_written(scene: Scene) -> bool {
    editor::edit().private().then(Then::Autoplay).try_replace(scene)
}

fn actions(plan: &Plan) -> Html {
    let is_data = plan.import.as_ref().is_some_and(|import| import.contents.data().is_some());
    let replace = if is_data { replace } else { open_written };
    let offers: [(_, _, _, Opening); 3] = [
        (&plan.cued, "Use as cue", "Start from it, without storing it", edit),
        (&plan.added, "Add", "Add it to the present scene", edit),
        (&plan.alone, "Replace", "Undo brings the present scene back", replace),
    ];
    let last = offers.iter().rposition(|(scene, ..)| scene.is_some());
    let buttons =
        offers.into_iter().enumerate().filter_map(|(at, (scene, label, hint, accept))| {
            let (scene, class) = (scene.clone()?, if Some(at) == last { "primary" } else { "" });
            // A refusal is shown on the page, so the dialog makes way for that too.
            let onclick = move |()| {
                accept(scene.clone());
                inbox::next_arrival();
            };
            Some(html!(<Button {label} {class} {hint} {onclick} />))
        });
    html! {
        <>
            <Button label="Cancel" class="quiet" onclick={|()| inbox::next_arrival()} />
            { for buttons }
        </>
    }
}

#[derive(Properties, PartialEq)]
struct OneFileProps {
    arrival: Rc<Arrival>,
    refused: Vec<String>,
}

#[component]
fn OneFile(OneFileProps { arrival, refused }: &OneFileProps) -> Html {
    let (state, present) = (use_state(Chosen::default), use_watch(editor::scene));
    let (chosen, parts) = (*state, &arrival.package.parts);
    let in_a_code_page =
        *use_memo(chosen.part, |&part| import::is_in_a_code_page(parts[part].body.bytes()));
    let plan = use_memo((chosen, present), |(_, present)| Plan::new(arrival, chosen, present));
    let onchange = Callback::from(move |chosen| state.set(chosen));
    let data = plan.import.as_ref().and_then(|import| import.contents.data());
    let kinds: Vec<_> = plan.kinds.iter().map(|kind| kind.name()).collect();
    let faults = plan.fault.iter().map(ToString::to_string).chain(refused.iter().cloned());
    html! {
        <Dialog title={arrival.name.clone()} class="import" onclose={|()| inbox::next_arrival()} actions={actions(&plan)}>
            if parts.len() > 1 {
                <p class="notice">{ format!("This file has {} parts. Choose the one to read.", parts.len()) }</p>
            }
            if !kinds.is_empty() {
                <p class="notice">{ format!("This table could be read as {}. Check which you mean.", list(&kinds, "or")) }</p>
            }
            { Controls { chosen, plan: &plan, onchange }.view(arrival, in_a_code_page) }
            { plan.alone.as_ref().or(plan.added.as_ref()).map(|scene| html!(<Preview scene={scene.clone()} written={data.is_none()} />)) }
            <ul class="notes help">{ for plan.notes.iter().map(|note| html!(<li>{ note }</li>)) }</ul>
            { for faults.map(|reason| html!(<p class="notice error" role="alert">{ reason }</p>)) }
        </Dialog>
    }
}
