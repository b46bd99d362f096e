//! Says how a run ended, and what to try. For sign neurons, the memory lab has the words.

use std::rc::Rc;

use super::Network;
use crate::labs::network::limits;
use crate::labs::network::model::circuit::{Circuit, is_symmetric};
use crate::labs::network::model::run::Run;
use crate::labs::network::settings::{NetworkSettings, check_stiffness};
use crate::math::hopfield::recognise::Match;
use crate::math::hopfield::run::{Outcome, Update};
use crate::runtime::hopfield::settings::Cue;
use crate::runtime::json::Choice;
use crate::runtime::simulation::Simulation;
use crate::runtime::verdict::{Remedy, Tone, Verdict};
use crate::words::{count, decimal, rounded};

/// A remedy is offered only if a run with it settles within about this many operations.
const TRIAL_OPERATIONS: usize = 1 << 21;

pub fn verdict(network: &Network) -> Verdict {
    let of_signs = || {
        let verdict = network.memory.verdict();
        Verdict {
            sentence: network.with_written_energy(&verdict.sentence, "of energy "),
            ..verdict
        }
    };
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
            let recalled = format!("Recalled {} in {took}, as {state}", scene.memory.label(index));
            match missed(network, index).map(|meant| scene.memory.label(meant)) {
                Some(meant) => Verdict::new(Tone::Failure, format!("{recalled}, not {meant}.")),
                None => Verdict::new(Tone::Success, format!("{recalled}.")),
            }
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

/// The pattern that the start stands for, if that is not the one that was `found`.
fn missed(network: &Network, found: usize) -> Option<usize> {
    let (scene, patterns) = (&network.scene, network.memory.patterns());
    if let Cue::Pattern(cued) = scene.memory.cue {
        return (patterns[cued] != patterns[found]).then_some(cued);
    }
    let start =
        scene.start.as_ref().map_or_else(|| scene.memory.cue_cells(), |it| network.sides(it));
    let nearest = network.memory.stored().into_iter().max_by_key(|(_, bits)| start.dot(bits))?;
    (start.dot(nearest.1) > start.dot(&patterns[found])).then_some(nearest.0)
}

/// A cause, and what to try.
type Finding = (&'static str, Option<Remedy>);

fn is_undecided(network: &Network, run: &Run) -> bool {
    network.sides(run.values()).known().count() == 0
}

/// Whether the run would settle, with some neuron on a side, after a change to its settings.
fn settles_after(network: &Network, change: impl FnOnce(&mut NetworkSettings)) -> bool {
    let mut scene = network.scene.clone();
    scene.plan.picks = Rc::default();
    change(&mut scene);
    let circuit = Circuit { gain: scene.gain, ..network.circuit().clone() };
    if check_stiffness(&scene, &circuit.weights).is_err() {
        return false;
    }
    let mut run = scene.run_on(Rc::new(circuit), network.seed);
    run.finish_within(TRIAL_OPERATIONS) == Some(Outcome::Stable) && !is_undecided(network, &run)
}

fn settled(network: &Network, run: &Run, tone: Tone) -> Option<Finding> {
    let (scene, biases) = (&network.scene, &network.circuit().bias);
    if is_undecided(network, run) {
        let gain = (4.0 * scene.gain).min(limits::GAIN);
        let remedy = Remedy::new(format!("Raise the gain to {}", decimal(gain)), "gain", gain);
        return Some((
            "Every output is in the middle of its range. At a low gain, that is the only valley of the energy.",
            settles_after(network, |scene| scene.gain = gain).then_some(remedy),
        ));
    }
    if tone != Tone::Failure || !network.held().contains(&false) {
        return None;
    }
    let cause = if scene.activation.low() == 0.0 && biases.iter().all(|&bias| bias == 0.0) {
        "Not every pattern is stable. A neuron that is off puts out 0 and adds nothing to any field, so these neurons usually need a threshold."
    } else {
        "Not every pattern is stable. The stage Test, on paper, shows which neurons would flip."
    };
    Some((cause, None))
}

fn unsettled(network: &Network, outcome: Outcome) -> Finding {
    let (scene, circuit) = (&network.scene, network.circuit());
    let stepwise = !scene.continuous;
    if scene.memory.temperature > 0.0 {
        let remedy = Remedy::new("Cool to temperature 0", "temperature", 0);
        let helps = settles_after(network, |scene| scene.memory.temperature = 0.0);
        ("Above temperature 0, neurons keep flipping by chance.", helps.then_some(remedy))
    } else if !is_symmetric(&circuit.weights) {
        ("The weights are asymmetric, so energy need not fall.", None)
    } else if stepwise && circuit.self_connections().any(|weight| weight < 0.0) {
        ("A negative self-connection can make a neuron flip at every update.", None)
    } else if outcome != Outcome::Limit && scene.memory.update == Update::Synchronous {
        let remedy = Remedy::new("Update one at a time", "update", Update::Ordered.name());
        let helps = settles_after(network, |scene| scene.set_update(Some(Update::Ordered)));
        (
            "Neurons that update all at once can flip back and forth for ever.",
            helps.then_some(remedy),
        )
    } else {
        let helps = |remedy: &Remedy| {
            let sweeps = remedy.settings[0].1.parse().unwrap_or_default();
            settles_after(network, |scene| scene.memory.max_sweeps = sweeps)
        };
        let remedy = Remedy::more_sweeps(scene.memory.max_sweeps, |_| "Run for longer".to_owned());
        ("It was still changing at the limit.", remedy.filter(helps))
    }
}
