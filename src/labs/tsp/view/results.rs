//! What many runs came to, and replaying one of them.

use yew::prelude::*;

use super::analysis;
use super::histogram;
use crate::labs::tsp::model::Method;
use crate::labs::tsp::settings::TspSettings;
use crate::labs::tsp::simulation::trials::Tally;
use crate::labs::tsp::simulation::words::length;
use crate::runtime::json::Choice;
use crate::ui::draw::histogram::{Bar, next_after};
use crate::ui::state::editor::{self, Then, use_lab};
use crate::ui::state::use_watch;
use crate::ui::widgets::{
    Button, Card, Figure, NumberField, Painter, label_of, locate, use_locked, use_part,
};
use crate::words::{count, percent};

fn replay(method: Method, run: usize) {
    editor::edit().then(Then::Play).lab(|scene: &mut TspSettings| {
        scene.set_method(method);
        scene.replay = run;
    });
}

#[component]
pub fn ResultsCard() -> Html {
    let (scene, node) = (use_lab::<TspSettings>(), use_node_ref());
    let (n, method, shown) = (scene.size(), scene.method, scene.replay);
    let analysis = use_watch(move || analysis(n));
    let ((hidden, _), fixed) = (use_part("runs"), use_locked("replay"));
    let (free, bars) = (!hidden && !fixed, use_mut_ref(Vec::<(Method, Bar)>::new));
    let keeps_method = use_locked("method") | (use_locked("parameters") & scene.is_tuned());
    if scene.runs == 0 || scene.runs == 1 && !scene.compare {
        return html!();
    }
    let tallies = analysis.as_ref().map_or(&[][..], |analysis| &analysis.tallies);
    let table = table(tallies, scene.polish);
    let picker = free.then(|| picker(&scene, tallies.first()));

    let (drawn, element) = (bars.clone(), node.clone());
    let onclick = move |event: MouseEvent| {
        let (point, _) = locate(&event, &element);
        let bar =
            drawn.borrow().iter().find(|(_, bar)| free && bar.column.contains(point)).cloned();
        if let Some((own, bar)) = bar.filter(|(own, _)| *own == method || !keeps_method) {
            next_after(shown, bar.runs.into_iter()).inspect(|&run| replay(own, run));
        }
    };
    let painter = Painter::new(move |surface| {
        if let Some(analysis) = &analysis {
            bars.replace(histogram::paint(surface, analysis, (method, shown)));
        }
    });
    let shape = scene.methods().count() as f64;
    html! {
        <Card part="histogram" title="Lengths of the runs" aside={html!(count(scene.runs, "run"))}>
            <div class="results">
                <div ref={node} {onclick}>
                    <Figure label="A histogram of the valid runs’ lengths" class="histogram" {shape} {painter} />
                </div>
                <div class="stack">{ table }{ picker }</div>
            </div>
        </Card>
    }
}

fn table(tallies: &[Tally], polish: bool) -> Html {
    let cell = |value: Option<f64>| html!(<td>{ value.map_or("–".to_owned(), length) }</td>);
    let row = |tally: &Tally| {
        let (valid, made) = (tally.valid(), tally.lengths.len());
        // Rounding must not turn a few into none, or most into all.
        let share = (valid as f64 / made.max(1) as f64)
            .clamp(if valid > 0 { 0.01 } else { 0.0 }, if valid < made { 0.99 } else { 1.0 });
        html! {
            <tr>
                <th scope="row">{ tally.method.label() }</th>
                <td title={format!("{valid} of {made}")}>{ if made > 0 { percent(share) } else { "–".to_owned() } }</td>
                { cell(tally.mean()) }
                { cell(tally.best().map(|(_, best)| best)) }
                if polish {
                    { cell(tally.best_polished) }
                }
            </tr>
        }
    };
    let heads = ["Method", "Valid", "Mean", "Best"].into_iter().chain(polish.then_some("Polished"));
    html! {
        <table class="lengths">
            <thead><tr>{ for heads.map(|head| html!(<th scope="col">{ head }</th>)) }</tr></thead>
            <tbody>{ for tallies.iter().map(row) }</tbody>
        </table>
    }
}

fn picker(scene: &TspSettings, tally: Option<&Tally>) -> Html {
    let (method, lengths) = (scene.method, tally.map_or(&[][..], |tally| &tally.lengths));
    let valid = lengths.iter().enumerate().filter_map(|(run, &length)| Some((run, length?)));
    let invalid = (0..lengths.len()).filter(|&run| lengths[run].is_none());
    let picks = [
        ("Best", tally.and_then(Tally::best).map(|(run, _)| run)),
        ("Worst", valid.max_by(|a, b| a.1.total_cmp(&b.1)).map(|(run, _)| run)),
        ("Invalid", next_after(scene.replay, invalid)),
    ];
    let button = |(label, run): (&'static str, Option<usize>)| {
        let onclick = move |()| run.into_iter().for_each(|run| replay(method, run));
        html!(<Button {label} disabled={run.is_none()} {onclick} />)
    };
    html! {
        <>
            <div class="row">
                <NumberField label={label_of("replay")} value={scene.replay as f64 + 1.0} min=1.0 max={scene.runs as f64} onchange={move |run: f64| replay(method, run as usize - 1)} />
                { for picks.map(button) }
            </div>
            <p class="help">{ "Click a bar to replay its runs in turn. The dot marks the run that is shown." }</p>
        </>
    }
}
