//! How a machine is trained, and keeping what it has learned.

use std::rc::Rc;

use yew::prelude::*;

use super::{change, frame};
use crate::labs::boltzmann::model::Method;
use crate::labs::boltzmann::settings::{BoltzmannSettings, Mode};
use crate::labs::boltzmann::simulation::frame::Frame;
use crate::labs::boltzmann::simulation::pictures::RestrictedRun;
use crate::runtime::json::Choice;
use crate::runtime::lab::AnyLab;
use crate::runtime::scene::Scene;
use crate::ui::state::editor::{self, Then, use_lab};
use crate::ui::state::{live, notice, use_watch};
use crate::ui::widgets::{
    Button, Card, Changes, Control, Fold, Icon, Select, Unrestricted, label_of,
};
use crate::words::grouped;

/// The weights and biases on show.
fn shown() -> Option<[Rc<[f64]>; 2]> {
    Some(match &*frame()? {
        Frame::Learning(frame) => {
            [&frame.machine.weights, &frame.machine.bias].map(|values| values[..].into())
        }
        _ => {
            let features = live::analysis::<RestrictedRun>()?;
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
    let options =
        scene.mode.methods().map(|method| (method.name().into(), method.label().into())).to_vec();
    let choose = |name: String| {
        if let Some(method) = Method::named(&name) {
            change(|scene| scene.training.method = method);
        }
    };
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
            <Select label={label_of("method")} class="unlabelled" {options} value={training.method.name()} onchange={choose} />
            <div class="row">
                <Control of="epochs" />
                <Control of="rate" />
            </div>
            <Changes of="weights">
                if training.epochs > 0 {
                    <Button label="Keep these weights" icon={Icon::BOOKMARK} hint="Stop here, and save the weights in the scene, so that it needs no training" disabled={!has_learned} onclick={|()| keep()} />
                }
                if scene.weights.is_some() {
                    <Button label="Train from the start" hint="Drop the saved weights" onclick={afresh} />
                }
            </Changes>
            if !restricted && !scene.lacks_data() {
                <Unrestricted><Button label="Sample this machine" hint="Run it as it is now, at any temperature" onclick={|()| sample()} /></Unrestricted>
            }
            <Fold title="More about training">
                if training.method != Method::Exact {
                    <div class="row">
                        <Control of="batch" label={(!restricted).then_some("Chains")} />
                        <Control of="k" />
                    </div>
                }
                if restricted {
                    <Control of="sweeps" label="Sweeps of dreaming" />
                } else {
                    <Control of="decay" />
                }
            </Fold>
        </Card>
    }
}
