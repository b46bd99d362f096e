//! What the continuous network ended on, and why.

use super::Modern;
use crate::limits;
use crate::math::hopfield::run::Outcome;
use crate::runtime::hopfield::settings::Cue;
use crate::runtime::outcome::{MatchKind, MatchReport};
use crate::runtime::verdict::{Remedy, Tone, Verdict};
use crate::words::{count, decimal, grouped, list};

/// A pattern is part of a mixture if it has this share of the attention that the first has.
const PART: f64 = 0.1;
const NAMED: usize = 3;
const PRINTED: usize = 8;

pub enum Ending {
    /// Every cell is at the pattern's own level of grey.
    Stored(usize),
    /// The parts, with most attention first.
    Mixture(Vec<usize>),
    /// One pattern has nearly all the attention, but the state is not quite it.
    Near(usize),
    Nothing,
}

impl Ending {
    pub fn report(self) -> MatchReport {
        let (kind, patterns) = match self {
            Self::Stored(index) => (MatchKind::Stored, vec![index]),
            Self::Mixture(parts) => (MatchKind::Mixture, parts),
            Self::Near(_) | Self::Nothing => (MatchKind::Spurious, Vec::new()),
        };
        MatchReport { kind, patterns }
    }
}

impl Modern {
    /// The stored patterns with their attention, the most first.
    fn ranked(&self) -> Vec<(usize, f64)> {
        let attention = self.attention();
        let mut ranked: Vec<_> = self.scene.stored().map(|(k, _)| (k, attention[k])).collect();
        ranked.sort_by(|a, b| b.1.total_cmp(&a.1));
        ranked
    }

    pub(super) fn ending(&self) -> Ending {
        let (ranked, state) = (self.ranked(), self.run().now.greys());
        if let Some(&(index, _)) = ranked.iter().find(|(index, _)| *self.pictures[*index] == state)
        {
            return Ending::Stored(index);
        }
        let parts = ranked.iter().take_while(|(_, share)| *share >= PART * ranked[0].1);
        let parts: Vec<usize> = parts.map(|(index, _)| *index).collect();
        match parts[..] {
            [] => Ending::Nothing,
            [index] => Ending::Near(index),
            _ => Ending::Mixture(parts),
        }
    }

    fn held(&self) -> usize {
        self.scene.stored().filter(|(index, _)| self.unstable_cells[*index] == 0).count()
    }
}

pub fn verdict(modern: &Modern) -> Verdict {
    let (scene, run, ending) = (&modern.scene, modern.run(), modern.ending());
    let (label, took) = (|index| scene.label(index), count(run.steps, "update"));
    let target = if let Cue::Pattern(index) = scene.cue { Some(index) } else { None };
    let missed =
        |index: usize| target.filter(|&cued| modern.pictures[cued] != modern.pictures[index]);
    let reached = match run.outcome {
        Some(Outcome::Stable) => "Settled".to_owned(),
        _ => format!("Stopped after {took}"),
    };
    let (tone, sentence) = match &ending {
        Ending::Nothing => {
            let sentence = "Nothing is stored yet, so there is nothing to recall.";
            return Verdict::new(Tone::Neutral, sentence.to_owned());
        }
        &Ending::Stored(index) => match missed(index) {
            Some(cued) => (
                Tone::Failure,
                format!("Recalled {} in {took}, not {}.", label(index), label(cued)),
            ),
            None if run.steps == 0 => {
                (Tone::Success, format!("The cue is already {}.", label(index)))
            }
            None => (Tone::Success, format!("Recalled {} exactly in {took}.", label(index))),
        },
        &Ending::Near(index) => (Tone::Neutral, format!("{reached} close to {}.", label(index))),
        Ending::Mixture(parts) if parts.len() <= NAMED => {
            let names: Vec<String> = parts.iter().copied().map(label).collect();
            (Tone::Neutral, format!("{reached} on a mixture of {}.", list(&names, "and")))
        }
        Ending::Mixture(parts) => {
            (Tone::Neutral, format!("{reached} on a mixture of {}.", count(parts.len(), "picture")))
        }
    };
    let mut verdict = Verdict::new(tone, sentence);
    match tone {
        Tone::Success => verdict.details.extend(load(modern)),
        _ => {
            let (cause, remedies) = cause(modern, &ending, target);
            verdict.details.push(cause);
            verdict.remedies = scene.helpful(remedies, |remedied| {
                let trial = modern.tried(remedied)?;
                Some(matches!(trial.ending(), Ending::Stored(index) if missed(index).is_none()))
            });
        }
    }
    verdict
}

