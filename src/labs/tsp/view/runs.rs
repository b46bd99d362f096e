//! Starting many runs, and cancelling them.

use yew::prelude::*;

use super::{analysis, annotate};
use crate::labs::tsp::settings::TspSettings;
use crate::labs::tsp::simulation::frame::Analysis;
use crate::ui::state::editor::{self, Then, use_lab};
use crate::ui::state::{live, use_watch};
use crate::ui::widgets::{Button, Card, Check, NumberField, label_of};
use crate::words::grouped;

const USUAL_RUNS: usize = 100;
/// On a large map, where each takes seconds.
const FEW_RUNS: usize = 10;

/// How many runs every method has made.
fn made(analysis: &Analysis) -> usize {
    analysis.tallies.iter().map(|tally| tally.lengths.len()).min().unwrap_or(0)
}

#[component]
pub fn RunsCard() -> Html {
    let scene = use_lab::<TspSettings>();
    let (n, runs) = (scene.size(), scene.runs);
    let typed = use_state(|| None);
    let usual = if scene.is_large() { FEW_RUNS } else { USUAL_RUNS };
    let wanted = typed.unwrap_or(if runs > 1 { runs } else { usual }).min(scene.most_runs());
    let made = use_watch(move || Some(made(&*analysis(n).filter(|_| live::is_fresh())?)));
    let pending = made.filter(|&made| runs > 1 && made < runs);
    // The runs that have ended are kept, so the link gives what the page shows.
    let cancel = move |()| annotate(|scene| scene.set_runs(made.unwrap_or(0).max(1)));
    let start = move |()| {
        _ = editor::edit().then(Then::Play).lab(|scene: &mut TspSettings| scene.set_runs(wanted))
    };
    html! {
        <Card part="runs" title="Many runs" folded={runs <= 1 && !scene.compare}>
            <div class="row">
                <NumberField label={label_of("runs")} value={wanted as f64} min=1.0 max={scene.most_runs() as f64} onchange={move |runs: f64| typed.set(Some(runs as usize))} />
                <Button label={if pending.is_some() { "Cancel" } else { "Run them" }} onclick={if pending.is_some() { Callback::from(cancel) } else { Callback::from(start) }} />
                <Button label="Just one" disabled={runs == 1} onclick={|()| annotate(|scene| scene.set_runs(1))} />
            </div>
            if let Some(made) = pending {
                <div class="making">
                    <progress aria-label="Runs made" value={made.to_string()} max={runs.to_string()} />
                    <span class="help">{ format!("{} of {}", grouped(made), grouped(runs)) }</span>
                </div>
            }
            if !scene.is_large() {
                <Check label={label_of("compare")} checked={scene.compare} onchange={|on| annotate(|scene| scene.compare = on)} />
            }
        </Card>
    }
}
