//! How a machine is trained, and keeping what it has learned.

use std::rc::Rc;

use yew::prelude::*;

use super::{change, frame};
use crate::labs::boltzmann::limits;
use crate::labs::boltzmann::model::Method;
use crate::labs::boltzmann::settings::{BoltzmannSettings, Mode};
use crate::labs::boltzmann::simulation::frame::Frame;
use crate::labs::boltzmann::simulation::pictures::Picturing;
use crate::runtime::json::Choice;
use crate::runtime::lab::AnyLab;
use crate::runtime::scene::Scene;
use crate::ui::state::editor::{self, Then, use_lab};
use crate::ui::state::{live, notice, use_watch};
use crate::ui::widgets::{Button, Card, Fold, Icon, NumberField, Select, Unrestricted};
use crate::words::grouped;

/// The weights and biases on show.
fn shown() -> Option<[Rc<[f64]>; 2]> {
    Some(match &*frame()? {
        Frame::Learning(frame) => {
            [&frame.machine.weights, &frame.machine.bias].map(|values| values[..].into())
        }
        _ => {
            let features = live::analysis::<Picturing>()?;
            let weights = (0..features.hidden).flat_map(|neuron| features.row(neuron));
            [
                weights.map(f64::from).collect(),
                features.bias.iter().copied().map(f64::from).collect(),
            ]
        }
    })
}

fn keep() {
    let keep = |[weights, bias]: [Rc<[f64]>; 2]| {
        editor::edit()
            .then(Then::Play)
            .lab(|scene: &mut BoltzmannSettings| scene.keep(weights, bias))
    };
    if shown().is_some_and(keep) {
        notice::tell(
            "The weights are now part of the scene. Its links, files and embeds start trained.",
        );
    }
}

fn sample() {
    if let Some(Frame::Learning(frame)) = frame().as_deref() {
        let lab = AnyLab::new(editor::lab::<BoltzmannSettings>().sampling(&frame.machine));
        editor::edit()
            .then(Then::Play)
            .scene(|scene| *scene = Scene { seed: scene.seed, ..Scene::new(lab) });
    }
}

fn method_name(method: Method) -> &'static str {
    match method {
        Method::Sampled => "Sample both phases",
        Method::Exact => "Sum over all states",
        Method::Contrastive => "Contrastive divergence (CD-k)",
        Method::Persistent => "Persistent chains (PCD)",
    }
}

#[derive(Properties, PartialEq)]
struct EpochsProps {
    epochs: u64,
}

#[component]
fn EpochsDone(&EpochsProps { epochs }: &EpochsProps) -> Html {
    let done = use_watch(move || live::timeline().clock.step.min(epochs));
    html! {
        <>
            <progress aria-label="Training" max={epochs.to_string()} value={done.to_string()} />
            { format!("{} of {}", grouped(done), grouped(epochs)) }
        </>
    }
}

#[component]
pub fn TrainingCard() -> Html {
    let scene = use_lab::<BoltzmannSettings>();
    let has_learned = use_watch(|| live::is_fresh() && live::timeline().clock.step > 0);
    let (training, restricted) = (scene.training, scene.mode == Mode::Pictures);
    let options = scene
        .mode
        .methods()
        .map(|method| (method.name().into(), method_name(method).into()))
        .to_vec();
    let choose = |name: String| {
        if let Some(method) = Method::named(&name) {
            change(|scene| scene.training.method = method);
        }
    };
    let field = |label, value: f64, min, max, whole, set: fn(&mut BoltzmannSettings, f64)| html!(<NumberField {label} {value} {min} {max} {whole} onchange={move |value| change(|scene| set(scene, value))} />);
    let aside = match training.epochs {
        0 if scene.weights.is_some() => html!("saved weights"),
        0 => html!(),
        epochs => html!(<EpochsDone {epochs} />),
    };
    let afresh = |()| {
        editor::edit().then(Then::Play).lab(BoltzmannSettings::forget);
    };
    html! {
        <Card part="training" title="Training" {aside}>
            <Select label="Method" class="unlabelled" {options} value={training.method.name()} onchange={choose} />
            <div class="row">
                { field("Epochs", training.epochs as f64, 0.0, limits::TRAINING_EPOCHS as f64, true, |scene, epochs| scene.training.epochs = epochs as u64) }
                { field("Rate", training.rate, 0.0, limits::LEARNING_RATE, false, |scene, rate| scene.training.rate = rate) }
            </div>
            if training.epochs > 0 {
                <Button label="Keep these weights" icon={Icon::BOOKMARK} hint="Stop here, and save the weights in the scene, so that it needs no training" disabled={!has_learned} onclick={|()| keep()} />
            }
            if scene.weights.is_some() {
                <Button label="Train afresh" hint="Drop the saved weights" onclick={afresh} />
            }
            if !restricted {
                <Unrestricted><Button label="Sample this machine" hint="Run it as it is now, at any temperature" onclick={|()| sample()} /></Unrestricted>
            }
            <Fold title="More about training">
                if training.method != Method::Exact {
                    <div class="row">
                        { field(if restricted { "Batch" } else { "Chains" }, training.batch as f64, 1.0, limits::BATCH as f64, true, |scene, batch| scene.training.batch = batch as usize) }
                        { field("Sweeps, k", training.k as f64, 1.0, limits::CHAIN_SWEEPS as f64, true, |scene, k| scene.training.k = k as usize) }
                    </div>
                }
                if restricted {
                    { field("Sweeps of dreaming", scene.schedule.sweeps as f64, 0.0, limits::SAMPLED_SWEEPS as f64, true, |scene, sweeps| scene.schedule.sweeps = sweeps as u64) }
                } else {
                    { field("Early decay of the weights", training.decay, 0.0, 1.0, false, |scene, decay| scene.training.decay = decay) }
                }
            </Fold>
        </Card>
    }
}