/// How many pictures it holds, if there are more of them than neurons.
fn load(modern: &Modern) -> Option<String> {
    let (neurons, stored) = (modern.scene.grid.len(), modern.scene.stored().count());
    let (held, size) = (grouped(modern.held()), count(neurons, "neuron"));
    (stored > neurons).then(|| {
        format!("With {size}, it holds {held} of its {} exactly.", count(stored, "picture"))
    })
}

fn cause(modern: &Modern, ending: &Ending, target: Option<usize>) -> (String, Vec<Remedy>) {
    let (scene, run) = (&modern.scene, modern.run());
    let unstable_cells = |index: usize| modern.unstable_cells[index] > 0;
    let nearest = modern.ranked()[0].0;
    let say = |cause: &str, remedies| (cause.to_owned(), remedies);
    if let Some(cued) = target.filter(|&cued| !scene.patterns[cued].enabled) {
        return (
            format!("{} is switched off, so it gets no attention.", scene.label(cued)),
            Vec::new(),
        );
    }
    if !scene.learning.normalize
        && target.is_some_and(unstable_cells)
        && matches!(ending, Ending::Stored(_))
    {
        let cause = "With the plain dot product, a picture of strong contrast gets more attention than a faint one, even when the cue is the faint one.";
        return say(cause, vec![Remedy::new("Allow for contrast", "normalize", true)]);
    }
    if unstable_cells(target.unwrap_or(nearest)) && scene.beta < limits::BETA {
        let powers = (0..=12).map(|power| 10u64.pow(power) as f64 / limits::BETA);
        let higher = powers.filter(|&beta| beta > 3.0 * scene.beta || beta == limits::BETA).take(4);
        let remedy = |beta| Remedy::new(format!("Raise beta to {}", decimal(beta)), "beta", beta);
        let cause = format!(
            "At beta {}, the attention is shared among similar pictures.",
            decimal(scene.beta)
        );
        return (cause, higher.map(remedy).collect());
    }
    if run.outcome == Some(Outcome::Limit) {
        let label = |sweeps| format!("Allow {}", count(sweeps, "update"));
        let remedy = Remedy::more_sweeps(scene.max_sweeps, label);
        return say("The state was still changing at the limit.", Vec::from_iter(remedy));
    }
    if run.clamped().count() > 0 && !matches!(ending, Ending::Stored(_)) {
        let remedy = Remedy::new("Release the clamps", "clamp", "null");
        return say("Clamps hold some cells at other greys.", vec![remedy]);
    }
    let cause = match ending {
        Ending::Stored(_) => "With its noise, the cue was more like this picture.",
        _ => "The cue was about equally similar to several pictures.",
    };
    say(cause, scene.less_noise(0.5))
}

pub fn summary(modern: &Modern) -> String {
    let (scene, ranked) = (&modern.scene, modern.ranked());
    let written = |&(index, share): &(usize, f64)| format!("{} {share:.3}", scene.label(index));
    let largest: Vec<String> = ranked.iter().take(PRINTED).map(written).collect();
    format!(
        "Energy: {}\nAttention: {}{}\nStable: {} of {}",
        decimal(modern.run().now.energy),
        largest.join(", "),
        if ranked.len() > PRINTED { ", …" } else { "" },
        grouped(modern.held()),
        count(ranked.len(), "pattern"),
    )
}
