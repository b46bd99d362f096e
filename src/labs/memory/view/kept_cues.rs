//! Several cues that are kept beside the patterns, and what each recalled.

use std::rc::Rc;

use yew::prelude::*;

use super::{change, listed};
use crate::math::cells::Cells;
use crate::math::hopfield::run::Outcome;
use crate::runtime::hopfield::settings::{HopfieldSettings, KeptCue};
use crate::runtime::hopfield::simulation::Memory;
use crate::runtime::hopfield::simulation::cues::CueEnding;
use crate::ui::recall::cue::start_from;
use crate::ui::state::editor::{self, Then, use_lab};
use crate::ui::state::{live, use_watch};
use crate::ui::widgets::{Button, Card, Icon, TextField, Thumbnail};
use crate::words::count;

#[component]
pub fn KeepCue() -> Html {
    let keep = |scene: &mut HopfieldSettings| {
        let cells = Rc::new(scene.noisy(&listed().cue_cells(), editor::scene().seed));
        scene.cues.push(KeptCue { name: String::new(), cells });
    };
    let onclick = move |()| {
        if editor::edit().lab(keep) {
            editor::announce("The cue is kept, in the table under the network.");
        }
    };
    html!(<Button label="Keep this cue" icon={Icon::ADD} hint="Keep it with its noise, without storing it, and see what each kept cue recalls" {onclick} />)
}

fn how_it_ended(ending: &CueEnding) -> String {
    match ending.outcome {
        Outcome::Stable => format!("settled in {}", count(ending.sweeps, "sweep")),
        Outcome::Cycle { period } => format!("in a cycle of {}", count(period, "sweep")),
        Outcome::Limit => "still changing".to_owned(),
    }
}

#[component]
pub fn KeptCues() -> Html {
    let scene = use_lab::<HopfieldSettings>();
    let analysis = use_watch(|| live::analysis::<Memory>().filter(|_| live::is_fresh()));
    let row = |(index, cue): (usize, &KeptCue)| {
        let (label, cells) = (cue.label(index), cue.cells.clone());
        let ending = analysis.as_ref().and_then(|analysis| analysis.cues.get(index));
        let play = move |()| {
            editor::edit().then(Then::Play).lab(|scene: &mut HopfieldSettings| {
                start_from(scene, Cells::clone(&cells));
                scene.meant = None;
            });
        };
        let rename = move |name| super::adjust("cue name", |scene| scene.cues[index].name = name);
        html! {
            <tr>
                <td>{ Thumbnail::of_cells(&cue.cells, scene.grid) }</td>
                <th scope="row">
                    <TextField label={format!("Name of {label}")} class="unlabelled" value={cue.name.clone()} placeholder={label.clone()} onchange={rename} />
                </th>
                <td>{ ending.map(|ending| Thumbnail::of_cells(&ending.cells, scene.grid)) }</td>
                <td>
                    if let Some(ending) = ending {
                        { &ending.caption }
                        <span class="help">{ how_it_ended(ending) }</span>
                    }
                </td>
                <td>
                    <Button label={format!("Play from {label}")} icon={Icon::PLAY} class="quiet bare small" onclick={play} />
                    <Button label={format!("Delete {label}")} icon={Icon::DELETE} class="quiet bare small" onclick={move |()| change(|scene| drop(scene.cues.remove(index)))} />
                </td>
            </tr>
        }
    };
    html! {
        if !scene.cues.is_empty() {
            <Card part="cue" title="Kept cues" aside={html!("run, but not stored")}>
                <table class="kept-cues">
                    <thead><tr><th scope="col" colspan="2">{ "Cue" }</th><th scope="col" colspan="3">{ "Ended on" }</th></tr></thead>
                    <tbody>{ for scene.cues.iter().enumerate().map(row) }</tbody>
                </table>
            </Card>
        }
    }
}
