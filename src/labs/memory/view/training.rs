//! Training in epochs: its curve as it goes, what was measured after it, and its settings.

use std::rc::Rc;

use yew::prelude::*;

use super::use_listed;
use crate::math::hopfield::rules::Rule;
use crate::math::hopfield::training::audit::{Findings, STARTS, Slope};
use crate::runtime::hopfield::settings::{EpochSettings, HopfieldSettings};
use crate::runtime::hopfield::simulation::Memory;
use crate::runtime::hopfield::simulation::frame::Analysis;
use crate::runtime::hopfield::simulation::training::{Record, task};
use crate::runtime::protocol::Command;
use crate::runtime::simulation::Progress;
use crate::ui::draw::plot::{Axis, Plot};
use crate::ui::draw::surface::{Pen, Surface};
use crate::ui::state::editor::{self, Then};
use crate::ui::state::live::{self, Latest};
use crate::ui::state::use_watch;
use crate::ui::widgets::{Button, Card, Check, Control, Figure, Fold, Painter};
use crate::words::{count, decimal, grouped, percent};

/// Two ways of finding a gradient agree if they are within this share of the steepest slope.
const AGREED: f64 = 1e-3;

/// One card for each rule of the scene that trains.
#[component]
pub fn TrainingCards() -> Html {
    let scene = use_listed();
    let rules = scene.rules().filter(|rule| rule.has_epochs() && scene.stored().next().is_some());
    rules.map(|rule| html!(<TrainingCard key={task(rule)} {rule} />)).collect()
}

fn retrain(rule: Rule, edit: impl FnOnce(&mut EpochSettings)) {
    editor::edit()
        .then(Then::Play)
        .lab(|scene: &mut HopfieldSettings| edit(scene.epoch_settings_mut(rule)));
}

fn record_of(analysis: &Option<Latest<Analysis>>, rule: Rule) -> Option<&Record> {
    analysis.as_ref()?.records.iter().find(|record| record.rule() == rule)
}

fn paint_curve(surface: &mut dyn Surface, curve: &Rc<[f64]>, epochs: u32, title: &'static str) {
    let (palette, bounds) = (surface.palette(), surface.bounds());
    let x = Axis {
        title: "epoch",
        low: 0.0,
        high: f64::from(epochs).max(curve.len() as f64 - 1.0).max(1.0),
    };
    let y = Axis { title, low: 0.0, high: curve.iter().copied().fold(1.0, f64::max) };
    let plot = Plot::new(surface, bounds, x, y);
    let Some(last) = curve.len().checked_sub(1) else {
        return;
    };
    let points = curve.iter().enumerate().map(|(epoch, &value)| [epoch as f64, value]);
    plot.line(surface, points, Pen::new(palette.accent, 2.0));
    surface.disc(plot.at(last as f64, curve[last]), 4.0, palette.accent);
    let curve = curve.clone();
    surface.hint(
        plot.rect,
        Box::new(move |point| {
            let epoch = (plot.x_of(point).round() as usize).min(last);
            format!("{title} {} after {}", decimal(curve[epoch]), count(epoch, "epoch"))
        }),
    );
}

#[derive(Properties, PartialEq)]
struct RuleProps {
    rule: Rule,
}

#[component]
fn TrainingCard(&RuleProps { rule }: &RuleProps) -> Html {
    let scene = use_listed();
    let progress =
        use_watch(move || live::progress().filter(|progress| progress.task == task(rule)));
    let analysis = use_watch(live::analysis::<Memory>);
    let record = record_of(&analysis, rule).filter(|_| progress.is_none());
    let curve = progress.as_ref().and_then(|progress| progress.curve.clone());
    let curve = curve.or(record.map(|record| record.learned.curve.clone())).unwrap_or_default();
    let epochs = scene.epoch_settings(rule).parameters.epochs;
    let (title, measure) = if rule == Rule::Backprop {
        ("Backprop", "loss")
    } else {
        ("Unlearning", "spurious dreams")
    };
    let aside = curve.last().map(|&value| {
        let epoch = grouped(curve.len() - 1);
        match rule {
            Rule::Backprop => format!("epoch {epoch}, loss {value:.3}"),
            _ => format!("epoch {epoch}"),
        }
    });
    let painter = Painter::new(move |surface| paint_curve(surface, &curve, epochs, measure));
    html! {
        <Card part="training" {title} aside={html!(aside.unwrap_or_default())}>
            <Figure label={format!("The {measure}, epoch by epoch")} class="plot learning" {painter} />
            if let Some(progress) = progress {
                <Underway {rule} {progress} />
            }
            if let Some(record) = record {
                if let Some(trouble) = record.trouble() {
                    <p class="notice error">{ trouble }</p>
                }
                { findings(&record.findings) }
                if !scene.has_random_patterns() {
                    <Check label="Save the weights with the scene" checked={scene.saved(rule).is_some()} onchange={move |on| save(rule, on)} />
                }
            }
            <Fold title="Training settings">{ settings(rule, scene.epoch_settings(rule)) }</Fold>
        </Card>
    }
}

