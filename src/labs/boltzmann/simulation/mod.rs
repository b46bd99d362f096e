//! The Boltzmann lab's simulations, one for each mode.

pub mod frame;
mod learning;
pub mod pictures;
pub mod sampling;

use serde_json::Value;

use super::model::general::{General, State, written};
use super::settings::{BoltzmannSettings, Mode};
use crate::error::Result;
use crate::runtime::json::{Object, number, numbers};
use crate::runtime::player::{Playback, Player, Start};
use crate::runtime::settings::kinds::write_square;
use crate::runtime::verdict::{Remedy, Tone, Verdict};
use crate::words::{decimal, grouped};

pub fn start(scene: &BoltzmannSettings, start: Start) -> Result<Box<dyn Playback>> {
    match scene.mode {
        Mode::Sample => Player::<sampling::Sampling>::start(scene, start),
        Mode::Learn => Player::<learning::Learning>::start(scene, start),
        Mode::Pictures => Player::<pictures::Picturing>::start(scene, start),
    }
}

/// The result's `weights`, or else its `bias`.
fn parameters(machine: &General, field: &str) -> Value {
    match field {
        "weights" => write_square(&machine.weights),
        _ => numbers(machine.bias.iter().copied()),
    }
}

/// The result's `distribution`: each state of the visible neurons, with its named `shares`.
fn distribution(visible: usize, shares: &dyn Fn(State) -> [(&'static str, f64); 2]) -> Value {
    let entry = |rank| {
        let (mut entry, state) = (Object::default(), frame::ranked(rank, visible));
        entry.put("state", written(state, visible));
        shares(state).into_iter().for_each(|(name, share)| entry.put(name, number(share)));
        entry
    };
    (0..1 << visible).map(entry).collect()
}

/// How training ended. `kept` is the epoch whose weights stand, if it diverged.
fn write_training(out: &mut Object, epochs: u64, kept: Option<u64>) {
    out.put("outcome", if kept.is_some() { "diverged" } else { "trained" });
    out.put("epochs", epochs);
    out.put_unless("kept_epoch", kept, None);
}

fn diverged(scene: &BoltzmannSettings, epoch: u64, kept: u64) -> Verdict {
    let sentence = format!("Training diverged in epoch {}, and was stopped.", grouped(epoch));
    let from = if kept == 0 { "the start".to_owned() } else { format!("epoch {}", grouped(kept)) };
    let rate = (scene.training.rate / 4.0).min(BoltzmannSettings::new(scene.mode).training.rate);
    Verdict {
        details: vec![
            "Its steps were so large that they made the machine far worse.".to_owned(),
            format!("The last good weights, from {from}, are kept."),
        ],
        remedies: vec![Remedy::new(format!("Lower the rate to {}", decimal(rate)), "rate", rate)],
        ..Verdict::new(Tone::Failure, sentence)
    }
}

fn train_longer(scene: &BoltzmannSettings) -> Option<Remedy> {
    let epochs =
        (3 * scene.training.epochs).max(BoltzmannSettings::new(scene.mode).training.epochs);
    let remedy = Remedy::new(format!("Train for {} epochs", grouped(epochs)), "epochs", epochs);
    (epochs <= crate::labs::boltzmann::limits::TRAINING_EPOCHS).then_some(remedy)
}
