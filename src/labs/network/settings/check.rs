//! Whether the network lab's keys agree with each other and keep within the limits.

use super::NetworkSettings;
use crate::error::{Error, Result};
use crate::labs::network::limits::{self, at_most};
use crate::labs::network::model::activation::Activation;
use crate::labs::network::model::circuit::stiffness;
use crate::math::hopfield::rules::Rule;
use crate::math::hopfield::run::Update;
use crate::runtime::hopfield::settings::Cue;
use crate::runtime::json::Choice;
use crate::runtime::settings::Settings;
use crate::words::{count, decimal, grouped};

pub fn check(scene: &NetworkSettings) -> Result<()> {
    size(scene)?;
    let (cause, fix) = ("only the memory lab has this", "Leave it out, or use the lab \"memory\"");
    refuse_if(scene.memory.is_modern(), "the rule modern", cause, fix)?;
    refuse_if(!scene.memory.compare.is_empty(), "compare", cause, fix)?;
    refuse_if(!scene.memory.cues.is_empty(), "cues", cause, fix)?;
    refuse_if(!scene.memory.strip.is_empty(), "strip", cause, fix)?;
    scene.memory.check()?;
    lengths(scene)?;
    kind(scene)?;
    start(scene)?;
    plan(scene)
}

pub fn size(scene: &NetworkSettings) -> Result<()> {
    let fix = "Use fewer, or the lab \"memory\"";
    at_most("the network", scene.neurons(), limits::NETWORK_NEURONS, "neurons", fix)
}

fn refuse_if(wrong: bool, place: &str, cause: &str, fix: &str) -> Result<()> {
    if wrong { Err(Error::new(place, cause, fix)) } else { Ok(()) }
}

fn lengths(scene: &NetworkSettings) -> Result<()> {
    let neurons = scene.neurons();
    for (place, unit, length) in [
        ("start", "number", scene.start.as_deref().map(<[_]>::len)),
        ("positions", "position", scene.positions.as_deref().map(<[_]>::len)),
        ("order", "neuron", Some(scene.plan.order.len()).filter(|&length| length > 0)),
    ] {
        if let Some(length) = length.filter(|&length| length != neurons) {
            let (has, needs) = (count(length, unit), count(neurons, "neuron"));
            let cause = format!("it has {has}, but the network has {needs}");
            return Err(Error::new(place, cause, format!("Give it exactly {neurons}")));
        }
    }
    Ok(())
}

fn kind(scene: &NetworkSettings) -> Result<()> {
    let (memory, activation) = (&scene.memory, scene.activation);
    let dense = memory.learning.rule == Rule::Dense && !memory.gives_weights();
    refuse_if(
        dense && activation != Activation::Sign,
        "activation",
        "the dense rule is for sign neurons only",
        "Use \"sign\", or another rule",
    )?;
    refuse_if(
        memory.temperature > 0.0 && !activation.is_two_state(),
        "temperature",
        &format!("{} neurons don't flip by chance", activation.name()),
        "Set it to 0, and lower the gain instead",
    )?;
    refuse_if(
        scene.continuous && !activation.is_graded(),
        "continuous",
        "only graded neurons run in continuous time",
        "Set activation to \"tanh\" or \"sigmoid\"",
    )?;
    memory
        .weights
        .as_ref()
        .filter(|_| !memory.symmetrise)
        .map_or(Ok(()), |weights| check_stiffness(scene, weights))
}

/// Learned weights are checked once they are known.
pub fn check_stiffness(scene: &NetworkSettings, weights: &[f64]) -> Result<()> {
    let stiffness = stiffness(weights, scene.gain);
    let cause = format!(
        "the gain times the sizes of one neuron's weights is {}, past the limit of {}",
        decimal(stiffness),
        grouped(limits::STIFFNESS)
    );
    let too_stiff = scene.continuous && stiffness > f64::from(limits::STIFFNESS);
    refuse_if(too_stiff, "continuous", &cause, "Lower the gain or the weights")
}

fn start(scene: &NetworkSettings) -> Result<()> {
    let (Some(start), activation) = (&scene.start, scene.activation) else {
        return Ok(());
    };
    let cause = format!("{} neurons are either on or off", activation.name());
    refuse_if(activation.is_two_state(), "start", &cause, "Give a cue instead")?;
    refuse_if(
        scene.memory.cue != Cue::Blank || scene.memory.has_noise(),
        "start",
        "it stands in place of a cue and its noise, and the scene has both",
        "Remove one of them",
    )?;
    match start.iter().position(|value| !(activation.low()..=1.0).contains(value)) {
        None => Ok(()),
        Some(i) => Err(Error::new(
            format!("start[{i}]"),
            format!("a {} neuron can't put out {}", activation.name(), decimal(start[i])),
            format!("Give a number from {} to 1", activation.low()),
        )),
    }
}

fn plan(scene: &NetworkSettings) -> Result<()> {
    let (order, picks, update) = (&scene.plan.order, &scene.plan.picks, scene.memory.update);
    if let Some(at) = (0..order.len()).find(|&at| order[..at].contains(&order[at])) {
        let cause = "this neuron is in the order already";
        return Err(Error::new(format!("order[{at}]"), cause, "List each neuron once"));
    }
    refuse_if(
        !order.is_empty() && (update != Update::Ordered || scene.continuous),
        "order",
        "only ordered updates in discrete time follow an order",
        "Set update to \"ordered\", or leave this out",
    )?;
    refuse_if(
        !picks.is_empty() && (update == Update::Synchronous || scene.continuous),
        "picks",
        "neurons that update all at once can't be picked one at a time",
        "Use another kind of update, or leave this out",
    )?;
    at_most("picks", picks.len(), limits::PICKS, "picks", "Give fewer")?;
    let clamped = scene.clamped();
    match picks.iter().position(|&neuron| clamped.get(neuron)) {
        None => Ok(()),
        Some(at) => {
            let fix = "Pick another, or release it";
            Err(Error::new(format!("picks[{at}]"), "this neuron is clamped", fix))
        }
    }
}