fn save(rule: Rule, on: bool) {
    let (analysis, seed) =
        (live::analysis::<Memory>().filter(|_| live::is_fresh()), editor::scene().seed);
    let learned = record_of(&analysis, rule).filter(|_| on).map(|record| record.learned.clone());
    editor::edit().then(Then::Play).lab(|scene: &mut HopfieldSettings| {
        scene.epoch_settings_mut(rule).seed.get_or_insert(seed);
        scene.save(rule, learned);
    });
}

#[derive(Properties, PartialEq)]
struct UnderwayProps {
    rule: Rule,
    progress: Progress,
}

/// Cancelling pauses first, and then makes the epoch that was reached the scene's last. So no
/// work is lost, and a link still replays what is on screen.
#[component]
fn Underway(UnderwayProps { rule, progress }: &UnderwayProps) -> Html {
    let (rule, paused, cancelling) = (*rule, progress.paused, use_state(|| false));
    let reached = progress.curve.as_ref().map_or(0, |curve| curve.len().saturating_sub(1));
    let asked = cancelling.clone();
    use_effect_with(paused && *cancelling, move |&stopped| {
        if stopped {
            asked.set(false);
            retrain(rule, |settings| settings.parameters.epochs = reached as u32);
        }
    });
    let cancel = move |()| {
        cancelling.set(true);
        live::send(Command::Pause);
    };
    let (label, command) = if paused {
        ("Resume training", Command::Play)
    } else {
        ("Pause training", Command::Pause)
    };
    html! {
        <>
            <progress class="share" aria-label="Training" max="1" value={progress.done.to_string()} />
            <div class="buttons even pairs">
                <Button {label} onclick={move |()| live::send(command.clone())} />
                <Button label="Cancel training" hint="Stop here, and keep the weights so far" onclick={cancel} />
            </div>
        </>
    }
}

fn findings(findings: &Findings) -> Html {
    match findings {
        Findings::Gradient { slopes, error } => gradient_check(slopes, *error),
        &Findings::Spurious { before, after } => {
            let bar = |name: &'static str, share: f64| html!(<label class="shares"><span>{ name }</span><progress class="share" max="1" value={share.to_string()} /><b>{ percent(share) }</b></label>);
            html! {
                <div class="stack tight endings">
                    <p class="help">{ format!("Spurious endings, from the same {STARTS} random starts:") }</p>
                    { bar("Before", before) }
                    { bar("After", after) }
                </div>
            }
        }
    }
}

fn gradient_check(slopes: &[Slope], error: f64) -> Html {
    let written = |value: f64| format!("{value:.4e}").replace('-', "−");
    let row = |&Slope { pair: (i, j), backprop, difference }: &Slope| html!(<tr><th scope="row">{ format!("{}, {}", i + 1, j + 1) }</th><td>{ written(backprop) }</td><td>{ written(difference) }</td></tr>);
    html! {
        <Fold title={if error <= AGREED { "Gradient check: they agree" } else { "Gradient check: they differ" }}>
            <p class="help">
                { format!("The slope of the loss on one noisy cue, by back-propagation and by changing each weight a little. The largest difference is {} of the steepest slope.", decimal(error)) }
            </p>
            <table class="slopes">
                <thead><tr><th scope="col">{ "Weight" }</th><th scope="col">{ "Backprop" }</th><th scope="col">{ "Nudged" }</th></tr></thead>
                <tbody>{ for slopes.iter().map(row) }</tbody>
            </table>
        </Fold>
    }
}

fn settings(rule: Rule, settings: &EpochSettings) -> Html {
    let field = |of, value: f64, set: fn(&mut EpochSettings, f64)| html!(<Control {of} {value} onchange={move |to| retrain(rule, |settings| set(settings, to))} />);
    let [epochs, rate, seed] = match rule {
        Rule::Backprop => ["backprop.epochs", "backprop.rate", "backprop.seed"],
        _ => ["unlearning.epochs", "unlearning.rate", "unlearning.seed"],
    };
    let now = settings.parameters;
    html! {
        <>
            <div class="row">
                { field(epochs, now.epochs.into(), |it, to| it.parameters.epochs = to as u32) }
                { field(rate, now.rate, |it, to| it.parameters.rate = to) }
            </div>
            if rule == Rule::Backprop {
                <div class="row">
                    { field("backprop.noise", now.noise, |it, to| it.parameters.noise = to) }
                    { field("backprop.steps", now.steps.into(), |it, to| it.parameters.steps = to as u32) }
                </div>
            }
            { field(seed, settings.seed.unwrap_or(editor::scene().seed) as f64, |it, to| it.seed = Some(to as u64)) }
        </>
    }
}
