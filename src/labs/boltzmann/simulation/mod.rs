//! The Boltzmann lab's simulations, one for each mode.

pub mod frame;
mod learning;
pub mod pictures;
pub mod sampling;

use super::model::general::{General, State, written};
use super::report::{Share, Tables};
use super::settings::{BoltzmannSettings, Mode};
use crate::error::Result;
use crate::runtime::idle::Idle;
use crate::runtime::player::{Playback, Player, Start};

use crate::runtime::verdict::{Remedy, Tone, Verdict};
use crate::words::{decimal, grouped};

pub fn start(scene: &BoltzmannSettings, start: Start) -> Result<Box<dyn Playback>> {
    match scene.mode {
        _ if scene.lacks_data() => Player::<Idle<BoltzmannSettings>>::start(scene, start),
        Mode::Sample => Player::<sampling::Sampling>::start(scene, start),
        Mode::Learn => Player::<learning::Learning>::start(scene, start),
        Mode::Pictures => Player::<pictures::RestrictedRun>::start(scene, start),
    }
}

/// The biases come with the weights too, as a machine needs both.
fn wants_bias(extras: &[&str]) -> bool {
    extras.contains(&"bias") || extras.contains(&"weights")
}

fn square(values: &[f64]) -> Vec<Vec<f64>> {
    values.chunks(values.len().isqrt()).map(<[f64]>::to_vec).collect()
}

/// Those of a general machine's tables that are asked for. `share` fills in a state's shares.
fn tables(machine: &General, extras: &[&str], share: impl Fn(State, String) -> Share) -> Tables {
    let states = (0..1 << machine.visible).map(|rank| frame::ranked(rank, machine.visible));
    let shares = states.map(|state| share(state, written(state, machine.visible)));
    Tables {
        distribution: extras.contains(&"distribution").then(|| shares.collect()),
        weights: extras.contains(&"weights").then(|| square(&machine.weights)),
        bias: wants_bias(extras).then(|| machine.bias.clone()),
        ..Tables::default()
    }
}

fn diverged(scene: &BoltzmannSettings, epoch: u64, kept: u64) -> Verdict {
    let sentence = format!("Training diverged in epoch {}, and was stopped.", grouped(epoch));
    let from = if kept == 0 { "the start".to_owned() } else { format!("epoch {}", grouped(kept)) };
    let rate = (scene.training.rate / 4.0).min(BoltzmannSettings::new(scene.mode).training.rate);
    Verdict {
        details: vec![
            "The weights changed in steps that were too large, so the machine got much worse."
                .to_owned(),
            format!("The last good weights, from {from}, are kept."),
        ],
        remedies: vec![Remedy::new(format!("Lower the rate to {}", decimal(rate)), "rate", rate)],
        ..Verdict::new(Tone::Failure, sentence)
    }
}

/// Three times the epochs, if the scene that this gives is `worth` it.
fn train_longer(
    scene: &BoltzmannSettings,
    worth: impl Fn(&BoltzmannSettings) -> bool,
) -> Option<Remedy> {
    let epochs =
        (3 * scene.training.epochs).max(BoltzmannSettings::new(scene.mode).training.epochs);
    let mut longer = scene.clone();
    longer.training.epochs = epochs;
    worth(&longer)
        .then(|| Remedy::new(format!("Train for {} epochs", grouped(epochs)), "epochs", epochs))
}
