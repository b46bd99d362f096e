//! Says how a run ended, and what to try. For sign neurons, the memory lab has the words.

use super::Network;
use crate::labs::network::limits;
use crate::labs::network::model::circuit::is_symmetric;
use crate::labs::network::model::run::Run;
use crate::math::hopfield::recognise::Match;
use crate::math::hopfield::run::{Outcome, Update};
use crate::runtime::json::Choice;
use crate::runtime::simulation::Simulation;
use crate::runtime::verdict::{Remedy, Tone, Verdict};
use crate::words::{count, decimal, rounded};

pub fn verdict(network: &Network) -> Verdict {
    let of_signs = || network.memory.verdict();
    let mut verdict = network.run.as_ref().map_or_else(of_signs, |run| of_values(network, run));
    // Picks belong to the run that they were made in, and an order to ordered updates.
    for remedy in &mut verdict.remedies {
        let reorders = remedy.settings.iter().any(|(key, _)| key == "update");
        let plan = &network.scene.plan;
        let keys =
            [("picks", !plan.picks.is_empty()), ("order", reorders && !plan.order.is_empty())];
        let dropped = keys.into_iter().filter(|(_, dropped)| *dropped);
        remedy.settings.extend(dropped.map(|(key, _)| (key.to_owned(), "null".to_owned())));
    }
    verdict
}

fn of_values(network: &Network, run: &Run) -> Verdict {
    let (scene, outcome) = (&network.scene, run.outcome().unwrap_or(Outcome::Limit));
    let time = |sweeps: u32| match scene.continuous {
        true => format!("{} of time", count(sweeps, "unit")),
        false => count(sweeps, "sweep"),
    };
    let values: Vec<String> = run.values().iter().map(|&value| rounded(value, 3)).collect();
    let state = format!("({})", values.join(", "));
    let (took, found) = (time(run.sweeps_with_change()), network.recognised(run));
    let recalling = scene.memory.stored().next().is_some();
    let mut verdict = match (outcome, found) {
        (Outcome::Cycle { period }, _) => {
            let sentence = format!("Caught in a cycle that repeats every {}.", time(period));
            Verdict::new(Tone::Failure, sentence)
        }
        (Outcome::Limit, _) => {
            let sentence = format!("Still moving after {}.", time(scene.memory.max_sweeps));
            Verdict::new(Tone::Neutral, sentence)
        }
        (_, Match::Stored(index)) => {
            let sentence = format!("Recalled {} in {took}, as {state}.", scene.memory.label(index));
            Verdict::new(Tone::Success, sentence)
        }
        (_, Match::Inverse(index)) => {
            let label = scene.memory.label(index);
            Verdict::new(Tone::Failure, format!("Settled on the inverse of {label}, as {state}."))
        }
        _ if recalling => {
            Verdict::new(Tone::Failure, format!("Settled on {state}, which is no stored pattern."))
        }
        _ => {
            let energy = rounded(network.energy(), 3);
            Verdict::new(Tone::Neutral, format!("Settled on {state}, with energy {energy}."))
        }
    };
    let (cause, remedy) = match outcome {
        Outcome::Stable => settled(network, run, verdict.tone),
        _ => Some(unsettled(network, outcome)),
    }
    .unzip();
    verdict.details.extend(cause.map(str::to_owned));
    verdict.details.extend(network.memory.record().and_then(|record| record.trouble()));
    verdict.remedies.extend(remedy.flatten());
    verdict
}

/// A cause, and what to try.
type Finding = (&'static str, Option<Remedy>);

fn settled(network: &Network, run: &Run, tone: Tone) -> Option<Finding> {
    let scene = &network.scene;
    if network.sides(run.values()).known().count() == 0 {
        let gain = (4.0 * scene.gain).min(limits::GAIN);
        let remedy = Remedy::new(format!("Raise the gain to {}", decimal(gain)), "gain", gain);
        return Some((
            "Every neuron is undecided. At a low gain the middle is the only valley of the energy.",
            (run.steps() > 0 && gain > scene.gain).then_some(remedy),
        ));
    }
    let lopsided = scene.activation.low() == 0.0 && network.held().contains(&false);
    (tone == Tone::Failure && lopsided).then_some((
        "Not every pattern is stable. A neuron that is off puts out 0 and pulls on nothing, so without biases these neurons hold fewer patterns than ±1 neurons do.",
        None,
    ))
}

fn unsettled(network: &Network, outcome: Outcome) -> Finding {
    let (scene, circuit) = (&network.scene, network.circuit());
    let stepwise = !scene.continuous;
    if scene.memory.temperature > 0.0 {
        let remedy = Remedy::new("Cool to temperature 0", "temperature", 0);
        ("Above temperature 0, neurons keep flipping by chance.", Some(remedy))
    } else if !is_symmetric(&circuit.weights) {
        ("The weights are asymmetric, so energy need not fall.", None)
    } else if stepwise && circuit.self_connections().any(|weight| weight < 0.0) {
        ("A negative self-connection lets a neuron keep undoing itself.", None)
    } else if outcome != Outcome::Limit && scene.memory.update == Update::Synchronous {
        let remedy = Remedy::new("Update one at a time", "update", Update::Ordered.name());
        ("Neurons that update all at once can keep undoing each other.", Some(remedy))
    } else {
        let remedy = Remedy::more_sweeps(scene.memory.max_sweeps, |_| "Run for longer".to_owned());
        ("It was still changing at the limit.", remedy)
    }
}
