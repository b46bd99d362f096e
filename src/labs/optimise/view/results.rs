//! What many runs came to, and replaying one of them.

use yew::prelude::*;

use super::change;
use crate::labs::optimise::settings::words::written;
use crate::labs::optimise::settings::{Method, OptimiseSettings};
use crate::labs::optimise::simulation::Optimise;
use crate::labs::optimise::simulation::runs::Tally;
use crate::runtime::json::Choice;
use crate::ui::draw::histogram::{Bar, Histogram, Row, next_after};
use crate::ui::draw::plot::Axis;
use crate::ui::state::editor::use_lab;
use crate::ui::state::{live, use_watch};
use crate::ui::widgets::{
    Button, Card, Figure, NumberField, Painter, label_of, locate, use_locked,
};
use crate::words::{count, grouped};

const MOST_BINS: f64 = 36.0;
const FEWEST_BINS: f64 = 8.0;

fn replay(method: Method, run: usize) {
    change(|scene| (scene.method, scene.replay) = (method, run));
}

/// A puzzle's runs all count, since their value tells how far from valid they are.
fn values(scene: &OptimiseSettings, tally: &Tally) -> Vec<Option<f64>> {
    tally
        .runs
        .iter()
        .map(|&(valid, value)| (valid || scene.problem.is_puzzle()).then_some(value))
        .collect()
}

/// The axis and its number of bins. Whole numbers get equally many in each bin.
fn scale(title: &'static str, rows: &[Row]) -> (Axis<'static>, usize) {
    let values = || rows.iter().flat_map(|row| row.values.iter().flatten().copied());
    let (low, high) = (values().fold(f64::MAX, f64::min), values().fold(f64::MIN, f64::max));
    if low > high || values().any(|value| value.fract() != 0.0 || value.abs() > 1e12) {
        return (Axis::around(title, values()), MOST_BINS as usize);
    }
    let width = ((high - low + 1.0) / MOST_BINS).ceil();
    let bins = ((high - low + 1.0) / width).ceil().max(FEWEST_BINS);
    (Axis { title, low: low - 0.5, high: low - 0.5 + bins * width }, bins as usize)
}

#[component]
pub fn ResultsCard() -> Html {
    let (scene, node, bars) =
        (use_lab::<OptimiseSettings>(), use_node_ref(), use_mut_ref(Vec::<Bar>::new));
    let analysis = use_watch(|| live::analysis::<Optimise>().filter(|_| live::is_fresh()));
    let (is_free, keeps_method) = (!use_locked("replay"), use_locked("method"));
    if scene.neurons() == 0 || scene.runs == 1 && !scene.compare {
        return html!();
    }
    let tally = |at: usize| {
        analysis
            .as_ref()
            .and_then(|it| it.tallies.get(at).cloned())
            .unwrap_or(Tally { runs: Vec::new() })
    };
    let tallies: Vec<(Method, Tally)> =
        scene.methods().iter().enumerate().map(|(at, &method)| (method, tally(at))).collect();
    let row = |(method, tally): &(Method, Tally)| Row {
        title: method.label().to_owned(),
        values: values(&scene, tally),
        shown: (*method == scene.method).then_some(scene.replay),
    };
    let rows: Vec<Row> = tallies.iter().map(row).collect();
    let (shape, (x, bins)) = (rows.len() as f64, scale(scene.value_name(), &rows));

    let (drawn, element, shown) = (bars.clone(), node.clone(), scene.clone());
    let onclick = move |event: MouseEvent| {
        let (point, _) = locate(&event, &element);
        let bar = drawn.borrow().iter().find(|bar| is_free && bar.column.contains(point)).cloned();
        if let Some(Bar { row, runs, .. }) = bar
            && let Some(&method) =
                shown.methods().get(row).filter(|&&it| it == shown.method || !keeps_method)
        {
            next_after(shown.replay, runs.into_iter()).inspect(|&run| replay(method, run));
        }
    };
    let painter = Painter::new(move |surface| {
        bars.replace(Histogram { x, bins, rows: &rows, marks: &[], write: written }.paint(surface));
    });
    let own = tallies.iter().find(|(method, _)| *method == scene.method).filter(|_| is_free);
    html! {
        <Card part="histogram" title="Results of the runs" aside={html!(count(scene.runs, "run"))}>
            <div class="results">
                <div ref={node} {onclick}>
                    <Figure label={format!("A histogram of the runs, by {}", scene.value_name())} class="histogram" {shape} {painter} />
                </div>
                <div class="stack">{ table(&scene, &tallies) }{ own.map(|(_, tally)| picker(&scene, tally)) }</div>
            </div>
        </Card>
    }
}

fn table(scene: &OptimiseSettings, tallies: &[(Method, Tally)]) -> Html {
    let has_values = !scene.problem.is_puzzle();
    let cell = |value: Option<f64>| html!(<td>{ value.map_or("–".to_owned(), written) }</td>);
    let row = |(method, tally): &(Method, Tally)| {
        html! {
            <tr>
                <th scope="row">{ method.label() }</th>
                <td>{ format!("{} of {}", grouped(tally.valid().count()), grouped(tally.runs.len())) }</td>
                if has_values {
                    { cell(tally.mean()) }
                    { cell(tally.best(scene.problem).map(|(_, best)| best)) }
                }
            </tr>
        }
    };
    let heads =
        ["Method", "Valid", "Mean", "Best"].into_iter().take(if has_values { 4 } else { 2 });
    html! {
        <table class="lengths">
            <thead><tr>{ for heads.map(|head| html!(<th scope="col">{ head }</th>)) }</tr></thead>
            <tbody>{ for tallies.iter().map(row) }</tbody>
        </table>
    }
}

fn picker(scene: &OptimiseSettings, tally: &Tally) -> Html {
    let (method, invalid) = (scene.method, (0..tally.runs.len()).filter(|&run| !tally.runs[run].0));
    let picks = [
        ("Best", tally.best(scene.problem).map(|(run, _)| run)),
        ("Invalid", next_after(scene.replay, invalid)),
    ];
    let button = |(label, run): (&'static str, Option<usize>)| html!(<Button {label} disabled={run.is_none()} onclick={move |()| run.into_iter().for_each(|run| replay(method, run))} />);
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
